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
	signature, scope := digest.Scoped(keys.Secret, algorithm, stamp, hash, day, region, service, "request")
	return fmt.Sprintf("%s Credential=%s/%s, SignedHeaders=%s, Signature=%s", algorithm, keys.ID, scope, signedHeaders, signature), signature
}
