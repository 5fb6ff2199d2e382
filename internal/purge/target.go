package purge

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// ParseTarget checks a URL that will be sent to a CDN, and returns it as a browser would ask for it. Its error names the URL.
func ParseTarget(text string) (string, error) {
	origin, err := checkedOrigin(text)
	if err != nil {
		return "", named(text, err)
	}
	_, rest := split(text)
	switch {
	case strings.Contains(withoutQuery(rest), "*"):
		return "", named(text, errors.New(`must not have a "*", because a purge takes no wildcard. To purge all that is below a folder, give the folder as a directory`))
	case strings.Contains(rest, "#"):
		return "", named(text, errors.New(`must not have a fragment ("#"), because a CDN never sees one`))
	case !strings.HasPrefix(rest, "/"):
		rest = "/" + rest
	}
	return origin + encodeIf(rest, func(c byte) bool { return c > '~' }), nil
}

// ParseDirectory is ParseTarget for a directory.
func ParseDirectory(text string) (string, error) {
	directory, err := ParseBase(text)
	if err == nil && !strings.HasSuffix(text, "/") {
		err = errors.New(`must end with "/"`)
	}
	if err != nil {
		return "", named(text, err)
	}
	return directory, nil
}

func named(text string, err error) error { return fmt.Errorf("is %.200q, which %w", Shown(text), err) }

var userInfo = regexp.MustCompile(`^(\w+://)?[^/]*@`)

// Shown returns a URL without the parts that can hold a secret, which are its query, its fragment and any password.
func Shown(address string) string {
	if end := len(withoutQuery(address)); end < len(address) {
		address = address[:end+1] + "..."
	}
	return userInfo.ReplaceAllString(address, "$1")
}

// HostOf returns the host of a URL that has a scheme.
func HostOf(address string) string {
	origin, _ := split(address)
	_, host, _ := strings.Cut(strings.ToLower(origin), "://")
	return host
}
