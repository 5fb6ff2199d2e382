package objectstore_test

import (
	"context"
	"net/http"
	"net/url"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

// A role's keys can be renewed in the middle of a listing.
func TestAFailedSignInSaysNothingOfTheBucket(t *testing.T) {
	denied := &transport.Failure{Origin: transport.Origin{Purpose: transport.ForRole}, Kind: transport.Denied}
	if objectstore.IsDenied(denied) {
		t.Error("it was taken for the bucket's answer")
	}
	bucket := objectstore.Bucket{Transport: clienttest.Answering(http.StatusOK, ""), Describe: func(string, string, url.Values, string) transport.Call {
		return transport.Call{
			Endpoint: transport.Endpoint{URL: &url.URL{Scheme: "http", Host: "127.0.0.1"}},
			Keys:     func(context.Context) (credentials.Keys, error) { return credentials.Keys{}, denied },
		}
	}}
	if _, err := bucket.Versioning(t.Context()); err == nil {
		t.Error("it was taken for a versioning setting that may not be read")
	}
}
