package provider

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

var _ datasource.DataSourceWithValidateConfig = batchesDataSource{}

// batchesDataSource calls no vendor. If its result followed the live quota, each purge would change the next plan.
type batchesDataSource struct{}

func (batchesDataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_" + catalog.BatchesName
}

var productArgument = func() catalog.Argument {
	names := catalog.NamesOf(catalog.CDNs())
	return catalog.Argument{
		Name: "product", Required: true, Parse: catalog.OneOf(names...),
		Description: "The CDN, which decides the size of a call and the encoding of a URL. Choose from " + catalog.InCode(names) + ".",
	}
}()

func (batchesDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	amounts := func(description string) schema.Attribute {
		return schema.MapAttribute{Computed: true, ElementType: types.NumberType, MarkdownDescription: description}
	}
	attributes := map[string]schema.Attribute{
		"batches": schema.MapNestedAttribute{
			Computed:            true,
			MarkdownDescription: "One entry for each call to the CDN. Use it in `for_each`. A key changes when its targets, `release`, or the content of any release changes.",
			NestedObject: schema.NestedAttributeObject{Attributes: map[string]schema.Attribute{
				"meter":   schema.StringAttribute{Computed: true, MarkdownDescription: "`url` or `directory`."},
				"targets": schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: "The URLs or directories, which are all on one host."},
				"need":    amounts("What this call uses. Give it to a guard as it is."),
			}},
		},
		"need":             amounts("What all the calls use, with the keys `url` and `directory`."),
		"unchanged_purged": schema.NumberAttribute{Computed: true, MarkdownDescription: "How many unchanged files the directories also purge. It is null without `source_dir`."},
		"summary":          schema.StringAttribute{Computed: true, MarkdownDescription: "What changed, what is purged, and how to make a directory purge delete. Its wording can change between versions."},
	}
	for _, spec := range append(specsOf(append([]catalog.Argument{productArgument}, catalog.BatchesArguments.Arguments...)),
		argumentSpec{
			name: "max", valueType: amountMap, required: true,
			description: "The most that one release may use, with the keys `url` and `directory`. Write fixed numbers. " +
				"A figure from a quota's data source changes after the purge, so the next plan would purge again.",
		},
		argumentSpec{
			name: "per_call", valueType: amountMap,
			description: "The size of one call, with the keys `url` and `directory`. Defaults to the smallest size that the vendor documents. It is required for `edgeone_purge`.",
		},
		argumentSpec{
			name: "release", valueType: types.StringType,
			description: "Any text, such as a commit. A new value gives new keys, so the batches are purged again. It is required with `urls`.",
		},
	) {
		attributes[spec.name] = spec.forDataSource()
	}
	resp.Schema = schema.Schema{
		Attributes:          attributes,
		MarkdownDescription: "Works out which URLs a release must purge, and turns them into batches of URLs and directories that fit an allowance. It makes no API call.",
	}
}

// batchesRequest is whole only if the configuration is fully known and has no error.
type batchesRequest struct {
	product *catalog.Product
	args    catalog.Arguments
	options purge.Options
}

func parseBatches(config tftypes.Value) (request batchesRequest, _ diag.Diagnostics) {
	var parser tfconfig.Parser
	fields := tfconfig.Fields(config)
	request.args = parser.Arguments(catalog.BatchesArguments, path.Empty(), fields)
	request.options.Release = tfconfig.Text(fields["release"])
	var perCall purge.Amounts
	if fields["product"].IsKnown() {
		request.product = catalog.ProductNamed(parser.Text(productArgument, path.Root("product"), fields["product"]))
	}
	if request.product != nil {
		perCall = request.product.CDNRules.PerCall
	}
	most := parser.Counts("max", fields["max"], 0, purge.Unlimited)
	request.options.Max = most
	request.options.PerCall = parser.Counts("per_call", fields["per_call"], 1, perCall)
	if !parser.HasError() && max(most.URL, most.Directory) == purge.NoLimit && fields["max"].IsKnown() {
		parser.Refuse(path.Root("max"), errors.New("must have both url and directory. To purge no directories, write `directory = 0`"))
	}
	hasList := fields[catalog.URLs].IsKnown() && !fields[catalog.URLs].IsNull()
	if hasList && fields["release"].IsKnown() && strings.TrimSpace(request.options.Release) == "" {
		parser.AddAttributeError(path.Root("release"), "Missing Attribute Configuration",
			"With `urls`, set `release` to a value that changes with each release, such as a commit. "+
				"Otherwise the same list gives the same keys, and the second release purges nothing.")
	}
	if !parser.HasError() && request.product != nil && fields["per_call"].IsFullyKnown() {
		if err := catalog.RequireCallSizes(request.product, request.options); err != nil {
			parser.AddAttributeError(path.Root("per_call"), "Missing Attribute Configuration", err.Error()+".")
		}
	}
	return request, parser.Diagnostics
}

func (batchesDataSource) ValidateConfig(_ context.Context, req datasource.ValidateConfigRequest, resp *datasource.ValidateConfigResponse) {
	_, resp.Diagnostics = parseBatches(req.Config.Raw)
}

func (batchesDataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	request, diags := parseBatches(req.Config.Raw)
	resp.Diagnostics.Append(diags...)
	if diags.HasError() {
		return
	}
	coverage, err := catalog.ReleaseIn(request.args).AddTo(ctx, catalog.CoverageIn(request.product, request.args))
	var tree *purge.URLTree
	var plan purge.Plan
	if err == nil {
		tree, err = coverage.Tree()
	}
	if err == nil {
		plan, err = tree.Plan(ctx, request.options)
	}
	scope := purge.WholeSiteBecause(coverage.WhyWholeSite)
	switch noFit, isNoFit := errors.AsType[*purge.NoFitError](err); {
	case isNoFit:
		example := fmt.Sprintf("For example, set `max = { url = %d, directory = %d }`.", noFit.Enough.URL, noFit.Enough.Directory)
		resp.Diagnostics.AddAttributeError(path.Root("max"), noFitInMaxTitle, words.Paragraphs(scope, noFit.Summary(), example))
	case errors.Is(err, site.ErrNotBuilt):
		resp.Diagnostics.AddError(catalog.LoadFailureTitle, err.Error()+".\n\n"+destroyAdvice)
	case err != nil:
		resp.Diagnostics.AddError(catalog.LoadFailureTitle, err.Error()+".")
	default:
		record := catalog.BatchesRecord(request.product, plan)
		record["summary"] = catalog.Value{Text: words.Paragraphs(scope, record["summary"].Text)}
		resp.State.Raw = withResults(req.Config.Raw, record)
	}
}
