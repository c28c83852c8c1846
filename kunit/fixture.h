/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A chip model on a simulated bus, with the real drivers bound to it
 *
 * Tests use the driver as a user does, through the device tree, sysfs files and the input core.
 * They check the result at the model's pins. Any violation that the model reports fails the test.
 */
#ifndef GN16XX_KUNIT_FIXTURE_H
#define GN16XX_KUNIT_FIXTURE_H

#include <kunit/test.h>
#include <linux/iopoll.h>
#include <linux/of.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "chips.h"
#include "sim/sim.h"

#define FIXTURE_LABEL		"kunit"
#define FIXTURE_POLL_US		(2 * USEC_PER_MSEC)
/* Only a failing test waits this long. It leaves room for a heavily loaded host. */
#define FIXTURE_TIMEOUT_US	(20 * USEC_PER_SEC)

/**
 * struct fixture - what a test works with
 * @test: the test
 * @setup: the chip and its bus
 * @info: what is expected of the chip
 * @sim: the GPIO controller
 * @chip: the model
 * @changeset: enables the bus and adds the chip's node to it
 * @node: that node
 * @dev: the chip's device, once fixture_probe() has created it
 * @state: the model's state at the last call of fixture_state()
 */
struct fixture {
	struct kunit *test;
	struct test_setup setup;
	const struct test_chip *info;
	struct gn16xx_sim *sim;
	struct gn16xx_sim_chip *chip;
	struct of_changeset changeset;
	struct device_node *node;
	struct device *dev;
	struct gn16xx_sim_state state;
};

/* Wire up the model, and prepare a node without a panel. The test may then add to that node. */
struct fixture *fixture_create(struct kunit *test, const struct test_setup *setup);
struct device_node *fixture_add_node(struct fixture *fixture, struct device_node *parent,
				     const char *name);
void fixture_add_u32s(struct fixture *fixture, struct device_node *node, const char *name,
		      const u32 *values, unsigned int count);
void fixture_add_u32(struct fixture *fixture, struct device_node *node, const char *name,
		     u32 value);
/* Add the node to the device tree, wait for the driver, and switch its refresh off. */
void fixture_probe(struct fixture *fixture);
/* fixture_create() and fixture_probe() in one */
struct fixture *fixture_start(struct kunit *test, const struct test_setup *setup);

/* The device /sys/class/@class/@name, or NULL if the driver has not registered it */
struct device *fixture_find(struct fixture *fixture, const char *class, const char *name);
/* Write to a file in /sys/class/gn16xx/kunit. Return 0 or the error. */
int fixture_try_write(struct fixture *fixture, const char *file, const char *text);
void fixture_write(struct fixture *fixture, const char *file, const char *text);
/* Read the number in the file /sys/class/@class/kunit/@file. */
unsigned int fixture_read(struct fixture *fixture, const char *class, const char *file);
/* Write to /sys/class/leds/@name/brightness. The chip gets the change a little later. */
void fixture_set_led(struct fixture *fixture, const char *name, unsigned int brightness);

const struct gn16xx_sim_state *fixture_state(struct fixture *fixture);
/* Empty the model's log of transfers, and zero its counters. */
void fixture_clear_log(struct fixture *fixture);
/* That log, with ", " between the transfers. The dummy bytes of SPI are left out. */
const char *fixture_log(struct fixture *fixture);
/* Wait until exactly these cells are lit. @rows has GN16XX_SIM_WORDS entries. */
void fixture_wait_for_lit(struct fixture *fixture, const u16 *rows);

/* Wait until @condition holds. It can refer to the model's present state as "state". */
#define fixture_wait_for(_fixture, condition) ({						\
	struct fixture *__fixture = (_fixture);							\
	const struct gn16xx_sim_state *state;							\
	int __err = read_poll_timeout(fixture_state, state, condition, FIXTURE_POLL_US,		\
				      FIXTURE_TIMEOUT_US, false, __fixture);			\
	KUNIT_ASSERT_EQ_MSG(__fixture->test, __err, 0, "timed out waiting for %s", #condition);	\
})

/* A frame that fits every chip, and the cells that it lights */
#define FIXTURE_FRAME	"1 2 4 f"
extern const u16 fixture_frame[GN16XX_SIM_WORDS];
extern const u16 fixture_dark[GN16XX_SIM_WORDS];

#endif /* GN16XX_KUNIT_FIXTURE_H */
