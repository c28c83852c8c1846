/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Enable and disable displays in the boot loader's files.
 *
 * Each of these functions changes the stored requests, builds the overlays of all requests anew
 * for the device trees that will boot, and only then touches a boot file.
 */
#ifndef GN16XXCTL_BOOT_BOOT_H
#define GN16XXCTL_BOOT_BOOT_H

#include "loader.h"
#include "overlay/request.h"
#include "store.h"

/* @dtb_path is NULL, or a device tree that stands in for the running one. */
enum status boot_enable(const struct request *request, const char *dtb_path);
/* @labels ends with NULL. If it is empty, disable all displays. */
enum status boot_disable(char * const *labels);
/* After a kernel update: write the overlays again, and leave out those that no longer fit. */
enum status boot_update(void);

/* Find out how the running system boots. @store names the board if the system does not. */
void boot_open(struct boot *boot, const struct store *store);

#endif /* GN16XXCTL_BOOT_BOOT_H */
