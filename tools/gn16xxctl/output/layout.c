// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "layout.h"

#include "display/text/font.h"
#include "helpers/file.h"

static const char *kind(const struct part *part)
{
	if (part->height)
		return "a matrix";

	return part->segments == 7 ? "7-segment digits" : "14-segment digits";
}

enum status layout_init(struct layout *layout, const struct part *parts, unsigned int count)
{
	const char *font = parts->segments == 7 ? "map_seg7" : "map_seg14";

	layout->matrix = parts->height;
	for (unsigned int i = 0; i < count; layout->width += parts[i++].width) {
		if (parts[i].segments != parts->segments)
			return fail(STATUS_USAGE, "cannot join %s (%s) and %s (%s)", parts->name,
				    kind(parts), parts[i].name, kind(&parts[i]));
		if (!layout->matrix && !read_shapes(parts[i].dir, parts[i].width,
						    layout->shapes + layout->width,
						    layout->lights[i]))
			return fail(STATUS_FAILED, "the device tree lacks the digits of %s",
				    parts[i].name);
	}
	if (layout->matrix)
		return STATUS_OK;

	layout->readout = (struct gn16xx_readout) {
		.shapes = layout->shapes,
		.count = layout->width,
		.segments = parts->segments,
		.map = &layout->font,
	};
	if (file_read(parts->dir, font, &layout->font, sizeof(layout->font)) < 0)
		return fail_errno("cannot read %s/%s", parts->dir, font);

	return STATUS_OK;
}

static bool fit(const struct layout *layout, const char *string, u32 *words)
{
	struct gn16xx_text text = { string, strlen(string) };

	return layout->matrix ? gn16xx_font_fit(&text, words, layout->width) :
				gn16xx_readout_fit(&layout->readout, &text, layout->right, words);
}

bool layout_fits(const struct layout *layout, const char *text)
{
	u32 words[MAX_WIDTH];

	return fit(layout, text, words);
}

static bool separators_join(const struct layout *layout, const char *text, const u32 *words)
{
	u32 segments = BIT(layout->readout.segments) - 1;
	int apart = 0;

	while (*text)
		apart += is_separator(*text++);
	for (unsigned int i = 0; i < layout->width; i++)
		apart -= (words[i] & segments) && (words[i] & ~segments);

	return !apart;
}

bool layout_snug(const struct layout *layout, char text[TEXT_SIZE])
{
	char padded[TEXT_SIZE];
	u32 words[MAX_WIDTH];

	for (unsigned int pad = 0; pad < layout->width; pad++) {
		if (snprintf(padded, TEXT_SIZE, "%*s%s%*s", layout->right ? 0 : pad, "", text,
			     layout->right ? pad : 0, "") >= TEXT_SIZE ||
		    !fit(layout, padded, words))
			break;

		if (layout->matrix || separators_join(layout, padded, words)) {
			strcpy(text, padded);
			return true;
		}
	}

	return false;
}

static void darken_marks(const struct layout *layout, unsigned int dark, u32 *words)
{
	u32 segments = BIT(layout->readout.segments) - 1;

	for (unsigned int i = 0; i < layout->width; i++) {
		if (!(words[i] & ~segments))
			continue;
		if (dark & 1)
			words[i] &= segments;
		dark >>= 1;
	}
}

/* In the font a point is as wide as a colon, and has no pixel in common with it. */
static void darken_colons(const struct layout *layout, const char *text, unsigned int dark,
			  u32 *columns)
{
	char other[TEXT_SIZE];
	u32 common[MAX_WIDTH];

	snprintf(other, sizeof(other), "%s", text);
	for (char *character = other; *character; character++) {
		if (!is_separator(*character))
			continue;
		if (dark & 1)
			*character = '.';
		dark >>= 1;
	}

	fit(layout, other, common);
	for (unsigned int x = 0; x < layout->width; x++)
		columns[x] &= common[x];
}

void layout_draw(const struct layout *layout, const char *text, unsigned int dark, u32 *words)
{
	fit(layout, text, words);
	if (layout->matrix)
		darken_colons(layout, text, dark, words);
	else
		darken_marks(layout, dark, words);
}

size_t layout_scroll(const struct layout *layout, const char *string, size_t pos, u32 *words)
{
	struct gn16xx_text text = { string, strlen(string) };

	return layout->matrix ? gn16xx_font_scroll(&text, pos, words, layout->width) :
				gn16xx_readout_scroll(&layout->readout, &text, pos, words);
}

unsigned int layout_steps(const struct layout *layout, const char *text)
{
	unsigned int steps = 1;
	u32 words[MAX_WIDTH];

	for (size_t pos = 0; (pos = layout_scroll(layout, text, pos, words));)
		steps++;

	return steps;
}
