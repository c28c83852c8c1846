#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The emulated Pi's first process. The displays' modules are for udev to load.

export PATH=/usr/bin:/usr/sbin
busybox mkdir -p /proc /sys /dev /run /etc
busybox mount -t proc proc /proc
busybox --install -s /usr/bin
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
exec >/dev/kmsg 2>&1

report() {
	echo "<3>report: $*"
}

# Twice, as the last event of one round may have queued the first of the next.
settle() {
	udevadm settle --timeout=300
	udevadm settle --timeout=300
}

# put USER NAME FILE TEXT
put() {
	# shellcheck disable=SC2016 # the inner shell expands them
	if FILE=$3 TEXT=$4 su -p "$1" -c 'echo "$TEXT" >"$FILE"'; then
		report "$2 written"
	else
		report "$2 refused"
	fi
}

printf '%s\n' root:x:0:0::/:/bin/sh pi:x:1000:1000::/:/bin/sh other:x:1001:1001::/:/bin/sh \
	>/etc/passwd
printf '%s\n' root:x:0: gpio:x:997:pi >/etc/group

/lib/systemd/systemd-udevd --daemon
udevadm trigger --action=add --subsystem-match=platform
settle
report "modules $(cut -d ' ' -f 1 /proc/modules | sort | xargs)"
cd /sys/class/gn16xx && report displays "$(echo ./* | tr -d ./)"

put pi pdc6x1 pdc6x1/message 123456
put pi pdc6x1-again pdc6x1/message -12.5
put pi battery ../leds/pdc6x1::battery-3/brightness 1
put pi jylm1640 jylm1640/message -12.5
put pi brightness ../leds/jylm1640/brightness 3
put pi second "it's\$(2)/message" 1..2
put pi gn1629c gn1629c-ca/message 123456789012
put pi ledkey ledkey/message 21°C
put pi clock tm1637-clock/message 12:34
put other stranger ledkey/message 8888
put pi uevent ledkey/uevent change

/usr/sbin/modprobe ledtrig-timer
put pi trigger ../leds/ledkey:red:indicator-8/trigger timer
settle
put pi delay ../leds/ledkey:red:indicator-8/delay_on 100

# The keys are polled for as long as their device is open.
sleep 2 3</dev/input/event0

# QEMU has neither SPI nor I2C, so nothing has asked for their modules.
for module in /lib/modules/*/updates/*.ko; do
	/usr/sbin/modprobe "$(basename "$module" .ko)"
done
report "all-modules $(cut -d ' ' -f 1 /proc/modules | xargs)"
report "taint $(cat /proc/sys/kernel/tainted)"
halt -f
