package conformance

import (
	"net/url"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/clienttest"
)

// awkward has each kind of character that encoders disagree about.
const awkward = "a|b:c *~+/%&=中文"

var (
	text   = rapid.StringOfN(rapid.RuneFrom([]rune(awkward+`,"\<Z09._-刷新`)), 0, 30, -1)
	secret = rapid.StringMatching(`[A-Za-z0-9+/=]{8,40}`)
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

// The keys that each SDK is tried with.
var (
	permanent = credentials.Keys{ID: simulator.KeyID, Secret: simulator.KeySecret}
	temporary = credentials.Keys{ID: "temp-id", Secret: "temp-secret", Token: "tok+en/=="}
	wrong     = credentials.Keys{ID: simulator.KeyID, Secret: "not-the-secret"}
)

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
