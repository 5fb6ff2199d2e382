package session_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func TestNoVariableOfOursIsIgnoredInSilence(t *testing.T) {
	const proof = "_ALLOWED_ACCOUNT_IDS"
	const toAliyun = "error: Rename it to CDNQUOTA_ALIYUN" + proof
	for name, want := range (m{
		"CDNQUOTA_ALIYUN" + proof: "", "CDNQUOTA_ENFORCE": "", "CDNQUOTA_VERSION": "", "CDN_ENDPOINT": "", "CDN_QUOTA": "", "CDPATH": "", "AWS" + proof: "",

		"CDNQUOTA_ALICLOUD" + proof: "error: CDNQUOTA_ALIYUN" + proof, "CDNQUOTA_ALIBABA_CLOUD" + proof: "error: CDNQUOTA_ALIYUN" + proof,
		"CDNQUOTA_BYTEPLUS" + proof: "error: CDNQUOTA_VOLCENGINE" + proof, "CDNQUOTA_TENCENTCLOUD" + proof: "error: CDNQUOTA_TENCENT" + proof,
		"CDNQUOTA_HAUWEI" + proof: "error: CDNQUOTA_HUAWEI" + proof, "CDNQUOTA_UCLOUD" + proof: "error: UCloud has no API call", "CDNQUOTA" + proof: "error: one of these",

		"CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_ID": toAliyun, "CDNQUOTA_ALIYUN_ALLOWED_ACCOUNTS": toAliyun, "CDNQUOTA_ALIYUN_ALLOWED_IDS": toAliyun,
		"CDNQUOTA_ALIYUN_ALLOWD_ACCUNT_IDS": toAliyun, "CDNQUOTA_ALIYUN_ACCOUNT_ID": toAliyun, "CDNQUOTA_ALIBABA_CLOUD_ACCOUNT_IDS": toAliyun, "CDNQUOTA_ALIYUN_ACCOUNTS": toAliyun,
		"CDN_QUOTA_ALIYUN" + proof: toAliyun, "CDNQOUTA_ALIYUN" + proof: toAliyun, "cdnquota-aliyun-allowed-account-ids": toAliyun, "ALICLOUD" + proof: toAliyun,
		"CDNQUOTA_ALIYUN" + proof + " ": "error: ends with a space", " CDNQUOTA_ALIYUN" + proof: "error: ends with a space",

		"TF_VAR_allowed_account_ids": "", "ALIBABA_CLOUD_ACCOUNT_ID": "", "CDNQUOTA_TEST_ACCOUNT_ID": "", "UCLOUD" + proof: "warning: UCloud has no API call",
		"CDNQUOTA_ALIYUN_ACCOUNT_TYPE": "error: instead", "CDNQUOTA_BAIDU_ASSUME_ROLE_ACCOUNT_ID": "error: instead", "CDNQUOTA_ALLOW_MISSING": "warning: or unset it",
		"CDNQUOTA_ALLOWED_HOSTS": "warning: or unset it", "CDNQUOTA_ENFORCE" + " ": "warning: ends with a space",
		"CDNQUOTA_ENFORCED": "warning: to CDNQUOTA_ENFORCE,", "CDN_QUOTA_TIMEOUT": "warning: to CDNQUOTA_TIMEOUT,", "CDNQOUTA_REPORT": "warning: to CDNQUOTA_REPORT,",
		"CDNQUOTA_RETRIES": "warning: to CDNQUOTA_MAX_RETRIES,", "CDNQUOTA_ALIYUN_PROFILE": "error: ALICLOUD_PROFILE", "CDNQUOTA_ENDPIONT": "error: to CDNQUOTA_ENDPOINT", "CDNQUOTA_JSON": "warning: or unset it",
	}) {
		run, err := session.New(settings.Values{LookupEnv: clienttest.Lookup(nil)}, session.Options{Environ: []string{name + "=a-secret"}})
		var got string
		if err != nil {
			got = "error: " + err.Error()
		} else if len(run.Warnings) > 0 {
			got = fmt.Sprint("warning: ", run.Warnings)
		}
		kind, phrase, _ := strings.Cut(want, ": ")
		if (got == "") != (want == "") || !strings.HasPrefix(got, kind) || !strings.Contains(got, phrase) || strings.Contains(got, "a-secret") {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestAnotherToolsListOfAccountsOnlyWarnsOnceTheAccountIsChecked(t *testing.T) {
	values := settings.Values{LookupEnv: clienttest.Lookup(m{"CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS": "1"})}
	if run, err := session.New(values, session.Options{Environ: []string{"ALICLOUD_ALLOWED_ACCOUNT_IDS=1"}}); err != nil || len(run.Warnings) != 1 {
		t.Errorf("got %v", err)
	}
}

func TestProofEndsADoubtOnlyIfItLeavesOneAccount(t *testing.T) {
	for allowed, warnings := range map[string]int{simulator.AccountID: 0, simulator.AccountID + "," + simulator.AccountID: 0, "1," + simulator.AccountID: 1} {
		run := start(t, simulated(t), nil, m{"OSS_ACCESS_KEY_ID": "other", "CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS": allowed})
		if outcome := run.Judge(t.Context(), probe.Named("aliyun_refresh").Request()); !outcome.Verdict.Sufficient || len(outcome.Warnings) != warnings {
			t.Errorf("%s: got %s and %v", allowed, said(outcome), outcome.Warnings)
		}
	}
}
