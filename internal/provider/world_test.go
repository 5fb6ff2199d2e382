package provider

import (
	"errors"
	"flag"
	"log"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		m.Run()
	} else if err := runWithCLI(m); err != nil {
		log.Fatal(err)
	}
}

func runWithCLI(m *testing.M) error {
	home, err := os.MkdirTemp("", "cdnquota-home-")
	if err != nil {
		return err
	}
	if err := errors.Join(sandbox.IsolateProcess(home), os.Setenv("HOME", home)); err != nil {
		return errors.Join(err, os.RemoveAll(home))
	}
	m.Run()
	return os.RemoveAll(home)
}

// world is a simulator, and a provider that sees nothing but its variables.
type world struct {
	*simulator.Simulator
	env map[string]string
}

func newWorld(t *testing.T) world {
	t.Helper()
	clouds, _ := clienttest.Simulated(t)
	// The Terraform runs of one test would otherwise throttle one another.
	clouds.LiftRateLimit()
	return world{clouds, clouds.Environment()}
}

func (w world) provider() *cdnquotaProvider {
	return &cdnquotaProvider{
		version: "1.2.3", backoff: time.Millisecond, wrapNetwork: clienttest.LoopbackOnly,
		lookupEnv: clienttest.Lookup(w.env),
	}
}

// run drives real Terraform through the steps.
func (w world) run(t *testing.T, steps ...resource.TestStep) {
	t.Helper()
	if testing.Short() {
		t.Skip("needs Terraform (leave out -short)")
	}
	resource.UnitTest(t, resource.TestCase{
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
			typeName: providerserver.NewProtocol6WithError(w.provider()),
		},
		Steps: steps,
	})
}

func (w world) set(t *testing.T, product, scope, name string, quota simulator.Quota) {
	t.Helper()
	if err := w.Set(simulator.Meter{Product: product, Scope: scope, Name: name}, quota); err != nil {
		t.Fatal(err)
	}
}

// says matches the phrases in order, however Terraform wraps them.
func says(phrases ...string) *regexp.Regexp {
	for i, phrase := range phrases {
		phrases[i] = strings.ReplaceAll(regexp.QuoteMeta(phrase), " ", `\s+`)
	}
	return regexp.MustCompile("(?s)" + strings.Join(phrases, ".*"))
}
