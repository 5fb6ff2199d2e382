package simulator

import (
	"crypto/md5" //nolint:gosec // An ETag is an MD5.
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
)

func objectOf(key string, content []byte) Object {
	return Object{Key: key, Size: int64(len(content)), MD5: fmt.Sprintf("%x", md5.Sum(content))} //nolint:gosec // An ETag is an MD5.
}

// ObjectsOf returns what an upload of a folder, or of one file, to a prefix sends. It follows links.
func ObjectsOf(folder, prefix string) (objects []Object, _ error) {
	if info, err := os.Stat(folder); err == nil && info.Mode().IsRegular() {
		content, err := os.ReadFile(folder) //nolint:gosec // The user names the file.
		return []Object{objectOf(path.Join(strings.Trim(prefix, "/"), info.Name()), content)}, err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name, innerPrefix := folder+string(filepath.Separator)+entry.Name(), prefix
		switch info, err := os.Stat(name); {
		case err != nil:
			return nil, err
		case info.IsDir():
			innerPrefix = path.Join(prefix, entry.Name())
		case !info.Mode().IsRegular():
			continue
		}
		inner, err := ObjectsOf(name, innerPrefix)
		if err != nil {
			return nil, err
		}
		objects = append(objects, inner...)
	}
	return objects, nil
}
