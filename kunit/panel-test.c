// SPDX-License-Identifier: GPL-2.0-only
/* From a device tree to cells */

#include <kunit/device.h>
#include <kunit/of.h>
#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/sprintf.h>

#include "display/panel.h"

#define CELL(row, bit)	(16 * (row) + (bit))

static struct gn16xx_panel *panel_read(struct kunit *test, const char *name)
{
	struct gn16xx_display *display;
	struct gn16xx_panel *panel;
	struct device_node *node;
	struct device *dev;
	char path[64];

	KUNIT_ASSERT_EQ(test, of_overlay_apply_kunit(test, gn16xx_panels), 0);
	snprintf(path, sizeof(path), "/kunit-panels/%s", name);
	node = of_find_node_by_path(path);
	KUNIT_ASSERT_NOT_NULL(test, node);
	of_node_put_kunit(test, node);

	dev = kunit_device_register(test, "gn16xx-panel");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);

	display = kunit_kzalloc(test, sizeof(*display), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, display);
	display->dev = dev;
	display->info = &gn16xx_chips[GN16XX_GN1629C];
	display->row_bits = display->info->bits;

	device_set_node(dev, of_fwnode_handle(node));
	panel = devm_gn16xx_panel_read(display);
	device_set_node(dev, NULL);

	return panel;
}

static const struct gn16xx_line *panel_line(struct kunit *test, struct gn16xx_panel *panel,
					    const char *suffix)
{
	struct gn16xx_line *line, *found = NULL;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	list_for_each_entry(line, &panel->lines, list)
		if (!strcmp(line->suffix, suffix))
			found = line;
	KUNIT_ASSERT_NOT_NULL(test, found);

	return found;
}

static void panel_expect_wire(struct kunit *test, const struct gn16xx_cellmap *cellmap,
			      unsigned int cell, unsigned int word, unsigned int bit)
{
	const struct gn16xx_wire *wire = cellmap->wires;

	KUNIT_ASSERT_TRUE(test, test_bit(cell, cellmap->cells));
	while (wire->cell != cell)
		wire++;
	KUNIT_EXPECT_EQ(test, wire->word, word);
	KUNIT_EXPECT_EQ(test, wire->bits, BIT(bit));
}

static void panel_a_bare_chip_has_only_its_ram(struct kunit *test)
{
	struct gn16xx_panel *panel = panel_read(test, "bare");

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	KUNIT_EXPECT_TRUE(test, list_empty(&panel->lines) && list_empty(&panel->indicators));
	KUNIT_EXPECT_EQ(test, bitmap_weight(panel->rows.cells, GN16XX_CELLS), 8 * 15);
	panel_expect_wire(test, &panel->rows, CELL(7, 14), 7, 14);
}

static void panel_reg_orders_the_digits(struct kunit *test)
{
	const struct gn16xx_line *line = panel_line(test, panel_read(test, "lines"), "");

	KUNIT_EXPECT_EQ(test, line->cellmap.count, 2);
	KUNIT_EXPECT_EQ(test, line->align, GN16XX_ALIGN_RIGHT);
	panel_expect_wire(test, &line->cellmap, CELL(5, 6), 0, 6);
	panel_expect_wire(test, &line->cellmap, CELL(0, 0), 1, 0);
	panel_expect_wire(test, &line->cellmap, CELL(7, 0), 1, 8);
	panel_expect_wire(test, &line->cellmap, CELL(7, 1), 1, 8);
}

static void panel_separators_follow_14_segments(struct kunit *test)
{
	const struct gn16xx_line *line = panel_line(test, panel_read(test, "lines"), "-wide");

	KUNIT_EXPECT_EQ(test, line->bits, 14);
	KUNIT_EXPECT_EQ(test, line->align, GN16XX_ALIGN_LEFT);
	KUNIT_EXPECT_TRUE(test, line->digits[0].complete);
	panel_expect_wire(test, &line->cellmap, CELL(1, 14), 0, 14);
}

static void panel_a_disabled_indicator_is_skipped(struct kunit *test)
{
	struct gn16xx_panel *panel = panel_read(test, "lines");
	struct gn16xx_indicator *indicator;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	KUNIT_ASSERT_TRUE(test, list_is_singular(&panel->indicators));
	indicator = list_first_entry(&panel->indicators, struct gn16xx_indicator, list);
	KUNIT_EXPECT_EQ(test, indicator->cells[0], CELL(7, 14));
}

static void panel_a_matrix_is_flipped_and_then_swapped(struct kunit *test)
{
	const struct gn16xx_line *line = panel_line(test, panel_read(test, "turned"), "");

	KUNIT_EXPECT_EQ(test, bitmap_weight(line->cellmap.cells, GN16XX_CELLS), 3 * 2);
	panel_expect_wire(test, &line->cellmap, CELL(2, 0), 0, 0);
	panel_expect_wire(test, &line->cellmap, CELL(0, 1), 2, 1);
}

static const struct panel_bad {
	const char *name;
} panel_bads[] = {
	{ "row-beyond" }, { "row-256" }, { "bit-beyond" }, { "cell-twice" }, { "half-a-cell" },
	{ "eight-segments" }, { "no-segments" }, { "gap" }, { "no-digit" }, { "bad-align" },
	{ "matrix-too-high" }, { "unknown-node" }, { "led-on-digit" }, { "matrix-and-digits" },
};

KUNIT_ARRAY_PARAM_DESC(panel_bad, panel_bads, name);

static void panel_is_refused(struct kunit *test)
{
	const struct panel_bad *param = test->param_value;

	KUNIT_EXPECT_EQ(test, PTR_ERR_OR_ZERO(panel_read(test, param->name)), -EINVAL);
}

static struct kunit_case panel_cases[] = {
	KUNIT_CASE(panel_a_bare_chip_has_only_its_ram),
	KUNIT_CASE(panel_reg_orders_the_digits),
	KUNIT_CASE(panel_separators_follow_14_segments),
	KUNIT_CASE(panel_a_disabled_indicator_is_skipped),
	KUNIT_CASE(panel_a_matrix_is_flipped_and_then_swapped),
	KUNIT_CASE_PARAM(panel_is_refused, panel_bad_gen_params),
	{ }
};

static struct kunit_suite panel_suite = {
	.name = "gn16xx-panel",
	.test_cases = panel_cases,
};

kunit_test_suite(panel_suite);
