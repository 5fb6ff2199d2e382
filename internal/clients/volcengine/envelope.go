package volcengine

import (
	"cmp"
	"encoding/json"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// errorKinds is searched for the whole code, then for the part before its dot.
var errorKinds = map[string]transport.Kind{
	"FlowLimitExceeded": transport.Throttled,

	"InternalError":          transport.Unavailable,
	"InternalServiceError":   transport.Unavailable,
	"InternalServiceTimeout": transport.Unavailable,
	"FailToConnect":          transport.Unavailable,
	"ServiceUnavailableTemp": transport.Busy,
	"UndefinedError":         transport.Unavailable,

	"AccessDenied": transport.Denied,
	"LackPolicy":   transport.Denied,

	"NotFound.Domain": transport.NotFound,

	"InvalidAccessKey":      transport.BadKeys,
	"SignatureDoesNotMatch": transport.BadKeys,
	"InvalidAuthorization":  transport.BadKeys,
	"InvalidCredential":     transport.BadKeys,
	"InvalidSecretToken":    transport.BadToken,
	"InvalidTimestamp":      transport.ClockSkew,
}

// inspect goes by the body, since an error can come with HTTP 200. It leaves only
// the content of "Result" there.
func inspect(reply *transport.Reply) *transport.Failure {
	var envelope struct {
		ResponseMetadata *struct {
			RequestID transport.Text
			Error     *struct{ Code, CodeN, Message transport.Text }
		}
		Result json.RawMessage
	}
	if failure := reply.Open(&envelope); failure != nil {
		return failure
	}
	if envelope.ResponseMetadata == nil {
		return transport.NotEnvelope()
	}
	reply.RequestID, reply.Body = string(envelope.ResponseMetadata.RequestID), envelope.Result
	if problem := envelope.ResponseMetadata.Error; problem != nil {
		return transport.Refusal(errorKinds, string(cmp.Or(problem.Code, problem.CodeN)), string(problem.Message))
	}
	return nil
}
