package e2e

import (
	"encoding/base64"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// everyProduct reads each product in a guard, and each API in a data source.
var everyProduct = func() string {
	config := `resource "cdnquota_guard" "g" {` + "\n" + probe.Blocks("1") + "}\n"
	for i, c := range probe.All {
		config += strings.Replace(c.DataSource("1"), `"q"`, `"q`+strconv.Itoa(i)+`"`, 1)
	}
	return config
}()

// traced returns a project that logs all it can, and does not retry. With a role,
// each read has a token, and follows a call that carried a secret.
func traced(t *testing.T, providerBlock string) project {
	t.Helper()
	p := newProject(t, strings.Replace(providerBlock, "ucloud {", "ucloud {\nprivate_key = \""+simulator.KeySecret+`"`, 1)+everyProduct)
	p.Env["TF_LOG"], p.Env["CDNQUOTA_MAX_RETRIES"] = "TRACE", "0"
	return p
}

// actionsOf returns what a plan that passes calls, for quota and for keys.
func actionsOf(t *testing.T, providerBlock string) (forQuota, forKeys []string) {
	t.Helper()
	p := newProject(t, providerBlock+everyProduct)
	p.passes("plan")
	for _, call := range p.Calls() {
		if call.ForKeys {
			forKeys = append(forKeys, call.Action)
		} else {
			forQuota = append(forQuota, call.Action)
		}
	}
	return forQuota, forKeys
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
		for _, form := range []string{secret, url.QueryEscape(secret), fmt.Sprintf("%x", secret), fmt.Sprintf("% x", secret), base64.StdEncoding.EncodeToString([]byte(secret))} {
			if at := strings.Index(text, form); form != "" && at >= 0 {
				p.t.Errorf("a secret shows in: %s", text[max(0, at-200):at+len(form)])
			}
		}
	}
}

func TestNoSecretShowsOnSuccess(t *testing.T) {
	t.Parallel()
	for _, providerBlock := range []string{probe.WithRoles(), probe.WithOIDC()} {
		p := traced(t, providerBlock)
		p.wantNoSecretIn(p.passes(apply, "Called the vendor", "action=DescribeRefreshQuota", "request_id=SIM-"))
		state := read(t, p.Dir, "terraform.tfstate")
		p.wantNoSecretIn(state)
		if strings.Contains(state, "SIM-") {
			t.Error("a request ID went into the state")
		}
	}
}

func TestNoSecretShowsOnAnyErrorPath(t *testing.T) {
	t.Parallel()
	quotaCalls, oidcCalls := actionsOf(t, probe.WithOIDC())
	_, roleCalls := actionsOf(t, probe.WithRoles())
	stages := []struct {
		providerBlock string
		actions       []string
	}{{probe.WithOIDC(), quotaCalls}, {probe.WithOIDC(), oidcCalls}, {probe.WithRoles(), roleCalls}}

	for _, kind := range slices.Concat(simulator.Refusals, simulator.WireFaults) {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			for i, stage := range stages {
				if kind == simulator.WrongFigure && i > 0 {
					break // Keys come with no figure to spoil.
				}
				p := traced(t, stage.providerBlock)
				if kind == simulator.Hang {
					p.Env["CDNQUOTA_TIMEOUT"] = "1s"
				}
				for _, action := range stage.actions {
					p.Inject(simulator.Fault{Kind: kind, Action: action, Echo: true})
				}
				output := p.fails("plan", "Error: Cannot read the quota of")
				p.wantNoSecretIn(output)
				if slices.Contains(simulator.Refusals, kind) && !strings.Contains(output, "[redacted]") {
					t.Error("the vendor's echo did not reach the output")
				}
			}
		})
	}
}

// Huawei trades an OIDC token for one of its own, and that for keys.
func TestNoSecretShowsHalfwayThroughASignIn(t *testing.T) {
	t.Parallel()
	p := traced(t, probe.WithOIDC())
	p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "CreateTemporaryAccessKeyByToken", Echo: true})
	p.wantNoSecretIn(p.fails("plan", "CreateTemporaryAccessKeyByToken", "[redacted]"))
}

func TestNoSecretShowsWhenSettingsAreWrong(t *testing.T) {
	t.Parallel()
	p := traced(t, "")
	p.write(".aliyun/config.json", `{"access_key_secret": `+simulator.KeySecret+`}`)
	p.write(".ucloud/credential.json", `{"private_key": "`+simulator.KeySecret+`"}`)
	p.write(".hcloud/config.json", `{"profiles": "`+simulator.KeySecret+`"}`)
	p.Env["ALICLOUD_PROFILE"], p.Env["UCLOUD_PROFILE"], p.Env["HW_PROFILE"] = "a", "a", "a"
	p.Env["TENCENTCLOUD_SECURITY_TOKEN"] = simulator.IdentityToken + "\nX-Injected: 1"
	p.wantNoSecretIn(p.fails("plan", "config.json is not valid JSON", "credential.json has a value of the wrong type", "line break"))

	p.write("main.tf", everyProduct+"\n"+`provider "cdnquota" {`+"\n"+`endpoint = "http://me:`+simulator.IdentityToken+`@127.0.0.1:1"`+"\n}")
	p.wantNoSecretIn(p.fails("plan", "must not have a user name"))
}
