// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config-filter.h"
#include "helpers/devtree.h"
#include "helpers/file.h"

#define REVISION_NEW_STYLE	BIT(23)
#define REVISION_TYPE(code)	((code) >> 4 & 0xff)

/* The filters that each type of board passes, by the type in its revision code */
static const char * const models[] = {
	[0x00] = "[pi1]",
	[0x01] = "[pi1]",
	[0x02] = "[pi1]",
	[0x03] = "[pi1]",
	[0x04] = "[pi2]",
	[0x06] = "[pi1][cm1]",
	[0x08] = "[pi3]",
	[0x09] = "[pi0]",
	[0x0a] = "[pi3][cm3]",
	[0x0c] = "[pi0][pi0w]",
	[0x0d] = "[pi3][pi3+]",
	[0x0e] = "[pi3][pi3+]",
	[0x10] = "[pi3][pi3+][cm3+]",
	[0x11] = "[pi4]",
	[0x12] = "[pi0][pi0w][pi02]",
	[0x13] = "[pi4][pi400]",
	[0x14] = "[pi4][cm4]",
	[0x15] = "[pi4][cm4s]",
	[0x17] = "[pi5]",
	[0x18] = "[pi5][cm5]",
	[0x19] = "[pi5][pi500]",
	[0x1a] = "[pi5][cm5]",
};

static enum match match_if(bool holds)
{
	return holds ? MATCH_YES : MATCH_NO;
}

static enum match match_model(const char *name)
{
	__u32 revision = dt_number(DT_ROOT "/system", "linux,revision", 0);
	unsigned int type = REVISION_TYPE(revision);
	char wanted[80];
	int number;

	if (!(revision & REVISION_NEW_STYLE))
		return MATCH_UNKNOWN;
	if (sscanf(name, "board-type=%i", &number) == 1)
		return match_if(number == (int)type);
	if (type >= ARRAY_SIZE(models) || !models[type])
		return MATCH_UNKNOWN;

	snprintf(wanted, sizeof(wanted), "[%s]", name);

	return match_if(strcasestr(models[type], wanted));
}

/* The filter has the last eight of the sixteen digits of the serial number. */
static enum match match_serial(const char *name)
{
	char serial[32];

	if (!file_read_text(DT_ROOT, "serial-number", serial, sizeof(serial)))
		return MATCH_UNKNOWN;

	return match_if((__u32)strtoull(serial, NULL, 16) == strtoull(name, NULL, 16));
}

/* [none] never holds. [tryboot] holds for one boot only, and we care about ordinary boots. */
static enum match match_never(const char *name)
{
	return MATCH_NO;
}

/* For a filter without a match function, only the firmware can tell whether it holds. */
static const struct {
	const char *pattern;
	enum filter_kind kind;
	enum match (*match)(const char *name);
} kinds[] = {
	{ "none", FILTER_NONE, match_never },
	{ "pi[0-9]*", FILTER_MODEL, match_model },
	{ "cm[0-9]*", FILTER_MODEL, match_model },
	{ "board-type=*", FILTER_MODEL, match_model },
	{ "0x*", FILTER_SERIAL, match_serial },
	{ "EDID=*", FILTER_EDID },
	{ "gpio*", FILTER_GPIO },
	{ "tryboot", FILTER_TRYBOOT, match_never },
	{ "*", FILTER_OTHER },
};

void filters_add(struct filters *filters, const char *name)
{
	enum filter_kind kind;
	unsigned int i = 0;

	if (!strcasecmp(name, "all")) {
		*filters = (struct filters) {};
		return;
	}
	/* This filter only selects the port that the HDMI settings apply to. */
	if (!fnmatch("HDMI:*", name, FNM_CASEFOLD))
		return;

	while (i + 1 < ARRAY_SIZE(kinds) && fnmatch(kinds[i].pattern, name, FNM_CASEFOLD))
		i++;
	kind = kinds[i].kind;
	snprintf(filters->of[kind].name, sizeof(filters->of[kind].name), "%s", name);
	filters->of[kind].match = kinds[i].match ? kinds[i].match(name) : MATCH_UNKNOWN;
}

static enum filter_kind worst(const struct filters *filters)
{
	enum filter_kind found = 0;

	for (enum filter_kind kind = 0; kind < FILTER_KINDS; kind++)
		if (filters->of[kind].match > filters->of[found].match)
			found = kind;

	return found;
}

enum match filters_match(const struct filters *filters)
{
	return filters->of[worst(filters)].match;
}

const char *filters_obstacle(const struct filters *filters)
{
	return filters->of[worst(filters)].name;
}
