package site

import "context"

// Step is a part of the work that can take long.
type Step string

// The steps, in order.
const (
	Finding Step = "Finding files"
	Listing Step = "Listing the bucket"
	Hashing Step = "Reading contents"
)

// Progress is how many files a step has dealt with.
type Progress struct {
	Step  Step
	Files int
}

type reporterKey struct{}

// WithProgress returns a context whose work calls report, often and possibly from several goroutines.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, reporterKey{}, report)
}

// ReporterIn returns the function that WithProgress gave the context, or one that does nothing.
func ReporterIn(ctx context.Context) func(Progress) {
	if report, isSet := ctx.Value(reporterKey{}).(func(Progress)); isSet {
		return report
	}
	return func(Progress) {}
}
