package output

import "testing"

func TestTextStaysTextInMarkdown(t *testing.T) {
	for text, want := range map[string]string{
		"a|b\r\n- c": `a\|b - c`, `a\|b`: `a\\\|b`, "@all <@U1> &#64;x": `＠all ＜＠U1> \&#64;x`, "![a](b) `c` *d*": "!\\[a\\](b) \\`c\\` \\*d\\*",
		"cache_tag _a_ __b__": `cache_tag \_a\_ \_\_b\_\_`, "\x1b[2J": `\\u001b\[2J`,
	} {
		if got := asMarkdown(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
