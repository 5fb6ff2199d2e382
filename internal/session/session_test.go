package session

import (
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

func TestVariablesAsPeopleTypeThem(t *testing.T) {
	for _, env := range []clienttest.Map{
		{"CDNQUOTA_ENFORCE": "False", "CDNQUOTA_REPORT": "YES", "CDNQUOTA_TIMEOUT": "90S", "CDNQUOTA_MAX_RETRIES": "5.0"},
		{"CDNQUOTA_ENFORCE": `"off"`, "CDNQUOTA_REPORT": " 1\r", "CDNQUOTA_TIMEOUT": "1 minute 30 secs", "CDNQUOTA_MAX_RETRIES": "'5'"},
	} {
		values := clienttest.Machine{Env: env}.Values(t)
		s, err := New(values, Options{})
		options, _ := transportOptions(values, Options{})
		if err != nil || s.Enforce || !s.Report || options.Timeout != 90*time.Second || options.MaxRetries != 5 {
			t.Errorf("%q: got %+v, %v", env, options, err)
		}
	}
}
