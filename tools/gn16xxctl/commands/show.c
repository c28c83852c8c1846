// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "backends/display.h"
#include "commands.h"
#include "helpers/stop.h"
#include "panel/render.h"

#define WATCH_MS	40

static bool watch;

static const struct option_spec show_options[] = {
	{ "watch", NULL, "and follow it", .on = &watch },
	{ }
};

/* The caller frees @drawing. */
static enum status draw_display(struct display *display, char **drawing)
{
	struct style style = render_detect_style();
	unsigned int brightness;
	enum status status;
	struct cells lit;
	size_t size;
	FILE *out;

	status = display->look(display, &lit, &brightness);
	if (status)
		return status;

	out = open_memstream(drawing, &size);
	if (!out)
		return fail_errno("cannot draw");

	render_panel(out, &display->panel, lit, brightness, &style);
	if (!brightness)
		fputs("(switched off: its brightness is 0)\n", out);

	return fclose(out) ? fail_errno("cannot draw") : STATUS_OK;
}

/* On a terminal, erase the last drawing. Elsewhere, print an empty line after it. */
static void make_room(const char *last)
{
	unsigned int rows = 0;

	for (; *last; last++)
		rows += *last == '\n';

	if (isatty(STDOUT_FILENO))
		printf("\r\033[%uA\033[J", rows);
	else
		putchar('\n');
}

static enum status show(struct display *display, const struct options *options)
{
	char *last = NULL, *drawing;
	enum status status;

	do {
		status = draw_display(display, &drawing);
		if (status)
			break;

		if (!last || strcmp(last, drawing)) {
			if (last)
				make_room(last);
			fputs(drawing, stdout);
		}
		free(last);
		last = drawing;
	} while (watch && pause_ms(WATCH_MS));
	free(last);

	return status;
}

static enum status run_show(const struct options *options)
{
	return with_display(options, show);
}

const struct command show_command = {
	.name = "show",
	.arguments = "[LABEL]",
	.summary = "draw what a display shows",
	.options = show_options,
	.takes_pins = true,
	.takes_label = true,
	.run = run_show,
};
