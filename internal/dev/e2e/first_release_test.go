package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// The IDs have the forms that the official providers and the vendors' samples give.
func TestOnlyAValueThatIsClearlyAnIDDrawsNoWarning(t *testing.T) {
	t.Parallel()
	cases := []struct {
		product, value string
		warns          bool
	}{
		{"huawei_refresh", "20261221", true}, {"huawei_refresh", "1797845713", true},
		{"tencent_purge", "1797845713-1f88fb7", true}, {"tencent_purge", "1797845713-1f88fb7a", true}, {"tencent_purge", "1797845713-main", true},
		{"aliyun_refresh", "20261221153045123", true}, {"aliyun_refresh", "1797845713123456789", true}, {"aliyun_refresh", "1533045796-i60rfmzm", true},
		{"edgeone_purge", "zone-2o0i41pv2h8c", true},

		{"tencent_purge", "1533045796-i60rfmzm", false}, {"aliyun_refresh", "5577006791947779410", false},
		{"edgeone_purge", "q83vEjRWeJCrze8S+/Z4kA==", false}, {"edgeone_purge", "zone-2o0i41pv2h8c#2okmtx0ydv4b", false},
	}
	var config string
	for i, c := range cases {
		config += fmt.Sprintf("resource \"cdnquota_guard\" \"g%d\" {\nwatches = [%q]\n%s {\n%s}\n}\n", i, c.value, c.product, probe.Named(c.product).Body("1"))
	}
	output := newProject(t, config).passes("plan -json", "Guard may not check the first release")
	for i, c := range cases {
		if strings.Contains(output, fmt.Sprintf(`"address":"cdnquota_guard.g%d"`, i)) != c.warns {
			t.Errorf("%+v", c)
		}
	}
}
