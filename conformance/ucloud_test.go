package conformance

import (
	"net/url"
	"strings"
	"testing"

	"github.com/ucloud/ucloud-sdk-go/services/sts"
	"github.com/ucloud/ucloud-sdk-go/services/ucdn"
	"github.com/ucloud/ucloud-sdk-go/services/ufile"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit"

	sdk "github.com/ucloud/ucloud-sdk-go/ucloud"
	"github.com/ucloud/ucloud-sdk-go/ucloud/auth"

	sdklog "github.com/ucloud/ucloud-sdk-go/ucloud/log"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

// UCloud's SDK has typed replies, so this also checks the simulator's field names.
func TestUCloudSDKCallsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	set(t, clouds, "ufile", "cn-bj2", "download")
	set(t, clouds, "ucdn_refresh", awkward, "directory")
	config := sdk.NewConfig()
	config.BaseUrl, config.Region, config.LogLevel = clouds.URL(), "cn-bj2", sdklog.PanicLevel

	for name, call := range map[string]func(*auth.Credential) (asSet bool, err error){
		"GetUFileQuotaInfo": func(keys *auth.Credential) (bool, error) {
			client := ufile.NewClient(&config, keys)
			request := client.NewGetUFileQuotaInfoRequest()
			request.QuotaType = []string{"storage-volume", "download-traffic"}
			reply, err := client.GetUFileQuotaInfo(request)
			return err == nil && len(reply.DataSet) == 1 && reply.DataSet[0].DownloadFlow.Left == 1996, err
		},
		"GetUcdnDomainPrefetchRefreshState": func(keys *auth.Credential) (bool, error) {
			client := ucdn.NewClient(&config, keys)
			request := client.NewGetUcdnDomainPrefetchRefreshStateRequest()
			request.DomainId = new(awkward)
			reply, err := client.GetUcdnDomainPrefetchRefreshState(request)
			return err == nil && reply.RefreshDirQuota == 2000 && reply.SubmitRefreshDir == 4, err
		},
		"AssumeRole": func(keys *auth.Credential) (bool, error) {
			client := sts.NewClient(&config, keys)
			request := client.NewAssumeRoleRequest()
			request.RoleUrn, request.RoleSessionName = new("ucs:iam::1:role/r"), new("s")
			reply, err := client.AssumeRole(request)
			return err == nil && reply.Credentials.SecurityToken != "", err
		},
	} {
		for _, keys := range []credentials.Keys{permanent, temporary} {
			if asSet, err := call(&auth.Credential{PublicKey: keys.ID, PrivateKey: keys.Secret, SecurityToken: keys.Token}); !asSet {
				t.Errorf("%s did not give what was set: %v", name, err)
			}
		}
		if _, err := call(&auth.Credential{PublicKey: wrong.ID, PrivateKey: wrong.Secret}); err == nil || !strings.Contains(err.Error(), "171") {
			t.Errorf("%s with a wrong key: got %v", name, err)
		}
	}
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
		if ours, theirs := ucloud.Sign(keys.PrivateKey, form), signed.Get("Signature"); ours != theirs {
			t.Fatalf("ours %s, theirs %s", ours, theirs)
		}
	})
}
