#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Graft the drivers into the newest kernel and build them in, on its own linedisp core.
# kunit.py runs the KUnit suites there, and the rig the tests of the linedisp ABI.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

# The graft goes into the cached source, so that the SMP kernel's objects serve again.
# It must never go into a tree of the user's.
unset SMP_KERNEL_SRC MAKEFLAGS MFLAGS ARCH CROSS_COMPILE
smp=$("$TOP/tools/uml/kernel.sh" smp)
tree=$(realpath "$smp/source")
directory=$smp-graft

exec 8>"$CACHE/graft.lock"
flock 8

rm -rf "$tree/drivers/auxdisplay/gn16xx"
"$TOP/tools/graft/graft.sh" "$tree"
if [ ! -d "$directory" ]; then
	rm -rf "$directory.partial"
	cp -a "$smp" "$directory.partial"
	mv "$directory.partial" "$directory"
fi

kbuild=(make -s -C "$tree" ARCH=um "O=$directory" "-j$(nproc)")
wanted=$(grep ^CONFIG_ "$tree/drivers/auxdisplay/gn16xx/.kunitconfig" &&
	printf 'CONFIG_%s=y\n' GN16XX_LINEDISP_CORE)
{ grep -vFf <(cut -d= -f1 <<<"$wanted" | sed 's/$/ is not set/') "$smp/.config" &&
	grep -vxFf "$smp/.config" <<<"$wanted"; } >"$directory/.config"
# kunit.py reads UML's own console, whose place the virtual terminals take.
"$tree/scripts/config" --file "$directory/.config" --disable VT
"${kbuild[@]}" olddefconfig
if lacking=$(grep -vxFf "$directory/.config" <<<"$wanted"); then
	die "the grafted kernel does not offer: ${lacking//$'\n'/ }"
fi

say "Building the grafted kernel in $directory"
# No other build has this file.
"${kbuild[@]}" W=1e drivers/auxdisplay/gn16xx/display/linedisp-core.o
"${kbuild[@]}"

log=$directory/kunit.out
status=0
(cd "$tree" && /usr/bin/python3 -B tools/testing/kunit/kunit.py exec --build_dir "$directory" \
	--kernel_args ncpus=2 --kernel_args seccomp=on --timeout 600 --failed 'gn16xx*') 2>&1 |
	tee "$log" || status=1
summary=$(grep -a 'Testing complete' "$log") || die "kunit.py ran no test"

count() {
	[[ $summary =~ $1:\ ([0-9]+) ]] && echo "${BASH_REMATCH[1]}" || echo 0
}

passed=$(count passed)
failed=$(($(count failed) + $(count crashed) + $(count errors)))
if grep -aE -A40 'WARNING: |BUG[: ]|UBSAN: ' "$directory/test.log"; then
	status=1
fi
[ "$status" = 0 ] && [ "$passed" -gt 0 ] || failed=$((failed > 0 ? failed : 1))

run_and_count "$TOP/tools/testing/run.py" --kernel "$directory" linedisp linedisp_core \
	default_message.FirstFrame
sum_up
