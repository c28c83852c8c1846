#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: trees.sh
#
# Unpack the device trees of Debian's kernel packages for armhf and arm64, and print the two
# folders that have them.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

# unpack_trees DIRECTORY ARCH PACKAGE
unpack_trees() {
	local deb

	deb=$(suite_deb "$KERNEL_SUITE" "$2" "$3")
	unpack_deb "$1" "$deb" --wildcards '*.dtb' --transform 's,.*/,,'
}

need_packages debian-archive-keyring device-tree-compiler
for arch in armhf arm64; do
	release=$(kernel_release 6.12 "$arch")
	package=linux-image-$release
	[ "$arch" = armhf ] || package+=-unsigned
	cached "$CACHE/dtbs/$release" unpack_trees "$arch" "$package"
	echo "$CACHE/dtbs/$release"
done
