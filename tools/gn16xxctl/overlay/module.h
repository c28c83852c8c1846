/* SPDX-License-Identifier: GPL-2.0-only */
/* A display module, as a shipped or a mapped overlay describes it */
#ifndef GN16XXCTL_MODULE_H
#define GN16XXCTL_MODULE_H

#include <limits.h>

#include "helpers/dtb.h"
#include "panel/chip.h"

/* A shipped overlay is called MODULE_PREFIX NAME MODULE_SUFFIX. */
#define MODULE_PREFIX	"gn16xx-"
#define MODULE_SUFFIX	".dtbo"

enum module_bus {
	MODULE_ON_GPIOS,
	MODULE_ON_SPI,
	MODULE_ON_I2C,
};

/**
 * struct module - the display in an overlay
 * @blob: the overlay
 * @display: the chip's node, which has the panel below it
 * @parent: the node above that: the GPIO bus, or what stands for an SPI or I2C controller
 * @info: the chip
 * @bus: how it is connected
 */
struct module {
	const void *blob;
	int display;
	int parent;
	const struct gn16xx_chip_info *info;
	enum module_bus bus;
};

/* A cell that refers to a label of the board's device tree, from the overlay's __fixups__ */
struct fixup {
	const char *label;
	char path[DTB_PATH_SIZE];
	const char *property;
	unsigned int offset;
	int table_entry;		/* these two are the position of module_next_fixup() */
	int index;
};

/* find.c. The folder of the shipped overlays */
enum status module_find_folder(char folder[PATH_MAX]);
/* Read the overlay that @word names: a shipped one, a .dtbo file, or source that map wrote. */
enum status module_load(const char *word, void **blob);
/* Whether @word is the path of a file, and not the name of a shipped overlay */
bool module_is_path(const char *word);

/* module.c. The chip that a node of any device tree describes, or NULL */
const struct gn16xx_chip_info *node_chip_info(const void *blob, int node);
/* Find the one display in @blob. @name is for messages. */
enum status module_open(struct module *module, const void *blob, const char *name);
bool module_has_chip_select(const struct module *module);
/* Move @fixup, which starts out zeroed, to the next one. */
bool module_next_fixup(const struct module *module, struct fixup *fixup);
/* The label that the first cell of a property refers to, or NULL */
const char *module_reference(const struct module *module, int node, const char *property);
/* Whether the overlay was made for a Raspberry Pi, as the shipped ones are */
bool module_is_for_raspberry_pi(const struct module *module);
/* Refuse the values that the driver would refuse after the next boot. */
enum status module_check_values(const struct module *module);

/* rename.c. Change a node's unit address, and keep the overlay's references to that node. */
int overlay_set_unit_address(void *overlay, int node, uint32_t address);

#endif /* GN16XXCTL_MODULE_H */
