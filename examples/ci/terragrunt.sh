set -eu
plans=$(mktemp -d)
trap 'rm -r "$plans"' EXIT

terragrunt run --all --non-interactive --out-dir "$plans" --json-out-dir "$plans" plan
find "$plans" -name tfplan.json -print0 | xargs -0 cdnquota check-plans
terragrunt run --all --non-interactive --out-dir "$plans" apply
