#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: run.sh [PATTERN...]
#
# Run the tests of the boot loaders' files. Each test makes a root of its own in memory. This needs
# root for the mounts, which no other process sees, and it never touches this machine's /boot.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/builds/debian.sh
. "$TOP/tools/testing/builds/debian.sh"

BUILD=${BUILD:-$TOP/build}

need_packages python3 gcc libc6-dev libgpiod-dev libfdt-dev pkg-config device-tree-compiler \
	debian-archive-keyring
# The overlays need a kernel's dt-bindings headers.
kernel=$("$TOP/tools/uml/kernel.sh" debug)
MAKEFLAGS='' make -s -C "$TOP" -j"$(nproc)" "BUILD=$BUILD" "KDIR=$kernel" tools overlays
for suite in bookworm trixie; do
	cached "$BUILD/u-boot-menu/$suite" unpack_debs "$suite" "$(dpkg --print-architecture)" \
		u-boot-menu
done

as_root unshare --mount env "GN16XX_BUILD_ROOT=$BUILD" "KDIR=$kernel" \
	"$TOP/tools/testing/tally.py" "$TOP/tools/testing/boot" "$@"
