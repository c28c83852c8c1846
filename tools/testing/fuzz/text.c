// SPDX-License-Identifier: GPL-2.0-only
/*
 * text.c must decode UTF-8 as the C library does, and digit-layout.c must not lose, add or move
 * any character.
 */

#include <locale.h>
#include <wchar.h>

#include <linux/map_to_14segment.h>

#include "display/text/text.h"
#include "fuzz.h"

#define MAX_DIGITS	32
#define SEGMENTS	14
#define DEGREE_GLYPH	0xe3

/* In this font, the segments of each character are its ASCII code. */
static struct seg14_conversion_map font;

static void check_decoding(const struct gn16xx_text *text, const char *chars)
{
	for (size_t offset = 0, next = 0; offset < text->len; offset = next) {
		mbstate_t state = {};
		wchar_t code;
		size_t len = mbrtowc(&code, text->bytes + offset, text->len - offset, &state);
		char c = *chars++;

		if (!len || len > 4 || code > 0x10ffff) {
			len = 1;
			code = (u8)text->bytes[offset];
		}
		expect(gn16xx_text_next(text, &next) == code && next == offset + len);
		expect(c >= ' ' && c <= GN16XX_CHAR_DEGREE);
		expect(code < ' ' || code > '~' || c == code);
		expect((c == GN16XX_CHAR_DEGREE) == (code && wcschr(L"°º℃℉", code)));
		if (code && wcschr(L"ĲĳŒœ℃℉", code))
			expect(isalpha(*chars++));
	}
	expect(!*chars);
}

/* Check that @word shows the start of @chars, and return the rest of @chars. */
static const char *read_digit(const char *chars, u32 word, const struct gn16xx_digit *digit,
			      bool colon_as_point)
{
	u32 separators = word >> SEGMENTS, glyph = word & 0xff;

	expect(!(separators & ~digit->separators));
	if (glyph) {
		expect(digit->complete || glyph == digit->segment_masks[0]);
		expect(*chars++ == (glyph == DEGREE_GLYPH ? GN16XX_CHAR_DEGREE : glyph));
	}

	for (; separators; chars++) {
		u8 separator = *chars == ':' ? GN16XX_SEPARATOR_COLON : GN16XX_SEPARATOR_POINT;

		if (*chars == ':' && !(digit->separators & GN16XX_SEPARATOR_COLON)) {
			expect(colon_as_point && isdigit(glyph) && isdigit(chars[1]));
			separator = GN16XX_SEPARATOR_POINT;
		}
		expect(*chars && strchr(".,:", *chars) && separators & separator);
		separators &= ~separator;
	}

	return chars;
}

/* The lit digits must show the whole text. Only a dark partial digit may stand for a zero. */
static bool reads_as(const struct gn16xx_digit_layout *layout, const char *text, const u32 *words)
{
	const char *chars = text;
	size_t dark_partial = 0;

	for (unsigned int i = 0; i < layout->num_digits; i++) {
		size_t zeros = strspn(chars, "0"), lit_zeros = 0;

		if (!words[i]) {
			dark_partial += !layout->digits[i].complete;
			continue;
		}

		while (i + lit_zeros < layout->num_digits && (words[i + lit_zeros] & 0xff) == '0' &&
		       (!lit_zeros || !(words[i + lit_zeros - 1] >> SEGMENTS)))
			lit_zeros++;
		if (zeros > lit_zeros) {
			if (zeros > lit_zeros + dark_partial ||
			    (chars > text && strchr("0123456789.,:", chars[-1])))
				return false;
			chars += zeros - lit_zeros;
		}

		chars = read_digit(chars, words[i], &layout->digits[i], true);
		dark_partial = 0;
	}

	return !*chars;
}

static void check_fitting(const struct gn16xx_digit_layout *layout, const char *chars,
			  bool all_complete)
{
	u32 words[layout->num_digits];
	bool fits = gn16xx_digit_layout_fit(layout, chars, GN16XX_ALIGN_LEFT, words);

	expect(fits || !all_complete || strlen(chars) > layout->num_digits);
	for (enum gn16xx_align align = 0; align < GN16XX_ALIGNS; align++) {
		expect(gn16xx_digit_layout_fit(layout, chars, align, words) == fits);
		expect(!fits || reads_as(layout, chars, words));
	}
}

static void check_scrolling(const struct gn16xx_digit_layout *layout, const char *chars,
			    bool all_complete)
{
	size_t len = strlen(chars), period = len + gn16xx_text_scroll_gap(chars), start = 0;
	u32 words[layout->num_digits];

	expect(period > len || !isdigit(chars[0]) || !isdigit(chars[len - 1]));
	do {
		size_t next = gn16xx_digit_layout_scroll(layout, chars, start, words), pos = start;

		for (unsigned int i = 0; all_complete && i < layout->num_digits; i++) {
			expect(!words[i] == (pos >= len));
			if (words[i])
				pos = read_digit(chars + pos, words[i], &layout->digits[i], false) -
				      chars;
			else
				pos++;
			pos %= period;
			expect(i || pos == next);
		}
		expect(!next || next > start);
		start = next;
	} while (start);
}

void fuzz(struct bytes bytes)
{
	static const u16 partial[] = { '1', '-' };
	unsigned int count = 1 + take(&bytes, MAX_DIGITS);
	struct gn16xx_digit digits[count];
	struct gn16xx_digit_layout layout = { digits, count, SEGMENTS, &font };
	struct gn16xx_text text;
	bool all_complete = true;
	size_t len;
	char *chars;

	if (MB_CUR_MAX == 1)
		expect(setlocale(LC_CTYPE, "C.UTF-8"));
	for (unsigned int i = 0; i <= GN16XX_CHAR_DEGREE; i++)
		font.table[i] = __cpu_to_be16(i);
	for (unsigned int i = 0; i < count; i++) {
		unsigned int type = take(&bytes, 10);

		digits[i] = (struct gn16xx_digit) {
			.segment_masks = &partial[type % 2],
			.num_cells = 1,
			.complete = type < 8,
			.separators = type % 4,
			.separators_overlap = type == 7,
		};
		all_complete &= digits[i].complete;
	}

	len = gn16xx_text_trim((const char *)bytes.data, bytes.size);
	expect(len <= bytes.size && len + 2 >= bytes.size);
	text = gn16xx_text_skip_bom((const char *)bytes.data, len);
	expect(gn16xx_text_same_but_numerals(&text, &text));

	/* The buffer has no spare byte, so that the sanitizer sees a result that is too long. */
	chars = malloc(text.len + 1);
	gn16xx_text_decode(&text, chars);
	check_decoding(&text, chars);
	check_fitting(&layout, chars, all_complete);
	if (*chars)
		check_scrolling(&layout, chars, all_complete);
	free(chars);
}
