/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing a panel in a terminal, for gn16xxctl and for the demo */
#ifndef GN16XXCTL_RENDER_H
#define GN16XXCTL_RENDER_H

#include <stdbool.h>
#include <stdio.h>

#include "panel.h"

struct style {
	bool unicode;
	bool colour;
	bool numbered;		/* number the digits, and never draw the bare RAM */
	unsigned int columns;	/* where the list of indicators wraps */
};

/* Find the style that standard output and the locale support. */
struct style render_detect_style(void);
/* Draw @panel with the cells of @lit on. At a @brightness of 0, all cells are dark. */
void render_panel(FILE *out, const struct panel *panel, struct cells lit, unsigned int brightness,
		  const struct style *style);
/* Print an untrusted name, with a question mark for each control character. */
void render_name(FILE *out, const char *name);

#endif /* GN16XXCTL_RENDER_H */
