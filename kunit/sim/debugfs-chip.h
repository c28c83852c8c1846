/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GN16XX_SIM_DEBUGFS_CHIP_H
#define GN16XX_SIM_DEBUGFS_CHIP_H

struct gn16xx_sim_chip;

void sim_debugfs_chip_files(struct gn16xx_sim_chip *chip);

#endif
