// Package command is the cdnquota command. It turns flags into a session's requests,
// and their outcomes into text, JSON and an exit code.
package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// The exit codes.
const (
	exitOK      = 0
	exitRefused = 1
	exitFailed  = 2
)

const helpWidth = 80

// Process is all that the command sees of the machine, apart from files and the network.
type Process struct {
	Version string
	Args    []string
	// Environ and LookupEnv are as in package os.
	Environ        []string
	LookupEnv      func(string) (string, bool)
	Stdin          io.Reader
	Stdout, Stderr output.Stream
	// WrapNetwork is as in session.Options.
	WrapNetwork func(http.RoundTripper) http.RoundTripper
}

// invocation is one run of the command.
type invocation struct {
	Process
	screen      *output.Screen
	out, errOut *output.Printer

	// flags are those of the command that is run.
	flags         *pflag.FlagSet
	asJSON, debug bool
	timeLimit     time.Duration
	assignments   []string
	// written holds the settings that flags gave, as in settings.Values.
	written map[string]string
	// streams are the pipes and devices from which a list has been read.
	streams      []fs.FileInfo
	hasReadStdin bool
	// hasArgumentsInHCL is set if the arguments come from plans, so that a message must not turn them into flags.
	hasArgumentsInHCL bool
	exitCode          int
}

// Run returns the exit code.
func Run(ctx context.Context, process Process) int {
	inv := &invocation{Process: process, screen: output.NewScreen(process.Stderr), written: map[string]string{}}
	inv.out = output.NewPrinter(process.Stdout, inv.screen, process.LookupEnv)
	inv.errOut = output.NewPrinter(process.Stderr, inv.screen, process.LookupEnv)
	defer inv.screen.Close()

	failed, err := inv.root().ExecuteContextC(ctx)
	if err != nil {
		inv.errOut.Labelled(output.Red, "Error:", inv.reword(sentence(withoutSecrets(err.Error(), inv.Args))))
		inv.errOut.Line(fmt.Sprintf("See '%s --help'.", failed.CommandPath()))
	}
	if err != nil || inv.out.HasFailed() {
		return exitFailed
	}
	return inv.exitCode
}

func (inv *invocation) root() *cobra.Command {
	root := &cobra.Command{
		Use: "cdnquota", Version: inv.Version, SilenceErrors: true, SilenceUsage: true, Args: refuseUnknownCommand,
		Long: output.Wrap("Shows and checks the remaining purge, prefetch and storage quota of CDNs and buckets, and purges within that quota. Only 'cdnquota purge' writes. It sends your URLs to the vendor.\n\n"+
			"It takes credentials from the same environment variables as the vendors' Terraform providers, and from the profiles of the vendors' CLIs.", helpWidth, ""),
		Example:          "  cdnquota status\n  cdnquota check aliyun_refresh --need url=@urls.txt && ./purge.sh",
		PersistentPreRun: func(cmd *cobra.Command, _ []string) { inv.flags = cmd.Flags() },
		// A script that has lost its arguments must not go on to purge.
		RunE: func(cmd *cobra.Command, _ []string) error {
			inv.exitCode = exitFailed
			return cmd.Help()
		},
	}
	root.SetArgs(append([]string{}, inv.Args...))
	root.SetOut(inv.Stdout)
	root.SetErr(inv.Stderr)
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", fmt.Sprint(".FlagUsagesWrapped ", helpWidth)))
	root.SetFlagErrorFunc(explainFlagError)

	flags := root.PersistentFlags()
	flags.BoolVar(&inv.asJSON, "json", false, "Print the result as JSON.")
	flags.BoolVar(&inv.debug, "debug", false, "Print each API call and its reply to standard error. Secrets are left out.")
	flags.Var(&texts{placeholder: "duration"}, "timeout", "Stop waiting after this time, such as 5s. It covers all calls and their retries.")
	flags.StringArrayVar(&inv.assignments, "set", nil,
		"Give a provider setting as `PATH=VALUE`, such as volcengine.account_type=International. Secrets are refused. You can repeat this flag.")
	complete(root, "set", settingCompletions())

	root.AddCommand(inv.statusCommand(), inv.checkCommand(), inv.checkPlansCommand())
	root.AddCommand(inv.purgeCommand(), inv.batchesCommand(), inv.checksumsCommand())
	return root
}

// start returns the session for the requests, and warns of the settings that they leave unused.
func (inv *invocation) start(requests []session.Request) (*session.Session, error) {
	if err := cmp.Or(inv.applyAssignments(), inv.parseTimeLimit()); err != nil {
		return nil, err
	}
	options := session.Options{UserAgent: "cdnquota/" + inv.Version, Environ: inv.Environ, WrapNetwork: inv.WrapNetwork}
	if inv.debug {
		inv.errOut.Line(fmt.Sprintf("debug: cdnquota %s on %s/%s", inv.Version, runtime.GOOS, runtime.GOARCH))
		options.Observe = inv.printExchange
	}
	run, err := session.New(settings.Values{Written: inv.written, LookupEnv: inv.LookupEnv}, options)
	if err == nil {
		inv.warn(append(run.Warnings, inv.unusedAssignments(requests)...)...)
	}
	return run, err
}

func (inv *invocation) parseTimeLimit() error {
	given := textsOf(inv.flags, "timeout")
	if len(given) == 0 {
		return nil
	}
	text, err := parseOnce(catalog.Argument{}, given)
	if err == nil {
		inv.timeLimit, err = settings.ParseDuration(text)
	}
	if err != nil {
		return fmt.Errorf("--timeout %w", err)
	}
	return nil
}

// readContext is for the reads of one command. It shows their progress, and ends them at any --timeout.
func (inv *invocation) readContext(ctx context.Context) (_ context.Context, end func()) {
	stop := func() {}
	if inv.timeLimit > 0 {
		ctx, stop = session.WithTimeLimit(ctx, inv.timeLimit, "--timeout")
	}
	return inv.screen.WithFileProgress(ctx), func() {
		stop()
		inv.screen.ShowProgress("")
	}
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
	inv.errOut.Line(strings.Join(lines, "\n"))
}

func (inv *invocation) warn(notices ...catalog.Notice) {
	for _, notice := range notices {
		inv.errOut.Labelled(output.Yellow, "Warning:", notice.Title+". "+inv.reword(notice.Detail))
	}
}
