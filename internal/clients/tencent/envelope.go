package tencent

import (
	"bytes"
	"encoding/json"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// errorKinds is searched for the whole code, then for the part before its dot.
var errorKinds = map[string]transport.Kind{
	"RequestLimitExceeded": transport.Throttled,
	// A rate limit, despite its family.
	"UnauthorizedOperation.OperationTooOften": transport.Throttled,

	"LimitExceeded.CdnHostOpTooOften": transport.Throttled,
	"InternalError":                   transport.Unavailable,
	"InternalServerError":             transport.Unavailable,
	"ServiceUnavailable":              transport.Busy,

	"UnauthorizedOperation":             transport.Denied,
	"AuthFailure.UnauthorizedOperation": transport.Denied,
	"AuthFailure":                       transport.BadKeys,
	"AuthFailure.MFAFailure":            transport.Rejected,
	"AuthFailure.TokenFailure":          transport.BadToken,
	"AuthFailure.SignatureExpire":       transport.ClockSkew,
	"IpNotInWhitelist":                  transport.AddressRefused,
	"IpInBlacklist":                     transport.AddressRefused,

	"ResourceNotFound":                         transport.NotFound,
	"ResourceNotFound.CdnUserNotExists":        transport.NotActivated,
	"UnauthorizedOperation.CdnUserIsSuspended": transport.Arrears,
	"LimitExceeded.CdnPurgeExceedDayLimit":     transport.OverQuota,
	"LimitExceeded.CdnPurgeUrlExceedDayLimit":  transport.OverQuota,
	"LimitExceeded.CdnPurgePathExceedDayLimit": transport.OverQuota,
	"LimitExceeded.CdnPushExceedDayLimit":      transport.OverQuota,
	"LimitExceeded.DailyQuota":                 transport.OverQuota,
	"InvalidParameter.DomainNotFound":          transport.NotFound,
	"ActionOffline":                            transport.Retired,
}

// inspect leaves only the content of "Response" in the reply's body.
func inspect(reply *transport.Reply) *transport.Failure {
	var wrapper struct{ Response json.RawMessage }
	if failure := reply.Open(&wrapper); failure != nil {
		return failure
	}
	if !bytes.HasPrefix(wrapper.Response, []byte("{")) {
		return transport.NotEnvelope()
	}
	reply.Body = wrapper.Response

	var envelope struct {
		RequestID transport.Text
		Error     *struct{ Code, Message transport.Text }
	}
	if failure := reply.Open(&envelope); failure != nil {
		return failure
	}
	reply.RequestID = string(envelope.RequestID)
	if envelope.Error != nil {
		return transport.Refusal(errorKinds, string(envelope.Error.Code), string(envelope.Error.Message))
	}
	return nil
}

// inspectSTS knows that STS throttles with a code that elsewhere means a bad value.
func inspectSTS(reply *transport.Reply) *transport.Failure {
	failure := inspect(reply)
	if failure != nil && failure.Code == "InvalidParameter.OverLimit" {
		failure.Kind = transport.Throttled
	}
	return failure
}
