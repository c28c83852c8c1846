/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What drivers/display/text and drivers/protocol use of the kernel, so that programs can be built
 * with them. Include it before the headers of drivers/display/text.
 * Kernel headers that user space lacks are empty in this build.
 */
#ifndef GN16XXCTL_KERNEL_H
#define GN16XXCTL_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include <linux/types.h>

#include "macros.h"

#define u8	__u8
#define u16	__u16
#define u32	__u32

#define EXPORT_SYMBOL_IF_KUNIT(...)
#define EXPORT_SYMBOL_NS_GPL(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_LICENSE(...)

static inline int fls(unsigned int word)
{
	return word ? 32 - __builtin_clz(word) : 0;
}

#endif /* GN16XXCTL_KERNEL_H */
