/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The filters of config.txt, such as [pi4]. A line counts if all filters above it hold, except
 * that a filter replaces an earlier one of the same kind.
 */
#ifndef GN16XXCTL_BOOT_CONFIG_FILTER_H
#define GN16XXCTL_BOOT_CONFIG_FILTER_H

enum filter_kind {
	FILTER_NONE,
	FILTER_MODEL,
	FILTER_SERIAL,
	FILTER_EDID,
	FILTER_GPIO,
	FILTER_TRYBOOT,
	FILTER_OTHER,
	FILTER_KINDS
};

enum match {
	MATCH_YES,
	MATCH_UNKNOWN,
	MATCH_NO,
};

/* A zeroed struct stands for [all]. */
struct filters {
	struct {
		char name[64];
		enum match match;
	} of[FILTER_KINDS];
};

/* @name is what stands between the brackets. */
void filters_add(struct filters *filters, const char *name);
/* Whether they all hold on this board. */
enum match filters_match(const struct filters *filters);
/* The name of the filter that does not hold, or may not hold */
const char *filters_obstacle(const struct filters *filters);

#endif /* GN16XXCTL_BOOT_CONFIG_FILTER_H */
