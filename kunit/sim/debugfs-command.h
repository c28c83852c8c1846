/* SPDX-License-Identifier: GPL-2.0-only */
/* What the board's and the chips' files in debugfs have in common */
#ifndef GN16XX_SIM_DEBUGFS_COMMAND_H
#define GN16XX_SIM_DEBUGFS_COMMAND_H

#include <linux/seq_file.h>
#include <linux/types.h>

struct file;

/* Print one line of a state file to the seq_file "s": the name of a member, and its value. */
#define SIM_SHOW(owner, field) seq_printf(s, #field " %llu\n", (u64)(owner).field)

bool sim_parse(char **words, const char *verb, unsigned int count, unsigned int *numbers);
ssize_t sim_run(struct file *file, const char __user *text, size_t size,
		int (*command)(void *target, char **words));

#endif
