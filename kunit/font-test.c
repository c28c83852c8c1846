// SPDX-License-Identifier: GPL-2.0-only
/* Drawing text in the fonts for dot matrices */

#include <kunit/test.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "display/text/text.h"

#define FONT_WIDTH	16

static const char font_text[] = "L i.";
static const u32 font_columns[] = { 0x7f, 0x40, 0x40, 0x40, 0, 0, 0, 0, 0x7d, 0, 0x40, 0 };

static void font_text_fits_without_its_last_dark_column(struct kunit *test)
{
	u32 columns[ARRAY_SIZE(font_columns)];

	KUNIT_EXPECT_FALSE(test, gn16xx_font_fit(10, 7, font_text, GN16XX_ALIGN_LEFT, columns));
	KUNIT_ASSERT_TRUE(test, gn16xx_font_fit(11, 7, font_text, GN16XX_ALIGN_LEFT, columns));
	KUNIT_EXPECT_MEMEQ(test, columns, font_columns, 11 * sizeof(*columns));
}

static void font_text_scrolls_by_a_column_and_wraps_round(struct kunit *test)
{
	size_t pos = GN16XX_TEXT_MAX, count = ARRAY_SIZE(font_columns);
	u32 columns[5];

	/* The first position is beyond the text, which counts as 0. */
	for (unsigned int step = 0; step < 2 * count; step++) {
		pos = gn16xx_font_scroll(ARRAY_SIZE(columns), 7, font_text, pos, columns);
		for (unsigned int x = 0; x < ARRAY_SIZE(columns); x++)
			KUNIT_ASSERT_EQ(test, columns[x], font_columns[(step + x) % count]);
	}
}

static const struct font_picture {
	const char *name, *text;
	unsigned int width, height;
	enum gn16xx_align align;
	u32 columns[FONT_WIDTH];
} font_pictures[] = {
	{ "right", "L", 7, 7, GN16XX_ALIGN_RIGHT, { 0, 0, 0, 0x7f, 0x40, 0x40, 0x40 } },
	{ "center", "L", 7, 7, GN16XX_ALIGN_CENTER, { 0, 0x7f, 0x40, 0x40, 0x40 } },
	{ "9 rows", "L", 4, 9, GN16XX_ALIGN_LEFT, { 0xfe, 0x80, 0x80, 0x80 } },
	{ "6 rows", "L.", 5, 6, GN16XX_ALIGN_LEFT, { 0x1f, 0x10, 0x10, 0, 0x10 } },
	{ "5 rows", "L.", 5, 5, GN16XX_ALIGN_LEFT, { 0x1f, 0x10, 0x10, 0, 0x10 } },
	{ "a wide numeral", "0", 4, 7, GN16XX_ALIGN_LEFT, { 0x3e, 0x51, 0x49, 0x3e } },
	{ "a narrow numeral", "0", 3, 7, GN16XX_ALIGN_LEFT, { 0x7f, 0x41, 0x7f } },
	{ "a colon with room", "0:", 5, 7, GN16XX_ALIGN_LEFT, { 0x7f, 0x41, 0x7f, 0, 0x24 } },
	{ "a tight colon", "0:", 4, 7, GN16XX_ALIGN_LEFT, { 0x7f, 0x41, 0x7f, 0x24 } },
};

KUNIT_ARRAY_PARAM_DESC(font_picture, font_pictures, name);

static void font_text_is_drawn(struct kunit *test)
{
	const struct font_picture *param = test->param_value;
	u32 columns[FONT_WIDTH] = { };

	KUNIT_ASSERT_TRUE(test, gn16xx_font_fit(param->width, param->height, param->text,
						param->align, columns));
	KUNIT_EXPECT_MEMEQ(test, columns, param->columns, sizeof(columns));
}

static void font_every_time_of_day_fits_16_columns(struct kunit *test)
{
	u32 lit[FONT_WIDTH], dark[FONT_WIDTH];
	char text[16];

	for (unsigned int minutes = 0; minutes < 24 * 60; minutes++) {
		snprintf(text, sizeof(text), "%02u:%02u", minutes / 60, minutes % 60);
		KUNIT_ASSERT_TRUE(test, gn16xx_font_fit(16, 8, text, GN16XX_ALIGN_LEFT, lit));

		/* The colon is always in the same column, and is all that changes as it blinks. */
		text[2] = GN16XX_CHAR_DARK_COLON;
		KUNIT_ASSERT_TRUE(test, gn16xx_font_fit(16, 8, text, GN16XX_ALIGN_LEFT, dark));
		for (unsigned int x = 0; x < FONT_WIDTH; x++)
			KUNIT_ASSERT_EQ(test, lit[x] ^ dark[x], x == 7 ? 0x24 : 0);
	}
}

static void font_numbers_from_minus_9_to_99_fit_8_columns(struct kunit *test)
{
	u32 columns[8];
	char text[16];

	for (int number = -9; number <= 99; number++) {
		snprintf(text, sizeof(text), "%d", number);
		KUNIT_EXPECT_TRUE(test, gn16xx_font_fit(8, 8, text, GN16XX_ALIGN_LEFT, columns));
	}
}

/* On a matrix of 3 columns, numerals are narrow, and wider characters are left out. */
static void font_expect_different_glyphs(struct kunit *test, unsigned int width,
					 unsigned int height)
{
	u32 first[FONT_WIDTH], second[FONT_WIDTH];

	for (char a[2] = " "; *a < GN16XX_CHAR_DEGREE; ++*a) {
		if (!gn16xx_font_fit(width, height, a, GN16XX_ALIGN_LEFT, first))
			continue;

		for (char b[2] = { GN16XX_CHAR_DEGREE }; *b > *a; --*b)
			if (gn16xx_font_fit(width, height, b, GN16XX_ALIGN_LEFT, second) &&
			    !memcmp(first, second, width * sizeof(*first)))
				KUNIT_FAIL(test, "'%s' and '%s' are alike on %ux%u", a, b, width,
					   height);
	}
}

static void font_no_two_characters_are_alike(struct kunit *test)
{
	font_expect_different_glyphs(test, FONT_WIDTH, 7);
	font_expect_different_glyphs(test, 3, 7);
	font_expect_different_glyphs(test, FONT_WIDTH, 5);
}

static struct kunit_case font_cases[] = {
	KUNIT_CASE(font_text_fits_without_its_last_dark_column),
	KUNIT_CASE(font_text_scrolls_by_a_column_and_wraps_round),
	KUNIT_CASE_PARAM(font_text_is_drawn, font_picture_gen_params),
	KUNIT_CASE(font_every_time_of_day_fits_16_columns),
	KUNIT_CASE(font_numbers_from_minus_9_to_99_fit_8_columns),
	KUNIT_CASE(font_no_two_characters_are_alike),
	{ }
};

static struct kunit_suite font_suite = {
	.name = "gn16xx-font",
	.test_cases = font_cases,
};

kunit_test_suite(font_suite);
