/* SPDX-License-Identifier: GPL-2.0-only */
/* Decoding UTF-8, whatever the locale is */
#ifndef GN16XXCTL_UTF8_H
#define GN16XXCTL_UTF8_H

#define UTF8_INVALID	(~0U)

/*
 * Return the code point at *@text, which must lie before @end, and move *@text past it. If no
 * valid sequence starts there, return UTF8_INVALID and move on by one byte.
 */
unsigned int utf8_next(const char **text, const char *end);

#endif /* GN16XXCTL_UTF8_H */
