// Package probe holds a way to read each product, so that one table drives every
// test that must hold for them all. Each vendor's file adds its own.
package probe

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// Probe is a read of a product, and one simulated counter that shows in it.
type Probe struct {
	// Name is the product's, unless the product has several probes.
	Name    string
	Counter simulator.Meter
	// Text and Lists are the arguments.
	Text  map[string]string
	Lists map[string][]string
	// Subject is part of the summary's opening.
	Subject string
	// Figures are "limit used remaining per_call" for a counter of 2000 with 500 used.
	Figures string
	// Live maps an argument to the variable that gives it in a read of a real account.
	Live map[string]string
	// LiveFigure is the attribute that such a read must fill, if not url.remaining.
	LiveFigure string
}

// All has at least one probe for each product.
var All []Probe

func add(probes ...Probe) {
	for _, p := range probes {
		if p.Name == "" {
			p.Name = p.Counter.Product
		}
		All = append(All, p)
	}
}

func counter(product, scope, name string) simulator.Meter {
	return simulator.Meter{Product: product, Scope: scope, Name: name}
}

type text = map[string]string

// OnePerProduct returns the probes that bear their product's name.
func OnePerProduct() []Probe {
	return slices.DeleteFunc(slices.Clone(All), func(p Probe) bool { return p.Name != p.Counter.Product })
}

// Named returns the probe of that name, which must exist.
func Named(name string) Probe {
	return All[slices.IndexFunc(All, func(p Probe) bool { return p.Name == name })]
}

// Product returns the product that the probe reads.
func (p Probe) Product() *catalog.Product {
	return catalog.Products[slices.IndexFunc(catalog.Products, func(product *catalog.Product) bool { return product.Name == p.Counter.Product })]
}

// Arguments returns the arguments as the catalog takes them.
func (p Probe) Arguments() catalog.Arguments { return catalog.Arguments{Text: p.Text, Lists: p.Lists} }

// Request returns the read as a session takes it.
func (p Probe) Request() session.Request {
	return session.Request{Product: p.Product(), Arguments: p.Arguments()}
}

// Body returns the arguments in HCL, with a need of the probe's meter.
func (p Probe) Body(need string) string {
	body := fmt.Sprintf("need = { %q = %s }\n", p.Counter.Name, need)
	for _, name := range slices.Sorted(maps.Keys(p.Text)) {
		body += fmt.Sprintf("%s = %q\n", name, p.Text[name])
	}
	for _, name := range slices.Sorted(maps.Keys(p.Lists)) {
		body += name + " = ["
		for _, element := range p.Lists[name] {
			body += fmt.Sprintf("%q,", element)
		}
		body += "]\n"
	}
	return body
}

// Flags returns the product and its arguments as the command takes them.
func (p Probe) Flags() []string {
	flags := []string{p.Counter.Product}
	for _, name := range slices.Sorted(maps.Keys(p.Text)) {
		flags = append(flags, "--"+strings.ReplaceAll(name, "_", "-"), p.Text[name])
	}
	for _, name := range slices.Sorted(maps.Keys(p.Lists)) {
		flags = append(flags, "--"+strings.ReplaceAll(name, "_", "-"), strings.Join(p.Lists[name], ","))
	}
	return flags
}

// Blocks returns a guard block for each product, each with that need.
func Blocks(need string) (blocks string) {
	for _, p := range OnePerProduct() {
		blocks += p.Name + " {\n" + p.Body(need) + "}\n"
	}
	return blocks
}

// DataSource returns the probe's data source, named "q", with that need.
func (p Probe) DataSource(need string) string {
	return fmt.Sprintf("data \"cdnquota_%s\" \"q\" {\n%s}\n", p.Counter.Product, p.Body(need))
}
