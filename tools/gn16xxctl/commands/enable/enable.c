// SPDX-License-Identifier: GPL-2.0-only
/* gn16xxctl enable: turn the command line into a request, and carry that out. */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/boot.h"
#include "commands/commands.h"
#include "enable.h"
#include "helpers/alloc.h"
#include "helpers/file.h"
#include "helpers/number.h"
#include "overlay/module.h"
#include "overlay/overlay.h"
#include "pins/running.h"

static struct {
	const char *pins[PINS];
	const char *label;
	const char *i2c;
	const char *spi;
	const char *output;
	const char *dtb;
} given;

static const struct option_spec enable_options[] = {
	{ "clk", "PIN", "the pin of CLK or /WR", .text = &given.pins[PIN_CLK] },
	{ "data", "PIN", "the pin of DIN, DIO or DATA", .text = &given.pins[PIN_DATA] },
	{ "cs", "PIN", "the pin of STB or /CS, if the chip has one", .text = &given.pins[PIN_CS] },
	{ "rd", "PIN", "the pin of a gn1621's /RD, if it is wired", .text = &given.pins[PIN_RD] },
	{ "i2c", "BUS", "for a module on I2C: 1 for /dev/i2c-1", .text = &given.i2c },
	{ "spi", "BUS.CS", "for a module on SPI: 0.1 for /dev/spidev0.1", .text = &given.spi },
	{ "label", "NAME", "the display's name (that of the module)", .text = &given.label },
	{ "output", "FOLDER", "only write the overlay there; needs no root",
	  .text = &given.output },
	{ "dtb", "FILE", "the board's device tree (the running one)", .text = &given.dtb },
	{ }
};

/* A gpiochip's number can change at the next boot, so the request gets the path of its node. */
static enum status add_item(struct request *request, const char *key, const char *item)
{
	char name[PIN_NAME_SIZE];
	enum status status;

	if (!strcmp(key, "label") || !running_names_gpiochip(item))
		return request_add(request, key, item);
	if (given.dtb)
		return fail(STATUS_USAGE,
			    "--%s %s: the file of --dtb has no gpiochips; give the controller's label or path",
			    key, item);

	status = running_pin_by_path(key, item, name);
	if (status)
		return status;

	return request_add(request, key, name);
}

/* Add each item of a list with commas. @list is NULL if the option was not given. */
static enum status add_list(struct request *request, const char *key, const char *list)
{
	char *copy = list ? allocated(strdup(list)) : NULL, *rest = copy;
	enum status status = STATUS_OK;

	while (rest && !status) {
		const char *item = strsep(&rest, ",");

		if (*item)
			status = add_item(request, key, item);
		else
			status = fail(STATUS_USAGE, "--%s has an empty item: '%s'", key, list);
	}
	free(copy);

	return status;
}

/* Without an alias, a bus's number can change too. @value is BUS or BUS.CS, or NULL. */
static enum status add_bus(struct request *request, const char *key, const char *value)
{
	char digits[16], path[DTB_PATH_SIZE], name[2 * DTB_PATH_SIZE];
	unsigned int number;
	const char *dot;

	if (!value)
		return STATUS_OK;

	dot = strchrnul(value, '.');
	snprintf(digits, sizeof(digits), "%.*s", (int)(dot - value), value);
	if (given.dtb || !parse_number(digits, INT_MAX, &number) ||
	    !running_bus_path(key, number, path))
		return request_add(request, key, value);

	snprintf(name, sizeof(name), "%s%s", path, dot);

	return request_add(request, key, name);
}

/* Where the value of a parameter goes if an option stands for it, as --clk does for clk_pin */
static const char **option_for_parameter(const char *word)
{
	char prefix[16];

	for (enum pin pin = 0; pin < PINS; pin++) {
		snprintf(prefix, sizeof(prefix), "%s_pin=", pin_name(pin));
		if (!strncmp(word, prefix, strlen(prefix)))
			return &given.pins[pin];
	}

	return strncmp(word, "label=", strlen("label=")) ? NULL : &given.label;
}

static enum status add_parameter(struct request *request, const char *word)
{
	const char **option = option_for_parameter(word);

	if (!option)
		return request_add(request, "parameter", word);
	if (*option)
		return fail(STATUS_USAGE, "'%s' sets what is already given as '%s'", word, *option);

	*option = strchr(word, '=') + 1;

	return STATUS_OK;
}

/* @words has the display module, and then its parameters. */
static enum status make_request(struct request *request, char **words)
{
	enum status status;

	status = request_add(request, "module", words[0]);
	if (!status)
		status = module_load(words[0], &request->module);
	for (char **word = words + 1; *word && !status; word++)
		status = add_parameter(request, *word);
	for (enum pin pin = 0; pin < PINS && !status; pin++)
		status = add_list(request, pin_name(pin), given.pins[pin]);
	if (!status)
		status = add_list(request, "label", given.label);
	if (!status)
		status = add_bus(request, "i2c", given.i2c);
	if (!status)
		status = add_bus(request, "spi", given.spi);
	if (!status)
		status = request_complete(request);

	return status;
}

/* Writing must not destroy the overlay that the module came from, or the shipped ones. */
static enum status check_output(const struct request *request, const struct overlay_set *set)
{
	static const char * const extensions[] = { ".dts", MODULE_SUFFIX };
	char name[OVERLAY_NAME_SIZE + 8], path[PATH_MAX];

	if (!module_is_path(request->name) && !module_find_folder(path) &&
	    file_same(path, given.output))
		return fail(STATUS_EXISTS, "%s has the shipped overlays; give another --output",
			    given.output);

	for (unsigned int i = 0; i < set->count * ARRAY_SIZE(extensions); i++) {
		snprintf(name, sizeof(name), "%s%s", set->files[i / ARRAY_SIZE(extensions)].name,
			 extensions[i % ARRAY_SIZE(extensions)]);
		if (file_same(path_join(path, given.output, name), request->name))
			return fail(STATUS_EXISTS, "this would replace %s; give another --output",
				    request->name);
	}

	return STATUS_OK;
}

static void warn_of_other_overlays(const struct overlay_set *set)
{
	unsigned int count = 0;

	for_each_entry(entry, given.output)
		count += !fnmatch("*" MODULE_SUFFIX, entry.name, 0);
	if (set->adds_phandle && count > set->count)
		puts("Note on the other overlays in that folder:\n"
		     "  This one gives a GPIO controller its phandle, which only one overlay may do.\n"
		     "  To use several together, apply the others with fdtoverlay, and give the result\n"
		     "  as --dtb.");
}

static enum status write_to_folder(const struct request *request)
{
	struct overlay_set set = {};
	void *tree = NULL;
	enum status status;

	status = given.dtb ? dtb_load(given.dtb, &tree) : dtb_load_running(&tree);
	if (!status)
		status = overlay_build(request, tree, &set);
	if (!status)
		status = check_output(request, &set);
	if (!status)
		status = overlay_set_save(&set, given.output);
	if (!status) {
		fputs(set.report, stdout);
		warn_of_other_overlays(&set);
	}
	overlay_set_free(&set);
	free(tree);

	return status;
}

static bool has_options(void)
{
	for (const struct option_spec *spec = enable_options; spec->name; spec++)
		if (*spec->text)
			return true;

	return false;
}

static enum status run_enable(const struct options *options)
{
	struct request request = {};
	enum status status;

	if (!*options->words && has_options())
		return fail(STATUS_USAGE, "no display module given; 'gn16xxctl enable' lists them");
	if (!*options->words)
		return enable_list_modules();

	status = make_request(&request, options->words);
	if (!status && given.output)
		status = write_to_folder(&request);
	else if (!status)
		status = boot_enable(&request, given.dtb);
	request_free(&request);

	return status;
}

const struct command enable_command = {
	.name = "enable",
	.arguments = "[MODULE [PARAMETER[=VALUE]...]]",
	.summary = "add a display module to this board from the next boot on",
	.details =
		"Without MODULE, it lists the display modules that have an overlay. MODULE may\n"
		"also be a .dtbo file, or the overlay that map wrote. The parameters are those of\n"
		"the overlay, such as brightness=2 and rotate=180.\n"
		"\n"
		"A PIN is 17 (Raspberry Pi), PC7 (Allwinner, STM32MP), GPIO3_A5 (Rockchip),\n"
		"GPIO1_IO03 (i.MX), GPIOX_5 (Amlogic), a line name such as P9_12, or\n"
		"CONTROLLER:LINE. On a Pi, the defaults are --clk 17 --data 27 --cs 22.\n"
		"\n"
		"Lists put several modules on one bus: --cs 22,23 --label left,right. For chips\n"
		"without a chip select, give a list for --data or for --clk.\n",
	.options = enable_options,
	.takes_words = true,
	.run = run_enable,
};
