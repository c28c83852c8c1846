// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>

#include "backends/display.h"
#include "commands.h"
#include "helpers/stop.h"

/* The first two steps last this many times as long, since there is more to look at. */
#define LONG_STEP	4
#define MAX_DELAY_MS	60000

static unsigned int delay_ms = 300;
static bool stepwise;

static const struct option_spec test_options[] = {
	{ "delay", "MS", "time for each step (300)", .number = &delay_ms, .most = MAX_DELAY_MS },
	{ "step", NULL, "wait for Enter after each step", .on = &stepwise },
	{ }
};

struct test {
	struct display *display;
	enum status status;	/* after a failure, the remaining steps do nothing */
};

/* Say what the display does now, and leave time to see it. */
__printf(3, 4) static void hold(struct test *test, unsigned int steps, const char *format, ...)
{
	va_list args;
	int c = 0;

	if (test->status)
		return;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);

	if (stepwise) {
		fputs(" [Enter] ", stdout);
		fflush(stdout);
		while (c != '\n' && c != EOF && !stop_requested())
			c = getchar();
	} else {
		putchar('\n');
		pause_ms(steps * delay_ms);
	}

	if (c == EOF || stop_requested())
		test->status = fail(STATUS_UNFINISHED, "stopped before the end of the test");
}

static void light(struct test *test, struct cells lit, unsigned int brightness)
{
	if (!test->status)
		test->status = test->display->light(test->display, lit, brightness);
}

static void try_buzzer(struct test *test)
{
	struct display *display = test->display;
	enum status status;

	if (test->status)
		return;

	if (display->no_beep) {
		printf("no beep: %s\n", display->no_beep);
		return;
	}

	test->status = display->beep(display, true);
	if (test->status)
		return;

	hold(test, 1, "beep");
	status = display->beep(display, false);
	if (!test->status)
		test->status = status;
}

static enum status test_display(struct display *display, const struct options *options)
{
	struct test test = { .display = display };
	const struct chip *chip = &display->panel.chip;
	struct cells all = chip_all_cells(chip), none = {};

	light(&test, all, display->max_brightness);
	hold(&test, LONG_STEP, "all on");
	light(&test, none, display->max_brightness);
	hold(&test, LONG_STEP, "all off");

	for (unsigned int brightness = 0; brightness <= display->max_brightness; brightness++) {
		light(&test, all, brightness);
		hold(&test, 1, "brightness %u", brightness);
	}

	for_each_cell(cell, all) {
		light(&test, cells_one(cell), display->max_brightness);
		hold(&test, 1, "cell <%u %u>", chip_row(chip, cell), chip_bit(chip, cell));
	}

	light(&test, none, display->max_brightness);
	try_buzzer(&test);

	return test.status;
}

static enum status run_test(const struct options *options)
{
	return with_display(options, test_display);
}

const struct command test_command = {
	.name = "test",
	.arguments = "[LABEL]",
	.summary = "light all cells, none, each brightness and each cell, and beep",
	.options = test_options,
	.takes_pins = true,
	.takes_label = true,
	.run = run_test,
};
