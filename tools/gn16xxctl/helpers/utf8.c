// SPDX-License-Identifier: GPL-2.0-only

#include "kernel.h"
#include "utf8.h"

#include "display/text/text.h"

unsigned int utf8_next(const char **text, const char *end)
{
	struct gn16xx_text rest = { *text, end - *text };
	size_t length = 0;
	unsigned int code = gn16xx_text_next(&rest, &length);

	*text += length;

	/* The drivers take an invalid byte for a Latin-1 character. */
	return length == 1 && code >= 0x80 ? UTF8_INVALID : code;
}
