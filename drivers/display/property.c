// SPDX-License-Identifier: GPL-2.0-only
/* Strict readers for properties: a bad value is logged and refused, never silently ignored */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* Read a number that must be present, and within @min and @max. */
int gn16xx_require_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		       u32 min, u32 max, u32 *value)
{
	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value) || *value < min || *value > max)
		return gn16xx_refuse(dev, node, "%s must be a number from %u to %u", name, min,
				     max);

	return 0;
}

/**
 * gn16xx_read_u32() - read an optional number
 * @dev: the device that is being probed
 * @node: the node
 * @name: the property
 * @min: the smallest valid value
 * @max: the largest valid value
 * @value: the default, replaced if the property is there
 *
 * Return: 0, or -EINVAL after logging the cause.
 */
int gn16xx_read_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		    u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	return gn16xx_require_u32(dev, node, name, min, max, value);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_read_u32, "GN16XX");

/* Read an optional string. @value is left as it is if the property is missing. */
int gn16xx_read_string(struct device *dev, const struct fwnode_handle *node, const char *name,
		       const char **value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_string_array_count(node, name) != 1 ||
	    fwnode_property_read_string(node, name, value))
		return gn16xx_refuse(dev, node, "%s must be one string", name);

	return 0;
}

/**
 * gn16xx_read_choice() - read an optional string out of a list
 * @dev: the device that is being probed
 * @node: the node
 * @name: the property
 * @choices: the valid strings, with the default first
 * @count: the number of choices
 *
 * Return: the index of the choice, or -EINVAL after logging the cause.
 */
int gn16xx_read_choice(struct device *dev, const struct fwnode_handle *node, const char *name,
		       const char *const *choices, size_t count)
{
	const char *value = choices[0];
	int ret;

	ret = gn16xx_read_string(dev, node, name, &value);
	if (ret)
		return ret;

	ret = match_string(choices, count, value);
	if (ret < 0)
		return gn16xx_refuse(dev, node, "%s cannot be \"%*pE\"", name, (int)strlen(value),
				     value);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_read_choice, "GN16XX");
