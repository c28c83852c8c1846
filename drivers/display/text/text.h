/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pure functions that turn what users write into segments, pixels and numbers
 *
 * A message is first decoded into a string of the characters that a display has, which the
 * parameters below call @chars. That string is then laid out on digits or drawn in a matrix
 * font. gn16xxctl compiles the same code, so that it follows the same rules.
 */
#ifndef GN16XX_DISPLAY_TEXT_H
#define GN16XX_DISPLAY_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

struct seg7_conversion_map;

/* text.c: decoding */

#define GN16XX_TEXT_MAX		1024

/* A decoded character is either printable ASCII or the degree sign, which has this code. */
#define GN16XX_CHAR_DEGREE	0x7f

/**
 * struct gn16xx_text - a text as the user wrote it
 * @bytes: any bytes, with no terminating NUL
 * @len: the number of bytes
 */
struct gn16xx_text {
	const char *bytes;
	size_t len;
};

enum gn16xx_align {
	GN16XX_ALIGN_LEFT,
	GN16XX_ALIGN_RIGHT,
	GN16XX_ALIGN_CENTER,
	GN16XX_ALIGNS
};

extern const char *const gn16xx_align_names[GN16XX_ALIGNS];

static inline bool gn16xx_is_numeral(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool gn16xx_is_separator(char c)
{
	return c == '.' || c == ',' || c == ':';
}

struct gn16xx_text gn16xx_text_skip_bom(const char *bytes, size_t len);
size_t gn16xx_text_trim(const char *bytes, size_t len);
u32 gn16xx_text_next(const struct gn16xx_text *text, size_t *offset);
void gn16xx_text_decode(const struct gn16xx_text *text, char *chars);
bool gn16xx_text_same_but_numerals(const struct gn16xx_text *a, const struct gn16xx_text *b);
unsigned int gn16xx_text_scroll_gap(const char *chars);

/* segments.c: segment masks, in the bit order of the kernel's 7- and 14-segment fonts */

int gn16xx_segments_parse(const char *name, bool *needs_seg14);
u32 gn16xx_segments_rotate(u32 seg14);
u32 gn16xx_segments_glyph(void *map, unsigned int num_segments, char c);
void gn16xx_segments_adjust_font(struct seg7_conversion_map *map);

/*
 * digit-layout.c: text on a row of digits
 *
 * The result is one word for each digit. Its lowest 7 or 14 bits are the segments, and these
 * two bits come above them.
 */

#define GN16XX_SEPARATOR_POINT	BIT(0)
#define GN16XX_SEPARATOR_COLON	BIT(1)

/**
 * struct gn16xx_digit - what one digit can show
 * @segment_masks: for each of the digit's cells, the segments that the cell lights
 * @num_cells: the number of entries in @segment_masks
 * @complete: every segment can be lit on its own, so the digit can show any character
 * @separators: the GN16XX_SEPARATOR_* that the digit has on its right
 * @separators_overlap: the point and the colon share a cell, so only one can show at a time
 */
struct gn16xx_digit {
	const u16 *segment_masks;
	u8 num_cells;
	bool complete;
	u8 separators;
	bool separators_overlap;
};

/**
 * struct gn16xx_digit_layout - a row of digits and their font
 * @digits: the digits, from the viewer's left
 * @num_digits: the number of entries in @digits
 * @num_segments: 7 or 14
 * @map: the font: a &struct seg7_conversion_map or a &struct seg14_conversion_map
 */
struct gn16xx_digit_layout {
	const struct gn16xx_digit *digits;
	unsigned int num_digits;
	unsigned int num_segments;
	void *map;
};

bool gn16xx_digit_layout_fit(const struct gn16xx_digit_layout *layout, const char *chars,
			     enum gn16xx_align align, u32 *words);
size_t gn16xx_digit_layout_scroll(const struct gn16xx_digit_layout *layout, const char *chars,
				  size_t pos, u32 *words);

/*
 * font.c: text on a dot matrix
 *
 * The result is one word for each column, with the top pixel in bit 0.
 */

/* This character takes the room of a colon but stays dark. gn16xxctl blinks a clock with it. */
#define GN16XX_CHAR_DARK_COLON	0x01

bool gn16xx_font_fit(unsigned int width, unsigned int height, const char *chars,
		     enum gn16xx_align align, u32 *columns);
size_t gn16xx_font_scroll(unsigned int width, unsigned int height, const char *chars, size_t pos,
			  u32 *columns);
size_t gn16xx_font_scroll_length(unsigned int height, const char *chars);

/* parse.c: the contents of the other sysfs files */

int gn16xx_parse_choice(const char *buf, size_t len, const char *const *choices,
			unsigned int count);
int gn16xx_parse_uint(const char *buf, size_t len, unsigned int *value);
int gn16xx_parse_hex(const char *buf, size_t len, u32 *words, unsigned int count);
int gn16xx_parse_pixels(const char *buf, size_t len, u32 *columns, unsigned int width,
			unsigned int height, unsigned int row);

#endif /* GN16XX_DISPLAY_TEXT_H */
