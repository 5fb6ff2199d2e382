package conformance

import (
	"encoding/json"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/baidubce/bce-sdk-go/bce"
	baiduiam "github.com/baidubce/bce-sdk-go/services/iam"
	huaweiiam "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/iam/v3"
	huaweiiammodel "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/iam/v3/model"
	huaweists "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/sts/v1"
	huaweistsmodel "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/sts/v1/model"
	"github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common"
	"github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common/profile"
	tencentsts "github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/sts/v20180813"
	"github.com/volcengine/volc-sdk-golang/base"
	volcsts "github.com/volcengine/volc-sdk-golang/service/sts"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// Alibaba's, Baidu's and Volcengine's calls go through their SDKs' general clients, so the
// names of those fields are the vendors' pages' and not a typed model's.
func TestTheSDKsAskTheSimulatorWhoseTheKeysAre(t *testing.T) {
	clouds, host := start(t)
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"Alibaba": func(keys credentials.Keys) (bool, error) {
			body, err := aliyunCall{"POST", "2015-04-01", "GetCallerIdentity", nil}.send(host, keys)
			return strings.Contains(body, `"AccountId":"`+simulator.AccountID+`"`), err
		},
		"Baidu": func(keys credentials.Keys) (bool, error) {
			client, err := baiduiam.NewClientWithEndpoint(keys.ID, keys.Secret, clouds.URL())
			if err != nil {
				return false, err
			}
			client.Config.Credentials.SessionToken = keys.Token
			var reply map[string]json.RawMessage
			err = bce.NewRequestBuilder(client).WithMethod(http.MethodGet).WithURL("/v1/account/summary").WithResult(&reply).Do()
			return string(reply["accountId"]) == strconv.Quote(simulator.AccountID), err
		},
		"Volcengine": func(keys credentials.Keys) (bool, error) {
			client := volcsts.NewInstance().Client
			client.SetHost(host)
			client.SetScheme("http")
			client.SetCredential(base.Credentials{AccessKeyID: keys.ID, SecretAccessKey: keys.Secret, SessionToken: keys.Token})
			client.ApiInfoList = map[string]*base.ApiInfo{"ask": {
				Method: http.MethodPost, Path: "/", Query: url.Values{"Action": {"GetCallerIdentity"}, "Version": {"2018-01-01"}},
			}}
			body, _, err := client.Json("ask", nil, "{}")
			return strings.Contains(string(body), `"AccountId":`+simulator.AccountID), err
		},
	})
	tryEachKey(t, "AuthFailure.SignatureFailure", map[string]sdkCall{
		"Tencent": func(keys credentials.Keys) (bool, error) {
			options := profile.NewClientProfile()
			options.HttpProfile.Scheme, options.HttpProfile.Endpoint, options.DisableRegionBreaker = "HTTP", host, true
			client, err := tencentsts.NewClient(common.NewTokenCredential(keys.ID, keys.Secret, keys.Token), "ap-guangzhou", options)
			if err != nil {
				return false, err
			}
			reply, err := client.GetCallerIdentity(tencentsts.NewGetCallerIdentityRequest())
			return err == nil && *reply.Response.AccountId == simulator.AccountID, err
		},
	})
	tryEachKey(t, "APIGW.0301", map[string]sdkCall{
		"Huawei's STS": func(keys credentials.Keys) (bool, error) {
			reply, err := huaweists.NewStsClient(huaweiClient(t, clouds.URL(), keys)).GetCallerIdentity(&huaweistsmodel.GetCallerIdentityRequest{})
			return err == nil && *reply.AccountId == simulator.AccountID, err
		},
		"Huawei's IAM": func(keys credentials.Keys) (bool, error) {
			reply, err := huaweiiam.NewIamClient(huaweiClient(t, clouds.URL(), keys)).KeystoneListAuthDomains(&huaweiiammodel.KeystoneListAuthDomainsRequest{})
			return err == nil && (*reply.Domains)[0].Id == simulator.AccountID, err
		},
	})
}
