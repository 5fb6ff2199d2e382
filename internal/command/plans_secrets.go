package command

import (
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

const sensitive = "(sensitive)"

// planSecrets keeps what the plans mark as sensitive out of the output.
type planSecrets struct {
	// sensitiveText matches each sensitive argument. It is nil if there is none.
	sensitiveText *regexp.Regexp
	// hasSensitiveAmount has the products whose totals are not shown, because a total would give a sensitive amount away.
	hasSensitiveAmount map[*catalog.Product]bool
}

func secretsIn(plans []namedPlan) planSecrets {
	s := planSecrets{hasSensitiveAmount: map[*catalog.Product]bool{}}
	var patterns []string
	for _, plan := range plans {
		for _, block := range plan.Blocks {
			s.hasSensitiveAmount[block.Product] = s.hasSensitiveAmount[block.Product] || block.HasSensitiveAmount
			for _, text := range block.SensitiveTexts {
				patterns = append(patterns, regexp.QuoteMeta(text))
			}
		}
	}
	if len(patterns) > 0 {
		s.sensitiveText = regexp.MustCompile("(?i)" + strings.Join(words.Distinct(patterns), "|"))
		s.sensitiveText.Longest()
	}
	return s
}

// hide takes text that can hold a block's arguments.
func (s planSecrets) hide(text string) string {
	if s.sensitiveText == nil {
		return text
	}
	return s.sensitiveText.ReplaceAllLiteralString(text, sensitive)
}
