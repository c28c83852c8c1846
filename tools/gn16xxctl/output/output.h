/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text output of print and run: one line of a display, or several displays joined as one line
 *
 * A single line gets its text through the file message, and its driver scrolls it. Joined
 * displays get segments or pixels, and scroll only as long as output_update() is called.
 */
#ifndef GN16XXCTL_OUTPUT_H
#define GN16XXCTL_OUTPUT_H

#include "state.h"

/*
 * @label is a name as for linedisp_find(), or several with colons between them.
 * @output must start out zeroed.
 */
enum status output_find(struct text_output *output, const char *label);
/* This also tells the user if the brightness of a display is 0. */
enum status output_open(struct text_output *output);
/* It is safe to call this after output_find() or output_open() has failed. */
void output_close(struct text_output *output);

/*
 * Set the text for the next update. A text that is too long for the driver is cut. If it differs
 * from a scrolling one only in its numerals, it keeps that one's position and timing.
 */
void output_set(struct text_output *output, const char *text, unsigned int dark);
/* Make the next text that is drawn scroll from its start in any case. */
void output_restart(struct text_output *output);
/* Write whatever is due. STATUS_FAILED means a fault of the bus, which may pass. */
enum status output_update(struct text_output *output);
/* Clear each display that still shows our text, before this process stops updating it. */
enum status output_clear(struct text_output *output);

/* Announce this process as a run, and tell the user if that pauses an older run. */
void output_start_pages(struct text_output *output);
/* Draw our text at the next update, even if the time of another writer's text is not up. */
void output_take_back(struct text_output *output);
/* Returns a display on which another process shows pages, or NULL. */
const struct linedisp *output_find_run(struct text_output *output);

/* From now on, write in spite of the processes that have borrowed the displays so far. */
void output_take_priority(struct text_output *output);
/* The same, and keep other processes off the displays until output_restore(). */
void output_borrow(struct text_output *output);
/*
 * Put back what the displays showed before. This first waits for later borrowers, because they
 * restore our text. If a stop request ends that wait, @output->borrows stays set.
 */
enum status output_restore(struct text_output *output);

#endif /* GN16XXCTL_OUTPUT_H */
