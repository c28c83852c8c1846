#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: image.sh pi|imx6|orangepi DIRECTORY
#
# Fill DIRECTORY with what that emulated board boots. Each board gets:
#
#   kernel     Debian's 6.12
#   initramfs  busybox, our modules, and init-BOARD.sh as the first process
#   headers    a link to the kernel's headers, which are needed to compile device trees
#
# The Orange Pi's kernel command line is part of its image, and ends with $KERNEL_OPTIONS.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

HERE=$TOP/tools/testing/qemu
PATH=$PATH:/usr/sbin

# unpack_system DIRECTORY: unpack the programs in $packages, and the kernel with its $files.
unpack_system() {
	local deb

	unpack_packages "$1" bookworm "$arch" "${packages[@]}"
	rm -rf "${1:?}/usr/share" "$1"/usr/lib/*/gconv "$1"/usr/lib/udev/hwdb.d
	# Each of udev's rules costs emulated time, so keep only the one that loads modules.
	find "$1/usr/lib" -path '*/udev/rules.d/*' ! -name 80-drivers.rules -delete

	deb=$(suite_deb "$KERNEL_SUITE" "$arch" "linux-image-$release$image_suffix")
	unpack_deb "$1" "$deb" --wildcards '*/vmlinuz-*' '*/modules.builtin*' '*/modules.order' \
		"${files[@]/#/*/}"
	# The guests would be slow to decompress the modules.
	find "$1" -name '*.ko.xz' -exec unxz {} +
	mkdir -p "$1/boot/dtbs"
	find "$1/usr/lib" -name '*.dtb' -exec mv -t "$1/boot/dtbs" {} +
}

# The Pi runs the 32-bit gn16xxctl too, as a 32-bit Raspberry Pi OS does on a 64-bit kernel.
add_tool() {
	local program

	program=$("$TOP/tools/testing/builds/tool.sh" armhf)
	install "$program" "$root/usr/bin"
	MAKEFLAGS='' make -s -C "$TOP" "BUILD=$build" "KDIR=$directory/headers" overlays >/dev/null
	install -D -m 644 -t "$root/usr/share/gn16xx/overlays" "$build"/overlays/*.dtbo
}

# The Pi has the real udev and kmod, and our udev rule.
finish_pi() {
	mv "$directory/boot/dtbs/bcm2837-rpi-3-b.dtb" "$directory/board.dtb"
	install -m 644 "$TOP/tools/packaging/60-gn16xx.rules" "$root/usr/lib/udev/rules.d"
	install "$TOP/tools/packaging/gn16xx-permissions" "$root/usr/lib/udev"
	add_tool
	pack_initramfs
}

# The test compiles the board's device tree itself, so it gets a link to the kernel's source.
finish_imx6() {
	local kernel

	kernel=$("$TOP/tools/uml/kernel.sh" debug)
	ln -s "$kernel/source" "$directory/source"
	pack_initramfs
}

# The Orange Pi boots from sd.img, which holds Debian's U-Boot and a root file system.
finish_orangepi() {
	local tree=$directory/boot/dtbs/sun8i-h3-orangepi-pc.dtb deb

	pack_initramfs
	install -D -m 644 -t "$root/boot" "$directory"/{kernel,initramfs}
	mkdir "$root/boot/extlinux"
	printf '%s\n' 'label linux' '  kernel /boot/kernel' '  initrd /boot/initramfs' \
		'  fdt /boot/board.dtb' "  append console=ttyS0,115200 maxcpus=1 ${KERNEL_OPTIONS:-}" \
		>"$root/boot/extlinux/extlinux.conf"
	add_tool

	# Debian's device tree has symbols. The guest replaces it with the other two later.
	cp "$tree" "$root/boot/board.dtb"
	fdtput --remove "$tree" /__symbols__
	cp "$tree" "$root/boot/no-symbols.dtb"
	dtc -q -O dts "$tree" | sed 's/pinctrl@1c20800/gpio@1c20800/' |
		dtc -q -I dts -O dtb -o "$root/boot/controller-renamed.dtb"

	truncate -s 64M "$directory/sd.img"
	sfdisk -q "$directory/sd.img" <<<'start=2048, type=83, bootable'
	mke2fs -q -F -t ext4 -d "$root" -E offset=1048576 "$directory/sd.img" 63M
	# Debian has no U-Boot for this board, but the one for the Orange Pi Plus runs on it.
	deb=$(suite_deb bookworm armhf u-boot-sunxi)
	unpack_deb "$directory" "$deb" -O ./usr/lib/u-boot/orangepi_plus/u-boot-sunxi-with-spl.bin |
		dd "of=$directory/sd.img" bs=1k seek=8 conv=notrunc status=none
}

pack_initramfs() {
	(cd "$root" && chmod 755 . && find . | cpio --quiet -o -H newc -R 0:0) >"$directory/initramfs"
}

case $#:${1:-} in
2:pi)
	arch=arm64 triplet=aarch64-linux-gnu image_suffix=-unsigned
	packages=(busybox-static kmod udev)
	files=(bcm2837-rpi-3-b.dtb {evdev,matrix-keymap,ledtrig-timer}'.ko*')
	;;
2:imx6 | 2:orangepi)
	arch=armhf triplet=arm-linux-gnueabihf image_suffix=''
	packages=(busybox-static)
	files=(sun8i-h3-orangepi-pc.dtb
		{evdev,matrix-keymap,gpio-mxc,sunxi-mmc,ext4,jbd2,mbcache,crc16,crc32c_generic}'.ko*')
	;;
*) die "usage: $0 pi|imx6|orangepi DIRECTORY" ;;
esac

board=$1
directory=$(realpath "$2")
root=$directory/root
build=${GN16XX_BUILD_ROOT:-$TOP/build}
need_packages qemu-system-arm cpio kmod device-tree-compiler e2fsprogs fdisk xz-utils

modules=$("$TOP/tools/testing/builds/modules.sh" 6.12 "$arch")
release=$(cat "$modules/kernel.release")
key=$({ declare -p packages files && declare -f unpack_system; } | cksum)
system=$CACHE/qemu/$release-${key%% *}
cached "$system" unpack_system

cp -a "$system" "$root"
mv "$root/boot" "$directory"
mv "$directory/boot/vmlinuz-$release" "$directory/kernel"
ln -s "$CACHE/headers/$release/usr/src/linux-headers-${release%-*}-common" "$directory/headers"

find "$modules" -name '*.ko' -exec install -D -m 644 -t "$root/lib/modules/$release/updates" {} +
"$triplet-strip" --strip-debug "$root/lib/modules/$release"/updates/*.ko
depmod -b "$root" "$release"
install "$HERE/init-$board.sh" "$root/init"
install -m 644 "$HERE/guest.sh" "$root"
"finish_$board"
