package conformance

import (
	"net/url"
	"testing"

	"github.com/ucloud/ucloud-sdk-go/services/sts"
	"github.com/ucloud/ucloud-sdk-go/services/ucdn"
	"github.com/ucloud/ucloud-sdk-go/services/ufile"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"

	sdk "github.com/ucloud/ucloud-sdk-go/ucloud"
	"github.com/ucloud/ucloud-sdk-go/ucloud/auth"

	sdklog "github.com/ucloud/ucloud-sdk-go/ucloud/log"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

func TestUCloudSDKCallsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	set(t, clouds, "ufile", "cn-bj2", "download")
	set(t, clouds, "ucdn_refresh", awkward, "directory")
	config := sdk.NewConfig()
	config.BaseUrl, config.Region, config.LogLevel = clouds.URL(), "cn-bj2", sdklog.PanicLevel

	as := func(keys credentials.Keys) *auth.Credential {
		return &auth.Credential{PublicKey: keys.ID, PrivateKey: keys.Secret, SecurityToken: keys.Token}
	}
	tryEachKey(t, "171", map[string]sdkCall{
		"GetUFileQuotaInfo": func(keys credentials.Keys) (bool, error) {
			client := ufile.NewClient(&config, as(keys))
			request := client.NewGetUFileQuotaInfoRequest()
			request.QuotaType = []string{"storage-volume", "download-traffic"}
			reply, err := client.GetUFileQuotaInfo(request)
			return err == nil && len(reply.DataSet) == 1 && reply.DataSet[0].DownloadFlow.Left == 1996, err
		},
		"GetUcdnDomainPrefetchRefreshState": func(keys credentials.Keys) (bool, error) {
			client := ucdn.NewClient(&config, as(keys))
			request := client.NewGetUcdnDomainPrefetchRefreshStateRequest()
			request.DomainId = new(awkward)
			reply, err := client.GetUcdnDomainPrefetchRefreshState(request)
			return err == nil && reply.RefreshDirQuota == 2000 && reply.SubmitRefreshDir == 4, err
		},
		"AssumeRole": func(keys credentials.Keys) (bool, error) {
			client := sts.NewClient(&config, as(keys))
			request := client.NewAssumeRoleRequest()
			request.RoleUrn, request.RoleSessionName = new("ucs:iam::1:role/r"), new("s")
			reply, err := client.AssumeRole(request)
			return err == nil && reply.Credentials.SecurityToken != "", err
		},
	})
}

func TestUCloudSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys := auth.Credential{PublicKey: secret.Draw(t, "public"), PrivateKey: secret.Draw(t, "private"), SecurityToken: secret.Draw(t, "token")}
		parameters := fields.Draw(t, "parameters")
		signed, err := url.ParseQuery(keys.BuildCredentialedQuery(parameters))
		if err != nil {
			t.Fatal(err)
		}
		form := asQuery(parameters)
		form.Set("PublicKey", keys.PublicKey)
		form.Set("SecurityToken", keys.SecurityToken)
		wantSame(t, ucloud.Sign(keys.PrivateKey, form), signed.Get("Signature"))
	})
}
