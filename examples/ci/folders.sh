set -eu
stacks="site shop blog"
trap 'for stack in $stacks; do rm -f "$stack/tfplan" "$stack/tfplan.json"; done' EXIT

set --
for stack in $stacks; do
  terraform -chdir="$stack" init
  terraform -chdir="$stack" plan -out=tfplan
  terraform -chdir="$stack" show -json tfplan > "$stack/tfplan.json"
  set -- "$@" "$stack/tfplan.json"
done
cdnquota check-plans "$@"
for stack in $stacks; do
  terraform -chdir="$stack" apply tfplan
done
