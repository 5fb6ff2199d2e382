package e2e

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// form is a form of the guard. The first two follow their purge.
type form string

const (
	asAction  form = "action"
	asWatcher form = "watches"
	asTrigger form = "triggers"
)

// inEachForm runs the test for the two that follow their purge, where the CLI allows.
func inEachForm(t *testing.T, test func(*testing.T, form)) {
	t.Helper()
	inForms(t, []form{asAction, asWatcher}, test)
}

var allForms = []form{asAction, asWatcher, asTrigger}

func inForms(t *testing.T, forms []form, test func(*testing.T, form)) {
	t.Helper()
	for _, f := range forms {
		t.Run(string(f), func(t *testing.T) {
			f.skipIfUnsupported(t)
			t.Parallel()
			test(t, f)
		})
	}
}

func (f form) skipIfUnsupported(t *testing.T) {
	t.Helper()
	if f == asAction {
		needActions(t)
	}
}

func needActions(t *testing.T) {
	t.Helper()
	if !hasActions {
		t.Skip("needs Terraform 1.14 or later, which has actions (run `make terraform test`)")
	}
}

func needOrderedActions(t *testing.T) {
	t.Helper()
	if !hasOrderedActions {
		t.Skip("needs Terraform 1.16 or later (name it in TF_ACC_TERRAFORM_PATH)")
	}
}

// release is a purge, in a file of its own, that really spends.
type release struct {
	name, amount string
	// blocks default to a need of the amount.
	blocks string
	// arguments and lifecycle go into the purge.
	arguments, lifecycle string
	// command, if set, is what the purge runs in place of spending.
	command string
}

// guarding returns the purge under a guard of the form, or under none for "".
func (f form) guarding(r release) string {
	if r.blocks == "" {
		r.blocks = "aliyun_refresh { need = { url = " + r.amount + " } }"
	}
	if r.command == "" {
		r.command = fmt.Sprintf("exec sh step.sh %s ${%s}", r.name, r.amount)
	}
	var guard string
	switch f {
	case asAction:
		guard = fmt.Sprintf("action \"cdnquota_guard\" %q {\nconfig {\n%s\n}\n}", r.name, r.blocks)
		r.lifecycle += "\naction_trigger {\nevents = [before_create, before_update]\nactions = [action.cdnquota_guard." + r.name + "]\n}"
	case asWatcher:
		guard = fmt.Sprintf("resource \"cdnquota_guard\" %q {\nwatches = [terraform_data.%[1]s.id]\n%s\n}", r.name, r.blocks)
	case asTrigger:
		guard = fmt.Sprintf("resource \"cdnquota_guard\" %q {\ntriggers = { release = var.release }\n%s\n}", r.name, r.blocks)
		r.arguments += "\ninput = cdnquota_guard." + r.name + ".triggers"
	default:
	}
	return guard + fmt.Sprintf(`
		resource "terraform_data" %q {
		  %s
		  lifecycle {
		    %s
		  }
		  provisioner "local-exec" { command = "%s" }
		}
	`, r.name, r.arguments, r.lifecycle, r.command)
}

// upload is a step for purges to come after. It spends nothing.
const upload = `
	resource "terraform_data" "upload" {
	  triggers_replace = var.release
	  provisioner "local-exec" { command = "exec sh step.sh upload 0" }
	}
`

// mishap is how step.sh goes wrong for one step.
type mishap string

const (
	failsAtOnce   mishap = "fails"
	failsAtTheEnd mishap = "fails-late"
	meetsCtrlC    mishap = "hangs"
)

const stepScript = `
[ -e "$1.fails" ] && exit 1
[ -e "$1.hangs" ] && touch hanging && exec sleep 600
[ -e "$1.fails-late" ] || exec cdnquota-simulator spend product=aliyun_refresh meter=url amount="$2"
cdnquota-simulator spend product=aliyun_refresh meter=url amount="$2"
exit 1
`

func newRelease(t *testing.T, config string) project {
	t.Helper()
	p := newProjectOf(t, map[string]string{"main.tf": config, "release.tf": variable("release", `"v1"`), "step.sh": stepScript})
	t.Cleanup(func() {
		if count := p.Overdrafts(); count > 0 {
			t.Errorf("%d purges started that did not fit", count)
		}
	})
	return p
}

// runWith runs a command line during which a step meets the mishap, if it runs.
func (p project) runWith(step string, m mishap, commandLine string) (string, error) {
	p.t.Helper()
	marker, hanging := step+"."+string(m), filepath.Join(p.Dir, "hanging")
	p.write(marker, "")

	ctx, interrupt := context.WithCancel(p.t.Context())
	defer interrupt()
	go func() {
		for _, err := os.Stat(hanging); err != nil && ctx.Err() == nil; _, err = os.Stat(hanging) {
			time.Sleep(20 * time.Millisecond)
		}
		interrupt()
	}()
	output, err := p.Run(ctx, strings.Fields(commandLine)...)

	for _, name := range []string{filepath.Join(p.Dir, marker), hanging} {
		if err := os.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			p.t.Fatal(err)
		}
	}
	return output, err
}

// breaks is runWith for a run that must get as far as the step, and stop there.
func (p project) breaks(step string, m mishap, commandLine string) {
	p.t.Helper()
	if output, err := p.runWith(step, m, commandLine); err == nil || !strings.Contains(output, "step.sh "+step) {
		p.t.Fatalf("%s did not stop at %s: %v\n%s", commandLine, step, err, output)
	}
}
