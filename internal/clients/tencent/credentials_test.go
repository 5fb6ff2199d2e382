package tencent

import (
	"net/url"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type m = clienttest.Map

func TestAssumeRoleParameters(t *testing.T) {
	clouds, options := clienttest.Simulated(t)
	_, err := New(transport.New(options), clienttest.WithKeys(m{
		AssumeRoleBlock: "", RoleARN.Path: "r", RolePolicy.Path: `{"a":1}`, RoleExternalID.Path: "x", RoleSourceIdentity.Path: "ci",
	})).EdgeOnePurge(t.Context(), "zone-1")
	if err != nil {
		t.Fatal(err)
	}
	want := url.Values{
		"RoleArn": {"r"}, "RoleSessionName": {"terraform"}, "DurationSeconds": {"7200"},
		"Policy": {"%7B%22a%22%3A1%7D"}, "ExternalId": {"x"}, "SourceIdentity": {"ci"},
	}
	if got := clouds.Calls()[0].Parameters; got.Encode() != want.Encode() {
		t.Errorf("got %v, want %v", got, want)
	}
}
