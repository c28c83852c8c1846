// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each family of SoCs calls its pins, and how its GPIO driver in Linux 6.12 behaves.
 * Allwinner and Amlogic need tables, and have files of their own.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

#define STM32_BANK_SIZE		16
#define ROCKCHIP_GROUP_SIZE	8
#define MAX_BANKS		16

bool name_list_next(struct name_list *list)
{
	const char *word = list->rest;
	int length = strcspn(word, " ");
	const char *dash = memchr(word, '-', length), *digits = dash;
	unsigned int number;

	if (!length)
		return false;

	if (dash) {
		while (isdigit((unsigned char)digits[-1]))
			digits--;
		number = atoi(digits) + list->index++;
		snprintf(list->name, SOC_NAME_SIZE, "%.*s%u", (int)(digits - word), word, number);
		if (number < strtoul(dash + 1, NULL, 10))
			return true;
	} else {
		snprintf(list->name, SOC_NAME_SIZE, "%.*s", length, word);
	}
	list->rest += length + (word[length] == ' ');
	list->index = 0;

	return true;
}

/* The N of the alias gpioN that names @node, or -1 */
static int alias_number(const void *tree, int node)
{
	char alias[16];

	for (int number = 0; number < MAX_BANKS; number++) {
		snprintf(alias, sizeof(alias), "gpio%d", number);
		if (dtb_alias(tree, alias) == node)
			return number;
	}

	return -1;
}

static bool raspberry_pi_describe(const void *tree, struct gpio_controller *controller)
{
	int node = controller->node;

	if (dtb_compatible(tree, node, "brcm,bcm2711-gpio"))
		controller->lines = 58;
	else if (dtb_compatible(tree, node, "brcm,bcm2835-gpio") ||
		 dtb_compatible(tree, node, "raspberrypi,rp1-gpio"))
		controller->lines = 54;
	else
		return false;

	controller->is_main = true;
	for (unsigned int line = 0; line < controller->lines; line++)
		snprintf(controller->soc_names[line], SOC_NAME_SIZE, "GPIO%u", line);

	return true;
}

static bool is_rockchip_bank(const void *tree, int node)
{
	return dtb_compatible(tree, node, "rockchip,*gpio-bank*");
}

/* GPIO3_A5 is line 5 of bank 3. The groups A to D have eight lines each. */
static bool rockchip_describe(const void *tree, struct gpio_controller *controller)
{
	int bank;

	if (!is_rockchip_bank(tree, controller->node))
		return false;

	/* Without aliases, the driver counts the banks in the order of their nodes. */
	bank = alias_number(tree, controller->node);
	if (bank < 0) {
		bank = 0;
		dtb_for_each_node(node, tree)
			bank += node < controller->node && is_rockchip_bank(tree, node);
	}

	controller->lines = GPIO_BANK_SIZE;
	controller->ignores_pull_up = true;
	for (unsigned int line = 0; line < controller->lines; line++)
		snprintf(controller->soc_names[line], SOC_NAME_SIZE, "GPIO%d_%c%u", bank,
			 'A' + line / ROCKCHIP_GROUP_SIZE, line % ROCKCHIP_GROUP_SIZE);

	return true;
}

/* The number that the SoC's manual gives an i.MX controller, or -1 */
static int imx_bank(const void *tree, int node)
{
	unsigned int bank;
	int alias;

	/* The i.MX 8QM, 8QXP and 8DXL count from 0, and not all of them have aliases. */
	if (dtb_compatible(tree, node, "fsl,imx8[dq]*")) {
		if (sscanf(fdt_get_name(tree, node, NULL), "gpio@5d0%1x0000", &bank) == 1)
			return (int)bank - 8;
		return -1;
	}

	/* The ULP series has ports with letters. */
	if (!dtb_compatible(tree, node, "fsl,imx35-gpio") &&
	    !dtb_compatible(tree, node, "fsl,imx9?-gpio"))
		return -1;

	alias = alias_number(tree, node);

	return alias < 0 ? -1 : alias + 1;
}

static bool imx_describe(const void *tree, struct gpio_controller *controller)
{
	int bank;

	if (!dtb_compatible(tree, controller->node, "fsl,imx35-gpio") &&
	    !dtb_compatible(tree, controller->node, "fsl,imx?ulp-gpio"))
		return false;

	controller->lines = GPIO_BANK_SIZE;
	controller->needs_group = true;
	controller->ignores_pull_up = true;
	bank = imx_bank(tree, controller->node);
	for (unsigned int line = 0; bank >= 0 && line < controller->lines; line++)
		snprintf(controller->soc_names[line], SOC_NAME_SIZE, "GPIO%d_IO%02u", bank, line);

	return true;
}

/* PA14 is line 14 of the bank GPIOA. Smaller packages leave lines out of gpio-ranges. */
static bool stm32_describe(const void *tree, struct gpio_controller *controller)
{
	const char *bank = dtb_string(tree, controller->node, "st,bank-name");
	bool has_ranges = dtb_has(tree, controller->node, "gpio-ranges");

	if (!bank || strncmp(bank, "GPIO", 4) || strlen(bank) != 5)
		return false;

	controller->lines = STM32_BANK_SIZE;
	controller->only_named = true;
	for (unsigned int line = 0; line < controller->lines; line++)
		if (!has_ranges || gpio_range_has_line(tree, controller->node, line))
			snprintf(controller->soc_names[line], SOC_NAME_SIZE, "P%c%u", bank[4],
				 line);

	return true;
}

/* Every controller of an AM335x is called gpio@0, so its parent tells which bank it is. */
static bool am335x_describe(const void *tree, struct gpio_controller *controller)
{
	static const char * const parents[] = {
		"target-module@7000", "target-module@4c000", "target-module@ac000",
		"target-module@ae000",
	};
	int node = controller->node;

	if (!dtb_compatible(tree, 0, "ti,am33xx") || !dtb_compatible(tree, node, "ti,omap4-gpio"))
		return false;

	controller->lines = GPIO_BANK_SIZE;
	controller->needs_group = true;
	for (unsigned int bank = 0; bank < ARRAY_SIZE(parents); bank++) {
		if (strcmp(fdt_get_name(tree, fdt_parent_offset(tree, node), NULL), parents[bank]))
			continue;

		for (unsigned int line = 0; line < controller->lines; line++)
			snprintf(controller->soc_names[line], SOC_NAME_SIZE, "GPIO%u_%u", bank,
				 line);
	}

	return true;
}

bool soc_describe(const void *tree, struct gpio_controller *controller)
{
	return raspberry_pi_describe(tree, controller) || allwinner_describe(tree, controller) ||
	       rockchip_describe(tree, controller) || imx_describe(tree, controller) ||
	       stm32_describe(tree, controller) || am335x_describe(tree, controller) ||
	       amlogic_describe(tree, controller);
}
