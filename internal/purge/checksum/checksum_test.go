package checksum

import (
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// These are the sums of "abc" in FIPS 180-2 and RFC 1321.
const (
	sha = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	md5 = "900150983cd24fb0d6963f7d28e17f72"
)

func shown(entries []Entry) (text string) {
	for _, entry := range entries {
		text += fmt.Sprintf("%q=%.4s ", entry.Name, hex.EncodeToString([]byte(entry.Sum)))
	}
	return strings.TrimSpace(text)
}

func inUTF16(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

const plain = sha + "  a b.html\n" + md5 + "  目录/c.js\n"

var sameFiles = map[string]string{
	"plain": plain, "CRLF": strings.ReplaceAll(plain, "\n", "\r\n"), "a mark": "\ufeff" + plain, "no last break": strings.TrimSpace(plain),
	"UTF-16LE": inUTF16(unicode.LittleEndian, unicode.UseBOM, plain), "UTF-16BE": inUTF16(unicode.BigEndian, unicode.UseBOM, plain),
	"a comment in GBK": "# \xc9\xfa\n" + plain,
	"from find":        strings.ReplaceAll(plain, "  ", "  ./"), "binary mode": strings.ReplaceAll(plain, "  ", " *"), "md5 -r": strings.ReplaceAll(plain, "  ", " "),
	"upper case": strings.NewReplacer(sha, strings.ToUpper(sha), md5, strings.ToUpper(md5)).Replace(plain),
	"Windows":    strings.NewReplacer("  ", `  .\`, "/", `\`).Replace(plain),
	"tagged":     "SHA256 (./a b.html) = " + sha + "\nMD5 (目录/c.js) = " + md5, "OpenSSL": "SHA2-256(a b.html)= " + sha + "\nMD5(目录/c.js)= " + md5,
	"joined": "# release 7\n\n" + md5 + "  目录//c.js\n\ufeff" + plain,
}

func TestFilesAsPeopleSaveThemGiveTheSameEntries(t *testing.T) {
	for form, content := range sameFiles {
		if got, err := Parse([]byte(content), 9); err != nil || shown(got) != `"a b.html"=ba78 "目录/c.js"=9001` {
			t.Errorf("%s: got %s, %v", form, shown(got), err)
		}
	}
}

func TestABlankSumFromRcloneIsNotKnown(t *testing.T) {
	got, err := Parse(fmt.Appendf(nil, "%32s  big.zip\n%64s  other.zip\n", "", ""), 9)
	if err != nil || !slices.Equal(got, []Entry{{"big.zip", UnknownSum}, {"other.zip", UnknownSum}}) {
		t.Errorf("got %s, %v", shown(got), err)
	}
}

// The expected lines are those of GNU coreutils 9.1.
func TestOddNamesAreWrittenAndReadAsBySha256sum(t *testing.T) {
	sum, _ := hex.DecodeString(sha)
	for name, line := range map[string]string{
		"a\nb": `\` + sha + `  a\nb`, `a\n`: `\` + sha + `  a\\n`, "a\r": `\` + sha + `  a\r`, "*a ": sha + "  *a ", " a": sha + "   a",
	} {
		entry := Entry{name, string(sum)}
		if got, err := Parse([]byte(line), 1); err != nil || !slices.Equal(got, []Entry{entry}) || entry.Line() != line+"\n" {
			t.Errorf("%q: wrote %q, and read %s, %v", name, entry.Line(), shown(got), err)
		}
	}
}

func TestALineThatCannotBeUsedIsNamed(t *testing.T) {
	for line, want := range map[string]string{
		sha: "must be a SHA-256", sha + "  ": "must be", sha[:40] + "  a": "must be", "SHA256 (a) = " + md5: "must be", "MD5 (a) = " + md5 + " MD5 (b) = " + md5: "must be", "  a": "must be", "MD5 (../x) = " + md5: "inside", "<html>": "must be",
		sha + "  m\xfcnchen": "Save it as UTF-8", inUTF16(unicode.LittleEndian, unicode.IgnoreBOM, plain): "Save it as UTF-8",
		sha + "  a\x00" + sha + "  b": "Save it as UTF-8", sha + "  a\r" + sha + "  b": "must be", sha + " a " + sha + " b": "must be", sha + "  a/": "must be", sha + "  .": "must be",
		`\` + sha + `  a\tb`: "backslash", `\` + sha + `  a\`: "backslash",
		sha + "  ../x": "inside", sha + "  /x": "inside", sha + "  a/../../x": "inside", sha + `  ..\x`: "inside", sha + `  C:\x`: "inside", sha + "  ..": "inside",
		sha + "  ./first": "line 1 gives the same name another sum",
	} {
		_, err := Parse([]byte(md5+"  first\n"+line+"\n"), 9)
		if err == nil || !strings.Contains(err.Error(), "line 2") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", line, err)
		}
	}
	if _, err := Parse([]byte(plain), 1); err == nil || !strings.Contains(err.Error(), "more than 1 files") {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, content := range sameFiles {
		f.Add([]byte(content))
	}
	f.Add([]byte(`\` + md5 + `  a\\b\n/..x`))
	f.Add(fmt.Appendf(nil, "%32s  a", ""))
	f.Fuzz(func(t *testing.T, content []byte) {
		entries, err := Parse(content, 100)
		if err != nil {
			return
		}
		var written string
		for i, entry := range entries {
			if !fs.ValidPath(strings.ToValidUTF8(entry.Name, "?")) || entry.Name == "." || i > 0 && entries[i-1].Name >= entry.Name {
				t.Fatalf("got %s", shown(entries))
			}
			written += entry.Line()
		}
		if again, err := Parse([]byte(written), 100); err != nil || !slices.Equal(again, entries) {
			t.Fatalf("%s came back as %s, %v", shown(entries), shown(again), err)
		}
	})
}
