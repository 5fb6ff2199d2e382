package conformance

import (
	"errors"
	"net/http"
	"testing"

	"github.com/volcengine/volc-sdk-golang/base"
	"github.com/volcengine/volc-sdk-golang/service/cdn"
	"github.com/volcengine/volc-sdk-golang/service/sts"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/volcengine"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

func TestVolcengineSDKCallsTheSimulator(t *testing.T) {
	clouds, host := start(t)
	set(t, clouds, "volcengine_refresh", "", "regex")
	aim := func(client *base.Client, keys credentials.Keys) {
		client.SetHost(host)
		client.SetScheme("http")
		client.SetCredential(base.Credentials{AccessKeyID: keys.ID, SecretAccessKey: keys.Secret, SessionToken: keys.Token})
	}
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"DescribeContentQuota": func(keys credentials.Keys) (bool, error) {
			client := cdn.NewInstance()
			aim(client.Client, keys)
			reply, err := client.DescribeContentQuota()
			return err == nil && reply.Result.RefreshRegexQuota == 2000 && reply.Result.RefreshRegexRemain == 1996, err
		},
		"AssumeRole": func(keys credentials.Keys) (bool, error) {
			client := sts.NewInstance()
			aim(client.Client, keys)
			reply, _, err := client.AssumeRole(&sts.AssumeRoleRequest{RoleTrn: "trn:iam::9:role/r", RoleSessionName: "s", DurationSeconds: 900})
			if err == nil && reply.ResponseMetadata.Error != nil {
				err = errors.New(reply.ResponseMetadata.Error.Code)
			}
			return err == nil && reply.Result.Credentials.SessionToken != "", err
		},
	})
}

func TestVolcengineSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys, place, at := drawKeys(t), region.Draw(t, "region"), instant.Draw(t, "time").UTC()
		query, body := asQuery(fields.Draw(t, "query")), []byte(text.Draw(t, "body"))
		host := rapid.SampledFrom([]string{"cdn.volcengineapi.com", "gateway.invalid:443", "gateway.invalid:8443"}).Draw(t, "host")
		theirs := base.GetSignRequest(
			base.RequestParam{Method: http.MethodPost, Host: host, Path: "/", QueryList: query, Body: body, Date: at, Headers: http.Header{"Content-Type": {"application/json"}}},
			base.Credentials{AccessKeyID: keys.ID, SecretAccessKey: keys.Secret, SessionToken: keys.Token, Region: place, Service: "CDN"})

		header := withToken(keys, "X-Security-Token", http.Header{
			"Host": {host}, "Content-Type": {"application/json"}, "X-Date": {at.Format(digest.BasicTime)}, "X-Content-Sha256": {digest.SHA256Hex(body)},
		})
		ours, _ := volcengine.Sign(keys, place, "CDN", digest.Request{
			Method: http.MethodPost, Path: "/", Query: query, Header: header, BodyHash: digest.SHA256Hex(body),
		})
		wantSame(t, ours, theirs.Authorization)
	})
}
