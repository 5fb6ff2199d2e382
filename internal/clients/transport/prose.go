package transport

import (
	"regexp"
	"strings"
)

// A server can echo a secret in any encoding, so no search can find them all. What a server
// wrote is therefore shown only as far as it reads as words. Every encoding of a random
// secret is a long stretch of something else.

const (
	// maxDataShown holds an account ID, an IP address or a time, and is less than an encoded key.
	maxDataShown = 20
	// maxMixedCaseShown is lower, since Base64 of a short password mixes the cases.
	maxMixedCaseShown = 7
)

const (
	// hump is a capitalised word within a name, perhaps after an acronym.
	hump = `[A-Z]{1,5}[a-z]{2,16}|[A-Z]{0,4}(I[dpsn]|No|To|O[fnr]|By|A[st]|Up|Be)`
	// encodingAlphabet is what an encoding can run on with.
	encodingAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/_-%"
)

var (
	piece = regexp.MustCompile(`\p{Han}+|[^\p{Han}\pP\pS\pZ\pC]+`)
	// word is one of a sentence or a name, such as "denied", "OSS", "NoSuchBucket" or "ListObjectsV2".
	word      = regexp.MustCompile(`^(([a-z]{2,16}|` + hump + `)(` + hump + `)*[A-Z]{0,5}\d?|[A-Z]{3,12}|\p{Han}+)$`)
	mixedCase = regexp.MustCompile(`[a-z].*[A-Z]|[A-Z].*[a-z]`)
)

// markData marks each long stretch of data in the text as hidden. It takes two words
// in a row to end a stretch, since a piece of an encoding can be a word by chance.
func markData(hidden []bool, text string) {
	var written, start, end, data, words int
	var isLong bool
	endStretch := func() {
		if isLong {
			from := written + len(strings.TrimRight(text[written:start], encodingAlphabet))
			written = len(text) - len(strings.TrimLeft(text[end:], encodingAlphabet+"="))
			mark(hidden[from:written])
		}
		data, isLong = 0, false
	}
	for _, at := range piece.FindAllStringIndex(text, -1) {
		if at[0] < written {
			continue
		}
		part := text[at[0]:at[1]]
		if word.MatchString(part) {
			words++
			if words == 2 {
				endStretch()
			}
			continue
		}
		if data == 0 {
			start = at[0]
		}
		end, words, data = at[1], 0, data+len(part)
		isLong = isLong || data > maxDataShown || len(part) > maxMixedCaseShown && mixedCase.MatchString(part)
	}
	endStretch()
}

var requestIDForm = regexp.MustCompile(`^[\w.:-]{1,64}$`)

// requestID lets through the one piece of data that a reader needs whole, if it has the form of an ID.
func (s *secrets) requestID(text string, extra []string) string {
	if requestIDForm.MatchString(text) {
		return s.redact(text, extra)
	}
	return s.quote(text, extra)
}
