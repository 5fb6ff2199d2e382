package command

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// guardOf is a new guard as `terraform show -json` prints it, without the attributes that are null.
func guardOf(block, sensitive string) string {
	return fmt.Sprintf(`{"address":"cdnquota_guard.g","mode":"managed","type":"cdnquota_guard","change":{"actions":["create"],"after":{%s},"after_sensitive":{%s}}}`, block, sensitive)
}

func planWith(resource, aliyunSettings string) string {
	return fmt.Sprintf(`{"format_version":"1.2","planned_values":{},"resource_changes":[%s],"configuration":{"provider_config":{"cdnquota":`+
		`{"full_name":"registry.terraform.io/cdnquota/cdnquota","expressions":{"aliyun":[%s]}}}}}`, resource, aliyunSettings)
}

const sixURLs = `"aliyun_refresh":[{"need":{"url":6}}]`

func TestPlansAddUpAndHideWhatIsSensitive(t *testing.T) {
	s := newShell(t)
	s.inFolder(m{
		"a": planWith(guardOf(sixURLs, ""), ""), "b": planWith(guardOf(sixURLs, ""), ""),
		"secret": planWith(guardOf(`"edgeone_purge":[{"zone_id":"zone-hidden","need":{"url":1234}}]`, `"edgeone_purge":[{"zone_id":true,"need":{"url":true}}]`), ""),
	})
	s.wantOfPlans("a", 0, "url 6 0 10 yes")
	s.wantOfPlans("a b", 1, "url 12 0 10 no")
	if printed := s.wantOfPlans("secret", 0, "(sensitive)"); strings.Contains(printed, "hidden") || strings.Contains(printed, "1234") {
		t.Error(printed)
	}
}

func TestAPurgeCountsWithTheGuardsOfOtherPlans(t *testing.T) {
	s := newShell(t)
	purgeOf := func(urls int) string {
		arguments := fmt.Sprintf(`"aliyun_refresh":[{}],"max":{"url":20},"urls":["%s"]`, strings.Join(probe.Pages(urls), `","`))
		return planWith(strings.ReplaceAll(guardOf(arguments, ""), "cdnquota_guard", "cdnquota_purge"), "")
	}
	s.inFolder(m{"guard": planWith(guardOf(sixURLs, ""), ""), "four": purgeOf(4), "five": purgeOf(5), "eleven": purgeOf(11)})
	s.wantOfPlans("guard four", 0, "url 10 0 10 yes")
	s.wantOfPlans("guard five", 1, "url 11 0 10 no")
	s.wantOfPlans("eleven", 1, "does not fit by itself")
}

// wantOfPlans allows words of Terraform, which want refuses.
func (s *shell) wantOfPlans(arguments string, wantCode int, phrases ...string) string {
	s.t.Helper()
	code, stdout, stderr := s.run("check-plans " + arguments)
	printed := strings.ReplaceAll(strings.Join(strings.Fields(stdout+stderr), " "), simulator.AccountID, "ACCOUNT")
	for _, phrase := range phrases {
		if code != wantCode || !strings.Contains(printed, phrase) {
			s.t.Errorf("%s: got code %d, want %d and %q:\n%s%s", arguments, code, wantCode, phrase, stdout, stderr)
		}
	}
	return printed
}

func TestAPlanMustAllowTheCommandsAccount(t *testing.T) {
	s := newShell(t)
	allowing := func(expression string) string {
		return planWith(guardOf(sixURLs, ""), `{"allowed_account_ids":`+expression+`}`)
	}
	s.inFolder(m{
		"other": allowing(`{"constant_value":["42"]}`), "same": allowing(`{"constant_value":[` + simulator.AccountID + `]}`),
		"two": allowing(`{"constant_value":["42","` + simulator.AccountID + `"]}`), "variable": allowing(`{"references":["var.ids"]}`),
	})
	s.env["CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS"] = simulator.AccountID
	s.wantOfPlans("other", 2, "has only 42", "belong to ACCOUNT")
	s.wantOfPlans("two", 0, "may use another Alibaba Cloud account")
	s.wantOfPlans("variable", 0, "may use another Alibaba Cloud account")
	if printed := s.wantOfPlans("same", 0, "fit the quota"); strings.Contains(printed, "Warning") {
		t.Error(printed)
	}
	delete(s.env, "CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS")
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "GetCallerIdentity"})
	s.wantOfPlans("same", 2, "did not name")
}

func TestTheResultListsWhatWasNotAddedUp(t *testing.T) {
	s := newShell(t)
	s.inFolder(m{"a": planWith(guardOf(`"oss_bucket":[{"bucket":"www","region":"cn-hangzhou","source_dir":"dist"}]`, ""), "")})
	for format, want := range (m{"text": "NOT ADDED UP", "markdown": "| Not added up |", "json": `"address": "cdnquota_guard.g"`}) {
		if code, stdout, _ := s.run("check-plans a --format " + format); code != 0 || !strings.Contains(stdout, want) || !strings.Contains(stdout, "could be added up") {
			t.Errorf("got code %d:\n%s", code, stdout)
		}
	}
}
