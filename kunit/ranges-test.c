// SPDX-License-Identifier: GPL-2.0-only
/* The dirty ranges of an update, against a search for the fewest clocks */

#include <kunit/test.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "display/internal.h"

static const struct ranges_chip {
	const char *name;
	unsigned int words, transfer_clocks, word_clocks;
} ranges_chips[] = {
	{ "LCD", 32, 9, 4 },
	{ "LED", 16, 8, 8 },
};

KUNIT_ARRAY_PARAM_DESC(ranges_chip, ranges_chips, name);

/* Try every transfer that can end at each address. */
static unsigned int ranges_least_clocks(const struct ranges_chip *chip, const u8 *from,
					const u8 *to)
{
	unsigned int least[GN16XX_MAX_WORDS + 1] = { };

	for (unsigned int end = 1; end <= chip->words; end++) {
		least[end] = from[end - 1] == to[end - 1] ? least[end - 1] : UINT_MAX;
		for (unsigned int start = 0; start < end; start++)
			least[end] = min(least[end], least[start] + chip->transfer_clocks +
					 (end - start) * chip->word_clocks);
	}

	return least[chip->words];
}

static void ranges_check(struct kunit *test, const u8 *from, const u8 *to)
{
	const struct ranges_chip *chip = test->param_value;
	unsigned int clocks = 0;
	struct gn16xx_ranges ranges;
	u8 ram[GN16XX_MAX_WORDS];

	gn16xx_find_ranges(&ranges, from, to, chip->words,
			   chip->transfer_clocks / chip->word_clocks);

	memcpy(ram, from, chip->words);
	for (unsigned int i = 0; i < ranges.count; i++) {
		const struct gn16xx_range *range = &ranges.range[i];

		KUNIT_ASSERT_LE(test, range->address + range->len, chip->words);
		memcpy(ram + range->address, to + range->address, range->len);
		clocks += chip->transfer_clocks + range->len * chip->word_clocks;
	}

	KUNIT_ASSERT_MEMEQ(test, ram, to, chip->words);
	KUNIT_ASSERT_EQ(test, clocks, ranges_least_clocks(chip, from, to));
}

static void ranges_evenly_spaced_changes(struct kunit *test)
{
	static const u8 from[GN16XX_MAX_WORDS];

	ranges_check(test, from, from);
	for (unsigned int stride = 1; stride <= GN16XX_MAX_WORDS; stride++) {
		u8 to[GN16XX_MAX_WORDS] = { };

		for (unsigned int i = stride - 1; i < GN16XX_MAX_WORDS; i += stride)
			to[i] = 1;
		ranges_check(test, from, to);
	}
}

static void ranges_random_changes(struct kunit *test)
{
	u8 from[GN16XX_MAX_WORDS], to[GN16XX_MAX_WORDS];
	struct rnd_state random;

	prandom_seed_state(&random, 1640);
	for (unsigned int round = 0; round < 1000; round++) {
		prandom_bytes_state(&random, from, sizeof(from));
		for (unsigned int i = 0; i < GN16XX_MAX_WORDS; i++)
			to[i] = from[i] + !(prandom_u32_state(&random) % (2 + round % 8));
		ranges_check(test, from, to);
	}
}

static struct kunit_case ranges_cases[] = {
	KUNIT_CASE_PARAM(ranges_evenly_spaced_changes, ranges_chip_gen_params),
	KUNIT_CASE_PARAM(ranges_random_changes, ranges_chip_gen_params),
	{ }
};

static struct kunit_suite ranges_suite = {
	.name = "gn16xx-ranges",
	.test_cases = ranges_cases,
};

kunit_test_suite(ranges_suite);
