/* SPDX-License-Identifier: GPL-2.0-only */
/* The dtoverlay lines of config.txt, each with the dtparam lines that follow it */
#ifndef GN16XXCTL_BOOT_DTOVERLAY_H
#define GN16XXCTL_BOOT_DTOVERLAY_H

#include <limits.h>
#include <stdbool.h>

#include "config-txt.h"

/**
 * struct dtoverlay - a dtoverlay line
 * @place: its number and file, such as "3 of /boot/config.txt"
 * @name: the overlay's name
 * @path: the file that the firmware looks for
 * @parameters: each as NAME or NAME=VALUE
 * @commented: a comment follows @name directly
 * @match: whether its filters hold on this board
 * @filter: the filter that decides that, unless they all hold
 * @flaw: what the firmware misreads in the line or its dtparam lines, or empty
 * @remedy: what to do about @flaw
 */
struct dtoverlay {
	char place[3 * CONFIG_COLUMNS];
	char name[CONFIG_COLUMNS];
	char path[PATH_MAX];
	struct string_list parameters;
	bool commented;
	enum match match;
	char filter[CONFIG_COLUMNS];
	char flaw[5 * CONFIG_COLUMNS];
	const char *remedy;
};

struct dtoverlays {
	struct dtoverlay *items;
	unsigned int count;
};

/* Read config.txt in @dir. False if there is none. */
bool dtoverlays_read(struct dtoverlays *lines, const char *dir);
void dtoverlays_free(struct dtoverlays *lines);
/* Whether the line names a shipped overlay, or one that map wrote */
bool dtoverlay_is_display(const struct dtoverlay *line);

#endif /* GN16XXCTL_BOOT_DTOVERLAY_H */
