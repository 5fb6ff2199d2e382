package e2e

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

// Each file in testdata/transcripts shows commands, all that they print, and their exit codes.
// They run in a shell, on the built command, against a simulator of their own.
func TestTranscripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/transcripts", UpdateScripts: *testkit.Update,
		Setup: func(env *testscript.Env) error {
			clouds, _ := clienttest.Simulated(t)
			clouds.LiftRateLimit()
			for name, value := range clouds.Environment() {
				env.Setenv(name, value)
			}
			env.Setenv("PATH", binDir+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("HOME", env.WorkDir)
			env.Setenv("CDNQUOTA_MAX_RETRIES", "0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"replay": replay},
	})
}

// changing matches what differs from run to run, after a part that does not.
var changing = regexp.MustCompile(`(127\.0\.0\.1:|SIM-|The reply's |", )\d+|(debug: cdnquota ).*`)

// replay runs each line of a transcript that starts with "$ ", and prints the transcript that results.
func replay(script *testscript.TestScript, _ bool, args []string) {
	var replayed strings.Builder
	for line := range strings.Lines(script.ReadFile(args[0])) {
		if strings.HasPrefix(line, "# ") {
			replayed.WriteString(line)
		}
		commandLine, isCommand := strings.CutPrefix(line, "$ ")
		if !isCommand {
			continue
		}
		var code int
		err := script.Exec("sh", "-c", "exec 2>&1; "+commandLine)
		if exit, hasExited := errors.AsType[*exec.ExitError](err); hasExited {
			code = exit.ExitCode()
		} else {
			script.Check(err)
		}
		replayed.WriteString(line + changing.ReplaceAllString(script.ReadFile("stdout"), "$1$2…"))
		if code != 0 || !strings.HasPrefix(commandLine, "cdnquota-simulator") {
			fmt.Fprintf(&replayed, "[exit %d]\n\n", code)
		}
	}
	_, err := fmt.Fprint(script.Stdout(), replayed.String())
	script.Check(err)
}
