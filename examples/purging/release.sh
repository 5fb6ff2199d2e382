set -e
cdnquota purge aliyun_refresh --source-dir dist --base-urls https://www.example.com/ --dry-run
ossutil sync dist/ oss://example-site/ --delete --force --disable-ignore-error
cdnquota purge aliyun_refresh --source-dir dist --base-urls https://www.example.com/
