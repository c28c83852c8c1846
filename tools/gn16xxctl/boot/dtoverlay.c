// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtoverlay.h"
#include "helpers/alloc.h"

#define DISPLAY_PREFIX	"gn16xx"

/* @current is the index of the line that dtparam lines belong to, or -1. */
struct collector {
	struct dtoverlays *lines;
	const char *overlay_dir;
	int current;
};

static void add_parameters(struct dtoverlay *overlay, const char *text)
{
	while (*text) {
		int length = strcspn(text, ",");

		if (length)
			list_add(&overlay->parameters, "%.*s", length, text);
		text += length ?: 1;
	}
}

static void note_flaw(struct dtoverlay *overlay, const struct config_line *line)
{
	if (line->spaced) {
		snprintf(overlay->flaw, sizeof(overlay->flaw),
			 "Line %u of %s has a space beside its '='.", line->number, line->path);
		overlay->remedy = "The firmware takes it for a part of the name: remove it.";
	} else if (*line->lost) {
		snprintf(overlay->flaw, sizeof(overlay->flaw),
			 "Line %u of %s is too long: the firmware does not see '%.60s'.",
			 line->number, line->path, line->lost);
		overlay->remedy = "Move the last parameters to a dtparam= line below it.";
	}
}

static void add_overlay(struct collector *collector, const struct config_line *line)
{
	struct dtoverlays *lines = collector->lines;
	int length = strcspn(line->value, ",:");
	struct dtoverlay *overlay;

	lines->items = allocated(realloc(lines->items, (lines->count + 1) * sizeof(*overlay)));
	overlay = &lines->items[lines->count++];
	*overlay = (struct dtoverlay) {
		.commented = line->commented && !line->value[length],
		.match = filters_match(line->filters),
	};
	snprintf(overlay->place, sizeof(overlay->place), "%u of %s", line->number, line->path);
	snprintf(overlay->name, sizeof(overlay->name), "%.*s", length, line->value);
	snprintf(overlay->path, sizeof(overlay->path), "%s%.*s.dtbo", collector->overlay_dir,
		 length, line->value);
	strcpy(overlay->filter, filters_obstacle(line->filters));
	note_flaw(overlay, line);
	if (line->value[length])
		add_parameters(overlay, line->value + length + 1);
}

static void collect(const struct config_line *line, void *context)
{
	bool counts = filters_match(line->filters) != MATCH_NO;
	struct collector *collector = context;

	if (!strcmp(line->key, "dtoverlay")) {
		add_overlay(collector, line);
		if (counts)
			collector->current = collector->lines->count - 1;
	} else if (!strcmp(line->key, "dtparam") && counts && collector->current >= 0) {
		note_flaw(&collector->lines->items[collector->current], line);
		add_parameters(&collector->lines->items[collector->current], line->value);
	}
}

bool dtoverlays_read(struct dtoverlays *lines, const char *dir)
{
	struct collector collector = {
		.lines = lines,
		.overlay_dir = config_overlay_dir(),
		.current = -1,
	};

	return config_read(dir, collect, &collector);
}

void dtoverlays_free(struct dtoverlays *lines)
{
	for (unsigned int i = 0; i < lines->count; i++)
		list_free(&lines->items[i].parameters);
	free(lines->items);
}

bool dtoverlay_is_display(const struct dtoverlay *line)
{
	return !strncmp(line->name, DISPLAY_PREFIX, strlen(DISPLAY_PREFIX));
}
