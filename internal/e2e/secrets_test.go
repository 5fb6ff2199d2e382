package e2e

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

const (
	everyRead = `
		data "cdnquota_aliyun_refresh" "q" {}
		data "cdnquota_edgeone_purge" "q" { zone_id = "zone-1" }
		data "cdnquota_ufile" "q" {}
		data "cdnquota_tencent_purge" "q" {
		  area        = "overseas"
		  api_version = "2.0"
		}
		resource "cdnquota_guard" "g" {
		  aliyun_vod_refresh { need = { url = 1 } }
		}`

	// With roles, each read has a token, and follows a call that carried a secret.
	withRoles = `
		provider "cdnquota" {
		  aliyun {
		    assume_role { role_arn = "r" }
		  }
		  tencent {
		    assume_role_with_web_identity {
		      role_arn           = "r"
		      web_identity_token = "` + simulator.IdentityToken + `"
		    }
		  }
		  ucloud {
		    private_key = "` + simulator.KeySecret + `"
		    assume_role { role_urn = "r" }
		  }
		}`
)

// traced returns a project that logs all it can, and does not retry.
func traced(t *testing.T) project {
	t.Helper()
	p := newProject(t, withRoles+everyRead)
	p.Env["TF_LOG"], p.Env["CDNQUOTA_MAX_RETRIES"] = "TRACE", "0"
	return p
}

func (p project) wantNoSecretIn(text string) {
	p.t.Helper()
	secrets := []string{simulator.IdentityToken}
	for _, key := range p.Keys() {
		secrets = append(secrets, key.ID, key.Secret, key.Token)
	}
	for _, call := range p.Calls() {
		secrets = append(secrets, call.Signature)
	}
	for _, secret := range secrets {
		for _, form := range []string{secret, url.QueryEscape(secret)} {
			if at := strings.Index(text, form); form != "" && at >= 0 {
				p.t.Errorf("a secret shows in: %s", text[max(0, at-200):at+len(form)])
			}
		}
	}
}

func TestNoSecretShowsOnSuccess(t *testing.T) {
	t.Parallel()
	p := traced(t)
	p.wantNoSecretIn(p.passes(apply, "Called the vendor", "action=DescribeRefreshQuota", "request_id=SIM-"))
	state := read(t, p.Dir, "terraform.tfstate")
	if p.wantNoSecretIn(state); strings.Contains(state, "SIM-") {
		t.Error("a request ID went into the state")
	}
}

func TestNoSecretShowsOnAnyErrorPath(t *testing.T) {
	t.Parallel()
	quotaCalls := []string{"DescribeRefreshQuota", "DescribeVodRefreshQuota", "DescribeContentQuota", "GetFlushQuota", "GetUFileQuotaInfo"}
	roleCalls := []string{"AssumeRole", "AssumeRoleWithWebIdentity"}

	for _, kind := range slices.Concat(simulator.Refusals, simulator.WireFaults) {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			p := traced(t)
			stages := [][]string{quotaCalls, roleCalls}
			switch kind {
			case simulator.Hang:
				p.Env["CDNQUOTA_TIMEOUT"] = "1s"
			case simulator.WrongFigure:
				stages = stages[:1] // Keys come with no figure to spoil.
			default:
			}
			for _, actions := range stages {
				for _, action := range actions {
					p.Inject(simulator.Fault{Kind: kind, Action: action, Echo: true})
				}
				output := p.fails("plan", "Error: Cannot read the quota of")
				if p.wantNoSecretIn(output); slices.Contains(simulator.Refusals, kind) && !strings.Contains(output, "[redacted]") {
					t.Error("the vendor's echo did not reach the output")
				}
			}
		})
	}
}

func TestNoSecretShowsWhenSettingsAreWrong(t *testing.T) {
	t.Parallel()
	p := traced(t)
	p.write("main.tf", everyRead)
	p.write(".aliyun/config.json", `{"access_key_secret": `+simulator.KeySecret+`}`)
	p.write(".ucloud/credential.json", `{"private_key": "`+simulator.KeySecret+`"}`)
	p.Env["ALICLOUD_PROFILE"], p.Env["UCLOUD_PROFILE"] = "a", "a"
	p.Env["TENCENTCLOUD_SECURITY_TOKEN"] = simulator.IdentityToken + "\nX-Injected: 1"
	p.wantNoSecretIn(p.fails("plan", "config.json is not valid JSON", "credential.json has a value of the wrong type", "line break"))

	p.write("main.tf", everyRead+"\n"+`provider "cdnquota" {`+"\n"+`endpoint = "http://me:`+simulator.IdentityToken+`@127.0.0.1:1"`+"\n}")
	p.wantNoSecretIn(p.fails("plan", "must not have a user name"))
}
