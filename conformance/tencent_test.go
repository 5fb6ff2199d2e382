package conformance

import (
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"

	tchttp "github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common/http"
	"github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common/profile"
)

type tencentCall struct {
	service, version, action string
	parameters               map[string]string
	// body, if set, is JSON that takes the place of the parameters.
	body string
	// legacyMethod, if set, is the API 2.0 signature method to use.
	legacyMethod string
	// at, if set, is the time to sign with.
	at time.Time
}

func (c tencentCall) send(network http.RoundTripper, host string, keys credentials.Keys) (string, error) {
	options := profile.NewClientProfile()
	options.HttpProfile.Scheme, options.HttpProfile.Endpoint, options.DisableRegionBreaker = "HTTP", host, true
	request := tchttp.NewCommonRequest(c.service, c.version, c.action)
	switch {
	case c.legacyMethod != "":
		options.SignMethod, options.HttpProfile.Endpoint = c.legacyMethod, host+"/v2/index.php"
		maps.Copy(request.GetParams(), c.parameters)
	case c.body != "":
		if err := request.SetActionParameters(c.body); err != nil {
			return "", err
		}
	case len(c.parameters) > 0:
		body, err := json.Marshal(c.parameters)
		err = errors.Join(err, request.SetActionParameters(body))
		if err != nil {
			return "", err
		}
	}
	if !c.at.IsZero() {
		request.SetHeader(map[string]string{"X-TC-Timestamp": strconv.FormatInt(c.at.Unix(), 10)})
	}
	response := tchttp.NewCommonResponse()
	err := common.NewCommonClient(common.NewTokenCredential(keys.ID, keys.Secret, keys.Token), "ap-guangzhou", options).
		WithHttpTransport(network).Send(request, response)
	return string(response.GetBody()), err
}

func TestTencentSDKCallsTheSimulator(t *testing.T) {
	clouds, host := start(t)
	set(t, clouds, "tencent_purge", "overseas", "url")
	set(t, clouds, "tencent_purge", "mainland", "prefetch")
	set(t, clouds, "edgeone_purge", awkward, "url")
	network := clienttest.LoopbackOnly(&http.Transport{})

	for _, c := range []struct {
		tencentCall
		want string
	}{
		{tencentCall{service: "cdn", version: "2018-06-06", action: "DescribePurgeQuota"}, `"Available":1996`},
		{tencentCall{service: "cdn", version: "2018-06-06", action: "DescribePushQuota"}, `"Available":1996`},
		{tencentCall{service: "teo", version: "2022-09-01", action: "DescribeContentQuota", parameters: map[string]string{"ZoneId": awkward}}, `"DailyAvailable":1996`},
		{tencentCall{service: "sts", version: "2018-08-13", action: "AssumeRole", parameters: map[string]string{"RoleArn": "r", "RoleSessionName": "s"}}, `"TmpSecretId"`},
		{tencentCall{service: "cdn", action: "GetFlushQuota", legacyMethod: "HmacSHA1"}, `"available":1996`},
		{tencentCall{service: "cdn", action: "GetFlushQuota", legacyMethod: "HmacSHA256"}, `"available":1996`},
	} {
		for _, keys := range []credentials.Keys{permanent, temporary} {
			if body, err := c.send(network, host, keys); err != nil || !strings.Contains(body, c.want) {
				t.Errorf("%s: got %s, %v; want %s", c.action, body, err, c.want)
			}
		}
		if body, err := c.send(network, host, wrong); err == nil || !strings.Contains(err.Error(), "Code=AuthFailure") {
			t.Errorf("%s with a wrong key: got %s, %v", c.action, body, err)
		}
	}
}

// capture returns the request that the SDK would send, and its body. The network
// is a function: no host is contacted.
func (c tencentCall) capture(t *rapid.T, host string, keys credentials.Keys) (sent *http.Request, body []byte) {
	_, err := c.send(clienttest.InMemory(func(w http.ResponseWriter, r *http.Request) {
		sent = r
		body, _ = io.ReadAll(r.Body)
		_, _ = io.WriteString(w, `{"Response":{}}`)
	})(nil), host, keys)
	if err != nil {
		t.Fatal(err)
	}
	return sent, body
}

func TestTencentSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const host = "teo.intl.tencentcloudapi.com"
		keys := credentials.Keys{ID: "id", Secret: secret.Draw(t, "secret")}
		call := tencentCall{service: "teo", version: "2022-09-01", action: "A", parameters: fields.Draw(t, "body"), at: instant.Draw(t, "time")}
		sent, body := call.capture(t, host, keys)

		ours, _ := tencent.Sign(keys, tencent.Signable{
			Method: http.MethodPost, Host: host, ContentType: "application/json", Service: "teo", Time: call.at, Body: body,
		})
		if theirs := sent.Header.Get("Authorization"); ours != theirs {
			t.Fatalf("ours   %s\ntheirs %s", ours, theirs)
		}
	})
}

func TestTencentLegacySignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const host = "cdn.api.qcloud.com"
		keys := credentials.Keys{ID: "id", Secret: secret.Draw(t, "secret"), Token: secret.Draw(t, "token")}
		call := tencentCall{service: "cdn", action: "GetFlushQuota", legacyMethod: "HmacSHA256", parameters: fields.Draw(t, "form")}
		_, body := call.capture(t, host, keys)

		form, err := url.ParseQuery(string(body))
		if err != nil {
			t.Fatal(err)
		}
		for name, value := range call.parameters {
			if !form.Has(name) || form.Get(name) != value {
				t.Fatalf("the SDK did not send %s=%q", name, value)
			}
		}
		theirs := form.Get("Signature")
		form.Del("Signature")
		if ours := tencent.SignLegacy(keys.Secret, http.MethodPost, host+"/v2/index.php", form); ours != theirs {
			t.Fatalf("ours %s, theirs %s", ours, theirs)
		}
	})
}
