// SPDX-License-Identifier: GPL-2.0-only
/* Decoding text, and laying it out on digits */

#include <kunit/test.h>
#include <linux/map_to_14segment.h>
#include <linux/string.h>

#include "display/text/text.h"

#define TEXT_DIGITS	8
#define TEXT_RESULT	64
#define DEGREE		"\x7f"

static struct gn16xx_text text_of(const char *written)
{
	return gn16xx_text_skip_bom(written, gn16xx_text_trim(written, strlen(written)));
}

static const char *text_decode(struct kunit *test, const char *written)
{
	struct gn16xx_text text = text_of(written);
	char *chars = kunit_kmalloc(test, text.len + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, chars);
	gn16xx_text_decode(&text, chars);

	return chars;
}

static const struct text_decoding {
	const char *name, *written, *characters;
} text_decodings[] = {
	{ "LF", "12\n", "12" },
	{ "CRLF", "12\r\n", "12" },
	{ "CR", "12\r", "12" },
	{ "only one line end", "12\n\n", "12 " },
	{ "byte-order marks", "\xef\xbb\xbf-\xef\xbb\xbf", "-?" },
	{ "controls", "\t\x1b\x7f\xc2\x85.", "    ." },
	{ "degree signs", "°º\xb0", DEGREE DEGREE DEGREE },
	{ "dashes", "‐–—−", "----" },
	{ "no-break spaces", "\xc2\xa0\xe2\x80\xaf\xa0.", "   ." },
	{ "accents", "ÀÇÉÑØÝàçéñøÿ\xe9", "ACENOYacenoye" },
	{ "letters without a base", "Æß×", "???" },
	{ "Latin Extended-A", "ĀčĐęıŁőřşžſ", "AcDeiLorszs" },
	{ "ligatures", "ĲĳŒœ", "IJijOEoe" },
	{ "degrees with their unit", "℃℉", DEGREE "C" DEGREE "F" },
	{ "quotation marks", "‘’‚“”„«»", "'''\"\"\"\"\"" },
	{ "each length of UTF-8", "ƀ€\xf0\x9f\x98\x80", "???" },
	{ "cut short", "\xe2\x88", "a " },
	{ "overlong", "\xc0\xb0\xe0\x82\xb0", "A" DEGREE "a " DEGREE },
	{ "a surrogate", "\xed\xb0\xb0", "i" DEGREE DEGREE },
	{ "beyond Unicode", "\xf4\xb0\xb0\xb0", "o" DEGREE DEGREE DEGREE },
};

KUNIT_ARRAY_PARAM_DESC(text_decoding, text_decodings, name);

static void text_is_decoded(struct kunit *test)
{
	const struct text_decoding *param = test->param_value;

	KUNIT_EXPECT_STREQ(test, text_decode(test, param->written), param->characters);
}

static const struct text_update {
	const char *name, *before, *after;
	bool same;
} text_updates[] = {
	{ "unchanged", "Hello", "Hello", true },
	{ "other numerals", "10007", "10017", true },
	{ "more numerals", "9.9 V 1", "10.0 V 100", true },
	{ "another letter", "21.5 C", "21.5 F" },
	{ "another separator", "12:34", "12.34" },
	{ "a number more", "load", "load5" },
	{ "a longer text", "12345", "12345 V" },
};

KUNIT_ARRAY_PARAM_DESC(text_update, text_updates, name);

static void text_updates_are_recognised(struct kunit *test)
{
	const struct text_update *param = test->param_value;
	struct gn16xx_text before = text_of(param->before), after = text_of(param->after);

	KUNIT_EXPECT_EQ(test, gn16xx_text_same_but_numerals(&before, &after), param->same);
	KUNIT_EXPECT_EQ(test, gn16xx_text_same_but_numerals(&after, &before), param->same);
}

/*
 * Build a digit layout from @line, which has a letter for each digit:
 *
 *   -  a complete digit        b  with both a point and a colon
 *   p  with a decimal point    s  with a point and a colon that share a cell
 *   c  with a colon            1  a partial digit that can form only a 1
 *                              m  a partial digit that can form only a minus sign
 *
 * In the layout's font, the segments of each character are its ASCII code.
 */
static const struct gn16xx_digit_layout *text_layout(struct kunit *test, const char *line)
{
	static const u16 one = '1', minus = '-';
	struct {
		struct gn16xx_digit_layout layout;
		struct gn16xx_digit digits[TEXT_DIGITS];
		struct seg14_conversion_map font;
	} *all = kunit_kzalloc(test, sizeof(*all), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, all);
	for (unsigned int i = 0; i < ARRAY_SIZE(all->font.table); i++)
		all->font.table[i] = cpu_to_be16(i);
	for (unsigned int i = 0; line[i]; i++) {
		struct gn16xx_digit *digit = &all->digits[i];

		digit->segment_masks = line[i] == '1' ? &one : &minus;
		digit->num_cells = 1;
		digit->complete = !strchr("1m", line[i]);
		if (strchr("pbs", line[i]))
			digit->separators |= GN16XX_SEPARATOR_POINT;
		if (strchr("cbs", line[i]))
			digit->separators |= GN16XX_SEPARATOR_COLON;
		digit->separators_overlap = line[i] == 's';
	}
	all->layout = (struct gn16xx_digit_layout) { all->digits, strlen(line), 14, &all->font };

	return &all->layout;
}

/* Spell each digit as its character, or _ if it is dark, and add P for a point, C for a colon. */
static const char *text_spell(const u32 *words, unsigned int count, char *result)
{
	char *end = result;

	for (unsigned int i = 0; i < count; i++) {
		u8 code = words[i];

		/* The degree sign does not come from the font, and has bit 7 set. */
		if (code > 0x7f)
			*end++ = *DEGREE;
		else
			*end++ = code ?: '_';
		if (words[i] >> 14 & GN16XX_SEPARATOR_POINT)
			*end++ = 'P';
		if (words[i] >> 14 & GN16XX_SEPARATOR_COLON)
			*end++ = 'C';
	}
	*end = '\0';

	return result;
}

/* A text without results does not fit. The result for @center is checked only where it is given. */
static const struct text_placing {
	const char *name, *line, *written, *left, *right, *center;
} text_placings[] = {
	{ "empty", "pp", "\n", "__", "__" },
	{ "padded", "pppp", "12\n", "12__", "__12", "_12_" },
	{ "an odd margin", "pppp", "1", "1___", "___1", "_1__" },
	{ "a point joins", "pppp", "1.5", "1P5__", "__1P5", "_1P5_" },
	{ "a comma joins", "pp", "1,5", "1P5", "1P5" },
	{ "a leading point", "ppp", ".5", "_P5_", "__P5" },
	{ "a second point", "ppp", "1..2", "1P_P2", "1P_P2" },
	{ "a point on each digit", "ppp", "1.2.3.", "1P2P3P", "1P2P3P" },
	{ "the only point is elsewhere", "--p-", "1.25", "1.25", "1.25" },
	{ "the only point is within reach", "--p-", "12.5", "_12P5", "_12P5", "_12P5" },
	{ "a real point wins over the side", "--p--", "0.4", "__0P4_", "__0P4_", "__0P4_" },
	{ "so does a real colon", "-c--", "9:05", "_9C05", "_9C05", "_9C05" },
	{ "the nearest real point", "-pp--", "1.5", "_1P5__", "__1P5_", "_1P5__" },
	{ "the most real points", "p-pp-", "1.2.3", "__1P2P3", "__1P2P3" },
	{ "a leading point is real if it can be", "--p-", ".5", "___P5", "___P5" },
	{ "a point before no numeral moves nothing", "--p-", "1.", "1.__", "__1P_" },
	{ "the room depends on the place", "--p-p", "1.23.", "__1P23P", "__1P23P" },
	{ "it fits only further left", "p--", "1.2", "1P2_", "1P2_" },
	{ "a colon joins", "-c--", "12:34", "12C34", "12C34" },
	{ "a point is no colon", "-c---", "29.65", "29.65", "29.65" },
	{ "a colon that fits is no point", "ppp", "1:2", "1:2", "1:2" },
	{ "a colon lights a point to fit", "pppp", "12:34", "12P34", "12P34" },
	{ "a real colon still comes first", "-b-p--", "12:34:56", "12C34P56", "12C34P56" },
	{ "only after a numeral", "pp", "A:1" },
	{ "only before a numeral", "pp", "1:A" },
	{ "a point lights no colon to fit", "-c--", "29.65" },
	{ "both separators", "bb", "1:.2", "1PC2", "1PC2" },
	{ "a colon would hide its point", "s-", "1.:2" },
	{ "either of two separators with one cell", "ss", "1:2.", "1C2P", "1C2P" },
	{ "a half digit takes a 1", "1--", "12", "12_", "_12" },
	{ "a half digit takes nothing else", "1--", "23", "_23", "_23" },
	{ "too large for a half digit", "1--", "200" },
	{ "a leading zero is left out", "1c--", "09:05", "_9C05", "_9C05" },
	{ "so are two", "11-", "007", "__7", "__7" },
	{ "a zero before a point stays", "1p-", "00.5", "_0P5", "_0P5" },
	{ "a lone zero stays", "1", "0" },
	{ "a zero within a number stays", "-1-", "105" },
	{ "so does one after a shown zero", "-1-", "005" },
	{ "so does one after a point", "p1-", "1.05" },
	{ "so does one after a point that stands alone", "--1-", "1.05" },
	{ "a minus stands apart", "m1--", "-25", "-_25", "-_25" },
	{ "or next to its number", "m1--", "-5", "-_5_", "__-5" },
	{ "the number keeps to its side", "m1---", "-123", "-123_", "-_123" },
	{ "a minus and a leading zero", "m1--", "-025", "-_25", "-_25" },
	{ "a minus before a point", "m1p-", "-.5", "__-P5", "__-P5" },
	{ "which may stand apart too", "m1--", "-.5", "-_.5", "-_.5" },
	{ "a minus does not cross a complete digit", "m-1", "-1", "-1_", "_-1" },
	{ "a dash does not stand apart", "--1-", "1-2" },
	{ "nor does one before a letter", "m1-", "-A" },
	{ "too long", "pp", "123" },
	{ "too long for want of a point", "--", "1.2" },
};

KUNIT_ARRAY_PARAM_DESC(text_placing, text_placings, name);

static void text_is_placed(struct kunit *test)
{
	const struct text_placing *param = test->param_value;
	const struct gn16xx_digit_layout *layout = text_layout(test, param->line);
	const char *chars = text_decode(test, param->written);
	const char *expected[GN16XX_ALIGNS] = {
		[GN16XX_ALIGN_LEFT] = param->left,
		[GN16XX_ALIGN_RIGHT] = param->right,
		[GN16XX_ALIGN_CENTER] = param->center,
	};
	char result[TEXT_RESULT];
	u32 words[TEXT_DIGITS];

	for (enum gn16xx_align align = 0; align < GN16XX_ALIGNS; align++) {
		KUNIT_ASSERT_EQ(test, gn16xx_digit_layout_fit(layout, chars, align, words),
				!!param->left);
		if (expected[align])
			KUNIT_EXPECT_STREQ(test, text_spell(words, layout->num_digits, result),
					   expected[align]);
	}
}

static const struct text_scrolling {
	const char *name, *line, *written;
	const char *steps[9];
} text_scrollings[] = {
	{ "it wraps round", "--", "12A", { "12", "2A", "A1" } },
	{ "a number gets a gap", "--", "999", { "99", "99", "9_", "__", "__", "_9" } },
	{ "so does one with a sign", "--", "+12", { "+1", "12", "2_", "__", "__", "_+" } },
	{ "or with a leading point", "pp", ".12", { "_P1", "12", "2_", "__", "__", "__P" } },
	{ "or with a trailing point", "pp", "123.", { "12", "23P", "3P_", "__", "__", "_1" } },
	{ "a letter needs no gap", "--", "A12", { "A1", "12", "2A" } },
	{ "a point goes with its digit", "pp", "A.BC.", { "APB", "BCP", "CPAP" } },
	{ "a character is one step", "--", "°é1", { DEGREE "e", "e1", "1" DEGREE } },
	{ "a point stands alone where it must", "-p", "12.A", { "12P", "2_P", ".A", "A1" } },
	{ "the start does not join the end", "pp", ".1A", { "_P1", "1A", "A_P" } },
	{ "from the first complete digit on", "1--", "12A", { "_12", "_2A", "_A1" } },
	{ "a later partial digit is right or dark", "-1", "12A", { "1_", "2_", "A1" } },
	{ "without a complete digit", "1m", "1-A", { "1-", "__", "__" } },
};

KUNIT_ARRAY_PARAM_DESC(text_scrolling, text_scrollings, name);

static void text_scrolls(struct kunit *test)
{
	const struct text_scrolling *param = test->param_value;
	const struct gn16xx_digit_layout *layout = text_layout(test, param->line);
	const char *chars = text_decode(test, param->written);
	char result[TEXT_RESULT];
	u32 words[TEXT_DIGITS];
	size_t pos = 0;

	for (const char *const *step = param->steps; *step; step++) {
		pos = gn16xx_digit_layout_scroll(layout, chars, pos, words);
		KUNIT_EXPECT_STREQ(test, text_spell(words, layout->num_digits, result), *step);
	}
	KUNIT_EXPECT_EQ(test, pos, 0);

	/* An update may leave the position beyond a shorter text. */
	gn16xx_digit_layout_scroll(layout, chars, GN16XX_TEXT_MAX, words);
	KUNIT_EXPECT_STREQ(test, text_spell(words, layout->num_digits, result), param->steps[0]);
}

static const struct text_name {
	const char *name;
	int segments;
	bool needs_seg14;
} text_names[] = {
	{ "a", 0x01 }, { "fb", 0x22 }, { "g", 0xc0 }, { "adeg", 0xd9 },
	{ "g1", 0x40, true }, { "g2g1", 0xc0, true }, { "h", 0x100, true }, { "am", 0x2001, true },
	{ "", -EINVAL }, { "n", -EINVAL }, { "A", -EINVAL }, { "aa", -EINVAL }, { "g3", -EINVAL },
	{ "gg1", -EINVAL }, { "a1", -EINVAL }, { "b c", -EINVAL }, { "dp", -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(text_name, text_names, name);

static void text_segment_names_are_read(struct kunit *test)
{
	const struct text_name *param = test->param_value;
	bool needs_seg14 = false;

	KUNIT_EXPECT_EQ(test, gn16xx_segments_parse(param->name, &needs_seg14), param->segments);
	KUNIT_EXPECT_EQ(test, needs_seg14, param->needs_seg14);
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(text_is_decoded, text_decoding_gen_params),
	KUNIT_CASE_PARAM(text_updates_are_recognised, text_update_gen_params),
	KUNIT_CASE_PARAM(text_is_placed, text_placing_gen_params),
	KUNIT_CASE_PARAM(text_scrolls, text_scrolling_gen_params),
	KUNIT_CASE_PARAM(text_segment_names_are_read, text_name_gen_params),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "gn16xx-text",
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);
