package ucloud

import (
	"fmt"
	"net/url"
	"testing"
)

// The first vector is on UCloud's signature page, and the rest are in the tests
// of ucloud/ucloud-sdk-go.
func TestSign(t *testing.T) {
	const create = "Action=CreateUHostInstance&CPU=2&ChargeType=Month&DiskSpace=10&ImageId=f43736e1-65a5-4bea-ad2e-8a46e18883c2" +
		"&LoginMode=Password&Memory=2048&Name=Host01&Password=VUNsb3VkLmNu&Quantity=1&Region=cn-bj2&Zone=cn-bj2-04"
	batch := "Action=AllocateBackendBatch"
	for i := range 12 {
		batch += fmt.Sprintf("&Backends.%d=%s", i, []string{"foo", "bar", "42"}[i%3])
	}
	for query, want := range map[string]string{
		"Action=DescribeUHostInstance&Limit=10&Region=cn-bj2": "cba5cf5ec4d4233d206b1b54951e3787350a642f",
		create:                                "4f9ef5df2abab2c6fccd1e9515cb7e2df8c6bb65",
		create + "&SecurityToken=some_stoken": "170c480ad176a247b324eb92a2cfe536aacfbd04",
		batch:                                 "6bc32642779f8cb0bb3d3f128b1c0688abf9a1a3",
	} {
		parameters, err := url.ParseQuery(query + "&PublicKey=ucloudsomeone@example.com1296235120854146120")
		if err != nil {
			t.Fatal(err)
		}
		if got := Sign("46f09bb9fab4f12dfc160dae12273d5332b5debe", parameters); got != want {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
	}
}
