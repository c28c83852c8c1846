// SPDX-License-Identifier: GPL-2.0-only
/*
 * Proportional fonts for dot matrices
 *
 * The kernel's own fonts are fixed-width, and few kernels are built with the small ones.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/types.h>

#include "text.h"

#define GN16XX_FONT_MAX_ROWS	7

/**
 * struct gn16xx_glyph - the picture of a character
 * @width: the number of columns
 * @rows: the pixels of each row from the top, with the rightmost one in bit 0
 */
struct gn16xx_glyph {
	u8 width;
	u8 rows[GN16XX_FONT_MAX_ROWS];
};

static const struct gn16xx_glyph gn16xx_glyphs_7_rows[] = {
	[GN16XX_CHAR_DARK_COLON] = { 1 },
	[' '] = { 2 },
	['!'] = { 1, { 0b1, 0b1, 0b1, 0b1, 0b1, 0b0, 0b1 } },
	['"'] = { 3, { 0b101, 0b101, 0b000, 0b000, 0b000, 0b000, 0b000 } },
	['#'] = { 5, { 0b00000, 0b01010, 0b11111, 0b01010, 0b11111, 0b01010, 0b00000 } },
	['$'] = { 3, { 0b010, 0b011, 0b100, 0b010, 0b001, 0b110, 0b010 } },
	['%'] = { 4, { 0b0000, 0b1001, 0b0001, 0b0010, 0b0100, 0b1000, 0b1001 } },
	['&'] = { 4, { 0b0100, 0b1010, 0b1010, 0b0100, 0b1011, 0b1010, 0b0101 } },
	['\''] = { 1, { 0b1, 0b1, 0b0, 0b0, 0b0, 0b0, 0b0 } },
	['('] = { 2, { 0b01, 0b10, 0b10, 0b10, 0b10, 0b10, 0b01 } },
	[')'] = { 2, { 0b10, 0b01, 0b01, 0b01, 0b01, 0b01, 0b10 } },
	['*'] = { 3, { 0b000, 0b101, 0b010, 0b111, 0b010, 0b101, 0b000 } },
	['+'] = { 3, { 0b000, 0b000, 0b010, 0b111, 0b010, 0b000, 0b000 } },
	[','] = { 2, { 0b00, 0b00, 0b00, 0b00, 0b00, 0b01, 0b10 } },
	['-'] = { 3, { 0b000, 0b000, 0b000, 0b111, 0b000, 0b000, 0b000 } },
	['.'] = { 1, { 0b0, 0b0, 0b0, 0b0, 0b0, 0b0, 0b1 } },
	['/'] = { 3, { 0b001, 0b001, 0b010, 0b010, 0b010, 0b100, 0b100 } },
	['0'] = { 4, { 0b0110, 0b1001, 0b1001, 0b1011, 0b1101, 0b1001, 0b0110 } },
	['1'] = { 3, { 0b010, 0b110, 0b010, 0b010, 0b010, 0b010, 0b111 } },
	['2'] = { 4, { 0b0110, 0b1001, 0b0001, 0b0010, 0b0100, 0b1000, 0b1111 } },
	['3'] = { 4, { 0b1110, 0b0001, 0b0001, 0b0110, 0b0001, 0b0001, 0b1110 } },
	['4'] = { 4, { 0b1001, 0b1001, 0b1001, 0b1111, 0b0001, 0b0001, 0b0001 } },
	['5'] = { 4, { 0b1111, 0b1000, 0b1110, 0b0001, 0b0001, 0b1001, 0b0110 } },
	['6'] = { 4, { 0b0110, 0b1000, 0b1000, 0b1110, 0b1001, 0b1001, 0b0110 } },
	['7'] = { 4, { 0b1111, 0b0001, 0b0010, 0b0010, 0b0100, 0b0100, 0b0100 } },
	['8'] = { 4, { 0b0110, 0b1001, 0b1001, 0b0110, 0b1001, 0b1001, 0b0110 } },
	['9'] = { 4, { 0b0110, 0b1001, 0b1001, 0b0111, 0b0001, 0b0001, 0b0110 } },
	[':'] = { 1, { 0b0, 0b0, 0b1, 0b0, 0b0, 0b1, 0b0 } },
	[';'] = { 2, { 0b00, 0b00, 0b01, 0b00, 0b00, 0b01, 0b10 } },
	['<'] = { 3, { 0b000, 0b001, 0b010, 0b100, 0b010, 0b001, 0b000 } },
	['='] = { 3, { 0b000, 0b000, 0b111, 0b000, 0b111, 0b000, 0b000 } },
	['>'] = { 3, { 0b000, 0b100, 0b010, 0b001, 0b010, 0b100, 0b000 } },
	['?'] = { 3, { 0b110, 0b001, 0b001, 0b010, 0b010, 0b000, 0b010 } },
	['@'] = { 5, { 0b01110, 0b10001, 0b10111, 0b10101, 0b10110, 0b10000, 0b01110 } },
	['A'] = { 4, { 0b0110, 0b1001, 0b1001, 0b1111, 0b1001, 0b1001, 0b1001 } },
	['B'] = { 4, { 0b1110, 0b1001, 0b1001, 0b1110, 0b1001, 0b1001, 0b1110 } },
	['C'] = { 4, { 0b0111, 0b1000, 0b1000, 0b1000, 0b1000, 0b1000, 0b0111 } },
	['D'] = { 4, { 0b1110, 0b1001, 0b1001, 0b1001, 0b1001, 0b1001, 0b1110 } },
	['E'] = { 4, { 0b1111, 0b1000, 0b1000, 0b1110, 0b1000, 0b1000, 0b1111 } },
	['F'] = { 4, { 0b1111, 0b1000, 0b1000, 0b1110, 0b1000, 0b1000, 0b1000 } },
	['G'] = { 4, { 0b0111, 0b1000, 0b1000, 0b1011, 0b1001, 0b1001, 0b0111 } },
	['H'] = { 4, { 0b1001, 0b1001, 0b1001, 0b1111, 0b1001, 0b1001, 0b1001 } },
	['I'] = { 3, { 0b111, 0b010, 0b010, 0b010, 0b010, 0b010, 0b111 } },
	['J'] = { 4, { 0b0001, 0b0001, 0b0001, 0b0001, 0b0001, 0b1001, 0b0110 } },
	['K'] = { 4, { 0b1001, 0b1001, 0b1010, 0b1100, 0b1010, 0b1001, 0b1001 } },
	['L'] = { 4, { 0b1000, 0b1000, 0b1000, 0b1000, 0b1000, 0b1000, 0b1111 } },
	['M'] = { 5, { 0b10001, 0b11011, 0b10101, 0b10001, 0b10001, 0b10001, 0b10001 } },
	['N'] = { 4, { 0b1001, 0b1101, 0b1101, 0b1011, 0b1011, 0b1001, 0b1001 } },
	['O'] = { 4, { 0b0110, 0b1001, 0b1001, 0b1001, 0b1001, 0b1001, 0b0110 } },
	['P'] = { 4, { 0b1110, 0b1001, 0b1001, 0b1110, 0b1000, 0b1000, 0b1000 } },
	['Q'] = { 4, { 0b0110, 0b1001, 0b1001, 0b1001, 0b1001, 0b1010, 0b0101 } },
	['R'] = { 4, { 0b1110, 0b1001, 0b1001, 0b1110, 0b1010, 0b1001, 0b1001 } },
	['S'] = { 4, { 0b0111, 0b1000, 0b1000, 0b0110, 0b0001, 0b0001, 0b1110 } },
	['T'] = { 5, { 0b11111, 0b00100, 0b00100, 0b00100, 0b00100, 0b00100, 0b00100 } },
	['U'] = { 4, { 0b1001, 0b1001, 0b1001, 0b1001, 0b1001, 0b1001, 0b0110 } },
	['V'] = { 5, { 0b10001, 0b10001, 0b10001, 0b01010, 0b01010, 0b00100, 0b00100 } },
	['W'] = { 5, { 0b10001, 0b10001, 0b10001, 0b10001, 0b10101, 0b11011, 0b10001 } },
	['X'] = { 4, { 0b1001, 0b1001, 0b0110, 0b0110, 0b0110, 0b1001, 0b1001 } },
	['Y'] = { 3, { 0b101, 0b101, 0b101, 0b010, 0b010, 0b010, 0b010 } },
	['Z'] = { 4, { 0b1111, 0b0001, 0b0010, 0b0110, 0b0100, 0b1000, 0b1111 } },
	['['] = { 2, { 0b11, 0b10, 0b10, 0b10, 0b10, 0b10, 0b11 } },
	['\\'] = { 3, { 0b100, 0b100, 0b010, 0b010, 0b010, 0b001, 0b001 } },
	[']'] = { 2, { 0b11, 0b01, 0b01, 0b01, 0b01, 0b01, 0b11 } },
	['^'] = { 3, { 0b010, 0b101, 0b000, 0b000, 0b000, 0b000, 0b000 } },
	['_'] = { 4, { 0b0000, 0b0000, 0b0000, 0b0000, 0b0000, 0b0000, 0b1111 } },
	['`'] = { 2, { 0b10, 0b01, 0b00, 0b00, 0b00, 0b00, 0b00 } },
	['a'] = { 4, { 0b0000, 0b0000, 0b0110, 0b0001, 0b0111, 0b1001, 0b0111 } },
	['b'] = { 4, { 0b1000, 0b1000, 0b1110, 0b1001, 0b1001, 0b1001, 0b1110 } },
	['c'] = { 3, { 0b000, 0b000, 0b011, 0b100, 0b100, 0b100, 0b011 } },
	['d'] = { 4, { 0b0001, 0b0001, 0b0111, 0b1001, 0b1001, 0b1001, 0b0111 } },
	['e'] = { 4, { 0b0000, 0b0000, 0b0110, 0b1001, 0b1111, 0b1000, 0b0111 } },
	['f'] = { 3, { 0b011, 0b100, 0b100, 0b110, 0b100, 0b100, 0b100 } },
	['g'] = { 4, { 0b0000, 0b0111, 0b1001, 0b1001, 0b0111, 0b0001, 0b0110 } },
	['h'] = { 4, { 0b1000, 0b1000, 0b1110, 0b1001, 0b1001, 0b1001, 0b1001 } },
	['i'] = { 1, { 0b1, 0b0, 0b1, 0b1, 0b1, 0b1, 0b1 } },
	['j'] = { 2, { 0b01, 0b00, 0b01, 0b01, 0b01, 0b01, 0b10 } },
	['k'] = { 3, { 0b100, 0b100, 0b101, 0b101, 0b110, 0b101, 0b101 } },
	['l'] = { 2, { 0b10, 0b10, 0b10, 0b10, 0b10, 0b10, 0b01 } },
	['m'] = { 5, { 0b00000, 0b00000, 0b11110, 0b10101, 0b10101, 0b10101, 0b10101 } },
	['n'] = { 4, { 0b0000, 0b0000, 0b1110, 0b1001, 0b1001, 0b1001, 0b1001 } },
	['o'] = { 4, { 0b0000, 0b0000, 0b0110, 0b1001, 0b1001, 0b1001, 0b0110 } },
	['p'] = { 4, { 0b0000, 0b0000, 0b1110, 0b1001, 0b1110, 0b1000, 0b1000 } },
	['q'] = { 4, { 0b0000, 0b0000, 0b0111, 0b1001, 0b0111, 0b0001, 0b0001 } },
	['r'] = { 3, { 0b000, 0b000, 0b101, 0b110, 0b100, 0b100, 0b100 } },
	['s'] = { 3, { 0b000, 0b000, 0b011, 0b100, 0b010, 0b001, 0b110 } },
	['t'] = { 3, { 0b010, 0b010, 0b111, 0b010, 0b010, 0b010, 0b001 } },
	['u'] = { 4, { 0b0000, 0b0000, 0b1001, 0b1001, 0b1001, 0b1001, 0b0111 } },
	['v'] = { 3, { 0b000, 0b000, 0b101, 0b101, 0b101, 0b101, 0b010 } },
	['w'] = { 5, { 0b00000, 0b00000, 0b10001, 0b10101, 0b10101, 0b10101, 0b01010 } },
	['x'] = { 3, { 0b000, 0b000, 0b101, 0b101, 0b010, 0b101, 0b101 } },
	['y'] = { 4, { 0b0000, 0b0000, 0b1001, 0b1001, 0b0111, 0b0001, 0b0110 } },
	['z'] = { 3, { 0b000, 0b000, 0b111, 0b001, 0b010, 0b100, 0b111 } },
	['{'] = { 3, { 0b011, 0b010, 0b010, 0b100, 0b010, 0b010, 0b011 } },
	['|'] = { 1, { 0b1, 0b1, 0b1, 0b1, 0b1, 0b1, 0b1 } },
	['}'] = { 3, { 0b110, 0b010, 0b010, 0b001, 0b010, 0b010, 0b110 } },
	['~'] = { 4, { 0b0000, 0b0000, 0b0101, 0b1010, 0b0000, 0b0000, 0b0000 } },
	[GN16XX_CHAR_DEGREE] = { 3, { 0b010, 0b101, 0b010, 0b000, 0b000, 0b000, 0b000 } },
};

static const struct gn16xx_glyph gn16xx_narrow_numerals_7_rows[] = {
	[0] = { 3, { 0b111, 0b101, 0b101, 0b101, 0b101, 0b101, 0b111 } },
	[1] = { 3, { 0b010, 0b110, 0b010, 0b010, 0b010, 0b010, 0b111 } },
	[2] = { 3, { 0b111, 0b001, 0b001, 0b111, 0b100, 0b100, 0b111 } },
	[3] = { 3, { 0b111, 0b001, 0b001, 0b111, 0b001, 0b001, 0b111 } },
	[4] = { 3, { 0b101, 0b101, 0b101, 0b111, 0b001, 0b001, 0b001 } },
	[5] = { 3, { 0b111, 0b100, 0b100, 0b111, 0b001, 0b001, 0b111 } },
	[6] = { 3, { 0b111, 0b100, 0b100, 0b111, 0b101, 0b101, 0b111 } },
	[7] = { 3, { 0b111, 0b001, 0b001, 0b001, 0b010, 0b010, 0b010 } },
	[8] = { 3, { 0b111, 0b101, 0b101, 0b111, 0b101, 0b101, 0b111 } },
	[9] = { 3, { 0b111, 0b101, 0b101, 0b111, 0b001, 0b001, 0b111 } },
};

static const struct gn16xx_glyph gn16xx_glyphs_5_rows[] = {
	[GN16XX_CHAR_DARK_COLON] = { 1 },
	[' '] = { 2 },
	['!'] = { 1, { 0b1, 0b1, 0b1, 0b0, 0b1 } },
	['"'] = { 3, { 0b101, 0b101, 0b000, 0b000, 0b000 } },
	['#'] = { 5, { 0b01010, 0b11111, 0b01010, 0b11111, 0b01010 } },
	['$'] = { 5, { 0b01111, 0b10100, 0b01110, 0b00101, 0b11110 } },
	['%'] = { 3, { 0b101, 0b001, 0b010, 0b100, 0b101 } },
	['&'] = { 4, { 0b0100, 0b1010, 0b0100, 0b1010, 0b0101 } },
	['\''] = { 1, { 0b1, 0b1, 0b0, 0b0, 0b0 } },
	['('] = { 2, { 0b01, 0b10, 0b10, 0b10, 0b01 } },
	[')'] = { 2, { 0b10, 0b01, 0b01, 0b01, 0b10 } },
	['*'] = { 3, { 0b101, 0b010, 0b101, 0b000, 0b000 } },
	['+'] = { 3, { 0b000, 0b010, 0b111, 0b010, 0b000 } },
	[','] = { 2, { 0b00, 0b00, 0b00, 0b01, 0b10 } },
	['-'] = { 3, { 0b000, 0b000, 0b111, 0b000, 0b000 } },
	['.'] = { 1, { 0b0, 0b0, 0b0, 0b0, 0b1 } },
	['/'] = { 3, { 0b001, 0b001, 0b010, 0b100, 0b100 } },
	['0'] = { 3, { 0b111, 0b101, 0b101, 0b101, 0b111 } },
	['1'] = { 3, { 0b010, 0b110, 0b010, 0b010, 0b111 } },
	['2'] = { 3, { 0b111, 0b001, 0b111, 0b100, 0b111 } },
	['3'] = { 3, { 0b111, 0b001, 0b111, 0b001, 0b111 } },
	['4'] = { 3, { 0b101, 0b101, 0b111, 0b001, 0b001 } },
	['5'] = { 3, { 0b111, 0b100, 0b111, 0b001, 0b111 } },
	['6'] = { 3, { 0b111, 0b100, 0b111, 0b101, 0b111 } },
	['7'] = { 3, { 0b111, 0b001, 0b001, 0b010, 0b010 } },
	['8'] = { 3, { 0b111, 0b101, 0b111, 0b101, 0b111 } },
	['9'] = { 3, { 0b111, 0b101, 0b111, 0b001, 0b111 } },
	[':'] = { 1, { 0b0, 0b1, 0b0, 0b1, 0b0 } },
	[';'] = { 2, { 0b00, 0b01, 0b00, 0b01, 0b10 } },
	['<'] = { 3, { 0b001, 0b010, 0b100, 0b010, 0b001 } },
	['='] = { 3, { 0b000, 0b111, 0b000, 0b111, 0b000 } },
	['>'] = { 3, { 0b100, 0b010, 0b001, 0b010, 0b100 } },
	['?'] = { 3, { 0b110, 0b001, 0b010, 0b000, 0b010 } },
	['@'] = { 5, { 0b01110, 0b10001, 0b10111, 0b10110, 0b01000 } },
	['A'] = { 4, { 0b0110, 0b1001, 0b1111, 0b1001, 0b1001 } },
	['B'] = { 4, { 0b1110, 0b1001, 0b1110, 0b1001, 0b1110 } },
	['C'] = { 3, { 0b011, 0b100, 0b100, 0b100, 0b011 } },
	['D'] = { 4, { 0b1110, 0b1001, 0b1001, 0b1001, 0b1110 } },
	['E'] = { 3, { 0b111, 0b100, 0b110, 0b100, 0b111 } },
	['F'] = { 3, { 0b111, 0b100, 0b110, 0b100, 0b100 } },
	['G'] = { 4, { 0b0111, 0b1000, 0b1011, 0b1001, 0b0111 } },
	['H'] = { 4, { 0b1001, 0b1001, 0b1111, 0b1001, 0b1001 } },
	['I'] = { 3, { 0b111, 0b010, 0b010, 0b010, 0b111 } },
	['J'] = { 3, { 0b001, 0b001, 0b001, 0b101, 0b010 } },
	['K'] = { 4, { 0b1001, 0b1010, 0b1100, 0b1010, 0b1001 } },
	['L'] = { 3, { 0b100, 0b100, 0b100, 0b100, 0b111 } },
	['M'] = { 5, { 0b10001, 0b11011, 0b10101, 0b10001, 0b10001 } },
	['N'] = { 4, { 0b1001, 0b1101, 0b1011, 0b1001, 0b1001 } },
	['O'] = { 4, { 0b0110, 0b1001, 0b1001, 0b1001, 0b0110 } },
	['P'] = { 4, { 0b1110, 0b1001, 0b1110, 0b1000, 0b1000 } },
	['Q'] = { 4, { 0b0110, 0b1001, 0b1001, 0b1010, 0b0101 } },
	['R'] = { 4, { 0b1110, 0b1001, 0b1110, 0b1010, 0b1001 } },
	['S'] = { 4, { 0b0111, 0b1000, 0b0110, 0b0001, 0b1110 } },
	['T'] = { 3, { 0b111, 0b010, 0b010, 0b010, 0b010 } },
	['U'] = { 4, { 0b1001, 0b1001, 0b1001, 0b1001, 0b0110 } },
	['V'] = { 5, { 0b10001, 0b10001, 0b01010, 0b01010, 0b00100 } },
	['W'] = { 5, { 0b10001, 0b10001, 0b10101, 0b11011, 0b10001 } },
	['X'] = { 3, { 0b101, 0b101, 0b010, 0b101, 0b101 } },
	['Y'] = { 3, { 0b101, 0b101, 0b010, 0b010, 0b010 } },
	['Z'] = { 4, { 0b1111, 0b0010, 0b0100, 0b1000, 0b1111 } },
	['['] = { 2, { 0b11, 0b10, 0b10, 0b10, 0b11 } },
	['\\'] = { 3, { 0b100, 0b100, 0b010, 0b001, 0b001 } },
	[']'] = { 2, { 0b11, 0b01, 0b01, 0b01, 0b11 } },
	['^'] = { 3, { 0b010, 0b101, 0b000, 0b000, 0b000 } },
	['_'] = { 3, { 0b000, 0b000, 0b000, 0b000, 0b111 } },
	['`'] = { 2, { 0b10, 0b01, 0b00, 0b00, 0b00 } },
	['a'] = { 3, { 0b000, 0b011, 0b101, 0b101, 0b011 } },
	['b'] = { 3, { 0b100, 0b100, 0b110, 0b101, 0b110 } },
	['c'] = { 3, { 0b000, 0b011, 0b100, 0b100, 0b011 } },
	['d'] = { 3, { 0b001, 0b001, 0b011, 0b101, 0b011 } },
	['e'] = { 3, { 0b000, 0b010, 0b111, 0b100, 0b011 } },
	['f'] = { 3, { 0b011, 0b010, 0b111, 0b010, 0b010 } },
	['g'] = { 3, { 0b000, 0b011, 0b101, 0b011, 0b110 } },
	['h'] = { 3, { 0b100, 0b100, 0b110, 0b101, 0b101 } },
	['i'] = { 1, { 0b1, 0b0, 0b1, 0b1, 0b1 } },
	['j'] = { 2, { 0b01, 0b00, 0b01, 0b01, 0b10 } },
	['k'] = { 3, { 0b100, 0b101, 0b110, 0b101, 0b101 } },
	['l'] = { 2, { 0b10, 0b10, 0b10, 0b10, 0b01 } },
	['m'] = { 5, { 0b00000, 0b11110, 0b10101, 0b10101, 0b10101 } },
	['n'] = { 3, { 0b000, 0b110, 0b101, 0b101, 0b101 } },
	['o'] = { 3, { 0b000, 0b010, 0b101, 0b101, 0b010 } },
	['p'] = { 3, { 0b000, 0b110, 0b101, 0b110, 0b100 } },
	['q'] = { 3, { 0b000, 0b011, 0b101, 0b011, 0b001 } },
	['r'] = { 3, { 0b000, 0b101, 0b110, 0b100, 0b100 } },
	['s'] = { 3, { 0b000, 0b011, 0b110, 0b001, 0b110 } },
	['t'] = { 3, { 0b010, 0b111, 0b010, 0b010, 0b001 } },
	['u'] = { 3, { 0b000, 0b101, 0b101, 0b101, 0b011 } },
	['v'] = { 3, { 0b000, 0b101, 0b101, 0b101, 0b010 } },
	['w'] = { 5, { 0b00000, 0b10001, 0b10101, 0b10101, 0b01010 } },
	['x'] = { 3, { 0b000, 0b000, 0b101, 0b010, 0b101 } },
	['y'] = { 3, { 0b000, 0b101, 0b101, 0b010, 0b100 } },
	['z'] = { 3, { 0b000, 0b111, 0b001, 0b010, 0b111 } },
	['{'] = { 3, { 0b011, 0b010, 0b100, 0b010, 0b011 } },
	['|'] = { 1, { 0b1, 0b1, 0b1, 0b1, 0b1 } },
	['}'] = { 3, { 0b110, 0b010, 0b001, 0b010, 0b110 } },
	['~'] = { 4, { 0b0000, 0b0101, 0b1010, 0b0000, 0b0000 } },
	[GN16XX_CHAR_DEGREE] = { 3, { 0b010, 0b101, 0b010, 0b000, 0b000 } },
};

/**
 * struct gn16xx_font - a font
 * @height: the number of rows
 * @glyphs: a glyph for each character, indexed by its code
 * @narrow_numerals: glyphs for 0 to 9 that are three columns wide
 */
struct gn16xx_font {
	unsigned int height;
	const struct gn16xx_glyph *glyphs;
	const struct gn16xx_glyph *narrow_numerals;
};

static const struct gn16xx_font gn16xx_font_7_rows = {
	.height = 7,
	.glyphs = gn16xx_glyphs_7_rows,
	.narrow_numerals = gn16xx_narrow_numerals_7_rows,
};

static const struct gn16xx_font gn16xx_font_5_rows = {
	.height = 5,
	.glyphs = gn16xx_glyphs_5_rows,
	.narrow_numerals = &gn16xx_glyphs_5_rows['0'],
};

/**
 * enum gn16xx_spacing - how closely a text is set. The first one that fits is used.
 * @GN16XX_SPACING_NORMAL: the usual glyphs, with a dark column after each
 * @GN16XX_SPACING_NARROW: the same, but with narrow numerals
 * @GN16XX_SPACING_TIGHT: narrow numerals, and no dark column between a numeral and a colon that
 *	follows it. This makes "23:59" 16 columns wide instead of 17.
 * @GN16XX_SPACINGS: the number of spacings
 */
enum gn16xx_spacing {
	GN16XX_SPACING_NORMAL,
	GN16XX_SPACING_NARROW,
	GN16XX_SPACING_TIGHT,
	GN16XX_SPACINGS
};

/* A matrix of fewer than 5 rows shows the top of the 7-row font. */
static const struct gn16xx_font *gn16xx_font_for(unsigned int height)
{
	return height == 5 || height == 6 ? &gn16xx_font_5_rows : &gn16xx_font_7_rows;
}

static const struct gn16xx_glyph *gn16xx_font_glyph(unsigned int height, char c,
						    enum gn16xx_spacing spacing)
{
	const struct gn16xx_font *font = gn16xx_font_for(height);

	if (spacing != GN16XX_SPACING_NORMAL && gn16xx_is_numeral(c))
		return &font->narrow_numerals[c - '0'];

	return &font->glyphs[(u8)c];
}

/* Return the number of columns from the first character of @chars to the next one. */
static unsigned int gn16xx_font_advance(unsigned int height, const char *chars,
					enum gn16xx_spacing spacing)
{
	unsigned int width = gn16xx_font_glyph(height, chars[0], spacing)->width;
	bool before_colon = chars[1] == ':' || chars[1] == GN16XX_CHAR_DARK_COLON;

	if (spacing == GN16XX_SPACING_TIGHT && gn16xx_is_numeral(chars[0]) && before_colon)
		return width;

	return width + 1;
}

/* Return the width of @chars, including the dark column after the last character. */
static size_t gn16xx_font_measure(unsigned int height, const char *chars,
				  enum gn16xx_spacing spacing)
{
	size_t width = 0;

	for (; *chars; chars++)
		width += gn16xx_font_advance(height, chars, spacing);

	return width;
}

/* Add @chars to @columns, centred vertically and starting at column @left, which may be outside. */
static void gn16xx_font_draw(unsigned int width, unsigned int height, const char *chars,
			     enum gn16xx_spacing spacing, int left, u32 *columns)
{
	unsigned int rows = gn16xx_font_for(height)->height;
	unsigned int top = height > rows ? (height - rows) / 2 : 0;

	for (; *chars && left < (int)width; chars++) {
		const struct gn16xx_glyph *glyph = gn16xx_font_glyph(height, *chars, spacing);

		for (int x = 0; x < glyph->width; x++) {
			if (left + x < 0 || left + x >= (int)width)
				continue;

			for (unsigned int y = 0; y < rows; y++)
				if (glyph->rows[y] & BIT(glyph->width - 1 - x))
					columns[left + x] |= BIT(top + y);
		}
		left += gn16xx_font_advance(height, chars, spacing);
	}
}

/**
 * gn16xx_font_fit() - draw a whole text
 * @width: the number of columns of the matrix
 * @height: the number of rows of the matrix, which chooses the font
 * @chars: the decoded text
 * @align: where the text goes
 * @columns: receives a word for each column
 *
 * A text that fits only with narrow numerals gets those.
 *
 * Return: false if the text does not fit.
 */
bool gn16xx_font_fit(unsigned int width, unsigned int height, const char *chars,
		     enum gn16xx_align align, u32 *columns)
{
	memset(columns, 0, width * sizeof(*columns));

	for (enum gn16xx_spacing spacing = 0; spacing < GN16XX_SPACINGS; spacing++) {
		/* The dark column after the last character needs no room. */
		int spare = (int)width + 1 - (int)gn16xx_font_measure(height, chars, spacing);
		int left = 0;

		if (spare < 0)
			continue;

		if (align == GN16XX_ALIGN_RIGHT)
			left = spare;
		else if (align == GN16XX_ALIGN_CENTER)
			left = spare / 2;
		gn16xx_font_draw(width, height, chars, spacing, left, columns);

		return true;
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_font_fit);

/**
 * gn16xx_font_scroll_length() - measure a scrolling text
 * @height: the number of rows of the matrix, which chooses the font
 * @chars: the decoded text
 *
 * Return: the number of steps in which the text passes by, without any gap after it.
 */
size_t gn16xx_font_scroll_length(unsigned int height, const char *chars)
{
	return gn16xx_font_measure(height, chars, GN16XX_SPACING_NORMAL);
}

/**
 * gn16xx_font_scroll() - draw one step of a scrolling text
 * @width: the number of columns of the matrix
 * @height: the number of rows of the matrix, which chooses the font
 * @chars: the decoded text, which is not empty
 * @pos: the number of columns that have scrolled out on the left. A position beyond the text and
 *	its gap counts as 0.
 * @columns: receives a word for each column
 *
 * Return: the @pos of the next step, which is 0 after the last one.
 */
size_t gn16xx_font_scroll(unsigned int width, unsigned int height, const char *chars, size_t pos,
			  u32 *columns)
{
	size_t period = gn16xx_font_scroll_length(height, chars) +
			gn16xx_font_scroll_length(height, " ") * gn16xx_text_scroll_gap(chars);

	if (pos >= period)
		pos = 0;

	memset(columns, 0, width * sizeof(*columns));
	for (int left = -(int)pos; left < (int)width; left += period)
		gn16xx_font_draw(width, height, chars, GN16XX_SPACING_NORMAL, left, columns);

	return (pos + 1) % period;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_font_scroll);
