package ucloud

import (
	"net/http"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type figures = map[string]string

func answering(body string) *Client {
	return New(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil))
}

var storageQuery = UFileQuery{Types: []string{StorageVolume}}

func TestUFileSample(t *testing.T) {
	balances, err := answering(clienttest.Sample(t, "GetUFileQuotaInfo.json")).UFile(t.Context(), storageQuery)
	clienttest.WantFigures(t, balances.Reading, err, figures{
		"storage": "null null -13507.2 null", "download": "null null -5.1803 null", "requests": "null null 202 null",
	})
	if balances.InArrears == nil || !*balances.InArrears || balances.Unusable == "" {
		t.Errorf("got %+v, want an account in arrears", balances)
	}
}

func TestUFileWithNoRowsKnowsNothing(t *testing.T) {
	for _, rest := range []string{``, `,"DataSet":null`, `,"DataSet":[]`, `,"DataSet":[{"Storage":null,"DownloadFlow":{}}]`} {
		balances, err := answering(`{"RetCode":"0","Action":"GetUFileQuotaInfoResponse"`+rest+`}`).UFile(t.Context(), storageQuery)
		clienttest.WantFigures(t, balances.Reading, err, figures{})
		if balances.InArrears != nil || balances.Caveat == "" {
			t.Errorf("%s: got %+v", rest, balances)
		}
	}
}

func TestUFileWithSeveralRegions(t *testing.T) {
	client := answering(`{"RetCode":0,"DataSet":[
		{"Region":"hk","Owe":1,"Storage":{"Left":900}},{"Region":"cn-bj","Owe":0,"Storage":{"Left":"3"}}]}`)
	balances, err := client.UFile(t.Context(), storageQuery)
	clienttest.WantFigures(t, balances.Reading, err, figures{"storage": "null null 3 null"})
	if balances.Unusable == "" {
		t.Error("a debt in another region was ignored")
	}
	_, err = client.UFile(t.Context(), UFileQuery{Region: "cn-gd", Types: storageQuery.Types})
	_ = clienttest.WantFailure(t, err, transport.Malformed)
}

func TestUCDNQuotaWithoutItsCountHasNoRemainder(t *testing.T) {
	reading, err := answering(`{"RetCode":0,"RefreshFileQuota":700,"SubmitRefreshFile":12,"RefreshDirQuota":20,"QuotaCount":4}`).
		UCDNRefresh(t.Context(), "ucdn-1", "")
	clienttest.WantFigures(t, reading, err, figures{"url": "700 12 688 100", "directory": "20 null null 100"})
}

func TestErrorCodes(t *testing.T) {
	for code, want := range map[string]transport.Kind{
		`153`: transport.Throttled, `"153"`: transport.Throttled, `150`: transport.Busy, `171`: transport.BadKeys,
		`174`: transport.BadToken, `294`: transport.AddressRefused, `299`: transport.Denied, `8000`: transport.Rejected,
	} {
		_, err := answering(`{"RetCode":`+code+`,"RefreshFileQuota":1}`).UCDNRefresh(t.Context(), "ucdn-1", "")
		_ = clienttest.WantFailure(t, err, want)
	}
}
