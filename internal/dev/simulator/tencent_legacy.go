package simulator

import (
	"cmp"
	"crypto/sha1" //nolint:gosec // API 2.0 defines it.
	"crypto/sha256"
	"encoding/base64"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"
)

// tencentLegacy is API 2.0.
type tencentLegacy struct{}

func (tencentLegacy) recognises(r *request) bool { return r.URL.Path == "/v2/index.php" }

// legacyCodes has the codes that API 2.0 documents. Other faults get 5100.
var legacyCodes = map[FaultKind]int64{
	Throttle: 4400, ServerError: 6000, Denied: 4300, UnknownKey: 4104, BadSignature: 4100, BadToken: 4105,
	Expired: 4500, replayed: 4500, BadParameter: 4000, unknownAction: 4000,
}

func (tencentLegacy) parse(r *request) {
	r.Parameters = formAndQuery(r)
	r.Action, r.Signature = r.Parameters.Get("Action"), r.Parameters.Get("Signature")
}

func (tencentLegacy) authenticate(s *Simulator, r *request) (string, FaultKind) {
	key, refused := s.findKey(r, r.Parameters.Get("SecretId"), r.Parameters.Get("Token"))
	if refused != "" {
		return "", refused
	}
	toSign, separator := r.Method+r.Host+r.URL.Path, "?"
	for _, name := range slices.Sorted(maps.Keys(r.Parameters)) {
		if name != "Signature" {
			toSign += separator + strings.ReplaceAll(name, "_", ".") + "=" + r.Parameters.Get(name)
			separator = "&"
		}
	}
	digest := sha1.New
	if r.Parameters.Get("SignatureMethod") == "HmacSHA256" {
		digest = sha256.New
	}
	seconds, err := strconv.ParseInt(r.Parameters.Get("Timestamp"), 10, 64)
	nonce := r.Parameters.Get("Timestamp") + "/" + r.Parameters.Get("Nonce")
	switch {
	case base64.StdEncoding.EncodeToString(keyedHash(digest, []byte(key.Secret), toSign)) != r.Signature:
		return "", BadSignature
	case err != nil || s.now().Sub(time.Unix(seconds, 0)).Abs() > 5*time.Minute:
		return "", Expired
	case s.nonces[nonce]:
		return "", replayed
	}
	s.nonces[nonce] = true
	return key.Owner, ""
}

func (tencentLegacy) answer(_ *Simulator, r *request) (object, FaultKind) {
	if r.Action != "GetFlushQuota" {
		return nil, unknownAction
	}
	data := object{"app_id": integer(123456789)}
	for name, field := range map[string]string{"url": "ov_url_flush", "directory": "ov_dir_flush", "prefetch": "ov_url_push"} {
		if quota := r.account.quota(Meter{"tencent_purge", "overseas", name}); !quota.Absent {
			data[field] = object{"batch": integer(tencentBatch[name]), "total": bare(quota.Limit), "available": bare(quota.remaining())}.encode()
		}
	}
	return data, ""
}

func (tencentLegacy) success(_ *request, data object) object {
	return object{"code": integer(0), "message": text(""), "codeDesc": text("Success"), "data": data.encode()}
}

func (tencentLegacy) refusal(_ *request, kind FaultKind, suffix string) (int, object) {
	modern := cmp.Or(tencentRefusals[kind], tencentRefusals[Expired])
	family, _, _ := strings.Cut(modern.code, ".")
	return http.StatusOK, object{
		"code": integer(cmp.Or(legacyCodes[kind], 5100)), "message": text(modern.message + suffix), "codeDesc": text(family),
	}
}
