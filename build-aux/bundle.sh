#!/bin/sh
# Writes the C source of gs_bundle (src/base/bundle.h) for the files named, all below data/.
set -eu

echo '#include "base/bundle.h"'
echo 'const struct gs_bundled gs_bundle[] = {'
for file; do
    test -r "$file"
    printf '#define TEXT'
    od -An -v -to1 "$file" | sed -e 's/ *$//' -e 's/  */\\/g' -e 's/.*/ "&"/' | tr -d '\n'
    printf ' ""\n{"%s", TEXT, sizeof(TEXT) - 1},\n#undef TEXT\n' "${file#data/}"
done
echo '{0}};'
