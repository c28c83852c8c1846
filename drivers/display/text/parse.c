// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parsers for the numbers, keywords and pictures that people write to sysfs files
 *
 * Every parser skips a leading byte-order mark. It returns -EMSGSIZE if the input is too long,
 * -ERANGE if a number needs more than 32 bits, and -EINVAL for any other mistake.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/types.h>

#include "text.h"

#define GN16XX_TOKEN_SIZE	32
#define GN16XX_BLANKS		" \t"
#define GN16XX_SPACES		GN16XX_BLANKS "\r\n"

static int gn16xx_parse_begin(struct gn16xx_text *rest, const char *buf, size_t len)
{
	/*
	 * sysfs passes on only the first page of a longer write. This limit is far below a page,
	 * so such a write is refused and not taken for complete.
	 */
	if (len > GN16XX_TEXT_MAX)
		return -EMSGSIZE;
	if (memchr(buf, '\0', len))
		return -EINVAL;

	*rest = gn16xx_text_skip_bom(buf, len);

	return 0;
}

/* If the next byte is in @set, consume and return it. Otherwise return 0. */
static char gn16xx_parse_accept(struct gn16xx_text *rest, const char *set)
{
	if (!rest->len || !strchr(set, *rest->bytes))
		return 0;

	rest->len--;

	return *rest->bytes++;
}

static void gn16xx_parse_skip(struct gn16xx_text *rest, const char *set)
{
	while (gn16xx_parse_accept(rest, set))
		;
}

/* Consume a token, which ends at a space or a comma, and the spaces around it. */
static int gn16xx_parse_take(struct gn16xx_text *rest, char token[GN16XX_TOKEN_SIZE])
{
	size_t len = 0;

	gn16xx_parse_skip(rest, GN16XX_SPACES);
	while (len < rest->len && !strchr(GN16XX_SPACES ",", rest->bytes[len]))
		len++;
	if (!len || len >= GN16XX_TOKEN_SIZE)
		return -EINVAL;

	memcpy(token, rest->bytes, len);
	token[len] = '\0';
	rest->bytes += len;
	rest->len -= len;
	gn16xx_parse_skip(rest, GN16XX_SPACES);

	return 0;
}

/* Parse input that consists of exactly one token. */
static int gn16xx_parse_token(const char *buf, size_t len, char token[GN16XX_TOKEN_SIZE])
{
	struct gn16xx_text rest;
	int err;

	err = gn16xx_parse_begin(&rest, buf, len);
	if (err)
		return err;

	err = gn16xx_parse_take(&rest, token);
	if (err)
		return err;

	return rest.len ? -EINVAL : 0;
}

/**
 * gn16xx_parse_choice() - parse one keyword out of a list, ignoring case
 * @buf: what the user wrote
 * @len: the number of bytes
 * @choices: the keywords
 * @count: the number of choices
 *
 * Return: the index of the choice, or a negative error code.
 */
int gn16xx_parse_choice(const char *buf, size_t len, const char *const *choices,
			unsigned int count)
{
	char token[GN16XX_TOKEN_SIZE];
	int err;

	err = gn16xx_parse_token(buf, len, token);
	if (err)
		return err;

	for (unsigned int i = 0; i < count; i++)
		if (!strcasecmp(token, choices[i]))
			return i;

	return -EINVAL;
}

/**
 * gn16xx_parse_uint() - parse a decimal number, or a hexadecimal one after 0x
 * @buf: what the user wrote
 * @len: the number of bytes
 * @value: receives the number
 *
 * A leading zero does not make the number octal.
 *
 * Return: 0 or a negative error code.
 */
int gn16xx_parse_uint(const char *buf, size_t len, unsigned int *value)
{
	char token[GN16XX_TOKEN_SIZE];
	int err;

	err = gn16xx_parse_token(buf, len, token);
	if (err)
		return err;

	return kstrtouint(token, strncasecmp(token, "0x", 2) ? 10 : 16, value);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_parse_uint, "GN16XX");

/**
 * gn16xx_parse_hex() - parse hexadecimal words that are separated by spaces or commas
 * @buf: what the user wrote
 * @len: the number of bytes
 * @words: receives the words. Those that the user left out are set to 0.
 * @count: the number of entries in @words
 *
 * Return: 0 or a negative error code.
 */
int gn16xx_parse_hex(const char *buf, size_t len, u32 *words, unsigned int count)
{
	char token[GN16XX_TOKEN_SIZE];
	struct gn16xx_text rest;
	int err;

	err = gn16xx_parse_begin(&rest, buf, len);
	if (err)
		return err;

	memset(words, 0, count * sizeof(*words));
	gn16xx_parse_skip(&rest, GN16XX_SPACES);
	for (unsigned int i = 0; rest.len; i++) {
		if (i == count || gn16xx_parse_take(&rest, token) || !isxdigit(token[0]))
			return -EINVAL;

		err = kstrtou32(token, 16, &words[i]);
		if (err)
			return err;

		gn16xx_parse_accept(&rest, ",");
		gn16xx_parse_skip(&rest, GN16XX_SPACES);
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_parse_hex);

/**
 * gn16xx_parse_pixels() - parse rows of a picture, one on each line
 * @buf: what the user wrote
 * @len: the number of bytes
 * @columns: a word for each column. A lit pixel in row y sets bit y; no bit is cleared.
 * @width: the number of columns
 * @height: the number of rows, at most 32
 * @row: the row that the first line describes
 *
 * A space within a row is refused, because it could mean a dark pixel or only padding.
 *
 * Return: the row at which the picture may be continued, or a negative error code. If the last
 * line has no line end, the picture is complete and the result is @height.
 */
int gn16xx_parse_pixels(const char *buf, size_t len, u32 *columns, unsigned int width,
			unsigned int height, unsigned int row)
{
	struct gn16xx_text rest;
	char pixel, end;
	int err;

	err = gn16xx_parse_begin(&rest, buf, len);
	if (err)
		return err;

	for (; rest.len; row++) {
		for (unsigned int x = 0; (pixel = gn16xx_parse_accept(&rest, "#1.0")); x++) {
			if (x >= width || row >= height)
				return -EINVAL;
			if (pixel == '#' || pixel == '1')
				columns[x] |= BIT(row);
		}

		gn16xx_parse_skip(&rest, GN16XX_BLANKS);
		end = gn16xx_parse_accept(&rest, "\r\n");
		if (!end && rest.len)
			return -EINVAL;
		if (!end)
			return height;
		if (end == '\r')
			gn16xx_parse_accept(&rest, "\n");
	}

	return row;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_parse_pixels);
