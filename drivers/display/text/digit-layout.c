// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters on digits of any make-up
 *
 * A digit shows a glyph exactly or not at all: what is left of a 2 on a half digit would
 * be read as a 1.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/types.h>

#include "readout.h"
#include "segments.h"
#include "text.h"

/**
 * struct gn16xx_slot - what goes on one digit
 * @character: a character, or 0 if there are only marks
 * @word: the segments and marks to light
 * @shown: the digit can form the character
 */
struct gn16xx_slot {
	u8 character;
	u32 word;
	bool shown;
};

static bool gn16xx_shape_forms(const struct gn16xx_shape *shape, u32 glyph)
{
	u32 formed = 0;

	if (shape->complete)
		return true;

	for (unsigned int i = 0; i < shape->cells; i++)
		if (!(shape->lights[i] & ~glyph))
			formed |= shape->lights[i];

	return formed == glyph;
}

static u8 gn16xx_mark(u8 character)
{
	if (character == '.' || character == ',')
		return GN16XX_MARK_POINT;

	return character == ':' ? GN16XX_MARK_COLON : 0;
}

static bool gn16xx_is_figure(u8 character)
{
	return character >= '0' && character <= '9';
}

static u8 gn16xx_peek(const struct gn16xx_text *text, size_t pos)
{
	return pos < text->len ? gn16xx_text_next(text, &pos) : 0;
}

/* Take what goes on one digit: a character, and the separators that join it. */
static struct gn16xx_slot gn16xx_readout_take(const struct gn16xx_readout *readout,
					      unsigned int digit, const struct gn16xx_text *text,
					      size_t *pos)
{
	const struct gn16xx_shape *shape = &readout->shapes[digit];
	u8 character = gn16xx_text_next(text, pos);
	u8 marks = gn16xx_mark(character) & shape->marks;
	struct gn16xx_slot slot = { .shown = true };

	if (!marks) {
		u32 glyph = gn16xx_segments_glyph(readout->map, readout->segments, character);

		slot.character = character;
		slot.shown = gn16xx_shape_forms(shape, glyph);
		slot.word = slot.shown ? glyph : 0;
	}

	while (*pos < text->len && !(marks && shape->one_mark)) {
		size_t after = *pos;
		u8 mark = gn16xx_mark(gn16xx_text_next(text, &after));

		if (!(mark & shape->marks & ~marks))
			break;
		marks |= mark;
		*pos = after;
	}
	slot.word |= marks << readout->segments;

	return slot;
}

/*
 * Place all of @text from digit @start on, with @gap dark digits after the first minus sign
 * of a number. Return false if anything that matters is not shown.
 */
static bool gn16xx_readout_place(const struct gn16xx_readout *readout,
				 const struct gn16xx_text *text, unsigned int start,
				 unsigned int gap, u32 *words)
{
	bool in_number = false;
	size_t pos = 0;

	memset(words, 0, readout->count * sizeof(*words));
	for (unsigned int i = start; i < readout->count && pos < text->len; i++) {
		struct gn16xx_slot slot = gn16xx_readout_take(readout, i, text, &pos);
		bool marked = slot.word >> readout->segments;

		if (!slot.shown) {
			/* Only a leading zero may be left out. */
			if (slot.character != '0' || in_number || marked ||
			    !gn16xx_is_figure(gn16xx_peek(text, pos)))
				return false;
			continue;
		}
		words[i] = slot.word;

		if (gap && slot.character == '-' && !in_number && !marked) {
			u8 next = gn16xx_peek(text, pos);

			if (gn16xx_is_figure(next) || gn16xx_mark(next) == GN16XX_MARK_POINT)
				for (; gap; gap--)
					if (++i == readout->count || readout->shapes[i].complete)
						return false;
		}
		in_number = marked || gn16xx_is_figure(slot.character) ||
			    gn16xx_mark(slot.character);
	}

	return pos == text->len;
}

/**
 * gn16xx_readout_fit() - place the whole of a text
 * @readout: the digits
 * @text: the text
 * @right: as far right as it fits, instead of as far left
 * @words: what each digit is to show
 *
 * Where digits differ, the room that a text needs depends on its place.
 *
 * Return: false if it fits nowhere, which leaves @words undefined.
 */
bool gn16xx_readout_fit(const struct gn16xx_readout *readout, const struct gn16xx_text *text,
			bool right, u32 *words)
{
	unsigned int count = readout->count, partial = 0;

	for (unsigned int i = 0; i < count; i++)
		partial += !readout->shapes[i].complete;

	for (unsigned int i = 0; i < count; i++)
		for (unsigned int gap = 0; gap <= partial; gap++)
			if (gn16xx_readout_place(readout, text, right ? count - 1 - i : i,
						 right ? partial - gap : gap, words))
				return true;

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_readout_fit);

/* Return the first complete digit; without one, the first of those with the most cells. */
static unsigned int gn16xx_readout_first(const struct gn16xx_readout *readout)
{
	unsigned int first = 0;

	for (unsigned int i = 0; i < readout->count; i++) {
		if (readout->shapes[i].complete)
			return i;
		if (readout->shapes[i].cells > readout->shapes[first].cells)
			first = i;
	}

	return first;
}

/**
 * gn16xx_readout_scroll() - place a part of a text, wrapping round at its end
 * @readout: the digits
 * @text: the text, not empty
 * @pos: the byte offset of the character for the first complete digit
 * @words: what each digit is to show
 *
 * Return: the @pos of the next step.
 */
size_t gn16xx_readout_scroll(const struct gn16xx_readout *readout, const struct gn16xx_text *text,
			     size_t pos, u32 *words)
{
	unsigned int first = gn16xx_readout_first(readout);
	size_t next = 0;

	memset(words, 0, first * sizeof(*words));
	for (unsigned int i = first; i < readout->count; i++) {
		words[i] = gn16xx_readout_take(readout, i, text, &pos).word;
		if (pos == text->len)
			pos = 0;
		if (i == first)
			next = pos;
	}

	return next;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_readout_scroll);
