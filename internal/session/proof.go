package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// connection is a vendor's client, and what the session knows of its account.
type connection struct {
	catalog.Connection
	// transport is the vendor's own. Two vendors have a call of one name, and behind one
	// endpoint they would otherwise share its answer.
	transport *transport.Client
	// accountID asks at most once. It is nil if the vendor cannot say.
	accountID func(context.Context) (string, error)
	// allowed is nil if no proof is wanted, and allowedErr set if it is wanted of nobody.
	allowed    []string
	allowedErr error
	allowedBy  string
}

func connect(vendor *catalog.Vendor, carrier *transport.Client, values settings.Values) *connection {
	c := &connection{Connection: vendor.Connect(carrier, values), transport: carrier}
	if vendor.AllowedAccounts.Path != "" {
		c.accountID, c.allowedBy = credentials.CachedID(c.findAccountID), values.Where(vendor.AllowedAccounts)
		c.allowed, c.allowedErr = values.List(vendor.AllowedAccounts)
	}
	return c
}

// findAccountID spares the call after a role that names its account: the vendor has granted keys for that.
func (c *connection) findAccountID(ctx context.Context) (string, error) {
	if _, err := c.Account.Keys(ctx); err != nil {
		return "", err
	}
	if id := c.Account.RoleAccount(); id != "" {
		return id, nil
	}
	return c.AskAccountID(ctx)
}

// AccountID returns the ID of the vendor's account, or "" if the vendor does not say.
func (s *Session) AccountID(ctx context.Context, vendor *catalog.Vendor) string {
	c := s.vendors[vendor]
	if c.accountID == nil {
		return ""
	}
	id, _ := c.accountID(c.withAccount(ctx))
	return c.transport.Redact(id)
}

// wrongAccountError is an account that is not among those allowed.
type wrongAccountError struct {
	found, allowedBy string
	allowed          []string
}

func (e *wrongAccountError) Error() string {
	return fmt.Sprintf("These credentials belong to account %s, which is not allowed. %s allows only: %s.", e.found, e.allowedBy, strings.Join(e.allowed, ", "))
}

// prove returns nil if the account is allowed, or if no proof is wanted.
func (c *connection) prove(ctx context.Context) error {
	if c.allowedErr != nil || c.allowed == nil {
		return c.allowedErr
	}
	id, err := c.accountID(c.withAccount(ctx))
	if err == nil && !slices.Contains(c.allowed, id) {
		return &wrongAccountError{c.transport.Redact(id), c.allowedBy, c.allowed}
	}
	return err
}

func (c *connection) withAccount(ctx context.Context) context.Context {
	return context.WithValue(ctx, accountKey{}, c.Account)
}

// provedRead makes the read side by side with any proof, and gives no figure without that.
func (c *connection) provedRead(ctx context.Context, request Request) (catalog.Result, error) {
	ctx, stop := context.WithCancel(c.withAccount(ctx))
	defer stop()
	switch {
	case c.allowedErr != nil:
		return catalog.Result{}, c.allowedErr
	case c.allowed == nil:
		return c.Read(ctx, request.Product, request.Arguments)
	}

	proof := make(chan error, 1)
	go func() {
		err := c.prove(ctx)
		if _, isWrong := errors.AsType[*wrongAccountError](err); isWrong {
			stop()
		}
		proof <- err
	}()
	found, readErr := c.Read(ctx, request.Product, request.Arguments)
	proofErr := <-proof
	// Another account explains whatever else went wrong.
	if _, isWrong := errors.AsType[*wrongAccountError](proofErr); isWrong || proofErr != nil && readErr == nil {
		return catalog.Result{}, proofErr
	}
	return found, readErr
}
