// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins of Allwinner's SoCs. A device tree does not say which exist, and an overlay for one
 * that is missing would apply and then fail at the next boot.
 */

#include <stdio.h>
#include <stdlib.h>

#include "private.h"

/* The first row that matches counts. The controllers that end in "-r" begin with bank L. */
static const struct {
	const char *soc;
	const char *pins;
} controllers[] = {
	{ "sun4i-a10", "PA0-17 PB0-23 PC0-24 PD0-27 PE0-11 PF0-5 PG0-11 PH0-27 PI0-21" },
	{ "sun5i-a10s", "PA0-17 PB0-20 PC0-19 PD0-27 PE0-11 PF0-5 PG0-13" },
	{ "sun5i-a13",
	  "PB0-4 PB10 PB15-18 PC0-15 PC19 PD2-7 PD10-15 PD18-27 PE0-11 PF0-5 PG0-4 PG9-12" },
	{ "gr8", "PB0-18 PC0-15 PC19 PD2-7 PD10-15 PD18-27 PE0-11 PF0-5 PG0-13" },
	{ "sun6i-a31", "PA0-27 PB0-7 PC0-27 PD0-27 PE0-16 PF0-5 PG0-18 PH0-30" },
	{ "sun6i-a31s", "PA0-27 PB0-7 PC0-15 PC24-27 PD0-27 PE0-15 PF0-5 PG0-18 PH9-28" },
	{ "sun6i-a31-r", "PL0-8 PM0-7" },
	{ "sun7i-a20", "PA0-17 PB0-23 PC0-24 PD0-27 PE0-11 PF0-5 PG0-11 PH0-27 PI0-21" },
	{ "sun8i-a23", "PA0-7 PB0-7 PC0-18 PD0-27 PE0-17 PF0-5 PG0-13 PH0-9" },
	{ "sun8i-a23-r", "PL0-11" },
	{ "sun8i-a33", "PB0-7 PC0-16 PD2-7 PD10-15 PD18-27 PE0-17 PF0-5 PG0-13 PH0-9" },
	{ "sun8i-a83t", "PB0-10 PC0-18 PD2-7 PD10-15 PD18-29 PE0-19 PF0-6 PG0-13 PH0-11" },
	{ "sun8i-a83t-r", "PL0-12" },
	{ "sun8i-h3", "PA0-21 PC0-16 PD0-17 PE0-15 PF0-6 PG0-13" },
	{ "sun8i-h3-r", "PL0-11" },
	{ "sun8i-r40", "PA0-17 PB0-23 PC0-24 PD0-27 PE0-11 PF0-5 PG0-11 PH0-27 PI0-21" },
	{ "sun8i-v3", "PB0-13 PC0-10 PD0-21 PE0-24 PF0-6 PG0-13" },
	{ "sun8i-v3s", "PB0-9 PC0-3 PE0-24 PF0-6 PG0-5" },
	{ "sun9i-a80", "PA0-17 PB5-6 PB14-16 PC0-19 PD0-27 PE0-17 PF0-5 PG0-15 PH0-6 PH8-21" },
	{ "sun9i-a80-r", "PL0-9 PM0-4 PM8-15 PN0-1" },
	{ "sun20i-d1", "PB0-12 PC0-7 PD0-22 PE0-17 PF0-6 PG0-18" },
	{ "sun50i-a64", "PB0-9 PC0-16 PD0-24 PE0-17 PF0-6 PG0-13 PH0-11" },
	{ "sun50i-a64-r", "PL0-12" },
	{ "sun50i-a100", "PB0-10 PC0-16 PD0-23 PE0-9 PF0-6 PG0-13 PH0-19" },
	{ "sun50i-a100-r", "PL0-11" },
	{ "sun50i-h5", "PA0-21 PC0-16 PD0-17 PE0-15 PF0-6 PG0-13" },
	{ "sun50i-h6", "PA0-9 PB0-20 PC0-16 PD0-26 PF0-6 PG0-14 PH0-10" },
	{ "sun50i-h6-r", "PL0-10 PM0-4" },
	{ "sun50i-h616", "PA0-12 PC0-16 PD0-28 PE0-22 PF0-6 PG0-19 PH0-10 PI0-16" },
	{ "sun50i-h616-r", "PL0-1" },
	{ "suniv-f1c100s", "PA0-3 PB0-3 PC0-3 PD0-21 PE0-12 PF0-5" },
	/* A newer SoC may have any pin. */
	{ "sun*-r", "PL0-31 PM0-31 PN0-31" },
	{ "sun*", "PA0-31 PB0-31 PC0-31 PD0-31 PE0-31 PF0-31 PG0-31 PH0-31 PI0-31 PJ0-31 PK0-31" },
};

bool allwinner_describe(const void *tree, struct gpio_controller *controller)
{
	const char *pins = NULL;
	char compatible[64];

	for (unsigned int i = 0; !pins && i < ARRAY_SIZE(controllers); i++) {
		snprintf(compatible, sizeof(compatible), "*,%s-pinctrl", controllers[i].soc);
		if (dtb_compatible(tree, controller->node, compatible))
			pins = controllers[i].pins;
	}
	if (!pins || controller->cells != 3)
		return false;

	controller->has_banks = true;
	controller->only_named = true;
	for_each_name(pin, pins) {
		char letter = pin.name[1];
		unsigned int bank = letter - (letter >= 'L' ? 'L' : 'A');
		unsigned int line = bank * GPIO_BANK_SIZE + atoi(pin.name + 2);

		strcpy(controller->soc_names[line], pin.name);
	}

	return true;
}
