// SPDX-License-Identifier: GPL-2.0-only
/* Why a bus in the device tree, or a chip on it, has no driver */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "helpers/devtree.h"
#include "helpers/sysfs.h"
#include "kmsg.h"
#include "panel/panel.h"
#include "report.h"

#define PLATFORM	"/sys/bus/platform"

/**
 * struct host - a bus that a chip can be on, besides our GPIO bus
 * @name: for messages
 * @bus: the folder of its devices and drivers
 * @controllers: the folder of its controllers
 * @suffix: what a kernel module's name has after the name of its driver
 * @wiring: the chips that have a driver for this bus
 */
static const struct host {
	const char *name;
	const char *bus;
	const char *controllers;
	const char *suffix;
	enum gn16xx_wiring wiring;
} hosts[] = {
	{ "SPI", "/sys/bus/spi", "/sys/class/spi_master", "-spi", GN16XX_WIRING_STB },
	{ "I2C", "/sys/bus/i2c", "/sys/bus/i2c/devices", "", GN16XX_WIRING_I2C },
};

static void report_refusal(const char *node, const char *bus, const char *device,
			   const char *driver)
{
	char prefix[PATH_MAX];

	report_problem(STATUS_NO_DISPLAY, "The driver %s has refused %s.", driver, name_of(node));
	snprintf(prefix, sizeof(prefix), "%s %s: ", driver, path_name(device));
	if (!kmsg_quote("The kernel says", prefix))
		report_more("The kernel's log may say more: run 'sudo gn16xxctl doctor'.");
	report_more("Correct the overlay or the wiring, and reboot. To try again as it is:");
	report_more("  echo %s | sudo tee %s/drivers/%s/bind", path_name(device), bus, driver);
}

static bool check_supply(const char *node)
{
	struct dt_reference supply;
	char device[PATH_MAX];

	if (!dt_reference(node, "vdd-supply", NULL, 0, &supply) ||
	    dt_device(supply.node, "/sys/class/regulator", device))
		return true;

	report_problem(STATUS_NO_DISPLAY, "%s waits for its supply, %s.", name_of(node),
		       name_of(supply.node));
	report_more("Enable that regulator, and load its driver.");

	return false;
}

static bool find_device(const char *node, char device[PATH_MAX])
{
	if (dt_device(node, PLATFORM "/devices", device))
		return true;

	report_problem(STATUS_NO_DISPLAY, "The kernel has made no device of %s.", name_of(node));
	report_more("Put the bus directly below the root node, and its chips directly below it.");

	return false;
}

/* The last part of what the link @name in @dir points to, or NULL. */
static const char *link_name(const char *dir, const char *name, char target[PATH_MAX])
{
	char path[PATH_MAX];

	return realpath(path_join(path, dir, name), target) ? path_name(target) : NULL;
}

/* The tm16xx driver binds to the same nodes on SPI and I2C. The one that loads first gets them. */
static void report_rival(const char *node, const char *device, const char *rival)
{
	char path[PATH_MAX];
	const char *module = link_name(device, "driver/module", path);

	report_problem(STATUS_BUSY, "The driver %s has claimed %s first.", rival, name_of(node));
	if (!module) {
		report_more("It is built into the kernel: use it, or a kernel without it.");
		return;
	}

	report_more("To use ours instead, keep its module from loading, and reboot:");
	report_more("  echo blacklist %s | sudo tee -a /etc/modprobe.d/gn16xx.conf", module);
}

/* A chip that answers now may have a loose wire, so quote an earlier warning. */
static void report_silence(const char *device, const char *driver)
{
	char text[PATH_MAX];

	snprintf(text, sizeof(text), "%s %s: no answer", driver, path_name(device));
	kmsg_quote("Since boot, the kernel has warned", text);
}

static void check_device(const char *node, const char *bus, const char *device, const char *suffix)
{
	const struct gn16xx_chip_info *chip = panel_chip(node);
	bool acks = chip->timing.acks || chip->timing.wiring == GN16XX_WIRING_I2C;
	const char *driver = chip->driver;
	char path[PATH_MAX];
	const char *bound = link_name(device, "driver", path);

	if (!bound) {
		if (check_loaded(bus, driver, suffix) && check_supply(node))
			report_refusal(node, bus, device, driver);
	} else if (strcmp(bound, driver)) {
		report_rival(node, device, bound);
	} else {
		check_access(device);
		if (!acks || check_chip_answers(device))
			report_silence(device, driver);
	}
}

/* The part of the node's first compatible string after the vendor */
static const char *chip_name(const char *node, char compatible[NAME_MAX])
{
	file_read_text(node, "compatible", compatible, NAME_MAX);

	return strchr(compatible, ',') ? strchr(compatible, ',') + 1 : "";
}

bool is_display_chip(const char *node)
{
	char compatible[NAME_MAX];
	const char *name = chip_name(node, compatible);

	/* The HBS658 is the one chip of the tm16xx driver that we do not support. */
	return *compatible &&
	       (panel_chip(node) || chip_info_by_name(name) || !strcmp(name, "hbs658"));
}

static void report_unknown_chip(const char *node)
{
	report_problem(STATUS_NO_DISPLAY, "%s is not compatible with any chip of ours.",
		       name_of(node));
	report_more("Its compatible must have one of these:");
	for_each_chip_info(info)
		report_more("  %s", info->compatible);
}

static void report_wrong_bus(const char *node, const struct gn16xx_chip_info *chip, const char *bus)
{
	char compatible[NAME_MAX];

	report_problem(STATUS_NO_DISPLAY, "%s is on %s, and we have no driver for the %s there.",
		       name_of(node), bus, chip_name(node, compatible));
	if (chip->timing.wiring == GN16XX_WIRING_I2C)
		report_more("Put it on an I2C controller. On GPIOs, the kernel's i2c-gpio is one.");
	else
		report_more("We drive the %s on GPIOs: put its node on a " BUS_COMPATIBLE " bus.",
			    chip_info_name(chip));
}

static void check_chip(const char *node)
{
	const struct gn16xx_chip_info *chip = panel_chip(node);
	char device[PATH_MAX];

	if (!chip)
		report_unknown_chip(node);
	else if (chip->timing.wiring == GN16XX_WIRING_I2C)
		report_wrong_bus(node, chip, "our GPIO bus");
	else if (find_device(node, device))
		check_device(node, PLATFORM, device, "");
}

static bool check_enabled(const char *node)
{
	if (dt_enabled(node))
		return true;

	report_problem(STATUS_NO_DISPLAY, "%s is disabled.", name_of(node));
	report_more("Set its status to \"okay\".");

	return false;
}

void check_gpio_bus(const char *node, const char *only)
{
	unsigned int count = 0;
	char device[PATH_MAX];
	bool unshared;

	if (!check_enabled(node) || !check_loaded(PLATFORM, BUS_DRIVER, "") ||
	    !find_device(node, device))
		return;

	unshared = check_pins_unshared(node);
	if (!file_exists(device, "driver")) {
		if (unshared && check_pins_free(node))
			report_refusal(node, PLATFORM, device, BUS_DRIVER);
		return;
	}

	if (only) {
		if (check_enabled(only))
			check_chip(only);
		return;
	}

	for_each_entry(child, node) {
		if (dt_enabled(child.path)) {
			check_chip(child.path);
			count++;
		}
	}
	if (!count) {
		report_problem(STATUS_NO_DISPLAY, "%s has no enabled chip.", name_of(node));
		report_more("Add a node for the chip, or set its status to \"okay\".");
	}
}

static void check_on_host(const char *node, const struct host *host)
{
	char devices[PATH_MAX], device[PATH_MAX], compatible[NAME_MAX];
	const struct gn16xx_chip_info *chip = panel_chip(node);
	const struct gn16xx_chip_info *named;

	named = chip ?: chip_info_by_name(chip_name(node, compatible));
	if (named && named->timing.wiring != host->wiring) {
		report_wrong_bus(node, named, host->name);
		return;
	}
	if (!chip) {
		report_unknown_chip(node);
		return;
	}
	if (dt_device(node, path_join(devices, host->bus, "devices"), device)) {
		check_device(node, host->bus, device, host->suffix);
		return;
	}

	report_problem(STATUS_BUSY, "The kernel has made no %s device of %s.", host->name,
		       name_of(node));
	report_more("Correct its reg, or disable the device that has the same, such as spidev.");
}

void check_hosted_chip(const char *node, const char *parent)
{
	char device[PATH_MAX];

	if (!check_enabled(node) || !check_enabled(parent))
		return;

	for (const struct host *host = hosts; host < hosts + ARRAY_SIZE(hosts); host++) {
		if (dt_device(parent, host->controllers, device)) {
			check_on_host(node, host);
			return;
		}
	}

	report_problem(STATUS_NO_DISPLAY, "%s is not on a bus that works.", name_of(node));
	report_more("Its parent must be a " BUS_COMPATIBLE " bus, or an SPI or I2C controller");
	report_more("that has its driver and its pins.");
}
