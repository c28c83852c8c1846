/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing device-tree source that needs no header and no preprocessor */
#ifndef GN16XXCTL_DTS_H
#define GN16XXCTL_DTS_H

#include <stdbool.h>
#include <stdio.h>

#include "macros.h"

struct dts {
	FILE *out;
	unsigned int depth;
	bool node_is_empty;
	bool needs_check;	/* a comment asks the user to check something */
};

/* Begin a line. */
__printf(2, 3) void dts_put(struct dts *dts, const char *format, ...);
__printf(2, 3) void dts_open(struct dts *dts, const char *format, ...);
void dts_close(struct dts *dts);

void dts_address_cells(struct dts *dts, unsigned int count);
void dts_string(struct dts *dts, const char *property, const char *text);
/* If a property's value is a list of strings, add " = " and those to the line, and return true. */
bool dts_try_strings(struct dts *dts, const char *value, size_t length);

#endif /* GN16XXCTL_DTS_H */
