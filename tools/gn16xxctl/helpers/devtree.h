/* SPDX-License-Identifier: GPL-2.0-only */
/* The running system's device tree. A node is the path of its directory in sysfs. */
#ifndef GN16XXCTL_DEVTREE_H
#define GN16XXCTL_DEVTREE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#include <linux/types.h>

#define DT_ROOT		"/sys/firmware/devicetree/base"
#define DT_MAX_ARGS	4

/* An entry of a property such as cs-gpios */
struct dt_reference {
	char node[PATH_MAX];
	__u32 args[DT_MAX_ARGS];
	unsigned int count;
};

/* Read up to @most numbers, and return how many there were. */
unsigned int dt_numbers(const char *node, const char *property, __u32 *numbers, unsigned int most);
__u32 dt_number(const char *node, const char *property, __u32 otherwise);
/* Whether @node exists and is not disabled */
bool dt_enabled(const char *node);
bool dt_compatible(const char *node, const char *compatible);

/* Call @visit for @node and the nodes below it. Stop and return true once @visit returns true. */
bool dt_walk(const char *node, bool (*visit)(const char *node, void *context), void *context);
/*
 * Read entry @index of a property that has phandles. If arguments follow each phandle, @cells names
 * the property that counts them, such as "#gpio-cells". Otherwise it is NULL.
 */
bool dt_reference(const char *node, const char *property, const char *cells, unsigned int index,
		  struct dt_reference *reference);
/* Find the path in the device tree of @node, which may be a link to a node. */
bool dt_path(const char *node, char *path, size_t size);
/* Find a label by which an overlay can refer to @node. */
bool dt_symbol(const char *node, char *symbol, size_t size);
/* Find the device on a bus, such as "/sys/bus/gpio/devices", that was made from @node. */
bool dt_device(const char *node, const char *devices, char path[PATH_MAX]);

#endif /* GN16XXCTL_DEVTREE_H */
