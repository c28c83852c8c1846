/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of a text output. Its users call the functions of output.h. */
#ifndef GN16XXCTL_OUTPUT_STATE_H
#define GN16XXCTL_OUTPUT_STATE_H

#include "layout.h"
#include "wait.h"

/**
 * struct text_output - an open text output
 * @displays: from left to right
 * @by_name: the same displays, in the order in which they are locked
 * @display_count: the number of displays
 * @layout: all displays as one line
 * @once: set by the caller: scroll each text by once, and then stop
 * @yield_ms: set by run: how long the text of another writer stays before ours comes back
 * @covered: at the last update, another process or its text had one of the displays
 * @yielding: it was only the text of another writer, and no borrower or newer run
 * @borrows: this process has borrowed the displays, and has yet to restore them
 * @priority: this process does not write while a borrower has a higher priority
 * @run_priority: the priority that it holds as a run, or 0
 * @scroll_priority: the priority that it holds to scroll across joined displays, or 0
 * @yield_end: until when the text of another writer stays
 * @seen_scroller: the priority of the process that scrolls that text, or 0
 * @failing: the last write failed, and the user has been told
 * @gone: a display has gone, and the user has been told
 * @text: the text, followed by a gap if it scrolls
 * @dark: the separators to leave out, as for layout_draw()
 * @pending: @text has not been drawn yet
 * @restart: @text scrolls from its start, whatever it replaces
 * @steps: the number of steps in which @text scrolls by; 0 if it stands still
 * @step_ms: the time for each step
 * @pass_end: when @text will have scrolled by once; 0 if it stands still or is pending
 * @due: when this process has to draw the next step, or NEVER
 * @steps_taken: the number of steps that it has drawn
 * @pos: the position on show, as for layout_scroll()
 * @next_pos: the position of the next step
 */
struct text_output {
	struct linedisp displays[MAX_JOINED];
	struct linedisp *by_name[MAX_JOINED];
	unsigned int display_count;
	struct layout layout;

	bool once;
	long long yield_ms;

	bool covered;
	bool yielding;
	bool borrows;
	long long priority;
	long long run_priority;
	long long scroll_priority;
	long long yield_end;
	long long seen_scroller;
	bool failing;
	bool gone;

	char text[TEXT_SIZE + MAX_WIDTH];
	unsigned int dark;
	bool pending;
	bool restart;
	unsigned int steps;
	unsigned int step_ms;
	long long pass_end;
	long long due;
	unsigned int steps_taken;
	size_t pos;
	size_t next_pos;
};

#define for_each_display(display, output) \
	for (typeof(&(output)->displays[0]) display = (output)->displays; \
	     (display) < (output)->displays + (output)->display_count; (display)++)

#endif /* GN16XXCTL_OUTPUT_STATE_H */
