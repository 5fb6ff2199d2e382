// Package settings looks up a provider setting in the configuration, then in
// the environment, and reads the files that settings point to.
package settings

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Setting is one provider argument and the variables that stand in for it.
type Setting struct {
	// Path is the argument's place in the provider block: "aliyun.access_key".
	Path string
	// Variables are tried in order.
	Variables []string
	IsSecret  bool
}

// Plain declares a setting that may be shown.
func Plain(path string, variables ...string) Setting {
	return Setting{Path: path, Variables: variables}
}

// Secret declares a setting that must never be shown.
func Secret(path string, variables ...string) Setting {
	return Setting{Path: path, Variables: variables, IsSecret: true}
}

// Name returns the last step of the path.
func (s Setting) Name() string { return s.Path[strings.LastIndex(s.Path, ".")+1:] }

// String names the argument and its variables, for error messages.
func (s Setting) String() string {
	if len(s.Variables) == 0 {
		return "`" + s.Path + "`"
	}
	return fmt.Sprintf("`%s` (or %s)", s.Path, strings.Join(s.Variables, ", "))
}

// Values is one provider configuration and the environment it runs in.
type Values struct {
	// Written maps the path of each argument that is set to its text, and the
	// path of each block that is present to "".
	Written map[string]string
	Getenv  func(name string) string
}

// Has reports whether the configuration holds the block or argument at path.
func (v Values) Has(path string) bool {
	_, written := v.Written[path]
	return written
}

// Get returns the setting's value without surrounding white space. An argument
// set to "" hides its variables, as it does in the vendors' own providers.
func (v Values) Get(setting Setting) string {
	if value, written := v.Written[setting.Path]; written {
		return Trim(value)
	}
	for _, name := range setting.Variables {
		if value := v.Variable(name); value != "" {
			return value
		}
	}
	return ""
}

// Variable returns an environment variable without surrounding white space.
func (v Values) Variable(name string) string { return Trim(v.Getenv(name)) }

// Int returns the setting as a whole number from low to high, or fallback if it
// is not set.
func (v Values) Int(setting Setting, fallback, low, high int) (int, error) {
	text := v.Get(setting)
	if text == "" {
		return fallback, nil
	}
	number, err := strconv.Atoi(text)
	if err != nil || number < low || number > high {
		return 0, fmt.Errorf("%s must be a whole number from %d to %d", setting, low, high)
	}
	return number, nil
}

// Bool returns the setting as a switch, or fallback if it is not set.
func (v Values) Bool(setting Setting, fallback bool) (bool, error) {
	switch strings.ToLower(v.Get(setting)) {
	case "":
		return fallback, nil
	case "true", "t", "1", "yes", "y", "on":
		return true, nil
	case "false", "f", "0", "no", "n", "off":
		return false, nil
	default:
		return false, fmt.Errorf("%s must be true or false", setting)
	}
}

// Duration returns the setting as a positive duration, or fallback if it is not
// set.
func (v Values) Duration(setting Setting, fallback time.Duration) (time.Duration, error) {
	text := v.Get(setting)
	if text == "" {
		return fallback, nil
	}
	duration, err := ParseDuration(text)
	if err != nil {
		return 0, fmt.Errorf("%s %w", setting, err)
	}
	return duration, nil
}

// ParseDuration reads a positive duration.
func ParseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil || duration <= 0 {
		return 0, errors.New(`must be a positive duration with a unit, such as "30s"`)
	}
	return duration, nil
}

// Require returns an error that names the first of the settings to be empty.
func (v Values) Require(required ...Setting) error {
	for _, setting := range required {
		if v.Get(setting) == "" {
			return fmt.Errorf("%s is not set", setting)
		}
	}
	return nil
}

// RefuseBlank returns an error if one of the credentials is written as "". That is
// often a secret that never arrived, so no CLI's active profile may stand in.
func (v Values) RefuseBlank(credentials ...Setting) error {
	for _, setting := range credentials {
		if v.Has(setting.Path) && v.Get(setting) == "" {
			return fmt.Errorf("`%s` is empty, which also hides %s. Give it a value, or make it null",
				setting.Path, strings.Join(setting.Variables, ", "))
		}
	}
	return nil
}

// The values of an account_type setting, in any letter case.
const (
	Domestic      = "Domestic"
	International = "International"
)

// IsInternational reads an account_type setting. Unset means Domestic.
func (v Values) IsInternational(accountType Setting) (bool, error) {
	switch value := v.Get(accountType); {
	case value == "" || strings.EqualFold(value, Domestic):
		return false, nil
	case strings.EqualFold(value, International):
		return true, nil
	default:
		return false, fmt.Errorf("%s must be %s or %s", accountType, Domestic, International)
	}
}

// ErrNoHome means that a path starts with "~" and no home folder is set.
var ErrNoHome = errors.New("no home folder is set")

// ExpandHome replaces a leading "~" with the home folder.
func (v Values) ExpandHome(path string) (string, error) {
	if path != "~" && !strings.HasPrefix(path, "~/") && !strings.HasPrefix(path, `~\`) {
		return path, nil
	}
	variable := "HOME"
	if runtime.GOOS == "windows" {
		variable = "USERPROFILE"
	}
	home := v.Getenv(variable)
	if home == "" {
		return "", fmt.Errorf("cannot find %s: %w", path, ErrNoHome)
	}
	return filepath.Join(home, path[1:]), nil
}

// Trim removes the white space and invisible marks that come along when a value
// is pasted.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return r == '\ufeff' || r == '\u200b' || unicode.IsSpace(r)
	})
}
