package record

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/bounded"
)

// A record's text is "cdnquota-release/2:", the ID, a colon, and then Base64 of a gzip stream. The stream has these parts, each
// ended by a zero byte: the folder, the history, the rest of Source as JSON, each file's name, and an empty name. Then it has a byte
// for each file, with its age and perhaps deletedMark. Last come the sums of the files that exist. Format 1 lacks the JSON.
const (
	prefix      = "cdnquota-release/"
	version     = 2
	deletedMark = 0x80
	// maxTextSize is half of the 64 MiB that Terraform takes in one reply from a provider.
	maxTextSize   = 32 << 20
	maxStreamSize = 256 << 20
)

// The caller puts the attribute's name before these errors. None of them quotes the record.
var (
	ErrNotARecord = errors.New("is not the record of a release")
	ErrDamaged    = errors.New("is a record that is damaged")
	ErrNewer      = errors.New("is a record that a newer version of cdnquota wrote")
	ErrTooLarge   = fmt.Errorf("is too large for a record, which can have %d files and take %d MiB of the state", MaxFiles, maxTextSize>>20)
)

// Text returns the record as Terraform's state keeps it. If the record is too large, it forgets earlier releases until it fits.
func (r Record) Text() (string, error) {
	for {
		if text, fits := r.encode(); fits {
			return text, nil
		}
		if len(r.history) == 1 {
			return "", ErrTooLarge
		}
		r = r.reaching((len(r.history) - 1) / 2)
	}
}

func (r Record) encode() (_ string, fits bool) {
	if len(r.files) > MaxFiles {
		return "", false
	}
	settings, _ := json.Marshal(r.Source) // It cannot fail for these types.
	stream := []byte(r.Source.Folder + "\x00" + strings.Join(r.history, " ") + "\x00" + string(settings) + "\x00")
	var ages, sums []byte
	for _, f := range r.files {
		if f.sum == "" {
			f.age |= deletedMark
		}
		stream = append(append(stream, f.name...), 0)
		ages = append(ages, f.age)
		sums = append(sums, f.sum...)
	}
	stream = slices.Concat(stream, []byte{0}, ages, sums)
	var packed bytes.Buffer
	// None of this can fail in memory.
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = packer.Write(stream)
	_ = packer.Close()
	text := fmt.Sprintf("%s%d:%s:%s", prefix, version, r.ID(), base64.StdEncoding.EncodeToString(packed.Bytes()))
	return text, len(text) <= maxTextSize && len(stream) <= maxStreamSize
}

// IDIn returns the ID that a record's text gives, or "". It does not check the rest.
func IDIn(text string) string {
	id, _, _ := cut(text)
	return id
}

func cut(text string) (id, packed string, _ error) {
	rest, hasPrefix := strings.CutPrefix(text, prefix)
	parts := strings.SplitN(rest, ":", 3)
	switch number, _ := strconv.Atoi(parts[0]); {
	case !hasPrefix:
		return "", "", ErrNotARecord
	case number > version:
		return "", "", ErrNewer
	case number < 1 || len(parts) != 3:
		return "", "", ErrDamaged
	default:
		return parts[1], parts[2], nil
	}
}

// Parse reads what Text wrote. Gzip's own checksum finds any damage.
func Parse(text string) (Record, error) {
	id, packed, err := cut(text)
	if err != nil {
		return Record{}, err
	}
	unpacker, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed)))
	if err != nil {
		return Record{}, ErrDamaged
	}
	stream, err := bounded.Read(unpacker, maxStreamSize)
	if err != nil {
		return Record{}, ErrDamaged
	}
	r, isWhole := decode(string(stream), !strings.HasPrefix(text, prefix+"1:"))
	if !isWhole || r.ID() != id || len(id) != 2*idSize {
		return Record{}, ErrDamaged
	}
	return r, nil
}

func decode(stream string, hasSettings bool) (r Record, isWhole bool) {
	r.Source.Folder, stream, _ = strings.Cut(stream, "\x00")
	history, stream, _ := strings.Cut(stream, "\x00")
	r.history = strings.SplitN(history, " ", MaxBehind+2)
	if hasSettings {
		var settings string
		settings, stream, _ = strings.Cut(stream, "\x00")
		if json.Unmarshal([]byte(settings), &r.Source) != nil {
			return r, false
		}
	}
	names, stream, _ := strings.Cut(stream, "\x00\x00")
	count := strings.Count(names, "\x00") + 1
	if names == "" || count > min(len(stream), MaxFiles) || len(r.history) > MaxBehind+1 {
		return r, false
	}
	ages, sums, previous := stream[:count], stream[count:], ""
	r.files = make([]file, 0, count)
	for name := range strings.SplitSeq(names, "\x00") {
		age := ages[len(r.files)]
		size := sumSize
		if age&deletedMark != 0 {
			age, size = age&^deletedMark, 0
		}
		if name <= previous || age > MaxBehind || len(sums) < size {
			return r, false
		}
		r.files, sums, previous = append(r.files, file{name, sums[:size], age}), sums[size:], name
	}
	return r, sums == ""
}
