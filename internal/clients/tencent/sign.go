package tencent

import (
	"crypto/sha1" //nolint:gosec // API 2.0 defines it.
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

const algorithm = "TC3-HMAC-SHA256"

// Signable is what a TC3-HMAC-SHA256 signature covers.
type Signable struct {
	Method, Host, RawQuery, ContentType string
	// Service is the API's code, such as "cdn", whatever the host.
	Service string
	Time    time.Time
	Body    []byte
}

// Sign returns the API 3.0 Authorization header, and the signature within it.
func Sign(keys credentials.Keys, request Signable) (authorization, signature string) {
	const signedHeaders = "content-type;host"
	canonical := strings.Join([]string{
		request.Method, "/", request.RawQuery,
		"content-type:" + request.ContentType + "\nhost:" + request.Host + "\n",
		signedHeaders, digest.SHA256Hex(request.Body),
	}, "\n")

	stamp, day := strconv.FormatInt(request.Time.Unix(), 10), request.Time.UTC().Format(time.DateOnly)
	requestHash := digest.SHA256Hex([]byte(canonical))
	signature, scope := digest.Scoped("TC3"+keys.Secret, algorithm, stamp, requestHash, day, request.Service, "tc3_request")
	return fmt.Sprintf("%s Credential=%s/%s, SignedHeaders=%s, Signature=%s", algorithm, keys.ID, scope, signedHeaders, signature), signature
}

// SignLegacy returns the API 2.0 signature, by the parameters' SignatureMethod.
func SignLegacy(secret, method, hostAndPath string, parameters url.Values) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		pairs = append(pairs, strings.ReplaceAll(name, "_", ".")+"="+parameters.Get(name))
	}
	newHash := sha1.New
	if parameters.Get("SignatureMethod") == "HmacSHA256" {
		newHash = sha256.New
	}
	return base64.StdEncoding.EncodeToString(digest.HMAC(newHash, []byte(secret), method+hostAndPath+"?"+strings.Join(pairs, "&")))
}
