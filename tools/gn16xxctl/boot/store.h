/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What "enable" was asked for, so that the overlays can be built again for another kernel.
 *
 * The file STORE_INDEX lists the requests in order:
 *
 *	gn16xx-enabled: 1
 *	boot-loader: extlinux
 *	compatible: xunlong,orangepi-pc
 *	model: Xunlong Orange Pi PC
 *	request: ledkey-1a2b3c4d
 *
 * Each request has the files NAME.request and NAME.dtbo beside it. The name ends in a checksum of
 * both, so replacing the index is the only step that changes what is stored.
 */
#ifndef GN16XXCTL_BOOT_STORE_H
#define GN16XXCTL_BOOT_STORE_H

#include "entries.h"
#include "helpers/replace.h"
#include "overlay/request.h"

#define STORE_FOLDER	"/var/lib/gn16xx"
#define STORE_INDEX	STORE_FOLDER "/enabled"

/* With two overlays each, their numbers still have two digits. */
#define STORE_MAX_REQUESTS	48

/**
 * struct store - all that is stored
 * @loader: the name of the boot loader that the displays were enabled in
 * @board: the board that they were enabled on
 * @requests: in the order in which their overlays apply
 * @count: how many there are
 */
struct store {
	char loader[32];
	struct board_id board;
	struct request requests[STORE_MAX_REQUESTS];
	unsigned int count;
};

/* Wait until no other process changes the store. The lock lasts until this process ends. */
enum status store_lock(void);
/* The store is empty if nothing was ever enabled. Without @requests, read only the index. */
enum status store_read(struct store *store, bool requests);
/* The index of the request that has a display with this label, or -1 */
int store_find(const struct store *store, const char *label);
void store_remove(struct store *store, unsigned int index);
void store_free(struct store *store);

/* Write @requests to new files. They count once store_finish() has replaced the index. */
enum status store_prepare(const struct store *store, struct replacement *index);
/* Replace the index if @status is STATUS_OK, and then delete the files that it does not name. */
enum status store_finish(const struct store *store, struct replacement *index, enum status status);

#endif /* GN16XXCTL_BOOT_STORE_H */
