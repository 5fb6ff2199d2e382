package huawei

import (
	"cmp"
	"net/http"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

var errorKinds = map[string]transport.Kind{
	"APIGW.0301": transport.BadKeys,
	"APIGW.0302": transport.Denied,
	"APIGW.0307": transport.BadToken,
	"APIGW.0308": transport.Throttled,
	"CDN.0004":   transport.Denied,
	"CDN.0005":   transport.OverQuota,
	"CDN.0020":   transport.Denied,
	"CDN.0021":   transport.Denied,
	"CDN.0105":   transport.NotFound,
	"CDN.0108":   transport.NotFound,
	"CDN.0110":   transport.OverQuota,
	"CDN.0114":   transport.NotActivated,
}

// problem is an error in the gateway's words or in IAM's.
type problem struct {
	ErrorCode     transport.Text `json:"error_code"`
	ErrorMessage  transport.Text `json:"error_msg"`
	Code, Message transport.Text
}

// inspect looks at the body, because CDN sends errors with HTTP 200. The gateway's errors are at the top of the body, and a
// service's errors are under "error".
func inspect(reply *transport.Reply) *transport.Failure {
	reply.RequestID = reply.Header.Get("X-Request-Id")
	var envelope struct {
		problem
		RequestID transport.Text `json:"request_id"`
		Error     *problem
	}
	failure := reply.Open(&envelope)
	reply.RequestID = cmp.Or(reply.RequestID, string(envelope.RequestID))
	if failure == nil && (envelope.Error != nil || envelope.ErrorCode != "") {
		failure = cmp.Or(envelope.Error, &envelope.problem).failure()
	}

	// Whatever its body, a 401 may count towards locking the key.
	if reply.Status == http.StatusUnauthorized && (failure == nil || !failure.IsFailedSignIn()) {
		failure = cmp.Or(failure, &transport.Failure{Message: "The call was not authorised."})
		failure.Kind = transport.BadKeys
	}
	if reply.Status == http.StatusForbidden && failure != nil && failure.Kind == transport.Rejected {
		failure.Kind = transport.Denied
	}
	return failure
}

func (p problem) failure() *transport.Failure {
	code := string(cmp.Or(p.ErrorCode, p.Code))
	failure := transport.Refusal(errorKinds, strings.Replace(code, "APIG.", "APIGW.", 1), string(cmp.Or(p.ErrorMessage, p.Message)))
	failure.Code = code
	switch {
	case failure.Kind == transport.Throttled:
		failure.WaitHint = time.Second
	case failure.Kind == transport.BadKeys && strings.Contains(strings.ToLower(failure.Message), "signature expired"):
		// One code serves for a wrong key and a wrong clock.
		failure.Kind = transport.ClockSkew
	}
	return failure
}
