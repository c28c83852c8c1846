// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "helpers/alloc.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "lines.h"
#include "overlays.h"
#include "store.h"

#define FORMAT_LINE	"gn16xx-enabled: 1"
/* Only root can open it, so no other user can hold up a kernel update. */
#define LOCK_FILE	"/run/gn16xx-boot.lock"

enum status store_lock(void)
{
	int fd;

	mkdir("/run", 0755);
	fd = open(LOCK_FILE, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	if (fd < 0 || flock(fd, LOCK_EX))
		return fail_errno("cannot lock " LOCK_FILE);

	return STATUS_OK;
}

/* If @line is "KEY: VALUE" with this key, copy the value. */
static bool take(const char *line, const char *key, char *value, size_t size)
{
	size_t length = strlen(key);

	if (strncmp(line, key, length) || line[length] != ':')
		return false;

	line += length + 1 + strspn(line + length + 1, " ");
	snprintf(value, size, "%.*s", (int)strcspn(line, "\r\n"), line);

	return true;
}

static enum status read_index(struct store *store, struct string_list *names)
{
	struct board_id *board = &store->board;
	char name[NAME_MAX];
	DEFINE_STRING_LIST(lines);
	enum status status;

	if (access(STORE_INDEX, F_OK) && errno == ENOENT)
		return STATUS_OK;

	status = lines_load(&lines, STORE_INDEX);
	if (status)
		return status;
	if (!lines.count || !line_is(lines.items[0], FORMAT_LINE))
		return fail(STATUS_FAILED, STORE_INDEX " is damaged, or from a newer gn16xxctl");

	for (unsigned int i = 1; i < lines.count; i++) {
		const char *line = lines.items[i];

		if (take(line, "request", name, sizeof(name)) && names->count < STORE_MAX_REQUESTS)
			list_add(names, "%s", name);
		else if (!take(line, "boot-loader", store->loader, sizeof(store->loader)) &&
			 !take(line, "compatible", board->compatible, sizeof(board->compatible)) &&
			 !take(line, "model", board->model, sizeof(board->model)) &&
			 !line_is(line, ""))
			return fail(STATUS_FAILED, "line %u of " STORE_INDEX " is not understood",
				    i + 1);
	}

	return STATUS_OK;
}

static char *file_of(char path[PATH_MAX], const char *name, const char *suffix)
{
	snprintf(path, PATH_MAX, STORE_FOLDER "/%s.%s", name, suffix);

	return path;
}

enum status store_read(struct store *store, bool requests)
{
	char path[PATH_MAX], module[PATH_MAX];
	DEFINE_STRING_LIST(names);
	enum status status;

	status = read_index(store, &names);
	for (unsigned int i = 0; requests && !status && i < names.count; i++) {
		status = request_read(&store->requests[i], file_of(path, names.items[i], "request"),
				      file_of(module, names.items[i], "dtbo"));
		if (!status)
			store->count++;
	}

	return status;
}

int store_find(const struct store *store, const char *label)
{
	for (unsigned int i = 0; i < store->count; i++)
		if (request_find_label(&store->requests[i], label) >= 0)
			return i;

	return -1;
}

void store_remove(struct store *store, unsigned int index)
{
	request_free(&store->requests[index]);
	for (store->count--; index < store->count; index++)
		store->requests[index] = store->requests[index + 1];
}

void store_free(struct store *store)
{
	while (store->count)
		store_remove(store, store->count - 1);
}

/* Write the two files of a request, and add its line to @index. */
static enum status save_request(const struct request *request, struct string_list *index)
{
	size_t size, module_size = fdt_totalsize(request->module);
	char name[64], path[PATH_MAX], *text;
	FILE *out = allocated(open_memstream(&text, &size));
	enum status status;
	uint32_t checksum;

	request_write(request, out);
	fclose(out);
	checksum = checksum_add(CHECKSUM_START, text, size);
	checksum = checksum_add(checksum, request->module, module_size);
	snprintf(name, sizeof(name), "%s-%08x", request->labels.words[0], checksum);
	list_add(index, "request: %s\n", name);

	status = replace_file(file_of(path, name, "request"), text, size) ?:
		 replace_file(file_of(path, name, "dtbo"), request->module, module_size);
	free(text);

	return status;
}

static void add_field(struct string_list *index, const char *key, const char *value)
{
	list_add(index, "%s: %.*s\n", key, (int)strcspn(value, "\r\n"), value);
}

enum status store_prepare(const struct store *store, struct replacement *index)
{
	DEFINE_STRING_LIST(lines);
	enum status status;
	char *text;

	*index = (struct replacement) {};
	if (!store->count)
		return STATUS_OK;

	list_add(&lines, FORMAT_LINE "\n");
	add_field(&lines, "boot-loader", store->loader);
	add_field(&lines, "compatible", store->board.compatible);
	add_field(&lines, "model", store->board.model);

	status = folder_create(STORE_FOLDER);
	for (unsigned int i = 0; !status && i < store->count; i++)
		status = save_request(&store->requests[i], &lines);
	if (status)
		return status;

	text = list_join(&lines, "");
	status = replace_prepare(index, STORE_INDEX, text, strlen(text));
	free(text);

	return status;
}

static void delete_unused_files(void)
{
	static struct store unused;
	char name[NAME_MAX + 1];
	DEFINE_STRING_LIST(names);

	if (read_index(&unused, &names))
		return;

	for_each_entry(entry, STORE_FOLDER) {
		snprintf(name, sizeof(name), "%.*s", (int)strcspn(entry.name, "."), entry.name);
		if (!list_has(&names, name) &&
		    (!fnmatch("*.request", entry.name, 0) || !fnmatch("*.dtbo", entry.name, 0)))
			unlink(entry.path);
	}
	folder_remove_if_unused(STORE_FOLDER);
}

enum status store_finish(const struct store *store, struct replacement *index, enum status status)
{
	if (status)
		replace_cancel(index);
	else if (store->count)
		status = replace_commit(index);
	else if (!access(STORE_INDEX, F_OK) && unlink(STORE_INDEX))
		status = fail_errno("cannot remove " STORE_INDEX);
	delete_unused_files();

	return status;
}
