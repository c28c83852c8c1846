#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: image.sh DIRECTORY
#
# Fill DIRECTORY with what the emulated Pi boots: Debian's arm64 kernel, its board.dtb, and an
# initramfs with busybox, the real udev and kmod, our modules and our udev rule. The kernel's
# headers, which overlays need, are linked there too.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

unpack_system() {
	local deb

	unpack_packages "$1" bookworm arm64 busybox-static kmod udev
	rm -r "${1:?}/usr/share" "$1"/usr/lib/*/gconv "$1"/usr/lib/udev/hwdb.d
	# Of udev's own rules, only the one that loads modules: each costs emulated time.
	find "$1/usr/lib/udev/rules.d" -type f ! -name 80-drivers.rules -delete

	deb=$(suite_deb "$KERNEL_SUITE" arm64 "linux-image-$release-unsigned")
	unpack_deb "$1" "$deb" --wildcards '*/vmlinuz-*' '*/bcm2837-rpi-3-b.dtb' '*/modules.builtin*' \
		'*/modules.order' '*/evdev.ko*' '*/matrix-keymap.ko*' '*/ledtrig-timer.ko*'
}

directory=$(realpath "$1")
need_packages qemu-system-arm cpio kmod device-tree-compiler
modules=$("$TOP/tools/testing/builds/modules.sh" 6.12 arm64)
release=$(cat "$modules/kernel.release")
cached "$CACHE/pi/$release" unpack_system

root=$directory/root
cp -a "$CACHE/pi/$release" "$root"
mv "$root/boot/vmlinuz-$release" "$directory/kernel"
mv "$root/usr/lib/linux-image-$release/broadcom/bcm2837-rpi-3-b.dtb" "$directory/board.dtb"
ln -s "$CACHE/headers/$release/usr/src/linux-headers-${release%-*}-common" "$directory/headers"

install -D -m 644 -t "$root/lib/modules/$release/updates" "$modules"/*/*.ko
PATH=$PATH:/usr/sbin depmod -b "$root" "$release"
install -m 644 "$TOP/tools/packaging/60-gn16xx.rules" "$root/usr/lib/udev/rules.d"
install "$TOP/tools/packaging/gn16xx-permissions" "$root/usr/lib/udev"
install "$TOP/tools/testing/pi/init.sh" "$root/init"
(cd "$root" && chmod 755 . && find . | cpio --quiet -o -H newc -R 0:0) >"$directory/initramfs"
