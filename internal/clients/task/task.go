// Package task has what the CDNs' purges have in common: the calls that each client offers, and the rule for when a purge has finished.
package task

import (
	"context"
	"regexp"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// CDN is one product's calls, for one site or area.
type CDN interface {
	// Send makes one call that purges or prefetches. A purge of a directory deletes, if the vendor lets a caller choose.
	Send(ctx context.Context, meter string, targets []string) (Receipt, error)
	// Page reads a part of the vendor's list of purges.
	Page(ctx context.Context, query Query) (Page, error)
	Listing() Listing
}

// Receipt is the reply to a call that the vendor has accepted.
type Receipt struct {
	IDs []string
	// Refused has the targets that the vendor left out.
	Refused []Row
	// OverHTTP is set if the vendor took the targets only with "http://". It has them as they were sent.
	OverHTTP []string
	// OnlyMarksStale is set if the vendor took the directories only without deleting their files.
	OnlyMarksStale bool
}

// Task is one call that was accepted.
type Task struct {
	// IDs has one ID, except at Alibaba Cloud.
	IDs        []string
	Meter      string
	Targets    []string
	AcceptedAt time.Time
}

// Status is how a task stands. The zero value means that it has not finished.
type Status struct {
	IsDone bool
	Failed []Row
	// OnlyMarksStale is set if a row says that its directory's files are not deleted.
	OnlyMarksStale bool
	// Doubt is a sentence on why the vendor's reply does not show the end, if it is not just that work is left.
	Doubt string
	Err   error
}

// idForm keeps an ID safe in a query and in a message.
var idForm = regexp.MustCompile(`^[\w+/-][\w+/=.:#-]{0,255}$`)

// Accepted returns the receipt for a reply with these IDs. Without an ID, nobody could learn how the purge went.
func Accepted(reply transport.Reply, ids ...transport.Text) (receipt Receipt, _ error) {
	for _, id := range ids {
		if !idForm.MatchString(string(id)) {
			return Receipt{}, reply.Malformed("The reply holds no task ID.")
		}
		receipt.IDs = append(receipt.IDs, string(id))
	}
	return receipt, nil
}
