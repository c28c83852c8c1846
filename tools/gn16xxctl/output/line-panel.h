/* SPDX-License-Identifier: GPL-2.0-only */
/* Facts about a line in /sys/class/gn16xx that only the device tree has */
#ifndef GN16XXCTL_LINE_PANEL_H
#define GN16XXCTL_LINE_PANEL_H

#include <limits.h>

#include "helpers/kernel.h"

#include "display/text/text.h"
#include "panel/cells.h"

/* Replace a display's directory by that of its first line. Returns false if it has no line. */
bool find_first_line(char dir[PATH_MAX]);
/* Describe the @count digits of a line in @digits, which are zeroed and will point into @masks. */
bool read_digits(const char *dir, unsigned int count, struct gn16xx_digit *digits,
		 u16 masks[MAX_CELLS]);

#endif /* GN16XXCTL_LINE_PANEL_H */
