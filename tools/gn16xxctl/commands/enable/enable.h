/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the enable command */
#ifndef GN16XXCTL_ENABLE_H
#define GN16XXCTL_ENABLE_H

#include "helpers/status.h"

/* Print the display modules that have a shipped overlay. */
enum status enable_list_modules(void);

#endif /* GN16XXCTL_ENABLE_H */
