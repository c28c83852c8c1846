/* SPDX-License-Identifier: GPL-2.0-only */
/* Build overlays for a request that are safe on every device tree that may boot */
#ifndef GN16XXCTL_BOOT_FIT_H
#define GN16XXCTL_BOOT_FIT_H

#include "loader.h"
#include "overlay/overlay.h"

/*
 * Add the overlays to @overlays, and apply them to the tree of each entry. After a failure both
 * are as before. If @report is not NULL, it gets the text for the user, which the caller frees.
 */
enum status fit_request(const struct boot_loader *loader, const struct request *request,
			struct boot_entries *entries, struct boot_overlays *overlays,
			char **report);

#endif /* GN16XXCTL_BOOT_FIT_H */
