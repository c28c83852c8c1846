/* SPDX-License-Identifier: GPL-2.0-only */
/* Borrowing a whole display from its driver's other users, and restoring it afterwards */
#ifndef GN16XXCTL_SNAPSHOT_H
#define GN16XXCTL_SNAPSHOT_H

#include "panel/panel.h"

struct snapshot;

/*
 * Save the state of the display in the sysfs directory @dir, and keep print and run off it.
 * If this process is killed before snapshot_free(), another one restores the display.
 * Returns NULL and sets errno after a failure.
 */
struct snapshot *snapshot_take(const char *dir, const struct panel *panel);
/* Stop the triggers of the display's LED and of its indicators, and tell the user. */
enum status snapshot_stop_triggers(const struct snapshot *snapshot);
/* Restore the RAM contents, the texts, the brightness, and the triggers with their settings. */
void snapshot_restore(const struct snapshot *snapshot);
void snapshot_free(struct snapshot *snapshot);

#endif /* GN16XXCTL_SNAPSHOT_H */
