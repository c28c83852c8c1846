// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/input.h>

#include "helpers/sysfs.h"
#include "page-key.h"
#include "panel/keynames.h"

#define BITS_PER_LONG	(8 * sizeof(long))
#define KEY_PRESSED	1

/**
 * struct keypad - the event device for a display's keys
 * @node: its path in /dev/input
 * @name: the last component of @node
 * @dir: its directory in sysfs
 */
struct keypad {
	char node[PATH_MAX];
	const char *name;
	char dir[PATH_MAX];
};

static bool find_keypad(const struct linedisp *display, struct keypad *keypad)
{
	if (!sysfs_event_device(display->dir, EV_KEY, keypad->node))
		return false;

	keypad->name = path_name(keypad->node);
	path_join(keypad->dir, "/sys/class/input", keypad->name);

	return true;
}

/* sysfs gives the keys as a bitmap of hexadecimal longs, with the most significant one first. */
static bool has_key(const struct keypad *keypad, unsigned int code)
{
	char bitmap[KEY_CNT], *space;

	file_read_text(keypad->dir, "device/capabilities/key", bitmap, sizeof(bitmap));
	for (unsigned int i = 0; i < code / BITS_PER_LONG; i++) {
		space = strrchr(bitmap, ' ');
		if (!space)
			return false;
		*space = '\0';
	}

	return strtoul(strrchr(bitmap, ' ') ?: bitmap, NULL, 16) >> code % BITS_PER_LONG & 1;
}

static void list_keys(const struct keypad *keypad, char *list, size_t size)
{
	for (unsigned int code = 1; code < KEY_CNT; code++) {
		size_t length = strlen(list);

		if (key_name(code) && has_key(keypad, code))
			snprintf(list + length, size - length, "%s%s", length ? ", " : "",
				 key_name(code));
	}
}

enum status page_key_check(const struct playlist *playlist, const struct text_output *output)
{
	const struct origin *origin = &playlist->next_key_origin;
	char others[TEXT_SIZE] = "";
	struct keypad keypad;

	if (!playlist->next_key)
		return STATUS_OK;

	for (unsigned int i = 0; i < output->display_count; i++) {
		if (!find_keypad(&output->displays[i], &keypad))
			continue;
		if (has_key(&keypad, playlist->next_key))
			return STATUS_OK;
		list_keys(&keypad, others, sizeof(others));
	}

	if (*others)
		return fail_at(origin, STATUS_USAGE, "%s has no %s; try %s", output->displays->name,
			       key_name(playlist->next_key), others);

	return fail_at(origin, STATUS_USAGE, "%s has no keys for next=%s", output->displays->name,
		       origin->file ? "; move this line under the [LABEL] of a display that has" :
				      "");
}

enum status page_key_open(struct page_key *key, unsigned int code,
			  const struct text_output *output)
{
	struct keypad keypad;

	*key = (struct page_key) { .code = code };
	for (unsigned int i = 0; code && i < output->display_count; i++) {
		enum status status;
		const char *hint;
		int file;

		if (!find_keypad(&output->displays[i], &keypad) || !has_key(&keypad, code))
			continue;

		file = open(keypad.node, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		if (file < 0) {
			hint = errno == EACCES ? ", which takes root or the group input" : "";
			status = fail_errno("cannot read the keys from %s%s", keypad.node, hint);
			page_key_close(key);
			return status;
		}
		key->keypads[key->count++] = file;
	}

	return STATUS_OK;
}

unsigned int page_key_presses(const struct page_key *key)
{
	unsigned int most = 0;

	/* Two joined lines of one chip report the same presses, so the counts are not added up. */
	for (unsigned int i = 0; i < key->count; i++) {
		struct input_event event;
		unsigned int presses = 0;

		while (read(key->keypads[i], &event, sizeof(event)) > 0)
			presses += event.type == EV_KEY && event.code == key->code &&
				   event.value == KEY_PRESSED;
		most = MAX(most, presses);
	}

	return most;
}

void page_key_close(struct page_key *key)
{
	while (key->count)
		close(key->keypads[--key->count]);
}

static enum status make_node(const struct keypad *keypad, const char *folder)
{
	char numbers[32], path[PATH_MAX];
	unsigned int major, minor;

	file_read_text(keypad->dir, "dev", numbers, sizeof(numbers));
	if (sscanf(numbers, "%u:%u", &major, &minor) != 2)
		return fail(STATUS_NO_DISPLAY, "%s has gone", keypad->node);

	/* Two joined lines of one chip have the same keypad. */
	path_join(path, folder, keypad->name);
	if (mknod(path, S_IFCHR | 0444, makedev(major, minor)) && errno != EEXIST)
		return fail_errno("cannot create %s", path);

	return STATUS_OK;
}

enum status page_key_make_nodes(const struct text_output *output, const char *folder)
{
	const char *parent = dirname(strdupa(folder));
	enum status status = STATUS_OK;
	struct keypad keypad;
	struct stat info;

	/* The service's user is not known yet, so anyone who can reach the nodes may read them. */
	umask(0);
	mkdir(parent, 0700);
	if (stat(parent, &info))
		return fail_errno("cannot create %s", parent);
	if (info.st_mode & 0077)
		return fail(STATUS_FAILED, "%s must be closed to other users", parent);
	if (mkdir(folder, 0755))
		return fail_errno("cannot create %s", folder);

	for (unsigned int i = 0; !status && i < output->display_count; i++)
		if (find_keypad(&output->displays[i], &keypad))
			status = make_node(&keypad, folder);

	return status;
}
