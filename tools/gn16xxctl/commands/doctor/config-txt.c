// SPDX-License-Identifier: GPL-2.0-only
/* Check the dtoverlay lines that the user has put into a Raspberry Pi's config.txt. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "boot/dtoverlay.h"
#include "checks.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "helpers/number.h"
#include "report.h"

#define OLD_BOOT_DIR	"/boot"
#define BUS_NODE	"display-bus"

/* The value of the parameter in @word if its name is @name, or else NULL */
static const char *value_of(const char *word, const char *name)
{
	size_t length = strlen(name);

	return !strncmp(word, name, length) && word[length] == '=' ? word + length + 1 : NULL;
}

/* The shipped overlays, and those that map writes, are named after their default label. */
static const char *label_of(const struct dtoverlay *line)
{
	const char *dash = strchr(line->name, '-');
	const char *label = dash ? dash + 1 : "";

	for (unsigned int i = 0; i < line->parameters.count; i++)
		label = value_of(line->parameters.items[i], "label") ?: label;

	return label;
}

static bool is_about(const struct dtoverlay *line, const char *label)
{
	return dtoverlay_is_display(line) && (!label || !strcmp(label_of(line), label));
}

/* The name of the bus node that the line adds, or else the overlay's name */
static char *node_of(const struct dtoverlay *line, char node[CONFIG_COLUMNS])
{
	char blob[4096] = "";
	ssize_t length = file_read("", line->path, blob, sizeof(blob) - 1);
	const char *found = length > 0 ? memmem(blob, length, BUS_NODE, strlen(BUS_NODE)) : NULL;
	unsigned int pin;

	/* A compiled overlay has the names of its nodes as plain text, the bus's near its start. */
	snprintf(node, CONFIG_COLUMNS, "%.*s", CONFIG_COLUMNS - 1, found ?: line->name);

	/* These two parameters also set the node's unit address. */
	for (unsigned int i = 0; i < line->parameters.count; i++) {
		const char *word = line->parameters.items[i];
		const char *value = value_of(word, "data_pin") ?: value_of(word, "cs_pin");

		if (value && strchr(node, '@') && parse_number(value, ~0U, &pin))
			snprintf(node, CONFIG_COLUMNS, BUS_NODE "@%x", pin);
	}

	return node;
}

/* An overlay lists in __fixups__ the labels that it needs from the board's device tree. */
static bool report_missing_symbol(const struct dtoverlay *line)
{
	const char *symbol, *missing = NULL;
	void *overlay;
	int property;

	if (dtb_load(line->path, &overlay))
		return false;

	fdt_for_each_property_offset(property, overlay, fdt_path_offset(overlay, "/__fixups__"))
		if (!missing && fdt_getprop_by_offset(overlay, property, &symbol, NULL) &&
		    !file_exists(DT_ROOT "/__symbols__", symbol))
			missing = symbol;

	if (missing) {
		report_more("It needs the label '%s', which the device tree lacks.", missing);
		report_more("That overlay is for the device trees of Raspberry Pi OS. Remove the");
		report_more("line, and use 'sudo gn16xxctl enable', which works with any tree.");
	}
	free(overlay);

	return missing;
}

/* A line for another board is no fault, so this only explains why a display is missing. */
static void explain_absence(const struct dtoverlay *line)
{
	report_more("Line %s asks for %s.%s", line->place, line->name,
		    line->match == MATCH_NO ? "" : " Reboot if it is new.");
	if (line->match == MATCH_NO)
		report_more("The firmware skips it, because of [%s]: put [all] above.",
			    line->filter);
	else if (line->match == MATCH_UNKNOWN)
		report_more("It counts only on boards that match [%s]: put [all] above.",
			    line->filter);
	else if (line->commented)
		report_more("The firmware may take the comment for a part of the name: move it.");
	else if (!report_missing_symbol(line))
		report_more("Otherwise, 'sudo vclog --msg' shows why the firmware refused it.");
}

static void check_line(const struct dtoverlay *line, bool loaded)
{
	if (line->match != MATCH_NO && line->remedy) {
		report_problem(STATUS_NO_DISPLAY, "%s", line->flaw);
		report_more("%s", line->remedy);
	} else if (line->match != MATCH_NO && access(line->path, F_OK)) {
		report_problem(STATUS_NO_DISPLAY, "Line %s needs %s, which is missing.",
			       line->place, line->path);
		report_more("Correct the name, or install that overlay; then reboot.");
	} else if (!loaded) {
		explain_absence(line);
	}
}

static void check_pair(const struct dtoverlay *first, const struct dtoverlay *second)
{
	char first_node[CONFIG_COLUMNS], second_node[CONFIG_COLUMNS];

	if (first->match != MATCH_YES || second->match != MATCH_YES ||
	    !dtoverlay_is_display(first) || !dtoverlay_is_display(second) ||
	    strcmp(node_of(first, first_node), node_of(second, second_node)))
		return;

	report_problem(STATUS_BUSY, "Line %s and line %s use the same pins.", first->place,
		       second->place);
	report_more("The firmware merges their displays into one.");
	report_more("Remove one line, or give each display its own pins; then reboot.");
}

static bool asks_for(const struct dtoverlays *lines, const char *label)
{
	for (unsigned int i = 0; i < lines->count; i++)
		if (is_about(&lines->items[i], label))
			return true;

	return false;
}

/* Older guides name /boot/config.txt. Returns how many lines there have no effect. */
static unsigned int check_old_file(const char *dir, const struct dtoverlays *lines,
				   const char *label)
{
	struct dtoverlays old __cleanup(dtoverlays_free) = {};
	unsigned int strays = 0;

	dtoverlays_read(&old, OLD_BOOT_DIR);
	for (unsigned int i = 0; i < old.count; i++) {
		if (!is_about(&old.items[i], label) || asks_for(lines, label_of(&old.items[i])))
			continue;

		report_problem(STATUS_NO_DISPLAY, "The firmware never reads line %s.",
			       old.items[i].place);
		report_more("Move it to %s/config.txt, and reboot.", dir);
		strays++;
	}

	return strays;
}

/* An editor on another system may have saved the file in a form that the firmware misreads. */
static void check_encoding(const char *dir)
{
	char start[1024] = "";
	ssize_t length = file_read(dir, "config.txt", start, sizeof(start) - 1);

	if (length > (ssize_t)strlen(start) || !strncmp(start, "\xef\xbb\xbf", 3) ||
	    (strchr(start, '\r') && !strchr(start, '\n')))
		report_more("Save config.txt as ASCII, with LF line ends and no byte-order mark.");
}

unsigned int check_config_txt(const char *label, bool loaded)
{
	struct dtoverlays lines __cleanup(dtoverlays_free) = {};
	unsigned int found;
	char dir[PATH_MAX];

	dtoverlays_read(&lines, config_dir("", dir));
	found = check_old_file(dir, &lines, label);
	for (unsigned int i = 0; i < lines.count; i++) {
		const struct dtoverlay *line = &lines.items[i];

		if (is_about(line, label)) {
			check_line(line, loaded);
			found++;
		}
		for (unsigned int earlier = 0; earlier < i; earlier++)
			if (is_about(line, label) || is_about(&lines.items[earlier], label))
				check_pair(&lines.items[earlier], line);
	}

	if (!loaded && !found)
		check_encoding(dir);

	return found;
}
