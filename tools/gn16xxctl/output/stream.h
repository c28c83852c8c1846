/* SPDX-License-Identifier: GPL-2.0-only */
/* Splitting the output of a program, or a file from any editor, into lines of plain text */
#ifndef GN16XXCTL_STREAM_H
#define GN16XXCTL_STREAM_H

#include "helpers/kernel.h"

#include "display/text/text.h"

#define TEXT_SIZE	(GN16XX_TEXT_MAX + 1)

/**
 * struct stream - the state of the splitting; it starts out zeroed
 * @text: a line that was just completed, without colour codes and other controls but tabs
 * @cut: that line was too long, and @text is only its start
 * @length: the length so far of the line that is being assembled
 * @overflow: the line that is being assembled is too long
 * @after_cr: a CR ended the last line, so an LF that follows is no empty line
 * @escape: the state within an escape sequence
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

/* Returns the length of the whole UTF-8 characters of @text that fit in @most bytes. */
size_t whole_characters(const char *text, size_t most);
/* Cut the blanks off the end of @text, and return what follows those at its start. */
char *strip_blanks(char *text);

#endif /* GN16XXCTL_STREAM_H */
