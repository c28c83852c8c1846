/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Passing the scroll position of joined displays from one print to the next
 *
 * A driver keeps its position when a text is written again with other numerals. On joined
 * displays each print scrolls its own text, so a script that calls print for each new value of a
 * counter would otherwise only ever show the first numerals.
 */
#ifndef GN16XXCTL_HANDOVER_H
#define GN16XXCTL_HANDOVER_H

#include "state.h"

/* Offer @output->pos and @output->due to the next process. */
void handover_offer(struct text_output *output);
/* Take those two from a process that scrolls the same text but for its numerals, if any. */
bool handover_take(struct text_output *output);

#endif /* GN16XXCTL_HANDOVER_H */
