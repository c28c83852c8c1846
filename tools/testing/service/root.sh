#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: root.sh DIRECTORY
#
# Fill DIRECTORY with systemd and udev of the Debian release in SYSTEMD_SUITE, and install gn16xx
# there. The packages are only unpacked, so this needs no root and leaves this machine alone.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

root=$1
suite=${SYSTEMD_SUITE:-trixie}

unpack_system() {
	mkdir -p "$1/usr/lib64"
	ln -s usr/lib64 "$1/lib64"
	unpack_packages "$1" "$suite" amd64 systemd udev busybox dash coreutils findutils
	rm -rf "$1"/usr/share/{doc,locale,man} "$1"/usr/lib/systemd/system-generators
}

need_packages debian-archive-keyring gcc libc6-dev libfdt-dev libgpiod-dev pkg-config
cached "$CACHE/roots/systemd-$suite" unpack_system
rm -rf "$root"
cp -al "$CACHE/roots/systemd-$suite" "$root" 2>/dev/null ||
	{ rm -rf "$root" && cp -a "$CACHE/roots/systemd-$suite" "$root"; }

make -s -C "$TOP" "BUILD=$GN16XX_BUILD_ROOT" "DESTDIR=$root" install >/dev/null
ldd "$root/usr/local/bin/gn16xxctl" | grep -Eo '/\S*lib(fdt|gpiod)\S*' | xargs cp -t "$root/usr/lib"
