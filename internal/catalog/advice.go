package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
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
	onCredentials := cmp.Or(s.keyServiceAdvice(), s.identityAdvice())
	advice := cmp.Or(specific, s.purgeAdvice(), s.pathAdvice(), s.regionAdvice(), onCredentials, s.refusalAdvice())
	advice = strings.TrimSpace(advice)
	if unused := s.Endpoint.UnusedVariable; unused != "" {
		advice += "\n\n" + unused + " is set, but cdnquota does not use it, because its host is not one of the vendor's API hosts. " +
			"To call another host, set it in `" + s.Product.Vendor.BlockName + ".endpoints`."
	}
	return advice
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
		return "Allow this host in the proxy that " + s.Proxy + " names, or add the host to NO_PROXY."
	case transport.Unreachable:
		advice = "Check the network and DNS."
	case transport.TimedOut:
		advice = "Check the network, or raise `timeout`."
	case transport.Untrusted:
		advice = "If you are behind a proxy that inspects TLS, add its CA certificate to this machine's trust store."
	case transport.Redirected:
		advice = "cdnquota does not follow redirects, because that would send the signed request to another host."
	case transport.Busy, transport.Unavailable, transport.Garbled:
		advice = "Run again later, or raise `max_retries`."
	case transport.Malformed:
		advice = "Check that this is the right host, and that no proxy changes its replies. If both are true, please report this problem."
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
		suspects = append(suspects, "The host name comes from "+s.Endpoint.SetBy+", so check that setting first.")
	}
	if s.Proxy != "" {
		suspects = append(suspects, "The call went through the proxy that "+s.Proxy+" names.")
	}
	if s.IgnoredProxy != "" {
		suspects = append(suspects, s.IgnoredProxy+" is set, but cdnquota does not use it, and neither does Terraform. Set "+strings.ToUpper(s.Endpoint.Scheme)+"_PROXY.")
	}
	return strings.Join(append(suspects, advice), " ")
}

func addressAdvice(endpoint transport.Endpoint) string {
	return "This address comes from " + endpoint.SetBy + ". If that setting is not meant for the vendor's API, correct or unset it."
}

// keyServiceAdvice covers a refusal to hand out keys, where advice on the product
// would miss the cause.
func (s Situation) keyServiceAdvice() string {
	isOfTheCaller := s.IsFailedSignIn() || s.Kind == transport.AddressRefused || s.Kind == transport.Arrears
	switch {
	case s.Kind == transport.Throttled || s.Kind == transport.ClockSkew:
	case s.Purpose == transport.ForRole && s.Kind == transport.Denied:
		return "Grant " + cmp.Or(s.Permission, "the right to assume the role") + " to these keys, and check that the role's trust policy allows them."
	case s.Purpose == transport.ForRole && !isOfTheCaller:
		return "Check that the role exists, and that it allows the session name, duration and policy that you set."
	case s.Purpose == transport.ForOIDC:
		return "Check that the OIDC token has not expired, and that the identity provider and the role exist. The role must trust the token's issuer, audience and subject."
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
		return "Read the vendor's message above. You can avoid this call by assuming a role whose name contains the account ID."
	default:
		return ""
	}
}

// purgeAdvice covers the refusals that mean something else for a purge than for a read.
func (s Situation) purgeAdvice() string {
	switch {
	case s.Purpose != transport.ForPurge:
		return ""
	case s.Kind == transport.OverQuota:
		return "The vendor has less quota left than it reported, perhaps because someone else is purging. The next run reads the quota again, and chooses within it."
	case s.Kind.MeansTryLater():
		return "The vendor was still asking to try later when `wait` ended. Raise `wait`."
	case s.RefusesHost():
		return "Check that each host is a domain of " + s.Product.TitleAt(s.Account.Brand) + " in the account of these keys. " + s.siteAdvice()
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
		return "The service is suspended. This usually means that the account is in arrears, so check for unpaid bills."
	case transport.ClockSkew:
		return clockAdvice(s.ClockAhead)
	case transport.NotFound:
		if s.Product.Target == "" {
			return "Check that these keys belong to the account that has " + title + ". " + site
		}
		return "Check " + s.Product.Target + ", and check that these keys belong to the account that owns it. " + site
	case transport.Retired:
		return "The vendor no longer serves this call at this host. Upgrade cdnquota, or report this problem."
	default:
		if s.Endpoint.IsCustom {
			return "Read the message above. " + addressAdvice(s.Endpoint)
		}
		return "Read the vendor's message above. The vendor's support can look up the request ID."
	}
}

func (s Situation) keyAdvice() string {
	token, site := s.Account.TokenSetting, s.siteAdvice()
	switch {
	case s.SentIssuedKeys:
		return "These temporary keys were issued to this run, and may have been revoked since then. Check this machine's clock, and run again. " + site
	case s.SentToken && s.Kind == transport.BadToken:
		return "The token has expired, or belongs to other keys. Get a new token. If the keys are permanent, unset the token."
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
		return "The vendor says that the request is too old, or was sent before. Check this machine's clock, and run again."
	}
	direction := "ahead of"
	if ahead < 0 {
		direction = "behind"
	}
	return fmt.Sprintf("This machine's clock is about %.0f min %s the vendor's. Correct it, for example with NTP.", ahead.Abs().Minutes(), direction)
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
	return "This host was picked by " + endpoint.SetBy + ". Check that this setting matches the site on which your account is registered."
}
