# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Tool for the displays of the gn16xx drivers"
DESCRIPTION = "gn16xxctl shows text, a clock or a sensor's value, tests a display, and finds out \
how an unknown panel is wired."

require gn16xx.inc

SRC_URI += "\
    file://dkms.conf;subdir=${BP} \
    file://tools/gn16xxctl;subdir=${BP} \
"

DEPENDS = "dtc libgpiod"

inherit bash-completion pkgconfig

do_compile() {
	oe_runmake tools
}

do_install() {
	oe_runmake DESTDIR=${D} PREFIX=${prefix} install-tools
}
