package settings

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
)

func homeWith(t *testing.T, content []byte) Values {
	t.Helper()
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "file"), content, 0o600); err != nil {
		t.Fatal(err)
	}
	return Values{LookupEnv: func(string) (string, bool) { return home, true }}
}

func utf16Bytes(order binary.AppendByteOrder, text string) (encoded []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return encoded
}

func TestFilesLoadAsPeopleSaveThem(t *testing.T) {
	const content = "{\r\n\t\"name\": \" 生产\u00a0\"\r\n}\r\n"
	for form, encoded := range map[string][]byte{
		"UTF-8":              []byte(content),
		"UTF-8 with mark":    []byte("\ufeff" + content),
		"UTF-16LE with mark": utf16Bytes(binary.LittleEndian, "\ufeff"+content),
		"UTF-16BE with mark": utf16Bytes(binary.BigEndian, "\ufeff"+content),
		"a comment in GBK":   []byte("{\"name\": \"生产\", \"note\": \"\xc9\xfa\xb2\xfa\"}"),
		"exactly 1 MiB":      []byte(content + strings.Repeat(" ", 1<<20-len(content))),
	} {
		var got struct{ Name Text }
		if err := homeWith(t, encoded).ReadJSON("~/file", &got); err != nil || got.Name != "生产" {
			t.Errorf("%s: got %q, %v", form, got.Name, err)
		}
	}
}

func TestFileErrorsGiveThePathAndNoContent(t *testing.T) {
	for content, want := range map[string]string{
		"{\n\n\"name\": hunter2}":                "file is not valid JSON (line 3)",
		"":                                       "file is empty",
		`["hunter2"]`:                            "file has a value of the wrong type (line 1)",
		`{"name": ["hunter2"]}`:                  "file has a value of the wrong type",
		"[default]\nkey = hunter2":               "file " + ErrINI.Error(),
		"{\"name\": 1,\n\"name\": 2}":            "file has the same name twice in one object (line 2). Remove one",
		"{\x00}\x00":                             "file has text that cannot be read as UTF-8. Save it as UTF-8",
		`"hunter2"` + strings.Repeat(" ", 1<<20): "file is larger than 1 MiB, which is the limit",
	} {
		var target struct{ Name Text }
		if err := homeWith(t, []byte(content)).ReadJSON("~/file", &target); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWithNoHomeTheWorkingFolderIsNotSearched(t *testing.T) {
	_, err := Values{LookupEnv: func(string) (string, bool) { return "", false }}.ReadText("~/file.go")
	if !errors.Is(err, ErrNoHome) || !IsAbsent(err) {
		t.Errorf("got %v", err)
	}
}
