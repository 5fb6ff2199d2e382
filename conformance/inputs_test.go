package conformance

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	_ "github.com/cdnquota/terraform-provider-cdnquota/conformance/nohome"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

// awkward has each kind of character that encoders disagree about.
const awkward = "a|b:c *~+/%&=中文"

var (
	text   = rapid.StringOfN(rapid.RuneFrom([]rune(awkward+`,"\<Z09._-刷新`)), 0, 30, -1)
	secret = rapid.StringMatching(`[A-Za-z0-9+/=]{8,40}`)
	bucket = rapid.StringMatching(`[a-z0-9][a-z0-9-]{1,20}[a-z]`)
	region = rapid.StringMatching(`[a-z]{2}-[a-z]{4,9}(-[1-9])?`)
	fields = rapid.MapOfN(rapid.StringMatching(`X[A-Za-z]{1,6}(\.[0-9]{1,2})?`), text, 0, 8)

	// instant favours 16:00 to 24:00 UTC, when Beijing is a day ahead.
	instant = rapid.Custom(func(t *rapid.T) time.Time {
		day := rapid.Int64Range(19000, 23000).Draw(t, "day")
		second := rapid.OneOf(
			rapid.Int64Range(0, 86399), rapid.Int64Range(16*3600, 86399), rapid.SampledFrom([]int64{0, 16*3600 - 1, 16 * 3600, 86399}),
		).Draw(t, "second")
		return time.Unix(day*86400+second, 0).In(time.FixedZone("UTC+8", 8*3600))
	})
)

func asQuery(parameters map[string]string) url.Values {
	query := url.Values{}
	for name, value := range parameters {
		query.Set(name, value)
	}
	return query
}

// drawKeys gives half of its keys a token.
func drawKeys(t *rapid.T) credentials.Keys {
	return credentials.Keys{ID: "id", Secret: secret.Draw(t, "secret"), Token: rapid.OneOf(rapid.Just(""), secret).Draw(t, "token")}
}

func withToken(keys credentials.Keys, name string, header http.Header) http.Header {
	if keys.Token != "" {
		header.Set(name, keys.Token)
	}
	return header
}

func wantSame(t *rapid.T, ours, theirs string) {
	t.Helper()
	if ours != theirs {
		t.Fatalf("ours   %s\ntheirs %s", ours, theirs)
	}
}

// The keys that each SDK is tried with.
var (
	permanent = credentials.Keys{ID: simulator.KeyID, Secret: simulator.KeySecret}
	temporary = credentials.Keys{ID: "temp-id", Secret: "temp-secret", Token: "tok+en/=="}
	wrong     = credentials.Keys{ID: simulator.KeyID, Secret: "not-the-secret"}
)

// sdkCall reports whether the SDK's typed reply held what the test had set, which
// checks the simulator's field names too.
type sdkCall func(credentials.Keys) (asSet bool, err error)

// tryEachKey wants each call to work with good keys, and to fail with the code for a wrong one.
func tryEachKey(t *testing.T, code string, calls map[string]sdkCall) {
	t.Helper()
	for name, call := range calls {
		for _, keys := range []credentials.Keys{permanent, temporary} {
			if asSet, err := call(keys); !asSet {
				t.Errorf("%s with key %s did not give what was set: %v", name, keys.ID, err)
			}
		}
		if _, err := call(wrong); err == nil || !strings.Contains(err.Error(), code) {
			t.Errorf("%s with a wrong key: got %v, want %s", name, err, code)
		}
	}
}

// start returns a simulator and its host and port.
func start(t *testing.T) (*simulator.Simulator, string) {
	t.Helper()
	clouds, _ := clienttest.Simulated(t)
	clouds.AddKey(simulator.Key{ID: temporary.ID, Secret: temporary.Secret, Token: temporary.Token, Owner: "temp"})
	return clouds, strings.TrimPrefix(clouds.URL(), "http://")
}

func set(t *testing.T, clouds *simulator.Simulator, product, scope, name string) {
	t.Helper()
	if err := clouds.Set(simulator.Meter{Product: product, Scope: scope, Name: name}, simulator.Count(2000, 4)); err != nil {
		t.Fatal(err)
	}
}
