package main

import (
	"strings"
	"testing"
)

func TestTheReportShowsFailuresAndEndsWithTheSkips(t *testing.T) {
	var printed strings.Builder
	r := newReport(&printed)
	for _, e := range []event{
		{"output", "p", "TestA", "quiet\n"}, {"pass", "p", "TestA", ""},
		{"output", "p", "TestB", "    b_test.go:9: needs a tool (install it)\n--- SKIP: TestB\n"}, {"skip", "p", "TestB", ""},
		{"output", "p", "TestC", "it broke\n"}, {"fail", "p", "TestC", ""},
		{"output", "p", "TestD", "panic: timed out\n"}, {"output", "p", "", "FAIL p\n"}, {"fail", "p", "", ""},
	} {
		r.take(e)
	}
	r.finish()
	if want := "it broke\nFAIL p\npanic: timed out\n1 passed, 1 failed, 1 skipped\nSkipped: 1 for lack of a tool (install it).\n"; printed.String() != want {
		t.Errorf("got:\n%s", printed.String())
	}
}
