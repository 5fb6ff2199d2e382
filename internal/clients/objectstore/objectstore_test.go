package objectstore_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

func answering(t *testing.T, status int, body string) objectstore.Bucket {
	t.Helper()
	store, err := aliyun.New(clienttest.Answering(status, body), clienttest.WithKeys(nil)).OSSStore("site", "cn-hangzhou")
	if err != nil {
		t.Fatal(err)
	}
	return store
}

func TestPages(t *testing.T) {
	const (
		end, encoded = "<IsTruncated>false</IsTruncated>", "<EncodingType>url</EncodingType>"
		malformed    = string(transport.Malformed)
	)
	page := func(parts ...string) string {
		return `<ListBucketResult xmlns="http://doc.example.com/">` + strings.Join(parts, "") + "</ListBucketResult>\n"
	}
	object := func(key, size string) string {
		return "<Contents><Key>" + key + "</Key><ETag>&quot;0C&quot;</ETag><Size>" + size + "</Size><Owner><ID>1</ID></Owner></Contents>"
	}
	for name, c := range map[string]struct{ body, want string }{
		"escaped":             {page(encoded, end, object("a%20b%2B%E4%B8%AD+%252F", "1")), `{[{a b+中 %2F 1 "0C"}] false }`},
		"not escaped":         {page(end, object("a+%20 &amp; ", "9007199254740993")), `{[{a+%20 &  9007199254740993 "0C"}] false }`},
		"a token":             {page(encoded, "<IsTruncated>true</IsTruncated><NextContinuationToken>a%2B%3D</NextContinuationToken>"), "{[] true a+=}"},
		"a marker":            {page(encoded, "<IsTruncated>true</IsTruncated><NextMarker>a+b</NextMarker>"), "{[] true a b}"},
		"past 1 MiB":          {page(end, strings.Repeat(" ", 13<<20)), "{[] false }"},
		"past 16 MiB":         {page(end, strings.Repeat(" ", 16<<20)), malformed},
		"no word of its end":  {page(object("a", "1")), malformed},
		"no size":             {page(end, object("a", "")), malformed},
		"a negative size":     {page(end, object("a", "-1")), malformed},
		"no key":              {page(end, object("", "1")), malformed},
		"a broken escape":     {page(encoded, end, object("%zz", "1")), malformed},
		"a broken marker":     {page(encoded, "<IsTruncated>true</IsTruncated><NextMarker>%zz</NextMarker>"), malformed},
		"cut short":           {page(end, object("a", "1"))[:120], string(transport.Garbled)},
		"broken inside":       {page(end, "<Contents>"), malformed},
		"an error":            {"<Error><Code>AccessDenied</Code></Error>", string(transport.Denied)},
		"another call's":      {"<BucketStat>" + end + "</BucketStat>", malformed},
		"a page in a webpage": {"<html>" + page(end), string(transport.Garbled)},
	} {
		got, err := answering(t, 200, c.body).List(t.Context(), upload.Cursor{})
		if got := clienttest.Outcome(err, fmt.Sprint(got)); got != c.want {
			t.Errorf("%s: got %.200s, want %s", name, got, c.want)
		}
	}
	_, err := answering(t, 500, page(end)).List(t.Context(), upload.Cursor{})
	_ = clienttest.WantFailure(t, err, transport.Unavailable)
}

func TestOnlyAnEmptyConfigurationMeansNeverVersioned(t *testing.T) {
	status := func(text string) string {
		return "<VersioningConfiguration><Status>" + text + "</Status></VersioningConfiguration>"
	}
	for _, c := range []struct {
		status int
		body   string
		want   upload.Versioning
		fails  bool
	}{
		{200, `<VersioningConfiguration xmlns="x"/>`, upload.NeverVersioned, false},
		{200, status("Enabled"), upload.VersioningEnabled, false},
		{200, status("Suspended"), upload.VersioningSuspended, false},
		{200, status("Paused"), upload.VersioningUnknown, false},
		{403, "<Error><Code>AccessDenied</Code></Error>", upload.VersioningUnknown, false},
		{405, "<Error><Code>FsNotSupport</Code></Error>", upload.VersioningUnknown, false},
		{500, "<Error><Code>InternalError</Code></Error>", upload.VersioningUnknown, true},
		{200, status("<a>Enabled</a>"), upload.VersioningUnknown, true},
		{200, "{}", upload.VersioningUnknown, true},
		{200, "", upload.VersioningUnknown, true},
	} {
		if got, err := answering(t, c.status, c.body).Versioning(t.Context()); got != c.want || (err != nil) != c.fails {
			t.Errorf("%s: got %d, %v", c.body, got, err)
		}
	}
}

func TestOnlyTheStoresOwnWordMakesABucketMissing(t *testing.T) {
	for failure, want := range map[*transport.Failure]bool{
		{Kind: transport.NotFound, Code: "NoSuchBucket"}:                                                       true,
		{Kind: transport.NotFound, Code: "NoSuchBucket.Policy"}:                                                false,
		{Kind: transport.NotFound, Code: "NoSuchBucket", Origin: transport.Origin{Purpose: transport.ForRole}}: false,
	} {
		if objectstore.IsMissing(failure) != want {
			t.Errorf("%+v: want %t", failure, want)
		}
	}
}
