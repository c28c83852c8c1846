/* SPDX-License-Identifier: GPL-2.0-only */
/* A finished map as the source of an overlay, with the parameters of the shipped ones */
#ifndef GN16XXCTL_MAP_OVERLAY_H
#define GN16XXCTL_MAP_OVERLAY_H

#include <stdio.h>

#include "backends/display.h"
#include "state.h"

/* Returns false if a comment in it asks the user to check something. */
bool overlay_write(FILE *out, const struct mapper *mapper, const struct wiring *wiring,
		   const char *label);

#endif /* GN16XXCTL_MAP_OVERLAY_H */
