// SPDX-License-Identifier: GPL-2.0-only

#include "helpers/devtree.h"
#include "helpers/file.h"
#include "loader.h"

/* U-Boot looks for extlinux.conf before it looks for a boot script. */
static const struct boot_loader * const loaders[] = {
	&u_boot_menu_loader,
	&extlinux_loader,
	&armbian_loader,
	&pi_loader,
};

static bool try_loader(struct boot *boot, const struct boot_loader *loader)
{
	boot->loader = loader->detect(boot) ? loader : NULL;

	return boot->loader;
}

void boot_detect(struct boot *boot)
{
	/*
	 * A Raspberry Pi may have U-Boot's files without using them. If its firmware does start
	 * U-Boot, then U-Boot puts its version into the device tree.
	 */
	if (board_id_is_pi(&boot->board) && !file_exists(DT_ROOT, "chosen/u-boot,version") &&
	    try_loader(boot, &pi_loader))
		return;

	for (unsigned int i = 0; i < ARRAY_SIZE(loaders); i++)
		if (try_loader(boot, loaders[i]))
			return;
}
