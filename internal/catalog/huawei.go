package catalog

import (
	"context"
	"errors"
	"net/netip"
	"regexp"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

var huaweiVendor = newVendor(
	Vendor{Name: "Huawei Cloud", BlockName: "huawei", Block: huaweiBlock, advice: huaweiAdvice, siteAdvice: huaweiSiteAdvice},
	huawei.New,
	huaweiRefresh, obsBucket,
)

func huaweiAdvice(p *Product, failure *transport.Failure) string {
	const spared = " Five failed sign-ins in a row lock a key for five minutes, so this run does not send it again."
	switch {
	case failure.Purpose == transport.ForOIDC:
		return ""
	case failure.Kind == transport.ClockSkew || failure.IsFailedSignIn() && failure.ClockAhead.Abs() >= 15*time.Minute:
		return clockAdvice(failure.ClockAhead) + spared
	case failure.IsFailedSignIn() && failure.Code != "":
		return strings.TrimSpace(keyAdvice(failure, huawei.SecurityToken, huaweiSiteAdvice(failure.Endpoint))) + spared
	case failure.Kind == transport.Untrusted && strings.Contains(failure.Message, "valid for *.obs."):
		return "OBS's certificate does not cover a bucket with a dot in its name. Reach it through a gateway, set in `huawei.endpoints.obs`."
	case p.Name == obsBucket.Name:
		return bucketAdvice(failure)
	case failure.Code == "CDN.0020":
		return "These keys are limited to an enterprise project. Set `huawei.domain_id`, or give them access to CDN across the account."
	default:
		return ""
	}
}

func huaweiSiteAdvice(endpoint transport.Endpoint) string {
	switch {
	case endpoint.IsCustom || strings.Contains(endpoint.Host, ".obs."):
		return ""
	case endpoint.SetBy != "":
		return pickedHostAdvice(endpoint)
	default:
		return "An account on the European site needs `region = \"eu-west-101\"` in the provider's `huawei` block."
	}
}

var huaweiRefresh = offer[*huawei.Client]{
	Product{
		Name:        "huawei_refresh",
		Title:       "Huawei Cloud CDN",
		Description: "Reads the account's daily purge and prefetch quota on Huawei Cloud CDN.",
		Meters:      []Meter{urlMeter, directoryMeter, prefetchMeter},
	},
	func(ctx context.Context, client *huawei.Client, _ Arguments) (Result, error) {
		return only(client.CDNRefresh(ctx))
	},
}

var obsBucket = offer[*huawei.Client]{
	bucketProduct(
		Product{
			Name:        "obs_bucket",
			Title:       "a Huawei Cloud OBS bucket",
			Description: "Reads the storage cap and usage of a bucket on Huawei Cloud Object Storage Service (OBS).",
		},
		parseOBSName, parseBucketRegion, "cn-north-4",
	),
	func(ctx context.Context, client *huawei.Client, args Arguments) (Result, error) {
		bucket, err := client.OBSBucket(ctx, args.Text["bucket"], args.Text["region"])
		return bucketResult(bucket, args), err
	},
}

var parseDottedName = bucketNameParser(regexp.MustCompile(`^[a-z0-9]+((-+|\.)[a-z0-9]+)*$`), "letters, digits, hyphens and dots")

func parseOBSName(text string) (string, error) {
	if _, err := netip.ParseAddr(text); err == nil {
		return "", errors.New("must be a bucket's name, not an IP address")
	}
	return parseDottedName(text)
}
