/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What print and run show text on: a line of a display, or several joined
 *
 * A single line gets a message, which its driver scrolls. Joined lines get pictures, and
 * scroll only while marquee_update() is called.
 */
#ifndef GN16XXCTL_MARQUEE_H
#define GN16XXCTL_MARQUEE_H

#include "layout.h"
#include "wait.h"

/**
 * struct marquee - an open marquee
 * @parts: from the left
 * @by_name: the same in the order in which they are locked
 * @part_count: the number of those
 * @layout: all of them as one
 * @insists: draw the text again if somebody else has written
 * @once: scroll each text by once, and then stop
 * @rank: it keeps off the display while a borrower has a higher one
 * @borrows: it is a borrower itself
 * @covered: it had to keep off at the last update
 * @failing: the last write failed, and the user has been told
 * @text: with its gap, if it has one
 * @dark: as for layout_draw()
 * @pending: the text is yet to be drawn
 * @steps: in which it goes by; 0 if it stands still
 * @step_ms: the time for each
 * @pass_end: when it will have gone by once; 0 if it stands still or is pending
 * @due: the time of the next step that is ours to take, or NEVER
 * @steps_taken: so far
 * @pos: of the next step
 * @scroll_rank: of its claim to scroll, or 0
 */
struct marquee {
	struct part parts[MAX_PARTS];
	struct part *by_name[MAX_PARTS];
	unsigned int part_count;
	struct layout layout;

	bool insists;
	bool once;
	long long rank;
	bool borrows;
	bool covered;
	bool failing;

	char text[TEXT_SIZE + MAX_WIDTH];
	unsigned int dark;
	bool pending;
	unsigned int steps;
	unsigned int step_ms;
	long long pass_end;
	long long due;
	unsigned int steps_taken;
	size_t pos;
	long long scroll_rank;
};

/* @label is as for part_find(), or several with colons between them. @marquee starts zeroed. */
enum status marquee_find(struct marquee *marquee, const char *label);
enum status marquee_open(struct marquee *marquee);
/* Also after a failure of those two */
void marquee_close(struct marquee *marquee);

/* Have the next update show this. Text that is too long for the driver is cut. */
void marquee_set(struct marquee *marquee, const char *text, unsigned int dark);
/* Write whatever is due. After STATUS_FAILED, a fault of the bus, it is worth going on. */
enum status marquee_update(struct marquee *marquee);

/* From now on, write in spite of those who have borrowed the display so far. */
void marquee_go_first(struct marquee *marquee);
/* The same, and keep others off until marquee_give_back() restores what was there. */
void marquee_borrow(struct marquee *marquee);
/* This waits for later borrowers, who would else put our text back for good. */
enum status marquee_give_back(struct marquee *marquee);

#endif /* GN16XXCTL_MARQUEE_H */
