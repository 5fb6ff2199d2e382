package itemlist

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

const a, b = "https://a.example/1", "https://a.example/2"

// lists has each text's count, or a part of its error.
var lists = map[string]string{
	"": "0", "\n \n": "0", "# " + a + "\n": "0", "[]": "0", "<urlset/>": "0",

	// One item on each line.
	a + "\n\n# note\n" + b + "\n" + b: "3", a + "\r" + b: "2", a + "\u2028" + b: "2", `"` + a + "\",\n\"" + b + `"`: "2", "- " + a + "\n- " + b: "2",
	"/index.html\n/my file.png\n/a,b": "4", "index.html\ncdn.example.com/a\ntag-1": "3", a + ",200,text/html\n" + b + "\t2026-01-01": "3",
	"/\x00/about\x00": "2", "my file.png\x00b, c.png\x00": "2", a + "\x00" + b: "2", a + "\n" + b + "\x00": "2",
	"url\n" + a: "2", "#url,status\n" + a + ",200": "1",

	// One URL.
	"https://a/my file.png": "1", "https://a/r?to=" + b: "1", "https://a/r?" + b: "1", "https://a/r?to=" + a + "&or=" + b: "1",
	"https://a/1.jpg?x-oss-process=image/resize,w_100/quality,q_80": "1",
	"https://img.example/fetch/" + a:                                "1", "https://a/#top": "1",

	// Several URLs on a line.
	a + " " + b: "2", a + "," + b + ",": "2", a + "; " + b: "2", a + "\t" + b: "2", a + "，" + b + "、" + a: "3", a + "?v=1," + b + "?v=1": "2",
	"'" + a + "' '" + b + "'": "2", "HTTP://A/1,HTTPS://A/2": "2", "https://a/r?to=" + a + " " + b: "2", "https://a/r?to=" + a + "&v=1," + b: "2",

	// JSON and sitemaps.
	`["` + a + `","/x y, z"]`: "2", "[\n  \"1500\",\n  \"\"\n]\n[\"x\"]": "3", `["` + a + ` ` + b + `"]`: "2", `["https:\/\/a\/1\nhttps:\/\/a\/2"]`: "2",
	`["https://a/r?to=` + a + "," + b + `"]`: "1",
	`<?xml version="1.0" encoding="GBK"?><urlset xmlns="s" xmlns:image="i"><url><loc>` + a + `</loc><image:image><image:loc>` + b +
		`</image:loc></image:image></url><url><loc><![CDATA[` + b + `]]></loc><priority>0.5</priority></url></urlset>`: "2",
	"<urlset><url><loc>" + a + "</loc></url></urlset>\n<urlset><url><loc>" + a + "</loc><loc>" + b + "</loc></url></urlset>": "3",

	"<urlset><url><loc>" + a + "?x=1&y=2&copy;&amp;z=&#51;</loc></url><url><loc><![CDATA[" + b + "?a&b]]></loc></url></urlset>": "2",
	`<urlset xmlns="s" xmlns:g="g"><g:made>today<g:by>us</g:by>!</g:made><url><loc>` + a + `</loc></url><g:end/></urlset>`:      "1",

	// Refused.
	`<urlset xmlns="s" xmlns:g="g"><g:end/><url>` + a + `</url></urlset>`: "not a complete sitemap",
	`<s:urlset xmlns:s="s"><loc>` + a + `</loc></s:urlset>`:               "not a complete sitemap",
	`<urlset xmlns="s"><loc>` + a + `</loc></urlset>`:                     "not a complete sitemap",
	"/\x00a\x00\r\x00\n\x00":                                              "Save it as UTF-8",
	"1500":                                                                "line 1: it holds only a number", "\n 1,500\n": "line 2: it holds only a number", a + "\r\n1.5e3": "line 2: it holds only a number", "null\n": "jq",
	"1500 urls.txt": "only a number", "404: Not Found": "only a number", "[object Object]": "not a complete JSON array", a + "\n[object Object]": "line 2: it looks like",
	"undefined\n": "missing value", "System.Object[]\r\n": "missing value", "None": "missing value", "System.Collections.ArrayList": "missing value", "System.js": "1",
	"# urls " + a + " " + b: "would count as a comment", "\x1b[32m" + a: "control character", "\x1f\x8b\x08\x00\xff": "Save it as UTF-8",
	`{"urls":["` + a + `","` + b + `"]}`: "line 1: it looks like a part of a JSON", "# urls\n[\"" + a + `"]`: "line 2: it looks like a part of a JSON",
	"[\n\"" + a + "\",\n{}]": "line 3: the list starts with", `["` + a + `"`: "not a complete JSON array", "['" + a + "']": "not a complete JSON array", "[1500]": "not a complete JSON array",
	`[["` + a + `"]]`: "not a complete JSON array", `["` + a + "\"]\n" + b: "line 2: the list starts with",
	"<sitemapindex><sitemap><loc>" + a + "</loc></sitemap></sitemapindex>": "sitemap index", "<urlset><url><loc>" + a + "</loc></url>": "not a complete sitemap",
	"<html><body>Forbidden</body></html>": "not a complete sitemap", "<urlset/>\n" + a: "line 2", "<urlset><loc>" + a + "</loc></urlset>": "not a complete sitemap",
}

func outcome(text string, rules Rules) string {
	count, err := Count([]byte(text), rules)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(count)
}

func TestLists(t *testing.T) {
	for text, want := range lists {
		if got := outcome(text, Rules{}); got != want && (len(want) == 1 || !strings.Contains(got, want)) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestALineWithTwoReadingsIsCountedAsTheLargerAndNeverPurged(t *testing.T) {
	for text, want := range map[string]string{
		"a.html%0Ab.html%0Ac.html": "3, line 1", "a%0D%0Ab%250ac": "3, line 1", a + `\nb` + "`nc": "3, line 1", a + "\n# urls%0Aa%0Ab": "3, line 2",
		"https://cdn.example.com/a.html b.html c.js": "3, line 1", "/a.html?v=2 b.html?v=2 c.js?v=2": "3, line 1", "/docs/ blog/ img/": "3, line 1",
		a + "\n/docs blog img\n/x y": "6, line 2", "https://a/a.html,b.html;c.js|d": "4, line 1", "https://a/a?v=2,b?v=2,c.js": "3, line 1",
		"https://a/x\ty.js": "2, line 1", `"https://a/x/" "y.js"`: "2, line 1", "https://a/x?q=a b": "2, line 1", "https://a/x,y z.js": "3, line 1", "https://a/x?v=1 y,z": "3, line 1",
		"https://a/x y " + b + ".js": "3, line 1", "https://a/x?v=1," + b + " y": "3, line 1",

		"img/my photo.png": "2, line 1", "a\n2024 report.pdf": "3, line 2", "[slug].html\n[[...all]].html\n[id]/a.js": "3", "[2024] report.pdf": "2, line 1",
		"a.js,b.js": "2, line 1", "a|b": "2, line 1", "/a /b": "2, line 1", "/a,/b": "2, line 1", "/a.js,b.js": "2, line 1", "/a?v=1,/b?v=1": "2, line 1",
		"docs app.js": "2, line 1", "cdn.example.com/1 cdn.example.com/2": "2, line 1", a + " /2": "2, line 1", a + ",cdn.example.com/2": "2, line 1",
		a + "?v=1 /2?v=1": "2, line 1", a + "|" + b: "2, line 1", a + b: "2, line 1", a + `\n` + b: "2, line 1", `/a\n/b`: "2, line 1",
		a + "?v=1" + b: "2, line 1", "https://a/x/https://a/y/": "2, line 1", "url=" + a + "&url=" + b: "3, line 1", "https://a/r?to=" + a + "," + b: "3, line 1",
		a + " # see " + b: "3, line 1", "/1 " + a: "2", a + " oss://b/2": "2, line 1",

		"https://cdn.example.com/my file.html": "1", `- "https://a/my big file.7z?v=1",`: "1", "https://a/my v1.2 dir/file.html": "1", "https://a/my%20file,1": "1",
		"https://a/1.jpg?x-oss-process=image/resize,w_100/quality,q_80": "1", a + ",200,2026-01-01": "1", a + " " + b: "2", "# a b c\n" + a: "1",
		"/docs/ blog/\x00": "1", `["/docs/ blog/"]`: "1",
		// The two bytes of each of these characters include a line break.
		"\xFF\xFE/\x00\x0A\x4E\x77\x6D\x0D\x4E\r\x00\n\x00/\x00b\x00": "2",
	} {
		count, err := Count([]byte(text), Rules{})
		got := fmt.Sprint(count)
		if _, doubt := Items([]byte(text), func(item string) (string, error) { return item, nil }); doubt != nil {
			line, _, _ := strings.Cut(strings.TrimPrefix(doubt.Error(), "has a problem on "), ":")
			got += ", " + line
		}
		if err != nil || got != want {
			t.Errorf("%q: got %s and %v, want %s", text, got, err, want)
		}
	}
}

func TestNoJoinedListIsCountedTooLow(t *testing.T) {
	item := rapid.StringMatching(`(https://a\.example/|/)?([a-z中]{1,3}/){0,2}[a-z]{1,3}(\.js|/|\?v=1|\.html\?v=1)`)
	separators := []string{" ", "  ", "\t", ",", ", ", ";", "|", "，", "\u3000", "\u00a0", "%0A", "%0D%0A", `\n`, `" "`, "\n"}
	testkit.Check(t, func(t *rapid.T) {
		items := rapid.SliceOfN(item, 1, 6).Draw(t, "items")
		text := items[0]
		for _, next := range items[1:] {
			text += rapid.SampledFrom(separators).Draw(t, "separator") + next
		}
		if counts, err := Count([]byte(text), Rules{}); err == nil && counts != int64(len(items)) {
			t.Fatalf("%q has %d items: got %v", text, len(items), counts)
		}
	})
}

func TestTagsCanBeNumbersButOneNumberIsAnAmount(t *testing.T) {
	for text, want := range map[string]string{"12\n34\n": "2", "1500\n": "has a problem on line 1", "12,34\n56": "has a problem on line 1"} {
		if got := outcome(text, Rules{AllowsNumbers: true}); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// A form is a way to keep a list. A promised one must be counted, and any other may be refused.
type form struct {
	write      func(items []string) string
	isPromised bool
}

func joined(separator string, isPromised bool) form {
	return form{func(items []string) string { return strings.Join(items, separator) }, isPromised}
}

func inJSON(indent string) form {
	return form{func(items []string) string {
		encoded, _ := json.MarshalIndent(items, "", indent)
		return string(encoded)
	}, true}
}

var forms = []form{
	joined("\n", true), joined("\r\n\r\n# a comment\r\n", true), joined("\x00", true), inJSON(""), inJSON("\t"),
	{func(items []string) string {
		var pages strings.Builder
		for _, item := range items {
			pages.WriteString("<url><loc>" + html.EscapeString(item) + "</loc></url>")
		}
		return `<?xml version="1.0"?><urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">` + pages.String() + "</urlset>"
	}, true},
	joined(" ", false), joined(",", false), joined(", ", false), joined(";", false), joined("\t", false), joined("|", false), joined(`","`, false),
	joined("；", false), joined(`\n`, false),
	{func(items []string) string { return `{"Urls": ["` + strings.Join(items, `", "`) + `"]}` }, false},
	{func(items []string) string { return "['" + strings.Join(items, "', '") + "']" }, false},
	{func(items []string) string { return `<a href="` + strings.Join(items, `"></a><a href="`) + `"></a>` }, false},
}

var codecs = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM, simplifiedchinese.GBK, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
}

func TestWhateverTheFormTheCountIsNeverTooLow(t *testing.T) {
	tail := `([a-z中文]{1,3}/){0,2}[a-z]{1,3}([ ,][a-z]{1,2})?(\.js)?(\?(v=1|l=1,2;3|q=a b|u=https://b\.example/x))?`
	kinds := []string{`https?://a\.example/` + tail, `/` + tail, `cdn\.example/[a-z]{1,3}`, `[a-z]{2,3}\.js`}
	testkit.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom(kinds).Draw(t, "kind")
		items := rapid.SliceOfN(rapid.StringMatching(kind), 1, 8).Draw(t, "items")
		codec, end := rapid.SampledFrom(codecs).Draw(t, "encoding"), rapid.SampledFrom([]string{"", "\n"}).Draw(t, "end")
		for _, f := range forms {
			text := f.write(items) + end
			content, err := codec.NewEncoder().Bytes([]byte(text))
			if err != nil {
				t.Fatal(err)
			}
			// GBK is not decoded, so its own punctuation cannot be seen.
			if codec == simplifiedchinese.GBK && strings.Contains(text, "；") {
				continue
			}
			count, err := Count(content, Rules{})
			if err == nil && count < int64(len(items)) || f.isPromised && kind == kinds[0] && err != nil {
				t.Fatalf("%q has %d items: got %d, %v", text, len(items), count, err)
			}
		}
	})
}

// FuzzLists puts URLs after any text. They must add to its count, or the list must be refused.
func FuzzLists(f *testing.F) {
	for text := range lists {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		before, err := Count(content, Rules{})
		if err != nil || before == 0 {
			return
		}
		if !bytes.Equal(charset.ToUTF8(content), content) {
			return
		}
		if after, err := Count(fmt.Appendf(content, "\n%s %s,%s", a, b, a), Rules{}); before > int64(len(content)) || err == nil && after < before+3 {
			t.Fatalf("counted %v, and then %v", before, after)
		}
	})
}

func BenchmarkOneLongLine(bench *testing.B) {
	for _, count := range []int{100_000, 1_000_000} {
		content := []byte(strings.Repeat(a+"?v=1,", count))
		bench.Run(fmt.Sprint(count), func(bench *testing.B) {
			bench.SetBytes(int64(len(content)))
			for bench.Loop() {
				if got, err := Count(content, Rules{}); err != nil || got != int64(count) {
					bench.Fatal(got, err)
				}
			}
		})
	}
}

func TestItemsAreTheURLsAsTheyAreWritten(t *testing.T) {
	parse := func(text string) (string, error) {
		if !strings.HasPrefix(text, "https://") {
			return "", errors.New("must have a scheme")
		}
		return text, nil
	}
	for content, want := range map[string]string{
		"\ufeff# https://a/0\r\n https://a/1?x=1,2\r\n\r\n- \"https://a/2\",\n": "[https://a/1?x=1,2 https://a/2]",
		"https://a/1 https://a/2;https://a/3":                                   "[https://a/1 https://a/2 https://a/3]",
		"https://a/1\x00https://a/2\x00":                                        "[https://a/1 https://a/2]",
		`["https://a/1,", "https://a/it's'"]`:                                   "[https://a/1, https://a/it's']",
		"<urlset><url><loc> https://a/1?b&c </loc></url></urlset>":              "[https://a/1?b&c]",
		"https://a/1\n/2":                                               "line 2: an item must have a scheme",
		"[\n\"https://a/1\",\n\"\"]":                                    "line 3: an item must have a scheme",
		"<urlset>\n<url><loc>/1</loc></url></urlset>":                   "line 2: an item must have a scheme",
		"<urlset><url></url><url><loc>https://a/1</loc></url></urlset>": "an entry with no address",
		"https://a/1\nhttps://a/2|b.js":                                 "line 2: it may hold several items",
	} {
		items, err := Items([]byte(content), parse)
		if got := fmt.Sprint(items); err != nil && !strings.Contains(err.Error(), want) || err == nil && got != want {
			t.Errorf("%q: got %s, %v, want %s", content, got, err, want)
		}
	}
}
