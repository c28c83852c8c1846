// SPDX-License-Identifier: GPL-2.0-only
/* A chip model on a simulated bus, with the real drivers bound to it */

#include <kunit/of.h>
#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/kernfs.h>
#include <linux/kobject.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "fixture.h"
#include "mock-dw-spi.h"

/* In gn16xx_fixture.dtso, the lines of bus n are numbered from 10 * n, in this order. */
#define FIXTURE_LINES_PER_BUS	10
enum { FIXTURE_CLK, FIXTURE_DATA, FIXTURE_CS, FIXTURE_RD_OR_MOSI };

#define FIXTURE_I2C_ADDRESS	0x24
/* spi-gpio never waits. GPIO calls of this length keep its clock at or below 1 MHz. */
#define FIXTURE_SPI_GPIO_CALL_NS	500
#define FIXTURE_LOG_SIZE	1024

const u16 fixture_frame[GN16XX_SIM_WORDS] = { 0x1, 0x2, 0x4, 0xf };
const u16 fixture_dark[GN16XX_SIM_WORDS];

KUNIT_DEFINE_ACTION_WRAPPER(fixture_put_sim, gn16xx_sim_put, struct gn16xx_sim *);
KUNIT_DEFINE_ACTION_WRAPPER(fixture_put_device, put_device, struct device *);
KUNIT_DEFINE_ACTION_WRAPPER(fixture_destroy_changeset, of_changeset_destroy, struct of_changeset *);
KUNIT_DEFINE_ACTION_WRAPPER(fixture_revert_changeset, of_changeset_revert, struct of_changeset *);

static void fixture_defer(struct fixture *fixture, kunit_action_t *action, void *data)
{
	KUNIT_ASSERT_EQ(fixture->test, kunit_add_action_or_reset(fixture->test, action, data), 0);
}

static bool fixture_is_spi_gpio(const struct fixture *fixture)
{
	return fixture->setup.bus == TEST_SPI_GPIO || fixture->setup.bus == TEST_SPI_SHARED;
}

static bool fixture_is_spi(const struct fixture *fixture)
{
	return fixture_is_spi_gpio(fixture) || fixture->setup.bus == TEST_SPI_DW;
}

static void fixture_expect_no_violation(void *data)
{
	struct fixture *fixture = data;
	const struct gn16xx_sim_state *state = fixture_state(fixture);

	KUNIT_EXPECT_EQ_MSG(fixture->test, state->violations, 0, "%s", state->first_violation);
}

static void fixture_attach_model(struct fixture *fixture)
{
	enum test_bus bus = fixture->setup.bus;
	int first = bus * FIXTURE_LINES_PER_BUS;
	int fourth = first + FIXTURE_RD_OR_MOSI;
	struct gn16xx_sim_wiring wiring = {
		.type = fixture->setup.type,
		.clk = first + FIXTURE_CLK,
		.data = first + FIXTURE_DATA,
		.cs = first + FIXTURE_CS,
		.rd = bus == TEST_FOUR_WIRE ? fourth : GN16XX_SIM_UNWIRED,
		.irq = GN16XX_SIM_UNWIRED,
	};
	struct kunit *test = fixture->test;

	if (bus == TEST_TWO_WIRE || bus == TEST_I2C)
		wiring.cs = GN16XX_SIM_UNWIRED;

	fixture->chip = gn16xx_sim_attach(fixture->sim, "chip", &wiring);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fixture->chip);
	fixture_defer(fixture, fixture_expect_no_violation, fixture);

	if (bus == TEST_SPI_DW)
		KUNIT_ASSERT_EQ(test, gn16xx_sim_mosi(fixture->chip, fourth), 0);
	if (fixture_is_spi_gpio(fixture))
		gn16xx_sim_set(fixture->sim, GN16XX_SIM_CALL_NS, FIXTURE_SPI_GPIO_CALL_NS);
}

struct device_node *fixture_add_node(struct fixture *fixture, struct device_node *parent,
				     const char *name)
{
	struct device_node *node = of_changeset_create_node(&fixture->changeset, parent, name);

	KUNIT_ASSERT_NOT_NULL(fixture->test, node);
	of_node_put_kunit(fixture->test, node);

	return node;
}

void fixture_add_u32s(struct fixture *fixture, struct device_node *node, const char *name,
		      const u32 *values, unsigned int count)
{
	int err = of_changeset_add_prop_u32_array(&fixture->changeset, node, name, values, count);

	KUNIT_ASSERT_EQ(fixture->test, err, 0);
}

void fixture_add_u32(struct fixture *fixture, struct device_node *node, const char *name, u32 value)
{
	fixture_add_u32s(fixture, node, name, &value, 1);
}

static void fixture_add_chip_node(struct fixture *fixture)
{
	u32 reg = fixture->setup.bus == TEST_I2C ? FIXTURE_I2C_ADDRESS : 0;
	struct of_changeset *changeset = &fixture->changeset;
	struct kunit *test = fixture->test;
	struct device_node *bus, *node;
	struct property *status;
	char name[32];

	snprintf(name, sizeof(name), "/kunit-%s", test_bus_name(fixture->setup.bus));
	bus = of_find_node_by_path(name);
	KUNIT_ASSERT_NOT_NULL(test, bus);
	of_node_put_kunit(test, bus);

	of_changeset_init(changeset);
	fixture_defer(fixture, fixture_destroy_changeset, changeset);

	status = of_find_property(bus, "status", NULL);
	KUNIT_ASSERT_EQ(test, of_changeset_remove_property(changeset, bus, status), 0);

	snprintf(name, sizeof(name), "display@%x", reg);
	node = fixture_add_node(fixture, bus, name);
	fixture->node = node;

	KUNIT_ASSERT_EQ(test, of_changeset_add_prop_string(changeset, node, "compatible",
							   fixture->info->compatible), 0);
	KUNIT_ASSERT_EQ(test, of_changeset_add_prop_string(changeset, node, "label", FIXTURE_LABEL),
			0);
	fixture_add_u32(fixture, node, "reg", reg);
	if (fixture_is_spi_gpio(fixture))
		KUNIT_ASSERT_EQ(test, of_changeset_add_prop_bool(changeset, node, "spi-3wire"), 0);
}

struct fixture *fixture_create(struct kunit *test, const struct test_setup *setup)
{
	struct fixture *fixture = kunit_kzalloc(test, sizeof(*fixture), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, fixture);
	fixture->test = test;
	fixture->setup = *setup;
	fixture->info = &test_chips[setup->type];

	fixture->sim = gn16xx_sim_get("kunit-gpio");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fixture->sim);
	fixture_defer(fixture, fixture_put_sim, fixture->sim);
	fixture_attach_model(fixture);

	if (setup->bus == TEST_SPI_DW)
		mock_dw_spi_register(test);
	KUNIT_ASSERT_EQ(test, of_overlay_apply_kunit(test, gn16xx_fixture), 0);
	wait_for_device_probe();
	fixture_add_chip_node(fixture);

	return fixture;
}

void fixture_probe(struct fixture *fixture)
{
	const struct bus_type *bus = &platform_bus_type;
	struct kunit *test = fixture->test;

	if (fixture_is_spi(fixture))
		bus = &spi_bus_type;
	else if (fixture->setup.bus == TEST_I2C)
		bus = &i2c_bus_type;

	KUNIT_ASSERT_EQ(test, of_changeset_apply(&fixture->changeset), 0);
	fixture_defer(fixture, fixture_revert_changeset, &fixture->changeset);
	wait_for_device_probe();

	fixture->dev = bus_find_device_by_of_node(bus, fixture->node);
	KUNIT_ASSERT_NOT_NULL(test, fixture->dev);
	fixture_defer(fixture, fixture_put_device, fixture->dev);
	KUNIT_ASSERT_NOT_NULL_MSG(test, fixture->dev->driver, "the probe failed");

	fixture_write(fixture, "refresh_ms", "0");
}

struct fixture *fixture_start(struct kunit *test, const struct test_setup *setup)
{
	struct fixture *fixture = fixture_create(test, setup);

	fixture_probe(fixture);

	return fixture;
}

struct fixture_search {
	const char *class;
	const char *name;
	struct device *found;
};

static int fixture_match(struct device *dev, void *data)
{
	struct fixture_search *search = data;

	if (dev->class && !strcmp(dev->class->name, search->class) &&
	    !strcmp(dev_name(dev), search->name))
		search->found = dev;

	return 0;
}

/* No reference is taken: the device stays until the test itself unbinds the driver. */
struct device *fixture_find(struct fixture *fixture, const char *class, const char *name)
{
	struct fixture_search search = { .class = class, .name = name };

	device_for_each_child(fixture->dev, &search, fixture_match);

	return search.found;
}

/* sysfs need not be mounted, so look the attribute up and call it as sysfs would. */
static struct attribute *fixture_attribute(struct fixture *fixture, struct device *dev,
					   const char *file)
{
	struct kernfs_node *entry;
	struct attribute *attr;

	KUNIT_ASSERT_NOT_NULL_MSG(fixture->test, dev, "no directory for %s", file);
	entry = sysfs_get_dirent(dev->kobj.sd, file);
	KUNIT_ASSERT_NOT_NULL_MSG(fixture->test, entry, "no file %s", file);
	attr = entry->priv;
	sysfs_put(entry);

	return attr;
}

static int fixture_store(struct fixture *fixture, struct device *dev, const char *file,
			 const char *text)
{
	struct attribute *attr = fixture_attribute(fixture, dev, file);
	ssize_t ret = dev->kobj.ktype->sysfs_ops->store(&dev->kobj, attr, text, strlen(text));

	return ret < 0 ? ret : 0;
}

int fixture_try_write(struct fixture *fixture, const char *file, const char *text)
{
	return fixture_store(fixture, fixture_find(fixture, "gn16xx", FIXTURE_LABEL), file, text);
}

void fixture_write(struct fixture *fixture, const char *file, const char *text)
{
	KUNIT_ASSERT_EQ_MSG(fixture->test, fixture_try_write(fixture, file, text), 0,
			    "writing \"%s\" to %s", text, file);
}

unsigned int fixture_read(struct fixture *fixture, const char *class, const char *file)
{
	struct device *dev = fixture_find(fixture, class, FIXTURE_LABEL);
	struct attribute *attr = fixture_attribute(fixture, dev, file);
	char *page = kunit_kzalloc(fixture->test, PAGE_SIZE, GFP_KERNEL);
	unsigned int value;

	KUNIT_ASSERT_NOT_NULL(fixture->test, page);
	KUNIT_ASSERT_GT(fixture->test, dev->kobj.ktype->sysfs_ops->show(&dev->kobj, attr, page), 0);
	KUNIT_ASSERT_EQ(fixture->test, kstrtouint(page, 10, &value), 0);

	return value;
}

void fixture_set_led(struct fixture *fixture, const char *name, unsigned int brightness)
{
	struct device *led = fixture_find(fixture, "leds", name);
	char text[16];

	snprintf(text, sizeof(text), "%u", brightness);
	KUNIT_ASSERT_EQ(fixture->test, fixture_store(fixture, led, "brightness", text), 0);
}

const struct gn16xx_sim_state *fixture_state(struct fixture *fixture)
{
	gn16xx_sim_state(fixture->chip, &fixture->state);

	return &fixture->state;
}

void fixture_clear_log(struct fixture *fixture)
{
	gn16xx_sim_act(fixture->chip, GN16XX_SIM_RESET_COUNTERS);
}

/* A dummy byte reaches the chip as an address command that no data follows. */
static bool fixture_is_dummy(struct fixture *fixture, const char *text)
{
	u8 byte;

	return fixture_is_spi(fixture) && !kstrtou8(text, 16, &byte) && byte >= 0xc0;
}

const char *fixture_log(struct fixture *fixture)
{
	char *log = kunit_kzalloc(fixture->test, FIXTURE_LOG_SIZE, GFP_KERNEL);
	struct gn16xx_sim_transfer transfer;
	int len = 0;

	KUNIT_ASSERT_NOT_NULL(fixture->test, log);
	for (unsigned int age = fixture_state(fixture)->count.transfers; age--;) {
		int err = gn16xx_sim_transfer(fixture->chip, age, &transfer);

		KUNIT_ASSERT_EQ(fixture->test, err, 0);
		if (!fixture_is_dummy(fixture, transfer.text))
			len += scnprintf(log + len, FIXTURE_LOG_SIZE - len, "%s%s", len ? ", " : "",
					 transfer.text);
	}

	return log;
}

void fixture_wait_for_lit(struct fixture *fixture, const u16 *rows)
{
	const struct gn16xx_sim_state *state;

	/* After a time-out, the assertion shows the difference. */
	read_poll_timeout(fixture_state, state, !memcmp(state->lit, rows, sizeof(state->lit)),
			  FIXTURE_POLL_US, FIXTURE_TIMEOUT_US, false, fixture);
	KUNIT_ASSERT_MEMEQ(fixture->test, state->lit, rows, sizeof(state->lit));
}

MODULE_DESCRIPTION("KUnit tests for the gn16xx drivers");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
