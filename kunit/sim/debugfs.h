/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GN16XX_SIM_DEBUGFS_H
#define GN16XX_SIM_DEBUGFS_H

int sim_debugfs_init(void);
void sim_debugfs_exit(void);

#endif
