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
	return Values{Getenv: func(string) string { return home }}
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
		"UTF-16LE":           utf16Bytes(binary.LittleEndian, content),
		"UTF-16BE":           utf16Bytes(binary.BigEndian, content),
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
		"":                                       "file is not valid JSON (line 1)",
		`{"name": 20260101}`:                     "file has a value of the wrong type (line 1)",
		`"hunter2"` + strings.Repeat(" ", 1<<20): "file is larger than 1 MiB",
	} {
		var target struct{ Name Text }
		if err := homeWith(t, []byte(content)).ReadJSON("~/file", &target); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWithNoHomeTheWorkingFolderIsNotSearched(t *testing.T) {
	_, err := Values{Getenv: func(string) string { return "" }}.ReadText("~/file.go")
	if !errors.Is(err, ErrNoHome) || !IsAbsent(err) {
		t.Errorf("got %v", err)
	}
}
