// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/file.h"
#include "layout.h"
#include "overlay.h"

#define FRAGMENT	"/fragment@0/__overlay__"
#define NODE_SIZE	(NAME_MAX + 1)

struct writer {
	struct dts dts;
	const struct chip *chip;
	const struct wiring *wiring;
	char bus[NODE_SIZE];		/* the name of the bus's node, if the overlay has it */
	char display[NODE_SIZE];
};

/* Copy the properties of @node that match one of the @patterns, which a NULL ends. */
static void copy_properties(struct writer *writer, const char *node, const char * const *patterns)
{
	for_each_entry(entry, node)
		for (unsigned int i = 0; patterns[i] && !file_exists(entry.path, "."); i++)
			if (!fnmatch(patterns[i], entry.name, 0))
				dts_copy(&writer->dts, node, entry.name);
}

static void open_overlay(struct writer *writer, const char *target)
{
	char symbol[NAME_SIZE];

	if (dt_symbol(target, symbol, sizeof(symbol)))
		dts_put(&writer->dts, "target = <&%s>;\n", symbol);
	else
		dts_string(&writer->dts, "target-path",
			   strlen(target) > strlen(DT_ROOT) ? target + strlen(DT_ROOT) : "/");
	dts_open(&writer->dts, "__overlay__");
}

static void open_pins(struct writer *writer)
{
	const struct wiring *wiring = writer->wiring;
	const struct dt_reference *data = &wiring->pins[PIN_DATA];
	struct dts *dts = &writer->dts;

	/* Named after a pin, so that a second overlay adds a second bus */
	snprintf(writer->bus, NODE_SIZE, "display-bus@%x",
		 data->count > 2 ? data->args[0] * GPIO_BANK_SIZE + data->args[1] : data->args[0]);
	open_overlay(writer, "");
	dts_open(dts, "%s", writer->bus);
	dts_string(dts, "compatible", BUS_COMPATIBLE);
	dts_address_cells(dts, 1);
	if (wiring->guessed_cells)
		dts_put(dts, "/* check these cells against the GPIO controller's binding */\n");
	dts->needs_check |= wiring->guessed_cells;

	for (enum pin pin = 0; pin < PINS; pin++) {
		if (!wiring->pins[pin].count)
			continue;

		dts_put(dts, "%s-gpios = ", pin_name(pin));
		dts_reference(dts, &wiring->pins[pin], "gpio");
		fputs(";\n", dts->out);
	}
}

/* Disable what the old overlay disabled to free the chip's address, such as spidev. */
static void disable_rivals(struct writer *writer, const char *controller, unsigned int address)
{
	for_each_entry(child, controller) {
		if (dt_number(child.path, "reg", ~0U) != address || dt_enabled(child.path) ||
		    !strcmp(child.name, writer->display))
			continue;

		dts_open(&writer->dts, "%s", child.name);
		dts_string(&writer->dts, "status", "disabled");
		dts_close(&writer->dts);
	}
}

/* A controller that is made of GPIOs probably came with the old overlay, so copy its node. */
static void open_controller(struct writer *writer, unsigned int address)
{
	static const char * const settings[] = {
		"compatible", "*gpios", "gpio-*", "i2c-gpio,*", "num-chipselects", "pinctrl-*", NULL
	};
	char path[PATH_MAX], controller[PATH_MAX] = "";

	if (!realpath(path_join(path, writer->wiring->node, ".."), controller))
		*controller = '\0';

	if (dt_compatible(controller, "spi-gpio") || dt_compatible(controller, "i2c-gpio")) {
		snprintf(writer->bus, NODE_SIZE, "%s", strrchr(controller, '/') + 1);
		open_overlay(writer, dirname(strcpy(path, controller)));
		dts_open(&writer->dts, "%s", writer->bus);
		copy_properties(writer, controller, settings);
	} else {
		open_overlay(writer, controller);
	}
	dts_address_cells(&writer->dts, 1);
	dts_string(&writer->dts, "status", "okay");
	disable_rivals(writer, controller, address);
}

static void put_settings(struct writer *writer)
{
	static const char * const settings[] = {
		"compatible", "vdd-supply", "clock-frequency", "gnsemic,*", "spi-*", NULL
	};
	const struct wiring *wiring = writer->wiring;
	struct dts *dts = &writer->dts;

	if (*wiring->node) {
		copy_properties(writer, wiring->node, settings);
		return;
	}

	dts_string(dts, "compatible", writer->chip->info->compatible);
	if (wiring->hz)
		dts_put(dts, "clock-frequency = <%u>;\n", wiring->hz);
	if (wiring->bias)
		dts_put(dts, "gnsemic,bias = <%u>;\n", wiring->bias);
	if (wiring->commons)
		dts_put(dts, "gnsemic,commons = <%u>;\n", wiring->commons);
}

/*
 * Add a target of a parameter to the line. It is named by its path, because on some boards a label
 * would end up in the system's device tree, and clash with the label of a second display.
 */
static void put_target(struct writer *writer, const char *node, const char *what)
{
	fprintf(writer->dts.out, "<&{" FRAGMENT "%s%s%s%s}>, \"%s\"", *writer->bus ? "/" : "",
		writer->bus, *node ? "/" : "", node, what);
}

static void put_parameter(struct writer *writer, const char *name, const char *what)
{
	dts_put(&writer->dts, "%s = ", name);
	put_target(writer, writer->display, what);
	fputs(";\n", writer->dts.out);
}

static void put_pin_parameter(struct writer *writer, enum pin pin)
{
	struct dt_reference controller = writer->wiring->pins[PIN_CLK];
	struct dts *dts = &writer->dts;
	char what[32];

	dts_put(dts, "%s_pin = ", pin_name(pin));
	/* Most packages have no /RD, so this one may have to make the property. */
	if (!writer->wiring->pins[pin].count) {
		controller.count = 0;
		put_target(writer, "", "rd-gpios:0=");
		fputs(", ", dts->out);
		dts_reference(dts, &controller, "gpio");
		fputs(",\n", dts->out);
		dts_put(dts, "\t");
		put_target(writer, "", "rd-gpios:8=");
		fputs(", <0>,\n", dts->out);
		dts_put(dts, "\t");
	}

	snprintf(what, sizeof(what), "%s-gpios:4", pin_name(pin));
	put_target(writer, "", what);
	/* This only renames the node. */
	if (pin == PIN_DATA || pin == PIN_CS) {
		fputs(",\n", dts->out);
		dts_put(dts, "\t");
		put_target(writer, "", "reg:0");
	}
	fputs(";\n", dts->out);
}

/* These exist only if the panel has keys, or a line of text. The message goes to the first line. */
static void put_panel_parameters(struct writer *writer, const struct panel *panel)
{
	char line[NODE_SIZE + NAME_SIZE];
	bool has_keys = false;

	for (unsigned int key = 0; key < MAX_KEYS; key++)
		has_keys |= panel->keycodes[key];
	if (has_keys)
		put_parameter(writer, "autorepeat", "autorepeat?");
	if (!panel->line_count && !panel->matrix_count)
		return;

	snprintf(line, sizeof(line), "%s/%s", writer->display,
		 panel->line_count ? panel->lines[0].node : panel->matrices[0].node);
	dts_put(&writer->dts, "message = ");
	put_target(writer, line, "default-message");
	fputs(";\n", writer->dts.out);
}

static void put_parameters(struct writer *writer, const struct panel *panel)
{
	const struct wiring *wiring = writer->wiring;
	bool lcd = chip_info_is_lcd(writer->chip->info);

	dts_open(&writer->dts, "__overrides__");
	/* A pin is one number only on a controller with two cells. */
	for (enum pin pin = 0; pin < PINS; pin++)
		if (wiring->pins[pin].count == 2 ||
		    (pin == PIN_RD && lcd && wiring->pins[PIN_CLK].count == 2))
			put_pin_parameter(writer, pin);

	put_parameter(writer, "label", "label");
	if (wiring->bus != ON_I2C)
		put_parameter(writer, "clock_frequency",
			      wiring->bus == ON_SPI ? "spi-max-frequency:0" : "clock-frequency:0");
	put_parameter(writer, "brightness", "default-brightness:0");
	put_parameter(writer, "retain_state", "retain-state-shutdown?");
	put_parameter(writer, "rotate", "rotation:0");
	put_panel_parameters(writer, panel);
	if (lcd) {
		put_parameter(writer, "bias", "gnsemic,bias:0");
		put_parameter(writer, "commons", "gnsemic,commons:0");
		put_parameter(writer, "oscillator", "gnsemic,oscillator");
		put_parameter(writer, "buzzer", "gnsemic,buzzer?");
		put_parameter(writer, "irq_wired", "gnsemic,irq-wired?");
	}
	dts_close(&writer->dts);
}

bool overlay_write(FILE *out, const struct mapper *mapper, const struct wiring *wiring,
		   const char *label)
{
	struct writer writer = { .dts.out = out, .chip = &mapper->panel.chip, .wiring = wiring };
	unsigned int address = wiring->bus == ON_PINS ? 0 : dt_number(wiring->node, "reg", 0);
	struct dts *dts = &writer.dts;

	dts_put(dts, "/* A panel on a %s, mapped with gn16xxctl */\n\n/dts-v1/;\n/plugin/;\n",
		writer.chip->name);
	dts_open(dts, "/");
	dts_open(dts, "fragment@0");
	snprintf(writer.display, NODE_SIZE, "display@%x", address);
	if (wiring->bus == ON_PINS)
		open_pins(&writer);
	else
		open_controller(&writer, address);

	dts_open(dts, "%s", writer.display);
	put_settings(&writer);
	dts_put(dts, "reg = <%#x>;\n", address);
	dts_string(dts, "label", label);
	layout_write(dts, &mapper->panel, mapper->dark);
	while (dts->depth > 1)
		dts_close(dts);

	put_parameters(&writer, &mapper->panel);
	dts_close(dts);

	return !dts->needs_check;
}
