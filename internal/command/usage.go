package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// These functions name the cause of a usage error, where the flag library would name a symptom.

func productList() string {
	return "The products are: " + strings.Join(catalog.NamesOf(catalog.Products), ", ")
}

func refuseUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var commands []string
	for _, cmd := range root.Commands() {
		commands = append(commands, cmd.Name())
	}
	advice := "The commands are status, check, check-plans, purge, batches and checksums"
	if slices.Contains(catalog.NamesOf(catalog.Products), args[0]) {
		advice = fmt.Sprintf("It is a product, so write 'cdnquota status %s' or 'cdnquota check %[1]s'", args[0])
	} else if nearest := settings.Nearest(commands, args[0]); nearest != "" {
		advice = "Did you mean " + nearest + "?"
	}
	return fmt.Errorf("there is no command %.64q. %s", args[0], advice)
}

func refuseUnknownProduct(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	name, advice := strings.TrimPrefix(args[0], "cdnquota_"), productList()
	brand, _, _ := strings.Cut(name, "_")
	lacksWord := func(product string) bool { return !slices.Contains(strings.Split(product, "_"), strings.ToLower(name)) }
	holding := slices.DeleteFunc(catalog.NamesOf(catalog.Products), lacksWord)
	switch vendor, nearest := catalog.VendorNamed(brand), settings.Nearest(catalog.NamesOf(catalog.Products), name); {
	case catalog.ProductNamed(args[0]) != nil:
		return fmt.Errorf("%s is not a CDN that purges by URL and by directory. Those are: %s", name, strings.Join(catalog.NamesOf(catalog.CDNs()), ", "))
	case strings.Contains(name, "://"):
		advice = fmt.Sprintf("Name the product before the URL, as in 'cdnquota %s aliyun_refresh'", cmd.Name())
	case catalog.UnsupportedIn(name) != "":
		advice = catalog.UnsupportedIn(name) + " is not supported"
	case nearest != "":
		advice = "Did you mean " + nearest + "?"
	case vendor != nil && brand == name && cmd.Name() == "status":
		advice = "Did you mean the vendor " + vendor.BlockName + "?"
	case vendor != nil:
		advice = "The products of " + vendor.Name + " are: " + strings.Join(catalog.NamesOf(vendor.Products), ", ")
	case len(holding) > 0:
		advice = "Did you mean " + strings.Join(holding, " or ") + "?"
	}
	return fmt.Errorf("there is no product %.64q. %s", args[0], advice)
}

// refuseStrayArgument is for a command that takes flags only.
func (inv *invocation) refuseStrayArgument(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	stray, before := args[0], ""
	if i := slices.Index(inv.Args, stray); i > 0 {
		before = inv.Args[i-1]
	}
	switch flag := cmd.Flags().Lookup(strings.TrimPrefix(before, "--")); {
	case strings.Contains(stray, "=") && cmd.Flags().Lookup("need") != nil:
		return fmt.Errorf("%.64q needs a flag before it. Did you mean --need %.64[1]s?", stray)
	case flag != nil && flag.Value.Type() == "bool":
		return fmt.Errorf("%s takes no separate value. Write %[1]s alone to turn it on, or %[1]s=false to turn it off", before)
	case slices.Contains(catalog.NamesOf(catalog.Products), stray):
		return fmt.Errorf("only one vendor or product can be named. Run 'cdnquota %s %s'", cmd.Parent().Name(), stray)
	default:
		return fmt.Errorf("the argument %.64q belongs to no flag. Give each value its own flag, and put quotes around a value that has a space or a *", stray)
	}
}

func explainFlagError(cmd *cobra.Command, err error) error {
	unknown, isUnknown := errors.AsType[*pflag.NotExistError](err)
	switch {
	// After a mistyped name, its flags are unknown too.
	case cmd.HasSubCommands() && cmd.Flags().NArg() > 0:
		return cmd.Args(cmd, cmd.Flags().Args())
	case !isUnknown:
		return err
	}
	// With one dash, the library takes a name for a row of short flags.
	name := cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName())
	name, _, _ = strings.Cut(name, "=")
	var own []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { own = append(own, flag.Name) })
	takers, nearest := productsWithFlag(cmd, name), settings.Nearest(own, name)
	switch {
	case len(takers) > 0 && cmd.HasParent():
		return fmt.Errorf("--%s is a flag of a product, and no product is named. Name one of these before the flag: %s", name, strings.Join(takers, ", "))
	case !cmd.HasParent() && nearest == "":
		return fmt.Errorf("there is no flag --%.64s here. Start with a command and a product, such as 'cdnquota check aliyun_refresh'", name)
	case nearest != "":
		return fmt.Errorf("there is no flag %.64s. Did you mean --%s?", spelt(unknown, name), nearest)
	case cmd.Parent().Name() == "status" && (name == "need" || name == "keep"):
		return fmt.Errorf("status does not take --%s. Use 'cdnquota check' to see whether a need fits", name)
	default:
		return fmt.Errorf("%s has no flag %.64s. Its flags are: --%s", cmd.Name(), spelt(unknown, name), strings.Join(own, ", --"))
	}
}

func spelt(unknown *pflag.NotExistError, name string) string {
	if unknown.GetSpecifiedShortnames() != "" {
		return "-" + name
	}
	return "--" + name
}

// productsWithFlag returns those that could be named in the place of the command, or after it.
func productsWithFlag(cmd *cobra.Command, flag string) (takers []string) {
	products := catalog.Products
	if vendor := vendorOf(cmd); vendor != nil {
		cmd, products = cmd.Parent(), vendor.Products
	}
	for _, sub := range cmd.Commands() {
		if sub.LocalFlags().Lookup(flag) != nil && slices.Contains(catalog.NamesOf(products), sub.Name()) {
			takers = append(takers, sub.Name())
		}
	}
	return takers
}

func vendorOf(cmd *cobra.Command) *catalog.Vendor {
	if i := slices.IndexFunc(catalog.Vendors, func(v *catalog.Vendor) bool { return v.BlockName == cmd.Name() }); i >= 0 {
		return catalog.Vendors[i]
	}
	return nil
}

// withoutSecrets hides the query and the password of any URL among the arguments. A message can have quoted an argument, and cut it short.
func withoutSecrets(message string, args []string) string {
	for _, arg := range args {
		address := arg
		if before, value, isAssignment := strings.Cut(arg, "="); isAssignment && !strings.ContainsAny(before, "/?") {
			address = strings.TrimPrefix(value, "@")
		}
		shown := purge.Shown(address)
		if shown != address {
			quoted := strconv.Quote(address)
			message = withoutStartOf(message, quoted[1:len(quoted)-1], shown)
			message = withoutStartOf(message, address, shown)
		}
	}
	return message
}

// withoutStartOf replaces the longest start of the address that the message has, if that says more than the shown form does.
func withoutStartOf(message, address, shown string) string {
	for end := len(address); end > 0 && !strings.HasPrefix(shown, address[:end]); end-- {
		if strings.Contains(message, address[:end]) {
			return strings.ReplaceAll(message, address[:end], shown)
		}
	}
	return message
}
