package volcengine

import (
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

// Sign returns the HMAC-SHA256 Authorization header, and the signature within it.
// The headers must include Host and X-Date.
func Sign(keys credentials.Keys, region, service string, request digest.Request) (authorization, signature string) {
	const algorithm = "HMAC-SHA256"
	request.Header = request.Header.Clone()
	request.Header.Set("Host", strings.TrimSuffix(strings.TrimSuffix(request.Header.Get("Host"), ":443"), ":80"))
	hash, signedHeaders := request.Hash()

	stamp := request.Header.Get("X-Date")
	day, _, _ := strings.Cut(stamp, "T")
	parts := []string{day, region, service, "request"}
	scope := strings.Join(parts, "/")
	signature = digest.Chain(keys.Secret, append(parts, strings.Join([]string{algorithm, stamp, scope, hash}, "\n"))...)
	return fmt.Sprintf("%s Credential=%s/%s, SignedHeaders=%s, Signature=%s", algorithm, keys.ID, scope, signedHeaders, signature), signature
}
