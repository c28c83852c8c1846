#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The first process of the emulated Raspberry Pi. The first boot only runs `gn16xxctl enable`.
# The second has the displays, and leaves it to udev to load their drivers.

# shellcheck source=tools/testing/qemu/guest.sh
. /guest.sh

# Wait twice, because the last event of one round may have queued another.
settle() {
	udevadm settle --timeout=300
	udevadm settle --timeout=300
}

# put USER NAME FILE TEXT: write TEXT to FILE as that user, and report the result under NAME.
put() {
	# shellcheck disable=SC2016 # the inner shell expands them
	if FILE=$3 TEXT=$4 su -p "$1" -c 'echo "$TEXT" >"$FILE"'; then
		report "$2 written"
	else
		report "$2 refused"
	fi
}

if ! grep -rqs gn16xx /proc/device-tree/display-bus*/compatible; then
	mkdir -p /boot/firmware/overlays
	echo arm_64bit=1 >/boot/firmware/config.txt
	ctl default-pins enable pdc6x1
	ctl given-pins enable ledkey --clk 20 --data 21 --cs 16,4 --label ledkey,neighbour
	# The board has no SD card, so the boot folder leaves through the console.
	tar -cz -C /boot/firmware . | base64 | while read -r line; do
		report boot-folder "$line"
	done
	finish
fi

printf '%s\n' root:x:0:0::/:/bin/sh pi:x:1000:1000::/:/bin/sh other:x:1001:1001::/:/bin/sh \
	>/etc/passwd
printf '%s\n' root:x:0: gpio:x:997:pi >/etc/group

/lib/systemd/systemd-udevd --daemon
udevadm trigger --action=add --subsystem-match=platform
settle
report "modules $(cut -d ' ' -f 1 /proc/modules | sort | xargs)"
report_displays
cd /sys/class/gn16xx || finish

put pi pdc6x1 pdc6x1/message 123456
put pi pdc6x1-again pdc6x1/message -12.5
put pi battery ../leds/pdc6x1::battery-3/brightness 1
put pi jylm1640 jylm1640/message -12.5
put pi brightness ../leds/jylm1640/brightness 3
put pi second "it's\$(2)/message" 1..2
put pi gn1629c gn1629c-ca/message 123456789012
put pi ledkey ledkey/message 21°C
put pi neighbour neighbour/message 7
put pi clock tm1637-clock/message 12:34
put other stranger ledkey/message 8888
put pi uevent ledkey/uevent change

/usr/sbin/modprobe ledtrig-timer
put pi trigger ../leds/ledkey:red:indicator-8/trigger timer
settle
put pi delay ../leds/ledkey:red:indicator-8/delay_on 100

# The keys are polled for as long as their device is open.
sleep 2 3</dev/input/event0 4</dev/input/event1

# QEMU has neither SPI nor I2C, so nothing has asked for their modules.
for module in /lib/modules/*/updates/*.ko; do
	/usr/sbin/modprobe "$(basename "$module" .ko)"
done
report "all-modules $(cut -d ' ' -f 1 /proc/modules | xargs)"
finish
