/* SPDX-License-Identifier: GPL-2.0-only */
/* The main loop of run */
#ifndef GN16XXCTL_RUN_PLAYER_H
#define GN16XXCTL_RUN_PLAYER_H

#include "config.h"

/*
 * Show the pages until a stop is requested or a display is gone, and then clear the displays.
 * SIGUSR1 loads @config again, and replaces *@playlist if that succeeds.
 */
enum status play(struct playlist **playlist, const struct config *config,
		 struct text_output *output);

#endif /* GN16XXCTL_RUN_PLAYER_H */
