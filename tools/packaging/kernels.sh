# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Sourced: the kernels of this system, and their headers. The installer and `gn16xxctl doctor`
# both print the advice that is given here. The caller sets DKMS_CONF to the path of dkms.conf.

OLDEST_KERNEL=6.1

# not_older VERSION OTHER
not_older() {
	printf '%s\n' "$2" "$1" | sort -C -V
}

# without_flavour RELEASE: 6.1.0-18 of 6.1.0-18-rt-arm64, 6.12.34 of 6.12.34+rpt-rpi-v8-rt
without_flavour() {
	[[ $1 =~ ^[0-9.]*(-(rpi)?[0-9]+)? ]]
	echo "${BASH_REMATCH[0]}"
}

# Print the running kernel. In a chroot that is the host's, so print the oldest kernel that the
# drivers can be built for, or else the newest.
main_kernel() {
	local release newest=

	if [ -d "/lib/modules/$(uname -r)" ]; then
		uname -r
		return
	fi
	for release in $(installed_kernels); do
		newest=$release
		if can_build_for "$release"; then
			break
		fi
	done
	echo "${newest:-$(uname -r)}"
}

installed_kernels() {
	[ ! -d /lib/modules ] || find /lib/modules/ -mindepth 1 -maxdepth 1 -printf '%f\n' | sort -V
}

has_headers() {
	[ -d "/lib/modules/$1/build/include" ]
}

# missing_options RELEASE: the options that the drivers cannot do without, and this kernel lacks.
missing_options() {
	local config=/lib/modules/$1/build/.config options option missing=()

	[ -r "$config" ] && [ -r "$DKMS_CONF" ] || return 0
	options=$(sed -n 's/^BUILD_EXCLUSIVE_CONFIG="\(.*\)"/\1/p' "$DKMS_CONF")
	for option in $options; do
		grep -q "^$option=[ym]" "$config" || missing+=("$option")
	done
	echo "${missing[*]}"
}

can_build_for() {
	has_headers "$1" && not_older "$1" "$OLDEST_KERNEL" && [ -z "$(missing_options "$1")" ]
}

# The kernels that a reboot may start: the main one, its other flavours and all that are newer.
kernels_to_build_for() {
	local main release

	main=$(without_flavour "$(main_kernel)")
	for release in $(installed_kernels); do
		if can_build_for "$release" && not_older "$(without_flavour "$release")" "$main"; then
			echo "$release"
		fi
	done
}

# image_follower RELEASE: the installed package, such as linux-image-arm64, that brought it.
image_follower() {
	local state package depends

	while read -r state package depends; do
		if [[ $state == installed && " ${depends//,/ } " == *" linux-image-$1 "* ]]; then
			echo "$package"
			return
		fi
	done < <(dpkg-query -W -f '${db:Status-Status} ${Package} ${Depends}\n' 'linux-image-*' \
		2>/dev/null)
}

# headers_package RELEASE: print the package with its headers, or nothing if there is none.
# A package that follows kernel upgrades is preferred.
headers_package() {
	local image

	if [[ $1 =~ -(rpi-.+|raspi.*|(legacy|current|edge|vendor)-.+)$ ]]; then
		# Raspberry Pi OS, Ubuntu and Armbian
		echo "linux-headers-${BASH_REMATCH[1]}"
	elif [[ $1 == *+ ]]; then
		# Before bookworm, packaged kernels were named as those of rpi-update are.
		if [[ $(dpkg-query -S "/lib/modules/$1" 2>/dev/null) == raspberrypi-kernel:* ]]; then
			echo raspberrypi-kernel-headers
		fi
	else
		image=$(image_follower "$1")
		image=${image:-linux-image-$1}
		echo "linux-headers-${image#linux-image-}"
	fi
}

# Whether arm_64bit=0 would start a kernel on this board. Without one it no longer boots.
has_32_bit_kernel() {
	local flavour modules boot=/boot/firmware

	case $(tr '\0' ' ' 2>/dev/null </sys/firmware/devicetree/base/compatible) in
	*brcm,bcm2837*) flavour=7 ;;
	*brcm,bcm2711*) flavour=7l ;;
	*) return 1 ;;
	esac
	modules=$(installed_kernels)
	[ -f $boot/config.txt ] || boot=/boot
	# This runs before gn16xxctl is built. So give up if config.txt may choose another kernel.
	[ -f "$boot/kernel$flavour.img" ] && grep -Eq -- "-v$flavour\+?\$" <<<"$modules" &&
		! grep -Eqs '^\s*(kernel=|os_prefix=|include\s)' $boot/config.txt
}

advise_on_headers() {
	local package

	if [[ $1 =~ -(v8|2712) && $(getconf LONG_BIT) = 32 ]]; then
		echo "A 32-bit system cannot build modules for the 64-bit kernel $1."
		if has_32_bit_kernel; then
			echo "Use the 64-bit Raspberry Pi OS, or set arm_64bit=0 in config.txt and reboot."
		else
			echo "Use the 64-bit Raspberry Pi OS: no 32-bit kernel is set up for this board."
		fi
		return
	fi
	package=$(headers_package "$1")
	if [ -n "$package" ]; then
		echo "The headers of Linux $1 are missing. Install them with:"
		echo "    sudo apt install $package"
		echo "If apt has them only for a newer kernel, upgrade the system and reboot first."
	else
		echo "No package has the headers of Linux $1, which is from rpi-update or your own."
		echo "Go back to the packaged kernel, or link /lib/modules/$1/build to its built source."
	fi
}

# check_kernel RELEASE: fail, and say what to do, unless modules can be built for it.
check_kernel() {
	if ! not_older "$1" "$OLDEST_KERNEL"; then
		echo "gn16xx needs Linux $OLDEST_KERNEL or later, and this is $1."
	elif ! has_headers "$1"; then
		advise_on_headers "$1"
	elif ! can_build_for "$1"; then
		echo "Linux $1 was built without $(missing_options "$1")."
		echo "The drivers cannot work without that. Use another kernel, or rebuild this one."
	else
		return 0
	fi
	return 1
}
