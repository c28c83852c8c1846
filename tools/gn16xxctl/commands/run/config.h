/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the playlist from the command line, or from a file such as /etc/gn16xx.conf */
#ifndef GN16XXCTL_RUN_CONFIG_H
#define GN16XXCTL_RUN_CONFIG_H

#include "output/output.h"
#include "playlist.h"

/**
 * struct config - where the playlist comes from
 * @path: the configuration file, or NULL
 * @words: the words of the command line, up to a NULL
 * @label: the display's name as the user wrote it
 * @seconds: the option --for, which overrides for=; 0 if it was not given
 */
struct config {
	const char *path;
	char *const *words;
	const char *label;
	unsigned int seconds;
};

/* Read the playlist and check it against the display. Free it with playlist_free() in any case. */
enum status config_load(const struct config *config, const struct text_output *output,
			struct playlist **playlist);

#endif /* GN16XXCTL_RUN_CONFIG_H */
