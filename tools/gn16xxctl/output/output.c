// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "marquee.h"

#include "helpers/file.h"
#include "helpers/turn.h"

#define GAP	3

#define for_each_part(part, marquee) \
	for (typeof(&(marquee)->parts[0]) part = (marquee)->parts; \
	     (part) < (marquee)->parts + (marquee)->part_count; (part)++)

static enum status add_part(struct marquee *marquee, const char *name)
{
	struct part *part = &marquee->parts[marquee->part_count];
	unsigned int place = marquee->part_count;
	enum status status;

	if (name && !*name)
		return fail(STATUS_USAGE, "a label is empty; displays are joined as LEFT:RIGHT");
	if (place == MAX_PARTS)
		return fail(STATUS_USAGE, "at most %d displays can be joined", MAX_PARTS);

	status = part_find(part, name);
	if (status)
		return status;
	marquee->part_count++;

	for (; place && strcmp(marquee->by_name[place - 1]->name, part->name) > 0; place--)
		marquee->by_name[place] = marquee->by_name[place - 1];
	marquee->by_name[place] = part;
	if (place && !strcmp(marquee->by_name[place - 1]->name, part->name))
		return fail(STATUS_USAGE, "cannot join %s to itself", part->name);

	return STATUS_OK;
}

static void read_settings(struct marquee *marquee)
{
	char text[16];

	file_read_text(marquee->parts->dir, "scroll_step_ms", text, sizeof(text));
	marquee->step_ms = strtoul(text, NULL, 10);
	file_read_text(marquee->parts->dir, "align", text, sizeof(text));
	marquee->layout.right = !strcmp(text, "right");
}

enum status marquee_find(struct marquee *marquee, const char *label)
{
	char *names = label ? strdupa(label) : NULL;
	enum status status;

	do {
		status = add_part(marquee, strsep(&names, ":"));
		if (status)
			return status;
	} while (names);

	marquee->due = NEVER;
	read_settings(marquee);

	return layout_init(&marquee->layout, marquee->parts, marquee->part_count);
}

enum status marquee_open(struct marquee *marquee)
{
	enum status status = STATUS_OK;

	for_each_part(part, marquee)
		status = status ?: part_open(part);

	return status;
}

void marquee_close(struct marquee *marquee)
{
	for_each_part(part, marquee)
		part_close(part);
}

void marquee_set(struct marquee *marquee, const char *text, unsigned int dark)
{
	size_t length = whole_characters(text, GN16XX_TEXT_MAX - GAP);
	const struct layout *layout = &marquee->layout;
	char *own = marquee->text;

	read_settings(marquee);
	sprintf(own, "%.*s", (int)length, text);
	marquee->dark = dark;
	marquee->pending = true;
	marquee->steps = 0;
	marquee->pass_end = 0;
	marquee->due = NEVER;
	if (layout_fits(layout, own))
		return;

	/* Padding is no reason to scroll. */
	text = strip_blanks(own);
	memmove(own, text, strlen(text) + 1);
	if (layout_fits(layout, own))
		return;

	marquee->steps = layout_steps(layout, own);
	sprintf(own + strlen(own), "%*s", marquee->once ? layout->width : GAP, "");
	if (!marquee->step_ms)
		marquee->steps = 0;
}

static void begin_turn(struct marquee *marquee)
{
	for (unsigned int i = 0; i < marquee->part_count; i++)
		turn_begin(marquee->by_name[i]->message);
}

static void end_turn(struct marquee *marquee)
{
	for_each_part(part, marquee)
		turn_end(part->message);
}

static bool outranked(struct marquee *marquee, enum claim claim, long long rank)
{
	for_each_part(part, marquee)
		if (turn_outranked(part->message, claim, rank))
			return true;

	return false;
}

static long long make_claim(struct marquee *marquee, enum claim claim)
{
	long long rank = turn_rank();

	for_each_part(part, marquee)
		turn_claim(part->message, claim, rank);

	return rank;
}

static bool is_ours(struct marquee *marquee)
{
	for_each_part(part, marquee)
		if (!part_is_ours(part))
			return false;

	/* Two texts may start alike, so the picture alone does not tell. */
	return !marquee->scroll_rank || !outranked(marquee, CLAIM_SCROLL, marquee->scroll_rank);
}

/* These return 0 or an error number. */
static int write_picture(struct marquee *marquee, const u32 *words)
{
	int error = 0;

	for_each_part(part, marquee) {
		if (!part_write_picture(part, words))
			error = errno;
		words += part->width;
	}

	return error;
}

static int take_step(struct marquee *marquee)
{
	long long now = now_ms();
	u32 words[MAX_WIDTH];

	/* Late steps do not add up, and after a pause there is no rush to catch up. */
	marquee->due = (marquee->due + marquee->step_ms > now ? marquee->due : now) +
		       marquee->step_ms;
	if (!marquee->steps || (marquee->once && marquee->steps_taken == marquee->steps))
		marquee->due = NEVER;

	marquee->steps_taken++;
	marquee->pos = layout_scroll(&marquee->layout, marquee->text, marquee->pos, words);

	return write_picture(marquee, words);
}

static int draw(struct marquee *marquee)
{
	bool fits = layout_fits(&marquee->layout, marquee->text);
	u32 words[MAX_WIDTH];

	for_each_part(part, marquee)
		if (marquee->borrows && !part_is_ours(part))
			part_read(part, &part->before);

	marquee->pending = false;
	if (marquee->steps)
		marquee->pass_end = now_ms() + (long long)marquee->steps * marquee->step_ms;

	/* A driver would not say when its text has gone by. */
	if (marquee->part_count == 1 && (fits ? !marquee->dark : !marquee->once))
		return part_write_message(marquee->parts, marquee->text) ? 0 : errno;

	if (fits) {
		layout_draw(&marquee->layout, marquee->text, marquee->dark, words);
		return write_picture(marquee, words);
	}

	if (!marquee->borrows)
		marquee->scroll_rank = make_claim(marquee, CLAIM_SCROLL);
	marquee->pos = 0;
	marquee->steps_taken = 0;
	marquee->due = now_ms();

	return take_step(marquee);
}

static int write_what_is_due(struct marquee *marquee)
{
	if (marquee->pending)
		return draw(marquee);

	if (is_ours(marquee))
		return now_ms() >= marquee->due ? take_step(marquee) : 0;

	marquee->due = NEVER;

	return marquee->insists && marquee->parts->wrote ? draw(marquee) : 0;
}

static enum status judge(struct marquee *marquee, int error)
{
	bool told = marquee->failing;
	struct content content;

	for_each_part(part, marquee)
		if (!part_read(part, &content))
			return fail(STATUS_NO_DISPLAY, "%s has gone", part->name);

	marquee->failing = error;
	if (error && !told)
		fail(STATUS_FAILED, "cannot write to the display: %s", strerror(error));

	return error ? STATUS_FAILED : STATUS_OK;
}

enum status marquee_update(struct marquee *marquee)
{
	int error = 0;

	begin_turn(marquee);
	marquee->covered = outranked(marquee, CLAIM_BORROW, marquee->rank);
	if (!marquee->covered)
		error = write_what_is_due(marquee);
	end_turn(marquee);

	return judge(marquee, error);
}

void marquee_go_first(struct marquee *marquee)
{
	marquee->rank = turn_rank();
}

void marquee_borrow(struct marquee *marquee)
{
	if (marquee->borrows)
		return;

	begin_turn(marquee);
	marquee->rank = make_claim(marquee, CLAIM_BORROW);
	marquee->borrows = true;
	end_turn(marquee);
}

enum status marquee_give_back(struct marquee *marquee)
{
	int error = 0;

	if (!marquee->borrows)
		return STATUS_OK;

	begin_turn(marquee);
	while (outranked(marquee, CLAIM_BORROW, marquee->rank)) {
		end_turn(marquee);
		for_each_part(part, marquee)
			turn_await(part->message, CLAIM_BORROW, marquee->rank);
		begin_turn(marquee);
	}

	/* What somebody has written meanwhile is newer than what we would put back. */
	for_each_part(part, marquee) {
		if (part_is_ours(part) && !part_restore(part))
			error = errno;
		turn_release(part->message, CLAIM_BORROW);
	}
	end_turn(marquee);

	marquee->borrows = false;
	marquee->covered = false;
	marquee->pending = false;
	marquee->due = NEVER;

	return judge(marquee, error);
}
