// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <string.h>

#include "dts.h"

static void put_line(struct dts *dts, const char *format, va_list args)
{
	for (unsigned int i = 0; i < dts->depth; i++)
		fputc('\t', dts->out);
	vfprintf(dts->out, format, args);
	dts->node_is_empty = false;
}

void dts_put(struct dts *dts, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	put_line(dts, format, args);
	va_end(args);
}

void dts_open(struct dts *dts, const char *format, ...)
{
	va_list args;

	if (!dts->node_is_empty)
		fputc('\n', dts->out);
	va_start(args, format);
	put_line(dts, format, args);
	va_end(args);
	fputs(" {\n", dts->out);
	dts->depth++;
	dts->node_is_empty = true;
}

void dts_close(struct dts *dts)
{
	dts->depth--;
	dts_put(dts, "};\n");
}

void dts_address_cells(struct dts *dts, unsigned int count)
{
	dts_put(dts, "#address-cells = <%u>;\n", count);
	dts_put(dts, "#size-cells = <0>;\n");
}

/* Escape what would end the string, and also "?", because cpp takes "??" for a trigraph. */
static void put_quoted(struct dts *dts, const char *text)
{
	fputc('"', dts->out);
	for (; *text; text++) {
		unsigned char c = *text;

		if (c < ' ' || c > '~' || strchr("\"\\?", c))
			fprintf(dts->out, "\\%03o", c);
		else
			fputc(c, dts->out);
	}
	fputc('"', dts->out);
}

void dts_string(struct dts *dts, const char *property, const char *text)
{
	dts_put(dts, "%s = ", property);
	put_quoted(dts, text);
	fputs(";\n", dts->out);
}

/*
 * Properties have no types. Most numbers begin with a zero byte, which no string does. A number
 * that is mistaken for a string is still written with the right bytes.
 */
static bool is_strings(const char *value, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		bool ends_string = !value[i] && i && value[i - 1];

		if ((unsigned char)value[i] < ' ' && !ends_string)
			return false;
	}

	return length && !value[length - 1];
}

bool dts_try_strings(struct dts *dts, const char *value, size_t length)
{
	if (!is_strings(value, length))
		return false;

	for (size_t at = 0; at < length; at += strlen(value + at) + 1) {
		fputs(at ? ", " : " = ", dts->out);
		put_quoted(dts, value + at);
	}

	return true;
}
