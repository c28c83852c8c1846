// SPDX-License-Identifier: GPL-2.0-only
/* List the display modules. All that is said of each comes from its overlay. */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "enable.h"
#include "helpers/file.h"
#include "overlay/module.h"

#define ROW_FORMAT	"%-16.*s%-9s%-26s"

static const char *wiring_options(const struct module *module)
{
	if (module->bus == MODULE_ON_SPI)
		return "--spi";
	if (module->bus == MODULE_ON_I2C)
		return "--i2c";
	if (chip_info_is_lcd(module->info))
		return "--clk --data --cs [--rd]";

	return module_has_chip_select(module) ? "--clk --data --cs" : "--clk --data";
}

/* The number of nodes below the display's children that match @pattern */
static unsigned int count_parts(const struct module *module, const char *pattern)
{
	unsigned int count = 0;
	int child, part;

	fdt_for_each_subnode(child, module->blob, module->display)
		fdt_for_each_subnode(part, module->blob, child)
			count += !fnmatch(pattern, fdt_get_name(module->blob, part, NULL), 0);

	return count;
}

static void print_panel(const struct module *module)
{
	int matrix = fdt_subnode_offset(module->blob, module->display, "matrix");
	unsigned int digits = count_parts(module, "digit@*"), leds = count_parts(module, "led@*");
	unsigned int keys;

	if (digits)
		printf("%u digits", digits);
	else if (matrix >= 0)
		printf("%ux%u matrix", dtb_number(module->blob, matrix, "width", 0),
		       dtb_number(module->blob, matrix, "height", 0));
	else
		fputs("unknown", stdout);

	if (leds)
		printf(", %u %s", leds, chip_info_is_lcd(module->info) ? "symbols" : "LEDs");
	dtb_cells(module->blob, module->display, "linux,keymap", &keys);
	if (keys)
		printf(", %u keys", keys);
	putchar('\n');
}

static enum status print_module(const char *path, const char *file)
{
	int length = strlen(file) - strlen(MODULE_PREFIX MODULE_SUFFIX);
	struct module module;
	void *blob = NULL;
	enum status status = dtb_load(path, &blob);

	if (!status)
		status = module_open(&module, blob, path);
	if (!status) {
		printf(ROW_FORMAT, length, file + strlen(MODULE_PREFIX),
		       chip_info_name(module.info), wiring_options(&module));
		print_panel(&module);
	}
	free(blob);

	return status;
}

enum status enable_list_modules(void)
{
	char folder[PATH_MAX];
	enum status status = module_find_folder(folder);

	if (status)
		return status;

	printf(ROW_FORMAT "PANEL\n", INT_MAX, "MODULE", "CHIP", "WIRING");
	for_each_entry(entry, folder)
		if (!fnmatch(MODULE_PREFIX "*" MODULE_SUFFIX, entry.name, 0) &&
		    print_module(entry.path, entry.name))
			status = STATUS_FAILED;
	puts("\nTo add one to this board: sudo gn16xxctl enable MODULE --clk PIN --data PIN ...\n"
	     "For a module that is not listed, 'gn16xxctl map' writes an overlay.");

	return status;
}
