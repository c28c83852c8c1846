/* SPDX-License-Identifier: GPL-2.0-only */
/* extlinux.conf, read as U-Boot's boot/pxe_utils.c reads it */
#ifndef GN16XXCTL_BOOT_EXTLINUX_CONF_H
#define GN16XXCTL_BOOT_EXTLINUX_CONF_H

#include "loader.h"

/* U-Boot makes this much room in the device tree before it applies each overlay. */
#define EXTLINUX_ROOM	8192

enum extlinux_keyword {
	EXTLINUX_NOTHING,	/* an empty line or a comment */
	EXTLINUX_LABEL,

	/* These belong to the entry above them. */
	EXTLINUX_KERNEL,
	EXTLINUX_FDT,
	EXTLINUX_FDTDIR,
	EXTLINUX_FDTOVERLAYS,
	EXTLINUX_MENU,
	EXTLINUX_OTHER,		/* "append", "initrd", and whatever a vendor's U-Boot adds */

	/* These are about the whole file. */
	EXTLINUX_DEFAULT,
	EXTLINUX_INCLUDE,
	EXTLINUX_PROMPT,
	EXTLINUX_TIMEOUT,
};

static inline bool extlinux_belongs_to_entry(enum extlinux_keyword keyword)
{
	return keyword >= EXTLINUX_KERNEL && keyword <= EXTLINUX_OTHER;
}

/* The keyword of a line. *@value is what follows it, up to and with the line end. */
enum extlinux_keyword extlinux_keyword(const char *line, const char **value);

/* An entry runs from its "label" line to the @last line that belongs to it. */
struct extlinux_entry {
	unsigned int first;
	unsigned int last;
};

/* Step to the next entry. Start with @entry->last at UINT_MAX. */
bool extlinux_next_entry(const struct string_list *lines, struct extlinux_entry *entry);

#define for_each_extlinux_entry(entry, lines) \
	for (struct extlinux_entry entry = { .last = UINT_MAX }; \
	     extlinux_next_entry(lines, &(entry));)

/* Find the entry that boots if nobody presses a key. */
bool extlinux_default_entry(const struct string_list *lines, struct extlinux_entry *found);
/* The index of the entry's first line with @keyword, or -1 */
int extlinux_find(const struct string_list *lines, const struct extlinux_entry *entry,
		  enum extlinux_keyword keyword);
/* Copy the value of that line, without its line end. It is empty if there is no such line. */
char *extlinux_value(const struct string_list *lines, const struct extlinux_entry *entry,
		     enum extlinux_keyword keyword, char value[PATH_MAX]);
/* Whether the entry loads a device tree. U-Boot applies overlays only to one that it has loaded. */
bool extlinux_loads_tree(const struct string_list *lines, const struct extlinux_entry *entry);

/* Where Linux has the root of the boot partition, at which the entry's absolute paths start */
char *extlinux_partition(const struct boot *boot, const struct string_list *lines,
			 const struct extlinux_entry *entry, char partition[PATH_MAX]);
/* Add the device trees of @entry to @entries. Unless it is @required, they may be missing. */
enum status extlinux_read_entry(const struct boot *boot, const struct string_list *lines,
				const struct extlinux_entry *entry, bool required,
				struct boot_entries *entries);

#endif /* GN16XXCTL_BOOT_EXTLINUX_CONF_H */
