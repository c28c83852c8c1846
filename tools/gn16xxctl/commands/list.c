// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include <linux/input-event-codes.h>

#include "commands.h"
#include "helpers/sysfs.h"
#include "helpers/utf8.h"
#include "panel/panel.h"
#include "panel/render.h"

static bool json;

static const struct option_spec list_options[] = {
	{ "json", NULL, "as JSON", .on = &json },
	{ }
};

static const struct {
	const char *name;
	unsigned int type;
} inputs[] = {
	{ "keys", EV_KEY },
	{ "beeper", EV_SND },
};

static unsigned int rows_of(const struct panel *panel)
{
	return panel->chip.rows - panel->chip.first_row;
}

static void list_text(const char *dir, const char *label, const struct panel *panel)
{
	const struct line *end = panel->lines + panel->line_count;
	char path[PATH_MAX];

	printf("%s: %s, %u rows of %u bits", label, panel->chip.name, rows_of(panel),
	       panel->chip.bits);
	if (panel->rotation)
		printf(", turned by %u degrees", panel->rotation);
	putchar('\n');

	for (const struct line *line = panel->lines; line < end; line++)
		printf("  line       %s: %u digits of %u segments\n",
		       sysfs_line_dir(path, dir, line->node), line->count, line->segments);
	for (unsigned int i = 0; i < panel->matrix_count; i++) {
		const struct matrix *matrix = &panel->matrices[i];

		printf("  matrix     %s: %u x %u pixels\n", sysfs_line_dir(path, dir, matrix->node),
		       matrix->width, matrix->height);
	}

	for_each_entry(led, path_join(path, dir, "device/leds")) {
		unsigned int bars = sysfs_number(led.path, "max_brightness");

		if (!strcmp(led.name, label))
			continue;

		printf("  %-10s " LEDS_DIR "/", bars > 1 ? "gauge" : "indicator");
		render_name(stdout, led.name);
		if (bars > 1)
			printf(": %u bars", bars);
		putchar('\n');
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(inputs); i++)
		if (sysfs_event_device(dir, inputs[i].type, path))
			printf("  %-10s %s\n", inputs[i].name, path);
}

/* JSON must be UTF-8, and a device tree may hold any bytes. Other bytes are taken as Latin-1. */
static void put_json_string(const char *before, const char *text)
{
	const char *end = text + strlen(text);

	printf("%s\"", before);
	while (text < end) {
		const char *start = text;
		unsigned int code = utf8_next(&text, end);

		if (code == UTF8_INVALID || code < ' ' || code == '"' || code == '\\')
			printf("\\u%04x", (unsigned char)*start);
		else
			fwrite(start, 1, text - start, stdout);
	}
	putchar('"');
}

/* Return the matrix whose files are in the display's own directory, or NULL. */
static const struct matrix *main_matrix(const struct panel *panel)
{
	for (unsigned int i = 0; i < panel->matrix_count; i++)
		if (!strcmp(panel->matrices[i].node, "matrix"))
			return &panel->matrices[i];

	return NULL;
}

static void put_json_matrices(const char *label, const struct panel *panel)
{
	const struct matrix *own = main_matrix(panel);
	char path[PATH_MAX];

	fputs(", \"matrix\": ", stdout);
	if (own)
		printf("{\"width\": %u, \"height\": %u}", own->width, own->height);
	else
		fputs("null", stdout);

	fputs(", \"matrices\": [", stdout);
	for (unsigned int i = 0; i < panel->matrix_count; i++) {
		const struct matrix *matrix = &panel->matrices[i];

		put_json_string(i ? ", {\"name\": " : "{\"name\": ",
				sysfs_line_dir(path, label, matrix->node));
		printf(", \"width\": %u, \"height\": %u}", matrix->width, matrix->height);
	}
	putchar(']');
}

static void put_json_leds(const char *dir, const char *label)
{
	unsigned int count = 0;
	char path[PATH_MAX];

	fputs(", \"indicators\": [", stdout);
	for_each_entry(led, path_join(path, dir, "device/leds"))
		if (strcmp(led.name, label))
			put_json_string(count++ ? ", " : "", led.name);

	count = 0;
	fputs("], \"gauges\": [", stdout);
	for_each_entry(led, path) {
		unsigned int bars = sysfs_number(led.path, "max_brightness");

		if (bars <= 1 || !strcmp(led.name, label))
			continue;

		put_json_string(count++ ? ", {\"name\": " : "{\"name\": ", led.name);
		printf(", \"bars\": %u}", bars);
	}
	putchar(']');
}

static void list_json(const char *dir, const char *label, const struct panel *panel)
{
	char path[PATH_MAX];

	put_json_string("{\"label\": ", label);
	printf(", \"chip\": \"%s\", \"rows\": %u, \"bits\": %u, \"lines\": [", panel->chip.name,
	       rows_of(panel), panel->chip.bits);

	for (unsigned int i = 0; i < panel->line_count; i++) {
		const struct line *line = &panel->lines[i];

		put_json_string(i ? ", {\"name\": " : "{\"name\": ",
				sysfs_line_dir(path, label, line->node));
		printf(", \"digits\": %u, \"segments\": %u}", line->count, line->segments);
	}

	printf("], \"rotation\": %u", panel->rotation);
	put_json_matrices(label, panel);
	put_json_leds(dir, label);

	for (unsigned int i = 0; i < ARRAY_SIZE(inputs); i++) {
		printf(", \"%s\": ", inputs[i].name);
		if (sysfs_event_device(dir, inputs[i].type, path))
			put_json_string("", path);
		else
			fputs("null", stdout);
	}
	putchar('}');
}

static enum status run_list(const struct options *options)
{
	unsigned int count = 0;
	char node[PATH_MAX];
	struct panel panel;

	if (json)
		putchar('[');

	for_each_entry(entry, CLASS_DIR) {
		if (!sysfs_is_display(entry.path) ||
		    !panel_read(&panel, path_join(node, entry.path, "device/of_node")))
			continue;

		if (json) {
			fputs(count ? ",\n " : "", stdout);
			list_json(entry.path, entry.name, &panel);
		} else {
			list_text(entry.path, entry.name, &panel);
		}
		count++;
	}

	if (json)
		puts("]");

	return count ? STATUS_OK : fail(STATUS_NO_DISPLAY, "no display: run 'gn16xxctl doctor'");
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays, with their chip, size, indicators and keys",
	.options = list_options,
	.run = run_list,
};
