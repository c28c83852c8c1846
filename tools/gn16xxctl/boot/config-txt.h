/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt, read as its firmware reads it */
#ifndef GN16XXCTL_BOOT_CONFIG_TXT_H
#define GN16XXCTL_BOOT_CONFIG_TXT_H

#include <limits.h>
#include <stdbool.h>

#include "config-filter.h"
#include "list.h"

/* The firmware reads this many characters of a line. */
#define CONFIG_COLUMNS	98

/**
 * struct config_line - a line of the form KEY=VALUE
 * @path: the file that it is in
 * @number: its number in that file, counted from 1
 * @filters: the filters that are in force
 * @key: the key, without spaces around it
 * @value: the value, without spaces around it and without a comment
 * @lost: the text past the last column that the firmware reads, unless that is a comment
 * @spaced: there is a space beside the '=', so the firmware does not understand the line
 * @commented: a comment follows the value
 */
struct config_line {
	const char *path;
	unsigned int number;
	const struct filters *filters;
	const char *key;
	const char *value;
	const char *lost;
	bool spaced;
	bool commented;
};

typedef void config_visitor(const struct config_line *line, void *context);

/* The folder of config.txt. @root is the folder of a staged system, or "" for the running one. */
char *config_dir(const char *root, char dir[PATH_MAX]);
/* Visit the lines of config.txt in @dir, and of what it includes. False if there is none. */
bool config_read(const char *dir, config_visitor *visit, void *context);
/* What this board's firmware puts before an overlay's name, such as "/boot/firmware/overlays/" */
const char *config_overlay_dir(void);
/*
 * List all such prefixes that an overlay must be copied to. This ignores the filters, because the
 * card may start another board or another set of files. The list is empty without a boot folder.
 */
void config_all_overlay_dirs(const char *root, struct string_list *paths);

#endif /* GN16XXCTL_BOOT_CONFIG_TXT_H */
