# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Sourced after lib.sh: functions that unpack Debian's kernels and programs into the cache.

KERNEL_SUITE=bookworm-security

# cached DIRECTORY FUNCTION ARGUMENT...: create DIRECTORY unless it exists. This calls
# "FUNCTION FOLDER ARGUMENT..." to fill a temporary folder, and then renames that folder, so an
# interrupted run leaves nothing that looks complete.
cached() {
	local directory=$1 fill=$2
	shift 2

	mkdir -p "$(dirname "$directory")"
	(
		flock 8
		[ ! -d "$directory" ] || exit 0
		rm -rf "$directory.partial"
		mkdir "$directory.partial"
		"$fill" "$directory.partial" "$@"
		mv "$directory.partial" "$directory"
	) 8>"$directory.lock"
}

# unpack_deb DIRECTORY DEB [TAR-ARGUMENT...]
unpack_deb() {
	dpkg-deb --fsys-tarfile "$2" | tar -x -C "$1" --keep-directory-symlink "${@:3}"
}

# unpack_debs DIRECTORY SUITE ARCH PACKAGE...: unpack the packages without their dependencies.
unpack_debs() {
	local package deb

	for package in "${@:4}"; do
		deb=$(suite_deb "$2" "$3" "$package")
		unpack_deb "$1" "$deb"
	done
}

# unpack_packages DIRECTORY SUITE ARCH PACKAGE...: unpack the packages and their dependencies.
unpack_packages() {
	local directory=$1 suite=$2 arch=$3 name deb
	shift 3

	for name in bin lib sbin; do
		mkdir -p "$directory/usr/$name"
		ln -s "usr/$name" "$directory/$name"
	done
	mkdir -p "$directory/debs/partial"
	suite_apt "$suite" "$arch" apt-get -qq -o Debug::NoLocking=1 \
		-o "Dir::Cache::Archives=$directory/debs" \
		install --download-only --no-install-recommends -y "$@" >&2
	for deb in "$directory"/debs/*.deb; do
		unpack_deb "$directory" "$deb"
	done
	rm -r "$directory/debs"
}

# kernel_release SERIES ARCH: print Debian's newest release of that series, like `uname -r`.
kernel_release() {
	local package

	package=$(suite_newest "$KERNEL_SUITE" "$2" \
		"linux-headers-${1/./\\.}\.[0-9]+(-[0-9]+|\+deb[0-9]+)-${2/armhf/armmp}")
	echo "${package#linux-headers-}"
}

# emulate_modpost DIRECTORY PACKAGE: replace modpost with the one for armhf, run through QEMU.
# Debian's modpost for a 64-bit host misreads the device tables of a 32-bit module, because it
# assumes 64-bit pointers.
emulate_modpost() {
	local modpost=./usr/lib/$2/scripts/mod/modpost deb

	deb=$(suite_deb "$KERNEL_SUITE" armhf "$2")
	unpack_deb "$1" "$deb" "$modpost.real-lsb-32"
	# shellcheck disable=SC2016 # the new script expands them
	printf '#!/bin/sh\nexec qemu-arm -L /usr/arm-linux-gnueabihf "$0.real-lsb-32" "$@"\n' \
		>"$1/$modpost"
}

# unpack_headers DIRECTORY RELEASE ARCH: unpack the headers, and kbuild's programs for this host.
unpack_headers() {
	local deb package

	deb=$(suite_deb "$KERNEL_SUITE" "$3" "linux-headers-$2")
	unpack_deb "$1" "$deb"
	for package in $(dpkg-deb -f "$deb" Depends | grep -Eo 'linux-(headers|kbuild)-[^ ,]+'); do
		deb=$(suite_deb "$KERNEL_SUITE" "$(dpkg --print-architecture)" "$package")
		unpack_deb "$1" "$deb"
		if [[ $3:$package == armhf:linux-kbuild-* ]]; then
			emulate_modpost "$1" "$package"
		fi
	done
	# Debian's Makefile includes the common one by an absolute path, and .kernelvariables names
	# the version of gcc that built the kernel. Neither need exist on this host.
	sed -i 's,/usr/src/,../,' "$1/usr/src/linux-headers-$2/Makefile"
	sed -i 's/gcc-[0-9]*$/gcc/' "$1/usr/src/linux-headers-$2/.kernelvariables"
}
