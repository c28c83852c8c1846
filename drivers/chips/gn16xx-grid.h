/* SPDX-License-Identifier: GPL-2.0-only */
/* The part that the drivers of all LED grid controllers share */
#ifndef GN16XX_CHIPS_GRID_H
#define GN16XX_CHIPS_GRID_H

struct device;
struct gn16xx_chip_info;
struct gn16xx_link;

int gn16xx_grid_probe(struct device *dev, struct gn16xx_link *link,
		      const struct gn16xx_chip_info *info);

#endif /* GN16XX_CHIPS_GRID_H */
