// SPDX-License-Identifier: GPL-2.0-only

#include "utf8.h"

unsigned int utf8_next(const char **text, const char *end)
{
	/* The lowest code point that needs one, two and three continuation bytes */
	static const unsigned int lowest[] = { 0x80, 0x800, 0x10000 };
	unsigned int code = (unsigned char)*(*text)++, more;
	const char *next = *text;

	if (code < 0x80)
		return code;
	if (code < 0xc0 || code >= 0xf8)
		return UTF8_INVALID;

	more = 1 + (code >= 0xe0) + (code >= 0xf0);
	code &= 0x3f >> more;
	for (unsigned int i = 0; i < more; i++) {
		if (next == end || (*next & 0xc0) != 0x80)
			return UTF8_INVALID;
		code = code << 6 | (*next++ & 0x3f);
	}
	if (code < lowest[more - 1] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return UTF8_INVALID;

	*text = next;

	return code;
}
