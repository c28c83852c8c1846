#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: modules.sh SERIES arm64|armhf|amd64
#        modules.sh oldest|newest
#
# Build a copy of drivers/ with W=1, and print the path of the copy. A warning is an error.
# Besides the modules, the copy gets the files build.log and kernel.release.
#
#   SERIES  Debian's kernel of that series, such as 6.1 or 6.12
#   oldest  Debian's 6.1 for arm64, without the backports that drivers/compat* can replace, and
#           without the options that many vendors leave out
#   newest  the newest kernel in Debian, as User Mode Linux

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

# The variables of a calling make are not meant for the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE

# Print the headers for which drivers/compat/ has a stand-in.
stand_in_headers() {
	find "$TOP/drivers/compat" -name '*.h' -printf '%P\n' | sort
}

# Print the macros that compat.h defines if the kernel does not.
stand_in_macros() {
	sed -n '/_H$/!s/^#ifndef //p' "$TOP/drivers/compat.h"
}

# hide_backports DIRECTORY HEADERS: copy the kernel's headers, and rename each header and macro
# that has a stand-in. The kernel's own headers go on using them under their new names. Debian
# has no kernel that really lacks them, so the stand-ins would otherwise never be compiled.
# Also remove the optional parts of the kernel, and their symbols, so that using one fails to link.
hide_backports() {
	local common header hidden names calls includes

	cp -al "$2/." "$1"
	common=$(echo "$1"/usr/src/linux-headers-*-common)
	sed -Ei '/CONFIG_(INPUT_MATRIXKMAP|WATCHDOG_CORE)/d' \
		"$1"/usr/src/*-arm64/include/{config/auto.conf,generated/autoconf.h}
	sed -Ei '/\b(matrix_keypad_|(devm_)?watchdog_)/d' "$1"/usr/src/*-arm64/Module.symvers
	names=$(stand_in_macros)
	for header in $(stand_in_headers); do
		hidden=$common/include/$header.hidden
		[ -f "$common/include/$header" ] || continue
		mv "$common/include/$header" "$hidden"
		names+=$'\n'$(sed -nE 's/^\s*#\s*define\s+(\w+)\(.*/\1/p' "$hidden")
	done
	calls="\\b($(sort -u <<<"$names" | paste -sd '|'))\\("
	includes="<($(stand_in_headers | paste -sd '|'))>"
	grep -rlZE -e "$calls" -e "$includes" "$common/include" "$common/arch" |
		xargs -0 sed -Ei -e "s/$calls/hidden_&/g" -e "s,$includes,<\\1.hidden>,"
}

case $#:${2:-${1:-}} in
2:arm64 | 1:oldest)
	variables=(ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)
	packages=(gcc-aarch64-linux-gnu)
	;;
2:armhf)
	variables=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
	packages=(gcc-arm-linux-gnueabihf libc6-armhf-cross qemu-user)
	;;
2:amd64) variables=(ARCH=x86) packages=(gcc) ;;
1:newest) variables=(ARCH=um) packages=(gcc) ;;
*) die "usage: $0 SERIES arm64|armhf|amd64, or $0 oldest|newest" ;;
esac
need_packages make "${packages[@]}" libelf1 xz-utils debian-archive-keyring

case $1 in
newest)
	kdir=$("$TOP/tools/uml/kernel.sh" smp)
	release=$(cat "$kdir/include/config/kernel.release")
	;;
oldest)
	release=$(kernel_release 6.1 arm64)
	cached "$CACHE/headers/$release" unpack_headers "$release" arm64
	key=$({ stand_in_headers && stand_in_macros && declare -f hide_backports; } | cksum)
	headers=$CACHE/headers/$release-without-${key%% *}
	cached "$headers" hide_backports "$CACHE/headers/$release"
	kdir=$headers/usr/src/linux-headers-$release
	;;
*)
	release=$(kernel_release "$1" "$2")
	cached "$CACHE/headers/$release" unpack_headers "$release" "$2"
	kdir=$CACHE/headers/$release/usr/src/linux-headers-$release
	;;
esac

# If anything has changed, build from scratch. A file that is not recompiled cannot warn.
directory=${GN16XX_BUILD_ROOT:-$TOP/build}/modules/$1${2:+-$2}
rm -rf "$directory.new"
"$TOP/tools/packaging/copy-drivers.sh" "$directory.new"
inputs="$kdir $(find "$(realpath "$0")" "$directory.new" -type f -exec sha256sum {} + |
	sort | sha256sum)"
if [ "$(cat "$directory/built-from" 2>/dev/null)" = "$inputs" ]; then
	rm -r "$directory.new"
	echo "$directory"
	exit
fi
rm -rf "$directory"
mv "$directory.new" "$directory"
echo "$release" >"$directory/kernel.release"

# BTF needs the kernel's vmlinux, which the headers lack.
if ! make -s "-j$(nproc)" -C "$kdir" "M=$directory" "${variables[@]}" W=1 \
	CONFIG_DEBUG_INFO_BTF_MODULES= modules >"$directory/build.log" 2>&1 ||
	grep -v -e 'the compiler differs' -e 'The kernel was built by' -e 'You are using' \
		"$directory/build.log" | grep -i warning >/dev/null; then
	cat "$directory/build.log" >&2
	die "the drivers do not build cleanly for $release"
fi
echo "$inputs" >"$directory/built-from"
echo "$directory"
