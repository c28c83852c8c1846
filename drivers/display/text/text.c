// SPDX-License-Identifier: GPL-2.0-only
/* Decoding a message into the characters that a display has */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/types.h>

#include "text.h"

#define GN16XX_BOM			"\xef\xbb\xbf"
#define GN16XX_SCROLL_GAP_SPACES	3

const char *const gn16xx_align_names[GN16XX_ALIGNS] = {
	[GN16XX_ALIGN_LEFT] = "left",
	[GN16XX_ALIGN_RIGHT] = "right",
	[GN16XX_ALIGN_CENTER] = "center",
};

/**
 * gn16xx_text_skip_bom() - drop a leading byte-order mark
 * @bytes: what the user wrote
 * @len: the number of bytes
 *
 * Return: the text after the byte-order mark, or the whole text if it has none.
 */
struct gn16xx_text gn16xx_text_skip_bom(const char *bytes, size_t len)
{
	size_t skip = strlen(GN16XX_BOM);

	if (len < skip || memcmp(bytes, GN16XX_BOM, skip))
		skip = 0;

	return (struct gn16xx_text) { bytes + skip, len - skip };
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_text_skip_bom);

/**
 * gn16xx_text_trim() - drop one trailing LF, CRLF or CR
 * @bytes: what the user wrote
 * @len: the number of bytes
 *
 * Return: the length of the text without its line end.
 */
size_t gn16xx_text_trim(const char *bytes, size_t len)
{
	if (len && bytes[len - 1] == '\n')
		len--;
	if (len && bytes[len - 1] == '\r')
		len--;

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_text_trim);

/*
 * Return the length of the multi-byte UTF-8 sequence at @bytes, or 0 if there is no valid one.
 * The kernel's utf8_to_utf32() is not used because it would make the drivers depend on NLS.
 */
static size_t gn16xx_utf8_decode(const u8 *bytes, size_t available, u32 *code)
{
	static const u32 lowest_code[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t len;

	switch (bytes[0]) {
	case 0xc0 ... 0xdf:
		len = 2;
		break;
	case 0xe0 ... 0xef:
		len = 3;
		break;
	case 0xf0 ... 0xf7:
		len = 4;
		break;
	default:
		return 0;
	}
	if (len > available)
		return 0;

	*code = bytes[0] & (0x7f >> len);
	for (size_t i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}

	/* Overlong forms, codes beyond Unicode and surrogates are invalid. */
	if (*code < lowest_code[len] || *code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff))
		return 0;

	return len;
}

/**
 * gn16xx_text_next() - read one Unicode character
 * @text: UTF-8, in which each invalid byte counts as a Latin-1 character
 * @offset: a byte offset inside @text, which is moved past the character
 *
 * Return: the character's code point.
 */
u32 gn16xx_text_next(const struct gn16xx_text *text, size_t *offset)
{
	const u8 *bytes = (const u8 *)text->bytes + *offset;
	size_t len;
	u32 code;

	len = gn16xx_utf8_decode(bytes, text->len - *offset, &code);
	if (!len) {
		len = 1;
		code = bytes[0];
	}
	*offset += len;

	return code;
}

/* Return the character that is shown for a code point. */
static char gn16xx_text_simplify(u32 code)
{
	static const char base_letters[] =
		"AAAAAA?CEEEEIIII?NOOOOO?OUUUUY??"	/* U+00C0: Latin-1 */
		"aaaaaa?ceeeeiiii?nooooo?ouuuuy?y"	/* U+00E0 */
		"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"	/* U+0100: Latin Extended-A */
		"GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"	/* U+0120 */
		"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs"	/* U+0140 */
		"SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";	/* U+0160 */

	switch (code) {
	case ' ' ... '~':
		return code;
	case 0x00 ... 0x1f:	/* control characters */
	case 0x7f ... 0x9f:
	case 0xa0:		/* no-break spaces */
	case 0x2007:
	case 0x202f:
		return ' ';
	case 0xb0:		/* degree sign */
	case 0xba:		/* masculine ordinal indicator, often typed for a degree sign */
	case 0x2103:		/* degree Celsius */
	case 0x2109:		/* degree Fahrenheit */
		return GN16XX_CHAR_DEGREE;
	case 0xc0 ... 0x17f:
		return base_letters[code - 0xc0];
	case 0x2010 ... 0x2015:	/* hyphens and dashes */
	case 0x2212:		/* minus sign */
		return '-';
	case 0x2018 ... 0x201b:	/* single quotation marks */
	case 0x2039 ... 0x203a:
		return '\'';
	case 0xab:		/* double quotation marks */
	case 0xbb:
	case 0x201c ... 0x201f:
		return '"';
	default:
		return '?';
	}
}

/* A few code points are shown as two characters. Return the second one, or 0. */
static char gn16xx_text_second_char(u32 code)
{
	switch (code) {
	case 0x132:		/* ligatures IJ, ij, OE and oe */
		return 'J';
	case 0x133:
		return 'j';
	case 0x152:
		return 'E';
	case 0x153:
		return 'e';
	case 0x2103:		/* degree Celsius */
		return 'C';
	case 0x2109:		/* degree Fahrenheit */
		return 'F';
	default:
		return 0;
	}
}

/**
 * gn16xx_text_decode() - convert a text to the characters that a display has
 * @text: what the user wrote
 * @chars: receives a NUL-terminated string, which is never longer than @text
 */
void gn16xx_text_decode(const struct gn16xx_text *text, char *chars)
{
	for (size_t offset = 0; offset < text->len;) {
		u32 code = gn16xx_text_next(text, &offset);
		char second = gn16xx_text_second_char(code);

		*chars++ = gn16xx_text_simplify(code);
		if (second)
			*chars++ = second;
	}
	*chars = '\0';
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_text_decode);

static size_t gn16xx_text_skip_numerals(const struct gn16xx_text *text, size_t offset)
{
	while (offset < text->len && gn16xx_is_numeral(text->bytes[offset]))
		offset++;

	return offset;
}

/**
 * gn16xx_text_same_but_numerals() - check whether a text is an update of another one
 * @a: one text
 * @b: the other text
 *
 * An update must not restart the scrolling. Otherwise a counter that is written more often than
 * the text moves would never show its last numerals.
 *
 * Return: true if the texts are equal, or differ only in their runs of numerals. The runs may
 * have different lengths, as in "9.9 V" and "10.0 V".
 */
bool gn16xx_text_same_but_numerals(const struct gn16xx_text *a, const struct gn16xx_text *b)
{
	size_t i = 0, j = 0;

	while (i < a->len && j < b->len) {
		if (gn16xx_is_numeral(a->bytes[i]) && gn16xx_is_numeral(b->bytes[j])) {
			i = gn16xx_text_skip_numerals(a, i);
			j = gn16xx_text_skip_numerals(b, j);
		} else if (a->bytes[i++] != b->bytes[j++]) {
			return false;
		}
	}

	return i == a->len && j == b->len;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_text_same_but_numerals);

static bool gn16xx_is_part_of_number(char c)
{
	return gn16xx_is_numeral(c) || gn16xx_is_separator(c) || c == '-' || c == '+';
}

/**
 * gn16xx_text_scroll_gap() - find the gap between a scrolling text and its repetition
 * @chars: the decoded text, which is not empty
 *
 * The end of a scrolling text normally runs straight into its start. That must not happen where
 * the two would read as one number: "99999" would look like a steady "9999".
 *
 * Return: the number of spaces to show after the text.
 */
unsigned int gn16xx_text_scroll_gap(const char *chars)
{
	char first = chars[0], last = chars[strlen(chars) - 1];

	if ((gn16xx_is_numeral(last) && gn16xx_is_part_of_number(first)) ||
	    (gn16xx_is_numeral(first) && gn16xx_is_part_of_number(last)))
		return GN16XX_SCROLL_GAP_SPACES;

	return 0;
}
