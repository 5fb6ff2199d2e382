package catalog

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Vendor is one cloud.
type Vendor struct {
	Name string
	// BlockName and Block are its block in the provider's configuration.
	BlockName string
	Block     func() schema.SingleNestedBlock
	Products  []*Product
	// Connect calls nobody: credentials are looked up at the first read.
	Connect func(*transport.Client, settings.Values) Connection

	// advice, if set, is for failures on which the general advice would be wrong, or else "".
	advice func(*Product, *transport.Failure) string
	// siteAdvice, if set, is for a call that may have gone to the wrong one of the vendor's
	// own hosts. It is "" if there is no other.
	siteAdvice func(transport.Endpoint) string
}

// Connection is a vendor's client for one run.
type Connection struct {
	Account *credentials.Account
	// Read takes any of the vendor's products.
	Read func(context.Context, *Product, Arguments) (Result, error)
}

type client interface{ Account() *credentials.Account }

// offer is a product, and how a client of type C reads it.
type offer[C client] struct {
	Product
	read func(context.Context, C, Arguments) (Result, error)
}

// newVendor ties a vendor to its client and its products.
func newVendor[C client](vendor Vendor, newClient func(*transport.Client, settings.Values) C, offers ...offer[C]) *Vendor {
	byName := map[string]offer[C]{}
	for _, o := range offers {
		o.Vendor = &vendor
		byName[o.Name] = o
		vendor.Products = append(vendor.Products, &o.Product)
	}
	vendor.Connect = func(carrier *transport.Client, values settings.Values) Connection {
		connected := newClient(carrier, values)
		return Connection{Account: connected.Account(), Read: func(ctx context.Context, p *Product, args Arguments) (Result, error) {
			return byName[p.Name].read(ctx, connected, args)
		}}
	}
	return &vendor
}
