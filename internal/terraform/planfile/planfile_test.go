package planfile

import (
	"fmt"
	"strings"
	"testing"
)

func planOf(fields string) []byte {
	return []byte(`{"format_version":"1.2","planned_values":{},` + fields + `}`)
}

func changeOf(address, resourceType, change string) string {
	return fmt.Sprintf(`{"address":%q,"mode":"managed","type":%q,"change":{%s}}`, address, resourceType, change)
}

const (
	block    = `"aliyun_refresh":[{"need":{"url":5}}]`
	newGuard = `"actions":["create"],"after":{` + block + `}`
)

func TestOnlyAGuardThatWouldCheckCounts(t *testing.T) {
	const watching = `{"watches":["1"],` + block + `}`
	for change, want := range map[string]int{
		newGuard: 1,
		`"actions":["no-op"],"before":` + watching + `,"after":` + watching:                                             0,
		`"actions":["delete"],"before":` + watching:                                                                     0,
		`"actions":["create"],"after":` + watching:                                                                      0,
		`"actions":["create"],"after":{"watches":[null],` + block + `},"after_unknown":{"watches":[true]}`:              1,
		`"actions":["delete","create"],"before":` + watching + `,"after":` + strings.Replace(watching, `"1"`, `"2"`, 1): 1,
	} {
		plan, err := Read(planOf(`"resource_changes":[` + changeOf("cdnquota_guard.g", "cdnquota_guard", change) + `]`))
		if err != nil || !plan.HasGuards || len(plan.Blocks) != want {
			t.Errorf("%s: got %+v, %v", change, plan, err)
		}
	}
}

func TestAPlanThatIsNotUnderstoodIsRefused(t *testing.T) {
	guard := changeOf("cdnquota_guard.g", "cdnquota_guard", newGuard)
	for content, want := range map[string]string{
		string(planOf(`"deferred_changes":[{"reason":"instance_count_unknown","resource_change":` + guard + `}]`)):                            "deferred cdnquota_guard.g",
		string(planOf(`"deferred_action_invocations":[{"action_invocation":{"address":"action.cdnquota_guard.g","type":"cdnquota_guard"}}]`)): "deferred action.cdnquota_guard.g",
		string(planOf(`"resource_changes":[` + changeOf("cdnquota_future.f", "cdnquota_future", newGuard) + `]`)):                             `the type "cdnquota_future"`,
		string(planOf(`"resource_changes":[` + strings.Replace(guard, "create", "renew", 1) + `]`)):                                           `the planned action "renew"`,
		string(planOf(`"action_invocations":[{"address":"action.cdnquota_future.f","type":"cdnquota_future"}]`)):                              `the type "cdnquota_future"`,
		string(planOf(`"errored":true`)):                                             "a plan that errored",
		string(planOf(`"checks":[{"address":{"kind":"resource"},"status":"fail"}]`)): "a plan that errored",
		string(planOf(`"resource_changes":[` + changeOf("g", "cdnquota_guard", newGuard+`,"after_unknown":{"aliyun_refresh":[{"need":true}]}`) + `]`)):                       "not known until the apply",
		string(planOf(`"resource_changes":[` + changeOf("p", "cdnquota_purge", `"actions":["create"],"after":{"aliyun_refresh":[{}]},"after_unknown":{"urls":true}`) + `]`)): "`urls`",
		"[command]/usr/bin/terraform-bin show -json tfplan\n" + string(planOf(`"errored":false`)):                                                                            "terraform_wrapper: false",
	} {
		if _, err := Read([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", content, err)
		}
	}
	if _, err := Read(planOf(`"deferred_changes":[{"resource_change":` + changeOf("terraform_data.d", "terraform_data", "") + `}]`)); err != nil {
		t.Error(err)
	}
}

func TestAGuardGetsTheAccountsOfItsOwnProviderBlock(t *testing.T) {
	provider := func(id string) string {
		return `{"full_name":"a/b/cdnquota","expressions":{"aliyun":[{"allowed_account_ids":{"constant_value":["` + id + `"]}}]}}`
	}
	plan, err := Read(planOf(`"resource_changes":[` + changeOf(`module.m["a] \"b"].cdnquota_guard.g[0]`, "cdnquota_guard", newGuard) + `,` +
		changeOf("cdnquota_guard.unlisted", "cdnquota_guard", newGuard) + `],"configuration":{"provider_config":{"cdnquota":` + provider("1") + `,"cdnquota.b":` + provider("2") +
		`},"root_module":{"module_calls":{"m":{"module":{"resources":[{"address":"cdnquota_guard.g","provider_config_key":"cdnquota.b"}]}}}}}`))
	if err != nil || fmt.Sprint(plan.Blocks[0].Accounts, plan.Blocks[1].Accounts) != "[{[1]} {[2]}] [{[2]}]" {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestOnlyAPurgeThatWouldRunCounts(t *testing.T) {
	const purge = `{"aliyun_refresh":[{}],"urls":["https://h/a"]}`
	with := func(field string) string { return strings.Replace(purge, "{", "{"+field+",", 1) }
	for change, want := range map[string]int{
		`"actions":["create"],"after":` + purge:                                                    1,
		`"actions":["delete","create"],"before":` + purge + `,"after":` + purge:                    1,
		`"actions":["update"],"before":` + with(`"pending":{"urls":[]}`) + `,"after":` + purge:     1,
		`"actions":["update"],"before":` + purge + `,"after":` + with(`"triggers":{"upload":"2"}`): 1,
		`"actions":["update"],"before":` + purge + `,"after":` + with(`"wait":"1m"`):               0,
		`"actions":["no-op"],"before":` + purge + `,"after":` + purge:                              0,
		`"actions":["delete"],"before":` + purge:                                                   0,
	} {
		plan, err := Read(planOf(`"resource_changes":[` + changeOf("p", "cdnquota_purge", change) + `,` + changeOf("r", "cdnquota_release", "") + `]`))
		if err != nil || len(plan.Blocks) != want {
			t.Errorf("%s: got %+v, %v", change, plan, err)
		}
	}
}
