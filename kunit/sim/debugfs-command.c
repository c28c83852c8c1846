// SPDX-License-Identifier: GPL-2.0-only
/* The parser for commands that are written to the control files in debugfs */

#include <linux/errno.h>
#include <linux/fs.h>
#include <linux/gfp.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "debugfs-command.h"

#define SIM_COMMAND_SIZE	128

/* Return whether @words are @verb followed by @count numbers, and store those in @numbers. */
bool sim_parse(char **words, const char *verb, unsigned int count, unsigned int *numbers)
{
	if (strcmp(*words++, verb))
		return false;

	for (; count; count--)
		if (!*words || kstrtouint(*words++, 0, numbers++))
			return false;

	return !*words;
}

/* Split what was written to a control file into words, and pass them to @command. */
ssize_t sim_run(struct file *file, const char __user *text, size_t size,
		int (*command)(void *target, char **words))
{
	char line[SIM_COMMAND_SIZE] = "";
	char **words;
	int ret;

	if (size >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, text, size))
		return -EFAULT;

	words = argv_split(GFP_KERNEL, line, NULL);
	if (!words)
		return -ENOMEM;

	ret = *words ? command(file->private_data, words) : -EINVAL;
	argv_free(words);

	return ret ?: size;
}
