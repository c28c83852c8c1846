// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "helpers/number.h"
#include "pin-options.h"
#include "pins/running.h"

#define MAX_CLOCK_HZ	100000000

static struct options given;
static const char *given_pins[PINS];
static const char *given_gpiochip;

void pin_options_chips(char *list, size_t size)
{
	size_t length = 0;

	for_each_chip_info(info)
		if (info->timing.wiring != GN16XX_WIRING_I2C && length < size)
			length += snprintf(list + length, size - length, "%s%s", length ? ", " : "",
					   chip_info_name(info));
}

static enum status take_chip(const char *name)
{
	char list[CHIP_LIST_SIZE];

	given.chip = chip_info_by_name(name);
	if (!given.chip) {
		pin_options_chips(list, sizeof(list));
		return fail(STATUS_USAGE, "--chip takes %s or a clone, not '%s'", list, name);
	}
	if (given.chip->timing.wiring == GN16XX_WIRING_I2C)
		return fail(STATUS_USAGE,
			    "a %s is on I2C and needs its driver: load an overlay for it, and leave out --chip",
			    chip_info_name(given.chip));

	return STATUS_OK;
}

/* The options for the pins come first, so that their numbers are those of enum pin. */
enum { OPTION_GPIOCHIP = PINS, OPTION_HZ, OPTION_BIAS, OPTION_COMMONS, OPTION_ROWS, OPTION_CHIP };

#define LCD_OPTIONS	(BIT(PIN_RD) | BIT(OPTION_BIAS) | BIT(OPTION_COMMONS))
#define PIN_OPTION(pin, name, help) \
	[pin] = { name, "PIN", help, .text = given_pins + (pin) }

const struct option_spec pin_options[] = {
	PIN_OPTION(PIN_CS, "cs", "the pin of STB or /CS, if the chip has one"),
	PIN_OPTION(PIN_CLK, "clk", "the pin of CLK or /WR"),
	PIN_OPTION(PIN_RD, "rd", "the pin of a gn1621's /RD, if it is wired"),
	PIN_OPTION(PIN_DATA, "data", "the pin of DIN, DIO or DATA"),
	[OPTION_GPIOCHIP] = { "gpiochip", "NAME", "the controller of the pins that are numbers",
			      .text = &given_gpiochip },
	[OPTION_HZ] = { "clock-frequency", "HZ", "4000 or more, for long wires",
			.number = &given.hz, .least = GN16XX_MIN_CLOCK_HZ, .most = MAX_CLOCK_HZ },
	[OPTION_BIAS] = { "bias", "2|3", "the bias of a gn1621's LCD (3)",
			  .number = &given.bias, .least = 2, .most = 3 },
	[OPTION_COMMONS] = { "commons", "2|3|4", "the commons of a gn1621's LCD (4)",
			     .number = &given.commons, .least = 2, .most = GN1621_COMMONS },
	[OPTION_ROWS] = { "rows", "N", "the grids in use on a tm1628 or the like (all)",
			  .number = &given.rows, .least = 1, .most = MAX_ROWS },
	[OPTION_CHIP] = { "chip", "CHIP", "one of these, or a clone:", .take = take_chip },
	{ }
};

/* The options that were given, as one bit for each. This leaves out --chip. */
static unsigned int given_set(void)
{
	unsigned int set = !!given_gpiochip << OPTION_GPIOCHIP | !!given.hz << OPTION_HZ |
			   !!given.bias << OPTION_BIAS | !!given.commons << OPTION_COMMONS |
			   !!given.rows << OPTION_ROWS;

	for (enum pin pin = 0; pin < PINS; pin++)
		if (given_pins[pin])
			set |= BIT(pin);

	return set;
}

static const char *first_option(unsigned int set)
{
	return pin_options[__builtin_ctz(set)].name;
}

static enum status check_chip(const struct gn16xx_chip_info *info, unsigned int set)
{
	unsigned int needed = BIT(PIN_CLK) | BIT(PIN_DATA), lacking = 0;
	const char *name = chip_info_name(info);

	if (info->timing.wiring == GN16XX_WIRING_START_STOP)
		lacking |= BIT(PIN_CS);
	else
		needed |= BIT(PIN_CS);
	if (!chip_info_is_lcd(info))
		lacking |= LCD_OPTIONS;
	if (!info->modes)
		lacking |= BIT(OPTION_ROWS);

	if (needed & ~set)
		return fail(STATUS_USAGE, "a %s needs --%s", name, first_option(needed & ~set));
	if (lacking & set)
		return fail(STATUS_USAGE, "a %s has no --%s", name, first_option(lacking & set));
	if (given.hz > info->timing.max_hz)
		return fail(STATUS_USAGE, "--clock-frequency is at most %u for a %s",
			    info->timing.max_hz, name);
	if (given.rows > info->rows)
		return fail(STATUS_USAGE, "--rows is at most %u for a %s", info->rows, name);

	return STATUS_OK;
}

static enum status find_pin(enum pin pin, struct gpio_line *line)
{
	static char devices[PINS][PATH_MAX];
	const char *name = given_pins[pin];

	line->device = devices[pin];
	if (!parse_number(name, GPIO_MAX_LINE, &line->offset)) {
		if (name[strspn(name, "-0123456789")])
			return running_find_pin(pin_name(pin), name, devices[pin], &line->offset);
		return fail(STATUS_USAGE, "--%s takes a number from 0 to %u, not '%s'",
			    pin_name(pin), GPIO_MAX_LINE, name);
	}

	running_find_gpiochip(given_gpiochip, devices[pin]);

	return STATUS_OK;
}

static bool same_line(const struct gpio_line *a, const struct gpio_line *b)
{
	return a->device && b->device && !strcmp(a->device, b->device) && a->offset == b->offset;
}

static enum status find_pins(struct gpio_line lines[PINS])
{
	for (enum pin pin = 0; pin < PINS; pin++) {
		enum status status = given_pins[pin] ? find_pin(pin, &lines[pin]) : STATUS_OK;

		if (status)
			return status;

		for (enum pin other = 0; other < pin; other++)
			if (same_line(&lines[other], &lines[pin]))
				return fail(STATUS_USAGE, "--%s and --%s are both GPIO %u",
					    pin_name(other), pin_name(pin), lines[pin].offset);
	}

	return STATUS_OK;
}

enum status pin_options_get(struct options *options)
{
	unsigned int set = given_set();
	enum status status;

	given.display = options->display;
	given.words = options->words;
	*options = given;

	if (!given.chip)
		return set ? fail(STATUS_USAGE, "--%s needs --chip", first_option(set)) : STATUS_OK;
	if (given.display)
		return fail(STATUS_USAGE, "give either a label ('%s') or --chip", given.display);

	status = check_chip(given.chip, set);
	if (status)
		return status;

	return find_pins(options->pins);
}
