/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing a panel into its chip's node: the keymap and the child nodes */
#ifndef GN16XXCTL_MAP_LAYOUT_H
#define GN16XXCTL_MAP_LAYOUT_H

#include "dts.h"
#include "panel/panel.h"

/* @dark must have a cell for each digit that has no segment. */
void layout_write(struct dts *dts, const struct panel *panel, struct cells dark);

#endif /* GN16XXCTL_MAP_LAYOUT_H */
