package e2e

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

// The call would hang for an hour, so the plan ends only if the interrupt ends it.
func TestCtrlCEndsACallThatHangs(t *testing.T) {
	t.Parallel()
	p := newProject(t, dataSource("1", ""))
	p.Env["CDNQUOTA_TIMEOUT"] = "1h"
	p.Inject(simulator.Fault{Kind: simulator.Hang})

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	go func() {
		for len(p.Calls()) == 0 && ctx.Err() == nil {
			time.Sleep(10 * time.Millisecond)
		}
		interrupt()
	}()
	if output, err := p.Run(ctx, "plan"); err == nil || !strings.Contains(output, "The read was interrupted.") {
		t.Errorf("got error %v and output:\n%s", err, output)
	}
}
