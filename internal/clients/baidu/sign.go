package baidu

import (
	"net/url"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

// Sign returns the bce-auth-v1 Authorization header, and the signature within it.
// The headers must include X-Bce-Date. The body is not signed.
func Sign(keys credentials.Keys, request digest.Request) (authorization, signature string) {
	// Both lists are sorted as whole entries, not by name.
	pairs := slices.Sorted(strings.SplitSeq(digest.EncodeQuery(request.Query), "&"))
	var lines []string
	for name := range request.Header {
		value := strings.ReplaceAll(url.QueryEscape(strings.TrimSpace(request.Header.Get(name))), "+", "%20")
		lines = append(lines, strings.ToLower(name)+":"+value)
	}
	slices.Sort(lines)
	canonical := strings.Join(append([]string{request.Method, request.Path, strings.Join(pairs, "&")}, lines...), "\n")

	prefix := "bce-auth-v1/" + keys.ID + "/" + request.Header.Get("X-Bce-Date") + "/1800"
	// The second key is the first HMAC as hex text.
	signature = digest.Chain(digest.Chain(keys.Secret, prefix), canonical)
	_, names := digest.Headers(request.Header)
	return prefix + "/" + names + "/" + signature, signature
}
