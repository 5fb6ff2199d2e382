package purge

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
)

// release takes words such as "a.html" and "a.html=2". The text after "=" stands for the content.
func release(files string) (entries []checksum.Entry) {
	contents := map[string]string{}
	for file := range strings.FieldsSeq(files) {
		name, content, _ := strings.Cut(file, "=")
		contents[strings.ReplaceAll(name, "␣", " ")] = content
	}
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		entries = append(entries, checksum.Entry{Name: name, Sum: contents[name]})
	}
	return entries
}

// folder is a site with its releases, and the URLs that are listed beside them.
type folder struct {
	Site
	Releases
	listed []string
}

func (f folder) Tree(spelling Spelling) (*URLTree, error) {
	f.Spelling = spelling
	changes := f.Changes()
	return Coverage{Site: f.Site, Changes: &changes, URLs: f.listed}.Tree()
}

func siteOf(files string, previous ...string) folder {
	site := folder{Releases: Releases{Files: release(files)}, Site: Site{Bases: []string{"https://h/"}}}
	for _, files := range previous {
		site.Previous = append(site.Previous, release(files))
	}
	return site
}

var roomy = Options{Max: Amounts{1000, 100}, PerCall: Amounts{1000, 100}}

func within(urls, directories int) Options {
	return Options{Max: Amounts{urls, directories}, PerCall: roomy.PerCall}
}

func planOf(t *testing.T, site folder, spelling Spelling, options Options) Plan {
	t.Helper()
	tree, err := site.Tree(spelling)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := tree.Plan(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func shown(plan Plan) string {
	var batches []string
	for _, batch := range plan.Batches {
		batches = append(batches, batch.Meter+" "+strings.ReplaceAll(strings.Join(batch.Targets, " "), "https://h/", "/"))
	}
	return strings.Join(batches, "; ")
}

func TestWhichURLsArePurged(t *testing.T) {
	clean := func(site folder, bases ...string) folder {
		site.CleanURLs, site.Bases = true, append(bases, site.Bases...)
		return site
	}
	for want, site := range map[string]folder{
		"url /changed /deleted /new": siteOf("same changed=2 new", "same changed=1 deleted"),
		"url /a /b /gone":            siteOf("a=2 b=2 c", "a=1 b=2 c", "a=2 b=1 c gone"),
		"url /all /files":            siteOf("all files"),
		"url /after /empty":          siteOf("after empty", ""),
		"":                           siteOf("a", "a"),
		"url / /index.html /myindex.html /x/ /x/index.html":               siteOf("index.html x/index.html myindex.html"),
		"url /.html /a /a.html /x /x/ /x/index /x/index.html":             clean(siteOf("a.html x/index.html .html")),
		"url / /d /d/ /d/index /d/index.html /index /index.html":          clean(siteOf("index.html"), "https://h/d/"),
		"url /%22%3C%3E%5E%60%7B%7D /a%20%23%3F%2541":                     siteOf("a␣#?%41 \"<>^`{}"),
		"url /help/ /help/index.htm /xindex.htm":                          siteOf("help/index.htm xindex.htm"),
		"url /a.js /a.js.br /b.tar.gz /x/ /x/index.html /x/index.html.gz": siteOf("a.js a.js.br=2 b.tar.gz x/index.html", "a.js a.js.br x/index.html x/index.html.gz"),
		"url /%C3%A9 /e%CC%81":                                            siteOf("e\u0301"),
		"url /..%5Cx /a%5Cb /a/b":                                         siteOf(`a\b ..\x`),
		"url /gone /gone%20 /new":                                         siteOf("new", "gone␣"),
		"url /%D6%D0":                                                     siteOf("\xd6\xd0"),
	} {
		if got := shown(planOf(t, site, Encoded, roomy)); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestTextThatIsNotASCIIIsSpeltAsTheCDNWants(t *testing.T) {
	site := siteOf("中␣a 文\u200b/1 文\u200b/2 文\u200b/3 z")
	for spelling, want := range map[Spelling]string{
		Encoded:       "directory /%E6%96%87%E2%80%8B/; url /%E4%B8%AD%20a /z",
		Raw:           "directory /文%E2%80%8B/; url /z /中%20a",
		RawAndEncoded: "directory /%E6%96%87%E2%80%8B/ /文%E2%80%8B/; url /%E4%B8%AD%20a /z /中%20a",
	} {
		site.Excluded = []string{"unchanged"}
		if got := shown(planOf(t, site, spelling, within(3, 2))); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestADirectoryDoesNotCoverItsOwnURL(t *testing.T) {
	site := siteOf("x/index.html=2 x/a=2 x/b=2 y", "x/index.html x/a x/b y")
	if plan := planOf(t, site, Encoded, within(1, 1)); shown(plan) != "directory /x/; url /x/" || *plan.UnchangedPurged != 0 {
		t.Errorf("got %s", shown(plan))
	}
	if plan := planOf(t, site, Encoded, within(0, 1)); shown(plan) != "directory /" || *plan.UnchangedPurged != 1 {
		t.Errorf("got %s", shown(plan))
	}
}

func TestEachBaseCountsAndEachBatchIsOnOneHost(t *testing.T) {
	site := siteOf("a b c")
	site.Bases = []string{"https://h/", "http://h/", "https://other/v1/"}
	plan := planOf(t, site, Encoded, Options{Max: Amounts{9, 0}, PerCall: Amounts{4, 1}})
	if want := "url http://h/a http://h/b http://h/c /a; url /b /c; url https://other/v1/a https://other/v1/b https://other/v1/c"; shown(plan) != want || plan.Need != (Amounts{9, 0}) {
		t.Errorf("got %s, %v", shown(plan), plan.Need)
	}
	if plan := planOf(t, site, Encoded, within(8, 3)); plan.Need != (Amounts{0, 3}) {
		t.Errorf("got %s", shown(plan))
	}
}

func TestKeysChangeWithTheReleasesAndWithNothingElse(t *testing.T) {
	key := func(site folder, label string) string {
		options := roomy
		options.Release = label
		return planOf(t, site, Encoded, options).Batches[0].Key
	}
	usual := key(siteOf("a=3", "a=1", "a=2"), "")
	if other := key(siteOf("a=3", "a=2", "a=3", "a=1", "a=2"), ""); other != usual {
		t.Errorf("an order, a repeat or the new release itself changed %s to %s", usual, other)
	}
	keys := []string{usual, key(siteOf("a=3", "a=1", "a=2"), "v2"), key(siteOf("a=4", "a=1", "a=2"), ""), key(siteOf("a=3", "a=1"), ""), key(siteOf("a=1", "a=3"), ""), key(siteOf("a=3"), "")}
	if len(slices.Compact(slices.Sorted(slices.Values(keys)))) != len(keys) {
		t.Errorf("got %q", keys)
	}
}

func TestNoFitGivesAnAllowanceThatFits(t *testing.T) {
	tree, _ := siteOf("index.html a b").Tree(Encoded)
	for given, want := range map[Amounts]Amounts{{0, 5}: {1, 5}, {3, 0}: {3, 1}, {0, 0}: {1, 1}} {
		_, err := tree.Plan(t.Context(), within(given.URL, given.Directory))
		if noFit, _ := errors.AsType[*NoFitError](err); noFit == nil || noFit.Enough != want || noFit.Unfolded != (Amounts{4, 0}) {
			t.Errorf("%v: got %#v", given, err)
		}
	}
}

func TestAListIsFoldedDeepAndOnlyBelowItsBases(t *testing.T) {
	urls := strings.Fields("https://h/d/a/b/1 https://h/d/a/b/2?v=/x/ https://h/d/a/b/1 https://h/d/a/3 https://h/d/a/b/ https://h/dx/4 https://h/d/a/b/../5 http://h/d/a/6")
	for _, c := range []struct {
		options Options
		base    string
		want    string
	}{
		{within(7, 5), "https://h/d/", "url http://h/d/a/6 /d/a/3 /d/a/b/ /d/a/b/../5 /d/a/b/1 /d/a/b/2?v=/x/ /dx/4"},
		{within(6, 5), "https://h/d/", "directory /d/a/b/; url http://h/d/a/6 /d/a/3 /d/a/b/ /d/a/b/../5 /dx/4"},
		{within(3, 5), "https://h/d/", "directory /d/a/; url http://h/d/a/6 /d/a/b/../5 /dx/4"},
		{within(2, 5), "https://h/d/", "It would fit 3 URLs and 5 directories"},
		{within(6, 5), "https://other/", "only the URLs that are below one of `base_urls`"},
	} {
		tree, _ := listTree(urls, []string{c.base}, nil)
		plan, err := tree.Plan(t.Context(), c.options)
		got := shown(plan)
		if noFit, isNoFit := errors.AsType[*NoFitError](err); isNoFit {
			got = noFit.Summary()
		}
		if !strings.Contains(got, c.want) || plan.UnchangedPurged != nil {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestBases(t *testing.T) {
	for text, want := range map[string]string{
		"https://h": "https://h/", "HTTPS://H:443/A": "https://h/A/", "http://h:8080/a/": "http://h:8080/a/", "https://h/中%20文": "https://h/%E4%B8%AD%20%E6%96%87/",
		"https://例子.测试": "https://xn--fsqu00a.xn--0zwm56d/", "https://[::1]/": "https://[::1]/",
		"h/": "must start", "//h/": "must start", "ftp://h/": "must start", "https://": "valid host", "https:///a": "valid host", "https://a,b/": "valid host",
		"https://h/?a": "no query", "https://h?": "no query", "https://h/#a": "fragment", "https://*.h/": "wildcard", "https://.h/": "wildcard",
		"https://me:secret@h/": "password", "https://h/a b": "white space", "https://h/a/..": "plain path", "https://h//": "plain path", "https://h/*": "plain path",
		"https://h/100%": "plain path", "https://h/,https://i/": "one address",
	} {
		if got, err := ParseBase(text); err == nil && got != want || err != nil && (!strings.Contains(err.Error(), want) || strings.Contains(want, "://")) {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestTheLimitOnDepth(t *testing.T) {
	for depth, isRefused := range map[int]bool{MaxDepth: false, MaxDepth + 1: true} {
		name := strings.Repeat("d/", depth) + "f"
		_, siteErr := siteOf(name).Tree(Encoded)
		_, listErr := listTree([]string{"https://h/" + name}, nil, nil)
		if got := fmt.Sprint(siteErr, listErr); (strings.Count(got, "which is the limit") == 2) != isRefused || (siteErr == nil) != (listErr == nil) {
			t.Errorf("%d: got %s", depth, got)
		}
	}
}

// The spellings are what Node.js and Python print for this name.
func TestEachSpellingOfAGeneratorIsPurged(t *testing.T) {
	want := "url /b%27%24%28%29%3B%26%2B%2C%40%5B%5D~%21%2A%7C%3A%3D /b'$();&+,@%5B%5D~!*%7C:= /b'$();&+,@[]~!*|:= /b'%24()%3B%26%2B%2C%40%5B%5D~!*%7C%3A%3D"
	site := siteOf("")
	site.Files = []checksum.Entry{{Name: "b'$();&+,@[]~!*|:="}}
	if got := shown(planOf(t, site, Encoded, roomy)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	site = siteOf("c++/a=2 c++/b=2 z", "c++/a c++/b z")
	for allowance, want := range map[Amounts]string{{4, 0}: "url /c%2B%2B/a /c%2B%2B/b /c++/a /c++/b", {3, 2}: "directory /c%2B%2B/ /c++/", {3, 1}: "directory /"} {
		if got := shown(planOf(t, site, Encoded, within(allowance.URL, allowance.Directory))); got != want {
			t.Errorf("%v: got %s", allowance, got)
		}
	}
}

func TestBasesThatOverlapCountATargetOnce(t *testing.T) {
	site := siteOf("index.html d/index.html")
	site.Bases = []string{"https://h/", "https://h/d/"}
	for allowance, want := range map[Amounts]string{{6, 0}: "url / /d/ /d/d/ /d/d/index.html /d/index.html /index.html", {1, 1}: "directory /; url /"} {
		if got := shown(planOf(t, site, Encoded, within(allowance.URL, allowance.Directory))); got != want {
			t.Errorf("%v: got %s", allowance, got)
		}
	}
}

func TestListedURLsJoinTheFiles(t *testing.T) {
	site := siteOf("app/a=2 z", "app/a z")
	site.listed = strings.Fields("https://h/app/a https://h/app/login?x=/ https://h/%61pp/b https://h/app/../c https://h/?q https://other/app/d")
	const never = "url /?q /app/../c; url https://other/app/d"
	for urls, want := range map[int]string{
		6: "url /%61pp/b /?q /app/../c /app/a /app/login?x=/; url https://other/app/d",
		4: "directory /app/; url /%61pp/b /?q /app/../c; url https://other/app/d", 3: "directory /; " + never,
	} {
		if got := shown(planOf(t, site, Encoded, within(urls, 1))); got != want {
			t.Errorf("%d: got %s", urls, got)
		}
	}
}

func TestAnMD5IsComparedWithTheFilesOwn(t *testing.T) {
	releases := Releases{Files: release("a=sha b=sha c=sha"), MD5s: []string{"1", "2", "3"}, Previous: [][]checksum.Entry{release("a=1 b=1 c=" + checksum.UnknownSum)}}
	if got := releases.Changes(); fmt.Sprint(got.Changed, got.Unchanged) != "[b c] [a]" {
		t.Errorf("got %q", got)
	}
}

func TestTheLimitOnFolders(t *testing.T) {
	var names, urls []string
	for i := range MaxFolders/MaxDepth + 1 {
		names = append(names, fmt.Sprint(i, strings.Repeat("/d", MaxDepth)))
		urls = append(urls, "https://h/"+names[i])
	}
	bases := []string{"https://h/"}
	_, siteErr := Site{Bases: bases}.tree(Changes{Changed: names}, nil, nil)
	if _, listErr := listTree(urls, bases, nil); !errors.Is(siteErr, errTooManyFolders) || !errors.Is(listErr, errTooManyFolders) {
		t.Errorf("got %v and %v", siteErr, listErr)
	}
}

func TestTheKeysOfAWholeSiteFollowTheContent(t *testing.T) {
	keyOf := func(files string) string {
		changes := siteOf(files, "index.html app.js").Changes()
		tree, _ := Coverage{Site: Site{Bases: []string{"https://h/"}}, Changes: &changes, WhyWholeSite: SinglePageApp}.Tree()
		plan, err := tree.Plan(t.Context(), roomy)
		if err != nil || *plan.UnchangedPurged != 1 {
			t.Fatal(plan, err)
		}
		return plan.Batches[0].Key
	}
	if first := keyOf("index.html=2 app.js"); first == keyOf("index.html=3 app.js") || first != keyOf("index.html=2 app.js") {
		t.Error("the key does not follow the release")
	}
}
