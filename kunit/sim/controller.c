// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO controller in front of a simulated board.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "board.h"
#include "clock.h"
#include "debugfs.h"

#define SIM_IRQS	16

struct sim_controller {
	struct gpio_chip gc;
	struct gn16xx_sim *sim;
	struct irq_domain *irqs;
};

/* Begin an operation, which on an expander means waiting for its bus. */
static struct gn16xx_sim *sim_access(struct gpio_chip *gc)
{
	struct sim_controller *controller = gpiochip_get_data(gc);
	unsigned int us = READ_ONCE(controller->sim->settings[GN16XX_SIM_SLEEP_US]);
	unsigned int ns = READ_ONCE(controller->sim->settings[GN16XX_SIM_CALL_NS]);

	if (gc->can_sleep)
		usleep_range(us, us + 1);
	if (ns)
		ndelay(ns);

	return controller->sim;
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	struct gn16xx_sim *sim = sim_access(gc);
	unsigned int ns = READ_ONCE(sim->settings[GN16XX_SIM_READ_NS]);
	int ret = sim_read(sim, offset);

	if (ns)
		ndelay(ns);

	return ret;
}

static int sim_gpio_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	return sim_write(sim_access(gc), offset, value ? SIM_SET_HIGH : SIM_SET_LOW);
}

/* For kernels in which a set cannot fail. */
static void sim_gpio_set_quietly(struct gpio_chip *gc, unsigned int offset, int value)
{
	sim_gpio_set(gc, offset, value);
}

static int sim_gpio_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	return sim_write(sim_access(gc), offset, value ? SIM_OUTPUT_HIGH : SIM_OUTPUT_LOW);
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int offset)
{
	return sim_write(sim_access(gc), offset, SIM_INPUT);
}

static int sim_gpio_direction(struct gpio_chip *gc, unsigned int offset)
{
	struct sim_controller *controller = gpiochip_get_data(gc);

	return READ_ONCE(controller->sim->lines[offset].output) ? GPIO_LINE_DIRECTION_OUT :
								  GPIO_LINE_DIRECTION_IN;
}

static void sim_gpio_free(struct gpio_chip *gc, unsigned int offset)
{
	struct sim_controller *controller = gpiochip_get_data(gc);

	sim_release(controller->sim, offset);
}

static int sim_gpio_to_irq(struct gpio_chip *gc, unsigned int offset)
{
	struct sim_controller *controller = gpiochip_get_data(gc);

	return irq_create_mapping(controller->irqs, offset) ?: -ENXIO;
}

static void sim_controller_release(void *data)
{
	struct sim_controller *controller = data;

	sim_route_irqs(controller->sim, NULL);
	for (unsigned int offset = 0; offset < GN16XX_SIM_LINES; offset++) {
		irq_dispose_mapping(irq_find_mapping(controller->irqs, offset));
		sim_release(controller->sim, offset);
	}
	gn16xx_sim_put(controller->sim);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *name = dev_fwnode(dev) ? fwnode_get_name(dev_fwnode(dev)) : dev_name(dev);
	struct sim_controller *controller;
	struct gn16xx_sim *sim;
	int ret;

	controller = devm_kzalloc(dev, sizeof(*controller), GFP_KERNEL);
	if (!controller)
		return -ENOMEM;

	controller->irqs = devm_irq_domain_create_sim(dev, NULL, GN16XX_SIM_LINES);
	if (IS_ERR(controller->irqs))
		return PTR_ERR(controller->irqs);

	sim = gn16xx_sim_get(name);
	if (IS_ERR(sim))
		return PTR_ERR(sim);

	controller->sim = sim;
	sim_route_irqs(sim, controller->irqs);
	ret = devm_add_action_or_reset(dev, sim_controller_release, controller);
	if (ret)
		return ret;

	controller->gc = (struct gpio_chip) {
		.label = strcmp(name, SIM_BOARD_NODE) ? sim->name : "gn16xx-sim",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = GN16XX_SIM_LINES,
		.can_sleep = READ_ONCE(sim->settings[GN16XX_SIM_SLEEP_US]),
		.get = sim_gpio_get,
		.set = __builtin_choose_expr(__same_type(controller->gc.set, &sim_gpio_set),
					     sim_gpio_set, sim_gpio_set_quietly),
		.direction_output = sim_gpio_output,
		.direction_input = sim_gpio_input,
		.get_direction = sim_gpio_direction,
		.free = sim_gpio_free,
		.to_irq = sim_gpio_to_irq,
	};

	return devm_gpiochip_add_data(dev, &controller->gc, controller);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "gn16xx,sim-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = {
		.name = "gn16xx-sim",
		.of_match_table = sim_of_match,
	},
	.probe = sim_probe,
};

/*
 * Without sparse interrupts, UML allocates every interrupt number but uses only the lowest.
 * Free the highest ones for the simulator's lines.
 */
static void __init sim_find_irqs(void)
{
	if (!IS_ENABLED(CONFIG_UML) || IS_ENABLED(CONFIG_SPARSE_IRQ))
		return;

	for (unsigned int irq = NR_IRQS - SIM_IRQS; irq < NR_IRQS; irq++)
		if (!irq_has_action(irq))
			irq_free_desc(irq);
}

static int __init sim_init(void)
{
	int ret;

	sim_clock_init();
	sim_find_irqs();

	ret = sim_debugfs_init();
	if (ret)
		return ret;

	ret = platform_driver_register(&sim_driver);
	if (ret)
		sim_debugfs_exit();

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	sim_debugfs_exit();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("GPIO controller with pin-level models of the GN16xx chips");
MODULE_LICENSE("GPL");
