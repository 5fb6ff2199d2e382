package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Situation is a failed call, and what bears on the advice for it.
type Situation struct {
	*transport.Failure
	Product *Product
	Account *credentials.Account
	Values  settings.Values
}

// Advice says what to do, given what was sent and what is set.
func (s Situation) Advice() string {
	var specific string
	if s.Product.Vendor.advice != nil {
		specific = s.Product.Vendor.advice(s)
	}
	return strings.TrimSpace(cmp.Or(specific, s.pathAdvice(), s.regionAdvice(), s.keyServiceAdvice(), s.identityAdvice(), s.refusalAdvice()))
}

func (s Situation) siteAdvice() string {
	if s.Endpoint.IsCustom || s.Product.Vendor.siteAdvice == nil {
		return ""
	}
	return s.Product.Vendor.siteAdvice(s.Endpoint)
}

// pathAdvice covers the failures in which the vendor may have had no part.
func (s Situation) pathAdvice() string {
	var advice string
	switch s.Kind {
	case transport.ProxyLogin:
		return "Check the user name and password in " + cmp.Or(s.Proxy, "the proxy's setting") + ". Special characters must be percent-encoded."
	case transport.ProxyRefused:
		return "Have the proxy of " + s.Proxy + " allow this host, or add the host to NO_PROXY."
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
	if s.Code != "" {
		return advice
	}
	var suspects []string
	if s.Endpoint.IsCustom {
		suspects = append(suspects, addressAdvice(s.Endpoint))
	} else if s.Endpoint.SetBy != "" {
		suspects = append(suspects, "The host's name follows from "+s.Endpoint.SetBy+", so check that first.")
	}
	if s.Proxy != "" {
		suspects = append(suspects, "The call went through the proxy of "+s.Proxy+".")
	}
	if s.IgnoredProxy != "" {
		suspects = append(suspects, s.IgnoredProxy+" is set, but is not used, as in Terraform itself. Set "+strings.ToUpper(s.Endpoint.Scheme)+"_PROXY.")
	}
	return strings.Join(append(suspects, advice), " ")
}

func addressAdvice(endpoint transport.Endpoint) string {
	return "This address comes from " + endpoint.SetBy + ". If that is not meant for the vendor's API, correct or unset it."
}

// keyServiceAdvice covers a refusal to hand out keys, where advice on the product
// would miss the cause.
func (s Situation) keyServiceAdvice() string {
	isOfTheCaller := s.IsFailedSignIn() || s.Kind == transport.AddressRefused || s.Kind == transport.Arrears
	switch {
	case s.Kind == transport.Throttled || s.Kind == transport.ClockSkew:
	case s.Purpose == transport.ForRole && s.Kind == transport.Denied:
		return "Grant " + cmp.Or(s.Permission, "the right to assume the role") + " to these keys, and check that the role's trust policy admits them."
	case s.Purpose == transport.ForRole && !isOfTheCaller:
		return "Check that the role exists, and that it allows this session's name, length and policy."
	case s.Purpose == transport.ForOIDC:
		return "Check that the OIDC token is fresh, that the identity provider and the role exist, and that the role trusts the token's issuer, audience and subject."
	case s.Purpose == transport.ForLogin:
		return "Sign in again with the vendor's CLI."
	case s.Purpose == transport.ForInstance:
		return "Check the role's name, and that the role is attached to this machine."
	case s.Purpose == transport.ForURI:
		return "Check the URL in " + s.Endpoint.SetBy + ", and the service behind it."
	}
	return ""
}

// regionAdvice goes by the vendor's own word, since no two have the same code for it.
func (s Situation) regionAdvice() string {
	if s.Kind != transport.Rejected || !strings.Contains(strings.ToLower(s.Code+s.Message), "region") {
		return ""
	}
	if slices.ContainsFunc(s.Product.Arguments, func(a Argument) bool { return a.Name == "region" }) && s.Purpose == transport.ForQuota {
		return "The vendor does not accept the region. Check `region`."
	}
	if source := s.Values.Where(s.Product.Vendor.region); source != "" {
		return "The vendor does not accept the region. Check " + source + "."
	}
	return ""
}

// identityAdvice covers a refusal to say whose the keys are, which has nothing to do with the product.
func (s Situation) identityAdvice() string {
	switch {
	case s.Purpose != transport.ForIdentity:
		return ""
	case s.Kind == transport.Denied:
		return "Grant " + cmp.Or(s.Permission, "the right to make this call") + " to the user or role of these keys."
	case s.Kind == transport.NotFound || s.Kind == transport.NotActivated || s.Kind == transport.Rejected:
		return "Go by the vendor's message. A role that names its account needs no such call."
	default:
		return ""
	}
}

func (s Situation) refusalAdvice() string {
	title, site := s.Product.TitleAt(s.Account.Brand), s.siteAdvice()
	switch s.Kind {
	case transport.Throttled:
		return "Other callers share this account's rate limit. Run again, or raise `max_retries`."
	case transport.Denied:
		return "Grant " + cmp.Or(s.Permission, "the right to read this quota") + " to the user or role of these keys."
	case transport.BadKeys, transport.BadToken:
		return s.keyAdvice()
	case transport.AddressRefused:
		return "Allow this machine's public address in the key's or the account's IP restrictions."
	case transport.NotActivated:
		return "Activate " + title + " in the console, or use the account that has it. " + site
	case transport.Arrears:
		return "The service is suspended, which usually means that the account is in arrears. Settle its balance."
	case transport.ClockSkew:
		return clockAdvice(s.ClockAhead)
	case transport.NotFound:
		if s.Product.Target == "" {
			return "Check that these keys are those of the account that has " + title + ". " + site
		}
		return "Check " + s.Product.Target + ", and that it belongs to the account of these keys. " + site
	case transport.Retired:
		return "The vendor no longer serves this call at this host. Upgrade cdnquota, or report this."
	default:
		if s.Endpoint.IsCustom {
			return "Go by the message. " + addressAdvice(s.Endpoint)
		}
		return "Go by the vendor's message. Its support can trace the request ID."
	}
}

func (s Situation) keyAdvice() string {
	token, site := s.Account.TokenSetting, s.siteAdvice()
	switch {
	case s.SentIssuedKeys:
		return "These keys were issued to this run, and may have been revoked since. Check this machine's clock, and run again. " + site
	case s.SentToken && s.Kind == transport.BadToken:
		return "The token has expired, or belongs to other keys. Get a new one, or unset it if the keys are permanent."
	case s.SentToken:
		return "Check that the key, its secret and its token belong together, and have not expired. " + site
	case s.Kind == transport.BadToken:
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

const internationalAccount = "An account on the international site"

// accountTypeAdvice is the site advice for a host that account_type picks.
func accountTypeAdvice(accountType settings.Setting, international string, endpoint transport.Endpoint) string {
	if endpoint.SetBy != "" {
		return pickedHostAdvice(endpoint)
	}
	return international + " needs `" + accountType.Path + " = \"International\"`."
}

func pickedHostAdvice(endpoint transport.Endpoint) string {
	return "This host was picked by " + endpoint.SetBy + ". Check that it is that of the account's site."
}
