git clone "$SOURCE_URL" cdnquota-source
git -C cdnquota-source checkout --detach "$SOURCE_COMMIT"
make -C cdnquota-source install
export PATH="$PWD/cdnquota-source/bin:$PATH"
