// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "output.h"

#include "handover.h"
#include "helpers/stop.h"
#include "helpers/sysfs.h"
#include "panel/chip.h"
#include "share.h"

/* The spaces between the end of a scrolling text and its start */
#define GAP		3
/* How often output_restore() asks whether a later borrower has ended */
#define RESTORE_POLL_MS	20

static enum status add_display(struct text_output *output, const char *name)
{
	struct linedisp *display = &output->displays[output->display_count];
	unsigned int place = output->display_count;
	enum status status;

	if (name && !*name)
		return fail(STATUS_USAGE, "a label is empty; displays are joined as LEFT:RIGHT");
	if (place == MAX_JOINED)
		return fail(STATUS_USAGE, "at most %d displays can be joined", MAX_JOINED);

	status = linedisp_find(display, name);
	if (status)
		return status;
	output->display_count++;

	/* All processes lock the displays in the order of their names, to avoid a deadlock. */
	for (; place && strcmp(output->by_name[place - 1]->name, display->name) > 0; place--)
		output->by_name[place] = output->by_name[place - 1];
	output->by_name[place] = display;
	if (place && !strcmp(output->by_name[place - 1]->name, display->name))
		return fail(STATUS_USAGE, "cannot join %s to itself", display->name);

	return STATUS_OK;
}

static void read_settings(struct text_output *output)
{
	output->step_ms = sysfs_number(output->displays->dir, "scroll_step_ms");
	layout_read_align(&output->layout, output->displays->dir);
}

enum status output_find(struct text_output *output, const char *label)
{
	char *names = label ? strdupa(label) : NULL;
	enum status status;

	do {
		status = add_display(output, strsep(&names, ":"));
		if (status)
			return status;
	} while (names);

	output->due = NEVER;
	read_settings(output);

	return layout_init(&output->layout, output->displays, output->display_count);
}

static void check_brightness(const struct linedisp *display)
{
	char led[PATH_MAX], trigger[NAME_MAX];

	/* A display that a trigger blinks reads 0 for a part of the time. */
	if (!sysfs_display_led(display->dir, led) || sysfs_number(led, "brightness") ||
	    sysfs_led_trigger(led, trigger))
		return;

	notice("%s is dark because its brightness is 0; try: echo %u > %s%s/brightness",
	       display->name, sysfs_number(led, "max_brightness"), LEDS_DIR, strrchr(led, '/'));
}

enum status output_open(struct text_output *output)
{
	for_each_display(display, output) {
		enum status status = linedisp_open(display);

		if (status)
			return status;
		check_brightness(display);
	}

	return STATUS_OK;
}

void output_close(struct text_output *output)
{
	for_each_display(display, output)
		linedisp_close(display);
}

/* Copy @text to @output->text, with a gap if it has to scroll. Returns the number of steps. */
static unsigned int prepare_text(struct text_output *output, const char *text)
{
	size_t length = whole_characters(text, GN16XX_TEXT_MAX - GAP);
	const struct layout *layout = &output->layout;
	char *own = output->text;
	unsigned int steps;

	sprintf(own, "%.*s", (int)length, text);
	if (layout_fits(layout, own))
		return 0;

	/* Do not scroll a text that is too long only because of its padding. */
	text = strip_blanks(own);
	memmove(own, text, strlen(text) + 1);
	if (layout_fits(layout, own))
		return 0;

	steps = layout_steps(layout, own);
	sprintf(own + strlen(own), "%*s", output->once ? layout->width : GAP, "");

	return output->step_ms ? steps : 0;
}

void output_set(struct text_output *output, const char *text, unsigned int dark)
{
	char old[sizeof(output->text)];

	strcpy(old, output->text);
	read_settings(output);
	output->steps = prepare_text(output, text);
	output->dark = dark;
	output->pending = true;
	output->pass_end = 0;

	/* As in the driver, a counter would never show its last numerals if it always restarted. */
	if (!output->steps || !layout_continues(old, output->text))
		output->due = NEVER;
}

void output_restart(struct text_output *output)
{
	output->restart = true;
}

static void write_words(struct text_output *output, const u32 *words)
{
	for_each_display(display, output) {
		linedisp_write_raw(display, words);
		words += display->width;
	}
}

static void draw_position(struct text_output *output, size_t pos)
{
	u32 words[MAX_WIDTH];

	output->pos = pos;
	output->next_pos = layout_scroll(&output->layout, output->text, pos, words);
	write_words(output, words);
	if (output->scroll_priority)
		handover_offer(output);
}

static void take_step(struct text_output *output)
{
	long long now = now_ms();

	/* Time the next step from when this one was due, but do not catch up after a pause. */
	output->due += output->step_ms;
	if (output->due <= now)
		output->due = now + output->step_ms;
	if (!output->steps || (output->once && output->steps_taken == output->steps))
		output->due = NEVER;

	output->steps_taken++;
	draw_position(output, output->next_pos);
}

static void stop_scrolling(struct text_output *output)
{
	output->due = NEVER;
	if (!output->scroll_priority)
		return;

	output->scroll_priority = 0;
	share_drop(output, LOCK_SCROLL);
	share_drop(output, LOCK_PASS_END);
	share_drop(output, LOCK_POSITION);
}

static void draw_scrolling(struct text_output *output)
{
	bool continues = !output->restart && output->due != NEVER && share_is_ours(output);

	/* A borrower and a run hold priorities of their own. */
	if (output->steps && !output->borrows && !output->run_priority) {
		continues = continues || handover_take(output);
		output->scroll_priority = priority_next();
		share_hold(output, LOCK_SCROLL, output->scroll_priority);
		share_hold(output, LOCK_PASS_END, output->pass_end);
	}

	if (continues) {
		draw_position(output, output->pos);
		return;
	}

	output->next_pos = 0;
	output->steps_taken = 0;
	output->due = now_ms();
	take_step(output);
}

static void draw_fitting(struct text_output *output)
{
	u32 words[MAX_WIDTH];

	stop_scrolling(output);
	if (output->display_count == 1 && !output->dark) {
		linedisp_write_message(output->displays, output->text);
		return;
	}

	layout_draw(&output->layout, output->text, output->dark, words);
	write_words(output, words);
}

static void let_driver_scroll(struct text_output *output)
{
	/* Writing the first step ends the driver's scrolling, so it cannot keep its position. */
	if (output->restart)
		draw_position(output, 0);
	linedisp_write_message(output->displays, output->text);
}

static void draw(struct text_output *output)
{
	for_each_display(display, output)
		if (output->borrows && !linedisp_is_ours(display))
			linedisp_save(display);

	if (output->steps)
		output->pass_end = now_ms() + (long long)output->steps * output->step_ms;

	/* A driver does not say when its text has gone by, so it cannot scroll one just once. */
	if (layout_fits(&output->layout, output->text))
		draw_fitting(output);
	else if (output->display_count == 1 && !output->once)
		let_driver_scroll(output);
	else
		draw_scrolling(output);

	output->pending = false;
	output->restart = false;
}

static void write_what_is_due(struct text_output *output)
{
	if (output->pending) {
		draw(output);
	} else if (share_is_ours(output)) {
		if (now_ms() >= output->due)
			take_step(output);
	} else if (output->run_priority && output->displays->wrote) {
		draw(output);
	} else if (output->due != NEVER) {
		/* Another writer has taken one display. Leave no half of a number on the others. */
		share_clear_ours(output);
		stop_scrolling(output);
	}
}

static void report_failure(const struct linedisp *display)
{
	if (display->error == -GN16XX_NO_ANSWER)
		fail(STATUS_FAILED, "%s does not answer: check its wires", display->name);
	else
		fail(STATUS_FAILED, "cannot write to the display: %s", strerror(display->error));
}

/* Check that all displays are still there, and that the last write to each reached its chip. */
static enum status check_displays(struct text_output *output)
{
	const struct linedisp *failed = NULL;
	struct content content;

	for_each_display(display, output) {
		if (!output->gone && !linedisp_read(display, &content)) {
			fail(STATUS_NO_DISPLAY, "%s has gone", display->name);
			output->gone = true;
		}
		if (display->error)
			failed = display;
	}
	if (output->gone)
		return STATUS_NO_DISPLAY;

	if (failed && !output->failing)
		report_failure(failed);
	output->failing = failed;

	return failed ? STATUS_FAILED : STATUS_OK;
}

enum status output_update(struct text_output *output)
{
	if (!share_lock(output))
		return STATUS_OK;

	share_check(output);
	if (!output->covered)
		write_what_is_due(output);
	share_unlock(output);

	return check_displays(output);
}

enum status output_clear(struct text_output *output)
{
	/* If the mutexes cannot be had, writing without them is better than a stale text. */
	share_lock(output);
	share_clear_ours(output);
	stop_scrolling(output);

	/* A borrower that covers our text sees from this that it must not restore it. */
	share_drop(output, LOCK_RUN);
	output->run_priority = 0;
	output->pending = false;
	share_unlock(output);

	return check_displays(output);
}

const struct linedisp *output_find_run(struct text_output *output)
{
	for_each_display(display, output)
		if (priority_highest(display->message, LOCK_RUN))
			return display;

	return NULL;
}

void output_start_pages(struct text_output *output)
{
	const struct linedisp *shared = output_find_run(output);

	if (shared)
		notice("another 'gn16xxctl run' is using %s; it pauses until this one ends",
		       shared->name);

	output->run_priority = priority_next();
	share_hold(output, LOCK_RUN, output->run_priority);
}

void output_take_back(struct text_output *output)
{
	if (!output->yielding)
		return;

	/* Start afresh: the first text of a run is drawn whatever the displays show. */
	for_each_display(display, output)
		display->wrote = WROTE_NOTHING;
	output->pending = true;
}

void output_take_priority(struct text_output *output)
{
	output->priority = priority_next();
}

void output_borrow(struct text_output *output)
{
	if (output->borrows || !share_lock(output))
		return;

	output_take_priority(output);
	share_hold(output, LOCK_BORROW, output->priority);
	output->borrows = true;
	share_unlock(output);
}

enum status output_restore(struct text_output *output)
{
	bool overdrawn;

	if (!output->borrows)
		return STATUS_OK;

	for (;;) {
		share_lock(output);
		if (share_highest(output, LOCK_BORROW) <= output->priority)
			break;
		share_unlock(output);
		if (!pause_ms(RESTORE_POLL_MS))
			return STATUS_OK;
	}

	/* What another writer has written meanwhile is newer than what we saved. */
	overdrawn = share_is_overdrawn(output);
	for_each_display(display, output)
		if (!overdrawn && linedisp_is_ours(display))
			linedisp_restore(display);
	share_drop(output, LOCK_BORROW);
	share_unlock(output);

	output->borrows = false;
	output->covered = false;
	output->pending = false;
	output->due = NEVER;

	return check_displays(output);
}
