package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

func (inv *invocation) checkCommand() *cobra.Command {
	check := &cobra.Command{
		Use: "check PRODUCT", Short: "Check whether a need fits the quota that remains", Args: refuseUnknownProduct,
		Long: output.Wrap("Checks whether a need fits the quota that remains for one product.\n\n"+
			"It exits with 0 if the need fits, with 1 if it does not fit, and with 2 if the check could not be made. "+
			"With CDNQUOTA_ENFORCE=false, a shortfall or a failed read is only a warning, and the exit code is 0.", helpWidth, ""),
		Example: "  cdnquota check aliyun_refresh --need url=@urls.txt --keep url=100\n" +
			"  cdnquota check oss_bucket --bucket site --region cn-hangzhou --source-dir dist",
		RunE: func(*cobra.Command, []string) error { return errors.New("check needs a product. " + productList()) },
	}
	for _, p := range catalog.Products {
		cmd := inv.productCommand(p, func(cmd *cobra.Command, args catalog.Arguments) error { return inv.check(cmd, p, args) })
		cmd.Flags().Var(&texts{placeholder: "METER=N"}, "need",
			"How much the release will use. METER=@FILE counts the items in a list, and METER=@- counts those on standard input. "+
				"A size can have a unit, such as 500MB or 500MiB. If you repeat a meter, the amounts add up.")
		cmd.Flags().Var(&texts{placeholder: "METER=N"}, "keep", "How much must be left after the release. You can repeat this flag.")
		var meters []cobra.Completion
		cmd.Long += "\n\nMeters:"
		for _, m := range p.Meters {
			meters = append(meters, cobra.CompletionWithDesc(m.Name+"=", firstSentence(inv.forHelp(m.Description))))
			cmd.Long += "\n" + output.Wrap(fmt.Sprintf("  %-14s %s", m.Name, inv.forHelp(m.Description)), helpWidth, strings.Repeat(" ", 17))
		}
		if p.MetersFrom != "" {
			cmd.Long += " the names that you give in --" + flagName(p.MetersFrom) + "."
		}
		complete(cmd, "need", meters)
		complete(cmd, "keep", meters)
		check.AddCommand(cmd)
	}
	return check
}

func (inv *invocation) check(cmd *cobra.Command, p *catalog.Product, args catalog.Arguments) error {
	need, keep, err := inv.checkAmounts(cmd, p, args)
	if err != nil {
		return err
	}
	args.Need, args.Keep = need, keep
	request := session.Request{Product: p, Arguments: args}
	run, err := inv.start([]session.Request{request})
	if err != nil {
		return err
	}
	ctx, end := inv.readContext(cmd.Context())
	outcome := run.Judge(ctx, request)
	end()
	inv.warn(outcome.Warnings...)
	if inv.asJSON {
		printJSON(inv.out, inv.report(read{request, outcome}, ""))
	} else if outcome.Failure == nil {
		inv.out.Paragraph(inv.reword(outcome.Verdict.Summary), "")
	}

	switch {
	case outcome.Failure != nil:
		inv.errOut.Labelled(output.Red, "Error:", outcome.Failure.Title+".\n"+inv.explain(read{request, outcome}))
		inv.exitCode = exitFailed
	case !outcome.Verdict.Sufficient:
		inv.exitCode = exitRefused
	}
	inv.printCredentials(outcome)
	inv.relaxUnlessEnforced(cmd.Context(), run)
	return nil
}

// relaxUnlessEnforced turns a refusal or a failed read into a warning if `enforce` is false. Ctrl-C means stop, whatever is set.
func (inv *invocation) relaxUnlessEnforced(ctx context.Context, run *session.Session) {
	if inv.exitCode != exitOK && !run.Enforce && ctx.Err() == nil {
		inv.errOut.Labelled(output.Yellow, "Warning:", inv.reword("The exit code is 0 because `enforce` is false."))
		inv.exitCode = exitOK
	}
}

func (inv *invocation) checkAmounts(cmd *cobra.Command, p *catalog.Product, args catalog.Arguments) (need, keep quota.ByMeter, err error) {
	if err := requireArguments(p, args); err != nil {
		return need, keep, err
	}
	need, err = inv.parseAmounts(cmd.Context(), p, args, textsOf(cmd.Flags(), "need"), decimal.Decimal.Add)
	if err != nil {
		return need, keep, fmt.Errorf("--need %w", err)
	}
	larger := func(a, b decimal.Decimal) decimal.Decimal { return decimal.Max(a, b) }
	keep, err = inv.parseAmounts(cmd.Context(), p, args, textsOf(cmd.Flags(), "keep"), larger)
	if err != nil {
		return need, keep, fmt.Errorf("--keep %w", err)
	}
	if len(need) == 0 && p.SourceIn(args) == "" {
		ways := append([]string{"need METER=N"}, p.NeedFrom...)
		return need, keep, errors.New("there is nothing to check. Give --" + flagName(strings.Join(ways, " or --")))
	}
	return need, keep, nil
}
