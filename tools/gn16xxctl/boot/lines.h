/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Edit a boot loader's text file so that each edit can be undone byte for byte.
 * The file is a list of lines, and each line keeps its line end.
 */
#ifndef GN16XXCTL_BOOT_LINES_H
#define GN16XXCTL_BOOT_LINES_H

#include "helpers/status.h"
#include "list.h"

enum status lines_load(struct string_list *lines, const char *path);
/* Replace the file atomically, unless it is unchanged. */
enum status lines_save(const struct string_list *lines, const char *path);
/* Whether @line is @text, apart from white space at both ends */
bool line_is(const char *line, const char *text);

/* The lines that we add form a block between two comments. @body has no line ends. */
void lines_insert_block(struct string_list *lines, unsigned int index,
			const struct string_list *body);
/* Find the block's body, from *@first up to but not including *@end. */
bool lines_find_block(const struct string_list *lines, unsigned int *first, unsigned int *end);
/* Remove the two comments. The caller has removed those lines between them that are ours. */
void lines_remove_comments(struct string_list *lines);

/* Add @words to the list that line @index has from column @start on. */
void line_add_words(struct string_list *lines, unsigned int index, size_t start,
		    const struct string_list *words);
/* Take the words that match out of such a list. Returns whether there were any. */
bool line_remove_words(char *line, size_t start, bool (*matches)(const char *word, size_t length));

#endif /* GN16XXCTL_BOOT_LINES_H */
