/* SPDX-License-Identifier: GPL-2.0-only */
/* The setting dim=: a lower brightness between two times of day */
#ifndef GN16XXCTL_RUN_DIMMER_H
#define GN16XXCTL_RUN_DIMMER_H

#include "output/output.h"
#include "playlist.h"

/**
 * struct dimmer - starts out zeroed
 * @displays: the state of each of the joined displays
 * @displays.dimmed: its brightness has been set for the night
 * @displays.brightness: the brightness that was set
 * @displays.earlier: the brightness before that
 * @failure_reported: the user has been told that the brightness cannot be set
 */
struct dimmer {
	struct dimmed_display {
		bool dimmed;
		unsigned int brightness;
		unsigned int earlier;
	} displays[MAX_JOINED];
	bool failure_reported;
};

/* Check that the displays have the brightness that dim= asks for. */
enum status dimmer_check(const struct playlist *playlist, const struct text_output *output);
/* Dim or restore the displays, depending on whether the local @time is in @period. */
void dimmer_update(struct dimmer *dimmer, const struct text_output *output,
		   const struct dim_period *period, const struct tm *time);
/* Bring back the earlier brightness, unless someone else has set another meanwhile. */
void dimmer_restore(struct dimmer *dimmer, const struct text_output *output);

#endif /* GN16XXCTL_RUN_DIMMER_H */
