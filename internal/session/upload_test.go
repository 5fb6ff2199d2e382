package session_test

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

type m = clienttest.Map

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatal(...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// sharedNetwork serves every session. A property test starts thousands, and their own idle
// connections would use up the machine's files and ports.
var sharedNetwork = clienttest.LoopbackOnly(&http.Transport{MaxIdleConnsPerHost: 16})

func start(t failer, clouds *simulator.Simulator, written, env m) *session.Session {
	t.Helper()
	return startOn(t, sharedNetwork, clouds, written, env)
}

// tampering is a network that shows each request to the function before it sends it.
func tampering(tamper func(*http.Request)) http.RoundTripper {
	return clienttest.RoundTripFunc(func(r *http.Request) (*http.Response, error) {
		tamper(r)
		return sharedNetwork.RoundTrip(r)
	})
}

func startOn(t failer, network http.RoundTripper, clouds *simulator.Simulator, written, env m) *session.Session {
	t.Helper()
	run, err := session.New(settings.Values{Written: written, LookupEnv: clienttest.Lookup(clienttest.Merged(clouds.Environment(), env))},
		session.Options{Backoff: 1, WrapNetwork: func(http.RoundTripper) http.RoundTripper { return network }})
	must(t, err)
	return run
}

func simulated(t *testing.T) *simulator.Simulator {
	t.Helper()
	clouds, _ := clienttest.Simulated(t)
	clouds.LiftRateLimit()
	return clouds
}

var stores = []string{"oss_bucket", "obs_bucket"}

func uploadOf(storage simulator.Meter, folder, prefix string) session.Request {
	args := catalog.NewArguments()
	args.Text = m{"bucket": storage.Scope, "region": "cn-north-4", "source_dir": folder, "prefix": prefix}
	return session.Request{Product: probe.Named(storage.Product).Product(), Arguments: args}
}

func folderOf(t failer, parent string, files m) string {
	t.Helper()
	folder, err := os.MkdirTemp(parent, "")
	must(t, err)
	for name, content := range files {
		must(t, (&sandbox.Workspace{Dir: folder}).Write(name, content))
	}
	return folder
}

func TestGrowthCoversWhatTheUploadThenAdds(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs a file system that takes any name (run it on Linux)")
	}
	clouds, parent := simulated(t), t.TempDir()
	name := rapid.StringMatching(`([ab中 +%]{1,2}_/){0,2}[abA中é +%&<=?#\t\n~-]{1,2}(%20|\.js)?`)
	content := rapid.StringMatching(`[xy]{0,4}`)
	var buckets int
	testkit.Check(t, func(t *rapid.T) {
		buckets++
		storage := simulator.Meter{Product: rapid.SampledFrom(stores).Draw(t, "store"), Scope: fmt.Sprint("site-", buckets), Name: "storage"}
		files, written := rapid.MapOfN(name, content, 1, 8).Draw(t, "files"), rapid.SampledFrom([]string{"", "/", "www", "/w w+/中/"}).Draw(t, "prefix")
		earlier := rapid.MapOfN(name, content, 0, 12).Draw(t, "others")
		for _, file := range slices.Sorted(maps.Keys(files)) {
			switch rapid.IntRange(0, 2).Draw(t, "stored as") {
			case 0:
				earlier[file] = files[file]
			case 1:
				earlier[file] = content.Draw(t, "earlier content")
			}
		}
		store := func(files m, prefix string, skipUnchanged bool) {
			objects, err := simulator.ObjectsOf(folderOf(t, parent, files), prefix)
			must(t, errors.Join(err, clouds.Store(storage, objects, skipUnchanged)))
		}
		history := rapid.SampledFrom([][2]string{{"", ""}, {"", ""}, {"", "Enabled"}, {"Enabled", "Enabled"}, {"Enabled", "Suspended"}, {"", "Suspended"}}).Draw(t, "versioning")
		must(t, clouds.SetBucket(storage, simulator.BucketSettings{Versioning: history[0]}))
		store(earlier, written, false)
		store(rapid.MapOfN(name, content, 0, 3).Draw(t, "beside the prefix"), strings.Trim(written, "/")+"2", false)
		must(t, clouds.SetBucket(storage, simulator.BucketSettings{Versioning: history[1], PageSize: rapid.IntRange(0, 3).Draw(t, "page size")}))

		prefix, err := upload.ParsePrefix(written)
		must(t, err)
		request, skipUnchanged := uploadOf(storage, folderOf(t, parent, files), prefix), rapid.Bool().Draw(t, "skips")
		request.Arguments.Flags["skip_unchanged"] = skipUnchanged
		outcome := start(t, clouds, nil, nil).Judge(t.Context(), request)
		if outcome.Failure != nil {
			t.Fatal(outcome.Failure.Detail)
		}

		before := clouds.Quota(storage).Used
		store(files, written, skipUnchanged)
		added, growth := clouds.Quota(storage).Used.Sub(before), outcome.Exports["growth"].Amount
		isExact := history[1] == "" && !slices.ContainsFunc(slices.Collect(maps.Keys(files)), func(file string) bool { return len(files[file]) < len(earlier[file]) })
		if !growth.Covers(added) || isExact && growth.String() != added.String() {
			t.Fatalf("growth is %s, and the upload added %s: %s", growth, added, outcome.Verdict.Summary)
		}
	})
}

func TestTheCallsGrowWithTheFolderAndNotTheBucket(t *testing.T) {
	var objects []simulator.Object
	for i := range 40_000 {
		objects = append(objects, simulator.Object{Key: fmt.Sprintf("%c/%d", 'a'+i%25, i), Size: 1})
	}
	objects = append(objects, simulator.Object{Key: "m/index.html", Size: 2}, simulator.Object{Key: "z", Size: 1})
	for _, product := range stores {
		clouds, storage := simulated(t), simulator.Meter{Product: product, Scope: "site", Name: "storage"}
		must(t, clouds.Store(storage, objects, false))
		outcome := start(t, clouds, nil, nil).Judge(t.Context(), uploadOf(storage, folderOf(t, t.TempDir(), m{"m/index.html": "123", "z": "123"}), ""))
		if growth := outcome.Exports["growth"].Amount; growth.String() != "3" || listings(clouds) > 15 {
			t.Errorf("%s: got a growth of %s in %d calls", product, growth, listings(clouds))
		}
	}
}

func TestUploadVerdicts(t *testing.T) {
	// The bucket holds www/a as "abc", whose MD5 is a test vector of RFC 1321.
	stored := []simulator.Object{{Key: "www/a", Size: 3, MD5: "900150983cd24fb0d6963f7d28e17f72"}}
	for name, c := range map[string]struct {
		content, flag string
		limit, need   int64
		bucket        simulator.BucketSettings
		fault         simulator.Fault
		fits          bool
		says          string
	}{
		"a need on top":            {content: "abcd", limit: 10, need: 6, fits: true, says: "Upload adds 1 byte (1 overwritten file) Also needed 6 bytes Remaining 7 bytes"},
		"and one more":             {content: "abcd", limit: 10, need: 7, says: "short by 1"},
		"full":                     {content: "abc", limit: 3, says: "The bucket is full, and a full bucket refuses every write"},
		"full, and it shrinks":     {content: "a", limit: 3, flag: "skip_unchanged", says: "a full bucket refuses every write"},
		"full, and it differs":     {content: "abd", limit: 3, flag: "skip_unchanged", says: "a full bucket refuses every write"},
		"full, with none to send":  {content: "abc", limit: 3, flag: "skip_unchanged", fits: true, says: "1 unchanged"},
		"no cap":                   {content: "abc", fits: true, says: "Any need fits"},
		"a cap that is not clear":  {content: "abc", limit: -1, says: "does not say how much space remains"},
		"usage lags":               {content: "abcde", limit: 4, bucket: simulator.BucketSettings{Lags: true}, says: "Upload adds 2 bytes (1 overwritten file) Remaining 1 byte"},
		"missing":                  {content: "abc", bucket: simulator.BucketSettings{IsMissing: true}, says: "set `allow_missing = true`"},
		"missing, and allowed":     {content: "abc", bucket: simulator.BucketSettings{IsMissing: true}, flag: "allow_missing", fits: true, says: "1 new"},
		"denied is not missing":    {content: "abc", fault: simulator.Fault{Kind: simulator.Denied}, flag: "allow_missing", says: "Grant"},
		"only the listing is gone": {content: "abc", fault: simulator.Fault{Kind: simulator.NotFound, Action: "List"}, flag: "allow_missing", says: "NoSuchBucket"},
		"listing denied":           {content: "abc", fault: simulator.Fault{Kind: simulator.Denied, Action: "List"}, says: "Grant LIST on the bucket"},
		"versioning denied":        {content: "abc", limit: 5, fault: simulator.Fault{Kind: simulator.Denied, Action: "GetBucketVersioning"}, says: "Upload adds 3 bytes (1 overwritten file) Remaining 2 bytes"},
		"versioning is down":       {content: "abc", fault: simulator.Fault{Kind: simulator.ServerError, Action: "GetBucketVersioning"}, says: "service unavailable"},
	} {
		for product, list := range map[string][2]string{"oss_bucket": {"ListObjectsV2", "oss:ListObjects"}, "obs_bucket": {"ListObjects", "obs:bucket:ListBucket"}} {
			clouds, storage := simulated(t), simulator.Meter{Product: product, Scope: "site", Name: "storage"}
			must(t, errors.Join(clouds.Set(storage, simulator.Count(c.limit, 0)), clouds.SetBucket(storage, simulator.BucketSettings{Lags: c.bucket.Lags})))
			must(t, errors.Join(clouds.Store(storage, stored, false), clouds.SetBucket(storage, c.bucket)))
			clouds.Inject(simulator.Fault{Kind: c.fault.Kind, Action: strings.Replace(c.fault.Action, "List", list[0], 1)})

			request := uploadOf(storage, folderOf(t, t.TempDir(), m{"a": c.content}), "www/")
			request.Arguments.Flags[c.flag], request.Arguments.Need = true, quota.ByMeter{"storage": decimal.NewFromInt(c.need)}
			outcome := start(t, clouds, nil, nil).Judge(t.Context(), request)
			if got := said(outcome); outcome.Verdict.Sufficient != c.fits || !strings.Contains(got, strings.Replace(c.says, "LIST", list[1], 1)) {
				t.Errorf("%s at %s: got %t, %s", name, product, outcome.Verdict.Sufficient, got)
			}
			if used := outcome.Reading.Meters["storage"].Used; c.bucket.Lags && used.String() != "3" {
				t.Errorf("%s: used is %s, which is less than was listed", product, used)
			}
		}
	}
}

func said(outcome session.Outcome) string {
	if outcome.Failure != nil {
		return outcome.Failure.Title + "\n" + outcome.Failure.Detail
	}
	return strings.Join(strings.Fields(outcome.Verdict.Summary), " ")
}

func TestOneGuardsListingBindsAnothersNeed(t *testing.T) {
	clouds, storage := simulated(t), probe.Named("oss_bucket").Counter
	must(t, errors.Join(clouds.Set(storage, simulator.Count(10, 0)), clouds.SetBucket(storage, simulator.BucketSettings{Lags: true})))
	must(t, clouds.Store(storage, []simulator.Object{{Key: "www/old", Size: 6}}, false))
	run, folder := start(t, clouds, nil, nil), folderOf(t, t.TempDir(), m{"a": "123"})
	first := run.JudgeGuard(t.Context(), "a", []session.Request{uploadOf(storage, folder, "www/")})[0]
	second := run.JudgeGuard(t.Context(), "b", []session.Request{uploadOf(storage, folder, "docs/")})[0]
	if !first.Verdict.Sufficient || !strings.Contains(said(second), "Total 6 bytes Remaining 4 bytes") {
		t.Errorf("got %s\n%s", said(first), said(second))
	}
}

func TestAListingsAdviceOnAWrongRegionHasTheRightHost(t *testing.T) {
	clouds, storage := simulated(t), probe.Named("oss_bucket").Counter
	must(t, clouds.SetBucket(storage, simulator.BucketSettings{Region: "cn-shanghai"}))
	request := uploadOf(storage, filepath.Join("..", "upload"), "")
	request.Arguments.Flags["allow_missing"] = true
	got := said(start(t, clouds, nil, nil).Judge(t.Context(), request))
	if !strings.Contains(got, "at oss-cn-shanghai.aliyuncs.com. Set `region = \"cn-shanghai\"`") || strings.Contains(got, "Grant") {
		t.Error(got)
	}
}

// listings counts the calls for a page.
func listings(clouds *simulator.Simulator) (count int) {
	for _, call := range clouds.Calls() {
		if strings.HasPrefix(call.Action, "ListObjects") {
			count++
		}
	}
	return count
}

func TestOBSAdviceNamesThePermissionForVersionedBuckets(t *testing.T) {
	clouds := simulated(t)
	clouds.Inject(simulator.Fault{Kind: simulator.Denied, Action: "ListObjects"})
	got := said(start(t, clouds, nil, nil).Judge(t.Context(), uploadOf(probe.Named("obs_bucket").Counter, folderOf(t, t.TempDir(), m{"a": ""}), "www/")))
	if !strings.Contains(got, "grant obs:bucket:ListBucketVersions too") {
		t.Error(got)
	}
}

// withOneFile is a bucket of 10 bytes that holds "abc" as www/a, and a check of a file with the same content.
func withOneFile(t *testing.T, settings simulator.BucketSettings) (*simulator.Simulator, simulator.Meter, session.Request) {
	t.Helper()
	clouds, storage := simulated(t), probe.Named("oss_bucket").Counter
	folder := folderOf(t, t.TempDir(), m{"a": "abc"})
	objects, err := simulator.ObjectsOf(folder, "www")
	must(t, errors.Join(err, clouds.Set(storage, simulator.Count(10, 0)), clouds.SetBucket(storage, settings), clouds.Store(storage, objects, false)))
	request := uploadOf(storage, "", "www/")
	request.Arguments.Text["source_file"] = filepath.Join(folder, "a")
	return clouds, storage, request
}

func TestAnOverwriteIsRefusedIfTheRestOfTheRunFillsTheBucket(t *testing.T) {
	for _, skipUnchanged := range []bool{false, true} {
		clouds, storage, overwrite := withOneFile(t, simulator.BucketSettings{})
		overwrite.Arguments.Flags["skip_unchanged"] = skipUnchanged
		run := start(t, clouds, nil, nil)
		first, second := run.JudgeGuard(t.Context(), "a", []session.Request{needOf(storage, 7)})[0], run.JudgeGuard(t.Context(), "b", []session.Request{overwrite})[0]
		if !first.Verdict.Sufficient || second.Verdict.Sufficient || !strings.Contains(said(second), "Upload adds 0 bytes (1 ") {
			t.Errorf("got %s\n%s", said(first), said(second))
		}
	}
}

func TestAFileThatVanishesBeforeItIsComparedFailsTheRead(t *testing.T) {
	clouds, _, request := withOneFile(t, simulator.BucketSettings{Versioning: "Enabled"})
	request.Arguments.Flags["skip_unchanged"] = true
	network := tampering(func(*http.Request) { _ = os.Remove(request.Arguments.Text["source_file"]) })
	if got := said(startOn(t, network, clouds, nil, nil).Judge(t.Context(), request)); !strings.Contains(got, "cannot be counted") {
		t.Error(got)
	}
}
