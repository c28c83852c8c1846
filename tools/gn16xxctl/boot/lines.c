// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/replace.h"
#include "lines.h"

#define BLOCK_START	"# Added by 'gn16xxctl enable'. Do not edit; 'gn16xxctl disable' removes it."
#define BLOCK_END	"# End of what gn16xxctl added."
/* This one ends a block that was appended to a file whose last line had no line end. */
#define BLOCK_END_NO_EOL "# End of what gn16xxctl added, which includes the line end before it."

#define WHITE_SPACE	" \t\r\n"

enum status lines_load(struct string_list *lines, const char *path)
{
	enum status status = STATUS_OK;
	FILE *file = fopen(path, "re");
	char *line = NULL;
	size_t size = 0;
	ssize_t length;

	if (!file)
		return fail_errno("cannot read %s", path);

	while (!status && (length = getline(&line, &size, file)) > 0) {
		if (memchr(line, '\0', length))
			status = fail(STATUS_FAILED, "%s is not plain text: line %u has a NUL byte",
				      path, lines->count + 1);
		else
			list_add(lines, "%s", line);
	}
	if (!status && !feof(file))
		status = fail_errno("cannot read %s", path);
	free(line);
	fclose(file);

	return status;
}

enum status lines_save(const struct string_list *lines, const char *path)
{
	char *text = list_join(lines, "");
	enum status status = replace_file(path, text, strlen(text));

	free(text);

	return status;
}

bool line_is(const char *line, const char *text)
{
	size_t length = strlen(text);

	line += strspn(line, WHITE_SPACE);

	return !strncmp(line, text, length) && !line[length + strspn(line + length, WHITE_SPACE)];
}

void lines_insert_block(struct string_list *lines, unsigned int index,
			const struct string_list *body)
{
	const char *end = BLOCK_END;

	if (index && !strchr(lines->items[index - 1], '\n')) {
		list_set(lines, index - 1, "%s\n", lines->items[index - 1]);
		end = BLOCK_END_NO_EOL;
	}

	list_insert(lines, index++, "%s\n", BLOCK_START);
	for (unsigned int i = 0; i < body->count; i++)
		list_insert(lines, index++, "%s\n", body->items[i]);
	list_insert(lines, index, "%s\n", end);
}

static bool ends_block(const char *line)
{
	return line_is(line, BLOCK_END) || line_is(line, BLOCK_END_NO_EOL);
}

bool lines_find_block(const struct string_list *lines, unsigned int *first, unsigned int *end)
{
	*first = 0;
	for (*end = 0; *end < lines->count; (*end)++) {
		if (line_is(lines->items[*end], BLOCK_START))
			*first = *end + 1;
		else if (*first && ends_block(lines->items[*end]))
			return true;
	}

	return false;
}

void lines_remove_comments(struct string_list *lines)
{
	unsigned int first, end;

	if (lines_find_block(lines, &first, &end) && first > 1 && first == end &&
	    end + 1 == lines->count && line_is(lines->items[end], BLOCK_END_NO_EOL))
		*strchrnul(lines->items[first - 2], '\n') = '\0';

	for (unsigned int i = lines->count; i--;)
		if (line_is(lines->items[i], BLOCK_START) || ends_block(lines->items[i]))
			list_remove(lines, i);
}

void line_add_words(struct string_list *lines, unsigned int index, size_t start,
		    const struct string_list *words)
{
	for (unsigned int i = 0; i < words->count; i++) {
		const char *line = lines->items[index];
		size_t length = strcspn(line, "\n");

		list_set(lines, index, "%.*s%s%s%s", (int)length, line, length > start ? " " : "",
			 words->items[i], line + length);
	}
}

bool line_remove_words(char *line, size_t start, bool (*matches)(const char *word, size_t length))
{
	char *list = line + start, *word = list;
	bool found = false;

	while (*word) {
		char *end = word + strcspn(word, WHITE_SPACE);

		if (!matches(word, end - word)) {
			word = *end ? end + 1 : end;
			continue;
		}

		/* One space goes with the word. */
		if (word > list && word[-1] == ' ')
			word--;
		else if (*end == ' ')
			end++;
		memmove(word, end, strlen(end) + 1);
		found = true;
	}

	return found;
}
