#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: run.sh [CHECK...]
#
# The linters on all code, and the type checkers on the source. Any message is a failure.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

cd "$TOP"
BUILD=${BUILD:-$TOP/build}
unset MAKEFLAGS MFLAGS ARCH CROSS_COMPILE
need_packages flake8 mypy perl python3-ply python3-git shellcheck sparse
kernel=$(tools/uml/kernel.sh debug)

# files FIND-EXPRESSION...: the project's files that match.
files() {
	find . \( -name .git -o -path ./build -o -path "./${BUILD#"$TOP"/}" \) -prune -o \
		-type f \( "$@" \) ! -name '*.mod.c' -printf '%P\n' | sort
}

check_checkpatch() {
	local checkpatch=("$kernel/source/scripts/checkpatch.pl" --no-tree --strict --quiet
		--terse --no-summary --show-types --file)

	# Programs for user space cannot use the kernel's helpers, which these ask for.
	local user_space=PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO,STRCPY,BIT_MACRO
	user_space+=,SYMBOLIC_PERMS,EMBEDDED_FUNCTION_NAME
	# helpers/kernel.h defines the macros for exports away.
	user_space+=,EXPORT_SYMBOL
	# A for_each macro names its cursor more than once.
	user_space+=,MACRO_ARG_REUSE
	# The macros of the bindings expand to device-tree source, which is not C.
	local device_tree=SPACING,MULTISTATEMENT_MACRO_USE_DO_WHILE,COMPLEX_MACRO,MACRO_ARG_REUSE
	# The stand-ins for older kernels test versions, and copy the shape of the kernel's macros.
	local compat=LINUX_VERSION_CODE,CONSTANT_COMPARISON,EXPORT_SYMBOL,MACRO_ARG_UNUSED
	compat+=,MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE

	files -name '*.[ch]' -o -name Kconfig | grep -Ev '^(tools/|dt-bindings/|drivers/compat)' |
		xargs -n 10 -P "$(nproc)" "${checkpatch[@]}"
	files -path './tools/*.[ch]' |
		xargs -n 10 -P "$(nproc)" "${checkpatch[@]}" --ignore "$user_space"
	files -path './dt-bindings/*.h' | xargs "${checkpatch[@]}" --ignore "$device_tree"
	files -path './drivers/compat*.h' | xargs "${checkpatch[@]}" --ignore "$compat"
}

check_shellcheck() {
	{
		files -name '*.sh' -o -name '*.bash'
		files -perm -u+x ! -name '*.*' | xargs grep -lE '^#!/bin/(ba)?sh'
	} | xargs shellcheck --external-sources
}

check_flake8() {
	files -name '*.py' | xargs /usr/bin/python3 -m flake8 --max-line-length 100
}

check_mypy() {
	local folder

	# Each folder is a program of its own, so that their modules may share names.
	for folder in $(files -name '*.py' ! -name 'test_*' | xargs dirname | sort -u); do
		files -path "./$folder/*.py" ! -path "./$folder/*/*" ! -name 'test_*' |
			MYPYPATH=tools:tools/testing xargs /usr/bin/python3 -m mypy --strict \
				--no-error-summary --cache-dir "$BUILD/mypy"
	done
}

# sparse, and the compiler with W=1, on the drivers and the simulator
check_sparse() {
	local directory=$BUILD/lint

	rm -rf "$directory"
	tools/packaging/copy-drivers.sh "$directory/drivers"
	mkdir "$directory/sim"
	cp kunit/sim/Kbuild kunit/sim/*.[ch] "$directory/sim"
	echo 'obj-m += drivers/ sim/' >"$directory/Kbuild"
	make -s "-j$(nproc)" -C "$kernel" ARCH=um "M=$directory" CONFIG_GN16XX_SIM=m C=1 W=1 modules
}

check_kerneldoc() {
	files -path './drivers/*.[ch]' | xargs "$kernel/source/scripts/kernel-doc" -none -Wall
}

# Includes point as in architecture.md, and nothing that ships uses the tests.
check_layers() {
	local -A may=([protocol]='' [bus]=protocol [text]='' [display]='text protocol'
		[chips]='bus display text protocol')
	local file header from to

	while IFS=: read -r file header; do
		from=$(basename "${file%/*}") to=$(basename "$(dirname "${header#*\"}")")
		[[ " ${may[$from]} " == *" $to "* ]] || echo "$file may not have $header"
	done < <(grep -rE '^#include ".*/' drivers --include='*.[ch]')
	! grep -rnE 'testing/lib|^(from|import) rig' tools dt-bindings --exclude-dir=testing
}

[ $# -gt 0 ] || set -- layers checkpatch shellcheck flake8 mypy sparse kerneldoc
passed=0 failed=0
for check; do
	declare -F "check_$check" >/dev/null || die "there is no check called $check"
	if output=$("check_$check" 2>&1) && [ -z "$output" ]; then
		echo "ok $check"
		passed=$((passed + 1))
	else
		printf '%s\nFAIL %s\n' "$output" "$check"
		failed=$((failed + 1))
	fi
done
sum_up
