package catalog

import "github.com/cdnquota/terraform-provider-cdnquota/internal/quota"

// Kind is the type of a setting, an argument or a result.
type Kind int

// The kinds.
const (
	Text Kind = iota
	TextList
	// TextSet is a TextList in which order means nothing.
	TextSet
	Flag
	Whole
	// Amount is a number. In an argument it is not negative.
	Amount
	// Table is records by name.
	Table
)

// Field describes one of a product's results.
type Field struct {
	Name, Description string
	Kind              Kind
	// Columns are those of a Table.
	Columns []Field
}

// Value holds a field's result, in the member for its kind. The zero value is null.
type Value struct {
	// Text is null if it is empty.
	Text   string
	List   []string
	Flag   *bool
	Amount quota.Figure
	Table  map[string]Record
	// Counts is a map of whole numbers.
	Counts map[string]int
}

// Record is values by their field's name.
type Record map[string]Value
