// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "stream.h"

#define ESC	0x1b
#define DEL	0x7f

size_t whole_characters(const char *text, size_t most)
{
	struct gn16xx_text all = { text, strlen(text) };
	size_t length = 0;

	for (size_t next = 0; next < all.len; length = next) {
		gn16xx_text_next(&all, &next);
		if (next > most)
			break;
	}

	return length;
}

char *strip_blanks(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(" \t", text[length - 1]))
		text[--length] = '\0';

	return text + strspn(text, " \t");
}

/* Skip an ECMA-48 escape sequence. Colours are CSI sequences; titles and links are strings. */
static void follow_escape(struct stream *stream, unsigned char byte)
{
	if (stream->escape == ESCAPE_STRING) {
		if (byte == '\a')
			stream->escape = ESCAPE_NONE;
	} else if (stream->escape == ESCAPE_CSI) {
		if (byte >= '@')
			stream->escape = ESCAPE_NONE;
	} else if (stream->escape == ESCAPE_START && byte == '[') {
		stream->escape = ESCAPE_CSI;
	} else if (stream->escape == ESCAPE_START && strchr("]PX^_", byte)) {
		stream->escape = ESCAPE_STRING;
	} else {
		stream->escape = byte < '0' ? ESCAPE_MORE : ESCAPE_NONE;
	}
}

/* NULs are dropped too, which turns UTF-16 into Latin-1 for all that a display can show. */
static bool is_byte_order_mark(const struct stream *stream)
{
	if (stream->length == 2)
		return !memcmp(stream->text, "\xff\xfe", 2) || !memcmp(stream->text, "\xfe\xff", 2);

	return stream->length == 3 && !gn16xx_text_skip_bom(stream->text, 3).len;
}

static void append(struct stream *stream, unsigned char byte)
{
	if (stream->length == GN16XX_TEXT_MAX) {
		stream->overflow = true;
		return;
	}

	stream->text[stream->length++] = byte;
	if (is_byte_order_mark(stream))
		stream->length = 0;
}

static bool complete(struct stream *stream)
{
	stream->text[stream->length] = '\0';
	stream->cut = stream->overflow;
	stream->length = 0;
	stream->overflow = false;

	return true;
}

static bool end_line(struct stream *stream, bool cr)
{
	bool is_line = stream->length || !(cr || stream->after_cr);

	stream->escape = ESCAPE_NONE;
	stream->after_cr = cr && (is_line || stream->after_cr);

	return is_line && complete(stream);
}

bool stream_take(struct stream *stream, unsigned char byte)
{
	/* A CR alone ends a line too, as in a progress report. */
	if (byte == '\n' || byte == '\r')
		return end_line(stream, byte == '\r');

	if (byte == ESC) {
		stream->escape = ESCAPE_START;
	} else if (byte && stream->escape) {
		follow_escape(stream, byte);
	} else if (byte == '\b') {
		stream->text[stream->length] = '\0';
		if (stream->length)
			stream->length = whole_characters(stream->text, stream->length - 1);
	} else if ((byte >= ' ' && byte != DEL) || byte == '\t') {
		append(stream, byte);
	}

	return false;
}

bool stream_end(struct stream *stream)
{
	return stream->length && complete(stream);
}
