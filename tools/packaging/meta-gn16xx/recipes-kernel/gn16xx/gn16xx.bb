# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Kernel modules for GN16xx and TM16xx display controllers"
DESCRIPTION = "Drivers for small LCD and LED displays with a GN1621, GN1640, GN1629C, TM1628, \
TM1637, TM1650 or a compatible controller. They need Linux 6.1 or later, with GPIOLIB, INPUT \
and LEDS_CLASS."

require gn16xx.inc

inherit module

MODULES_MODULE_SYMVERS_LOCATION = "drivers"
