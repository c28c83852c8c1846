// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>

#include "backends/direct.h"
#include "checks.h"
#include "commands/commands.h"
#include "helpers/sysfs.h"
#include "report.h"

void advise_on_wires(void)
{
	report_more("Check the supply, the ground, and each wire. A pin's number is that of its");
	report_more("GPIO, not its position on the header. A chip on 5 V may not see 3.3 V");
	report_more("signals. Long wires need a slower clock.");
}

static enum status check_chip(struct display *display, const struct options *options)
{
	struct wiring wiring = {};
	enum presence presence;
	enum status status;

	display->describe(display, &wiring);
	for (enum pin pin = 0; pin < PINS; pin++)
		if (wiring.pins[pin].count)
			check_pin_unshared(NULL, pin_name(pin), &wiring.pins[pin]);
	if (report_status())
		return report_status();

	report_ok("The pins are free, and you may use them.");
	status = direct_probe(display, &presence);
	if (status)
		return status;

	if (presence == CHIP_ANSWERS) {
		report_ok("The %s answers.", display->name);
	} else if (presence == CHIP_IS_SILENT) {
		report_problem(STATUS_NO_DISPLAY, "The %s does not answer.", display->name);
		advise_on_wires();
	} else {
		report_more("This %s has no way to answer: run 'gn16xxctl test' and look.",
			    display->name);
	}

	return report_status();
}

struct survey {
	const char *label;		/* NULL for all */
	unsigned int found;
};

/* A node without a label property gets its name from the driver, so look in sysfs too. */
static bool has_label(const char *node, const char *label)
{
	char dir[PATH_MAX], path[PATH_MAX], own[64];

	if (file_read_text(node, "label", own, sizeof(own)) && !strcmp(own, label))
		return true;

	return file_same(path_join(path, path_join(dir, CLASS_DIR, label), "device/of_node"), node);
}

static bool is_display_called(const char *node, void *label)
{
	return is_display_chip(node) && has_label(node, label);
}

bool is_loaded(const char *label)
{
	return dt_walk(DT_ROOT, is_display_called, (void *)label);
}

static bool visit(const char *node, void *context)
{
	bool ours = dt_compatible(node, BUS_COMPATIBLE);
	struct survey *survey = context;

	if (ours && !survey->label) {
		check_gpio_bus(node, NULL);
		survey->found++;
		return false;
	}

	for_each_entry(child, node) {
		if (!ours && !is_display_chip(child.path))
			continue;
		/* A board's device tree may have a disabled node for a chip that is not fitted. */
		if (survey->label ? !has_label(child.path, survey->label) : !dt_enabled(child.path))
			continue;

		if (ours)
			check_gpio_bus(node, child.path);
		else
			check_hosted_chip(child.path, node);
		survey->found++;
	}

	return false;
}

static void report_nothing(const char *label)
{
	if (!label) {
		check_built(BUS_DRIVER);
		report_problem(STATUS_NO_DISPLAY, "No overlay for a display is loaded.");
		return;
	}

	report_problem(STATUS_NO_DISPLAY, "No overlay for a display called %s is loaded.", label);
	for_each_entry(other, CLASS_DIR)
		if (sysfs_is_display(other.path))
			report_more("There is one called %s.", other.name);
}

static enum status run_doctor(const struct options *options)
{
	struct survey survey = { .label = options->display };

	if (options->chip)
		return with_display(options, check_chip);

	if (!file_exists(DT_ROOT, ".")) {
		report_problem(STATUS_NO_DISPLAY, "The drivers need a device tree; there is none.");
		report_more("With --chip and the pins, gn16xxctl itself works without one.");
		return report_status();
	}

	dt_walk(DT_ROOT, visit, &survey);
	if (!survey.found)
		report_nothing(survey.label);
	check_boot(survey.label, survey.found);

	if (!report_status()) {
		report_ok("The software is in order. If 'gn16xxctl test' lights nothing:");
		advise_on_wires();
	}

	return report_status();
}

const struct command doctor_command = {
	.name = "doctor",
	.arguments = "[LABEL]",
	.summary = "say why there is no display, and what to do",
	.takes_pins = true,
	.takes_label = true,
	.run = run_doctor,
};
