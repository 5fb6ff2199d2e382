package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// command runs the built command, and returns its standard output and exit code.
func (p project) command(ctx context.Context, args ...string) (string, int) {
	command := p.Command(ctx, filepath.Join(binDir, "cdnquota"), args...)
	output, _ := command.Output()
	return string(output), command.ProcessState.ExitCode()
}

func TestTheCommandAndTheDataSourceGiveTheSameVerdict(t *testing.T) {
	t.Parallel()
	config, outputs := variable("need", "0"), ""
	for i, c := range probe.All {
		config += strings.Replace(c.DataSource("var.need"), `"q"`, fmt.Sprintf(`"q%d"`, i), 1)
		outputs += fmt.Sprintf("data.cdnquota_%s.q%d,\n", c.Counter.Product, i)
	}
	p := newProject(t, config+"output \"all\" {\nvalue = ["+outputs+"]\n}")
	for _, c := range probe.All {
		p.set(c.Counter, 2000, 500)
	}
	for need, wantCode := range map[int]int{1500: 0, 1501: 1} {
		p.passes(fmt.Sprint(apply, " -var=need=", need))
		var sources []struct {
			Sufficient bool
			Summary    string
		}
		p.must(json.Unmarshal([]byte(p.passes("output -json all")), &sources))
		for i, c := range probe.All {
			output, code := p.command(t.Context(), append([]string{"check", fmt.Sprintf("--need=%s=%d", c.Counter.Name, need)}, c.Flags()...)...)
			if code != wantCode || sources[i].Sufficient != (code == 0) || output != strings.Replace(sources[i].Summary, "`cdnquota_purge_batches`", "'cdnquota batches'", 1)+"\n" {
				t.Errorf("%s with %d: got code %d and %q, and from the data source %+v", c.Name, need, code, output, sources[i])
			}
		}
	}
}

func TestCtrlCFailsTheCommandEvenIfItIsNotEnforced(t *testing.T) {
	t.Parallel()
	p := newProject(t, "")
	p.Env["CDNQUOTA_TIMEOUT"], p.Env["CDNQUOTA_ENFORCE"] = "1h", "false"
	p.Inject(simulator.Fault{Kind: simulator.Hang})
	ctx := p.ctrlCAfter(1, 0)
	if _, code := p.command(ctx, "check", "aliyun_refresh", "--need", "url=1"); code != 2 {
		t.Errorf("got exit code %d", code)
	}
}

func TestTheGuidesCIScript(t *testing.T) {
	t.Parallel()
	p := example(t, "uploading/ossutil-upload")
	p.write("release.sh", read(t, examples, "ci/release.sh"))
	p.write("urls.txt", strings.Join(numberedURLs(5000), "\r\n"))
	p.write("upload.sh", "cdnquota-simulator store product=oss_bucket scope=example-site dir=dist prefix=www")
	p.write("purge.sh", "cdnquota-simulator spend product=aliyun_refresh meter=url amount=5000")
	p.Env["ACCOUNT_ID"] = simulator.AccountID
	want := func(code int, phrase string, spent int64) {
		t.Helper()
		script := p.Command(t.Context(), "bash", "release.sh")
		if output, _ := script.CombinedOutput(); script.ProcessState.ExitCode() != code || !strings.Contains(unwrapped(string(output)), phrase) {
			t.Fatalf("got code %d, want %d and %q:\n%s", script.ProcessState.ExitCode(), code, phrase, output)
		}
		p.wantUsed(cdnURLs, spent)
	}
	p.set(cdnURLs, 5099, 0)
	want(1, "short by 1.", 0)
	p.wantUsed(siteStorage, 0)
	p.set(cdnURLs, 5100, 0)
	want(0, "1 new", 5000)
	want(1, "Remaining 100", 5000)
	p.Env["ACCOUNT_ID"] = otherAccount
	want(2, "not allowed", 5000)
}
