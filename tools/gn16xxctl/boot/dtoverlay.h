/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of config.txt that ask for an overlay of ours, each with its dtparam lines */
#ifndef GN16XXCTL_DOCTOR_REQUESTS_H
#define GN16XXCTL_DOCTOR_REQUESTS_H

#include <limits.h>
#include <stdbool.h>

#include "config.h"

/* More than a header has pins for */
#define MAX_REQUESTS	64

/**
 * struct request - a dtoverlay line
 * @place: its number and file, such as "3 of /boot/config.txt"
 * @name: of the overlay
 * @label: the display's
 * @node: the name of the bus that it adds, or else @name: those that share it are merged
 * @installed: the firmware can find it
 * @commented: a comment follows @name directly
 * @match: whether its filters hold
 * @filter: the one that decides that, unless they do
 * @flaw: what the firmware misreads in the line or its dtparam lines, or empty
 * @remedy: for @flaw
 */
struct request {
	char place[3 * CONFIG_COLUMNS];
	char name[CONFIG_COLUMNS];
	char label[CONFIG_COLUMNS];
	char node[CONFIG_COLUMNS];
	bool installed;
	bool commented;
	enum match match;
	char filter[CONFIG_COLUMNS];
	char flaw[5 * CONFIG_COLUMNS];
	const char *remedy;
};

struct requests {
	struct request of[MAX_REQUESTS];
	unsigned int count;
};

/* Read config.txt in @dir. False if there is none. */
bool requests_read(struct requests *requests, const char *dir);

#endif /* GN16XXCTL_DOCTOR_REQUESTS_H */
