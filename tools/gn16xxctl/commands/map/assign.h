/* SPDX-License-Identifier: GPL-2.0-only */
/* Noting what a cell lights, and taking that back */
#ifndef GN16XXCTL_MAP_ASSIGN_H
#define GN16XXCTL_MAP_ASSIGN_H

#include "state.h"

/* These three return NULL, or the reason for a refusal. A refusal changes nothing. */
const char *assign_check_digits(struct mapper *mapper, const struct reply *reply);
/* Note that @cell lights what @reply says. */
const char *assign_cell(struct mapper *mapper, const struct reply *reply, unsigned int cell);
/* Find the cells of the parts or the icon that @reply names. */
const char *assign_find(struct mapper *mapper, const struct reply *reply, struct cells *cells);

/* Return NULL, or a text that names a bar which a gauge lacks below its highest one. */
const char *assign_check_gauges(struct mapper *mapper);
/* Make @cells unknown again. */
void assign_forget(struct mapper *mapper, struct cells cells);

#endif /* GN16XXCTL_MAP_ASSIGN_H */
