// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/file.h"
#include "helpers/number.h"
#include "requests.h"

#define PREFIX		"gn16xx"
#define BUS_NODE	"display-bus"

struct collector {
	struct requests *requests;
	struct request *open;		/* the one that dtparam lines are for */
};

/* A compiled overlay has the names of its nodes as plain text, the bus's near its start. */
static void read_overlay(struct request *request)
{
	char path[PATH_MAX], blob[4096] = "";
	const char *node;
	ssize_t length;

	snprintf(path, sizeof(path), "%s%s.dtbo", config_overlay_dir(), request->name);
	length = file_read("", path, blob, sizeof(blob) - 1);
	request->installed = length >= 0;
	node = length > 0 ? memmem(blob, length, BUS_NODE, strlen(BUS_NODE)) : NULL;
	snprintf(request->node, sizeof(request->node), "%.*s", CONFIG_COLUMNS - 1,
		 node ?: request->name);
}

static void take_parameters(struct request *request, const char *text)
{
	char copy[CONFIG_COLUMNS], *rest = copy, *value;
	char *address = strchr(request->node, '@');
	unsigned int pin;

	strcpy(copy, text);
	while ((value = strsep(&rest, ","))) {
		const char *name = strsep(&value, "=");

		if (!value)
			continue;

		if (!strcmp(name, "label"))
			strcpy(request->label, value);
		else if ((!strcmp(name, "data_pin") || !strcmp(name, "cs_pin")) && address &&
			 parse_number(value, ~0U, &pin))
			snprintf(request->node, sizeof(request->node), BUS_NODE "@%x", pin);
	}
}

static void note_flaw(struct request *request, const struct config_line *line)
{
	if (line->spaced) {
		snprintf(request->flaw, sizeof(request->flaw),
			 "Line %u of %s has a space beside its '='.", line->number, line->path);
		request->remedy = "The firmware takes it for a part of the name: remove it.";
	} else if (*line->lost) {
		snprintf(request->flaw, sizeof(request->flaw),
			 "Line %u of %s is too long: the firmware does not see '%.60s'.",
			 line->number, line->path, line->lost);
		request->remedy = "Move the last parameters to a dtparam= line below it.";
	}
}

static struct request *add_request(struct requests *requests, const struct config_line *line)
{
	int length = strcspn(line->value, ",:");
	struct request *request;
	const char *dash;

	if (strncmp(line->value, PREFIX, strlen(PREFIX)) || requests->count == MAX_REQUESTS)
		return NULL;

	request = &requests->of[requests->count++];
	*request = (struct request) {
		.commented = line->commented && !line->value[length],
		.match = filters_match(line->filters),
	};
	snprintf(request->place, sizeof(request->place), "%u of %s", line->number, line->path);
	snprintf(request->name, sizeof(request->name), "%.*s", length, line->value);
	strcpy(request->filter, filters_obstacle(line->filters));
	/* Our overlays, and those that map writes, are named after their label. */
	dash = strchr(request->name, '-');
	if (dash)
		memcpy(request->label, dash + 1, strlen(dash));
	read_overlay(request);
	note_flaw(request, line);
	if (line->value[length])
		take_parameters(request, line->value + length + 1);

	return request;
}

static void collect(const struct config_line *line, void *context)
{
	bool counts = filters_match(line->filters) != MATCH_NO;
	struct collector *collector = context;

	if (!strcmp(line->key, "dtoverlay")) {
		struct request *request = add_request(collector->requests, line);

		if (counts)
			collector->open = request;
	} else if (!strcmp(line->key, "dtparam") && counts && collector->open) {
		note_flaw(collector->open, line);
		take_parameters(collector->open, line->value);
	}
}

bool requests_read(struct requests *requests, const char *dir)
{
	struct collector collector = { .requests = requests };

	requests->count = 0;

	return config_read(dir, collect, &collector);
}
