#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The first process of the emulated Orange Pi PC. It runs in the initramfs, and then again on the
# SD card. The board boots four times, and each boot prepares the next.

# shellcheck source=tools/testing/qemu/guest.sh
. /guest.sh

if [ ! -d /boot ]; then
	modprobe -a sunxi-mmc crc32c_generic ext4
	mkdir /card
	until mount -t ext4 /dev/mmcblk?p1 /card 2>/dev/null; do
		sleep 0.2
	done
	exec switch_root /card /init
fi

echo >>/boots
load_drivers
report_displays

case $(wc -l </boots) in
1)
	cp /boot/extlinux/extlinux.conf /extlinux.before
	ctl enable enable tm1637-clock --clk PC7 --data PD14
	;;
2)
	echo 12:34 >/sys/class/gn16xx/tm1637-clock/message
	ctl disable disable tm1637-clock
	report changes "$(diff /extlinux.before /boot/extlinux/extlinux.conf | tr '\n' ' ')"
	cp /boot/no-symbols.dtb /boot/board.dtb
	ctl enable enable ledkey --clk PC7 --data PD14 --cs PG8 brightness=2
	;;
3)
	ctl print print ledkey -- -12.5
	# Replace the device tree behind gn16xxctl's back, as a user might.
	cp /boot/controller-renamed.dtb /boot/board.dtb
	;;
4)
	ctl doctor doctor
	ctl update boot update
	;;
esac

report symbols "$(find /proc/device-tree/__symbols__ -name pio 2>/dev/null)"
mount -o remount,ro /
finish
