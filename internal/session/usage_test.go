package session_test

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

var listActions = m{"oss_bucket": "ListObjectsV2", "obs_bucket": "ListObjects"}

func needOf(storage simulator.Meter, bytes int64) session.Request {
	request := uploadOf(storage, "", "")
	request.Arguments.Need["storage"] = decimal.NewFromInt(bytes)
	return request
}

// laggingBucket holds 301 bytes in four objects, none of which the vendor has counted.
func laggingBucket(t *testing.T, product string, limit int64, settings simulator.BucketSettings) (*simulator.Simulator, simulator.Meter) {
	t.Helper()
	clouds, storage := simulated(t), simulator.Meter{Product: product, Scope: "site", Name: "storage"}
	stored := []simulator.Object{{Key: "logs/1", Size: 100}, {Key: "logs/2", Size: 100}, {Key: "www/a", Size: 1}, {Key: "zip", Size: 100}}
	settings.Lags = true
	must(t, errors.Join(clouds.Set(storage, simulator.Count(limit, 0)), clouds.SetBucket(storage, settings), clouds.Store(storage, stored, false)))
	return clouds, storage
}

// bothChecks are an upload and a need, each of which adds bytes.
func bothChecks(t *testing.T, storage simulator.Meter) []session.Request {
	t.Helper()
	return []session.Request{uploadOf(storage, folderOf(t, t.TempDir(), m{"a": "123"}), "www/"), needOf(storage, 2)}
}

func TestOnlyACheckThatAddsBytesUnderALimitLists(t *testing.T) {
	for product, calls := range map[string][2]string{
		"oss_bucket": {"[GetBucketStorageQuota]", "[GetBucketStat GetBucketStorageQuota]"},
		"obs_bucket": {"[GetBucketQuota GetBucketStorageInfo]", "[GetBucketQuota GetBucketStorageInfo]"},
	} {
		for i, c := range []struct{ limit, need int64 }{{1000, 0}, {0, 5}} {
			clouds, storage := laggingBucket(t, product, c.limit, simulator.BucketSettings{})
			outcome := start(t, clouds, nil, nil).Judge(t.Context(), needOf(storage, c.need))
			var actions []string
			for _, call := range clouds.Calls() {
				actions = append(actions, call.Action)
			}
			slices.Sort(actions)
			if fmt.Sprint(actions) != calls[i] || !outcome.Verdict.Sufficient || len(outcome.Warnings) > 0 || !outcome.Exports["growth"].Amount.IsNull() {
				t.Errorf("%s with %+v: called %s, and got %s %v", product, c, actions, said(outcome), outcome.Warnings)
			}
		}
	}
}

func TestHowGoodTheUsageIs(t *testing.T) {
	const denied, versioned, unread = "are not allowed to list the whole bucket", "is versioned", "versioning setting could not be read"
	for name, c := range map[string]struct {
		limit    int64
		maxBytes quota.Figure
		bucket   simulator.BucketSettings
		fault    simulator.Fault
		// want has the usage and the calls for a page, for the upload and then for the need.
		want [2]string
		gap  string
	}{
		"a quota":                 {limit: 1000, want: [2]string{"301 in 1", "301 in 1"}},
		"only max_bytes":          {maxBytes: quota.Whole(1000), want: [2]string{"301 in 1", "301 in 1"}},
		"no limit":                {want: [2]string{"1 in 1", "0 in 0"}},
		"no limit, and versioned": {bucket: simulator.BucketSettings{Versioning: "Enabled"}, want: [2]string{"1 in 1", "0 in 0"}},
		"a file system":           {limit: 1000, bucket: simulator.BucketSettings{IsFileSystem: true, PageSize: 2}, want: [2]string{"301 in 3", "301 in 3"}},
		"only the prefix allowed": {limit: 1000, bucket: simulator.BucketSettings{ListablePrefix: "www/"}, want: [2]string{"1 in 2", "0 in 1"}, gap: denied},
		"a later page is denied": {
			limit: 1000, bucket: simulator.BucketSettings{PageSize: 3}, fault: simulator.Fault{Kind: simulator.Denied, After: 1}, want: [2]string{"201 in 2", "201 in 2"}, gap: denied,
		},
		"versioned":            {limit: 1000, bucket: simulator.BucketSettings{Versioning: "Enabled"}, want: [2]string{"301 in 1", "301 in 1"}, gap: versioned},
		"suspended":            {limit: 1000, bucket: simulator.BucketSettings{Versioning: "Suspended"}, want: [2]string{"301 in 1", "301 in 1"}, gap: versioned},
		"an unfinished upload": {limit: 1000, bucket: simulator.BucketSettings{HasUploads: true}, want: [2]string{"301 in 1", "301 in 1"}, gap: "has unfinished multipart"},
		"uploads are denied": {
			limit: 1000, fault: simulator.Fault{Kind: simulator.Denied, Action: "ListMultipartUploads"}, want: [2]string{"301 in 1", "301 in 1"}, gap: "MultipartUploads to look",
		},
		"uploads are not supported": {
			limit: 1000, fault: simulator.Fault{Kind: simulator.BadParameter, Action: "ListMultipartUploads"}, want: [2]string{"301 in 1", "301 in 1"}, gap: "did not say whether",
		},
		"versioning is denied": {
			limit: 1000, fault: simulator.Fault{Kind: simulator.Denied, Action: "GetBucketVersioning"}, want: [2]string{"301 in 1", "301 in 1"}, gap: unread,
		},
		"versioning is not supported": {
			limit: 1000, fault: simulator.Fault{Kind: simulator.BadParameter, Action: "GetBucketVersioning"}, want: [2]string{"301 in 1", "301 in 1"}, gap: unread,
		},
	} {
		for _, product := range stores {
			for i, want := range c.want {
				clouds, storage := laggingBucket(t, product, c.limit, c.bucket)
				fault := c.fault
				fault.Action = cmp.Or(fault.Action, listActions[product])
				clouds.Inject(fault)
				request := bothChecks(t, storage)[i]
				request.Arguments.Amounts["max_bytes"] = c.maxBytes
				outcome := start(t, clouds, nil, nil).Judge(t.Context(), request)

				got, warnings := fmt.Sprint(outcome.Reading.Meters["storage"].Used, " in ", listings(clouds)), fmt.Sprint(outcome.Warnings)
				isTold := strings.Contains(said(outcome), "may be incomplete")
				if got != want || !outcome.Verdict.Sufficient || isTold != (c.gap != "") || (len(outcome.Warnings) == 1) != isTold ||
					!strings.Contains(said(outcome), c.gap) || !strings.Contains(warnings, c.gap) || outcome.Exports["growth"].Amount.IsNull() != (i == 1) {
					t.Errorf("%s at %s, check %d: got %s, %s %s", name, product, i, got, said(outcome), warnings)
				}
			}
		}
	}
}

func TestEveryOtherFailureOfAListingFailsTheRead(t *testing.T) {
	kinds := slices.DeleteFunc(slices.Concat(simulator.Refusals, simulator.WireFaults), func(kind simulator.FaultKind) bool {
		// A hang would take a whole timeout, and Go itself sends a call again after a reset.
		return kind == simulator.Denied || kind == simulator.Hang || kind == simulator.Reset
	})
	for _, product := range stores {
		clouds, storage := laggingBucket(t, product, 1000, simulator.BucketSettings{PageSize: 3})
		for _, kind := range kinds {
			for i, request := range bothChecks(t, storage) {
				// The second page has none of the upload's files.
				for pagesBefore := range 2 {
					clouds.ClearFaults()
					clouds.Inject(simulator.Fault{Kind: kind, Action: listActions[product], After: pagesBefore, Times: 1})
					if outcome := start(t, clouds, nil, m{"CDNQUOTA_MAX_RETRIES": "0"}).Judge(t.Context(), request); outcome.Failure == nil {
						t.Errorf("%s at %s, check %d, page %d: got %s", kind, product, i, pagesBefore+1, said(outcome))
					}
				}
			}
		}
	}
}

func TestABucketThatIsTooLargeIsIncomplete(t *testing.T) {
	clouds, storage := laggingBucket(t, "oss_bucket", 1000, simulator.BucketSettings{PageSize: 1})
	for i := range 20 {
		must(t, clouds.Store(storage, []simulator.Object{{Key: fmt.Sprint("old/", i)}}, false))
	}
	for _, request := range bothChecks(t, storage) {
		outcome := start(t, clouds, nil, nil).Judge(t.Context(), request)
		if !outcome.Verdict.Sufficient || !strings.Contains(fmt.Sprint(outcome.Warnings), "too many objects") {
			t.Errorf("got %s %v", said(outcome), outcome.Warnings)
		}
	}
}

func TestIncompleteUsageWarnsOnceForEachBucketUnlessKeepNamesStorage(t *testing.T) {
	clouds, site := laggingBucket(t, "oss_bucket", 1000, simulator.BucketSettings{Versioning: "Enabled"})
	other := simulator.Meter{Product: site.Product, Scope: "other", Name: site.Name}
	must(t, clouds.SetBucket(other, simulator.BucketSettings{Versioning: "Enabled"}))
	kept := needOf(site, 1)
	kept.Arguments.Keep["storage"] = decimal.Zero

	run := start(t, clouds, nil, nil)
	for i, c := range []struct {
		request session.Request
		want    string
	}{{needOf(site, 700), ""}, {kept, ""}, {needOf(site, 1), "site"}, {needOf(site, 1), ""}, {needOf(other, 1), "other"}} {
		outcome := run.Judge(t.Context(), c.request)
		isTitled := func(n catalog.Notice) bool { return n.Title == "Incomplete usage for Alibaba Cloud OSS bucket "+c.want }
		if (len(outcome.Warnings) > 0) != (c.want != "") || slices.ContainsFunc(outcome.Warnings, isTitled) != (c.want != "") || !strings.Contains(said(outcome), "may be incomplete") {
			t.Errorf("check %d: got %s %v", i, said(outcome), outcome.Warnings)
		}
	}
	if outcome := run.JudgeGuard(t.Context(), "guard", []session.Request{needOf(site, 1)})[0]; len(outcome.Warnings) > 0 {
		t.Errorf("a guard repeated the warning of a data source: %v", outcome.Warnings)
	}
}

func TestANeedInABucketThatIsMissingHasCompleteUsage(t *testing.T) {
	clouds, storage := simulated(t), simulator.Meter{Product: "obs_bucket", Scope: "site", Name: "storage"}
	must(t, clouds.SetBucket(storage, simulator.BucketSettings{IsMissing: true}))
	for need, fits := range map[int64]bool{10: true, 11: false} {
		request := needOf(storage, need)
		request.Arguments.Flags["allow_missing"], request.Arguments.Amounts["max_bytes"] = true, quota.Whole(10)
		if outcome := start(t, clouds, nil, nil).Judge(t.Context(), request); outcome.Verdict.Sufficient != fits || outcome.Failure != nil || len(outcome.Warnings) > 0 {
			t.Errorf("%d: got %s %v", need, said(outcome), outcome.Warnings)
		}
	}
}

func TestABucketCheckFailsOnAFolderOrAHostThatCannotBeUsed(t *testing.T) {
	clouds, storage := laggingBucket(t, "obs_bucket", 1000, simulator.BucketSettings{})
	if got := said(start(t, clouds, nil, nil).Judge(t.Context(), uploadOf(storage, filepath.Join(t.TempDir(), "dist"), ""))); !strings.Contains(got, "does not exist") {
		t.Error(got)
	}
	for _, request := range bothChecks(t, storage) {
		if got := said(start(t, clouds, m{"huawei.cloud": "not a domain"}, nil).Judge(t.Context(), request)); !strings.Contains(got, "must be a domain name") {
			t.Error(got)
		}
	}
}

func TestAServerThatIgnoresTheMarkerLeavesTheUsageIncomplete(t *testing.T) {
	clouds, storage := laggingBucket(t, "obs_bucket", 1000, simulator.BucketSettings{PageSize: 3})
	// OBS does not sign the marker.
	network := tampering(func(r *http.Request) { r.URL.RawQuery = strings.ReplaceAll(r.URL.RawQuery, "marker=", "ignored=") })
	for _, request := range bothChecks(t, storage) {
		outcome := startOn(t, network, clouds, nil, nil).Judge(t.Context(), request)
		if !outcome.Verdict.Sufficient || !strings.Contains(fmt.Sprint(outcome.Warnings), "did not send the next page") {
			t.Errorf("got %s %v", said(outcome), outcome.Warnings)
		}
	}
}

func TestAQuotaThatCannotBeReadEndsTheListing(t *testing.T) {
	clouds, storage := laggingBucket(t, "oss_bucket", 1000, simulator.BucketSettings{})
	clouds.Inject(simulator.Fault{Kind: simulator.Denied, Action: "GetBucketStorageQuota"})
	clouds.Inject(simulator.Fault{Kind: simulator.Hang, Action: listActions[storage.Product]})
	request := needOf(storage, 1)
	request.Arguments.Amounts["max_bytes"] = quota.Whole(1000)
	if got := said(start(t, clouds, nil, nil).Judge(t.Context(), request)); !strings.Contains(got, "permission denied") || listings(clouds) > 1 {
		t.Errorf("got %s after %d calls for a page", got, listings(clouds))
	}
}

func TestAnyOtherFailureToLookForUploadsFailsTheRead(t *testing.T) {
	for _, product := range stores {
		for _, kind := range []simulator.FaultKind{simulator.ServerError, simulator.Throttle, simulator.WrongShape, simulator.Truncate} {
			clouds, storage := laggingBucket(t, product, 1000, simulator.BucketSettings{})
			clouds.Inject(simulator.Fault{Kind: kind, Action: "ListMultipartUploads"})
			if outcome := start(t, clouds, nil, m{"CDNQUOTA_MAX_RETRIES": "0"}).Judge(t.Context(), needOf(storage, 1)); outcome.Failure == nil {
				t.Errorf("%s at %s: got %s", kind, product, said(outcome))
			}
		}
	}
}
