package itemlist

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
)

var errNotStrings = errors.New(`the list starts with "[", but it is not a complete JSON array of strings. Write such an array, or one item on each line`)

// countJSON also takes several arrays in a row, as jq prints them.
func countJSON(text string, found *collector) (count int64, _ error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	var isInArray bool
	for {
		token, err := decoder.Token()
		item, isString := token.(string)
		switch {
		case errors.Is(err, io.EOF) && !isInArray:
			return count, nil
		case isString && isInArray:
			count += countMarkedItem(item, found)
			if found.problem() != nil {
				return 0, lineError(1+strings.Count(text[:decoder.InputOffset()], "\n"), found.problem())
			}
		case token == json.Delim('[') && !isInArray || token == json.Delim(']'):
			isInArray = !isInArray
		default:
			rest := strings.TrimLeftFunc(text[decoder.InputOffset():], isBlank)
			if err == nil {
				rest = text[decoder.InputOffset():]
			}
			return 0, lineError(1+strings.Count(text[:len(text)-len(rest)], "\n"), errNotStrings)
		}
	}
}

var (
	errNotSitemap   = errors.New(`the list starts with "<", but it is not a complete sitemap. Give a sitemap, or write one item on each line`)
	errSitemapIndex = errors.New("this is a sitemap index, which lists other sitemaps and not pages. Give each of those sitemaps, since the amounts add up")
)

// ampersand matches one, with the rest of its entity if XML knows that.
var ampersand = regexp.MustCompile(`&((amp|lt|gt|quot|apos|#\d+|#x[[:xdigit:]]+);)?`)

// escapeIfBare mends the URLs of generators that do not escape them.
func escapeIfBare(found string) string {
	if found == "&" {
		return "&amp;"
	}
	return found
}

// countSitemap counts pages. The images and videos of a page have a namespace of their own.
func countSitemap(text string, found *collector) (int64, error) {
	decoder := xml.NewDecoder(strings.NewReader(ampersand.ReplaceAllStringFunc(text, escapeIfBare)))
	// The text is decoded already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	s := sitemap{found: found}
	for {
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && s.root.Local != "":
			return max(s.pages, s.locations), nil
		case err != nil:
			err = errNotSitemap
		default:
			err = s.take(token)
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return 0, lineError(line, err)
		}
	}
}

type sitemap struct {
	found *collector
	root  xml.Name
	depth int
	// isInExtension is set inside a child of the root that has another namespace.
	isInLocation, isInExtension bool
	pages, locations            int64
}

func (s *sitemap) take(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		return s.enter(token.Name)
	case xml.EndElement:
		s.depth, s.isInLocation, s.isInExtension = s.depth-1, false, s.isInExtension && s.depth > 2
	case xml.CharData:
		text := strings.TrimFunc(string(token), isBlank)
		if text != "" && s.isInLocation {
			s.locations += countMarkedItem(text, s.found)
		} else if text != "" && s.depth <= 2 && !s.isInExtension {
			return errNotSitemap
		}
	}
	return s.found.problem()
}

func (s *sitemap) enter(name xml.Name) error {
	s.depth++
	switch {
	case s.depth == 1 && name.Local == "sitemapindex":
		return errSitemapIndex
	case s.depth == 1 && name.Local == "urlset":
		s.root = name
	case s.depth == 2 && name.Local == "url":
		s.pages++
	case s.depth == 2 && name.Space != s.root.Space && name.Space != "":
		s.isInExtension = true
	case s.depth <= 2:
		return errNotSitemap
	}
	s.isInLocation = name == xml.Name{Space: s.root.Space, Local: "loc"}
	return nil
}
