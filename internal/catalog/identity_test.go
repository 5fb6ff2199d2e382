package catalog_test

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

type m = clienttest.Map

// setUp is a machine, and whose quota it reads or why it cannot. The expectations
// come from the sources of the vendors' providers, CLIs and SDKs.
//
// The simulator knows "a-id" and "a-secret" as caller "a", the same for "b", and
// "temp-id", "temp-secret" and "temp-token" as "temp". A role is "caller>role".
type setUp struct {
	written, env, files m
	caller              string
	// The rest are regular expressions. With no warning given, there must be none.
	origin, warning, refusal string
}

// setUps holds each vendor's, under the name of a probe that reads from it.
var setUps = map[string]map[string]setUp{}

const officialUses = "the official provider, with the same settings, would use "

var with = clienttest.Merged

func inGBK(text string) string {
	encoded, err := simplifiedchinese.GBK.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return encoded
}

func TestWhoseQuotaIsRead(t *testing.T) {
	if len(setUps) != len(catalog.Vendors) {
		t.Error("not every vendor has set-ups")
	}
	for probeName, cases := range setUps {
		read := probe.Named(probeName)
		for name, c := range cases {
			t.Run(read.Product().Vendor.BlockName+"/"+name, func(t *testing.T) {
				t.Parallel()
				c.run(t, read)
				if c.caller != "" && read.Product().Vendor.AllowedAccounts.Path != "" {
					c.prove(t, read)
				}
			})
		}
	}
}

// accounts has each owner's. The simulator puts a role in the account that it names, or else in its caller's.
var accounts = m{"a": "101", "b": "102", "temp": "103"}

func simulateOwners(t *testing.T) (*simulator.Simulator, transport.Options) {
	clouds, options := clienttest.Simulated(t)
	for owner, account := range accounts {
		clouds.AddKey(simulator.Key{ID: owner + "-id", Secret: owner + "-secret", Token: m{"temp": "temp-token"}[owner], Owner: owner, Account: account})
	}
	return clouds, options
}

// prove allows each account in turn. Only the one whose quota the vendor was asked for may pass, and with no warning.
func (c setUp) prove(t *testing.T, read probe.Probe) {
	clouds, _ := simulateOwners(t)
	clouds.LiftRateLimit()
	judge := func(allowed m) session.Outcome {
		machine := clienttest.Machine{Written: with(c.written, allowed), Env: with(c.env, m{"CDNQUOTA_ENDPOINT": clouds.URL()}), Files: c.files}
		run, err := session.New(machine.Values(t), session.Options{WrapNetwork: clienttest.LoopbackOnly})
		if err != nil {
			t.Fatal(err)
		}
		return run.Judge(t.Context(), read.Request())
	}
	judge(nil)
	calls := clouds.Calls()
	actual := calls[len(calls)-1].AccountID
	for _, account := range words.Distinct(append(slices.Collect(maps.Values(accounts)), actual, simulator.AccountID)) {
		outcome := judge(m{read.Product().Vendor.AllowedAccounts.Path: account})
		isRefused := outcome.Failure != nil && strings.Contains(outcome.Failure.Detail, "account "+actual+",")
		if outcome.Verdict.Sufficient != (account == actual) || isRefused != (account != actual) || len(outcome.Warnings) > 0 {
			t.Errorf("allowing %s, with the keys of %s: got %+v and the warnings %v", account, actual, outcome.Failure, outcome.Warnings)
		}
	}
}

// run reads five times at once. However many read, each role must be assumed once.
func (c setUp) run(t *testing.T, read probe.Probe) {
	clouds, options := simulateOwners(t)
	connection := read.Product().Vendor.Connect(transport.New(options), clienttest.Machine{Written: c.written, Env: c.env, Files: c.files}.Values(t))

	var reads errgroup.Group
	for range 5 {
		reads.Go(func() error {
			_, err := connection.Read(t.Context(), read.Product(), read.Arguments())
			return err
		})
	}
	var refusal string
	if err := reads.Wait(); err != nil {
		refusal = err.Error()
	}
	origin, warning := connection.Account.Origin(), connection.Account.NewWarning()
	for _, said := range []struct{ what, got, want string }{{"error", refusal, c.refusal}, {"warning", warning, c.warning}} {
		if (said.got == "") != (said.want == "") || !regexp.MustCompile("(?s)"+said.want).MatchString(said.got) {
			t.Errorf("got the %s %q, want %q", said.what, said.got, said.want)
		}
	}
	if c.refusal == "" && (origin == "" || !regexp.MustCompile(c.origin).MatchString(origin)) || connection.Account.NewWarning() != "" {
		t.Errorf("got the origin %q, want %q; or a second warning", origin, c.origin)
	}
	if said := []byte(refusal + warning + origin); secrets.Match(said) || bytes.Contains(said, []byte(simulator.IdentityToken)) {
		t.Errorf("a secret shows in %s", said)
	}
	c.wantCalls(t, clouds.Calls())
}

var secrets = regexp.MustCompile(`\b(a|b|temp|x)-(id|secret|token)\b`)

func (c setUp) wantCalls(t *testing.T, calls []simulator.Call) {
	var quotaCalls int
	assumedBy := map[string]int{}
	for _, call := range calls {
		switch {
		case call.Fault != "":
		case call.ForKeys:
			assumedBy[call.Caller+call.Action]++
			if assumedBy[call.Caller+call.Action] > 1 {
				t.Errorf("%s assumed a role more than once", call.Caller)
			}
		case call.Caller != c.caller:
			t.Errorf("read the quota of %q, want that of %q", call.Caller, c.caller)
		default:
			quotaCalls++
		}
	}
	if (quotaCalls == 0) != (c.caller == "") {
		t.Errorf("made %d quota calls as %q", quotaCalls, c.caller)
	}
}
