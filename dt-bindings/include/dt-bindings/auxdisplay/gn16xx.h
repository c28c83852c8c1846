/* SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause) */
/*
 * Macros for panels on a GN1621, GN1640, GN1629C or a related chip.
 *
 *	digits {
 *		GN16XX_DIGITS(8, GN16XX_COMMON_CATHODE);
 *	};
 */

#ifndef _DT_BINDINGS_AUXDISPLAY_GN16XX_H
#define _DT_BINDINGS_AUXDISPLAY_GN16XX_H

/* Wirings: each gives the properties of the digit at position n, counted from the left. */

/* Row n is the digit; bits 0 to 7 are the segments a to g and the point. */
#define GN16XX_COMMON_CATHODE(n)							\
	segments = <(n) 0>, <(n) 1>, <(n) 2>, <(n) 3>, <(n) 4>, <(n) 5>, <(n) 6>;	\
	point = <(n) 7>

/* Bit n is the digit; rows 0 to 7 are the segments a to g and the point. */
#define GN16XX_COMMON_ANODE(n)								\
	segments = <0 (n)>, <1 (n)>, <2 (n)>, <3 (n)>, <4 (n)>, <5 (n)>, <6 (n)>;	\
	point = <7 (n)>

/* The contents of a digits node: 1 to 16 digits, each described by wiring(position). */
#define GN16XX_DIGITS(count, wiring)	__GN16XX_DIGIT_CELLS; __GN16XX_DIGITS_##count(wiring)

/* For segment-names: 16 segments, of which the top and the bottom bar have two cells each */
#define GN16XX_16_SEGMENTS \
	"a", "a", "b", "c", "d", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m"

/* The contents of a matrix node, up to 16 by 16, whose pixel (x, y) is the cell wiring(x, y). */
#define GN16XX_PIXELS(columns, rows, wiring)					\
	width = <(columns)>; height = <(rows)>;				\
	pixels = __GN16XX_ROWS_##rows(__GN16XX_ROW_##columns, wiring)

#define __GN16XX_DIGIT_CELLS	#address-cells = <1>; #size-cells = <0>
#define __GN16XX_DIGIT(hex, w)	digit@hex { reg = <0x##hex>; w(0x##hex); }

#define __GN16XX_DIGITS_1(w)	__GN16XX_DIGIT(0, w)
#define __GN16XX_DIGITS_2(w)	__GN16XX_DIGITS_1(w); __GN16XX_DIGIT(1, w)
#define __GN16XX_DIGITS_3(w)	__GN16XX_DIGITS_2(w); __GN16XX_DIGIT(2, w)
#define __GN16XX_DIGITS_4(w)	__GN16XX_DIGITS_3(w); __GN16XX_DIGIT(3, w)
#define __GN16XX_DIGITS_5(w)	__GN16XX_DIGITS_4(w); __GN16XX_DIGIT(4, w)
#define __GN16XX_DIGITS_6(w)	__GN16XX_DIGITS_5(w); __GN16XX_DIGIT(5, w)
#define __GN16XX_DIGITS_7(w)	__GN16XX_DIGITS_6(w); __GN16XX_DIGIT(6, w)
#define __GN16XX_DIGITS_8(w)	__GN16XX_DIGITS_7(w); __GN16XX_DIGIT(7, w)
#define __GN16XX_DIGITS_9(w)	__GN16XX_DIGITS_8(w); __GN16XX_DIGIT(8, w)
#define __GN16XX_DIGITS_10(w)	__GN16XX_DIGITS_9(w); __GN16XX_DIGIT(9, w)
#define __GN16XX_DIGITS_11(w)	__GN16XX_DIGITS_10(w); __GN16XX_DIGIT(a, w)
#define __GN16XX_DIGITS_12(w)	__GN16XX_DIGITS_11(w); __GN16XX_DIGIT(b, w)
#define __GN16XX_DIGITS_13(w)	__GN16XX_DIGITS_12(w); __GN16XX_DIGIT(c, w)
#define __GN16XX_DIGITS_14(w)	__GN16XX_DIGITS_13(w); __GN16XX_DIGIT(d, w)
#define __GN16XX_DIGITS_15(w)	__GN16XX_DIGITS_14(w); __GN16XX_DIGIT(e, w)
#define __GN16XX_DIGITS_16(w)	__GN16XX_DIGITS_15(w); __GN16XX_DIGIT(f, w)

#define __GN16XX_ROW_1(w, y)	w(0, y)
#define __GN16XX_ROW_2(w, y)	__GN16XX_ROW_1(w, y), w(1, y)
#define __GN16XX_ROW_3(w, y)	__GN16XX_ROW_2(w, y), w(2, y)
#define __GN16XX_ROW_4(w, y)	__GN16XX_ROW_3(w, y), w(3, y)
#define __GN16XX_ROW_5(w, y)	__GN16XX_ROW_4(w, y), w(4, y)
#define __GN16XX_ROW_6(w, y)	__GN16XX_ROW_5(w, y), w(5, y)
#define __GN16XX_ROW_7(w, y)	__GN16XX_ROW_6(w, y), w(6, y)
#define __GN16XX_ROW_8(w, y)	__GN16XX_ROW_7(w, y), w(7, y)
#define __GN16XX_ROW_9(w, y)	__GN16XX_ROW_8(w, y), w(8, y)
#define __GN16XX_ROW_10(w, y)	__GN16XX_ROW_9(w, y), w(9, y)
#define __GN16XX_ROW_11(w, y)	__GN16XX_ROW_10(w, y), w(10, y)
#define __GN16XX_ROW_12(w, y)	__GN16XX_ROW_11(w, y), w(11, y)
#define __GN16XX_ROW_13(w, y)	__GN16XX_ROW_12(w, y), w(12, y)
#define __GN16XX_ROW_14(w, y)	__GN16XX_ROW_13(w, y), w(13, y)
#define __GN16XX_ROW_15(w, y)	__GN16XX_ROW_14(w, y), w(14, y)
#define __GN16XX_ROW_16(w, y)	__GN16XX_ROW_15(w, y), w(15, y)

#define __GN16XX_ROWS_1(r, w)	r(w, 0)
#define __GN16XX_ROWS_2(r, w)	__GN16XX_ROWS_1(r, w), r(w, 1)
#define __GN16XX_ROWS_3(r, w)	__GN16XX_ROWS_2(r, w), r(w, 2)
#define __GN16XX_ROWS_4(r, w)	__GN16XX_ROWS_3(r, w), r(w, 3)
#define __GN16XX_ROWS_5(r, w)	__GN16XX_ROWS_4(r, w), r(w, 4)
#define __GN16XX_ROWS_6(r, w)	__GN16XX_ROWS_5(r, w), r(w, 5)
#define __GN16XX_ROWS_7(r, w)	__GN16XX_ROWS_6(r, w), r(w, 6)
#define __GN16XX_ROWS_8(r, w)	__GN16XX_ROWS_7(r, w), r(w, 7)
#define __GN16XX_ROWS_9(r, w)	__GN16XX_ROWS_8(r, w), r(w, 8)
#define __GN16XX_ROWS_10(r, w)	__GN16XX_ROWS_9(r, w), r(w, 9)
#define __GN16XX_ROWS_11(r, w)	__GN16XX_ROWS_10(r, w), r(w, 10)
#define __GN16XX_ROWS_12(r, w)	__GN16XX_ROWS_11(r, w), r(w, 11)
#define __GN16XX_ROWS_13(r, w)	__GN16XX_ROWS_12(r, w), r(w, 12)
#define __GN16XX_ROWS_14(r, w)	__GN16XX_ROWS_13(r, w), r(w, 13)
#define __GN16XX_ROWS_15(r, w)	__GN16XX_ROWS_14(r, w), r(w, 14)
#define __GN16XX_ROWS_16(r, w)	__GN16XX_ROWS_15(r, w), r(w, 15)

#endif /* _DT_BINDINGS_AUXDISPLAY_GN16XX_H */
