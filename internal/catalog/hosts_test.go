package catalog_test

import "testing"

func TestAlibabaHosts(t *testing.T) {
	const everyone = "dcdn.aliyuncs.com/ vod.cn-shanghai.aliyuncs.com/ "
	role := m{"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "r"}
	profile := func(fields string) m {
		return m{".aliyun/config.json": `{"profiles": [{"name": "p", "mode": "RamRoleArn", "access_key_id": "a", "access_key_secret": "b", "ram_role_arn": "r", ` + fields + `}]}`}
	}
	region := m{"ALIBABA_CLOUD_STS_REGION": "CN-Beijing"}
	wantHosts(t, "aliyun", map[string]hostCase{
		"domestic":      {want: everyone + "cdn.aliyuncs.com/ esa.cn-hangzhou.aliyuncs.com/"},
		"international": {env: m{"ALIBABA_CLOUD_ACCOUNT_TYPE": "intl"}, want: everyone + "cdn.ap-southeast-1.aliyuncs.com/ esa.ap-southeast-1.aliyuncs.com/"},
		"overrides": {
			written: m{"aliyun.endpoints.cdn": "a.example.com"}, env: m{"ALIBABA_CLOUD_ENDPOINT_ESA": "c.example.com", "ESA_ENDPOINT": "unused.example.com"},
			want: everyone + "a.example.com/ c.example.com/",
		},
		"role":               {written: role, want: "sts.aliyuncs.com/"},
		"international role": {written: with(role, m{"aliyun.account_type": "International"}), want: "sts.ap-southeast-1.aliyuncs.com/"},
		"STS region":         {written: role, env: region, want: "sts.cn-beijing.aliyuncs.com/"},
		"STS in a VPC":       {written: role, env: with(region, m{"ALIBABA_CLOUD_VPC_ENDPOINT_ENABLED": "TRUE"}), want: "sts-vpc.cn-beijing.aliyuncs.com/"},
		"STS endpoint":       {written: role, env: with(region, m{"ALIBABA_CLOUD_STS_ENDPOINT": "d.example.com"}), want: "d.example.com/"},
		"profile's region":   {written: m{"aliyun.profile": "p"}, env: region, files: profile(`"sts_region": "cn-qingdao", "enable_vpc": true`), want: "sts-vpc.cn-qingdao.aliyuncs.com/"},
		"profile's endpoint": {written: m{"aliyun.profile": "p"}, env: m{"ALIBABA_CLOUD_STS_ENDPOINT": "d.example.com"}, files: profile(`"sts_endpoint": "e.example.com"`), want: "e.example.com/"},
	})
}

func TestTencentHosts(t *testing.T) {
	const legacy = "cdn.api.qcloud.com/v2/index.php "
	role := m{"tencent.assume_role": "", "tencent.assume_role.role_arn": "r"}
	wantHosts(t, "tencent", map[string]hostCase{
		"domestic":      {want: legacy + "cdn.tencentcloudapi.com/ teo.tencentcloudapi.com/"},
		"international": {written: m{"tencent.account_type": "INTERNATIONAL"}, want: legacy + "cdn.intl.tencentcloudapi.com/ teo.intl.tencentcloudapi.com/"},
		"overrides": {
			written: m{"tencent.endpoints.teo": "https://b.example.com:8443"}, env: m{"TENCENTCLOUD_DOMAIN": "intl.tencentcloudapi.com"},
			want: legacy + "cdn.intl.tencentcloudapi.com/ b.example.com:8443/",
		},
		"role":               {written: role, want: "sts.tencentcloudapi.com/"},
		"international role": {written: with(role, m{"tencent.account_type": "International"}), want: "sts.intl.tencentcloudapi.com/"},
	})
}

func TestUCloudHosts(t *testing.T) {
	wantHosts(t, "ucloud", map[string]hostCase{
		"domestic": {want: "api.ucloud.cn/"},
		"global":   {written: m{"ucloud.base_url": "https://api.ucloud-global.com"}, want: "api.ucloud-global.com/"},
		"role":     {written: m{"ucloud.assume_role": "", "ucloud.assume_role.role_urn": "r"}, want: "api.ucloud.cn/"},
	})
}
