package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

func flagName(argument string) string { return strings.ReplaceAll(argument, "_", "-") }

// productCommand returns a command whose flags are the product's arguments.
func (inv *invocation) productCommand(p *catalog.Product, run func(*cobra.Command, catalog.Arguments) error) *cobra.Command {
	cmd := &cobra.Command{
		Use: p.Name, Short: capitalised(p.Title), Long: output.Wrap(inv.forHelp(p.Description), helpWidth, ""),
		Args: inv.refuseStrayArgument, ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			args, err := inv.parseArguments(p, cmd.Flags())
			if err != nil {
				return err
			}
			return run(cmd, args)
		},
	}
	inv.addFlags(cmd, p.Arguments)
	inv.addProfileFlag(cmd, p.Vendor)
	return cmd
}

func (inv *invocation) addFlags(cmd *cobra.Command, arguments []catalog.Argument) {
	for _, a := range arguments {
		name, usage := flagName(a.Name), inv.forHelp(a.Description)
		switch a.Kind {
		case catalog.Flag:
			cmd.Flags().Bool(name, false, usage)
		case catalog.TextList:
			cmd.Flags().Var(&texts{placeholder: "text"}, name, usage+" You can repeat this flag.")
		case catalog.Amount:
			cmd.Flags().Var(&texts{placeholder: "size"}, name, usage+" You can also write a size with a unit, such as 5GB or 5GiB.")
		default:
			cmd.Flags().Var(&texts{placeholder: "text"}, name, usage)
		}
		if len(a.Each) > 0 {
			complete(cmd, name, a.Each)
		}
	}
}

func (inv *invocation) addProfileFlag(cmd *cobra.Command, vendor *catalog.Vendor) {
	if profile, hasProfiles := optionAt(vendor.BlockName + ".profile"); hasProfiles {
		cmd.Flags().Var(&texts{placeholder: "name"}, "profile", firstSentence(inv.forHelp(profile.Description)))
	}
}

func (inv *invocation) parseProfile(vendor *catalog.Vendor, flags *pflag.FlagSet) error {
	if given := textsOf(flags, "profile"); len(given) > 0 {
		name, err := parseOnce(catalog.Argument{}, given)
		if err != nil {
			return fmt.Errorf("--profile %w", err)
		}
		inv.written[vendor.BlockName+".profile"] = name
	}
	return nil
}

// texts is a flag's values. It keeps them all, so that a repeat cannot quietly undo the first.
type texts struct {
	values      []string
	placeholder string
}

func (t *texts) String() string { return strings.Join(t.values, ",") }

func (t *texts) Type() string { return t.placeholder }

func (t *texts) Set(value string) error {
	t.values = append(t.values, value)
	return nil
}

func textsOf(flags *pflag.FlagSet, name string) []string {
	if flag := flags.Lookup(name); flag != nil {
		if given, isTexts := flag.Value.(*texts); isTexts {
			return given.values
		}
	}
	return nil
}

// parseArguments leaves it to requireArguments to say what is missing.
func (inv *invocation) parseArguments(p *catalog.Product, flags *pflag.FlagSet) (catalog.Arguments, error) {
	args := catalog.NewArguments()
	for _, a := range p.Arguments {
		if err := parseArgument(args, a, flags); err != nil {
			return args, fmt.Errorf("--%s %w", flagName(a.Name), err)
		}
	}
	return args, inv.parseProfile(p.Vendor, flags)
}

func parseArgument(args catalog.Arguments, a catalog.Argument, flags *pflag.FlagSet) (err error) {
	given := textsOf(flags, flagName(a.Name))
	switch {
	case a.Kind == catalog.Flag && flags.Changed(flagName(a.Name)):
		args.Flags[a.Name], err = flags.GetBool(flagName(a.Name))
	case len(given) == 0:
	case a.Kind == catalog.TextList:
		args.Lists[a.Name], err = parseList(a, given)
	case a.Kind == catalog.Amount:
		text, err := parseOnce(a, given)
		if err != nil {
			return err
		}
		amount, err := parseAmount(text, catalog.Bytes)
		args.Amounts[a.Name] = quota.Known(amount)
		return err
	default:
		args.Text[a.Name], err = parseOnce(a, given)
	}
	return err
}

func parseOnce(a catalog.Argument, given []string) (string, error) {
	if len(given) > 1 {
		return "", errors.New("is given more than once")
	}
	return a.ParseText(given[0])
}

// parseList also parts a value at its commas, unless they can be part of it.
func parseList(a catalog.Argument, given []string) ([]string, error) {
	if !a.Verbatim {
		given = strings.Split(strings.Join(given, ","), ",")
	}
	parsed := make([]string, len(given))
	for i, text := range given {
		var err error
		parsed[i], err = a.ParseText(text)
		if err != nil {
			return nil, err
		}
	}
	parsed = words.Distinct(parsed)
	return parsed, a.CheckLength(len(given), len(parsed))
}

// requireArguments weighs the arguments together.
func requireArguments(p *catalog.Product, args catalog.Arguments) error {
	for _, a := range p.Arguments {
		if a.Required && args.Text[a.Name] == "" && len(args.Lists[a.Name]) == 0 {
			return fmt.Errorf("%s needs --%s", p.Name, flagName(a.Name))
		}
	}
	if p.Check == nil {
		return nil
	}
	_, err := p.Check(args)
	return err
}
