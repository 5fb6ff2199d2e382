package e2e

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

var (
	modelSeed  = flag.Uint64("model.seed", 1, "the seed of the model test")
	modelSteps = flag.Int("model.steps", 14, "how many runs the model test makes for each form")
)

var modelPurges = []string{"a", "b", "c"}

// plannedPurge is what the variables ask of one purge.
type plannedPurge struct {
	Version int   `json:"version"`
	Amount  int64 `json:"amount"`
}

// model predicts each run from Terraform's state of the purges and the simulator's
// counter. It knows nothing of the guards.
type model struct {
	project
	form   form
	random *rand.Rand
	// history holds each release, the current one last.
	history []map[string]plannedPurge
	tally   map[string]int
}

func TestNoPurgeOverspendsAndNoPlanThatFitsIsRefused(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		config := upload + `variable "purges" { type = map(object({ version = number, amount = number })) }` + "\n"
		for i, name := range modelPurges {
			// One purge waits for an upload, one for another purge, and one for nothing.
			after := []string{"terraform_data.upload", "terraform_data.a", ""}[i]
			config += f.guarding(release{
				name: name, amount: "var.purges." + name + ".amount",
				arguments: "triggers_replace = var.purges." + name + ".version\ndepends_on = [" + after + "]",
			})
		}
		m := &model{project: newRelease(t, config), form: f, tally: map[string]int{}}
		m.random = rand.New(rand.NewPCG(*modelSeed, 0)) //nolint:gosec // It must repeat.
		m.history = []map[string]plannedPurge{{"a": {0, 500}, "b": {0, 600}, "c": {0, 700}}}
		for step := range *modelSteps {
			m.spendOutside()
			m.run(step+1, m.change(step+1))
		}
		t.Log(m.tally)
		if m.tally["passed"] == 0 || m.tally["refused"] == 0 || m.tally["broke"] == 0 {
			t.Error("the runs did not pass, get refused and break")
		}
	})
}

// change makes a release, a revert or a retry, and returns a purge to replace, if any.
func (m *model) change(version int) (replaced string) {
	next := maps.Clone(m.history[len(m.history)-1])
	switch m.random.IntN(6) {
	case 0, 1:
		for _, name := range modelPurges {
			if m.random.IntN(3) > 0 {
				next[name] = plannedPurge{version, 100 * (1 + m.random.Int64N(9))}
			}
		}
	case 2:
		next = m.history[m.random.IntN(len(m.history))]
	case 3:
		replaced = modelPurges[m.random.IntN(len(modelPurges))]
	}
	m.history = append(m.history, next)
	variables, err := json.Marshal(map[string]map[string]plannedPurge{"purges": next})
	if err != nil {
		m.t.Fatal(err)
	}
	m.write("terraform.tfvars.json", string(variables))
	return replaced
}

func (m *model) remaining() int64 { return 2000 - m.Quota(cdnURLs).Used.IntPart() }

// spendOutside lets the day end, or someone else spend, or neither.
func (m *model) spendOutside() {
	switch m.random.IntN(4) {
	case 0, 1:
		m.set(cdnURLs, 2000, 0)
	case 2:
		m.set(cdnURLs, 2000, 2000-m.random.Int64N(m.remaining()+1))
	}
}

// due returns what the purges that Terraform has yet to run will spend.
func (m *model) due(replaced string) (sum int64) {
	var state struct {
		Resources []struct {
			Type, Name string
			Instances  []struct {
				Status     string
				Attributes struct {
					Triggers struct{ Value json.RawMessage } `json:"triggers_replace"`
				}
			}
		}
	}
	content, err := fs.ReadFile(os.DirFS(m.Dir), "terraform.tfstate")
	if len(content) > 0 {
		err = json.Unmarshal(content, &state)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		m.t.Fatal(err)
	}
	done := map[string]string{}
	for _, r := range state.Resources {
		if r.Type == "terraform_data" && len(r.Instances) == 1 && r.Instances[0].Status != "tainted" {
			done[r.Name] = string(r.Instances[0].Attributes.Triggers.Value)
		}
	}
	for name, planned := range m.history[len(m.history)-1] {
		if name == replaced || done[name] != fmt.Sprint(planned.Version) {
			sum += planned.Amount
		}
	}
	return sum
}

func (m *model) run(step int, replaced string) {
	due, flags := m.due(replaced), fmt.Sprint(" -var=release=", step)
	if replaced != "" {
		flags += " -replace=terraform_data." + replaced
	}
	// Often leave exactly enough, or one too few.
	if edge := due - m.random.Int64N(2); m.random.IntN(4) == 0 && edge >= 0 && edge <= 2000 {
		m.set(cdnURLs, 2000, 2000-edge)
	}
	if due <= m.remaining() {
		m.wantTheSameTotalFromCheckPlans(flags)
	}
	commandLine := apply + flags
	if isSaved := m.random.IntN(3) == 0; isSaved && m.form == asAction && due <= m.remaining() {
		m.passes("plan -out=saved" + flags)
		m.spendOutside()
		commandLine = "apply saved"
		m.tally["saved"]++
	}

	victim := append(slices.Clone(modelPurges), "upload", "none", "none", "none")[m.random.IntN(len(modelPurges)+4)]
	accident := []mishap{failsAtOnce, failsAtTheEnd, meetsCtrlC}[m.random.IntN(3)]
	before := m.remaining()
	output, err := m.runWith(victim, accident, commandLine)
	refused, broke := strings.Contains(output, "Not enough quota"), strings.Contains(output, "step.sh "+victim)

	// A saved plan can break before it gets to the guard that would refuse it.
	wrong := m.Overdrafts() > 0 || refused && due <= before || !refused && due > before && (commandLine != "apply saved" || !broke)
	switch {
	case refused:
		m.tally["refused"]++
		wrong = wrong || commandLine != "apply saved" && m.remaining() != before
	case broke:
		m.tally["broke"]++
		m.tally[string(accident)]++
	default:
		m.tally["passed"]++
		wrong = wrong || err != nil || m.remaining() != before-due
	}
	if wrong {
		m.t.Fatalf("seed %d, step %d: %s with %d due and %d remaining left %d (error %v)\n%s", *modelSeed, step, commandLine, due, before, m.remaining(), err, output)
	}
}

// wantTheSameTotalFromCheckPlans holds the total against the provider, which must pass with exactly that much left, and refuse with one less.
func (p project) wantTheSameTotalFromCheckPlans(flags string) {
	p.t.Helper()
	p.passes("plan -out=saved" + flags)
	total, before := p.plannedTotal(), p.Quota(cdnURLs)
	p.set(cdnURLs, total, 0)
	p.passes("plan" + flags)
	if total > 0 {
		p.set(cdnURLs, total, 1)
		p.fails("plan"+flags, "Not enough quota")
	}
	p.must(p.Set(cdnURLs, before))
}

// Each step changes one thing that can make a guard check, or not. The needs are powers of two, so no two mistakes can cancel out.
func TestCheckPlansAgreesWithTheProviderOnEveryKindOfChange(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("release", "1")+variable("extra", "0")+variable("purges", "1")+variable("names", `"a,b"`)+`
		resource "terraform_data" "purge" {
		  count            = var.purges
		  triggers_replace = var.release
		}
	`+guard("triggered", "1 + var.extra", "triggers = { release = var.release }")+guard("plain", "2", "")+
		guard("watching", "4 + var.extra", "watches = [one(terraform_data.purge[*].id)]")+guard("named", "8", `watches = split(",", var.names)`)+
		guard("late", "16", `triggers = { id = join("", terraform_data.purge[*].id) }`))
	for _, step := range []string{
		"", "", "-var=release=2", "-var=extra=32", "-var=purges=0", "-var=purges=1", "-var=names=a", "-var=names=c",
		"-replace=cdnquota_guard.plain", "-replace=cdnquota_guard.watching", "-replace=terraform_data.purge[0]", "taint plain", "taint named", "-destroy -refresh=false",
	} {
		if name, isTaint := strings.CutPrefix(step, "taint "); isTaint {
			p.passes("taint cdnquota_guard." + name)
			step = "-var=names=" + name
		}
		p.wantTheSameTotalFromCheckPlans(" " + step)
		p.passes("apply saved")
	}
}
