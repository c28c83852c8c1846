// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "share.h"

#include "helpers/sysfs.h"

bool share_lock(struct text_output *output)
{
	for (unsigned int i = 0; i < output->display_count; i++) {
		if (!lock_acquire(output->by_name[i]->message)) {
			share_unlock(output);
			return false;
		}
	}

	return true;
}

void share_unlock(struct text_output *output)
{
	for_each_display(display, output)
		lock_release(display->message);
}

void share_hold(struct text_output *output, enum lock_purpose purpose, long long priority)
{
	for_each_display(display, output)
		priority_hold(display->message, purpose, priority);
}

void share_drop(struct text_output *output, enum lock_purpose purpose)
{
	for_each_display(display, output)
		priority_drop(display->message, purpose);
}

long long share_highest(struct text_output *output, enum lock_purpose purpose)
{
	long long highest = 0;

	for_each_display(display, output) {
		long long priority = priority_highest(display->message, purpose);

		highest = MAX(highest, priority);
	}

	return highest;
}

/* Whether a borrower, or a newer run than this one, has @display */
static bool is_taken(const struct text_output *output, const struct linedisp *display)
{
	if (priority_highest(display->message, LOCK_BORROW) > output->priority)
		return true;

	return output->run_priority &&
	       priority_highest(display->message, LOCK_RUN) > output->run_priority;
}

/* Two scrolling texts may start alike, so the segments or pixels alone do not tell. */
static bool has_newer_scroller(struct text_output *output)
{
	return output->scroll_priority &&
	       share_highest(output, LOCK_SCROLL) > output->scroll_priority;
}

bool share_is_ours(struct text_output *output)
{
	for_each_display(display, output)
		if (!linedisp_is_ours(display))
			return false;

	return !has_newer_scroller(output);
}

/*
 * A new text on joined displays can leave one of them unchanged, as when 1299 replaces 1234.
 * That display then only seems to show our text, and must be left alone.
 */
bool share_is_overdrawn(struct text_output *output)
{
	struct content now;

	for_each_display(display, output) {
		if (is_taken(output, display) || linedisp_is_ours(display) ||
		    !linedisp_read(display, &now))
			continue;
		if (!content_has_message(&now) || !strcmp(now.message, display->written.message))
			return true;
	}

	return has_newer_scroller(output);
}

static bool is_blank(const struct content *content)
{
	return !content_has_message(content) && !content->raw[strspn(content->raw, "\n .0")];
}

bool share_clear_ours(struct text_output *output)
{
	bool cleared = false;

	if (share_is_overdrawn(output))
		return false;

	for_each_display(display, output) {
		if (is_taken(output, display) || !linedisp_is_ours(display) ||
		    is_blank(&display->written))
			continue;
		linedisp_write_message(display, "");
		cleared = true;
	}

	return cleared;
}

/* The time in which the driver of @display scrolls @message by once, or 0 if it fits */
static long long scroll_time_ms(const struct linedisp *display, char *message)
{
	struct layout *layout = calloc(1, sizeof(*layout));
	long long steps = 0;

	message[strcspn(message, "\n")] = '\0';
	if (layout && !layout_init(layout, display, 1) && !layout_fits(layout, message))
		steps = layout_steps(layout, message);
	free(layout);

	return steps * sysfs_number(display->dir, "scroll_step_ms");
}

/* When the text that another writer has just written will have had its time */
static long long find_yield_end(struct text_output *output)
{
	long long pass_end = share_highest(output, LOCK_PASS_END);
	long long stay_ms = output->yield_ms, end;
	struct content now;

	for_each_display(display, output) {
		if (linedisp_read(display, &now) && content_has_message(&now)) {
			long long scroll_ms = scroll_time_ms(display, now.message);

			stay_ms = MAX(stay_ms, scroll_ms);
		}
	}
	end = now_ms() + stay_ms;

	return MAX(end, pass_end);
}

/* Whether somebody has written since the last update. A step of a scrolling text is no write. */
static bool has_new_text(struct text_output *output)
{
	long long scroller = share_highest(output, LOCK_SCROLL);
	struct content now;

	if (!output->covered || (scroller && scroller != output->seen_scroller))
		return true;

	for_each_display(display, output) {
		linedisp_read(display, &now);
		if (strcmp(now.message, display->seen.message))
			return true;
		if (!scroller && !content_has_message(&now) && strcmp(now.raw, display->seen.raw))
			return true;
	}

	return false;
}

static bool all_are_blank(struct text_output *output)
{
	struct content now;

	for_each_display(display, output)
		if (linedisp_read(display, &now) && !is_blank(&now))
			return false;

	return true;
}

/* Whether a run leaves the displays to the text of another writer for now */
static bool yields(struct text_output *output)
{
	if (!output->run_priority || !output->displays->wrote || share_is_ours(output))
		return false;

	/* A newer run has ended and cleared the displays. That is no text to wait for. */
	if (output->covered && !output->yielding && all_are_blank(output))
		return false;

	if (has_new_text(output))
		output->yield_end = find_yield_end(output);

	return now_ms() < output->yield_end;
}

void share_check(struct text_output *output)
{
	bool taken = false;

	for_each_display(display, output)
		taken |= is_taken(output, display);

	if (taken)
		output->yield_end = 0;
	output->yielding = !taken && yields(output);
	output->covered = taken || output->yielding;
	if (!output->covered)
		return;

	/* The other displays of a joined line would show a part of a text that is out of date. */
	if (output->due != NEVER)
		share_clear_ours(output);
	else if (output->pending || output->run_priority)
		output->pending |= share_clear_ours(output);

	output->seen_scroller = share_highest(output, LOCK_SCROLL);
	for_each_display(display, output)
		linedisp_read(display, &display->seen);
}
