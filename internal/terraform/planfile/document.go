package planfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// document is the part of a plan that is needed. The types of terraform-json would decode every value
// of every resource, which takes several times the memory of a large plan.
type document struct {
	FormatVersion string    `json:"format_version"`
	PlannedValues *struct{} `json:"planned_values"`
	Errored       *bool
	Checks        []conditionResult
	// Lineage is in a state file.
	Lineage string

	ResourceChanges   cdnquotaResources[resourceChange] `json:"resource_changes"`
	ActionInvocations []actionInvocation                `json:"action_invocations"`
	DeferredChanges   []struct {
		Resource priorResource `json:"resource_change"`
	} `json:"deferred_changes"`
	DeferredActions []struct {
		Action actionInvocation `json:"action_invocation"`
	} `json:"deferred_action_invocations"`
	PriorState struct {
		Values struct {
			RootModule module `json:"root_module"`
		}
	} `json:"prior_state"`
	Configuration configuration
}

type conditionResult struct {
	Address struct{ Kind string }
	Status  string
}

// hasErrored goes by the conditions in a plan of Terraform 1.5, which does not say. A failed check block is only a warning.
func (d document) hasErrored() bool {
	if d.Errored != nil {
		return *d.Errored
	}
	return slices.ContainsFunc(d.Checks, func(c conditionResult) bool {
		return c.Address.Kind != "check" && (c.Status == "fail" || c.Status == "error")
	})
}

type resourceChange struct {
	Address, Mode, Type string
	ActionReason        string `json:"action_reason"`
	Change              struct {
		Actions        []string
		Before, After  json.RawMessage
		AfterUnknown   json.RawMessage `json:"after_unknown"`
		AfterSensitive json.RawMessage `json:"after_sensitive"`
	}
}

type actionInvocation struct {
	Address, Type string
	Values        json.RawMessage `json:"config_values"`
	Unknown       json.RawMessage `json:"config_unknown"`
	Sensitive     json.RawMessage `json:"config_sensitive"`
	Trigger       struct {
		Resource string `json:"triggering_resource_address"`
	} `json:"lifecycle_action_trigger"`
}

type priorResource struct {
	Address, Mode, Type string
	Values              dataArguments
}

func (r resourceChange) typeName() string { return r.Type }

func (r priorResource) typeName() string { return r.Type }

// cdnquotaResources is a list of resources that keeps only those of this provider, because a plan can have a million others.
type cdnquotaResources[T interface{ typeName() string }] []T

func (o *cdnquotaResources[T]) UnmarshalJSON(list []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(list))
	if start, err := decoder.Token(); err != nil || start != json.Delim('[') && start != nil {
		return errShape
	}
	for decoder.More() {
		var resource T
		if err := decoder.Decode(&resource); err != nil {
			return err
		}
		if strings.HasPrefix(resource.typeName(), typePrefix) {
			*o = append(*o, resource)
		}
	}
	return nil
}

type module struct {
	Resources    cdnquotaResources[priorResource]
	ChildModules []module `json:"child_modules"`
}

// dataArguments are those by which a data source asks for quota.
type dataArguments struct {
	Need       json.RawMessage
	SourceDir  json.RawMessage `json:"source_dir"`
	SourceFile json.RawMessage `json:"source_file"`
}

func (a dataArguments) asksForQuota() bool {
	return slices.ContainsFunc([]json.RawMessage{a.Need, a.SourceDir, a.SourceFile}, isSet)
}

// knownVersions are those of Terraform 1.5 to 1.16 and of OpenTofu, and the one before them. A later one may hold guards in a new place.
var knownVersions = []string{"1.0", "1.1", "1.2"}

const howToShow = `Save the plan with "terraform plan -out=tfplan", and give the output of "terraform show -json tfplan"`

// decode never quotes the content in an error, because a plan holds secrets.
func decode(content []byte) (document, error) {
	var plan document
	if bytes.HasPrefix(content, []byte("PK\x03\x04")) {
		return plan, errors.New("is a binary plan. " + howToShow)
	}
	content = charset.ToUTF8(content)
	err := json.Unmarshal(content, &plan)
	syntax, isBroken := errors.AsType[*json.SyntaxError](err)
	switch {
	case len(bytes.TrimSpace(content)) == 0:
		return plan, errors.New("is empty. Check that the command that wrote it did not fail")
	case isBroken && hasTextBefore(content):
		return plan, errors.New("has text before the plan's JSON. A wrapper around Terraform can print such text. " +
			"With the GitHub action hashicorp/setup-terraform, set terraform_wrapper: false")
	case isBroken && charset.IsDamaged(string(content)):
		return plan, charset.ErrNotUTF8
	case isBroken:
		return plan, fmt.Errorf("is not one complete JSON document (see byte %d). Each plan needs a file of its own. %s", syntax.Offset, howToShow)
	case plan.FormatVersion != "" && !slices.Contains(knownVersions, plan.FormatVersion):
		return plan, fmt.Errorf("has the format version %.16q, which this version of cdnquota does not know. Upgrade cdnquota", plan.FormatVersion)
	case plan.hasErrored():
		return plan, errors.New("is a plan that errored, so it may lack some guards. Correct the error, and plan again")
	case plan.PlannedValues == nil && (plan.FormatVersion != "" || plan.Lineage != ""):
		return plan, errors.New("is a state, and not a plan. " + howToShow)
	case err != nil || plan.FormatVersion == "":
		return plan, errors.New("is not a plan. " + howToShow)
	default:
		return plan, nil
	}
}

var planStart = regexp.MustCompile(`\{\s*"format_version"`)

func hasTextBefore(content []byte) bool {
	start := planStart.FindIndex(content)
	return start != nil && len(bytes.TrimSpace(content[:start[0]])) > 0
}
