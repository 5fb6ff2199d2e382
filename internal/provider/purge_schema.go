package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
)

func purgeSchema() schema.Schema {
	attributes := map[string]schema.Attribute{
		purgeresource.Release: schema.StringAttribute{
			Optional: true, Sensitive: true,
			MarkdownDescription: "The `record` of a `cdnquota_release`. The purge then covers every file that has changed since it last finished. " +
				"You cannot use it together with `whole_site`.",
		},
		purgeresource.Triggers: schema.MapAttribute{
			Optional: true, ElementType: types.StringType,
			MarkdownDescription: "Values from the upload, such as its ID. The purge waits for them, and runs again when one of them changes. " +
				"It is required with `whole_site` and with `release`.",
		},
		"changes": schema.StringAttribute{
			Computed: true, MarkdownDescription: "What the purge covers, for someone who reviews the plan. Its wording can change between versions.",
		},
		"summary": schema.StringAttribute{
			Computed: true, MarkdownDescription: "What the last run purged, and why. Its wording can change between versions.",
		},
		"used": schema.MapAttribute{
			Computed: true, ElementType: types.NumberType, MarkdownDescription: "How much quota the last run used, with the keys `url`, `directory` and `prefetch`.",
		},
		"task_ids": schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: "The vendor's IDs for the tasks of the last run."},
		purgeresource.Pending: schema.SingleNestedAttribute{
			Computed: true, Sensitive: true,
			MarkdownDescription: "What a failed update did not finish. The next apply purges that too. It is null after a success.",
			Attributes: map[string]schema.Attribute{
				catalog.URLs:        schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: "The listed URLs."},
				catalog.Directories: schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: "The listed directories."},
				catalog.BaseURLs: schema.ListAttribute{
					Computed: true, ElementType: types.StringType, MarkdownDescription: "Addresses that need a whole purge, although you have removed them.",
				},
				catalog.WholeSite: schema.BoolAttribute{Computed: true, MarkdownDescription: "Whether the whole site needs a purge."},
				purgeresource.SinceRelease: schema.StringAttribute{
					Computed: true, MarkdownDescription: "The `id` of the last release whose purge finished, or an empty string.",
				},
				purgeresource.MismatchedRelease: schema.StringAttribute{
					Computed: true, MarkdownDescription: "The `id` of a release whose folder changed during the apply, or an empty string.",
				},
			},
		},
	}
	for _, spec := range append(specsOf(purgeresource.Arguments),
		argumentSpec{
			name: "max", valueType: amountMap,
			description: "The most that one run may use, with the keys `url` and `directory`. For a key that you leave out, the purge tries to stay " +
				"within a tenth of the quota that remains.",
		},
		argumentSpec{name: "per_call", valueType: amountMap, description: "The size of one call, with the keys `url` and `directory`. Defaults to the size that the vendor gives."},
	) {
		attributes[spec.name] = spec.forResource()
	}

	blocks := map[string]schema.Block{}
	for _, p := range catalog.CDNs() {
		keep := argumentSpec{name: "keep", valueType: amountMap, description: "How much of each meter must be left after the purge, such as `{ url = 100 }`."}
		arguments := map[string]schema.Attribute{}
		for _, spec := range append(specsOf(p.Arguments), keep) {
			arguments[spec.name] = spec.forResource()
		}
		object := schema.NestedBlockObject{Attributes: arguments}
		blocks[p.Name] = schema.ListNestedBlock{MarkdownDescription: "Purges " + p.Title + ".", NestedObject: object}
	}
	return schema.Schema{
		MarkdownDescription: "Purges a whole site, its changed files, or lists of URLs and directories. It stays within " +
			"the quota that remains, and waits until the CDN has finished. " +
			"If the purge cannot fit, the plan fails.",
		Attributes: attributes, Blocks: blocks,
	}
}
