package session_test

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

func TestSecretsOtherThanKeysAreRedactedToo(t *testing.T) {
	const secret = "Zq8xV2mK7pL4wN9r"
	role := func(block, setting string) m {
		return m{block + ".assume_role": "", block + ".assume_role.role_arn": "r", block + ".assume_role." + setting: secret}
	}
	tencentError := `{"Response":{"Error":{"Code":"No","Message":"` + secret + `"}}}`
	for _, c := range []struct {
		probe          string
		written, files m
		reply          string
	}{
		{"aliyun_refresh", role("aliyun", "external_id"), nil, `{"Code":"No","Message":"` + secret + `"}`},
		{"tencent_purge", role("tencent", "external_id"), nil, tencentError},
		{"tencent_purge", role("tencent", "token_code"), nil, tencentError},
		{"ucdn_refresh", m{"ucloud.profile": "p"}, m{
			".ucloud/credential.json": `[{"profile": "p", "public_key": "key-id", "private_key": "key-secret"}]`,
			".ucloud/config.json":     `[{"profile": "p", "channel_key": "` + secret + `"}]`,
		}, `{"RetCode":1,"Message":"` + secret + `"}`},
		{"oss_bucket", m{"aliyun.secret_key": secret, "aliyun.access_key": "key-id"}, nil, "<Error><Code>AccessDenied</Code><Endpoint>" + secret + ".example.com</Endpoint></Error>"},
	} {
		// The network is a function: no host is contacted.
		run, err := session.New(clienttest.Machine{Written: c.written, Env: simulator.KeyVariables(), Files: c.files}.Values(t), session.Options{
			WrapNetwork: clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, c.reply) }),
		})
		must(t, err)
		if got := said(run.Judge(t.Context(), probe.Named(c.probe).Request())); strings.Contains(got, secret) || !strings.Contains(got, "[redacted]") {
			t.Errorf("%s: %s", c.probe, got)
		}
	}
}
