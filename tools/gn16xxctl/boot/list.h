/* SPDX-License-Identifier: GPL-2.0-only */
/* A list of strings that grows, for paths and for the lines of a file */
#ifndef GN16XXCTL_BOOT_LIST_H
#define GN16XXCTL_BOOT_LIST_H

#include <stdbool.h>

#include "helpers/macros.h"

/* All zero is the empty list. It owns its strings. */
struct string_list {
	char **items;
	unsigned int count;
};

/* Declare an empty list that is freed at the end of its scope. */
#define DEFINE_STRING_LIST(name)	struct string_list name __cleanup(list_free) = {}

__printf(2, 3) void list_add(struct string_list *list, const char *format, ...);
__printf(3, 4) void list_insert(struct string_list *list, unsigned int index,
				const char *format, ...);
/* Replace one string. The arguments may include the old one. */
__printf(3, 4) void list_set(struct string_list *list, unsigned int index, const char *format, ...);
/* Add each word of @text. Spaces and the end of the line separate them. */
void list_add_words(struct string_list *list, const char *text);
void list_remove(struct string_list *list, unsigned int index);
bool list_has(const struct string_list *list, const char *text);
/* All strings in one, with @separator between them. The caller frees it. */
char *list_join(const struct string_list *list, const char *separator);
void list_free(struct string_list *list);

#endif /* GN16XXCTL_BOOT_LIST_H */
