package conformance

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"

	openapi "github.com/alibabacloud-go/darabonba-openapi/v2/client"

	openapiutil "github.com/alibabacloud-go/darabonba-openapi/v2/utils"
	"github.com/alibabacloud-go/tea/dara"
)

func asPointers(values map[string]string) map[string]*string {
	pointers := map[string]*string{}
	for name, value := range values {
		pointers[name] = &value
	}
	return pointers
}

type aliyunCall struct {
	method, version, action string
	query                   map[string]string
}

// send returns the reply's body as JSON. The keys are given outright, so the SDK
// does not search for any.
func (c aliyunCall) send(host string, keys credentials.Keys) (string, error) {
	return c.sendForm(host, keys, nil)
}

func (c aliyunCall) sendForm(host string, keys credentials.Keys, form map[string]string) (string, error) {
	request := &openapiutil.OpenApiRequest{Query: asPointers(c.query)}
	if form != nil {
		request.Body = form
	}
	client, err := openapi.NewClient(&openapiutil.Config{
		AccessKeyId: &keys.ID, AccessKeySecret: &keys.Secret, SecurityToken: &keys.Token,
		Endpoint: &host, Protocol: new("HTTP"), NoProxy: &host,
	})
	if err != nil {
		return "", err
	}
	reply, err := client.CallApi(&openapiutil.Params{
		Action: &c.action, Version: &c.version, Method: &c.method, Protocol: new("HTTP"), Pathname: new("/"),
		AuthType: new("AK"), Style: new("RPC"), ReqBodyType: new("formData"), BodyType: new("json"),
	}, request, &dara.RuntimeOptions{})
	if err != nil {
		return "", err
	}
	body, err := json.Marshal(reply["body"])
	return string(body), err
}

func TestAlibabaSDKCallsTheSimulator(t *testing.T) {
	clouds, host := start(t)
	for _, product := range []string{"aliyun_refresh", "aliyun_dcdn_refresh", "aliyun_vod_refresh"} {
		set(t, clouds, product, "", "url")
	}
	set(t, clouds, "esa_purge", "7", "url")
	set(t, clouds, "esa_instance", awkward, "siteCount")
	set(t, clouds, "esa_instance", "sp-1", "https|rule_quota")

	for _, c := range []struct {
		aliyunCall
		want string
	}{
		{aliyunCall{"POST", "2018-05-10", "DescribeRefreshQuota", nil}, `"UrlRemain":"1996"`},
		{aliyunCall{"POST", "2018-01-15", "DescribeDcdnRefreshQuota", nil}, `"UrlRemain":"1996"`},
		{aliyunCall{"POST", "2017-03-21", "DescribeVodRefreshQuota", nil}, `"UrlRemain":"1996"`},
		{aliyunCall{"POST", "2024-09-10", "GetPurgeQuota", map[string]string{"SiteId": "7", "Type": "file"}}, `"Usage":"4"`},
		{aliyunCall{"GET", "2024-09-10", "ListInstanceQuotas", map[string]string{"InstanceId": awkward, "QuotaNames": "siteCount,recordCount"}}, `"QuotaValue":"2000"`},
		{aliyunCall{"GET", "2024-09-10", "ListInstanceQuotasWithUsage", map[string]string{"InstanceId": "sp-1", "QuotaNames": "https|rule_quota"}}, `"Usage":"4"`},
		{aliyunCall{"POST", "2015-04-01", "AssumeRole", map[string]string{"RoleArn": "acs:ram::1:role/r", "RoleSessionName": "s"}}, `"AccessKeyId":"STS.`},
	} {
		for _, keys := range []credentials.Keys{permanent, temporary} {
			if body, err := c.send(host, keys); err != nil || !strings.Contains(body, c.want) {
				t.Errorf("%s: got %s, %v; want %s", c.action, body, err, c.want)
			}
		}
		if _, err := c.send(host, wrong); err == nil || !strings.Contains(err.Error(), "Code: SignatureDoesNotMatch") {
			t.Errorf("%s with a wrong key: got %v", c.action, err)
		}
	}
}

func TestAlibabaSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const bodyHash = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
		keys := credentials.Keys{ID: "id", Secret: secret.Draw(t, "secret")}
		method, query := rapid.SampledFrom([]string{"GET", "POST"}).Draw(t, "method"), fields.Draw(t, "query")
		headers := map[string]string{
			"host": "esa.cn-hangzhou.aliyuncs.com", "x-acs-action": "ListInstanceQuotas", "x-acs-content-sha256": bodyHash,
			"x-acs-date": instant.Draw(t, "time").UTC().Format(time.RFC3339), "x-acs-security-token": text.Draw(t, "token"),
		}
		theirs := openapiutil.GetAuthorization(
			&dara.Request{Method: &method, Pathname: new("/"), Query: asPointers(query), Headers: asPointers(headers)},
			new("ACS3-HMAC-SHA256"), new(bodyHash), &keys.ID, &keys.Secret)

		header := http.Header{}
		for name, value := range headers {
			header.Set(name, value)
		}
		ours, _ := aliyun.Sign(keys, digest.Request{Method: method, Path: "/", Query: asQuery(query), Header: header, BodyHash: bodyHash})
		wantSame(t, ours, *theirs)
	})
}
