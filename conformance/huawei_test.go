package conformance

import (
	"net/http"
	"reflect"
	"slices"
	"testing"

	"github.com/huaweicloud/huaweicloud-sdk-go-v3/core"
	"github.com/huaweicloud/huaweicloud-sdk-go-v3/core/auth"
	"github.com/huaweicloud/huaweicloud-sdk-go-v3/core/auth/signer"
	"github.com/huaweicloud/huaweicloud-sdk-go-v3/core/request"
	cdn "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/cdn/v2"
	cdnmodel "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/cdn/v2/model"
	iam "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/iam/v3"
	iammodel "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/iam/v3/model"
	sts "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/sts/v1"
	stsmodel "github.com/huaweicloud/huaweicloud-sdk-go-v3/services/sts/v1/model"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

// huaweiClient is given an account ID, or the SDK would ask Huawei for one.
func huaweiClient(t *testing.T, endpoint string, keys credentials.Keys) *core.HcHttpClient {
	t.Helper()
	credential, err := auth.NewGlobalCredentialsBuilder().WithAk(keys.ID).WithSk(keys.Secret).WithSecurityToken(keys.Token).
		WithDomainId("9").WithIamEndpointOverride(endpoint).SafeBuild()
	if err != nil {
		t.Fatal(err)
	}
	client, err := cdn.CdnClientBuilder().WithEndpoints([]string{endpoint}).WithCredential(credential).SafeBuild()
	if err != nil {
		t.Fatal(err)
	}
	return client
}

func TestHuaweiSDKCallsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	set(t, clouds, "huawei_refresh", "", "prefetch")
	tryEachKey(t, "APIGW.0301", map[string]sdkCall{
		"ShowQuota": func(keys credentials.Keys) (bool, error) {
			reply, err := cdn.NewCdnClient(huaweiClient(t, clouds.URL(), keys)).ShowQuota(&cdnmodel.ShowQuotaRequest{})
			return err == nil && slices.ContainsFunc(*reply.Quotas, func(row cdnmodel.Quotas) bool {
				return *row.Type == "preheat" && *row.QuotaLimit == 2000 && *row.Used == 4
			}), err
		},
		"AssumeAgency": func(keys credentials.Keys) (bool, error) {
			reply, err := sts.NewStsClient(huaweiClient(t, clouds.URL(), keys)).AssumeAgency(&stsmodel.AssumeAgencyRequest{
				Body: &stsmodel.AssumeAgencyReqBody{AgencyUrn: "iam::9:agency:r", AgencySessionName: "s"},
			})
			return err == nil && reply.Credentials.SecurityToken != "" && reply.Credentials.Expiration != nil, err
		},
		"CreateTemporaryAccessKeyByAgency": func(keys credentials.Keys) (bool, error) {
			identity := &iammodel.AgencyAuthIdentity{
				Methods:    []iammodel.AgencyAuthIdentityMethods{iammodel.GetAgencyAuthIdentityMethodsEnum().ASSUME_ROLE},
				AssumeRole: &iammodel.IdentityAssumerole{AgencyName: "r", DomainName: new("d")},
			}
			reply, err := iam.NewIamClient(huaweiClient(t, clouds.URL(), keys)).CreateTemporaryAccessKeyByAgency(
				&iammodel.CreateTemporaryAccessKeyByAgencyRequest{
					Body: &iammodel.CreateTemporaryAccessKeyByAgencyRequestBody{Auth: &iammodel.AgencyAuth{Identity: identity}},
				})
			return err == nil && reply.Credential.Securitytoken != "", err
		},
	})
}

func TestHuaweiSDKTradesAnOIDCTokenForKeysThatWork(t *testing.T) {
	clouds, _ := start(t)
	client := iam.NewIamClient(huaweiClient(t, clouds.URL(), permanent))
	signIn := func(token string) (*iammodel.CreateTokenWithIdTokenResponse, error) {
		return client.CreateTokenWithIdToken(&iammodel.CreateTokenWithIdTokenRequest{
			XIdpId: "idp", Body: &iammodel.GetIdTokenRequestBody{Auth: &iammodel.GetIdTokenAuthParams{IdToken: &iammodel.GetIdTokenIdTokenBody{Id: token}}},
		})
	}
	if _, err := signIn("another token"); err == nil {
		t.Error("a wrong token was accepted")
	}
	signedIn, err := signIn(simulator.IdentityToken)
	if err != nil {
		t.Fatal(err)
	}
	issued, err := client.CreateTemporaryAccessKeyByToken(&iammodel.CreateTemporaryAccessKeyByTokenRequest{
		Body: &iammodel.CreateTemporaryAccessKeyByTokenRequestBody{Auth: &iammodel.TokenAuth{Identity: &iammodel.TokenAuthIdentity{
			Methods: []iammodel.TokenAuthIdentityMethods{iammodel.GetTokenAuthIdentityMethodsEnum().TOKEN},
			Token:   &iammodel.IdentityToken{Id: signedIn.XSubjectToken},
		}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	keys := credentials.Keys{ID: issued.Credential.Access, Secret: issued.Credential.Secret, Token: issued.Credential.Securitytoken}
	if _, err := cdn.NewCdnClient(huaweiClient(t, clouds.URL(), keys)).ShowQuota(&cdnmodel.ShowQuotaRequest{}); err != nil {
		t.Error(err)
	}
}

func TestHuaweiSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys, query := drawKeys(t), fields.Draw(t, "query")
		path := rapid.SampledFrom([]string{"/v1.0/cdn/quota", "/v5/agencies/assume", "/"}).Draw(t, "path")
		header := withToken(keys, "X-Security-Token", http.Header{
			"Host": {"cdn.myhuaweicloud.com"}, "X-Sdk-Date": {instant.Draw(t, "time").UTC().Format(digest.BasicTime)},
		})
		builder := request.NewHttpRequestBuilder().WithEndpoint("https://cdn.myhuaweicloud.com").WithMethod(http.MethodGet).WithPath(path)
		for name := range header {
			builder.AddHeaderParam(name, header.Get(name))
		}
		for name, value := range query {
			builder.AddQueryParam(name, reflect.ValueOf(value))
		}
		theirs, err := signer.Sign(builder.Build(), keys.ID, keys.Secret)
		if err != nil {
			t.Fatal(err)
		}
		ours, _ := huawei.Sign(keys, digest.Request{
			Method: http.MethodGet, Path: path, Query: asQuery(query), Header: header, BodyHash: digest.SHA256Hex(nil),
		})
		wantSame(t, ours, theirs["Authorization"])
	})
}
