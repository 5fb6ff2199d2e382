package catalog

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Advice says what to do about a failed call for the product, given what was sent.
// The token setting is that of the vendor's keys.
func (p *Product) Advice(failure *transport.Failure, token settings.Setting) string {
	var specific, site string
	if p.Vendor.advice != nil {
		specific = p.Vendor.advice(p, failure)
	}
	if !failure.Endpoint.IsCustom && p.Vendor.siteAdvice != nil {
		site = p.Vendor.siteAdvice(failure.Endpoint)
	}
	return strings.TrimSpace(cmp.Or(specific, pathAdvice(failure), keyServiceAdvice(failure), p.refusalAdvice(failure, token, site)))
}

// pathAdvice covers the failures in which the vendor may have had no part.
func pathAdvice(failure *transport.Failure) string {
	var advice string
	switch failure.Kind {
	case transport.ProxyLogin:
		return "Check the user name and password in " + cmp.Or(failure.Proxy, "the proxy's setting") + ". Special characters must be percent-encoded."
	case transport.ProxyRefused:
		return "Have the proxy of " + failure.Proxy + " allow this host, or add the host to NO_PROXY."
	case transport.Unreachable:
		advice = "Check the network and DNS."
	case transport.TimedOut:
		advice = "Check the network, or raise `timeout`."
	case transport.Untrusted:
		advice = "Behind a proxy that inspects TLS, add its CA to this machine's trust store."
	case transport.Redirected:
		advice = "Redirects are not followed, since they would carry the signed request elsewhere."
	case transport.Unavailable, transport.Garbled:
		advice = "Run again later, or raise `max_retries`."
	case transport.Malformed:
		advice = "If this host is the right one, and nothing on the way changes its replies, please report this."
	default:
		return ""
	}

	// A vendor's code shows that the call got there.
	if failure.Code != "" {
		return advice
	}
	var suspects []string
	if failure.Endpoint.IsCustom {
		suspects = append(suspects, addressAdvice(failure.Endpoint))
	}
	if failure.Proxy != "" {
		suspects = append(suspects, "The call went through the proxy of "+failure.Proxy+".")
	}
	if failure.IgnoredProxy != "" {
		suspects = append(suspects, failure.IgnoredProxy+" is set, but is not used, as in Terraform itself. Set HTTPS_PROXY.")
	}
	return strings.Join(append(suspects, advice), " ")
}

func addressAdvice(endpoint transport.Endpoint) string {
	return "This address comes from " + endpoint.SetBy + ". If that is not meant for the vendor's API, correct or unset it."
}

// keyServiceAdvice covers a refusal to hand out keys, where advice on the product
// would miss the cause.
func keyServiceAdvice(failure *transport.Failure) string {
	isOfTheCaller := failure.IsFailedSignIn() || failure.Kind == transport.AddressRefused || failure.Kind == transport.Arrears
	switch {
	case failure.Kind == transport.Throttled || failure.Kind == transport.ClockSkew:
	case failure.Purpose == transport.ForRole && failure.Kind == transport.Denied:
		return "Grant " + cmp.Or(failure.Permission, "the right to assume the role") + " to these keys, and check that the role's trust policy admits them."
	case failure.Purpose == transport.ForRole && !isOfTheCaller:
		return "Check that the role exists, and that it allows this session's name, length and policy."
	case failure.Purpose == transport.ForOIDC:
		return "Check that the OIDC token is fresh, that the identity provider and the role exist, and that the role trusts the token's issuer, audience and subject."
	case failure.Purpose == transport.ForLogin:
		return "Sign in again with the vendor's CLI."
	case failure.Purpose == transport.ForInstance:
		return "Check the role's name, and that the role is attached to this machine."
	case failure.Purpose == transport.ForURI:
		return "Check the URL in " + failure.Endpoint.SetBy + ", and the service behind it."
	}
	return ""
}

func (p *Product) refusalAdvice(failure *transport.Failure, token settings.Setting, site string) string {
	switch failure.Kind {
	case transport.Throttled:
		return "Other callers share this account's rate limit. Run again, or raise `max_retries`."
	case transport.Denied:
		return "Grant " + cmp.Or(failure.Permission, "the right to read this quota") + " to the user or role of these keys."
	case transport.BadKeys, transport.BadToken:
		return keyAdvice(failure, token, site)
	case transport.AddressRefused:
		return "Allow this machine's public address in the key's or the account's IP restrictions."
	case transport.NotActivated:
		return "Activate " + p.Title + " in the console, or use the account that has it. " + site
	case transport.Arrears:
		return "The service is suspended, which usually means that the account is in arrears. Settle its balance."
	case transport.ClockSkew:
		return clockAdvice(failure.ClockAhead)
	case transport.NotFound:
		if p.Target == "" {
			return "Check that these keys are those of the account that has " + p.Title + ". " + site
		}
		return "Check " + p.Target + ", and that it belongs to the account of these keys. " + site
	case transport.Retired:
		return "The vendor no longer serves this call at this host. Upgrade the provider, or report this."
	default:
		if failure.Endpoint.IsCustom {
			return "Go by the message. " + addressAdvice(failure.Endpoint)
		}
		return "Go by the vendor's message. Its support can trace the request ID."
	}
}

func keyAdvice(failure *transport.Failure, token settings.Setting, site string) string {
	switch {
	case failure.SentIssuedKeys:
		return "These keys were issued to this run, and may have been revoked since. Check this machine's clock, and run again. " + site
	case failure.SentToken && failure.Kind == transport.BadToken:
		return "The token has expired, or belongs to other keys. Get a new one, or unset it if the keys are permanent."
	case failure.SentToken:
		return "Check that the key, its secret and its token belong together, and have not expired. " + site
	case failure.Kind == transport.BadToken:
		return fmt.Sprintf("No token was sent. If these keys are temporary, set %s too.", token)
	default:
		return fmt.Sprintf("Check that the key is active and that its secret belongs to it. Temporary keys also need %s. %s", token, site)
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

// accountTypeAdvice is the site advice for a host that account_type picks.
func accountTypeAdvice(block string, endpoint transport.Endpoint) string {
	if endpoint.SetBy != "" {
		return pickedHostAdvice(endpoint)
	}
	return "An account on the international site needs `account_type = \"International\"` in the provider's `" + block + "` block."
}

func pickedHostAdvice(endpoint transport.Endpoint) string {
	return "This host was picked by " + endpoint.SetBy + ". Check that it is that of the account's site."
}
