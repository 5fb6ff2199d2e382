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

// ObjectsOf returns what an upload of a folder to a prefix sends. It follows links.
func ObjectsOf(folder, prefix string) (objects []Object, _ error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name, key := filepath.Join(folder, entry.Name()), path.Join(strings.Trim(prefix, "/"), entry.Name())
		switch info, err := os.Stat(name); {
		case err != nil:
			return nil, err
		case info.IsDir():
			inner, err := ObjectsOf(name, key)
			if err != nil {
				return nil, err
			}
			objects = append(objects, inner...)
		case info.Mode().IsRegular():
			content, err := os.ReadFile(name) //nolint:gosec // The user names the folder.
			if err != nil {
				return nil, err
			}
			objects = append(objects, objectOf(key, content))
		}
	}
	return objects, nil
}
