// SPDX-License-Identifier: GPL-2.0-only
/* font.c: each step of scrolling must be a window on the picture of the whole text. */

#include "display/text/text.h"
#include "fuzz.h"

#define MAX_WIDTH	32
#define MAX_HEIGHT	32
#define MAX_BYTES	48
#define MAX_COLUMNS	(8 * MAX_BYTES)
#define SPACE_COLUMNS	3

static unsigned int count_pixels(const u32 *columns, unsigned int width)
{
	unsigned int count = 0;

	for (unsigned int x = 0; x < width; x++)
		count += __builtin_popcount(columns[x]);

	return count;
}

/* No alignment may push a pixel off the matrix. */
static bool check_fitting(unsigned int width, unsigned int height, const char *chars)
{
	u32 left[width], columns[width];
	bool fits = gn16xx_font_fit(width, height, chars, GN16XX_ALIGN_LEFT, left);

	for (enum gn16xx_align align = 0; align < GN16XX_ALIGNS; align++) {
		expect(gn16xx_font_fit(width, height, chars, align, columns) == fits);
		expect(!fits || count_pixels(columns, width) == count_pixels(left, width));
	}

	return fits;
}

void fuzz(struct bytes bytes)
{
	unsigned int width = 1 + take(&bytes, MAX_WIDTH), height = 1 + take(&bytes, MAX_HEIGHT);
	struct gn16xx_text text = { (const char *)bytes.data, bytes.size };
	u32 whole[MAX_COLUMNS], columns[width];
	size_t length, period, pos = 0;
	char chars[MAX_BYTES + 1];

	if (text.len > MAX_BYTES)
		return;

	gn16xx_text_decode(&text, chars);
	length = gn16xx_font_scroll_length(height, chars);
	expect(check_fitting(width, height, chars) || length > width + 1);
	if (!*chars)
		return;

	expect(gn16xx_font_fit(MAX_COLUMNS, height, chars, GN16XX_ALIGN_LEFT, whole));
	expect(!whole[length - 1]);
	period = length + SPACE_COLUMNS * gn16xx_text_scroll_gap(chars);
	for (size_t step = 0; step < period; step++) {
		pos = gn16xx_font_scroll(width, height, chars, pos, columns);
		for (unsigned int x = 0; x < width; x++)
			expect(columns[x] == whole[(step + x) % period]);
	}
	expect(!pos);
}
