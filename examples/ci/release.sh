#!/usr/bin/env bash
# pipefail makes the script stop if any command in a pipe fails. It needs bash.
set -euo pipefail
export CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS="$ACCOUNT_ID"

# Check everything first, so that a refusal leaves nothing half done.
cdnquota check oss_bucket --bucket example-site --region cn-hangzhou --source-dir dist --prefix www
cdnquota check aliyun_refresh --need url=@urls.txt --keep url=100

sh upload.sh
sh purge.sh
