package purge

import (
	"cmp"
	"errors"
	"net/url"
	"regexp"
	"strings"

	"golang.org/x/net/idna"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// split parts a URL into its scheme with its host, and the rest.
func split(address string) (origin, rest string) {
	start := strings.Index(address, "://") + len("://")
	if end := strings.IndexAny(address[start:], "/?#"); end >= 0 {
		return address[:start+end], address[start+end:]
	}
	return address, ""
}

// normalOrigin returns the spelling that a browser would use.
func normalOrigin(origin string) (string, error) {
	if plainOrigin.MatchString(origin) {
		return origin, nil
	}
	parsed, err := url.Parse(origin)
	switch {
	case err != nil || parsed.Hostname() == "":
		return "", errors.New("must have a valid host after its scheme")
	case parsed.User != nil:
		return "", errors.New("must not have a user name or a password")
	case strings.Contains(parsed.Host, "*") || parsed.Host[0] == '.':
		return "", errors.New("must name one host, because CDNs do not purge by a wildcard host")
	}
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[parsed.Scheme]
	host, err := browserHost.ToASCII(strings.TrimSuffix(parsed.Host, defaultPort))
	if err != nil || !hostForm.MatchString(host) {
		return "", errors.New("must have a valid host after its scheme")
	}
	return parsed.Scheme + "://" + host, nil
}

var (
	// plainOrigin is in that spelling already, as nearly every URL of a long list is.
	plainOrigin = regexp.MustCompile(`^https?://[a-z0-9][a-z0-9.-]*$`)
	hostForm    = regexp.MustCompile(`^([\w.-]+|\[[[:xdigit:]:.]+\])(:\d+)?$`)
	hasScheme   = regexp.MustCompile(`^(?i)https?://`)
	nextURL     = regexp.MustCompile(`(?i)[,;|，；、]["']?https?://`)
	// browserHost maps the characters of a host as the URL Standard does, such as "。" to ".".
	browserHost = idna.New(idna.MapForLookup(), idna.StrictDomainName(false), idna.CheckHyphens(false))
	// unclearFolder matches what a server may shorten or take for a slash, so that the path can lead to another folder.
	unclearFolder = regexp.MustCompile(`(?i)/(\.|%2e){0,2}/|/(\.|%2e){1,2}$|\\|%2f|%5c`)
)

// checkedOrigin returns the normal origin of a text that can be a URL.
func checkedOrigin(text string) (string, error) {
	switch {
	case !hasScheme.MatchString(text):
		return "", errors.New(`must start with "https://" or "http://"`)
	case charset.IsDamaged(text):
		return "", charset.ErrNotUTF8
	case strings.Count(text, "://") > 1 && nextURL.MatchString(text):
		return "", errors.New("must be one address. Give each address as a value of its own")
	case strings.ContainsFunc(text, func(r rune) bool { return !isVisible(r) }):
		return "", errors.New(`must not contain white space or an invisible character. Write a space as "%20"`)
	}
	origin, _ := split(text)
	return normalOrigin(origin)
}

// ParseBase returns the one spelling of an address at which a folder is served. It ends in a slash.
func ParseBase(text string) (string, error) {
	origin, err := checkedOrigin(text)
	if err != nil {
		return "", err
	}
	_, path := split(text)
	_, badEscape := url.PathUnescape(path)
	switch {
	case strings.ContainsAny(path, "?#"):
		return "", errors.New(`must be the address of a folder, with no query ("?") or fragment ("#")`)
	case strings.Contains(path, "://"):
		return "", errors.New("must be one address. Give each address as a value of its own")
	case unclearFolder.MatchString(path) || strings.Contains(path, "*") || badEscape != nil:
		return "", errors.New(`must have a plain path, without "..", "//", "*", a backslash, or a "%" that starts no escape`)
	}
	return origin + normalPath(strings.TrimSuffix(cmp.Or(path, "/"), "/")+"/"), nil
}

// normalPath encodes the path of a URL as a browser would, and so leaves its escapes alone.
func normalPath(path string) string {
	return strings.ReplaceAll(encodePath(path), "%25", "%")
}

func withoutQuery(address string) string {
	if end := strings.IndexAny(address, "?#"); end >= 0 {
		return address[:end]
	}
	return address
}

// covers reports whether a purge of the directory surely removes the URL. It does not remove the directory's own URL.
func covers(directory, address string) bool {
	rest, isBelow := strings.CutPrefix(withoutQuery(address), directory)
	return isBelow && rest != "" && !unclearFolder.MatchString("/"+rest)
}

// highest sorts the directories, and drops those that another one covers.
func highest(directories []string) []string {
	var kept []string
	for _, directory := range words.Distinct(directories) {
		if len(kept) == 0 || !covers(kept[len(kept)-1], directory) {
			kept = append(kept, directory)
		}
	}
	return kept
}
