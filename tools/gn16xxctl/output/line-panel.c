// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "shapes.h"

#include "helpers/sysfs.h"
#include "panel/panel.h"

/* Returns the panel that @dir belongs to, to be freed, and the directory of its display. */
static struct panel *read_panel(const char *dir, char display[PATH_MAX])
{
	struct panel *panel = malloc(sizeof(*panel));
	char path[PATH_MAX];

	/* The names of its lines start with that of the display, which therefore sorts first. */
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

static void shape_segments(const struct cells *parts, unsigned int segments,
			   struct gn16xx_shape *shape, u16 *lights)
{
	unsigned int alone = 0;

	shape->lights = lights;
	for (unsigned int cell = 0; cell < MAX_CELLS; cell++) {
		unsigned int lit = digit_parts(parts, cell) & ALL_SEGMENTS;

		if (lit)
			lights[shape->cells++] = lit;
		if (__builtin_popcount(lit) == 1)
			alone |= lit;
	}
	shape->complete = alone == BIT(segments) - 1;
}

static void shape_marks(const struct cells *parts, struct gn16xx_shape *shape)
{
	shape->marks = (cells_any(parts[PART_POINT]) ? GN16XX_MARK_POINT : 0) |
		       (cells_any(parts[PART_COLON]) ? GN16XX_MARK_COLON : 0);
	shape->one_mark = cells_any(cells_and(parts[PART_POINT], parts[PART_COLON]));
}

bool read_shapes(const char *dir, unsigned int count, struct gn16xx_shape *shapes,
		 u16 lights[MAX_CELLS])
{
	char display[PATH_MAX], path[PATH_MAX];
	struct panel *panel = read_panel(dir, display);
	const struct line *line = NULL;
	unsigned int turned;

	for (unsigned int i = 0; panel && i < panel->line_count; i++)
		if (panel->lines[i].count == count &&
		    !strcmp(dir, sysfs_line_dir(path, display, panel->lines[i].node)))
			line = &panel->lines[i];

	/* Upside down, the marks to the right of a digit are those of the next. */
	turned = line && panel->rotation;
	for (unsigned int i = 0; line && i < count; lights += shapes[i++].cells) {
		shape_segments(panel->digits[line->first + i], line->segments, &shapes[i], lights);
		if (i + turned < count)
			shape_marks(panel->digits[line->first + i + turned], &shapes[i]);
	}
	free(panel);

	return line;
}
