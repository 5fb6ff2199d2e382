// Package meters names the three meters that every CDN has.
package meters

// The names are those that users write in `need`, `keep` and `max`.
const (
	URL       = "url"
	Directory = "directory"
	Prefetch  = "prefetch"
)
