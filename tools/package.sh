#!/bin/sh
# Builds a Debian package from a finished build: package.sh BUILD OUTPUT-FOLDER.
set -eu
umask 022

source=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)
mkdir -p "$2"
cd "$2"
rm -rf debian
root=$PWD/debian/gramstep
mkdir -p "$root/DEBIAN"

make -s -C "$build" install-strip prefix=/usr DESTDIR="$root" \
    zshdir=/usr/share/zsh/vendor-completions >/dev/null
find "$root/usr/share/man" -type f -exec gzip -9n {} +
gzip -9nc "$source/ChangeLog" >"$root/usr/share/doc/gramstep/changelog.gz"
cat >"$root/usr/share/doc/gramstep/copyright" <<'EOF'
Copyright 2026 the gramstep developers.
gramstep is free software under the GNU General Public License, version 3 or later;
see /usr/share/common-licenses/GPL-3.
EOF

: >debian/control # dpkg-shlibdeps will not run without one
depends=$(dpkg-shlibdeps -O "$root/usr/bin/gramstep" | sed 's/^shlibs:Depends=//')
cat >"$root/DEBIAN/control" <<EOF
Package: gramstep
Version: $("$root/usr/bin/gramstep" --version | cut -d' ' -f2)
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEBFULLNAME:-The gramstep developers}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends
Suggests: graphviz
Section: education
Priority: optional
Description: step through the algorithms of formal languages and compilers
 A terminal workbench for grammars, automata, scanners, parsers and
 translators, in English and Russian.
EOF
dpkg-deb --root-owner-group --build "$root" .
