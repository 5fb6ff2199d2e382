package conformance

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/baidubce/bce-sdk-go/auth"
	"github.com/baidubce/bce-sdk-go/bce"
	bcehttp "github.com/baidubce/bce-sdk-go/http"
	"github.com/baidubce/bce-sdk-go/services/cdn"
	"github.com/baidubce/bce-sdk-go/services/cdn/abroad"
	"github.com/baidubce/bce-sdk-go/services/sts"
	stsapi "github.com/baidubce/bce-sdk-go/services/sts/api"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/baidu"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

func TestBaiduSDKCallsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	set(t, clouds, "baidu_purge", "mainland", "url")
	set(t, clouds, "baidu_purge", "overseas", "prefetch")
	// The SDK has no constructor that takes a token.
	withKeys := func(keys credentials.Keys, client *bce.BceClient) {
		client.Config.Credentials.SessionToken, client.Config.Retry = keys.Token, bce.NewNoRetryPolicy()
	}
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"the mainland's GetQuota": func(keys credentials.Keys) (bool, error) {
			client, err := cdn.NewClient(keys.ID, keys.Secret, clouds.URL())
			if err != nil {
				return false, err
			}
			withKeys(keys, client.BceClient)
			reply, err := client.GetQuota()
			return err == nil && reply.UrlQuota == 2000 && reply.UrlRemain == 1996, err
		},
		"GetQuota overseas": func(keys credentials.Keys) (bool, error) {
			client, err := abroad.NewClient(keys.ID, keys.Secret, clouds.URL())
			if err != nil {
				return false, err
			}
			withKeys(keys, client.BceClient)
			reply, err := client.GetQuota()
			return err == nil && reply.PrefetchQuota == 2000 && reply.PrefetchRemain == 1996, err
		},
		"AssumeRole": func(keys credentials.Keys) (bool, error) {
			client, err := sts.NewStsClient(keys.ID, keys.Secret, clouds.URL())
			if err != nil {
				return false, err
			}
			withKeys(keys, client.BceClient)
			reply, err := client.AssumeRole(&stsapi.AssumeRoleArgs{AccountId: "9", RoleName: "r"})
			return err == nil && reply.SessionToken != "" && reply.Expiration.After(time.Now()), err
		},
	})
}

func TestBaiduSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys, query, at := drawKeys(t), fields.Draw(t, "query"), instant.Draw(t, "time")
		header := withToken(keys, "X-Bce-Security-Token", http.Header{"Host": {"cdn.baidubce.com:8443"}, "X-Bce-Date": {at.UTC().Format(time.RFC3339)}})
		var request bcehttp.Request
		request.SetMethod(http.MethodGet)
		request.SetUri("/v2/cache/quota")
		request.SetParams(query)
		for name := range header {
			request.SetHeader(strings.ToLower(name), header.Get(name))
		}
		new(auth.BceV1Signer).Sign(&request, &auth.BceCredentials{AccessKeyId: keys.ID, SecretAccessKey: keys.Secret, SessionToken: keys.Token},
			&auth.SignOptions{HeadersToSign: auth.DEFAULT_HEADERS_TO_SIGN, Timestamp: at.Unix(), ExpireSeconds: auth.DEFAULT_EXPIRE_SECONDS})

		ours, _ := baidu.Sign(keys, digest.Request{Method: http.MethodGet, Path: "/v2/cache/quota", Query: asQuery(query), Header: header})
		wantSame(t, ours, request.Header(bcehttp.AUTHORIZATION))
	})
}
