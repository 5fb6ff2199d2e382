package command

import (
	"encoding/json"
	"io"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// sharedText can be read while the command writes to it.
type sharedText struct {
	mu   sync.Mutex
	text string
}

func (s *sharedText) Write(data []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.text += string(data)
	return len(data), nil
}

func (s *sharedText) String() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text
}

func TestAVendorThatHangsHoldsBackNoOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal sharedText
		env := m{"ALICLOUD_ACCESS_KEY": "key-id", "ALICLOUD_SECRET_KEY": "key-secret", "HW_ACCESS_KEY": "key-id", "HW_SECRET_KEY": "key-secret", "NO_COLOR": "1"}
		code := make(chan int)
		go func() {
			code <- Run(t.Context(), Process{
				Args: strings.Fields("status --timeout 5s"), LookupEnv: clienttest.Lookup(env), Stdout: output.Stream{Writer: &terminal, Width: 80}, Stderr: output.Stream{Writer: &terminal, Width: 80},
				WrapNetwork: clienttest.InMemory(func(w http.ResponseWriter, r *http.Request) {
					if strings.Contains(r.URL.Host, "aliyuncs") {
						<-r.Context().Done()
					}
					_, _ = io.WriteString(w, `{"account_id":"7","quotas":[{"type":"file_refresh","quota_limit":10,"used":1}]}`)
				}),
			})
		}()
		start := time.Now()
		time.Sleep(time.Second)
		synctest.Wait()
		if shown := terminal.String(); !strings.Contains(shown, "Huawei Cloud, account 7") || !strings.HasSuffix(shown, "Waiting for Alibaba Cloud") {
			t.Errorf("after a second:\n%s", shown)
		}
		if got := <-code; got != exitFailed || time.Since(start) != 5*time.Second || strings.Count(terminal.String(), "did not finish within 5s") != 1 {
			t.Errorf("got code %d after %s:\n%s", got, time.Since(start), terminal.String())
		}
	})
}

func TestANarrowTerminalSplitsNoNumber(t *testing.T) {
	s := newShell(t)
	s.env["NO_COLOR"] = "1"
	s.must(s.Set(simulator.Meter{Product: "aliyun_dcdn_refresh", Name: "ignore_params"}, simulator.Count(1_000_000_000, 1)))
	s.must(s.Set(probe.Named("oss_bucket").Counter, simulator.Count(5<<30, 4<<30)))
	const bucket = "oss_bucket --bucket site --region cn-hangzhou --max-bytes 4.5GiB"
	for s.width = 52; s.width <= 84; s.width += 4 {
		printed := s.want("status", 0, "999999999 1000000000") + s.want("status "+bucket, 0, "512.0 MiB 4.5 GiB") + s.want("check "+bucket+" --need storage=600MiB", 1)
		for line := range strings.Lines(printed) {
			if len(line) > s.width+1 || regexp.MustCompile(`^\s*(bytes|[KMG]iB)`).MatchString(line) {
				t.Errorf("at %d columns: %s", s.width, line)
			}
		}
	}
}

func TestAProductWithNoFiguresFailsInJSONToo(t *testing.T) {
	s := newShell(t)
	s.network = clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, `{"quotas":[]}`) })
	code, stdout, _ := s.run("status huawei_refresh --json")
	var reports []report
	s.must(json.Unmarshal([]byte(stdout), &reports))
	if r := reports[0]; code != exitFailed || r.Sufficient || r.Skipped || !strings.Contains(r.Error, "no figures") || string(r.Meters["url"]["remaining"]) != "null" {
		t.Errorf("got code %d and %s", code, stdout)
	}
}
