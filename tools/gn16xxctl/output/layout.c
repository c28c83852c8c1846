// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "layout.h"

#include "helpers/file.h"

static const char *describe(const struct linedisp *display)
{
	if (display->height)
		return "a matrix";

	return display->segments == 7 ? "7-segment digits" : "14-segment digits";
}

static void init_matrices(struct layout *layout, const struct linedisp *displays,
			  unsigned int count)
{
	layout->matrix = true;
	layout->height = displays->height;
	for (unsigned int i = 0; i < count; i++)
		layout->height = MIN(layout->height, displays[i].height);

	for (unsigned int i = 0; i < count; i++)
		for (unsigned int x = 0; x < displays[i].width; x++)
			layout->top[layout->width++] = (displays[i].height - layout->height) / 2;
}

static enum status init_digits(struct layout *layout, const struct linedisp *displays,
			       unsigned int count)
{
	const char *font = displays->segments == 7 ? "map_seg7" : "map_seg14";

	for (unsigned int i = 0; i < count; i++) {
		if (!read_digits(displays[i].dir, displays[i].width, layout->digits + layout->width,
				 layout->segment_masks[i]))
			return fail(STATUS_FAILED, "the device tree lacks the digits of %s",
				    displays[i].name);
		layout->width += displays[i].width;
	}

	layout->digit_layout = (struct gn16xx_digit_layout) {
		.digits = layout->digits,
		.num_digits = layout->width,
		.num_segments = displays->segments,
		.map = &layout->font,
	};
	if (file_read(displays->dir, font, &layout->font, sizeof(layout->font)) < 0)
		return fail_errno("cannot read %s/%s", displays->dir, font);

	return STATUS_OK;
}

enum status layout_init(struct layout *layout, const struct linedisp *displays, unsigned int count)
{
	for (unsigned int i = 1; i < count; i++)
		if (displays[i].segments != displays->segments)
			return fail(STATUS_USAGE, "cannot join %s (%s) and %s (%s)", displays->name,
				    describe(displays), displays[i].name, describe(&displays[i]));

	if (!displays->height)
		return init_digits(layout, displays, count);

	init_matrices(layout, displays, count);

	return STATUS_OK;
}

void layout_read_align(struct layout *layout, const char *dir)
{
	char word[16];

	file_read_text(dir, "align", word, sizeof(word));
	layout->align = GN16XX_ALIGN_LEFT;
	for (enum gn16xx_align align = 0; align < GN16XX_ALIGNS; align++)
		if (!strcmp(word, gn16xx_align_names[align]))
			layout->align = align;
}

bool layout_continues(const char *previous, const char *text)
{
	struct gn16xx_text a = { previous, strlen(previous) }, b = { text, strlen(text) };

	return gn16xx_text_same_but_numerals(&a, &b);
}

static char *decode(const char *string, char chars[TEXT_SIZE])
{
	struct gn16xx_text text = { string, strnlen(string, GN16XX_TEXT_MAX) };

	gn16xx_text_decode(&text, chars);

	return chars;
}

static bool fit(const struct layout *layout, const char *chars, u32 *words)
{
	if (layout->matrix)
		return gn16xx_font_fit(layout->width, layout->height, chars, layout->align, words);

	return gn16xx_digit_layout_fit(&layout->digit_layout, chars, layout->align, words);
}

bool layout_fits(const struct layout *layout, const char *text)
{
	char chars[TEXT_SIZE];
	u32 words[MAX_WIDTH];

	return fit(layout, decode(text, chars), words);
}

static u32 all_segments(const struct layout *layout)
{
	return BIT(layout->digit_layout.num_segments) - 1;
}

/* Whether the lit digits in @words carry as many points and colons as @text has */
static bool separators_are_real(const struct layout *layout, const char *text, const u32 *words)
{
	int points = 0, colons = 0;

	for (; *text; text++) {
		points += *text == '.' || *text == ',';
		colons += *text == ':';
	}

	for (unsigned int i = 0; i < layout->width; i++) {
		u32 separators = words[i] >> layout->digit_layout.num_segments;

		if (!(words[i] & all_segments(layout)))
			continue;
		points -= separators == GN16XX_SEPARATOR_POINT;
		colons -= separators == GN16XX_SEPARATOR_COLON;
	}

	return !points && !colons;
}

/* The drivers already find the best place for separators before a numeral, but not for others. */
bool layout_snug(const struct layout *layout, char text[TEXT_SIZE])
{
	char padded[TEXT_SIZE], chars[TEXT_SIZE];
	u32 words[MAX_WIDTH];

	for (unsigned int pad = 0; pad < layout->width; pad++) {
		int after = layout->align == GN16XX_ALIGN_RIGHT ? pad : 0, before = pad - after;
		int length = snprintf(padded, TEXT_SIZE, "%*s%s%*s", before, "", text, after, "");

		if (length >= TEXT_SIZE || !fit(layout, decode(padded, chars), words))
			return false;

		if (layout->matrix || separators_are_real(layout, padded, words)) {
			strcpy(text, padded);
			return true;
		}
	}

	return false;
}

static void darken_separators(const struct layout *layout, unsigned int dark, u32 *words)
{
	for (unsigned int i = 0; i < layout->width; i++) {
		if (!(words[i] & ~all_segments(layout)))
			continue;
		if (dark & 1)
			words[i] &= all_segments(layout);
		dark >>= 1;
	}
}

static void darken_colons(char *chars, unsigned int dark)
{
	for (; *chars; chars++) {
		if (!gn16xx_is_separator(*chars))
			continue;
		if (dark & 1 && *chars == ':')
			*chars = GN16XX_CHAR_DARK_COLON;
		dark >>= 1;
	}
}

static void center_vertically(const struct layout *layout, u32 *columns)
{
	for (unsigned int x = 0; x < layout->width; x++)
		columns[x] <<= layout->top[x];
}

void layout_draw(const struct layout *layout, const char *text, unsigned int dark, u32 *words)
{
	char chars[TEXT_SIZE];

	decode(text, chars);
	if (layout->matrix) {
		darken_colons(chars, dark);
		fit(layout, chars, words);
		center_vertically(layout, words);
	} else {
		fit(layout, chars, words);
		darken_separators(layout, dark, words);
	}
}

size_t layout_scroll(const struct layout *layout, const char *text, size_t pos, u32 *words)
{
	char chars[TEXT_SIZE];

	decode(text, chars);
	if (!layout->matrix)
		return gn16xx_digit_layout_scroll(&layout->digit_layout, chars, pos, words);

	pos = gn16xx_font_scroll(layout->width, layout->height, chars, pos, words);
	center_vertically(layout, words);

	return pos;
}

unsigned int layout_steps(const struct layout *layout, const char *text)
{
	unsigned int steps = 0;
	char chars[TEXT_SIZE];
	u32 words[MAX_WIDTH];
	size_t pos = 0;

	decode(text, chars);
	if (layout->matrix)
		return gn16xx_font_scroll_length(layout->height, chars);

	do {
		pos = gn16xx_digit_layout_scroll(&layout->digit_layout, chars, pos, words);
		steps++;
	} while (pos && pos < strlen(chars));

	return steps;
}
