package huawei

import (
	"crypto/sha1" //nolint:gosec // OBS's signature defines it.
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

// Sign returns the SDK-HMAC-SHA256 Authorization header, and the signature within
// it. The headers must include X-Sdk-Date.
func Sign(keys credentials.Keys, request digest.Request) (authorization, signature string) {
	const algorithm = "SDK-HMAC-SHA256"
	request.Path = strings.TrimSuffix(request.Path, "/") + "/"
	hash, signedHeaders := request.Hash()
	signature = digest.Chain(keys.Secret, algorithm+"\n"+request.Header.Get("X-Sdk-Date")+"\n"+hash)
	return fmt.Sprintf("%s Access=%s, SignedHeaders=%s, Signature=%s", algorithm, keys.ID, signedHeaders, signature), signature
}

// SignOBS does the same for a GET of a bucket, with that Date header. A listing has no subresource.
func SignOBS(keys credentials.Keys, bucket, subresource, date string) (authorization, signature string) {
	toSign := "GET\n\n\n" + date + "\n"
	if keys.Token != "" {
		toSign += "x-obs-security-token:" + keys.Token + "\n"
	}
	toSign += strings.TrimSuffix("/"+bucket+"/?"+subresource, "?")
	signature = base64.StdEncoding.EncodeToString(digest.HMAC(sha1.New, []byte(keys.Secret), toSign))
	return "OBS " + keys.ID + ":" + signature, signature
}
