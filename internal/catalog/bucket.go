package catalog

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// bucketProduct completes the product with what all object stores have. The name
// and the region become part of a host name, so both must be parsed.
func bucketProduct(p Product, parseName, parseRegion func(string) (string, error), exampleRegion string) Product {
	p.Arguments = []Argument{
		{Name: "bucket", Required: true, Parse: parseName, Description: "The bucket's name."},
		{Name: "region", Required: true, Parse: parseRegion, Description: "The bucket's region, such as `" + exampleRegion + "`."},
		{Name: "max_bytes", Kind: Amount, Description: "A ceiling of your own, in bytes. The lower of this and the vendor's cap is the limit."},
	}
	p.Target = "`bucket` and `region`"
	p.Meters = []Meter{{"storage", "What the bucket holds, in bytes. `limit` and `remaining` are null if `capped` is false."}}
	p.Exports = []Field{{
		Name: "capped", Kind: Flag,
		Description: "Whether the vendor or `max_bytes` limits the bucket. It is false only if the vendor says outright " +
			"that it does not, and any need then fits. Null if the vendor's answer is unclear.",
	}}
	return p
}

func bucketResult(bucket quota.Bucket, args Arguments) Result {
	reading, capped := bucket.Under(args.Amounts["max_bytes"])
	return Result{Reading: reading, Exports: Record{"capped": {Flag: capped}}}
}

// bucketNameParser takes upper case for the lower, which is all that a name can have.
func bucketNameParser(form *regexp.Regexp, parts string) func(string) (string, error) {
	return func(text string) (string, error) {
		if name := strings.ToLower(text); form.MatchString(name) && len(name) >= 3 && len(name) <= 63 {
			return name, nil
		}
		return "", fmt.Errorf("must be a bucket's name alone: 3 to 63 %s, with a letter or digit at each end", parts)
	}
}

func parseBucketRegion(text string) (string, error) {
	region, err := transport.Region(settings.Choice{Value: text})
	if err != nil {
		return "", errors.New("must be a region ID, made of letters, digits and hyphens")
	}
	return region, nil
}

// bucketAdvice knows that a wrong region passes for other faults.
func bucketAdvice(s Situation) string {
	switch {
	case s.Purpose != transport.ForQuota:
		return ""
	case s.Kind == transport.Denied:
		return "Grant " + s.Permission + " on the bucket to these keys. Check `region` too, since a wrong one is refused in the same way."
	case s.Endpoint.IsCustom || s.Proxy != "" || s.IgnoredProxy != "":
		return ""
	case s.Kind == transport.Redirected:
		return "The bucket is in another region. Check `region`."
	case s.Kind == transport.Unreachable:
		return "Check `region`, which is part of the host's name, and then the network and DNS."
	default:
		return ""
	}
}
