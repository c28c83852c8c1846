# SPDX-License-Identifier: GPL-2.0-only
#
# A Kbuild file includes this to support older kernels in its folder and in those below it.
# compat.h is included before each source file. This folder is searched for headers last, so a
# header here is used only if the kernel has none of that name.

gn16xx-compat := $(dir $(lastword $(MAKEFILE_LIST)))

subdir-ccflags-y += -include $(gn16xx-compat)../compat.h -idirafter $(gn16xx-compat)
# guard() declares a variable in the middle of a block. Kernels before 6.5 warn about that.
subdir-ccflags-y += -Wno-declaration-after-statement
