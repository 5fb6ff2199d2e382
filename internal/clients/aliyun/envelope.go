package aliyun

import (
	"net/http"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// errorKinds is searched for the whole code, then for the part before its dot.
var errorKinds = map[string]transport.Kind{
	"Throttling":             transport.Throttled,
	"Rejected.Throttling":    transport.Throttled,
	"QuotaPerMinuteExceeded": transport.Throttled,
	"TooManyRequests":        transport.Throttled,
	"FlowControlError":       transport.Throttled,

	"TooMany.Refresh":    transport.Busy,
	"PreloadQueueFull":   transport.Busy,
	"ServiceBusy":        transport.Busy,
	"Site.ServiceBusy":   transport.Busy,
	"LockFailed":         transport.Busy,
	"ServiceUnavailable": transport.Busy,
	"InternalError":      transport.Unavailable,
	"SignatureNonceUsed": transport.Unavailable,

	"Forbidden":    transport.Denied,
	"NoPermission": transport.Denied,

	"InvalidAccessKeyId.AccessPolicyDenied": transport.AddressRefused,
	"Forbidden.AccessKeyDisabled":           transport.BadKeys,

	"InvalidAccessKeyId":    transport.BadKeys,
	"SignatureDoesNotMatch": transport.BadKeys,
	"IncompleteSignature":   transport.BadKeys,
	"InvalidSecurityToken":  transport.BadToken,
	"MissingSecurityToken":  transport.BadToken,
	"AuthenticationFail":    transport.BadToken,
	"InvalidTimeStamp":      transport.ClockSkew,
	"IllegalTimestamp":      transport.ClockSkew,

	"OperationDenied":           transport.NotActivated,
	"CdnServiceNotFound":        transport.NotActivated,
	"DcdnServiceNotFound":       transport.NotActivated,
	"OperationDenied.Suspended": transport.Arrears,

	"SiteNotFound":           transport.NotFound,
	"Site.NotExist":          transport.NotFound,
	"InstanceNotExist":       transport.NotFound,
	"InvalidDomain.NotFound": transport.NotFound,
	"QuotaExceeded":          transport.OverQuota,
	"QuotaNotExist":          transport.NotInPlan,
	"UnsupportQuota":         transport.NotInPlan,
}

func inspect(reply *transport.Reply) *transport.Failure {
	// The APIs send XML when a proxy drops the Accept header.
	if root := reply.FlattenXML(); root != "" && root != "Error" && !strings.HasSuffix(root, "Response") {
		return transport.NotEnvelope()
	}
	var envelope struct {
		RequestID, Code, Message transport.Text
	}
	if failure := reply.Open(&envelope); failure != nil {
		return failure
	}
	reply.RequestID = string(envelope.RequestID)
	if envelope.Code == "" {
		return nil
	}

	failure := transport.Refusal(errorKinds, string(envelope.Code), string(envelope.Message))
	// CDN has one code for "not activated" and "suspended".
	if failure.Kind == transport.NotActivated && strings.Contains(strings.ToLower(failure.Message), "suspend") {
		failure.Kind = transport.Arrears
	}
	failure.WaitHint = waitHint(reply.Header)
	return failure
}

// waitHint takes the longest wait that the headers ask for. All count in
// milliseconds.
func waitHint(header http.Header) time.Duration {
	wait := transport.ParseWait(header.Get("X-Acs-Retry-After"), time.Millisecond)
	for pair := range strings.SplitSeq(header.Get("X-Ratelimit-User-Api")+","+header.Get("X-Ratelimit-User"), ",") {
		if left, found := strings.CutPrefix(strings.TrimSpace(pair), "TimeLeft:"); found {
			wait = max(wait, transport.ParseWait(left, time.Millisecond))
		}
	}
	return wait
}
