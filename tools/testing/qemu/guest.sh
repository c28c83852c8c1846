# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Sourced by the first process of each emulated board. All output goes to the kernel's log.

export PATH=/usr/bin:/usr/sbin
busybox mkdir -p /proc /sys /dev /run /etc /tmp
busybox mount -t proc proc /proc
busybox --install -s /usr/bin
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
exec >/dev/kmsg 2>&1

# report NAME TEXT...: tell the test on the host. <3> is a log level that reaches the console.
report() {
	echo "<3>report: $*"
}

# ctl NAME ARGUMENT...: run gn16xxctl, and report its exit status and its output under NAME.
ctl() {
	name=$1
	shift
	output=$(gn16xxctl "$@" 2>&1)
	report "$name" $? "$(echo "$output" | tr '\n' ' ')"
}

report_displays() {
	report displays "$(find /sys/class/gn16xx -type l 2>/dev/null | sed 's,.*/,,' | sort |
		tr '\n' ' ')"
}

# Load the drivers for the displays in the device tree, on a system without udev.
load_drivers() {
	for pattern in '*display-bus*' '*display@*'; do
		# shellcheck disable=SC2086 # the pattern is to be expanded
		cat /sys/bus/platform/devices/$pattern/modalias 2>/dev/null | xargs -r modprobe -a
	done
}

finish() {
	report taint "$(cat /proc/sys/kernel/tainted)"
	halt -f
}
