package purgeresource

import (
	"cmp"
	"fmt"
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
)

type m = map[string]string

// valueOf takes each attribute as JSON, or "?" if it is unknown. The CDN is Alibaba Cloud's unless "aliyun_refresh" is given.
func valueOf(t *testing.T, layers ...m) tftypes.Value {
	t.Helper()
	written, fields := m{"aliyun_refresh": "[{}]"}, map[string]tftypes.Value{}
	for _, layer := range layers {
		maps.Copy(written, layer)
	}
	for name, as := range Type.AttributeTypes {
		var err error
		fields[name] = tftypes.NewValue(as, tftypes.UnknownValue)
		if written[name] != "?" {
			fields[name], err = tftypes.ValueFromJSONWithOpts([]byte(cmp.Or(written[name], "null")), as, tftypes.ValueFromJSONOpts{})
		}
		if err != nil {
			t.Fatal(name, err)
		}
	}
	value, err := tftypes.Transform(tftypes.NewValue(Type, fields), func(_ *tftypes.AttributePath, v tftypes.Value) (tftypes.Value, error) {
		if v.Equal(tftypes.NewValue(tftypes.String, "?")) {
			return tftypes.NewValue(tftypes.String, tftypes.UnknownValue), nil
		}
		return v, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// history returns records of one site. Each release after the first adds one file.
func history(count int) (texts, ids []string) {
	var entries []checksum.Entry
	var r record.Record
	for i := range count {
		entries = append(entries, checksum.Entry{Name: fmt.Sprintf("%03d.js", i), Sum: "0123456789abcdef"})
		if i == 0 {
			r = record.First(record.Source{Folder: "dist"}, entries)
		}
		r = r.Next(record.Source{Folder: "dist"}, entries)
		text, _ := r.Text()
		texts, ids = append(texts, strconv.Quote(text)), append(ids, r.ID())
	}
	return texts, ids
}

func TestWhatEachChangeMustPurge(t *testing.T) {
	records, ids := history(record.MaxBehind + 2)
	stranger, _ := history(1)
	site := m{Release: records[0], Triggers: `{"upload":"1"}`, "base_urls": `["https://h/"]`}
	lists := m{"urls": `["https://h/a","https://h/b"]`, Triggers: `{"upload":"1"}`}
	everything := m{"whole_site": "true", Triggers: `{"upload":"1"}`, "base_urls": `["https://h/"]`}
	owing := func(fields string) m {
		return m{Release: records[1], Pending: `{"since_release":"` + ids[0] + `"` + fields + `}`}
	}
	const nothing, whole = "nothing", "the whole site"

	for name, c := range map[string]struct {
		base, before, after m
		want                string
	}{
		"limits":                      {site, nil, m{"max": `{"url":5}`, "per_call": `{"url":5}`, "wait": `"1m"`, "aliyun_refresh": `[{"keep":{"url":1}}]`}, nothing},
		"the order of a list":         {lists, nil, m{"urls": `["https://H/b","https://h/a"]`}, nothing},
		"a release":                   {site, nil, m{Release: records[2], Triggers: `{"upload":"?"}`}, "2 new or changed files."},
		"the names of the files":      {site, nil, m{Release: records[12]}, "release " + ids[12][:8] + ". The purge covers 12 new or changed files. Directories may"},
		"only the first ten":          {site, nil, m{Release: records[12]}, "\n  \"010.js\"\n  and 2 more"},
		"a release and two triggers":  {site, nil, m{Release: records[1], Triggers: `{"upload":"2","api":"b"}`}, `the triggers "api" and "upload" changed`},
		"a trigger that is removed":   {site, m{Triggers: `{"upload":"1","api":"a"}`}, m{Release: records[1], Triggers: `{"upload":"2"}`}, whole},
		"a second trigger that stays": {site, m{Triggers: `{"upload":"1","api":"a"}`}, m{Release: records[1], Triggers: `{"upload":"?","api":"a"}`}, "1 new or changed file."},
		"two unknown triggers":        {site, nil, m{Release: records[1], Triggers: `{"upload":"?","api":"?"}`}, "perhaps The purge covers " + whole},
		"whole_site":                  {everything, nil, m{Triggers: `{"upload":"2"}`}, "because `whole_site` is set"},
		"whole_site, with no change":  {everything, nil, m{"wait": `"1m"`}, nothing},
		"whole_site, with a new list": {everything, nil, m{"urls": `["https://g/"]`}, "is set. It also covers 1 listed URL."},
		"from release to whole_site":  {site, nil, m{Release: "null", "whole_site": "true"}, whole},
		"from whole_site to release":  {site, m{Release: "null", "whole_site": "true"}, nil, whole},
		"from lists to whole_site":    {everything, m{"whole_site": "null", "urls": "[]"}, m{"urls": "[]"}, whole},
		"a base that is removed":      {site, owing(""), m{Release: records[1], "base_urls": `["https://g/"]`}, "also covers 1 former address"},
		"a former base that is owed":  {site, owing(`,"base_urls":["https://g/"]`), m{Release: records[1]}, "1 new or changed file and 1 former address"},
		"clean_urls as it was":        {site, nil, m{"clean_urls": "true"}, nothing},
		"a release with lists":        {site, m{"urls": `["https://h/a"]`}, m{Release: records[1], "urls": `["https://h/a"]`}, "1 new or changed file and 1 listed URL."},
		"a list beside a release":     {site, nil, m{"directories": `["https://h/a/"]`}, "covers 1 listed directory."},
		"prefetch":                    {lists, nil, m{"prefetch": `["https://h/a"]`}, "2 listed URLs"},
		"triggers with lists":         {lists, nil, m{Triggers: `{"upload":"2"}`}, "2 listed URLs"},
		"unknown triggers":            {lists, nil, m{Triggers: "?"}, "perhaps The purge covers 2 listed URLs"},
		"triggers alone":              {site, nil, m{Triggers: `{"upload":"2"}`}, whole},
		"unknown triggers alone":      {site, nil, m{Triggers: "?"}, "perhaps The purge covers " + whole},
		"an unknown record":           {site, nil, m{Release: "?"}, "perhaps The purge covers " + whole},
		"a new record":                {site, nil, m{Release: stranger[0]}, whole},
		"a first record":              {site, m{Release: "null", "urls": "[]"}, nil, whole},
		"an older record":             {site, m{Release: records[1]}, nil, whole},
		"as far behind as it can be":  {site, nil, m{Release: records[record.MaxBehind]}, "50 new or changed files"},
		"too far behind":              {site, nil, m{Release: records[record.MaxBehind+1]}, whole},
		"the CDN":                     {site, nil, m{"aliyun_refresh": "[]", "huawei_refresh": "[{}]"}, whole},
		"the zone":                    {site, m{"aliyun_refresh": "[]", "edgeone_purge": `[{"zone_id":"a"}]`}, m{"aliyun_refresh": "[]", "edgeone_purge": `[{"zone_id":"b"}]`}, whole},
		"the bases":                   {site, nil, m{"base_urls": `["https://h/","https://g/"]`}, whole},
		"clean_urls":                  {site, nil, m{"clean_urls": "false"}, whole},
		"a retry":                     {site, owing(""), m{Release: records[1]}, "1 new or changed file."},
		"a release after a failure":   {site, owing(`,"urls":["https://h/old"]`), m{Release: records[2]}, "2 new or changed files and 1 listed URL."},
		"an owed whole site":          {site, owing(`,"whole_site":true`), m{Release: records[2]}, whole},
		"a release that is removed":   {site, owing(""), m{Release: "null", "urls": "[]"}, "covers 1 former address"},
	} {
		config, diags := Parse(valueOf(t, c.base, c.after))
		due, dueDiags := config.Due(valueOf(t, c.base, c.before))
		got := due.Changes()
		if due.IsNothing {
			got = nothing
		}
		want, isInDoubt := strings.CutPrefix(c.want, "perhaps ")
		if !strings.Contains(got, want) || due.IsInDoubt != isInDoubt || len(diags)+len(dueDiags) > 0 {
			t.Errorf("%s: got %q, %v %v", name, got, diags, dueDiags)
		}
	}
}

func TestAConfigurationThatCouldLeaveAFileCachedIsRefused(t *testing.T) {
	records, _ := history(1)
	site := m{Release: records[0], Triggers: `{"upload":"1"}`, "base_urls": `["https://h/","https://g/"]`}
	for want, change := range map[string]m{
		"":                              {"max": `{"url":2,"directory":2}`},
		"at least one of":               {Release: "null"},
		"set `triggers`":                {Triggers: "{}"},
		"a value from the upload":       {Release: "?", Triggers: `{"upload":null}`},
		"only one of `whole_site`":      {Release: "?", "whole_site": "true"},
		"`whole_site`, set `triggers`":  {Release: "null", "whole_site": "true", Triggers: "null"},
		"`whole_site`, set `base_urls`": {Release: "null", "whole_site": "true", "base_urls": "null"},
		"`whole_site`, `max` must":      {Release: "null", "whole_site": "true", "max": `{"url":0}`},
		"set `base_urls`":               {"base_urls": "[]"},
		"2 URLs and 2 directories":      {Release: "?", "max": `{"directory":1}`},
		"is not the record":             {Release: `"v1"`},
		"is damaged":                    {Release: records[0][:70] + `"`},
		"a newer version":               {Release: strings.Replace(records[0], "/2:", "/3:", 1)},
		"Remove `clean_urls`":           {Release: "null", "urls": "[]", "clean_urls": "true"},
		"Remove `prefetch`":             {"prefetch": `["https://h/"]`, "wait": `"0s"`},
		`"https://h/a", which must e`:   {"directories": `["https://h/a"]`},
		"Write exactly one":             {"huawei_refresh": "[{}]"},
		"exactly one of these blocks":   {"aliyun_refresh": "[]"},
		"API 3.0 only":                  {"aliyun_refresh": "[]", "tencent_purge": `[{"area":"overseas","api_version":"2.0"}]`},
		"only one host":                 {"aliyun_refresh": "[]", "ucdn_refresh": `[{"domain_id":"ucdn-1"}]`},
	} {
		config, diags := Parse(valueOf(t, site, change))
		if !diags.HasError() {
			_, diags = config.Due(tftypes.NewValue(Type, nil))
		}
		if diags.HasError() != (want != "") || want != "" && !strings.Contains(diags[0].Detail(), want) {
			t.Errorf("want %q, got %v", want, diags)
		}
	}
}

func TestOwedTargetsNeverGoToAnotherCDN(t *testing.T) {
	before := m{"urls": `["https://h/a?token=hush"]`, Pending: `{"urls":["https://h/a?token=hush"]}`}
	for urls, isRefused := range map[string]bool{`["https://h/b"]`: true, before["urls"]: false} {
		config, _ := Parse(valueOf(t, m{"urls": urls, "aliyun_refresh": "[]", "huawei_refresh": "[{}]"}))
		_, diags := config.Due(valueOf(t, before))
		if diags.HasError() != isRefused || isRefused && !strings.Contains(diags[0].Detail(), "terraform taint") {
			t.Errorf("%s: got %v", urls, diags)
		}
	}
}

func TestAnUnknownReleaseLeavesTheChangesOfANewPurgeInDoubt(t *testing.T) {
	config, _ := Parse(valueOf(t, m{Release: "?", Triggers: `{"upload":"1"}`, "base_urls": `["https://h/"]`, "urls": `["https://h/a"]`}))
	if due, _ := config.Due(tftypes.NewValue(Type, nil)); !due.IsInDoubt {
		t.Errorf("the release can turn out to be null, but the plan says %q", due.Changes())
	}
}
