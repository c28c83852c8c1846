#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The first process of the emulated i.MX6 board. It reports the key events of a TM1638.

# shellcheck source=tools/testing/qemu/guest.sh
. /guest.sh

modprobe -a gpio-mxc evdev
load_drivers
report_displays
echo 12.5 >/sys/class/gn16xx/front/message || finish

# The host needs the virtual address of GPIO4's registers for its watchpoints.
echo 1 >/proc/sys/kernel/kptr_restrict
address=$(sed -n 's/-.* phys=0x020a8000 .*//p' /proc/vmallocinfo)

# The driver polls the keys while their device is open. The board has keys of its own too.
event=$(basename /sys/bus/platform/devices/*display@0/input/input*/event*)
exec 3<"/dev/input/$event"
cat <&3 >/tmp/events &
report gpio4 "$address"

# Print each key event as CODE:VALUE. An event has a time, a type, a code and a value.
key_events() {
	od -An -v -w16 -t u2 /tmp/events | awk '$5 == 1 { printf "%s:%s ", $6, $7 }'
}

# The host ends by releasing two keys at once. If that does not arrive, report what did.
for _ in $(seq 150); do
	sleep 2
	key_events | grep -q ':0 [0-9]*:0 $' && break
done
report keys "$(key_events)"
finish
