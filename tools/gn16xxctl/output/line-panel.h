/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says of a line in /sys/class/gn16xx, and its files do not */
#ifndef GN16XXCTL_SHAPES_H
#define GN16XXCTL_SHAPES_H

#include <limits.h>

#include "helpers/kernel.h"

#include "display/text/readout.h"
#include "panel/cells.h"

/* Replace a display's directory by that of its first line. Returns false if it has none. */
bool find_first_line(char dir[PATH_MAX]);
/* Fill in zeroed @shapes for the @count digits of a line. They point into @lights. */
bool read_shapes(const char *dir, unsigned int count, struct gn16xx_shape *shapes,
		 u16 lights[MAX_CELLS]);

#endif /* GN16XXCTL_SHAPES_H */
