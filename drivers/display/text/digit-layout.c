// SPDX-License-Identifier: GPL-2.0-only
/*
 * Laying out text on a row of digits
 *
 * The digits of a row may differ. Some have a decimal point or a colon, and some are partial,
 * such as a leading "1". So the room that a text needs depends on where it starts.
 *
 * A digit shows a character exactly or stays dark, because what is left of a 2 on a half digit
 * would be read as a 1.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/types.h>

#include "text.h"

/**
 * struct gn16xx_digit_content - what goes on one digit
 * @c: the character, or 0 if the digit shows only separators
 * @missing: the digit cannot form @c, so its segments stay dark
 * @separators: the GN16XX_SEPARATOR_* to light
 * @word: the segments and the separators to light
 */
struct gn16xx_digit_content {
	char c;
	bool missing;
	u8 separators;
	u32 word;
};

/**
 * struct gn16xx_placement - one way to put a whole text on the digits
 * @start: the first digit that is used
 * @minus_gap: the number of partial digits that stay dark after the first minus sign
 * @colon_as_point: a colon between two numerals may light a decimal point
 * @end: the digit after the last one that is used
 * @own_digits: the number of separators before a numeral that take a digit of their own
 * @as_glyphs: the number of those that are drawn with segments, for lack of a point or colon
 *
 * gn16xx_place() takes the first three members and fills in the others.
 */
struct gn16xx_placement {
	unsigned int start;
	unsigned int minus_gap;
	bool colon_as_point;
	unsigned int end;
	unsigned int own_digits;
	unsigned int as_glyphs;
};

static bool gn16xx_digit_can_form(const struct gn16xx_digit *digit, u32 glyph)
{
	u32 formed = 0;

	if (digit->complete)
		return true;

	for (unsigned int i = 0; i < digit->num_cells; i++)
		if (!(digit->segment_masks[i] & ~glyph))
			formed |= digit->segment_masks[i];

	return formed == glyph;
}

/* Return the separator of @digit that @c lights, or 0 if there is none. */
static u8 gn16xx_digit_separator(const struct gn16xx_digit *digit, char c)
{
	if (c == '.' || c == ',')
		return digit->separators & GN16XX_SEPARATOR_POINT;
	if (c == ':')
		return digit->separators & GN16XX_SEPARATOR_COLON;

	return 0;
}

/*
 * Fill the digit at @index with the character at *@next and the separators that can follow it on
 * the same digit. Move *@next past them.
 */
static struct gn16xx_digit_content gn16xx_fill_digit(const struct gn16xx_digit_layout *layout,
						     unsigned int index, const char **next,
						     bool colon_as_point)
{
	const struct gn16xx_digit *digit = &layout->digits[index];
	struct gn16xx_digit_content content = { };
	const char *chars = *next;

	if (!gn16xx_digit_separator(digit, *chars)) {
		u32 glyph = gn16xx_segments_glyph(layout->map, layout->num_segments, *chars);

		content.c = *chars++;
		content.missing = !gn16xx_digit_can_form(digit, glyph);
		if (!content.missing)
			content.word = glyph;
	}

	while (!(content.separators && digit->separators_overlap)) {
		u8 separator = gn16xx_digit_separator(digit, *chars);

		if (!separator && colon_as_point && *chars == ':' &&
		    gn16xx_is_numeral(chars[-1]) && gn16xx_is_numeral(chars[1]))
			separator = gn16xx_digit_separator(digit, '.');
		if (!separator || content.separators & separator)
			break;

		content.separators |= separator;
		chars++;
	}

	content.word |= content.separators << layout->num_segments;
	*next = chars;

	return content;
}

/* Lay out @chars as @placement says. Return false unless the whole text can be read. */
static bool gn16xx_place(const struct gn16xx_digit_layout *layout, const char *chars,
			 struct gn16xx_placement *placement, u32 *words)
{
	unsigned int i, minus_gap = placement->minus_gap;
	bool in_number = false;

	placement->own_digits = 0;
	placement->as_glyphs = 0;
	memset(words, 0, layout->num_digits * sizeof(*words));

	for (i = placement->start; i < layout->num_digits && *chars; i++) {
		bool own_digit = gn16xx_is_separator(chars[0]) && gn16xx_is_numeral(chars[1]);
		struct gn16xx_digit_content content;

		content = gn16xx_fill_digit(layout, i, &chars, placement->colon_as_point);
		if (content.missing) {
			/* A leading zero is the only character that may be left out. */
			if (content.c != '0' || in_number || content.separators ||
			    !gn16xx_is_numeral(*chars))
				return false;
			continue;
		}

		words[i] = content.word;
		placement->own_digits += own_digit;
		placement->as_glyphs += own_digit && content.c;

		/* A minus sign may stand apart from its number, but only across partial digits. */
		if (content.c == '-' && !in_number && !content.separators &&
		    (gn16xx_is_numeral(*chars) || *chars == '.' || *chars == ',')) {
			for (; minus_gap; minus_gap--)
				if (++i == layout->num_digits || layout->digits[i].complete)
					return false;
		}

		in_number = content.separators || gn16xx_is_numeral(content.c) ||
			    gn16xx_is_separator(content.c);
	}
	placement->end = i;

	return !*chars;
}

/* Return by how many digits the margins on the left and on the right differ. */
static unsigned int gn16xx_off_center(const struct gn16xx_digit_layout *layout,
				      const struct gn16xx_placement *placement)
{
	unsigned int left = placement->start, right = layout->num_digits - placement->end;

	return left > right ? left - right : right - left;
}

/* Return whether @new is better than @best, which lies further to the left. */
static bool gn16xx_placement_is_better(const struct gn16xx_digit_layout *layout,
				       const struct gn16xx_placement *new,
				       const struct gn16xx_placement *best, enum gn16xx_align align)
{
	if (new->own_digits != best->own_digits)
		return new->own_digits < best->own_digits;
	if (new->as_glyphs != best->as_glyphs)
		return new->as_glyphs < best->as_glyphs;
	if (align == GN16XX_ALIGN_CENTER)
		return gn16xx_off_center(layout, new) < gn16xx_off_center(layout, best);

	return align == GN16XX_ALIGN_RIGHT;
}

/* Try every placement from left to right, and leave the best one in @words. */
static bool gn16xx_place_best(const struct gn16xx_digit_layout *layout, const char *chars,
			      enum gn16xx_align align, bool colon_as_point, u32 *words)
{
	struct gn16xx_placement new = { .colon_as_point = colon_as_point }, best = { };
	unsigned int max_minus_gap = 0;
	bool found = false;

	if (strchr(chars, '-'))
		for (unsigned int i = 0; i < layout->num_digits; i++)
			max_minus_gap += !layout->digits[i].complete;

	for (new.start = 0; new.start < layout->num_digits; new.start++) {
		for (new.minus_gap = 0; new.minus_gap <= max_minus_gap; new.minus_gap++) {
			if (!gn16xx_place(layout, chars, &new, words))
				continue;
			if (!found || gn16xx_placement_is_better(layout, &new, &best, align))
				best = new;
			found = true;
		}
	}

	return found && gn16xx_place(layout, chars, &best, words);
}

/**
 * gn16xx_digit_layout_fit() - lay out a whole text
 * @layout: the digits
 * @chars: the decoded text
 * @align: the preferred position
 * @words: receives a word for each digit
 *
 * A position where the separators light real points and colons wins over @align, so that "9:05"
 * does not become "9 :05" on a clock. If the text fits nowhere, a colon between two numerals may
 * light a decimal point instead of taking a digit.
 *
 * Return: false if the text does not fit. @words is then undefined.
 */
bool gn16xx_digit_layout_fit(const struct gn16xx_digit_layout *layout, const char *chars,
			     enum gn16xx_align align, u32 *words)
{
	return gn16xx_place_best(layout, chars, align, false, words) ||
	       gn16xx_place_best(layout, chars, align, true, words);
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_digit_layout_fit);

/* Scrolling starts at the first complete digit, or else at the first one with the most cells. */
static unsigned int gn16xx_first_scroll_digit(const struct gn16xx_digit_layout *layout)
{
	unsigned int first = 0;

	for (unsigned int i = 0; i < layout->num_digits; i++) {
		if (layout->digits[i].complete)
			return i;
		if (layout->digits[i].num_cells > layout->digits[first].num_cells)
			first = i;
	}

	return first;
}

/**
 * gn16xx_digit_layout_scroll() - lay out one step of a scrolling text
 * @layout: the digits
 * @chars: the decoded text, which is not empty
 * @pos: the index of the first character to show. The indices of the gap follow those of the
 *	text, and any higher one counts as 0.
 * @words: receives a word for each digit
 *
 * Return: the @pos of the next step, which is 0 after the last one.
 */
size_t gn16xx_digit_layout_scroll(const struct gn16xx_digit_layout *layout, const char *chars,
				  size_t pos, u32 *words)
{
	size_t len = strlen(chars), period = len + gn16xx_text_scroll_gap(chars), next_pos = 0;
	unsigned int first = gn16xx_first_scroll_digit(layout);

	if (pos >= period)
		pos = 0;

	memset(words, 0, layout->num_digits * sizeof(*words));
	for (unsigned int i = first; i < layout->num_digits; i++) {
		if (pos < len) {
			const char *next = chars + pos;

			words[i] = gn16xx_fill_digit(layout, i, &next, false).word;
			pos = next - chars;
		} else {
			pos++;
		}

		if (pos == period)
			pos = 0;
		if (i == first)
			next_pos = pos;
	}

	return next_pos;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_digit_layout_scroll);
