/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. This header provides the same interfaces
 * on older kernels, back to Linux 6.1. kbuild includes it before each source file.
 *
 * Stable kernels backport helpers, so the version does not tell whether a helper exists.
 * For a macro, test its name with #ifndef. A function cannot be tested for, so replace it
 * with a macro of the same name, which works whether or not the kernel has the function.
 */
#ifndef GN16XX_COMPAT_H
#define GN16XX_COMPAT_H

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/sysfs.h>
#include <linux/version.h>

/*
 * Symbol namespaces are quoted strings since 6.13. Older kernels would quote them again.
 * __EXPORT_SYMBOL() takes the licence as "GPL" since 6.5, and as "_gpl" before that.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#undef EXPORT_SYMBOL_NS_GPL
#ifdef __EXPORT_SYMBOL_REF
#define EXPORT_SYMBOL_NS_GPL(symbol, namespace) __EXPORT_SYMBOL(symbol, "GPL", namespace)
#else
#define EXPORT_SYMBOL_NS_GPL(symbol, namespace) __EXPORT_SYMBOL(symbol, "_gpl", namespace)
#endif

#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(namespace) MODULE_INFO(import_ns, namespace)
#endif

#ifndef __cleanup
#define __cleanup(function) __attribute__((__cleanup__(function)))
#endif

/* This leaves out mutex_destroy(), which does nothing unless mutexes are being debugged. */
#ifndef devm_mutex_init
#define devm_mutex_init(dev, lock) ({ (void)(dev); mutex_init(lock); 0; })
#endif

#ifndef fwnode_for_each_available_child_node_scoped
static inline void gn16xx_fwnode_put(struct fwnode_handle **node)
{
	fwnode_handle_put(*node);
}

#define fwnode_for_each_available_child_node_scoped(parent, child)			\
	for (struct fwnode_handle *child __cleanup(gn16xx_fwnode_put) = NULL;		\
	     (child = fwnode_get_next_available_child_node(parent, child));)
#endif

/* spi_get_device_match_data() was added in 6.2. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#include <linux/spi/spi.h>

#define spi_get_device_match_data(spi) \
	(device_get_match_data(&(spi)->dev) ?: (const void *)spi_get_device_id(spi)->driver_data)
#endif

/* Before 6.3, an I2C driver's probe function has a second parameter. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define tm1650_i2c_probe(client) tm1650_i2c_probe(client, const struct i2c_device_id *id)
#endif

/*
 * bitmap_read() was added in 6.10. This version cannot read a value that spans two longs,
 * which the drivers never do.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 10, 0)
static inline unsigned long gn16xx_bitmap_read(const unsigned long *map, unsigned long start,
					       unsigned long count)
{
	return map[BIT_WORD(start)] >> (start % BITS_PER_LONG) & (BIT(count) - 1);
}

#define bitmap_read gn16xx_bitmap_read
#endif

/*
 * The read and write functions of a binary attribute take a const pointer to it since 6.16.
 * Older kernels call them through wrappers that have the old signature.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define GN16XX_BIN_ATTR_CALL(function)							\
	static ssize_t function##_compat(struct file *file, struct kobject *kobj,	\
					 struct bin_attribute *attr, char *buf,		\
					 loff_t offset, size_t count)			\
	{ return function(file, kobj, attr, buf, offset, count); }

#undef BIN_ATTR_RW
#define BIN_ATTR_RW(_name, _size)							\
	struct bin_attribute bin_attr_##_name;						\
	GN16XX_BIN_ATTR_CALL(_name##_read)						\
	GN16XX_BIN_ATTR_CALL(_name##_write)						\
	static const struct bin_attribute bin_attr_##_name =				\
		__BIN_ATTR(_name, 0644, _name##_read_compat, _name##_write_compat, _size)

#undef BIN_ATTRIBUTE_GROUPS
#define BIN_ATTRIBUTE_GROUPS(_name)							\
	static const struct attribute_group _name##_group = {				\
		.bin_attrs = (struct bin_attribute **)_name##_attrs,			\
	};										\
	__ATTRIBUTE_GROUPS(_name)
#endif

/* gpiod_set_value_cansleep() returns an error code in 6.17. Before that, assume success. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define gpiod_set_value_cansleep(line, value) ({ gpiod_set_value_cansleep(line, value); 0; })
#endif

#endif /* GN16XX_COMPAT_H */
