// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/alloc.h"
#include "list.h"

static void insert(struct string_list *list, unsigned int index, const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0)
		text = NULL;

	list->items = allocated(realloc(list->items, (list->count + 1) * sizeof(*list->items)));
	for (unsigned int i = list->count++; i > index; i--)
		list->items[i] = list->items[i - 1];
	list->items[index] = allocated(text);
}

void list_add(struct string_list *list, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	insert(list, list->count, format, args);
	va_end(args);
}

void list_insert(struct string_list *list, unsigned int index, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	insert(list, index, format, args);
	va_end(args);
}

void list_set(struct string_list *list, unsigned int index, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	insert(list, index, format, args);
	va_end(args);
	list_remove(list, index + 1);
}

void list_add_words(struct string_list *list, const char *text)
{
	while (*text) {
		int length = strcspn(text, "\n ");

		if (length)
			list_add(list, "%.*s", length, text);
		text += length ?: 1;
	}
}

void list_remove(struct string_list *list, unsigned int index)
{
	free(list->items[index]);
	for (list->count--; index < list->count; index++)
		list->items[index] = list->items[index + 1];
}

bool list_has(const struct string_list *list, const char *text)
{
	for (unsigned int i = 0; i < list->count; i++)
		if (!strcmp(list->items[i], text))
			return true;

	return false;
}

char *list_join(const struct string_list *list, const char *separator)
{
	size_t size = 1;
	char *text, *end;

	for (unsigned int i = 0; i < list->count; i++)
		size += strlen(list->items[i]) + strlen(separator);

	text = allocated(calloc(1, size));
	end = text;
	for (unsigned int i = 0; i < list->count; i++)
		end += sprintf(end, "%s%s", i ? separator : "", list->items[i]);

	return text;
}

void list_free(struct string_list *list)
{
	while (list->count)
		free(list->items[--list->count]);
	free(list->items);
	list->items = NULL;
}
