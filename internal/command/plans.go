package command

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/planfile"
)

func (inv *invocation) checkPlansCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "check-plans FILE...", Short: "Check whether the guards and purges of several plans fit the quota together",
		Long: output.Wrap("Adds up the guards and purges that would check in several plans, and checks the totals against the quota that remains. "+
			"Each file is the output of 'terraform show -json', and - is standard input. All plans are checked against the account of this command's own credentials.\n\n"+
			"It exits with 0 if the totals fit, with 1 if they do not fit, and with 2 if the check could not be made. "+
			"With CDNQUOTA_ENFORCE=false, a shortfall or a failed read is only a warning, and the exit code is 0.", helpWidth, ""),
		Example: "  terraform show -json tfplan > site.json\n  cdnquota check-plans site.json shop.json blog.json",
		RunE:    inv.checkPlans,
	}
	addFormatFlag(cmd, planFormats)
	return cmd
}

// namedPlan is a plan, and its file as the user wrote it.
type namedPlan struct {
	planfile.Plan
	file string
}

func (inv *invocation) checkPlans(cmd *cobra.Command, files []string) error {
	inv.hasArgumentsInHCL = true
	format, err := inv.parseFormat(planFormats)
	if err != nil {
		return err
	}
	plans, err := inv.readPlans(cmd.Context(), files)
	if err != nil {
		return err
	}
	result := &plansResult{invocation: inv, plans: plans, planSecrets: secretsIn(plans)}
	if inv.debug && result.sensitiveText != nil {
		inv.debug = false
		inv.warn(catalog.Notice{Title: "--debug has no effect", Detail: "The calls would show an argument that a plan marks as sensitive."})
	}
	run, err := inv.start(requestsOf(plans))
	if err != nil {
		return err
	}
	ctx, end := inv.readContext(cmd.Context())
	result.judge(ctx, run)
	end()
	result.print(format)
	inv.relaxUnlessEnforced(cmd.Context(), run)
	return nil
}

func (inv *invocation) readPlans(ctx context.Context, files []string) (plans []namedPlan, _ error) {
	if len(files) == 0 {
		return nil, errors.New("check-plans needs at least one file, or - for standard input")
	}
	var seen []fs.FileInfo
	for _, name := range files {
		info, err := inv.stat(name)
		isSameFile := func(earlier fs.FileInfo) bool { return os.SameFile(earlier, info) }
		if err == nil && slices.ContainsFunc(seen, isSameFile) || inv.wasDrained(name) {
			return nil, fmt.Errorf("%s is given twice, so its needs would count twice", shownName(name))
		}
		plan, err := untilInterrupted(ctx, func() (planfile.Plan, error) {
			content, err := inv.readInput(name, planfile.MaxSize)
			if err != nil {
				return planfile.Plan{}, err
			}
			return planfile.Read(content)
		})
		if err != nil {
			return nil, fmt.Errorf("%s %w", shownName(name), err)
		}
		seen, plans = append(seen, info), append(plans, namedPlan{plan, name})
	}
	return plans, nil
}

func requestsOf(plans []namedPlan) (requests []session.Request) {
	for _, plan := range plans {
		for _, block := range plan.Blocks {
			requests = append(requests, session.Request{Product: block.Product, Arguments: block.Args})
		}
	}
	return requests
}

// planWarnings name what the totals leave out.
func planWarnings(plans []namedPlan) (warnings []catalog.Notice) {
	var uploads, dataSources, latePurges []string
	configured := map[string][]string{}
	for _, plan := range plans {
		for _, address := range plan.Uploads {
			uploads = append(uploads, address+" in "+shownName(plan.file))
		}
		for _, address := range plan.DataSources {
			dataSources = append(dataSources, address+" in "+shownName(plan.file))
		}
		for _, address := range plan.LatePurges {
			latePurges = append(latePurges, address+" in "+shownName(plan.file))
		}
		for _, block := range plan.Blocks {
			// A list of one account is compared with the command's account, which leaves no doubt.
			isOpen := func(a planfile.Account) bool { return len(a.Allowed) != 1 }
			if vendor := block.Product.Vendor; slices.ContainsFunc(block.Accounts, isOpen) {
				configured[vendor.Name] = append(configured[vendor.Name], shownName(plan.file))
			}
		}
	}
	add := func(title, detail string, names []string) {
		if len(names) > 0 {
			warnings = append(warnings, catalog.Notice{Title: title, Detail: detail + strings.Join(slices.Compact(names), ", ") + "."})
		}
	}
	add("Uploads are not added up", "A plan does not say how much source_dir or source_file adds. The files of these guards are left out: ", uploads)
	add("Data sources are not added up", "Only the needs of guards and purges count. These data sources are left out: ", dataSources)
	add("Some purges are not added up", "These new purges check during the apply, because their CDN's block is not known yet: ", latePurges)
	for _, vendor := range slices.Sorted(maps.Keys(configured)) {
		add("A plan may use another "+vendor+" account", "This command uses its own credentials, and not a plan's provider block. "+
			"Make sure that both are for the same account. These plans have settings for that vendor: ", configured[vendor])
	}
	if !slices.ContainsFunc(plans, func(plan namedPlan) bool { return plan.HasGuards }) {
		warnings = append(warnings, catalog.Notice{Title: "No plan has a guard", Detail: "Nothing was checked. An action is in a plan only if something triggers it."})
	}
	return warnings
}
