package aliyun

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

// Sign returns the ACS3-HMAC-SHA256 Authorization header, and the signature within it.
func Sign(keys credentials.Keys, request digest.Request) (authorization, signature string) {
	const algorithm = "ACS3-HMAC-SHA256"
	hash, signedHeaders := request.Hash()
	signature = digest.Chain(keys.Secret, algorithm+"\n"+hash)
	return fmt.Sprintf("%s Credential=%s,SignedHeaders=%s,Signature=%s", algorithm, keys.ID, signedHeaders, signature), signature
}

// SignOSS does the same for a GET of a bucket, by OSS's own V4. The query is encoded, and the
// header holds all the x-oss- headers, and no others.
func SignOSS(keys credentials.Keys, bucket, region, query string, header http.Header) (authorization, signature string) {
	const algorithm = "OSS4-HMAC-SHA256"
	block, _ := digest.Headers(header)
	canonical := strings.Join([]string{http.MethodGet, "/" + bucket + "/", query, block, "", unsignedPayload}, "\n")

	stamp := header.Get("X-Oss-Date")
	day, _, _ := strings.Cut(stamp, "T")
	signature, scope := digest.Scoped("aliyun_v4"+keys.Secret, algorithm, stamp, digest.SHA256Hex([]byte(canonical)), day, region, "oss", "aliyun_v4_request")
	return fmt.Sprintf("%s Credential=%s/%s,Signature=%s", algorithm, keys.ID, scope, signature), signature
}
