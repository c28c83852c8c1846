/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Stand-in for toolchains whose kernel headers lack <linux/map_to_14segment.h>, such as those
 * of Linux 5.14. It has no default font, because gn16xxctl reads the font from sysfs.
 */
#ifndef GN16XXCTL_COMPAT_MAP_TO_14SEGMENT_H
#define GN16XXCTL_COMPAT_MAP_TO_14SEGMENT_H

#include <asm/byteorder.h>
#include <linux/errno.h>
#include <linux/types.h>

enum {
	BIT_SEG14_A, BIT_SEG14_B, BIT_SEG14_C, BIT_SEG14_D, BIT_SEG14_E, BIT_SEG14_F,
	BIT_SEG14_G1, BIT_SEG14_G2,
	BIT_SEG14_H, BIT_SEG14_I, BIT_SEG14_J, BIT_SEG14_K, BIT_SEG14_L, BIT_SEG14_M,
};

/* The contents of the sysfs file map_seg14 */
struct seg14_conversion_map {
	__be16 table[128];
};

static inline int map_to_seg14(struct seg14_conversion_map *map, int character)
{
	if (character < 0 || character > 127)
		return -EINVAL;

	return __be16_to_cpu(map->table[character]);
}

#endif /* GN16XXCTL_COMPAT_MAP_TO_14SEGMENT_H */
