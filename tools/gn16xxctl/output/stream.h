/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of plain text, out of what programs print for a terminal and what editors save */
#ifndef GN16XXCTL_STREAM_H
#define GN16XXCTL_STREAM_H

#include "helpers/kernel.h"

#include "display/text/text.h"

#define TEXT_SIZE	(GN16XX_TEXT_MAX + 1)

/**
 * struct stream - starts out zeroed
 * @text: a line that was just completed, without colour codes and other controls but tabs
 * @cut: it was longer than that
 * @length: of the line that is coming
 * @overflow: that one is too long
 * @after_cr: a CR ended the last line, so an LF is no news
 * @escape: how far an escape sequence has come
 */
struct stream {
	char text[TEXT_SIZE];
	bool cut;
	size_t length;
	bool overflow;
	bool after_cr;
	enum { ESCAPE_NONE, ESCAPE_START, ESCAPE_MORE, ESCAPE_CSI, ESCAPE_STRING } escape;
};

/* Take the next byte. Returns whether it completes a line. */
bool stream_take(struct stream *stream, unsigned char byte);
/* There are no more bytes. Returns whether that completes a line. */
bool stream_end(struct stream *stream);

/* The length of @text, or less if that is beyond @most, but never within a character. */
size_t whole_characters(const char *text, size_t most);
/* Cut the blanks off the end of @text, and return what follows those at its start. */
char *strip_blanks(char *text);

#endif /* GN16XXCTL_STREAM_H */
