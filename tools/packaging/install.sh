#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# usage: install.sh install|uninstall
#
# Run by make, which sets BUILD, KDIR, PREFIX, DESTDIR and OVERLAYDIR.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/packaging/kernels.sh
. "$TOP/tools/packaging/kernels.sh"

cd "$TOP"
umask 022
DKMS_CONF=$TOP/dkms.conf
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
share=$DESTDIR$PREFIX/share/gn16xx
manual=$DESTDIR$PREFIX/share/doc/gn16xx
udev=$DESTDIR/usr/lib/udev
units=$DESTDIR/usr/lib/systemd/system
settings=$DESTDIR/etc/gn16xx.conf

# Drop the flags of the calling make, because this script does not inherit its job server.
submake() {
	MAKEFLAGS='' make -s "-j$(nproc)" "BUILD=$BUILD" "$@"
}

check_system() {
	[ "$(id -u)" = 0 ] || die "this changes the system: run 'sudo make $1'"
	if [ "$(dpkg-query -W -f '${db:Status-Status}' gn16xx 2>/dev/null)" = installed ]; then
		die "the package gn16xx is installed: remove it with 'sudo apt remove gn16xx'"
	fi
}

# Under sudo, leave nothing in the checkout that its owner could not remove.
choose_build_folder() {
	if [ ! -O . ]; then
		BUILD=$(mktemp -d)
		trap 'rm -rf "$BUILD"' EXIT
	fi
}

# choose_tool PROGRAM: set $tool to a gn16xxctl that can tell where the overlays go. In a cross
# build PROGRAM does not run here, so this builds one for this machine.
choose_tool() {
	tool=$1
	[ -n "$DESTDIR" ] || return 0
	if { [ -d "$DESTDIR/boot" ] || [ -n "$OVERLAYDIR" ]; } && ! "$tool" --version &>/dev/null; then
		env -i "PATH=$PATH" make -s "-j$(nproc)" "BUILD=$BUILD/native" tools ||
			die "a cross build needs gn16xxctl for this machine too, to read $DESTDIR/boot"
		tool=$BUILD/native/gn16xxctl/gn16xxctl
	fi
	export GN16XXCTL=$tool
}

# Fail before anything is changed if U-Boot would load the Pi's overlays from there.
check_overlay_dir() {
	[ -z "$OVERLAYDIR" ] ||
		"$tool" boot folders ${DESTDIR:+"--root=$DESTDIR"} "--overlay-dir=$OVERLAYDIR" >/dev/null
}

add_files() {
	local sources=$DESTDIR/usr/src/gn16xx-$version

	tools/packaging/copy-drivers.sh "$sources/drivers"
	install -m 644 dkms.conf "$sources"
	install -D -m 644 -t "$udev/rules.d" tools/packaging/60-gn16xx.rules
	install -m 755 tools/packaging/gn16xx-permissions "$udev"

	install -D -m 644 -t "$share/overlays" "$BUILD"/overlays/*.dtbo dt-bindings/overlays/*
	install -D -m 644 {dt-bindings,"$share"}/include/dt-bindings/auxdisplay/gn16xx.h
	install -m 755 dt-bindings/compile.sh tools/packaging/setup "$share"
	install -m 644 tools/packaging/kernels.sh "$share"
	sed -i "s/@VERSION@/$version/" "$share/setup"
	chmod -R u=rwX,go=rX "$sources"
	submake install-tools
}

add_manual() {
	mkdir -p "$manual"
	cp -r Documentation/. LICENSE "$manual"
	sed 's,](Documentation/,](,g' README.md >"$manual/README.md"
	chmod -R u=rwX,go=rX "$manual"
}

# The copy of the settings in $share tells later whether the user has changed them.
add_service() {
	local service=tools/gn16xxctl/service unit

	install -D -m 644 -t "$units" "$service/gn16xx-display@.target"
	unit=$(<"$service/gn16xx@.service")
	printf '%s\n' "${unit//@BINDIR@/"$PREFIX/bin"}" >"$units/gn16xx@.service"
	install -m 644 "$service/gn16xx.conf" "$share"
	[ -e "$settings" ] || install -D -m 644 "$service/gn16xx.conf" "$settings"
}

# Remove whichever version is installed, with its own setup script.
remove_all() {
	local installed

	if [ -x "$share/setup" ]; then
		installed=$(sed -n 's,^PACKAGE=gn16xx/,,p' "$share/setup")
		"$share/setup" remove
		rm -rf "$DESTDIR/usr/src/gn16xx-$installed"
	fi
	! cmp -s "$share/gn16xx.conf" "$settings" || rm "$settings"
	rm -rf "$share" "$manual"
	rm -f "$units"/gn16xx{@.service,-display@.target}
	rm -f "$udev/rules.d/60-gn16xx.rules" "$udev/gn16xx-permissions"
	submake uninstall-tools
}

[[ $PREFIX == /* ]] || die "PREFIX must be an absolute path, not '$PREFIX'"
[[ ${OVERLAYDIR:-/} == /* ]] || die "OVERLAYDIR must be an absolute path, not '$OVERLAYDIR'"
[ -n "$DESTDIR" ] || check_system "$1"

case $1 in
install)
	if [ -z "$DESTDIR" ]; then
		check_kernel "$(main_kernel)" >&2 || exit 1
		need_packages dkms gcc libc6-dev device-tree-compiler libgpiod-dev libfdt-dev \
			pkg-config
	fi
	choose_build_folder
	submake overlays tools
	choose_tool "$BUILD/gn16xxctl/gn16xxctl"
	check_overlay_dir
	remove_all
	add_files
	add_manual
	add_service
	"$share/setup" add
	[ -z "$DESTDIR" ] || echo "To finish, run $PREFIX/share/gn16xx/setup add on the target."
	;;
uninstall)
	tools/packaging/setup stop
	if [ -x "$share/setup" ]; then
		choose_build_folder
		choose_tool "$DESTDIR$PREFIX/bin/gn16xxctl"
		GN16XXCTL=$tool tools/packaging/setup disable
	fi
	remove_all
	rm -rf "$DESTDIR"/etc/systemd/system/gn16xx-display@*.target.wants
	[ ! -e "$settings" ] || echo "Kept your $settings."
	echo "Removed gn16xx. If you added dtoverlay lines to config.txt yourself, remove them too."
	;;
esac
