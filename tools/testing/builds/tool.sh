#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: tool.sh armhf|musl
#
# Build a static gn16xxctl with `make tools`, and print its path. A warning is an error.
#
#   armhf  for 32-bit ARM, with CROSS_COMPILE
#   musl   for this host with musl, and with kernel headers that lack map_to_14segment.h

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

# Remove the header that older toolchains lack, and put the others where musl-gcc finds them.
unpack_for_musl() {
	unpack_debs "$1" bookworm "$arch" libgpiod-dev libfdt-dev linux-libc-dev
	rm "$1/usr/include/linux/map_to_14segment.h"
	mv "$1/usr/include/$triplet/asm" "$1/usr/include"
}

unset MAKEFLAGS MFLAGS MAKELEVEL CC CROSS_COMPILE
directory=${GN16XX_BUILD_ROOT:-$TOP/build}/gn16xxctl-${1:-}
sysroot=$CACHE/sysroots/${1:-}
need_packages make pkg-config debian-archive-keyring

case $#:${1:-} in
1:armhf)
	arch=armhf triplet=arm-linux-gnueabihf
	need_packages "gcc-$triplet" libc6-dev-armhf-cross qemu-user
	cached "$sysroot" unpack_debs bookworm "$arch" libgpiod-dev libfdt-dev
	variables=("CROSS_COMPILE=$triplet-") objects=
	;;
1:musl)
	arch=amd64 triplet=x86_64-linux-gnu
	need_packages musl-tools
	cached "$sysroot" unpack_for_musl
	variables=(CC=musl-gcc) objects=$directory/fortify.o
	mkdir -p "$directory"
	musl-gcc -c -o "$objects" "$TOP/tools/testing/builds/fortify.c"
	;;
*) die "usage: $0 armhf|musl" ;;
esac

libraries=$sysroot/usr/lib/$triplet
PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$libraries/pkgconfig \
	make -s "-j$(nproc)" -C "$TOP" tools "CTL_BUILD=$directory" "${variables[@]}" \
	PKG_CONFIG=pkg-config "CPPFLAGS=-isystem $sysroot/usr/include" "CFLAGS=-O2 -g -Werror" \
	"LDFLAGS=-static -L$libraries $objects" >/dev/null
echo "$directory/gn16xxctl"
