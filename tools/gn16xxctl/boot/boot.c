// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot.h"
#include "fit.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "other.h"

static enum status begin(struct store *store, bool with_requests)
{
	if (geteuid())
		return fail(STATUS_PERMISSION, "this changes the boot files: run it with sudo");

	umask(022);

	return store_lock() ?: store_read(store, with_requests);
}

/* Whether /boot or a Debian kernel package has a device tree for @board */
static bool is_known_board(const struct board_id *board)
{
	DEFINE_STRING_LIST(trees);

	board_id_find_trees(board, "/boot", &trees);
	for_each_entry(entry, "/usr/lib")
		if (!trees.count && !strncmp(entry.name, "linux-image-", strlen("linux-image-")))
			board_id_find_trees(board, entry.path, &trees);

	return trees.count;
}

void boot_open(struct boot *boot, const struct store *store)
{
	*boot = (struct boot) { .root = "" };
	board_id_from_running_system(&boot->board);

	/* In the chroot of an image builder, the running system is not the board. */
	if (*store->board.compatible && strcmp(store->board.compatible, boot->board.compatible) &&
	    !is_known_board(&boot->board))
		boot->board = store->board;
	boot_detect(boot);
}

static enum status read_entries(const struct boot *boot, struct boot_entries *entries)
{
	return boot->loader->read(boot, entries) ?: entries_apply_overlays(entries, false);
}

static void report_left_out(const struct request *request)
{
	for (unsigned int i = 0; i < request->labels.count; i++)
		notice("%s is disabled, so that the board still boots", request->labels.words[i]);
	notice("correct the cause, and run 'sudo gn16xxctl boot update'");
}

/* A request that no longer fits stays in the store, since it may fit the next kernel. */
static void fit_stored(const struct boot *boot, const struct store *store,
		       struct boot_entries *entries, struct boot_overlays *overlays)
{
	for (unsigned int i = 0; i < store->count; i++)
		if (!entries->count ||
		    fit_request(boot->loader, &store->requests[i], entries, overlays, NULL))
			report_left_out(&store->requests[i]);
}

/* The store is written first, so that a full root partition changes no boot file. */
static enum status commit(const struct boot *boot, struct store *store,
			  const struct boot_overlays *overlays)
{
	struct replacement index;
	enum status status;

	snprintf(store->loader, sizeof(store->loader), "%s", boot->loader->name);
	store->board = boot->board;
	status = store_prepare(store, &index) ?: boot->loader->write(boot, overlays);

	return store_finish(store, &index, status);
}

static enum status refuse_missing_loader(const struct store *store)
{
	return fail(STATUS_FAILED, "the boot files (%s) are missing: is their partition mounted?",
		    store->loader);
}

/* Remove each stored request that shares a label with @request, and list its other labels. */
static void remove_replaced(struct store *store, const struct request *request,
			    struct string_list *lost)
{
	for (unsigned int i = 0; i < request->labels.count; i++) {
		int index = store_find(store, request->labels.words[i]);
		const struct word_list *labels;

		if (index < 0)
			continue;

		labels = &store->requests[index].labels;
		for (unsigned int old = 0; old < labels->count; old++)
			if (request_find_label(request, labels->words[old]) < 0)
				list_add(lost, "%s", labels->words[old]);
		store_remove(store, index);
	}
}

static enum status enable_in_loader(const struct boot *boot, struct store *store,
				    const struct request *request)
{
	struct boot_overlays overlays __cleanup(overlays_free) = {};
	struct boot_entries entries __cleanup(entries_free) = {};
	enum status status;
	DEFINE_STRING_LIST(lost);
	char *report;

	remove_replaced(store, request, &lost);
	if (store->count == STORE_MAX_REQUESTS)
		return fail(STATUS_FAILED, "too many displays are enabled: disable one first");

	status = read_entries(boot, &entries);
	if (status)
		return status == STATUS_UNFINISHED ? STATUS_FAILED : status;

	fit_stored(boot, store, &entries, &overlays);
	status = fit_request(boot->loader, request, &entries, &overlays, &report);
	if (status)
		return status;

	/* The store only borrows the request, which the caller frees. */
	store->requests[store->count++] = *request;
	status = commit(boot, store, &overlays);
	store->count--;

	if (!status) {
		fputs(report, stdout);
		for (unsigned int i = 0; i < lost.count; i++)
			printf("%s was part of the replaced entry, and is now disabled.\n",
			       lost.items[i]);
		for (unsigned int i = 0; i < request->labels.count; i++)
			printf("Enabled %s in %s.\n", request->labels.words[i], boot->file);
		puts("Reboot to use it.");
	}
	free(report);

	return status;
}

enum status boot_enable(const struct request *request, const char *dtb_path)
{
	struct store store __cleanup(store_free) = {};
	struct boot boot;
	enum status status;
	void *tree;

	status = begin(&store, true);
	if (status)
		return status;

	boot_open(&boot, &store);
	if (dtb_path) {
		status = dtb_load(dtb_path, &tree);
		if (status)
			return status;

		boot.dtb_path = dtb_path;
		board_id_from_tree(&boot.board, tree);
		free(tree);
		boot_detect(&boot);
	}

	if (boot.loader)
		return enable_in_loader(&boot, &store, request);
	if (store.count)
		return refuse_missing_loader(&store);
	if (board_id_is_pi(&boot.board) && !dtb_path && file_exists("/boot", "firmware"))
		return fail(STATUS_FAILED, "/boot/firmware has no config.txt: is it mounted?");

	return other_loader_enable(request, dtb_path);
}

/* Write the overlays of all stored requests that fit. */
static enum status rewrite(const struct boot *boot, struct store *store, bool can_wait)
{
	struct boot_overlays overlays __cleanup(overlays_free) = {};
	struct boot_entries entries __cleanup(entries_free) = {};
	enum status status = STATUS_OK;

	if (store->count)
		status = read_entries(boot, &entries);
	if (status == STATUS_UNFINISHED && can_wait)
		return status;

	/* An overlay that cannot be checked must not be loaded. */
	if (status)
		entries_free(&entries);
	fit_stored(boot, store, &entries, &overlays);

	return commit(boot, store, &overlays);
}

static enum status refuse_label(const struct store *store, const char *label)
{
	fail(STATUS_NO_DISPLAY, "'gn16xxctl enable' has added no display called %s", label);
	for (unsigned int i = 0; i < store->count; i++)
		for (unsigned int j = 0; j < store->requests[i].labels.count; j++)
			notice("it has added %s", store->requests[i].labels.words[j]);

	return STATUS_NO_DISPLAY;
}

static void remove_label(struct store *store, const char *label)
{
	int index = store_find(store, label);
	struct request *request = &store->requests[index];

	if (request->labels.count > 1)
		request_drop_display(request, request_find_label(request, label));
	else
		store_remove(store, index);
}

enum status boot_disable(char * const *labels)
{
	struct store store __cleanup(store_free) = {};
	enum status status;
	DEFINE_STRING_LIST(done);
	struct boot boot;

	/* Disabling all displays must work even if what is stored is damaged. */
	status = begin(&store, *labels);
	if (status && (*labels || status == STATUS_PERMISSION))
		return status;

	boot_open(&boot, &store);
	if (!boot.loader)
		return *store.loader ? refuse_missing_loader(&store) : other_loader_disable(labels);

	for (char * const *label = labels; *label; label++) {
		if (store_find(&store, *label) < 0)
			return refuse_label(&store, *label);
		if (!list_has(&done, *label))
			list_add(&done, "%s", *label);
	}
	for (unsigned int i = 0; i < done.count; i++)
		remove_label(&store, done.items[i]);

	status = rewrite(&boot, &store, false);
	if (status)
		return status;

	for (unsigned int i = 0; i < done.count; i++)
		printf("Disabled %s in %s.\n", done.items[i], boot.file);
	if (!done.count)
		printf("%s has no display from 'gn16xxctl enable' now.\n", boot.file);
	puts("A display that is running stays until the next boot.");

	return STATUS_OK;
}

enum status boot_update(void)
{
	struct store store __cleanup(store_free) = {};
	enum status status, loaded;
	struct boot boot;

	if (access(STORE_INDEX, F_OK))
		return STATUS_OK;

	loaded = begin(&store, true);
	if (loaded == STATUS_PERMISSION)
		return loaded;

	boot_open(&boot, &store);
	if (!boot.loader)
		return refuse_missing_loader(&store);

	if (loaded) {
		/* Keep what is stored, as it may be from a newer release. */
		status = boot.loader->write(&boot, &(struct boot_overlays) {});
		if (!status)
			notice("all displays are disabled, since their overlays cannot be checked");
	} else {
		status = rewrite(&boot, &store, true);
	}

	if (status) {
		notice("the overlays in %s may not fit this kernel", boot.file);
		notice("run 'sudo gn16xxctl boot update' before you reboot");
	}

	return status ?: loaded;
}
