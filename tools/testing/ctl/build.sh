#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: build.sh
#
# Build gn16xxctl for the tests, as $BUILD/gn16xxctl/libgpiod1 and libgpiod2. One is what
# `make tools` builds. The other has the libgpiod of another Debian release, and UBSan.
# Also unpack LCDproc, which a recipe of the manual uses, into $BUILD/lcdproc.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

BUILD=${BUILD:-$TOP/build}

make_tools() {
	MAKEFLAGS='' make -s -C "$TOP" -j"$(nproc)" "BUILD=$BUILD" "$@" tools
}

# unpack SUITE PACKAGE...: into $root
unpack() {
	local suite=$1 package deb
	shift

	rm -rf "$root.partial"
	for package; do
		deb=$(suite_deb "$suite" "$(dpkg --print-architecture)" "$package")
		dpkg-deb -x "$deb" "$root.partial"
	done
	mv "$root.partial" "$root"
}

need_packages gcc libc6-dev libfdt-dev libgpiod-dev pkg-config
mkdir -p "$BUILD"
exec 8>"$BUILD/gn16xxctl.lock"
flock 8

make_tools
case $(pkg-config --modversion libgpiod) in
1.*) own=1 other=2 source=(trixie libgpiod-dev libgpiod3) ;;
*) own=2 other=1 source=(bookworm libgpiod-dev libgpiod2) ;;
esac
ln -sf gn16xxctl "$BUILD/gn16xxctl/libgpiod$own"

root=$BUILD/libgpiod$other
if [ ! -d "$root" ]; then
	if [ -z "${DEBIAN_MIRROR:-$(debian_mirror Debian)}" ] && ! grep -qx ID=debian /etc/os-release
	then
		say "No tests with libgpiod $other: name a Debian archive in DEBIAN_MIRROR."
		exit 0
	fi
	need_packages debian-archive-keyring
	unpack "${source[@]}"
fi

libraries=$root/usr/lib/$(gcc -dumpmachine)
make_tools "CTL_BUILD=$root/objects" "LDFLAGS=-Wl,-rpath,$libraries" \
	"CFLAGS=-O1 -g -fsanitize=undefined -fno-sanitize-recover=all" \
	"PKG_CONFIG=env PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=$libraries/pkgconfig pkg-config"
ln -sf "$root/objects/gn16xxctl" "$BUILD/gn16xxctl/libgpiod$other"

# Installing this package would start its daemon on the host.
root=$BUILD/lcdproc
[ -d "$root" ] || unpack bookworm lcdproc
