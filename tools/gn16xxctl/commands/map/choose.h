/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing the next question, and the cells to light for it */
#ifndef GN16XXCTL_MAP_CHOOSE_H
#define GN16XXCTL_MAP_CHOOSE_H

#include "state.h"

/* Go on to the next question about cells; after the last, to the keys and the last check. */
void choose_question(struct mapper *mapper);
/* Go on to picture @mapper->subject of the guess. Returns false if it has no more. */
bool choose_picture(struct mapper *mapper);
/* Go on to picture @index of the last check. */
void choose_check(struct mapper *mapper, unsigned int index);
/* Go on to the first orientation from @mapper->subject on that fits the chip, if any. */
bool choose_orientation(struct mapper *mapper);
unsigned int missing_segments(const struct panel *panel);

#endif /* GN16XXCTL_MAP_CHOOSE_H */
