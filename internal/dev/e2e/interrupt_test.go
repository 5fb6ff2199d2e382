package e2e

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

// ctrlCAfter returns a context that ends a while after the simulator has had that many calls.
func (p project) ctrlCAfter(calls int, delay time.Duration) context.Context {
	ctx, interrupt := context.WithCancel(p.t.Context())
	go func() {
		defer interrupt()
		for len(p.Calls()) < calls && ctx.Err() == nil {
			time.Sleep(10 * time.Millisecond)
		}
		time.Sleep(delay)
	}()
	return ctx
}

// The call would hang for an hour, so the plan ends only if the interrupt ends it.
func TestCtrlCEndsACallThatHangs(t *testing.T) {
	t.Parallel()
	p := newProject(t, dataSource("1", ""))
	p.Env["CDNQUOTA_TIMEOUT"] = "1h"
	p.Inject(simulator.Fault{Kind: simulator.Hang})

	ctx := p.ctrlCAfter(1, 0)
	if output, err := p.Run(ctx, "plan"); err == nil || !strings.Contains(output, "The read was interrupted.") {
		t.Errorf("got error %v and output:\n%s", err, output)
	}
}

// signalGroupAtNextWrite runs Terraform in a process group of its own, as CI does. It signals that group at the next purge, if there is one.
func (p project) signalGroupAtNextWrite(signal string, arguments []string) (string, error) {
	p.t.Helper()
	cli, err := sandbox.FindCLI()
	p.must(err)
	var output bytes.Buffer
	command := p.Command(p.t.Context(), cli, arguments...)
	command.Stdout, command.Stderr = &output, &output
	inOwnGroup(p.t, command)
	atWrite, stop := p.ctrlCAtNextWrite()
	defer stop()
	p.must(command.Start())
	kill := p.Command(p.t.Context(), "sh", "-c", fmt.Sprintf("kill -s %s -- -%d", signal, command.Process.Pid))
	disarm := context.AfterFunc(atWrite, func() { _ = kill.Run() })
	defer disarm()
	err = command.Wait()
	return output.String(), err
}
