package baidu

import (
	"cmp"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

var errorKinds = map[string]transport.Kind{
	"InternalError": transport.Unavailable,
	"AccessDenied":  transport.Denied,
	"Forbidden":     transport.Denied,
	"OptInRequired": transport.NotActivated,

	"InvalidAccessKeyId":    transport.BadKeys,
	"SignatureDoesNotMatch": transport.BadKeys,
	"InvalidHTTPAuthHeader": transport.BadKeys,
	"IamSignatureInvalid":   transport.BadKeys,
	"RequestExpired":        transport.ClockSkew,
	"RequestTimeTooSkewed":  transport.ClockSkew,
}

func inspect(reply *transport.Reply) *transport.Failure {
	reply.RequestID = reply.Header.Get("X-Bce-Request-Id")
	var envelope struct{ RequestID, Code, Message transport.Text }
	if failure := reply.Open(&envelope); failure != nil {
		return failure
	}
	reply.RequestID = cmp.Or(reply.RequestID, string(envelope.RequestID))
	if envelope.Code == "" {
		return nil
	}
	return transport.Refusal(errorKinds, string(envelope.Code), string(envelope.Message))
}
