/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing parts of the running device tree as source */
#ifndef GN16XXCTL_MAP_DTS_H
#define GN16XXCTL_MAP_DTS_H

#include "helpers/devtree.h"
#include "helpers/dts.h"

/* Add "<&SYMBOL ARGS>" to the line. If the node has no symbol, write @usual for it. */
void dts_reference(struct dts *dts, const struct dt_reference *reference, const char *usual);
/* Copy a property from a node of the running device tree, with symbols for its phandles. */
void dts_copy(struct dts *dts, const char *node, const char *property);

#endif /* GN16XXCTL_MAP_DTS_H */
