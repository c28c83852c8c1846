// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/dtb.h"
#include "other.h"
#include "overlay/overlay.h"
#include "store.h"

#define OUTPUT_FOLDER	STORE_FOLDER "/overlays"

static void print_steps(const struct overlay_set *set)
{
	printf("\ngn16xxctl does not know this board's boot loader, and has changed no boot file.\n"
	       "The display is not enabled yet. To enable it:\n\n"
	       "1. Merge the overlay into a copy of the device tree that the board boots with:\n\n"
	       "     fdtoverlay -i BOARD.dtb -o BOARD-display.dtb");
	for (unsigned int i = 0; i < set->count; i++)
		printf(" \\\n       " OUTPUT_FOLDER "/%s.dtbo", set->files[i].name);
	printf("\n\n"
	       "   If that fails, stop. Run this command again with --dtb BOARD.dtb.\n"
	       "2. Have the boot loader load that copy, or have it apply the same files in the\n"
	       "   same order. Keep a way to boot with the original device tree.\n"
	       "3. Reboot. Repeat these steps after each kernel update, with --dtb: an overlay\n"
	       "   that no longer applies can stop the board from booting.\n");
}

enum status other_loader_enable(const struct request *request, const char *dtb_path)
{
	struct overlay_set set = {};
	enum status status;
	void *tree;

	status = dtb_path ? dtb_load(dtb_path, &tree) : dtb_load_running(&tree);
	if (status)
		return status;

	status = overlay_build(request, tree, &set);
	free(tree);
	if (status)
		return status;

	fputs(set.report ?: "", stdout);
	status = folder_create(OUTPUT_FOLDER) ?: overlay_set_save(&set, OUTPUT_FOLDER);
	if (!status)
		print_steps(&set);
	overlay_set_free(&set);

	return status;
}

enum status other_loader_disable(char * const *labels)
{
	printf("gn16xxctl does not know this board's boot loader, and has changed no boot file.\n"
	       "To disable a display, have the boot loader load the original device tree, or\n"
	       "take these overlays out of its list. Then reboot.\n\n");
	if (!*labels)
		puts("  " OUTPUT_FOLDER "/gn16xx-*.dtbo");
	for (; *labels; labels++)
		printf("  " OUTPUT_FOLDER "/gn16xx-%s*.dtbo\n", *labels);

	return STATUS_OK;
}
