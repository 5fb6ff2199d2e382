package aliyun

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

const algorithm = "ACS3-HMAC-SHA256"

// Signable is what an ACS3-HMAC-SHA256 signature covers.
type Signable struct {
	Method string
	Path   string
	Query  url.Values
	// Header holds the headers to sign, Host among them.
	Header http.Header
	// BodyHash is the body's SHA-256, in hex.
	BodyHash string
}

// Sign returns the Authorization header, and the signature within it.
func Sign(keys credentials.Keys, request Signable) (authorization, signature string) {
	values := map[string]string{}
	for name := range request.Header {
		values[strings.ToLower(name)] = strings.TrimSpace(request.Header.Get(name))
	}
	names := slices.Sorted(maps.Keys(values))
	var headerBlock strings.Builder
	for _, name := range names {
		headerBlock.WriteString(name + ":" + values[name] + "\n")
	}
	signedHeaders := strings.Join(names, ";")

	canonical := strings.Join([]string{
		request.Method, request.Path, encodeQuery(request.Query), headerBlock.String(), signedHeaders, request.BodyHash,
	}, "\n")
	toSign := algorithm + "\n" + digest.SHA256Hex([]byte(canonical))
	signature = hex.EncodeToString(digest.HMAC(sha256.New, []byte(keys.Secret), toSign))

	return fmt.Sprintf("%s Credential=%s,SignedHeaders=%s,Signature=%s", algorithm, keys.ID, signedHeaders, signature), signature
}

// encodeQuery differs from Go's encoding only in writing a space as %20.
func encodeQuery(query url.Values) string {
	return strings.ReplaceAll(query.Encode(), "+", "%20")
}
