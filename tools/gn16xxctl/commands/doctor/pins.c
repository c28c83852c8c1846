// SPDX-License-Identifier: GPL-2.0-only
/* Check that the pins of a GPIO bus exist, and that nothing else uses them. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "backends/gpio.h"
#include "backends/pins.h"
#include "checks.h"
#include "helpers/devtree.h"
#include "helpers/sysfs.h"
#include "report.h"

typedef bool pin_check(const char *bus, const char *property, const struct dt_reference *pin);

static bool check_each(const char *bus, pin_check *check)
{
	struct dt_reference line;
	char property[16];
	bool good = true;

	for (enum pin pin = 0; pin < PINS; pin++) {
		snprintf(property, sizeof(property), "%s-gpios", pin_name(pin));
		for (unsigned int i = 0; dt_reference(bus, property, "#gpio-cells", i, &line); i++)
			if (line.count)
				good &= check(bus, property, &line);
	}

	return good;
}

static bool is_free(const char *bus, const char *property, const struct dt_reference *pin)
{
	char controller[PATH_MAX], device[PATH_MAX];
	struct gpio_info info;

	if (!dt_device(pin->node, GPIO_DEVICES, controller)) {
		report_problem(STATUS_NO_DISPLAY, "%s waits for its GPIO controller, %s.",
			       name_of(bus), name_of(pin->node));
		report_more("Enable that controller, and load its driver.");
		return false;
	}

	if (gpio_describe(path_join(device, "/dev", path_name(controller)), pin->args[0], &info)) {
		if (errno != EINVAL)
			return true;

		report_problem(STATUS_NO_DISPLAY, "%s of %s is GPIO %u, which %s does not have.",
			       property, name_of(bus), pin->args[0], device);
		report_more("Correct the pin's number in the overlay's parameters.");
		return false;
	}
	if (!info.used)
		return true;

	report_problem(STATUS_BUSY, "GPIO %u (%s of %s) is held by '%s'.", pin->args[0], property,
		       name_of(bus), *info.consumer ? info.consumer : "the kernel");
	report_more("Choose another pin, or turn off what holds it; then reboot.");

	return false;
}

bool check_pins_free(const char *bus)
{
	return check_each(bus, is_free);
}

/* The search for a device that has @pin in its default pinctrl state */
struct rival {
	const char *bus;
	unsigned int pin;
	__u32 groups[64];		/* the phandles of the pin groups that have it */
	unsigned int count;
	char node[PATH_MAX];
};

/* Up to the Pi 4, a pin group lists numbers in "brcm,pins". Others list names in "pins". */
static bool lists_pin(const char *node, void *context)
{
	const struct rival *rival = context;
	char names[1024] = "", wanted[16];
	ssize_t length = file_read(node, "pins", names, sizeof(names) - 1);
	__u32 numbers[64];

	for (unsigned int i = dt_numbers(node, "brcm,pins", numbers, ARRAY_SIZE(numbers)); i--;)
		if (numbers[i] == rival->pin)
			return true;

	snprintf(wanted, sizeof(wanted), "gpio%u", rival->pin);
	for (ssize_t at = 0; at < length; at += strlen(names + at) + 1)
		if (!strcmp(names + at, wanted))
			return true;

	return false;
}

static bool uses_a_group(const char *node, void *context)
{
	struct rival *rival = context;
	__u32 used[16];

	/* A GPIO controller's own pinctrl state configures pins, but does not claim them. */
	for (unsigned int i = dt_numbers(node, "pinctrl-0", used, ARRAY_SIZE(used)); i--;)
		for (unsigned int group = 0; group < rival->count; group++)
			if (used[i] == rival->groups[group] && dt_enabled(node) &&
			    strcmp(node, rival->bus) && !file_exists(node, "gpio-controller"))
				return snprintf(rival->node, sizeof(rival->node), "%s", node);

	return false;
}

static const char *purpose_of(const char *node)
{
	static const char * const purposes[][2] = {
		{ "i2c", "I2C" }, { "spi", "SPI" }, { "serial", "the UART" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(purposes); i++)
		if (!strncmp(path_name(node), purposes[i][0], strlen(purposes[i][0])))
			return purposes[i][1];

	return "another device";
}

bool check_pin_unshared(const char *bus, const char *role, const struct dt_reference *pin)
{
	struct rival rival = { .bus = bus ?: "", .pin = pin->args[0] };

	for_each_entry(group, pin->node)
		if (rival.count < ARRAY_SIZE(rival.groups) &&
		    dt_walk(group.path, lists_pin, &rival))
			rival.count += dt_numbers(group.path, "phandle", rival.groups + rival.count,
						  1);
	if (!rival.count || !dt_walk(DT_ROOT, uses_a_group, &rival))
		return true;

	report_problem(STATUS_BUSY, "GPIO %u (%s%s%s) belongs to %s, %s.", rival.pin, role,
		       bus ? " of " : "", bus ? name_of(bus) : "", purpose_of(rival.node),
		       name_of(rival.node));
	report_more("Choose another pin, or turn that off; then reboot.");

	return false;
}

bool check_pins_unshared(const char *bus)
{
	return check_each(bus, check_pin_unshared);
}
