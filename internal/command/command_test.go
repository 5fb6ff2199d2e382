package command

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

type m = clienttest.Map

// shell is a simulator, and the machine from which the command is run against it.
type shell struct {
	*simulator.Simulator
	t          *testing.T
	env, files m
	stdin      string
	width      int
	network    func(http.RoundTripper) http.RoundTripper
}

func newShell(t *testing.T) *shell {
	t.Helper()
	clouds, _ := clienttest.Simulated(t)
	clouds.LiftRateLimit()
	s := &shell{Simulator: clouds, t: t, env: clouds.Environment(), network: clienttest.LoopbackOnly}
	s.env["CDNQUOTA_MAX_RETRIES"] = "0"
	s.must(clouds.Set(simulator.Meter{Product: "aliyun_refresh", Name: "url"}, simulator.Count(2000, 1990)))
	return s
}

func (s *shell) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *shell) run(commandLine string) (code int, stdout, stderr string) {
	var out, errOut strings.Builder
	code = Run(s.t.Context(), Process{
		Version: "1.2.3", Args: strings.Fields(commandLine), LookupEnv: clienttest.Machine{Env: s.env, Files: s.files}.Values(s.t).LookupEnv,
		Stdin: strings.NewReader(s.stdin), Stdout: output.Stream{Writer: &out, Width: s.width}, Stderr: output.Stream{Writer: &errOut, Width: s.width}, WrapNetwork: s.network,
	})
	return code, out.String(), erasedProgress.ReplaceAllString(errOut.String(), "")
}

// erasedProgress shows only on a machine that is slow.
var erasedProgress = regexp.MustCompile(`Waiting for [\w, ]*\r +\r`)

// hcl is what only Terraform's users could act on.
var hcl = regexp.MustCompile("`[a-z_.]+( = [^`]*)?`|provider's .* block|provider block|\\bcdnquota_(aliyun|tencent|edgeone|esa|oss|obs|ucdn|ufile|huawei|baidu|volcengine|purge|guard)")

// want returns all that was printed.
func (s *shell) want(commandLine string, wantCode int, phrases ...string) string {
	s.t.Helper()
	code, stdout, stderr := s.run(commandLine)
	printed := stdout + stderr
	if code != wantCode || hcl.MatchString(printed) || slices.ContainsFunc(phrases, func(phrase string) bool {
		return !strings.Contains(strings.Join(strings.Fields(printed), " "), phrase)
	}) {
		s.t.Errorf("%s: got code %d, want %d and %q and no HCL:\n%s", commandLine, code, wantCode, phrases, printed)
	}
	return printed
}

const check = "check aliyun_refresh "

func TestCheckExitsByItsVerdict(t *testing.T) {
	s := newShell(t)
	s.want(check+"--need url=10", 0, "Needed 10 Remaining 10")
	s.want(check+"--need url=11", 1, "short by 1", "Credentials: ALICLOUD_ACCESS_KEY")
	s.want(check+"--need url=6 --need URL=5", 1, "Needed 11")
	s.want(check+"--need url=6 --keep url=5 --keep url=1", 1, "To keep 5")
	s.want(check+"--need url=0", 0, "url 10 remaining")
	s.want(check+"--need url=0 --keep url=5000", 0, "The amount to keep for url has no effect")
	s.want(check+"--need url=1", 0, "Credentials: ALICLOUD_ACCESS_KEY")
	s.Inject(simulator.Fault{Kind: simulator.Denied, Times: 2})
	s.want(check+"--need url=0", 2, "Grant cdn:DescribeRefreshQuota")

	s.env["CDNQUOTA_ENFORCE"] = "false"
	s.want(check+"--need url=1", 0, "permission denied", "exit code is 0 because CDNQUOTA_ENFORCE is false")
	s.want(check+"--need url=11 --json", 0, `"sufficient": false`, "CDNQUOTA_ENFORCE")
	s.want(check+"--need urls=1", 2)
	s.env["CDNQUOTA_ENFORCE"] = "flase"
	s.want(check+"--need url=1", 2, "CDNQUOTA_ENFORCE must be")
}

func TestAUsageErrorExitsWith2AndCallsNobody(t *testing.T) {
	s := newShell(t)
	const bucket = "check oss_bucket --bucket site --region cn-hangzhou "
	for commandLine, want := range (m{
		"": "Usage", "chekc": "Did you mean", "check": "needs a product", "check aliyun --need url=1": `no product "aliyun"`,
		check: "nothing to check", check + "--keep url=1": "nothing to check", bucket: "--need METER=N or --source-dir or --source-file", "status --area mainland": "no product is named",
		check + "--need url": "METER=NUMBER", check + "--need url=": "plain number", check + "--need url=1,000": "plain number",
		check + "--need url=-1": "negative", check + "--need url=1 --keep ulr=1": "Its meters are", check + "--need url=1 5": "belongs to no flag",
		check + "--need url=@absent.txt": "absent.txt", check + "--need url=@- --need directory=@-": "a second time", check + "--need url=1 --profile=": "blank",
		"check tencent_purge --need url=1": "needs --area", "check tencent_purge --area mainland --area overseas --need url=1": "more than once",
		"check tencent_purge --area mainland --api-version 2 --need url=1": "needs --area overseas. Remove --api-version",
		"check esa_instance --quota-names a --need a=1":                    "exactly one of --instance-id and --site-id",
		"check esa_instance --site-id 1 --quota-names a --need b=1":        "meters are: a",
		"status edgeone_purge": "needs --zone-id", "check baidu_purge --profile a": "no flag --profile",
		bucket + "--prefix www --need storage=1": "without --source-dir", bucket + "--source-dir absent": "--source-dir cannot be counted",
		bucket + "--source-dir . --max-bytes 5G": "two sizes", bucket + "--source-dir . --skip-unchanged false": "no separate value",
		"status --set aliyun.acount_type=x": "no setting", "status --set aliyun.secret_key=x": "is a secret", "status --set timeout=5": "duration",
		"status --set timeout=5s --set timeout=6s": "twice", "status --set huawei.assume_role.1.agency_name=r": "count up from 0", "status --set aliyun.0.profile=a": "no setting",
	}) {
		s.want(commandLine, 2, want)
	}
	if len(s.Calls()) > 0 {
		t.Errorf("made the calls %v", s.Calls())
	}
}

func TestURLListsReadAlike(t *testing.T) {
	const list = "https://a/中文\n\n \t\nhttps://a/2\nhttps://a/2"
	s := newShell(t)
	for name, codec := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "BOM": unicode.UTF8BOM, "GBK": simplifiedchinese.GBK,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, text := range []string{list, "\r\n" + strings.ReplaceAll(list, "\n", "\r\n") + "\r\n", strings.ReplaceAll(list, "\n", "\r")} {
			folder := sandbox.Workspace{Dir: t.TempDir()}
			content, err := codec.NewEncoder().String(text)
			s.must(errors.Join(err, folder.Write(name, content)))
			s.stdin = content
			s.want(check+"--need url=@- --need directory=@"+filepath.Join(folder.Dir, name), 0, "url: Needed 3", "directory: Needed 3")
		}
	}
	s.stdin = "/\x00a\x00\n\x00/\x00b\x00\n\x00"
	s.want(check+"--need url=@-", 2, "Save it as UTF-8")
}

type report struct {
	Product, Area, Summary, Credentials, Error string
	AccountID                                  string `json:"account_id"`
	Sufficient, Skipped                        bool
	Meters                                     map[string]map[string]json.RawMessage
}

func TestEveryProductsJSONHasTheDataSourcesFigures(t *testing.T) {
	s := newShell(t)
	for _, c := range probe.All {
		s.must(s.Set(c.Counter, simulator.Count(2000, 500)))
		flags := strings.Join(c.Flags(), " ") + " --json"
		var checked report
		var shown []report
		_, checkOutput, _ := s.run("check " + flags + " --need " + c.Counter.Name + "=1501")
		code, statusOutput, _ := s.run("status " + flags)
		s.must(errors.Join(json.Unmarshal([]byte(checkOutput), &checked), json.Unmarshal([]byte(statusOutput), &shown)))
		for _, r := range append(shown, checked) {
			figures := r.Meters[c.Counter.Name]
			got := string(figures["limit"]) + " " + string(figures["used"]) + " " + string(figures["remaining"]) + " " + string(figures["per_call"])
			if got != c.Figures || r.Product != c.Counter.Product || r.Credentials == "" || !strings.Contains(r.Summary, c.Subject) {
				t.Errorf("%s: got %s in %+v", c.Name, got, r)
			}
		}
		if code != 0 || len(shown) != 1 || !shown[0].Sufficient || checked.Sufficient {
			t.Errorf("%s: got code %d, %+v and %+v", c.Name, code, shown, checked)
		}
	}
}

func TestStatusShowsTheRestBesideWhatIsMissing(t *testing.T) {
	s := newShell(t)
	maps.DeleteFunc(s.env, func(name, _ string) bool { return strings.HasPrefix(name, "BAIDU") })
	s.Inject(simulator.Fault{Kind: simulator.NotActivated, Action: "DescribeVodRefreshQuota"})
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "GetCallerIdentity", Times: 4})
	const row = "aliyun_refresh - url 10 2000 #########. 99%"
	s.want("status", 0, "Alibaba Cloud Credentials: ALICLOUD_ACCESS_KEY", row, "aliyun_vod_refresh: not activated.", "Baidu AI Cloud: no credentials.",
		"tencent_purge mainland url", "tencent_purge overseas url", "ufile - storage 1000 - -", "huawei_refresh -", "volcengine_refresh -")

	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "ShowQuota"})
	s.want("status", 2, "Alibaba Cloud, account "+simulator.AccountID, row, "Error in huawei_refresh: ShowQuota at")
	var reports []report
	_, stdout, _ := s.run("status --json")
	s.must(json.Unmarshal([]byte(stdout), &reports))
	var missing []string
	for _, r := range reports {
		if r.Error != "" && !r.Sufficient && r.Meters == nil {
			missing = append(missing, fmt.Sprint(r.Product, r.Area, " ", r.Skipped))
		}
	}
	if got := strings.Join(missing, ", "); len(reports) != 10 || got != "aliyun_vod_refresh true, huawei_refresh false, baidu_purgemainland true, baidu_purgeoverseas true" {
		t.Errorf("of %d reports, these are missing: %s", len(reports), got)
	}

	s.want("status aliyun_vod_refresh", 2, "Nothing was read", "Activate")
	s.env = m{"CDNQUOTA_ENDPOINT": s.URL()}
	s.want("status", 2, "Nothing was read", "UCloud: no credentials")
	s.env["HW_ACCESS_KEY"] = ""
	s.want("status", 2, "HW_ACCESS_KEY is set but empty")
}

func TestAdviceNamesFlagsAndVariables(t *testing.T) {
	for _, c := range probe.OnePerProduct() {
		s, commandLine := newShell(t), "status "+strings.Join(c.Flags(), " ")
		for _, kind := range slices.Concat(simulator.Refusals, []simulator.FaultKind{simulator.Gateway, simulator.Redirect}) {
			s.Inject(simulator.Fault{Kind: kind})
			s.want(commandLine, 2)
			s.ClearFaults()
		}
		s.env = m{"CDNQUOTA_ENDPOINT": s.URL()}
		s.want(commandLine, 2, "credentials were found. Set ")
		s.want("check "+c.Name+" --help", 0, "--need")
	}
	s := newShell(t)
	s.must(s.SetBucket(probe.Named("oss_bucket").Counter, simulator.BucketSettings{IsMissing: true}))
	s.want("status oss_bucket --bucket site --region cn-hangzhou", 2, "Check --bucket and --region", "set --allow-missing.")
	s.want("status oss_bucket --bucket site --region cn-hangzhou --allow-missing", 0, "storage - no limit 0 bytes")
	delete(s.env, "VOLCENGINE_ACCESS_KEY")
	delete(s.env, "VOLCENGINE_SECRET_KEY")
	s.want("status volcengine_refresh", 2, "only with CDNQUOTA_VOLCENGINE_ACCOUNT_TYPE=International")
	s.want("status volcengine_refresh --set volcengine.account_type=International", 0, "BytePlus, account")
}

func TestFlagsChooseTheCredentials(t *testing.T) {
	s := newShell(t)
	s.AddKey(simulator.Key{ID: "other-id", Secret: "other-secret", Owner: "other", Account: "22"})
	s.files = m{".aliyun/config.json": `{"profiles": [{"name": "p", "access_key_id": "other-id", "access_key_secret": "other-secret"}]}`}
	s.want("status aliyun_refresh --profile p", 0, "account 22", `profile "p"`, "Warning: The purge may use another")
	s.want(check+"--need url=1 --profile p --set aliyun.allowed_account_ids=1", 2, "account 22", "--set aliyun.allowed_account_ids allows only: 1")
	s.want("status huawei_refresh --set huawei.assume_role.agency_name=a --set huawei.assume_role.domain_id=1 "+
		"--set huawei.assume_role.1.agency_name=b --set huawei.assume_role.1.domain_id=2", 0, "account 2", `then role "1/a", then role "2/b"`)
}

func TestDebugShowsEachCallAndNoSecret(t *testing.T) {
	const roles = " --set aliyun.assume_role.role_arn=r --set tencent.assume_role.role_arn=r --set ucloud.assume_role.role_urn=r " +
		"--set huawei.assume_role.agency_name=r --set huawei.assume_role.domain_id=9 --set baidu.assume_role.role_name=r " +
		"--set baidu.assume_role.account_id=9 --set volcengine.assume_role.assume_role_trn=r"
	s := newShell(t)
	printed := s.want("status --debug"+roles, 0, "debug: > AssumeRole", "debug: > DescribeRefreshQuota: GET", `"UrlRemain":"10"`)
	if got := strings.Count(printed, ", attempt 1"); got != len(s.Calls()) {
		t.Errorf("showed %d of %d calls", got, len(s.Calls()))
	}
	for _, kind := range []simulator.FaultKind{simulator.Denied, simulator.Gateway} {
		for _, call := range s.Calls() {
			if !call.ForKeys {
				s.Inject(simulator.Fault{Kind: kind, Action: call.Action, Echo: true})
			}
		}
		printed += s.want("status --debug"+roles, 2, "[redacted]")
		s.ClearFaults()
	}
	var secrets []string
	for _, key := range s.Keys() {
		secrets = append(secrets, key.ID, key.Secret, key.Token)
	}
	for _, call := range s.Calls() {
		secrets = append(secrets, call.Signature)
	}
	for _, secret := range secrets {
		if secret != "" && strings.Contains(printed, secret[:12]) {
			t.Errorf("%s shows", secret)
		}
	}
}

func TestACallThatIsLeftBehindPrintsNothingAfterTheEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		code := Run(t.Context(), Process{
			Args: strings.Fields("check tencent_purge --area mainland --need url=1 --debug"), LookupEnv: clienttest.WithKeys(nil).LookupEnv,
			Stdout: output.Stream{Writer: io.Discard}, Stderr: output.Stream{Writer: &screen},
			WrapNetwork: clienttest.InMemory(func(w http.ResponseWriter, r *http.Request) {
				time.Sleep(time.Second)
				if r.Header.Get("X-TC-Action") == "DescribePushQuota" {
					time.Sleep(time.Second)
				}
				w.WriteHeader(http.StatusForbidden)
			}),
		})
		atEnd := screen.String()
		time.Sleep(time.Minute)
		if code != exitFailed || !strings.Contains(atEnd, "debug: > DescribePurgeQuota") || screen.String() != atEnd {
			t.Errorf("got code %d after:\n%s\nand then:\n%s", code, atEnd, strings.TrimPrefix(screen.String(), atEnd))
		}
	})
}

func TestOnlyATerminalGetsColourAndNothingElseDrivesIt(t *testing.T) {
	s := newShell(t)
	s.env["WT_SESSION"] = "1"
	if printed := s.want("status", 0); strings.Contains(printed, "\x1b") {
		t.Error("a pipe got colour")
	}
	s.width = 80
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "ShowQuota"})
	printed := s.want("status", 2, "\x1b[33m#########. 99%")
	for line := range strings.Lines(regexp.MustCompile("\x1b\\[\\d+m").ReplaceAllString(printed, "")) {
		if len(line) > 81 {
			t.Errorf("too wide: %s", line)
		}
	}

	s.env["NO_COLOR"] = "1"
	s.network = clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"InstanceId":"\u001b]0;x\u0007\u009b\u202e\r","Status":"\u001b[2J","Quotas":[{"QuotaName":"a","QuotaValue":"\u007f"}]}`)
	})
	for _, flags := range []string{"", " --json", " --debug"} {
		_, stdout, stderr := s.run("status esa_instance --site-id 1 --quota-names a" + flags)
		if strings.ContainsAny(stdout+stderr, "\x1b\x07\x7f\r\u009b\u202e") || !strings.Contains(stdout, `\u001b]0;x`) || flags == " --json" && !json.Valid([]byte(stdout)) {
			t.Errorf("got %q and %q", stdout, stderr)
		}
	}
}

func TestHelpAndCompletionComeFromTheCatalog(t *testing.T) {
	s := newShell(t)
	s.want("--version", 0, "cdnquota version 1.2.3")
	s.want("completion bash", 0, "__start_cdnquota")
	s.want("__complete check aliyun_refresh --need u", 0, "url= Purges by URL")
	s.want("__complete status baidu_purge --area m", 0, "mainland")
	for _, p := range catalog.Products {
		s.want("__complete check "+p.Name[:3], 0, p.Name)
	}
}

type brokenPipe struct{}

func (brokenPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestOutputThatIsLostIsAFailure(t *testing.T) {
	s := newShell(t)
	if code := Run(t.Context(), Process{
		Args: strings.Fields(check + "--need url=1"), LookupEnv: clienttest.Lookup(s.env), Stdout: output.Stream{Writer: brokenPipe{}}, Stderr: output.Stream{Writer: io.Discard},
	}); code != exitFailed {
		t.Errorf("got code %d", code)
	}
}

func TestATimeLimitDuringRetriesNamesTheLastError(t *testing.T) {
	s := newShell(t)
	s.env["CDNQUOTA_MAX_RETRIES"] = "10"
	s.Inject(simulator.Fault{Kind: simulator.Throttle})
	s.want(check+"--need url=1 --timeout 1s", 2, "did not finish within 1s", "Code: Throttling")
}
