package simulator

import (
	"cmp"
	"net/url"
	"strings"
)

// bucketProduct starts each bucket with a cap of 10 GiB.
var bucketProduct = product{limits: map[string]int64{"storage": 10 << 30}, zeroIsNoLimit: true}

// objectStoreRefusals has the codes that OSS and OBS have in common.
var objectStoreRefusals = map[FaultKind]refusal{
	ServerError:   {500, "InternalError", "The request failed inside the service."},
	Denied:        {403, "AccessDenied", "The caller may not make this call."},
	NotFound:      {404, "NoSuchBucket", "There is no such bucket."},
	UnknownKey:    {403, "InvalidAccessKeyId", "There is no such access key."},
	BadSignature:  {403, "SignatureDoesNotMatch", "The signature does not match."},
	Expired:       {403, "RequestTimeTooSkewed", "The time stamp is too old or too new."},
	unknownAction: {405, "MethodNotAllowed", "There is no such call."},
}

// parseBucketCall takes the bucket from the path, and the action from the query.
func parseBucketCall(r *request, actions map[string]string) {
	subresource := strings.TrimSuffix(r.URL.RawQuery, "=")
	r.Action, r.Parameters = actions[subresource], url.Values{"Bucket": {strings.Trim(r.URL.Path, "/")}, "Subresource": {subresource}}
}

func objectStoreRefusal(r *request, own map[FaultKind]refusal, kind FaultKind, suffix string) (int, object) {
	refused := cmp.Or(own[kind], objectStoreRefusals[kind], refusal{400, "InvalidArgument", "A parameter is missing or not valid."})
	r.xmlRoot = "Error"
	return refused.status, object{"RequestId": text(r.id), "Code": text(refused.code), "Message": text(refused.message + suffix)}
}
