// Package command is the cdnquota command. It turns flags into a session's requests,
// and their outcomes into text, JSON and an exit code.
package command

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// The exit codes.
const (
	exitOK      = 0
	exitRefused = 1
	exitFailed  = 2
)

// Process is all that the command sees of the machine, apart from files and the network.
type Process struct {
	Version        string
	Args           []string
	LookupEnv      func(string) (string, bool)
	Stdin          io.Reader
	Stdout, Stderr Stream
	// WrapNetwork is as in session.Options.
	WrapNetwork func(http.RoundTripper) http.RoundTripper
}

// invocation is one run of the command.
type invocation struct {
	Process
	out, errOut *printer

	asJSON, debug bool
	assignments   []string
	// written holds the settings that flags gave, as in settings.Values.
	written      map[string]string
	hasReadStdin bool
	exitCode     int
}

// Run returns the exit code.
func Run(ctx context.Context, process Process) int {
	inv := &invocation{Process: process, written: map[string]string{}}
	inv.out, inv.errOut = newPrinter(process.Stdout, process.LookupEnv), newPrinter(process.Stderr, process.LookupEnv)
	defer inv.errOut.close()

	failed, err := inv.root().ExecuteContextC(ctx)
	if err != nil {
		inv.errOut.labelled(red, "Error:", inv.reword(strings.TrimSuffix(strings.TrimSpace(err.Error()), "."))+".")
		inv.errOut.line(fmt.Sprintf("See '%s --help'.", failed.CommandPath()))
	}
	if err != nil || inv.out.err != nil {
		return exitFailed
	}
	return inv.exitCode
}

func (inv *invocation) root() *cobra.Command {
	root := &cobra.Command{
		Use: "cdnquota", Version: inv.Version, SilenceErrors: true, SilenceUsage: true,
		Long: "Shows and checks the remaining purge, prefetch and storage quota of CDNs and\nbuckets. It only reads.\n\n" +
			"Credentials come from the variables of the vendors' Terraform providers, and\nfrom the profiles of their CLIs.",
		Example: "  cdnquota status\n  cdnquota check aliyun_refresh --need url=@urls.txt && ./purge.sh",
		// A script that has lost its arguments must not go on to purge.
		RunE: func(cmd *cobra.Command, _ []string) error {
			inv.exitCode = exitFailed
			return cmd.Help()
		},
	}
	root.SetArgs(append([]string{}, inv.Args...))
	root.SetOut(inv.Stdout)
	root.SetErr(inv.Stderr)
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", ".FlagUsagesWrapped 80"))
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		// After a mistyped product, its flags are unknown too.
		if cmd.HasParent() && cmd.HasSubCommands() && cmd.Flags().NArg() > 0 {
			return refuseUnknownProduct(cmd, cmd.Flags().Args())
		}
		return err
	})

	flags := root.PersistentFlags()
	flags.BoolVar(&inv.asJSON, "json", false, "Print JSON.")
	flags.BoolVar(&inv.debug, "debug", false, "Print each call and its reply to standard error, with secrets removed.")
	flags.StringArrayVar(&inv.assignments, "set", nil, "Give a setting that is no secret, as `PATH=VALUE`: volcengine.account_type=International. It can repeat.")
	complete(root, "set", settingCompletions())

	root.AddCommand(inv.statusCommand(), inv.checkCommand())
	return root
}

func refuseUnknownProduct(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	return fmt.Errorf("there is no product %q. %s", args[0], productList())
}

func productList() string {
	var names []string
	for _, p := range catalog.Products {
		names = append(names, p.Name)
	}
	return "The products are: " + strings.Join(names, ", ")
}

func (inv *invocation) start() (*session.Session, error) {
	if err := inv.applyAssignments(); err != nil {
		return nil, err
	}
	options := session.Options{UserAgent: "cdnquota/" + inv.Version, WrapNetwork: inv.WrapNetwork}
	if inv.debug {
		inv.errOut.line(fmt.Sprintf("debug: cdnquota %s on %s/%s", inv.Version, runtime.GOOS, runtime.GOARCH))
		options.Observe = inv.printExchange
	}
	return session.New(settings.Values{Written: inv.written, LookupEnv: inv.LookupEnv}, options)
}

func (inv *invocation) printExchange(_ context.Context, e transport.Exchange, origin string) {
	lines := []string{
		fmt.Sprintf("debug: > %s: %s %s, attempt %d", e.Action, e.Method, e.Endpoint.Address(), e.Attempts),
		"debug: > with " + inv.reword(origin),
	}
	if parameters := e.Parameters(); parameters != "" {
		lines = append(lines, "debug: > "+parameters)
	}
	lines = append(lines, fmt.Sprintf("debug: < %s; HTTP status %d, request ID %q, %d ms", e.Outcome(), e.Status, e.RequestID, e.Duration.Milliseconds()))
	if body := e.Body(); body != "" {
		lines = append(lines, "debug: < "+body)
	}
	inv.errOut.line(strings.Join(lines, "\n"))
}

func (inv *invocation) warn(notices ...catalog.Notice) {
	for _, notice := range notices {
		inv.errOut.labelled(yellow, "Warning:", notice.Title+". "+inv.reword(notice.Detail))
	}
}
