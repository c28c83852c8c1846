#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: boot.sh ROOT ETC DIRECTORY [UNIT]
#
# This runs in the guest, as the first process of new namespaces. It builds a root file system in
# DIRECTORY from ROOT's /usr and from ETC, enables UNIT, and then executes systemd.

set -eu
root=$1 etc=$2

busybox mount -t tmpfs -o mode=755 tmpfs "$3"
cd "$3"
mkdir -p dev etc home old proc root sys tmp usr var/tmp
cp -P "$root/bin" "$root/sbin" "$root/lib" "$root/lib64" .
busybox mount --bind "$root/usr" usr
busybox mount --bind "$etc" etc
busybox mount -t proc proc proc
busybox mount -t sysfs sysfs sys
busybox mount -t devtmpfs devtmpfs dev
mkdir run
busybox pivot_root . old
/bin/umount -l /old

[ -z "${4:-}" ] || systemctl --root=/ enable "$4"
exec env -i container=other /usr/lib/systemd/systemd
