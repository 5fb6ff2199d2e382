package provider

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// flattenConfig turns the provider block into the form of settings.Values, and
// lists the paths whose values are not known yet. Those count as written and
// empty, so that no variable can stand in for them.
func flattenConfig(config tftypes.Value) (written map[string]string, unknown []string, err error) {
	written = map[string]string{}
	err = tftypes.Walk(config, func(at *tftypes.AttributePath, value tftypes.Value) (descend bool, err error) {
		var steps []string
		for _, step := range at.Steps() {
			steps = append(steps, fmt.Sprint(step))
		}
		path := strings.Join(steps, ".")

		switch {
		case !value.IsKnown() || value.Type().Is(tftypes.Set{}) && !value.IsFullyKnown():
			written[path], unknown = "", append(unknown, path)
		case !value.IsNull():
			written[path], err = settingText(value)
			return !value.Type().Is(tftypes.Set{}), err
		}
		return false, nil
	})
	slices.Sort(unknown)
	return written, unknown, err
}

// settingText returns "" for a block, and a set's texts with commas, as its variable has them.
func settingText(value tftypes.Value) (text string, err error) {
	switch valueType := value.Type(); {
	case valueType.Is(tftypes.String):
		err = value.As(&text)
	case valueType.Is(tftypes.Bool):
		var flag bool
		err = value.As(&flag)
		text = strconv.FormatBool(flag)
	case valueType.Is(tftypes.Set{}):
		var elements []tftypes.Value
		err = value.As(&elements)
		texts := make([]string, len(elements))
		for i, element := range elements {
			err = errors.Join(err, element.As(&texts[i]))
		}
		text = strings.Join(texts, ",")
	case valueType.Is(tftypes.Number):
		var number big.Float
		err = value.As(&number)
		text = number.Text('f', -1)
	}
	return text, err
}
