package aliyun

import (
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type (
	m       = clienttest.Map
	machine = clienttest.Machine
)

func TestCredentialsURI(t *testing.T) {
	var signedBy string
	carrier := clienttest.Handling(func(w http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		switch {
		case r.URL.Host != "keys.example.com":
			signedBy = r.Header.Get("X-Acs-Security-Token")
			_, _ = io.WriteString(w, `{"UrlRemain":"1"}`)
		case r.URL.RawQuery == "pass=open-sesame" && user+password == "mepw":
			_, _ = io.WriteString(w, `{"Code":"Success","AccessKeyId":"id","AccessKeySecret":"s","SecurityToken":"issued"}`)
		default:
			_, _ = io.WriteString(w, `{"Code":"Refused `+r.URL.RawQuery+`"}`)
		}
	})
	read := func(uri string) error {
		_, err := New(carrier, machine{Written: m{"aliyun.credentials_uri": uri}}.Values(t)).CDNRefresh(t.Context())
		return err
	}
	if err := read("https://me:pw@keys.example.com/v1?pass=open-sesame"); err != nil || signedBy != "issued" {
		t.Errorf("got error %v and token %q", err, signedBy)
	}
	for _, uri := range []string{"https://keys.example.com/v1?pass=open-barley", "keys:%open-barley"} {
		if err := read(uri); err == nil || strings.Contains(err.Error(), "barley") {
			t.Errorf("got error %v, want one that does not quote the URI", err)
		}
	}
}

func TestAssumeRoleParameters(t *testing.T) {
	clouds, options := clienttest.Simulated(t)
	const policy = `{"Statement": [{"Action": "cdn:Describe*"}]}`
	_, err := New(transport.New(options), clienttest.WithKeys(m{
		AssumeRoleBlock: "", RoleARN.Path: "acs:ram::1:role/r", RolePolicy.Path: policy, RoleExternalID.Path: "x+y", RoleSeconds.Path: "900",
	})).CDNRefresh(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want := url.Values{
		"RoleArn": {"acs:ram::1:role/r"}, "RoleSessionName": {"terraform"}, "DurationSeconds": {"900"}, "Policy": {policy}, "ExternalId": {"x+y"},
	}
	if got := clouds.Calls()[0].Parameters; got.Encode() != want.Encode() {
		t.Errorf("got %v, want %v", got, want)
	}
}
