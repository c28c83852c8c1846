#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run by make: pack what `make install` stages, for this machine's architecture and release.
# The maintainer is whoever builds it: DEBFULLNAME and DEBEMAIL, or else nobody.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/lib.sh
. "$(dirname "$0")/../lib.sh"

command -v dpkg-deb >/dev/null || die "a Debian package needs dpkg-deb: use 'make install'"
need_packages dpkg-dev gcc libc6-dev device-tree-compiler libgpiod-dev libfdt-dev pkg-config

umask 022
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
root=$scratch/debian/gn16xx
manual=$root/usr/share/doc/gn16xx
maintainer="${DEBFULLNAME:-gn16xx local build} <${DEBEMAIL:-nobody@gn16xx.invalid}>"
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")

DESTDIR=$root PREFIX=/usr OVERLAYDIR='' "$TOP/tools/packaging/install.sh" install >/dev/null
strip "$root/usr/bin/gn16xxctl"
cat >"$manual/changelog" <<END
gn16xx ($version) unstable; urgency=medium

  * Built from the source, whose git history lists the changes.

 -- $maintainer  $(date -R -d "@${SOURCE_DATE_EPOCH:-$EPOCHSECONDS}")
END
gzip -9n "$root"/usr/share/man/man1/* "$manual/changelog"
ln -sf ../../common-licenses/GPL-2 "$manual/LICENSE"
cat >"$manual/copyright" <<END
Copyright 2026 the contributors to gn16xx

gn16xx is free software under the GNU General Public License, version 2: see
/usr/share/common-licenses/GPL-2. Each file names its licence in an SPDX line.
END
mkdir -p "$root/usr/share/lintian/overrides"
cat >"$root/usr/share/lintian/overrides/gn16xx" <<END
# udev starts that target when a display appears.
gn16xx: systemd-service-file-refers-to-unusual-wantedby-target *
END

install -D -m 755 -t "$root/DEBIAN" "$TOP"/tools/packaging/debian/*
echo /etc/gn16xx.conf >"$root/DEBIAN/conffiles"
touch "$scratch/debian/control"
libraries=$(cd "$scratch" && dpkg-shlibdeps -O "$root/usr/bin/gn16xxctl")
cat >"$root/DEBIAN/control" <<END
Package: gn16xx
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: dkms, passwd, ${libraries#*=}
Recommends: device-tree-compiler, udev
Section: kernel
Priority: optional
Description: drivers for GN1621, GN1640 and GN1629C displays (DKMS)
 Kernel modules for segment and dot-matrix displays on these chips and on the
 HT1621, TM1640, TM1629C, TM1638, TM1637, TM1628 and TM1650, with device-tree
 overlays, a udev rule, the gn16xxctl tool and a service that shows a clock.
END
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)

mkdir -p "$BUILD"
dpkg-deb --root-owner-group --build "$root" "$BUILD"
