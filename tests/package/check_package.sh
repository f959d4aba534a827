#!/usr/bin/env bash
# Builds the .deb, unpacks it under another prefix, and uses it as an ordinary user.
set -euo pipefail
build=$(readlink -f "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"

fail() {
    echo "package: $*" >&2
    exit 1
}

(cd "$build" && cpack -G DEB -B "$work/cpack" -D CPACK_DEBIAN_COMPRESSION_TYPE=gzip >/dev/null)
deb=$(echo "$work"/cpack/oledqc_*.deb)
dpkg-deb --extract "$deb" "$work/root"
usr=$work/root/usr

depends=$(dpkg-deb --field "$deb" Depends)
for library in libgtk-3-0 libftdi1-2 libsqlite3-0 libpq5 libsigrok4 libaravis libopencv-videoio; do
    [[ $depends == *"$library"* ]] || fail "$library is missing from Depends: $depends"
done
for path in bin/oledqc bin/oledqc-gui 'lib/oledqc/*.so' lib/udev/rules.d/60-oledqc.rules \
    share/oledqc/models/TSO6432-16.yaml 'share/locale/zh_CN/LC_MESSAGES/oledqc.mo' \
    'share/applications/*.desktop' 'share/icons/hicolor/*/apps/*' share/man/man1/oledqc.1.gz \
    share/bash-completion/completions/oledqc share/doc/oledqc/README.md; do
    compgen -G "$usr/$path" >/dev/null || fail "$path is missing"
done
[ -z "$(find "$usr" -type l -lname '/*')" ] || fail "a link leads out of the package"

mkdir -m 777 "$work/home"
cd "$work/home"
as_user=(env -i PATH="$usr/bin:/usr/bin:/bin" HOME="$work/home")
[ "$(id -u)" != 0 ] || as_user=(setpriv --reuid=nobody --regid=nogroup --clear-groups "${as_user[@]}")

"${as_user[@]}" oledqc models --check >"$work/models" 2>&1 || fail "models --check failed"
"${as_user[@]}" oledqc demo --json >"$work/demo" 2>"$work/log" || [ $? = 1 ] || fail "$(cat "$work/log")"
report=$(sed -nE 's/.*"report":"([^"]*)".*/\1/p' "$work/demo")
pdfinfo "$report" >/dev/null || fail "the demo left no PDF"

completed=$("${as_user[@]}" bash -c 'source "$0"; COMP_WORDS=(oledqc lot open --sup) COMP_CWORD=3
    _oledqc; echo "${COMPREPLY[*]}"' "$usr/share/bash-completion/completions/oledqc")
[ "$completed" = --supplier ] || fail "completion gave \"$completed\""
echo "$(basename "$deb") works from $usr"
