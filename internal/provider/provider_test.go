package provider

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

func TestSettingsReachTheVendors(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.AddKey(simulator.Key{ID: "temp-id", Secret: "temp-secret", Token: "temp+token/=", Owner: "temp"})
	delete(w.env, "CDNQUOTA_ENDPOINT")
	w.run(t, resource.TestStep{Config: fmt.Sprintf(`
		provider "cdnquota" {
		  timeout     = "1m"
		  max_retries = 0
		  aliyun {
		    access_key     = "temp-id"
		    secret_key     = "temp-secret"
		    security_token = "temp+token/="
		    assume_role {
		      role_arn           = "ram"
		      session_expiration = 900
		    }
		    endpoints {
		      cdn = %[1]q
		      sts = %[1]q
		    }
		  }
		  tencent {
		    assume_role_with_web_identity {
		      role_arn           = "cam"
		      web_identity_token = %[2]q
		    }
		    endpoints {
		      teo = %[1]q
		      sts = %[1]q
		    }
		  }
		  ucloud {
		    base_url = %[1]q
		    assume_role { role_urn = "iam" }
		  }
		}
		data "cdnquota_aliyun_refresh" "a" {}
		data "cdnquota_edgeone_purge" "t" { zone_id = "zone-1" }
		data "cdnquota_ufile" "u" {}`, w.URL(), simulator.IdentityToken)})

	got := map[string]string{}
	for _, call := range w.Calls() {
		if !strings.HasPrefix(call.Action, "AssumeRole") {
			got[call.Action] = call.Caller
		}
	}
	want := map[string]string{"DescribeRefreshQuota": "temp>ram", "DescribeContentQuota": "oidc>cam", "GetUFileQuotaInfo": "user>iam"}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOneVendorNeedsNoOthersCredentials(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	delete(w.env, "ALICLOUD_ACCESS_KEY")
	delete(w.env, "ALICLOUD_SECRET_KEY")
	w.run(t,
		resource.TestStep{
			Config:      `data "cdnquota_aliyun_refresh" "a" {}`,
			ExpectError: says("no Alibaba Cloud credentials were found", "aliyun.access_key", "ALIBABA_CLOUD_ACCESS_KEY_ID"),
		},
		resource.TestStep{Config: `data "cdnquota_ufile" "u" {}`},
	)
}

func TestAnUnknownKeyNeverFallsBackOnTheEnvironment(t *testing.T) {
	t.Parallel()
	const unknownKey = `
		resource "terraform_data" "key" { input = "later" }
		provider "cdnquota" {
		  aliyun { secret_key = terraform_data.key.output }
		}
	`
	w := newWorld(t)
	w.run(t,
		resource.TestStep{
			Config:      unknownKey + `data "cdnquota_aliyun_refresh" "a" {}`,
			ExpectError: says("not known until apply: `aliyun.secret_key`"),
		},
		resource.TestStep{
			Config:      unknownKey + "resource \"cdnquota_guard\" \"g\" {\naliyun_refresh { need = { url = 1 } }\n}",
			ExpectError: says("not known until apply: `aliyun.secret_key`"),
		},
		resource.TestStep{Config: unknownKey + `data "cdnquota_ufile" "u" {}`},
	)
	if slices.ContainsFunc(w.Calls(), func(call simulator.Call) bool { return call.Action != "GetUFileQuotaInfo" }) {
		t.Errorf("got calls %v", w.Calls())
	}
}

// configure calls Configure with one top-level setting, and the rest null.
func configure(t *testing.T, p *cdnquotaProvider, name string, value tftypes.Value, canDefer bool) provider.ConfigureResponse {
	t.Helper()
	fields := map[string]tftypes.Value{}
	configType, _ := providerSchema().Type().TerraformType(t.Context()).(tftypes.Object)
	for field, fieldType := range configType.AttributeTypes {
		fields[field] = tftypes.NewValue(fieldType, nil)
	}
	fields[name] = value
	var resp provider.ConfigureResponse
	p.Configure(t.Context(), provider.ConfigureRequest{
		TerraformVersion:   "1.11.4",
		Config:             tfsdk.Config{Raw: tftypes.NewValue(configType, fields)},
		ClientCapabilities: provider.ConfigureProviderClientCapabilities{DeferralAllowed: canDefer},
	}, &resp)
	return resp
}

// Released versions of Terraform do not offer deferral, so this goes without one.
func TestUnknownSettingsDeferWhereAllowed(t *testing.T) {
	w, unknown := newWorld(t), tftypes.NewValue(tftypes.String, tftypes.UnknownValue)
	if resp := configure(t, w.provider(), "endpoint", unknown, true); resp.Deferred == nil || resp.Diagnostics.HasError() {
		t.Errorf("got %+v, want a deferral", resp)
	}
	run := runFrom(configure(t, w.provider(), "endpoint", unknown, false).DataSourceData)
	if _, diags := run.judge(t.Context(), probe.Named("ufile").Request()); !diags.HasError() || !strings.Contains(diags[0].Detail(), "`endpoint`") {
		t.Errorf("got %v, want an error that names the setting", diags)
	}
}

func TestMistypedVariablesAreErrors(t *testing.T) {
	for name, value := range map[string]string{
		"CDNQUOTA_ENFORCE": "flase", "CDNQUOTA_REPORT": "loud", "CDNQUOTA_TIMEOUT": "10", "CDNQUOTA_MAX_RETRIES": "-1", "CDNQUOTA_ENDPOINT": "ftp://example.com",
	} {
		w := newWorld(t)
		w.env[name] = value
		diags := configure(t, w.provider(), "timeout", tftypes.NewValue(tftypes.String, nil), false).Diagnostics
		if !diags.HasError() || !strings.Contains(diags[0].Detail(), name) {
			t.Errorf("%s=%s: got %v", name, value, diags)
		}
	}
}

// The network here is a function: no host is contacted.
func TestUserAgentAndPlainHTTPWarning(t *testing.T) {
	var userAgent string
	p := newWorld(t).provider()
	p.wrapNetwork = clienttest.InMemory(func(w http.ResponseWriter, r *http.Request) {
		userAgent = r.UserAgent()
		_, _ = io.WriteString(w, `{"UrlRemain":"1"}`)
	})
	run := runFrom(configure(t, p, "endpoint", tftypes.NewValue(tftypes.String, "http://gateway.example.com"), false).DataSourceData)
	_, diags := run.judge(t.Context(), probe.Named("aliyun_refresh").Request())
	if len(diags) != 1 || diags.HasError() || !strings.Contains(diags[0].Detail(), "gateway.example.com are sent without TLS") {
		t.Errorf("got %v, want a warning", diags)
	}
	if userAgent != "terraform-provider-cdnquota/1.2.3 Terraform/1.11.4" {
		t.Errorf("got User-Agent %q", userAgent)
	}
}
