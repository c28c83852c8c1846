// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO bus: a platform driver that owns the lines, and has the chips as its children
 *
 * Several chips can share a bus. One of cs-gpios, clk-gpios and data-gpios is then a list, and
 * a chip's "reg" is its index in that list. The transfers are in bitbang.c.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/stdarg.h>
#include <linux/types.h>

#include "bitbang.h"
#include "bus.h"

#define GN16XX_MAX_CHIPS	16

/* Like dev_err_probe(), but the message starts with the path of the device tree node. */
static __printf(3, 4) int gn16xx_bus_err(struct device *dev, int err, const char *fmt, ...)
{
	va_list args;
	struct va_format cause = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	err = dev_err_probe(dev, err, "%pfw: %pV\n", dev_fwnode(dev), &cause);
	va_end(args);

	return err;
}

static bool gn16xx_bus_has_supply(struct device *dev)
{
	fwnode_for_each_available_child_node_scoped(dev_fwnode(dev), child)
		if (fwnode_property_present(child, "vdd-supply"))
			return true;

	return false;
}

static int gn16xx_bus_get_list(struct device *dev, struct gn16xx_bus *bus, const char *name,
			       bool value, struct gpio_descs **list)
{
	struct gpio_descs *lines;

	lines = devm_gpiod_get_array(dev, name, value ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(lines))
		return gn16xx_bus_err(dev, PTR_ERR(lines), "cannot get %s-gpios", name);
	if (lines->ndescs > GN16XX_MAX_CHIPS)
		return gn16xx_bus_err(dev, -EINVAL, "more than %d %s-gpios", GN16XX_MAX_CHIPS,
				      name);

	for (unsigned int i = 0; i < lines->ndescs; i++)
		bus->has_expander |= gpiod_cansleep(lines->desc[i]) > 0;
	*list = lines;

	return 0;
}

/*
 * Request the lines at their idle levels, or all low if the bus has a supply to switch on first.
 * The chip selects go inactive first or low last, so that no chip sees the other lines change.
 */
static int gn16xx_bus_get_lines(struct device *dev, struct gn16xx_bus *bus)
{
	bool has_cs = gpiod_count(dev, "cs") > 0, high = !bus->has_supply;
	int clks = gpiod_count(dev, "clk"), datas = gpiod_count(dev, "data");
	int err;

	if ((has_cs && max(clks, datas) > 1) || min(clks, datas) > 1)
		return gn16xx_bus_err(dev, -EINVAL,
				      "only one of cs-gpios, a list of clk-gpios and a list of data-gpios can tell chips apart");

	if (has_cs && high) {
		err = gn16xx_bus_get_list(dev, bus, "cs", false, &bus->cs_lines);
		if (err)
			return err;
	}

	err = gn16xx_bus_get_list(dev, bus, "clk", high && clks == 1, &bus->clk_lines);
	if (err)
		return err;

	bus->rd = devm_gpiod_get_optional(dev, "rd", high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(bus->rd))
		return gn16xx_bus_err(dev, PTR_ERR(bus->rd), "cannot get rd-gpios");
	bus->has_expander |= gpiod_cansleep(bus->rd) > 0;

	err = gn16xx_bus_get_list(dev, bus, "data", high, &bus->data_lines);
	if (err)
		return err;

	if (has_cs && !high) {
		err = gn16xx_bus_get_list(dev, bus, "cs", true, &bus->cs_lines);
		if (err)
			return err;
	}

	bus->clk = bus->clk_lines->desc[0];
	bus->data = bus->data_lines->desc[0];
	bus->data_high = high;

	/* Check that the lines can be read back, and complete any posted writes from above. */
	err = gpiod_cansleep(bus->data) ? 0 : gpiod_get_value_cansleep(bus->data);
	if (err < 0)
		return gn16xx_bus_err(dev, err, "cannot read data-gpios");

	return 0;
}

static int gn16xx_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gn16xx_bus *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	err = devm_mutex_init(dev, &bus->lock);
	if (err)
		return err;

	bus->has_supply = gn16xx_bus_has_supply(dev);
	err = gn16xx_bus_get_lines(dev, bus);
	if (err)
		return err;

	platform_set_drvdata(pdev, bus);

	return devm_of_platform_populate(dev);
}

static const struct of_device_id gn16xx_bus_of_match[] = {
	{ .compatible = "gnsemic,gn16xx-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, gn16xx_bus_of_match);

static struct platform_driver gn16xx_bus_driver = {
	.driver = {
		.name = "gn16xx-gpio",
		.of_match_table = gn16xx_bus_of_match,
	},
	.probe = gn16xx_bus_probe,
};
module_platform_driver(gn16xx_bus_driver);

static void gn16xx_port_release(void *data)
{
	struct gn16xx_port *port = data;

	clear_bit(port->index, &port->bus->claimed);
}

static struct gpio_desc *gn16xx_port_line(struct gn16xx_port *port, struct gpio_descs *lines)
{
	return lines->desc[lines->ndescs > 1 ? port->index : 0];
}

static int gn16xx_port_claim(struct device *dev, struct gn16xx_port *port,
			     enum gn16xx_wiring wiring)
{
	struct gn16xx_bus *bus = port->bus;
	unsigned int num_ports = max(bus->clk_lines->ndescs, bus->data_lines->ndescs);

	if (bus->cs_lines)
		num_ports = bus->cs_lines->ndescs;

	if (wiring == GN16XX_WIRING_START_STOP && bus->cs_lines)
		return gn16xx_bus_err(dev, -EINVAL,
				      "this chip needs a bus of its own, without cs-gpios");
	if (wiring != GN16XX_WIRING_START_STOP && !bus->cs_lines)
		return gn16xx_bus_err(dev, -EINVAL, "this chip needs cs-gpios on its bus");

	if (device_property_count_u32(dev, "reg") != 1 ||
	    device_property_read_u32(dev, "reg", &port->index) || port->index >= num_ports)
		return gn16xx_bus_err(dev, -EINVAL, "reg must be a number from 0 to %u",
				      num_ports - 1);
	if (test_and_set_bit(port->index, &bus->claimed))
		return gn16xx_bus_err(dev, -EBUSY, "reg %u is used twice", port->index);

	port->clk = gn16xx_port_line(port, bus->clk_lines);
	port->data = gn16xx_port_line(port, bus->data_lines);
	port->read_clk = wiring == GN16XX_WIRING_CS_RD ? bus->rd : port->clk;
	if (bus->cs_lines)
		port->cs = gn16xx_port_line(port, bus->cs_lines);

	return devm_add_action_or_reset(dev, gn16xx_port_release, port);
}

static int gn16xx_port_set_delays(struct device *dev, struct gn16xx_port *port,
				  const struct gn16xx_timing *timing)
{
	static const char name[] = "clock-frequency";
	u32 hz = timing->default_hz;

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != 1 ||
	     device_property_read_u32(dev, name, &hz) ||
	     hz < GN16XX_MIN_CLOCK_HZ || hz > timing->max_hz))
		return gn16xx_bus_err(dev, -EINVAL, "%s must be a number from %u to %u", name,
				      GN16XX_MIN_CLOCK_HZ, timing->max_hz);

	port->acks = timing->acks;
	port->delays = gn16xx_get_delays(timing, hz);

	return 0;
}

/**
 * devm_gn16xx_link_get() - get the link to a chip on the GPIO bus
 * @dev: the chip's device, a child of the bus
 * @timing: the chip's wiring and timing limits
 *
 * This changes no line. The link's functions may sleep.
 *
 * Return: the link, or an error pointer after logging the cause.
 */
struct gn16xx_link *devm_gn16xx_link_get(struct device *dev, const struct gn16xx_timing *timing)
{
	struct gn16xx_port *port;
	int err;

	if (!dev->parent || dev->parent->driver != &gn16xx_bus_driver.driver)
		return ERR_PTR(gn16xx_bus_err(dev, -EINVAL, "not a child of a %s node",
					      gn16xx_bus_of_match[0].compatible));

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	port->link = gn16xx_bitbang_link;
	port->bus = dev_get_drvdata(dev->parent);

	err = gn16xx_port_set_delays(dev, port, timing);
	if (err)
		return ERR_PTR(err);

	err = gn16xx_port_claim(dev, port, timing->wiring);
	if (err)
		return ERR_PTR(err);

	if (!port->read_clk)
		port->link.read = NULL;

	return &port->link;
}
EXPORT_SYMBOL_NS_GPL(devm_gn16xx_link_get, "GN16XX");

MODULE_DESCRIPTION("GPIO bus for GN16xx and TM16xx display controllers");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
