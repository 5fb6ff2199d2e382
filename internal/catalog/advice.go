package catalog

import (
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Advice says what to do about a failed call for the product.
func (p *Product) Advice(failure *transport.Failure) string {
	switch failure.Kind {
	case transport.Throttled:
		return "Other callers share this account's rate limit. Run again, or raise `max_retries`."
	case transport.Unavailable, transport.Garbled:
		return "The vendor, or a proxy on the way, is failing. Run again later, or raise `max_retries`."
	case transport.Unreachable:
		return "Check the network, any endpoint setting, and HTTPS_PROXY and NO_PROXY."
	case transport.TimedOut:
		return "Check the network and any proxy, or raise `timeout`."
	case transport.Untrusted:
		return "Check the endpoint setting. Behind a proxy that inspects TLS, add its CA to this machine's trust store."
	case transport.Redirected:
		return "Redirects are not followed, since they would carry the signed request elsewhere. Set the endpoint to the final URL."
	case transport.Malformed:
		return "Check that the endpoint and any proxy lead to the vendor's API. If they do, please report this."
	case transport.Denied:
		return permissionAdvice(failure)
	case transport.BadKeys:
		return "Check that the key is active and that its secret belongs to it. " + p.Vendor.siteAdvice
	case transport.BadToken:
		return "The token has expired, or belongs to other keys. Get a new one, or unset it if the keys are permanent."
	case transport.NoKeys:
		return "Check the role's name or the URL, and that the role is attached to this machine."
	case transport.AddressRefused:
		return "Allow this machine's public address in the key's or the account's IP restrictions."
	case transport.NotActivated:
		return "Activate " + p.Title + " in the console, or use the account that has it. " + p.Vendor.siteAdvice
	case transport.Arrears:
		return "The service is suspended, which usually means that the account is in arrears. Settle its balance."
	case transport.ClockSkew:
		return clockAdvice(failure.ClockAhead)
	case transport.NotFound:
		return "Check the ID, and that it belongs to the account of these keys. " + p.Vendor.siteAdvice
	case transport.NotInPlan:
		return "Check the spelling of each name in `quota_names`, and that the plan is active."
	case transport.Retired:
		return "The vendor no longer serves this call. Remove `api_version` if it is set, or upgrade the provider."
	case transport.Rejected:
	}
	return "Check the arguments against the vendor's message. Its support can trace the request ID."
}

func permissionAdvice(failure *transport.Failure) string {
	switch {
	case failure.Permission == "":
		return "Check that the role's trust policy admits this identity."
	case strings.HasPrefix(failure.Permission, "sts:"):
		return "Grant " + failure.Permission + " to these keys, and check that the role's trust policy admits them."
	default:
		return "Grant " + failure.Permission + " to the user or role of these keys."
	}
}

func clockAdvice(ahead time.Duration) string {
	// An HTTP date is to the second, and a reply takes time to arrive.
	if ahead.Abs() < time.Minute {
		return "The vendor takes the request for stale or replayed. Check this machine's clock, and run again."
	}
	direction := "ahead of"
	if ahead < 0 {
		direction = "behind"
	}
	return fmt.Sprintf("This machine's clock is about %.0f min %s the vendor's. Set it right, with NTP for instance.", ahead.Abs().Minutes(), direction)
}
