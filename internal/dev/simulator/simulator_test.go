package simulator

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// Signatures are tested from outside: by the clients' tests, and against the
// vendors' SDKs in conformance/.

func start(t *testing.T) *Simulator {
	t.Helper()
	s, err := Start(t.Context(), "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func post(s *Simulator, path, form string) (int, string) {
	request := httptest.NewRequestWithContext(context.Background(), http.MethodPost, path, strings.NewReader(form))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	recorder := httptest.NewRecorder()
	s.server.Handler.ServeHTTP(recorder, request)
	return recorder.Code, recorder.Body.String()
}

func TestItListensOnLoopbackOnly(t *testing.T) {
	for _, address := range []string{":0", "0.0.0.0:0", "[::]:0"} {
		if s, err := Start(t.Context(), address); err == nil {
			s.Close()
			t.Errorf("listened on %s", address)
		}
	}
}

func TestControl(t *testing.T) {
	s := start(t)
	const tencentURL = "product=tencent_purge&meter=url&"
	const site = "product=oss_bucket&scope=site&"
	for _, step := range []struct {
		command, form string
		status        int
		want          string
	}{
		{"set", tencentURL + "scope=overseas&limit=100&used=40", 200, ""},
		{"spend", tencentURL + "scope=global&amount=61", 400, "61 asked for, 60 remaining"},
		{"spend", tencentURL + "scope=global&amount=60", 200, ""},
		{"get", tencentURL + "scope=global", 200, "limit=10000 used=60 remaining=9940\nlimit=100 used=100 remaining=0\n"},
		{"set", "product=esa_purge&scope=1&meter=url_30d&limit=5", 200, ""},
		{"spend", "product=esa_purge&scope=1&meter=url&amount=6", 400, "5 remaining"},
		{"spend", tencentURL + "scope=mainland&amount=-1", 400, "negative"},
		{"set", tencentURL + "scope=mainland&limit=1&usde=1", 400, `unknown field "usde"`},
		{"set", tencentURL + "limit=1", 400, "needs a scope"},
		{"set", "product=aliyun_refresh&meter=urls&limit=1", 400, `no meter "urls"`},
		{"set", "product=aliyun&meter=url&limit=1", 400, "aliyun_refresh"},
		{"fault", "kind=meteor", 400, "throttle"},
		{"get", "product=aliyun_refresh&meter=url&account=2", 400, "no such account"},
		{"account", "id=2", 200, "export ALICLOUD_ACCESS_KEY="},
		{"get", tencentURL + "scope=overseas&account=2", 200, "used=0"},
		{"set", site + "meter=storage&limit=5", 200, ""},
		{"store", site + `objects=[{"Key":"a","Size":3},{"Key":"b","Size":3}]`, 400, `"b": the bucket is full`},
		{"store", site + `objects=[{"Key":"a","Size":5}]`, 200, ""},
		{"store", site + `objects=[{"Key":"a","Size":1}]`, 400, "the bucket is full"},
		{"store", site + `objects=[{"Key":"a","Size":5}]&skip_unchanged=true`, 200, ""},
		{"bucket", site + "versioning=on", 400, "Enabled or Suspended"},
		{"nonsense", "", 400, "spend"},
	} {
		if status, got := post(s, "/control/"+step.command, step.form); status != step.status || !strings.Contains(got, step.want) {
			t.Errorf("%s %s: got %d %q, want %d %q", step.command, step.form, status, got, step.status, step.want)
		}
	}
}

// The signature is the example on UCloud's page. Its action is not simulated,
// which is reported only once the signature has passed.
func TestPublishedSignaturePassesAndTheRateIsEnforced(t *testing.T) {
	s := start(t)
	s.AddKey(Key{ID: "ucloudsomeone@example.com1296235120854146120", Secret: "46f09bb9fab4f12dfc160dae12273d5332b5debe", Owner: User})
	const signed = "Action=DescribeUHostInstance&Region=cn-bj2&PublicKey=ucloudsomeone%40example.com1296235120854146120" +
		"&Signature=cba5cf5ec4d4233d206b1b54951e3787350a642f&Limit=10"

	synctest.Test(t, func(t *testing.T) {
		want := func(form, code string) {
			if _, got := post(s, "/", form); !strings.Contains(got, `"RetCode":`+code) {
				t.Fatalf("got %s, want code %s", got, code)
			}
		}
		want(signed+"0", "171")
		for range 20 {
			want(signed, "161")
		}
		want(signed, "153")
		time.Sleep(time.Second)
		want(signed, "161")
	})
}
