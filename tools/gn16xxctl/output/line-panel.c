// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "line-panel.h"

#include "helpers/sysfs.h"
#include "panel/panel.h"

/* Return the panel that @dir belongs to, and its display's directory. The caller frees it. */
static struct panel *read_panel(const char *dir, char display[PATH_MAX])
{
	struct panel *panel = malloc(sizeof(*panel));
	char path[PATH_MAX];

	/* The display sorts first, because the names of its lines start with its own name. */
	for_each_entry(entry, path_join(path, dir, "device/gn16xx")) {
		path_join(display, CLASS_DIR, entry.name);
		if (panel && panel_read(panel, path_join(entry.path, display, "device/of_node")))
			return panel;
		break;
	}
	free(panel);

	return NULL;
}

bool find_first_line(char dir[PATH_MAX])
{
	char display[PATH_MAX], path[PATH_MAX];
	struct panel *panel = read_panel(dir, display);

	if (panel && panel->line_count)
		sysfs_line_dir(dir, display, panel->lines->node);
	free(panel);

	for_each_entry(entry, path_join(path, dir, "device/gn16xx"))
		if (!file_exists(dir, "message"))
			path_join(dir, CLASS_DIR, entry.name);

	return file_exists(dir, "message");
}

static void describe_segments(const struct cells *parts, unsigned int num_segments,
			      struct gn16xx_digit *digit, u16 *masks)
{
	unsigned int lit_alone = 0;

	digit->segment_masks = masks;
	for (unsigned int cell = 0; cell < MAX_CELLS; cell++) {
		unsigned int mask = digit_parts(parts, cell) & ALL_SEGMENTS;

		if (mask)
			masks[digit->num_cells++] = mask;
		if (__builtin_popcount(mask) == 1)
			lit_alone |= mask;
	}
	digit->complete = lit_alone == BIT(num_segments) - 1;
}

static void describe_separators(const struct cells *parts, struct gn16xx_digit *digit)
{
	if (cells_any(parts[PART_POINT]))
		digit->separators |= GN16XX_SEPARATOR_POINT;
	if (cells_any(parts[PART_COLON]))
		digit->separators |= GN16XX_SEPARATOR_COLON;
	digit->separators_overlap = cells_any(cells_and(parts[PART_POINT], parts[PART_COLON]));
}

bool read_digits(const char *dir, unsigned int count, struct gn16xx_digit *digits,
		 u16 masks[MAX_CELLS])
{
	char display[PATH_MAX], path[PATH_MAX];
	struct panel *panel = read_panel(dir, display);
	const struct line *line = NULL;

	for (unsigned int i = 0; panel && i < panel->line_count; i++)
		if (panel->lines[i].count == count &&
		    !strcmp(dir, sysfs_line_dir(path, display, panel->lines[i].node)))
			line = &panel->lines[i];

	for (unsigned int i = 0; line && i < count; i++) {
		/* Upside down, the separators to the right of a digit belong to the next digit. */
		unsigned int owner = panel->rotation ? i + 1 : i;
		const struct cells *parts = panel->digits[line->first + i];

		describe_segments(parts, line->segments, &digits[i], masks);
		masks += digits[i].num_cells;
		if (owner < count)
			describe_separators(panel->digits[line->first + owner], &digits[i]);
	}
	free(panel);

	return line;
}
