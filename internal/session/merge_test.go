package session_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

func TestMergedRequestsAddTheirNeedsAndTakeTheLargestKeep(t *testing.T) {
	var requests []session.Request
	for _, amount := range []int{3, 5, 4} {
		request := aliyunCDN.Request()
		request.Arguments.Need = session.NeedOf(purge.Amounts{URL: amount})
		request.Arguments.Keep = request.Arguments.Need
		requests = append(requests, request)
	}
	if got := session.Merge(requests); len(got) != 1 || got[0].Arguments.Need["url"].IntPart() != 12 || got[0].Arguments.Keep["url"].IntPart() != 5 {
		t.Errorf("got %+v", got)
	}
}

func TestAKeepDoesNotReplaceTheMarginOfAnotherRequest(t *testing.T) {
	withKeep := aliyunCDN.Request()
	withKeep.Arguments.Keep = quota.ByMeter{quota.Storage: decimal.Zero}
	if got := session.Merge([]session.Request{withKeep, aliyunCDN.Request()}); len(got) != 2 {
		t.Errorf("got %+v", got)
	}
}
