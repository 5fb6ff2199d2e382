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
	path := withoutQuery(rest)
	query := encodeIf(rest[len(path):], func(c byte) bool { return c > '~' || strings.IndexByte(`"'<>`, c) >= 0 })
	return origin + normalPath(withoutDotFolders(strings.ReplaceAll(path, `\`, "/"))) + query, nil
}

// withoutDotFolders resolves "." and ".." in a path that starts with a slash.
func withoutDotFolders(path string) string {
	if !strings.Contains(path, "/.") && !strings.Contains(path, "/%2") {
		return path
	}
	var kept []string
	names := strings.Split(path[1:], "/")
	for i, name := range names {
		dots := strings.ReplaceAll(strings.ToLower(name), "%2e", ".")
		if dots == ".." {
			kept = kept[:max(len(kept)-1, 0)]
		}
		if dots != "." && dots != ".." {
			kept = append(kept, name)
		} else if i == len(names)-1 {
			kept = append(kept, "")
		}
	}
	return "/" + strings.Join(kept, "/")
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

var (
	anyScheme = regexp.MustCompile(`^\w+://`)
	// plainHost is a host that ends where a host should, so that a later "@" is a part of the path.
	plainHost = regexp.MustCompile(`^([^/?#@:]*|\[[^/?#@]*\])(:\d+)?([/?#]|$)`)
	// userInfo allows any character in a password, because the URL may be wrong for just that reason.
	userInfo = regexp.MustCompile(`(?s)^.*?@([^/?#]*@)?`)
)

// Shown returns a URL without the parts that can hold a secret, which are its query, its fragment and any password.
func Shown(address string) string {
	scheme := anyScheme.FindString(address)
	rest := address[len(scheme):]
	if !plainHost.MatchString(rest) {
		rest = userInfo.ReplaceAllLiteralString(rest, "")
	}
	if end := len(withoutQuery(rest)); end < len(rest) {
		rest = rest[:end+1] + "..."
	}
	return scheme + rest
}

// HostOf returns the host of a URL that has a scheme.
func HostOf(address string) string {
	origin, _ := split(address)
	_, host, _ := strings.Cut(strings.ToLower(origin), "://")
	return host
}
