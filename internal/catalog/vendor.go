package catalog

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Vendor is one cloud.
type Vendor struct {
	Name string
	// BlockName and Block are its group of settings.
	BlockName string
	Block     func() Block
	// OtherNames are what its providers and variables call it.
	OtherNames []string
	Products   []*Product
	// Unsupported has the titles of products that users look for and that cannot be read, by a word of their names.
	Unsupported map[string]string
	// AllowedAccounts is the setting for proof of the account. It has no path if the vendor cannot give any.
	AllowedAccounts settings.Setting
	// Connect calls nobody: credentials are looked up at the first read.
	Connect func(*transport.Client, settings.Values) Connection

	// region is the setting for the region of its calls, if they have one.
	region settings.Setting
	// advice, if set, is for failures on which the general advice would be wrong, or else "".
	advice func(Situation) string
	// siteAdvice, if set, is for a call that may have gone to the wrong one of the vendor's
	// own hosts. It is "" if there is no other.
	siteAdvice func(transport.Endpoint) string
}

// Connection is a vendor's client for one run.
type Connection struct {
	Account *credentials.Account
	// Read takes any of the vendor's products.
	Read func(context.Context, *Product, Arguments) (Result, error)
	// CDN takes any of its products that has CDNRules.
	CDN func(*Product, Arguments) task.CDN
	// AskAccountID is nil if the vendor has no such call.
	AskAccountID func(context.Context) (string, error)
}

type client interface{ Account() *credentials.Account }

// identifier is a client whose vendor can say whose the keys are.
type identifier interface {
	AccountID(context.Context) (string, error)
}

// reader is a product, and how a client of type C reads it and, for a CDN, purges it.
type reader[C client] struct {
	Product
	read func(context.Context, C, Arguments) (Result, error)
	cdn  func(C, Arguments) task.CDN
}

// newVendor ties a vendor to its client and its products.
func newVendor[C client](vendor Vendor, newClient func(*transport.Client, settings.Values) C, readers ...reader[C]) *Vendor {
	byName := map[string]reader[C]{}
	for _, r := range readers {
		r.Vendor = &vendor
		byName[r.Name] = r
		vendor.Products = append(vendor.Products, &r.Product)
	}
	vendor.Connect = func(carrier *transport.Client, values settings.Values) Connection {
		connected := newClient(carrier, values)
		connection := Connection{Account: connected.Account(), Read: func(ctx context.Context, p *Product, args Arguments) (Result, error) {
			return byName[p.Name].read(ctx, connected, args)
		}}
		connection.CDN = func(p *Product, args Arguments) task.CDN { return byName[p.Name].cdn(connected, args) }
		if asked, canIdentify := client(connected).(identifier); canIdentify {
			connection.AskAccountID = asked.AccountID
		}
		return connection
	}
	return &vendor
}
