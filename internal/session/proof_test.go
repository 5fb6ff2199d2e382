package session_test

import (
	"io"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func allowing(vendor *catalog.Vendor, ids string) m {
	return m{vendor.AllowedAccounts.Variables[0]: ids}
}

func TestEveryProductIsProvedAndHasItsOwnAccountsFigures(t *testing.T) {
	for _, read := range probe.All {
		vendor := read.Product().Vendor
		if vendor.BlockName == "ucloud" {
			continue
		}
		clouds := simulated(t)
		must(t, clouds.AddAccount("22").Set(read.Counter, simulator.Count(50, 8)))
		clouds.AddKey(simulator.Key{ID: simulator.KeyID, Secret: simulator.KeySecret, Account: "22"})
		for ids, want := range (m{"1, 22 ,": "42", "2,222": "account 22, which is not allowed", "022": "not allowed", "": "set but empty", ",": "set but empty"}) {
			outcome := start(t, clouds, nil, allowing(vendor, ids)).Judge(t.Context(), read.Request())
			remaining := outcome.Reading.Meters[read.Counter.Name].Remaining
			if want == "42" && remaining.String() != want || want != "42" && (!strings.Contains(said(outcome), want) || !remaining.IsNull() || outcome.Verdict.Sufficient) {
				t.Errorf("%s with %q: got %s remaining: %s", read.Name, ids, remaining, said(outcome))
			}
		}
	}
}

func TestARoleThatNamesItsAccountIsProofOnceItIsGranted(t *testing.T) {
	for name, role := range map[string]m{
		"aliyun_refresh":     {"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "acs:ram::33:role/r"},
		"tencent_purge":      {"tencent.assume_role": "", "tencent.assume_role.role_arn": "qcs::cam::uin/33:roleName/r"},
		"volcengine_refresh": {"volcengine.assume_role": "", "volcengine.assume_role.assume_role_trn": "trn:iam::33:role/r"},
		"baidu_purge":        {"baidu.assume_role": "", "baidu.assume_role.account_id": "33", "baidu.assume_role.role_name": "r"},
		"huawei_refresh":     {"huawei.assume_role.0": "", "huawei.assume_role.0.domain_id": "33", "huawei.assume_role.0.agency_name": "r"},
		"edgeone_purge": {
			"tencent.assume_role_with_web_identity": "", "tencent.assume_role_with_web_identity.role_arn": "qcs::cam::uin/33:role/4611",
			"tencent.assume_role_with_web_identity.web_identity_token": simulator.IdentityToken,
		},
	} {
		clouds, read := simulated(t), probe.Named(name)
		vendor := read.Product().Vendor
		right := start(t, clouds, role, allowing(vendor, "33")).Judge(t.Context(), read.Request())
		wrong := start(t, clouds, role, allowing(vendor, simulator.AccountID)).Judge(t.Context(), read.Request())
		if !right.Verdict.Sufficient || !strings.Contains(said(wrong), "account 33, which") {
			t.Errorf("%s: got %s\n%s", name, said(right), said(wrong))
		}
		for _, call := range clouds.Calls() {
			if call.Action == "GetCallerIdentity" || call.Action == "QuerySummaryOfMainAccount" {
				t.Errorf("%s: the vendor was asked all the same", name)
			}
		}
		clouds.Inject(simulator.Fault{Kind: simulator.Denied})
		if id := start(t, clouds, role, nil).AccountID(t.Context(), vendor); id != "" {
			t.Errorf("%s: a role that was refused gave the account %s", name, id)
		}
	}
}

// inMemory has a function for the network: no host is contacted.
func inMemory(t *testing.T, env m, handler http.HandlerFunc) *session.Session {
	t.Helper()
	run, err := session.New(settings.Values{LookupEnv: clienttest.Lookup(clienttest.Merged(simulator.KeyVariables(), env))},
		session.Options{Backoff: 1, WrapNetwork: clienttest.InMemory(handler)})
	must(t, err)
	return run
}

// everyQuota is an answer to four vendors' quota calls. ID stands for the rest of it.
const everyQuota = `{ID "UrlRemain":5, "quotas":[], "ResponseMetadata":{}, "Result":{ID "RefreshRemain":5}, "Response":{ID "UrlPurge":[], "UrlPush":[]}}`

func TestOnlyTheVendorsOwnFieldIsAMatchAndItAddsNoRoundTrip(t *testing.T) {
	for name, roundTrips := range map[string]int{"aliyun_refresh": 1, "tencent_purge": 1, "baidu_purge": 1, "volcengine_refresh": 1, "huawei_refresh": 2} {
		for id, isMatch := range map[string]bool{
			`"9007199254740995"`: true, `9007199254740995`: true,
			`9007199254740996`: false, `9.007199254740995e15`: false, `""`: false, `null`: false, `["9007199254740995"]`: false, ``: false,
			`"` + simulator.KeyID + `"`: false,
		} {
			synctest.Test(t, func(t *testing.T) {
				fields := `"AccountId":` + id + `, "account_id":` + id + `,`
				if id == "" {
					fields = `"UserId":"9007199254740995", "domains":[],`
				}
				read, begun := probe.Named(name), time.Now()
				outcome := inMemory(t, allowing(read.Product().Vendor, simulator.AccountID), func(w http.ResponseWriter, _ *http.Request) {
					time.Sleep(time.Second)
					_, _ = io.WriteString(w, strings.ReplaceAll(everyQuota, "ID", fields))
				}).Judge(t.Context(), read.Request())
				took := time.Since(begun)
				if outcome.Verdict.Sufficient != isMatch || isMatch && took != time.Duration(roundTrips)*time.Second || strings.Contains(said(outcome), simulator.KeyID) {
					t.Errorf("%s with %s took %s: %s", name, id, took, said(outcome))
				}
				time.Sleep(time.Minute)
			})
		}
	}
}

func TestWhereTheAccountIsAsked(t *testing.T) {
	for _, c := range []struct {
		probe string
		env   m
		want  string
	}{
		{"aliyun_refresh", nil, "sts.aliyuncs.com/"},
		{"tencent_purge", nil, "sts.tencentcloudapi.com/"},
		{"baidu_purge", nil, "iam.bj.baidubce.com/v1/account/summary"},
		{"volcengine_refresh", nil, "sts.volcengineapi.com/"},
		{"volcengine_refresh", m{"CDNQUOTA_VOLCENGINE_ACCOUNT_TYPE": "International"}, "sts.ap-southeast-1.byteplusapi.com/"},
		{"huawei_refresh", m{"HW_REGION_NAME": "ap-southeast-3", "HW_DOMAIN_ID": "9"}, "sts.ap-southeast-3.myhuaweicloud.com/v5/caller-identity"},
		{"huawei_refresh", m{"HW_REGION_NAME": "cn-north-9"}, "sts.cn-north-4.myhuaweicloud.com/v5/caller-identity"},
		{"huawei_refresh", m{"HW_REGION_NAME": "eu-west-101"}, "iam.eu-west-101.myhuaweicloud.eu/v3/auth/domains"},
	} {
		var got string
		id := inMemory(t, c.env, func(w http.ResponseWriter, r *http.Request) {
			got = r.URL.Host + r.URL.Path + r.Header.Get("X-Domain-Id")
			_, _ = io.WriteString(w, strings.ReplaceAll(everyQuota, "ID", `"AccountId":7, "domains":[{"id":"7"}],`))
		}).AccountID(t.Context(), probe.Named(c.probe).Product().Vendor)
		if got != c.want || id != "7" {
			t.Errorf("asked %s and got %q, want %s", got, id, c.want)
		}
	}
}

func TestNoReadJoinsACallThatHasLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var remaining atomic.Pointer[string]
		remaining.Store(new("100"))
		run := inMemory(t, nil, func(w http.ResponseWriter, _ *http.Request) {
			atArrival := *remaining.Load()
			time.Sleep(time.Second)
			_, _ = io.WriteString(w, `{"UrlRemain":`+atArrival+`}`)
		})
		request := probe.Named("aliyun_refresh").Request()
		request.Arguments.Need = quota.ByMeter{"url": decimal.NewFromInt(1)}
		var earlier sync.WaitGroup
		earlier.Go(func() { run.Judge(t.Context(), request) })
		time.Sleep(time.Second / 2)
		remaining.Store(new("0"))
		earlier.Go(func() {
			if outcome := run.Judge(t.Context(), request); outcome.Verdict.Sufficient {
				t.Errorf("the data source missed a purge: %s", said(outcome))
			}
		})
		if outcome := run.JudgeGuard(t.Context(), "", []session.Request{request})[0]; outcome.Verdict.Sufficient {
			t.Errorf("the guard missed a purge: %s", said(outcome))
		}
		earlier.Wait()
		time.Sleep(time.Minute)
	})
}

func TestAFailedReadIsNeverSufficient(t *testing.T) {
	clouds, request := simulated(t), probe.Named("aliyun_refresh").Request()
	clouds.Inject(simulator.Fault{Kind: simulator.Denied})
	run := start(t, clouds, nil, nil)
	for _, outcome := range append(run.JudgeGuard(t.Context(), "", []session.Request{request}), run.Judge(t.Context(), request)) {
		if outcome.Verdict.Sufficient || outcome.Failure == nil {
			t.Errorf("got %+v", outcome)
		}
	}
}

func TestWhenHuaweiHangsReadsDoNotWaitInTurn(t *testing.T) {
	for retries, want := range map[string]time.Duration{"0": 2 * time.Second, "3": 8 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			run := inMemory(t, m{"CDNQUOTA_TIMEOUT": "2s", "CDNQUOTA_MAX_RETRIES": retries}, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
			var requests []session.Request
			for _, bucket := range strings.Fields("aaa bbb ccc ddd eee fff ggg hhh") {
				requests = append(requests, uploadOf(simulator.Meter{Product: "obs_bucket", Scope: bucket}, "", ""))
			}
			begun := time.Now()
			for _, outcome := range run.JudgeGuard(t.Context(), "", requests) {
				if took := time.Since(begun).Round(time.Second); took != want || !strings.Contains(said(outcome), "timed out") {
					t.Errorf("with %s retries, it took %s: %s", retries, took, said(outcome))
				}
			}
			time.Sleep(time.Minute)
		})
	}
}

func TestOneVendorsAnswerNeverProvesAnothersAccount(t *testing.T) {
	clouds := simulated(t)
	clouds.SetLatency(100 * time.Millisecond)
	clouds.AddKey(simulator.Key{ID: "other-id", Secret: "other-secret", Account: "22"})
	run := start(t, clouds, m{"volcengine.access_key": "other-id", "volcengine.secret_key": "other-secret"}, nil)
	var asking sync.WaitGroup
	for name, want := range (m{"aliyun_refresh": simulator.AccountID, "volcengine_refresh": "22"}) {
		asking.Go(func() {
			if got := run.AccountID(t.Context(), probe.Named(name).Product().Vendor); got != want {
				t.Errorf("%s is in account %s, want %s", name, got, want)
			}
		})
	}
	asking.Wait()
}

func TestOnlyTheLastRoleOfAChainIsProof(t *testing.T) {
	const first, second = "huawei.assume_role.0", "huawei.assume_role.1"
	chain := m{first: "", first + ".agency_name": "r", first + ".domain_id": "33", second: "", second + ".agency_name": "r", second + ".domain_name": "other"}
	read := probe.Named("huawei_refresh")
	if got := said(start(t, simulated(t), chain, allowing(read.Product().Vendor, "33")).Judge(t.Context(), read.Request())); !strings.Contains(got, "account other,") {
		t.Error(got)
	}
}

func TestAnAnswerThatNamesTwoAccountsOrAKeyShowsNeither(t *testing.T) {
	for body, want := range (m{`{"domains":[{"id":"1"},{"id":"2"}]}`: "", `{"account_id":"` + simulator.KeyID + `"}`: "[redacted]"}) {
		run := inMemory(t, nil, func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, body) })
		if got := run.AccountID(t.Context(), probe.Named("huawei_refresh").Product().Vendor); got != want {
			t.Errorf("%s gave %q", body, got)
		}
	}
}

func TestAnEmptyListOfDomainsNamesThePermission(t *testing.T) {
	env := clienttest.Merged(simulator.KeyVariables(), m{"HW_REGION_NAME": "eu-west-101", "CDNQUOTA_HUAWEI_ALLOWED_ACCOUNT_IDS": "7"})
	run, err := session.New(clienttest.Machine{Env: env}.Values(t), session.Options{
		WrapNetwork: clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, `{"domains":[],"quotas":[]}`) }),
	})
	must(t, err)
	if got := said(run.Judge(t.Context(), probe.Named("huawei_refresh").Request())); !strings.Contains(got, "Grant iam:users:getUser") {
		t.Error(got)
	}
}
