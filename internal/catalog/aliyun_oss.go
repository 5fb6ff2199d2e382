package catalog

import (
	"errors"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
)

var ossBucket = reader[*aliyun.Client]{
	bucketProduct(
		Product{
			Name:        "oss_bucket",
			Title:       "an Alibaba Cloud OSS bucket",
			Description: "Reads the storage quota and usage of a bucket on Alibaba Cloud Object Storage Service (OSS).",
		},
		bucketNameParser(regexp.MustCompile(`^[a-z0-9]([a-z0-9-]*[a-z0-9])?$`), "letters, digits and hyphens"),
		parseOSSRegion, "cn-hangzhou",
	),
	bucketReader((*aliyun.Client).OSSBucket, (*aliyun.Client).OSSStore),
	nil,
}

// parseOSSRegion also takes a bucket's location, as OSS spells it: "oss-cn-hangzhou".
func parseOSSRegion(text string) (string, error) {
	region, err := parseBucketRegion(text)
	if strings.HasSuffix(region, "-internal") {
		return "", errors.New("must be the region alone. Put the internal host in `aliyun.endpoints.oss`")
	}
	return strings.TrimPrefix(region, "oss-"), err
}
