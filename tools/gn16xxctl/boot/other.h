/* SPDX-License-Identifier: GPL-2.0-only */
/* A boot loader whose files we do not know. We change none of them, and print the steps. */
#ifndef GN16XXCTL_BOOT_OTHER_H
#define GN16XXCTL_BOOT_OTHER_H

#include "overlay/request.h"

enum status other_loader_enable(const struct request *request, const char *dtb_path);
/* @labels ends with NULL. If it is empty, it stands for all displays. */
enum status other_loader_disable(char * const *labels);

#endif /* GN16XXCTL_BOOT_OTHER_H */
