// SPDX-License-Identifier: GPL-2.0-only
/* drivers/display/parse.c: it takes just what a regular expression does, and reads it right */

#include <regex.h>

#include "display/text/text.h"
#include "fuzz.h"

#define LONGEST_NUMBER	31

#define SPACES	" \t\r\n"
#define GAP	"[" SPACES "]*"
#define WORD	"(0[xX])?[0-9a-fA-F]+"
#define ROW	"[#1.0]*[ \t]*"

enum grammar { NUMBER, WORDS, PICTURE, CHOICE, GRAMMARS };

static bool matches(enum grammar grammar, const char *text)
{
	static const char * const patterns[GRAMMARS] = {
		[NUMBER] = "^" GAP "(\\+?[0-9]+|0[xX][0-9a-fA-F]+)" GAP "$",
		[WORDS] = "^" GAP "(" WORD "([" SPACES "]+|" GAP "," GAP "))*(" WORD ")?$",
		[PICTURE] = "^(" ROW "[\r\n])*" ROW "$",
		[CHOICE] = "^" GAP "([nN][oO]|[nN][oO][nN][eE])" GAP "$",
	};
	static regex_t compiled[GRAMMARS];
	static bool ready[GRAMMARS];

	if (!ready[grammar])
		expect(!regcomp(&compiled[grammar], patterns[grammar], REG_EXTENDED | REG_NOSUB));
	ready[grammar] = true;

	return text && !regexec(&compiled[grammar], text, 0, NULL, 0);
}

/* Returns false if a number is too long or too large, or there are too many. */
static bool read_numbers(const char *text, unsigned int base, u32 *numbers, unsigned int count)
{
	memset(numbers, 0, count * sizeof(*numbers));
	while (*(text += strspn(text, SPACES ","))) {
		char *end;
		unsigned long long number = strtoull(text, &end, base);

		if (!count-- || number > UINT_MAX || end - text > LONGEST_NUMBER)
			return false;
		*numbers++ = number;
		text = end;
	}

	return true;
}

static bool read_picture(const char *text, u32 *columns, unsigned int width, unsigned int height,
			 unsigned int y)
{
	for (unsigned int x = 0; *text; text++) {
		if (*text == '\n' || (*text == '\r' && text[1] != '\n')) {
			y++;
			x = 0;
		} else if (!strchr(SPACES, *text)) {
			if (x == width || y >= height)
				return false;
			columns[x++] |= (u32)(*text == '#' || *text == '1') << y;
		}
	}

	return true;
}

static void check(struct bytes bytes, const char *text, unsigned int width, unsigned int height,
		  unsigned int row)
{
	static const char * const choices[] = { "no", "none" };
	const char *buf = (const char *)bytes.data;
	u32 got[width], wanted[width];
	bool good;
	int choice;

	choice = gn16xx_parse_choice(buf, bytes.size, choices, 2);
	expect(matches(CHOICE, text) ? choice == !!strpbrk(text, "eE") : choice < 0);

	good = matches(NUMBER, text) &&
	       read_numbers(text, strpbrk(text, "xX") ? 16 : 10, wanted, 1);
	expect(good == !gn16xx_parse_uint(buf, bytes.size, got));
	expect(!good || *got == *wanted);

	good = matches(WORDS, text) && read_numbers(text, 16, wanted, width);
	expect(good == !gn16xx_parse_hex(buf, bytes.size, got, width));
	expect(!good || !memcmp(got, wanted, sizeof(got)));

	memset(got, 0, sizeof(got));
	memset(wanted, 0, sizeof(wanted));
	good = matches(PICTURE, text) && read_picture(text, wanted, width, height, row);
	expect(good == (gn16xx_parse_pixels(buf, bytes.size, got, width, height, row) >= 0));
	expect(!good || !memcmp(got, wanted, sizeof(got)));
}

void fuzz(struct bytes bytes)
{
	unsigned int width = 1 + take(&bytes, 32);
	unsigned int height = 1 + take(&bytes, 32);
	unsigned int row = take(&bytes, height);
	char *copy = strndup((const char *)bytes.data, bytes.size), *text = copy;

	if (!strncmp(text, "\xef\xbb\xbf", 3))
		text += 3;
	if (bytes.size > GN16XX_TEXT_MAX || strlen(copy) != bytes.size)
		text = NULL;
	check(bytes, text, width, height, row);
	free(copy);
}
