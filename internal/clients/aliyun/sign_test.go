package aliyun

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
)

const emptyBodyHash = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"

func exampleHeader(host, action, version string) http.Header {
	return http.Header{
		"Host": {host}, "X-Acs-Action": {action}, "X-Acs-Version": {version}, "X-Acs-Date": {"2023-10-26T10:22:32Z"},
		"X-Acs-Signature-Nonce": {"3156853299f313e23d1673dc12e1703d"}, "X-Acs-Content-Sha256": {emptyBodyHash},
	}
}

// The example on Alibaba Cloud's page "V3 request structure and signature".
func TestSignDocumentedExample(t *testing.T) {
	got, _ := Sign(credentials.Keys{ID: "YourAccessKeyId", Secret: "YourAccessKeySecret"}, digest.Request{
		Method: http.MethodPost, Path: "/", BodyHash: emptyBodyHash,
		Query:  url.Values{"ImageId": {"win2019_1809_x64_dtc_zh-cn_40G_alibase_20230811.vhd"}, "RegionId": {"cn-shanghai"}},
		Header: exampleHeader("ecs.cn-shanghai.aliyuncs.com", "RunInstances", "2014-05-26"),
	})
	const want = "ACS3-HMAC-SHA256 Credential=YourAccessKeyId," +
		"SignedHeaders=host;x-acs-action;x-acs-content-sha256;x-acs-date;x-acs-signature-nonce;x-acs-version," +
		"Signature=06563a9e1b43f5dfe96b81484da74bceab24a1d853912eee15083a6f0f3283c0"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// The vector in the tests of alibabacloud-go/openapi-util.
func TestSignKeepsTheEqualsOfAnEmptyValue(t *testing.T) {
	_, got := Sign(credentials.Keys{Secret: "secret"}, digest.Request{
		Path: "/", Query: url.Values{"empty": {""}, "test": {"ok"}}, Header: http.Header{"X-Acs-Test": {"http,https"}},
		BodyHash: "55e12e91650d2fec56ec74e1d3e4ddbfce2ef3a65890c2a19ecf88a307e76a23",
	})
	if want := "4ab59fffe3c5738ff8a2729f90cc04fe18b02a4b15b2102cbaf92f9ff3df2ea3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Not a published vector: a separate implementation, which reproduces the
// documented example, computed it.
func TestSignWithATokenAndReservedCharacters(t *testing.T) {
	header := exampleHeader("esa.cn-hangzhou.aliyuncs.com", "ListInstanceQuotas", "2024-09-10")
	header.Set("X-Acs-Security-Token", "tok+/=")
	_, got := Sign(credentials.Keys{Secret: "YourAccessKeySecret"}, digest.Request{
		Method: http.MethodGet, Path: "/", Header: header, BodyHash: emptyBodyHash,
		Query: url.Values{"QuotaNames": {"https|rule_quota,waf:phase:http_bot:enable,a b*~"}, "SiteId": {"1234567890123"}},
	})
	if want := "3a8743036154ed394845857143c42f48ab87228350af921d0d8ca26cbaefb166"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
