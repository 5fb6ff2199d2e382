package session_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// pipeline is releases of several folders to a small bucket. It keeps its own record of the
// bucket, and knows nothing of the gate's arithmetic.
type pipeline struct {
	*rapid.T
	clouds  *simulator.Simulator
	storage simulator.Meter
	parent  string
	// sizes is the bucket's objects, by key, and used includes their old versions.
	sizes       map[string]int64
	used, limit int64
	counts      map[string]int
	hardships
	// isWarned is set once the plan or the apply under way has shown a warning.
	isWarned bool
}

// hardships are what keeps a gate from knowing the usage. With none, it must also refuse nothing that fits.
type hardships struct {
	// hasNoQuota leaves max_bytes as the only limit, and not every guard sets that.
	isVersioned, hasNoQuota, hasFailingPages bool
	listablePrefix                           string
}

// step is one guarded upload.
type step struct {
	request session.Request
	objects []simulator.Object
	// isLate is set if its need is not known until the apply.
	isLate bool
}

var pipelinePrefixes = []string{"", "assets/", "assets/img/", "docs/"}

func TestARunThatPassesWithNoWarningNeverOverflows(t *testing.T) {
	clouds, parent, counts := simulated(t), t.TempDir(), map[string]int{}
	testkit.Check(t, func(t *rapid.T) {
		counts["pipelines"]++
		p := &pipeline{T: t, clouds: clouds, parent: parent, sizes: map[string]int64{}, counts: counts}
		p.storage = simulator.Meter{Product: rapid.SampledFrom(stores).Draw(t, "store"), Scope: fmt.Sprint("site-", counts["pipelines"]), Name: "storage"}
		p.hardships = rapid.SampledFrom([]hardships{
			{}, {}, {hasFailingPages: true}, {hasNoQuota: true}, {listablePrefix: "assets/"}, {isVersioned: true}, {hasNoQuota: true, hasFailingPages: true}, {},
		}).Draw(t, "hardships")
		for release := range rapid.IntRange(1, 2).Draw(t, "releases") {
			p.setLimit(1 << 20)
			p.store(simulator.Object{Key: fmt.Sprint("logs/", release), Size: rapid.Int64Range(1, 20).Draw(t, "logs")})
			steps := p.build()
			for attempt := 0; len(steps) > 0 && attempt < 3; attempt++ {
				steps = p.run(steps)
			}
		}
	})
	t.Log(counts)
	for _, outcome := range []string{"refused", "refused at apply", "failed reads", "broke", "finished", "exact fits", "warnings", "overflows after a warning"} {
		if counts[outcome] == 0 && !testing.Short() {
			t.Errorf("no run counts among %q", outcome)
		}
	}
}

// build makes a release. Folders with nested prefixes may share a file.
func (p *pipeline) build() (steps []step) {
	key := rapid.Custom(func(t *rapid.T) string {
		return rapid.SampledFrom(pipelinePrefixes).Draw(t, "folder") + rapid.StringMatching(`[abz]`).Draw(t, "name")
	})
	site := rapid.MapOfN(key, rapid.IntRange(0, 30), 1, 6).Draw(p.T, "site")
	for _, prefix := range rapid.SliceOfNDistinct(rapid.SampledFrom(pipelinePrefixes), 1, 3, rapid.ID).Draw(p.T, "prefixes") {
		files := m{fmt.Sprint("own-", len(steps)): strings.Repeat("x", rapid.IntRange(0, 30).Draw(p.T, "size"))}
		for _, key := range slices.Sorted(maps.Keys(site)) {
			if name, isInside := strings.CutPrefix(key, prefix); isInside && rapid.Bool().Draw(p.T, "is sent") {
				files[name] = strings.Repeat("x", site[key])
			}
		}
		folder := folderOf(p, p.parent, files)
		objects, err := simulator.ObjectsOf(folder, prefix)
		must(p, err)
		request := uploadOf(p.storage, folder, prefix)
		if rapid.IntRange(0, 2).Draw(p.T, "has only a need") == 0 {
			request = needOf(p.storage, int64(len(strings.Join(slices.Collect(maps.Values(files)), ""))))
		}
		steps = append(steps, step{request, objects, rapid.IntRange(0, 2).Draw(p.T, "is late") == 0})
	}
	return steps
}

// setLimit also lets the vendor's figure catch up, or not.
func (p *pipeline) setLimit(limit int64) {
	p.limit = limit
	settings := simulator.BucketSettings{
		Lags: rapid.IntRange(0, 3).Draw(p.T, "lag") > 0, PageSize: rapid.SampledFrom([]int{0, 2, 4}).Draw(p.T, "page size"), ListablePrefix: p.listablePrefix,
	}
	if p.isVersioned {
		settings.Versioning = "Enabled"
	}
	if p.hasNoQuota {
		limit = 0
	}
	must(p, errors.Join(p.clouds.Set(p.storage, simulator.Count(limit, p.used)), p.clouds.SetBucket(p.storage, settings)))
}

func (p *pipeline) addedBy(object simulator.Object) int64 {
	if p.isVersioned {
		return object.Size
	}
	return object.Size - p.sizes[object.Key]
}

func (p *pipeline) store(object simulator.Object) {
	switch err := p.clouds.Store(p.storage, []simulator.Object{object}, false); {
	case err == nil:
		p.used += p.addedBy(object)
		p.sizes[object.Key] = object.Size
	// The guide states this exception: a bucket that is full refuses a write that adds nothing.
	case p.used >= p.limit && p.addedBy(object) <= 0:
		p.counts["overwrites in a full bucket"]++
	default:
		p.overflow(err)
	}
}

func (p *pipeline) overflow(err error) {
	p.counts["overflows after a warning"]++
	if !p.isWarned {
		p.Fatalf("the gate passed with no warning, and the bucket overflowed: %v", err)
	}
}

// run plans and applies with a limit that is close to what the steps add. It returns those that are left for a retry.
func (p *pipeline) run(steps []step) (left []step) {
	var growth int64
	for _, s := range steps {
		if need, hasOnlyNeed := s.request.Arguments.Need["storage"]; hasOnlyNeed {
			growth += need.IntPart()
			continue
		}
		for _, object := range s.objects {
			growth += max(p.addedBy(object), 0)
		}
	}
	slack := rapid.SampledFrom([]int64{-9, -1, 0, 1, 9}).Draw(p.T, "slack")
	p.setLimit(max(p.used+growth+slack, 1))
	var hasCeiling, hasLate bool
	for _, s := range steps {
		ceiling := rapid.SampledFrom([]quota.Figure{{}, quota.Whole(p.limit), quota.Whole(p.limit + 7)}).Draw(p.T, "max_bytes")
		s.request.Arguments.Amounts["max_bytes"] = ceiling
		hasCeiling, hasLate = hasCeiling || ceiling.String() == fmt.Sprint(p.limit), hasLate || s.isLate
	}
	p.isWarned = false
	before, isPlain := p.used, p.hardships == hardships{}

	// A figure that lags behind an overwrite that shrank is too high, and rightly refuses more.
	mustFit := isPlain && slack > 0 && p.vendorsFigure() <= p.used
	if !p.plan(steps) {
		p.counts["refused"]++
		if mustFit {
			p.Fatal("a run that fits was refused")
		}
		return steps
	}
	if slack == 0 {
		p.counts["exact fits"]++
	}
	left = p.apply(steps, mustFit || isPlain && !hasLate)
	if left == nil && hasCeiling && p.used > max(p.limit, before) {
		p.overflow(errors.New("it is over max_bytes"))
	}
	return left
}

func (p *pipeline) vendorsFigure() int64 {
	p.clouds.ClearFaults()
	figure, _ := start(p, p.clouds, nil, nil).Judge(p.Context(), needOf(p.storage, 0)).Reading.Meters["storage"].Used.BigFloat().Int64()
	return figure
}

// passes checks one guard, during which a page may fail.
func (p *pipeline) passes(run *session.Session, name int, s step) bool {
	p.clouds.ClearFaults()
	if p.hasFailingPages {
		p.clouds.Inject(simulator.Fault{
			Kind:   rapid.SampledFrom([]simulator.FaultKind{"", simulator.WrongShape, simulator.Denied, simulator.WrongFigure, simulator.BadParameter, simulator.Redirect}).Draw(p.T, "fault"),
			Action: listActions[p.storage.Product], After: rapid.IntRange(0, 2).Draw(p.T, "pages before it"), Times: 1,
		})
	}
	outcome := run.JudgeGuard(p.Context(), fmt.Sprint(name), []session.Request{s.request})[0]
	p.Log(said(outcome))
	if outcome.Failure != nil {
		p.counts["failed reads"]++
	}
	if len(outcome.Warnings) > 0 {
		p.counts["warnings"]++
		if p.hardships == (hardships{}) {
			p.Fatalf("a check that knew the usage warned: %v", outcome.Warnings)
		}
		p.isWarned = true
	}
	return outcome.Verdict.Sufficient
}

func (p *pipeline) plan(steps []step) (fits bool) {
	run := start(p, p.clouds, nil, nil)
	for i, s := range rapid.Permutation(steps).Draw(p.T, "plan order") {
		if !s.isLate && !p.passes(run, i, s) {
			return false
		}
	}
	return true
}

// apply checks each guard at its turn, while any share of the earlier uploads is still to be sent.
// After a refusal, the uploads that have passed still run.
func (p *pipeline) apply(steps []step, mustFit bool) (left []step) {
	run := start(p, p.clouds, nil, nil)
	var pending []simulator.Object
	for i, s := range steps {
		if !p.passes(run, i, s) {
			p.counts["refused at apply"]++
			if mustFit {
				p.Fatal("a run that fits was refused at apply")
			}
			p.send(pending)
			return steps
		}
		run.StartApplying()
		pending = rapid.Permutation(append(pending, s.objects...)).Draw(p.T, "upload order")
		breaks, sent := rapid.IntRange(0, 3).Draw(p.T, "breaks") == 0, len(pending)
		if breaks || i < len(steps)-1 && rapid.Bool().Draw(p.T, "overlaps") {
			sent = rapid.IntRange(0, len(pending)).Draw(p.T, "sent")
		}
		p.send(pending[:sent])
		pending = pending[sent:]
		if breaks {
			p.counts["broke"]++
			return steps
		}
	}
	p.counts["finished"]++
	return nil
}

func (p *pipeline) send(objects []simulator.Object) {
	for _, object := range objects {
		p.store(object)
	}
}
