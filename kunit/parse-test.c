// SPDX-License-Identifier: GPL-2.0-only
/* Numbers, hexadecimal words and pictures */

#include <kunit/test.h>
#include <linux/string.h>

#include "display/text/text.h"

#define PARSE_WORDS	3

struct parse_case {
	const char *name, *written;
	int result;
	u32 words[PARSE_WORDS];
};

static const struct parse_case parse_numbers[] = {
	{ "decimal", " 250\r\n", 0, { 250 } },
	{ "not octal", "010", 0, { 10 } },
	{ "hexadecimal", "0XfA", 0, { 250 } },
	{ "empty", "\n", -EINVAL },
	{ "negative", "-1", -EINVAL },
	{ "with a unit", "1 s", -EINVAL },
	{ "with a comma", "1,000", -EINVAL },
	{ "too large", "4294967296", -ERANGE },
};

KUNIT_ARRAY_PARAM_DESC(parse_number, parse_numbers, name);

static void parse_a_number(struct kunit *test)
{
	const struct parse_case *param = test->param_value;
	unsigned int value = 0;

	KUNIT_EXPECT_EQ(test, gn16xx_parse_uint(param->written, strlen(param->written), &value),
			param->result);
	KUNIT_EXPECT_EQ(test, value, param->words[0]);
}

static const struct parse_case parse_hex_words[] = {
	{ "empty", "\n", 0 },
	{ "some left out", "3f", 0, { 0x3f } },
	{ "as in C", "0x3F, 0x06 ,5b,\r\n", 0, { 0x3f, 0x06, 0x5b } },
	{ "an empty field", "1,,2", -EINVAL },
	{ "too many", "1 2 3 4", -EINVAL },
	{ "a sign", "+1", -EINVAL },
	{ "not hexadecimal", "1g", -EINVAL },
	{ "too large", "100000000", -ERANGE },
};

KUNIT_ARRAY_PARAM_DESC(parse_hex, parse_hex_words, name);

static void parse_words(struct kunit *test)
{
	const struct parse_case *param = test->param_value;
	u32 words[PARSE_WORDS] = { 9, 9, 9 };
	int result;

	result = gn16xx_parse_hex(param->written, strlen(param->written), words, PARSE_WORDS);
	KUNIT_ASSERT_EQ(test, result, param->result);
	if (!result)
		KUNIT_EXPECT_MEMEQ(test, words, param->words, sizeof(words));
}

/* On three columns and four rows */
static const struct parse_case parse_pictures[] = {
	{ "both spellings", "#.#\n011\n", 2, { 1, 2, 3 } },
	{ "any line end", "#\r\n#\r#\n", 3, { 7 } },
	{ "a dark row", "\n.#\n", 2, { 0, 2 } },
	{ "nothing follows a line that is not ended", "#", 4, { 1 } },
	{ "blanks at the ends", "# \t\n\n\n#\n\n", 5, { 9 } },
	{ "a blank within", "# #", -EINVAL },
	{ "too wide", "....", -EINVAL },
	{ "too high", "\n\n\n\n.", -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(parse_picture, parse_pictures, name);

static void parse_a_picture(struct kunit *test)
{
	const struct parse_case *param = test->param_value;
	u32 columns[PARSE_WORDS] = { };
	int result;

	result = gn16xx_parse_pixels(param->written, strlen(param->written), columns, 3, 4, 0);
	KUNIT_ASSERT_EQ(test, result, param->result);
	if (result >= 0)
		KUNIT_EXPECT_MEMEQ(test, columns, param->words, sizeof(columns));
}

static struct kunit_case parse_cases[] = {
	KUNIT_CASE_PARAM(parse_a_number, parse_number_gen_params),
	KUNIT_CASE_PARAM(parse_words, parse_hex_gen_params),
	KUNIT_CASE_PARAM(parse_a_picture, parse_picture_gen_params),
	{ }
};

static struct kunit_suite parse_suite = {
	.name = "gn16xx-parse",
	.test_cases = parse_cases,
};

kunit_test_suite(parse_suite);
