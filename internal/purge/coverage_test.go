package purge

import (
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

func TestATargetIsSpeltAsABrowserWouldOrRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"HTTPS://WWW.Example.com:443": "https://www.example.com/", "https://h/图?q=*": "https://h/%E5%9B%BE?q=*", "https://h?a": "https://h/?a",
		// These follow the URL Standard.
		"https://h/./a.js": "https://h/a.js", "https://h/a/b/%2E./../c/.": "https://h/c/", `https://h/../a\b`: "https://h/a/b", "https://h/d{1}.js?{'}": "https://h/d%7B1%7D.js?{%27}",
		"https://www。example。com/100%25": "https://www.example.com/100%25", "https://a_b.example.com:8443/": "https://a_b.example.com:8443/",
		"https://h/a?process=resize,w_10": "https://h/a?process=resize,w_10", "https://h/a,https://h/b": "one address", "https://h/a?v=1，HTTP://h/b": "one address",
		"https://h/m\uFFFDnchen": "Save it as UTF-8", "https://me:x/hush@h/": `is "https://h/"`, "https://me:hush?#x@y@h/a@2x.png": `is "https://h/a@2x.png"`,
		"h/a.js?token=hush": `is "h/a.js?...", which must start`, "https://h/*.js": `is "https://h/*.js", which must not have a "*"`, "https://*.h/a": "wildcard",
		"https://h/a#hush?b": `is "https://h/a#...", which must not have a fragment`, "https://me:hush@h/": `is "https://h/", which must not have a user name`,
	} {
		got, err := ParseTarget(text)
		if err != nil && (!strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hush")) || err == nil && got != want {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
	for _, text := range []string{"https://h/a", "https://h", "https://h/*/", "https://h/a/?b=/", "/a/"} {
		if _, err := ParseDirectory(text); err == nil {
			t.Errorf("%s is taken for a directory", text)
		}
	}
}

func TestWhatAJobPurges(t *testing.T) {
	site, changed := Site{Bases: []string{"https://g/", "https://h/p/"}, CleanURLs: true}, &Changes{Changed: []string{"a/1.js", "b/2.js"}}
	for name, c := range map[string]struct {
		Coverage
		most Amounts
		want string
	}{
		"the whole site, and no file": {Coverage{Site: site, Changes: changed, WhyWholeSite: "of a doubt", URLs: []string{"https://g/x", "https://i/x"}}, Amounts{9, 9},
			"https://g/ https://h/p/ | https://g/ https://h/p https://h/p/ https://i/x"},
		"nothing below a listed directory": {Coverage{Site: site, Changes: changed, URLs: []string{"https://g/a/", "https://g/a/x?y"}, Directories: []string{"https://g/a/", "https://g/a/b/"}}, Amounts{9, 9},
			"https://g/a/ | https://g/a/ https://g/b/2.js https://h/p/a/1.js https://h/p/b/2.js"},
		"a base in place of listed directories": {Coverage{Site: Site{Bases: []string{"https://g/"}}, Directories: []string{"https://g/a/", "https://g/b/"}}, Amounts{0, 1}, "https://g/ |"},
		"a listed directory's own URL":          {Coverage{Directories: []string{"https://g/", "https://g/a/"}}, Amounts{9, 9}, "https://g/ | https://g/"},
		"but not if URLs are skipped":           {Coverage{Directories: []string{"https://g/"}, SkipsDirectoryURLs: true}, Amounts{0, 9}, "https://g/ |"},
		"no directory above a base":             {Coverage{Directories: []string{"https://g/a/", "https://g/b/"}}, Amounts{9, 1}, "no fit"},
		"the vendor's spelling":                 {Coverage{Site: Site{Spelling: Raw}, URLs: []string{"https://g/%E5%9B%BE"}}, Amounts{1, 0}, "| https://g/图"},
	} {
		tree, treeErr := c.Tree()
		plan, err := tree.Plan(t.Context(), Options{Max: c.most, PerCall: Amounts{9, 9}})
		targets := map[string][]string{}
		for _, batch := range plan.Batches {
			targets[batch.Meter] = append(targets[batch.Meter], batch.Targets...)
		}
		got := strings.Join(slices.Concat(targets[meters.Directory], []string{"|"}, targets[meters.URL]), " ")
		if err != nil {
			got = "no fit"
		}
		if got != c.want || treeErr != nil {
			t.Errorf("%s: got %s, %v", name, got, treeErr)
		}
	}
}

func TestTheLeastChoiceHasTheFewestURLsAndThenTheFewestDirectories(t *testing.T) {
	site := Site{Bases: []string{"https://g/", "https://h/"}}
	for name, c := range map[string]struct {
		Coverage
		most, want Amounts
	}{
		"every root":           {Coverage{Site: site, URLs: strings.Fields("https://g/ https://g/a/1 https://g/b/2 https://h/3")}, Amounts{9, 9}, Amounts{1, 2}},
		"the best root":        {Coverage{Site: site, URLs: strings.Fields("https://g/a/1 https://g/b/2 https://h/3")}, Amounts{9, 1}, Amounts{1, 1}},
		"no needless root":     {Coverage{Site: site, URLs: strings.Fields("https://g/ https://i/1")}, Amounts{9, 9}, Amounts{2, 0}},
		"a base for two lists": {Coverage{Site: Site{Bases: site.Bases[:1]}, Directories: strings.Fields("https://g/a/ https://g/b/")}, Amounts{9, 2}, Amounts{0, 1}},
	} {
		tree, _ := c.Tree()
		if plan, err := tree.PlanLeast(t.Context(), Options{Max: c.most, PerCall: Amounts{9, 9}}); err != nil || plan.Need != c.want {
			t.Errorf("%s: got %s, %v", name, plan.Need, err)
		}
	}
}

func TestOnlyASiteWithOnePageHidesRoutes(t *testing.T) {
	for _, c := range []struct {
		changed, unchanged string
		isClean, want      bool
	}{
		{"app.js index.html", "404.html a.css", true, true},
		{"app.js index.html", "", false, false},
		{"app.js", "index.html", true, false},
		{"index.html", "about.htm", true, false},
		{"docs/index.html index.html", "", true, false},
	} {
		changes := Changes{Changed: strings.Fields(c.changed), Unchanged: strings.Fields(c.unchanged)}
		if got := (Site{CleanURLs: c.isClean}).HidesRoutes(changes); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}
