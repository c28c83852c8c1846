// SPDX-License-Identifier: GPL-2.0-only

#include "dimmer.h"
#include "helpers/lock.h"
#include "helpers/sysfs.h"

enum status dimmer_check(const struct playlist *playlist, const struct text_output *output)
{
	char led[PATH_MAX];

	for (unsigned int i = 0; i < output->display_count; i++) {
		const struct linedisp *display = &output->displays[i];
		unsigned int most;

		if (!sysfs_display_led(display->dir, led))
			continue;

		most = sysfs_number(led, "max_brightness");
		if (playlist->dim.brightness > most)
			return fail_at(&playlist->dim_origin, STATUS_USAGE,
				       "the brightness of %s goes from 0 to %u, but dim= asks for %u",
				       display->name, most, playlist->dim.brightness);
	}

	return STATUS_OK;
}

static bool is_in_period(const struct dim_period *period, const struct tm *time)
{
	unsigned int minute = time->tm_hour * 60 + time->tm_min;

	if (period->start <= period->end)
		return minute >= period->start && minute < period->end;

	return minute >= period->start || minute < period->end;
}

static bool dim_display(struct dimmed_display *state, const struct linedisp *display,
			unsigned int brightness)
{
	char led[PATH_MAX];
	unsigned int current;

	if (!sysfs_display_led(display->dir, led))
		return false;

	/* A reload may change the brightness for the night while the display is dimmed. */
	current = sysfs_number(led, "brightness");
	if (!state->dimmed || current != state->brightness)
		state->earlier = current;

	/* A display that has been switched off must not light up for the night. */
	if (state->earlier) {
		if (!sysfs_set_brightness(led, brightness))
			return false;
		priority_hold(display->message, LOCK_DIMMED,
			      state->earlier * DIMMED_FACTOR + brightness);
	}

	state->dimmed = true;
	state->brightness = brightness;

	return true;
}

void dimmer_update(struct dimmer *dimmer, const struct text_output *output,
		   const struct dim_period *period, const struct tm *time)
{
	if (!is_in_period(period, time)) {
		dimmer_restore(dimmer, output);
		return;
	}

	for (unsigned int i = 0; i < output->display_count; i++) {
		struct dimmed_display *state = &dimmer->displays[i];

		if (state->dimmed && state->brightness == period->brightness)
			continue;

		/* udev may not have granted access yet, so the next call tries again. */
		if (!dim_display(state, &output->displays[i], period->brightness) &&
		    !dimmer->failure_reported) {
			notice("cannot dim %s: %m", output->displays[i].name);
			dimmer->failure_reported = true;
		}
	}
}

void dimmer_restore(struct dimmer *dimmer, const struct text_output *output)
{
	for (unsigned int i = 0; i < output->display_count; i++) {
		const struct linedisp *display = &output->displays[i];
		struct dimmed_display *state = &dimmer->displays[i];

		if (!state->dimmed)
			continue;

		if (state->earlier)
			sysfs_undo_dimming(display->dir, state->brightness, state->earlier);
		priority_drop(display->message, LOCK_DIMMED);
		state->dimmed = false;
	}
}
