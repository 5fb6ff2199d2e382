set -e
cdnquota purge aliyun_refresh --whole-site https://www.example.com/ https://example.com/ --dry-run
ossutil cp -r dist/ oss://example-site/ --force --disable-ignore-error --enable-symlink-dir
cdnquota purge aliyun_refresh --whole-site https://www.example.com/ https://example.com/
