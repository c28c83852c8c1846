// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins of Amlogic's SoCs. Their device trees have only line numbers, which differ for each
 * SoC, and pinctrl groups that name signals. Only the kernel's driver knows the pins of those.
 */

#include <fnmatch.h>
#include <stdio.h>

#include "private.h"

/*
 * The pins of the signals that match a pattern. The tables have the signals that boards turn on
 * in Linux 6.12, and the first row that matches counts.
 */
struct signals {
	const char *pattern;
	const char *pins;
};

static const struct signals meson8_signals[] = {
	{ "nor_cs", "BOOT_18" },		{ "nor_[dqc]", "BOOT_11-13" },
	{ "sd_*_b", "CARD_0-5" },		{ "sdxc_d*_a", "GPIOX_0-3" },
	{ "sdxc_c*_a", "GPIOX_8-9" },		{ "xtal_32k_out", "GPIOX_10" },
	{ "uart_?x_a1", "GPIOX_12-13" },	{ "uart_?ts_a1", "GPIOX_14-15" },
	{ "uart_?x_ao_a", "GPIOAO_0-1" },	{ "i2c_mst_s??_ao", "GPIOAO_4-5" },
	{ "remote_input", "GPIOAO_7" },		{ "eth_?xd[23]", "GPIOZ_0-3" },
	{ "eth_*", "GPIOZ_4-13" },
	{ }
};

static const struct signals meson8b_signals[] = {
	{ "sdxc_d*_c", "BOOT_0-7" },		{ "sdxc_c*_c", "BOOT_8 BOOT_10" },
	{ "sd_*_b", "CARD_0-5" },		{ "uart_?x_ao_a", "GPIOAO_0-1" },
	{ "remote_input", "GPIOAO_7" },		{ "i2s_am_clk_out", "GPIOAO_8" },
	{ "i2s_ao_clk_out", "GPIOAO_9" },	{ "i2s_lr_clk_out", "GPIOAO_10" },
	{ "i2s_out_01", "GPIOAO_11" },		{ "pwm_c1", "GPIODV_9" },
	{ "i2c_s??_a", "GPIODV_24-25" },	{ "pwm_d", "GPIODV_28" },
	{ "uart_?x_b0", "GPIOX_16-17" },	{ "uart_?ts_b0", "GPIOX_18-19" },
	{ "eth_txd?_0", "GPIOH_5-6" },		{ "eth_txd[23]", "GPIOH_7-8" },
	{ "eth_tx_clk", "GPIOH_9" },		{ "eth_rxd[23]", "DIF_2_P DIF_2_N" },
	{ "eth_*", "DIF_0_P DIF_0_N DIF_1_P DIF_1_N DIF_3_P DIF_3_N DIF_4_P DIF_4_N" },
	{ }
};

static const struct signals gxbb_signals[] = {
	{ "emmc_ds", "BOOT_15" },		{ "emmc_*", "BOOT_0-8 BOOT_10" },
	{ "sdcard_*", "CARD_0-5" },		{ "sdio_irq", "GPIOX_7" },
	{ "sdio_*", "GPIOX_0-5" },		{ "uart_?x_ao_a", "GPIOAO_0-1" },
	{ "remote_input_ao", "GPIOAO_7" },	{ "ao_cec", "GPIOAO_12" },
	{ "i2c_s??_a", "GPIODV_24-25" },	{ "i2c_s??_b", "GPIODV_26-27" },
	{ "hdmi_*", "GPIOH_0-2" },		{ "uart_?x_a", "GPIOX_12-13" },
	{ "uart_?ts_a", "GPIOX_14-15" },	{ "pwm_e", "GPIOX_19" },
	{ "spdif_out_y", "GPIOY_12" },
	{ "eth_rxd[23]*", "GPIOZ_6-7" },	{ "eth_rgmii_tx_clk", "GPIOZ_8" },
	{ "eth_txd[23]*", "GPIOZ_12-13" },	{ "eth_*", "GPIOZ_0-5 GPIOZ_9-11" },
	{ }
};

static const struct signals gxl_signals[] = {
	{ "emmc_ds", "BOOT_15" },		{ "emmc_*", "BOOT_0-8 BOOT_10" },
	{ "nor_*", "BOOT_11-13 BOOT_15" },	{ "sdcard_*", "CARD_0-5" },
	{ "sdio_irq", "GPIOX_7" },		{ "sdio_*", "GPIOX_0-5" },
	{ "uart_?x_ao_a", "GPIOAO_0-1" },	{ "uart_?ts_ao_b", "GPIOAO_2-3" },
	{ "pwm_ao_a_3", "GPIOAO_3" },		{ "uart_?x_ao_b", "GPIOAO_4-5" },
	{ "remote_input_ao", "GPIOAO_7" },	{ "ao_cec", "GPIOAO_8" },
	{ "pwm_ao_b", "GPIOAO_9" },		{ "pwm_f_clk", "GPIOCLK_1" },
	{ "i2c_s??_c_dv1?", "GPIODV_18-19" },	{ "i2c_s??_a", "GPIODV_24-25" },
	{ "i2c_s??_b", "GPIODV_26-27" },	{ "pwm_b", "GPIODV_29" },
	{ "hdmi_*", "GPIOH_0-2" },		{ "spdif_out_h", "GPIOH_4" },
	{ "uart_?x_c", "GPIOX_8-9" },		{ "uart_?x_a", "GPIOX_12-13" },
	{ "uart_?ts_a", "GPIOX_14-15" },	{ "pwm_e", "GPIOX_16" },
	{ "eth_link_led", "GPIOZ_14" },		{ "eth_act_led", "GPIOZ_15" },
	{ "eth_rxd[23]*", "GPIOZ_6-7" },	{ "eth_rgmii_tx_clk", "GPIOZ_8" },
	{ "eth_txd[23]*", "GPIOZ_12-13" },	{ "eth_*", "GPIOZ_0-5 GPIOZ_9-11" },
	{ }
};

static const struct signals axg_signals[] = {
	{ "emmc_ds", "BOOT_13" },		{ "emmc_*", "BOOT_0-8 BOOT_10" },
	{ "nand_*", "BOOT_8-13" },		{ "sdio_*", "GPIOX_0-5" },
	{ "mclk_c", "GPIOA_0" },		{ "mclk_b", "GPIOA_1" },
	{ "tdmc_sclk", "GPIOA_2" },		{ "tdmc_fs", "GPIOA_3" },
	{ "tdmc_din1", "GPIOA_5" },		{ "tdmc_dout2", "GPIOA_6" },
	{ "tdmb_sclk", "GPIOA_8" },		{ "tdmb_fs", "GPIOA_9" },
	{ "tdmb_din3", "GPIOA_13" },		{ "pdm_dclk_a14", "GPIOA_14" },
	{ "pdm_din?", "GPIOA_15-18" },		{ "spdif_in_a19", "GPIOA_19" },
	{ "spdif_out_a20", "GPIOA_20" },	{ "uart_ao_?x_a", "GPIOAO_0-1" },
	{ "uart_ao_?x_b", "GPIOAO_4-5" },	{ "remote_input_ao", "GPIOAO_6" },
	{ "i2c_ao_s??_1?", "GPIOAO_10-11" },	{ "uart_?x_a", "GPIOX_8-9" },
	{ "uart_?ts_a", "GPIOX_10-11" },	{ "tdma_sclk", "GPIOX_12" },
	{ "tdma_fs", "GPIOX_13" },		{ "tdma_din0", "GPIOX_14" },
	{ "tdma_dout0_x15", "GPIOX_15" },	{ "spi1_*_x", "GPIOX_16-19" },
	{ "pwm_a_x20", "GPIOX_20" },		{ "eth_*_x", "GPIOX_8-10 GPIOX_12-15 GPIOX_21-22" },
	{ "eth_*_y", "GPIOY_0-5 GPIOY_9-11" },	{ "eth_*", "GPIOY_6-8 GPIOY_12-13" },
	{ "uart_?ts_b_z", "GPIOZ_0-1" },	{ "uart_?x_b_z", "GPIOZ_2-3" },
	{ "i2c1_s??_z", "GPIOZ_8-9" },
	{ }
};

static const struct signals g12a_signals[] = {
	{ "emmc_nand_d[0-3]", "BOOT_0-3" },	{ "emmc_nand_d[4-7]", "BOOT_4-7" },
	{ "emmc_nand_ds", "BOOT_13" },		{ "emmc_c*", "BOOT_8 BOOT_10" },
	{ "nor_hold", "BOOT_3" },		{ "nor_wp", "BOOT_7" },
	{ "nor_*", "BOOT_4-6 BOOT_14" },	{ "sdcard_*_c", "GPIOC_0-5" },
	{ "sdio_*", "GPIOX_0-5" },		{ "mclk0_a", "GPIOA_0" },
	{ "tdm_b_sclk", "GPIOA_1" },		{ "tdm_b_fs", "GPIOA_2" },
	{ "tdm_b_dout0", "GPIOA_3" },		{ "tdm_b_din1", "GPIOA_4" },
	{ "i2c3_s??_a", "GPIOA_14-15" },	{ "uart_ao_a_?x", "GPIOAO_0-1" },
	{ "i2c_ao_s??", "GPIOAO_2-3" },		{ "remote_ao_input", "GPIOAO_5" },
	{ "pwm_ao_c_6", "GPIOAO_6" },		{ "spdif_ao_out", "GPIOAO_10" },
	{ "pwm_ao_a", "GPIOAO_11" },		{ "pwm_ao_d_e", "GPIOE_1" },
	{ "pwm_a_e", "GPIOE_2" },		{ "hdmitx_*", "GPIOH_0-2" },
	{ "cec_ao_?_h", "GPIOH_3" },		{ "spdif_out_h", "GPIOH_4" },
	{ "spdif_in_h", "GPIOH_5" },		{ "i2c1_s??_h[67]", "GPIOH_6-7" },
	{ "pwm_d_x3", "GPIOX_3" },		{ "pwm_d_x6", "GPIOX_6" },
	{ "pwm_b_x7", "GPIOX_7" },		{ "tdm_a_dout0", "GPIOX_9" },
	{ "tdm_a_fs", "GPIOX_10" },		{ "tdm_a_sclk", "GPIOX_11" },
	{ "uart_a_?x", "GPIOX_12-13" },		{ "uart_a_?ts", "GPIOX_14-15" },
	{ "pwm_e", "GPIOX_16" },		{ "i2c2_s??_x", "GPIOX_17-18" },
	{ "i2c0_s??_z[01]", "GPIOZ_0-1" },	{ "pdm_d*_z", "GPIOZ_2-6" },
	{ "i2c2_s??_z", "GPIOZ_14-15" },	{ "eth_*_led", "GPIOZ_14-15" },
	{ "eth_rxd[23]*", "GPIOZ_6-7" },	{ "eth_rgmii_tx_clk", "GPIOZ_8" },
	{ "eth_txd[23]*", "GPIOZ_12-13" },	{ "eth_*", "GPIOZ_0-5 GPIOZ_9-11" },
	{ }
};

static const struct signals a1_signals[] = {
	{ "spif_*", "GPIOB_0-5" },		{ "sdcard_*_x", "GPIOX_0-5" },
	{ "uart_a_?x", "GPIOX_11-12" },		{ "uart_a_?ts", "GPIOX_13-14" },
	{ }
};

static const struct signals s4_signals[] = {
	{ "emmc_nand_d[0-7]", "GPIOB_0-7" },	{ "nand_*", "GPIOB_8-12" },
	{ "sdcard_*_c", "GPIOC_0-5" },		{ "remote_in", "GPIOD_5" },
	{ "spi_a_ss0_x", "GPIOX_10" },		{ "spi_a_*_x", "GPIOX_8-9 GPIOX_11" },
	{ "pwm_e_x", "GPIOX_16" },
	{ }
};

static const struct signals c3_signals[] = {
	{ "emmc_nand_d[0-7]", "GPIOB_0-7" },	{ "nand_*", "GPIOB_8-12" },
	{ "sdcard_*", "GPIOC_0-5" },
	{ }
};

/* The pins are in the order of their line numbers. The first row that matches counts. */
static const struct amlogic_controller {
	const char *name;
	const struct signals *signals;
	const char *pins;
} controllers[] = {
	{ "meson8b-aobus", meson8b_signals, "GPIOAO_0-13 GPIO_BSD_EN GPIO_TEST_N" },
	{ "meson8b-cbus", meson8b_signals,
	  "GPIOX_0-11 GPIOX_16-21 GPIOY_0-1 GPIOY_3 GPIOY_6-14 GPIODV_9 GPIODV_24-29 GPIOH_0-9 CARD_0-6 BOOT_0-18 DIF_0_P DIF_0_N DIF_1_P DIF_1_N DIF_2_P DIF_2_N DIF_3_P DIF_3_N DIF_4_P DIF_4_N"
	},
	{ "meson8*-aobus", meson8_signals, "GPIOAO_0-13 GPIO_BSD_EN GPIO_TEST_N" },
	{ "meson8*-cbus", meson8_signals,
	  "GPIOX_0-21 GPIOY_0-16 GPIODV_0-29 GPIOH_0-9 GPIOZ_0-14 CARD_0-6 BOOT_0-18" },
	{ "meson-gxbb-aobus", gxbb_signals, "GPIOAO_0-13 GPIO_TEST_N" },
	{ "meson-gxbb-periphs", gxbb_signals,
	  "GPIOZ_0-15 GPIOH_0-3 BOOT_0-17 CARD_0-6 GPIODV_0-29 GPIOY_0-16 GPIOX_0-22 GPIOCLK_0-3" },
	{ "meson-gxl-aobus", gxl_signals, "GPIOAO_0-9 GPIO_TEST_N" },
	{ "meson-gxl-periphs", gxl_signals,
	  "GPIOZ_0-15 GPIOH_0-9 BOOT_0-15 CARD_0-6 GPIODV_0-29 GPIOX_0-18 GPIOCLK_0-1" },
	{ "meson-axg-aobus", axg_signals, "GPIOAO_0-13 GPIO_TEST_N" },
	{ "meson-axg-periphs", axg_signals,
	  "GPIOZ_0-10 BOOT_0-14 GPIOA_0-20 GPIOX_0-22 GPIOY_0-15" },
	{ "meson-g12a-aobus", g12a_signals, "GPIOAO_0-11 GPIOE_0-2" },
	{ "meson-g12a-periphs", g12a_signals,
	  "GPIOZ_0-15 GPIOH_0-8 BOOT_0-15 GPIOC_0-7 GPIOA_0-15 GPIOX_0-19" },
	{ "meson-a1-periphs", a1_signals,
	  "GPIOP_0-12 GPIOB_0-6 GPIOX_0-16 GPIOF_0-12 GPIOA_0-11" },
	{ "meson-s4-periphs", s4_signals,
	  "GPIOB_0-13 GPIOC_0-7 GPIOE_0-1 GPIOD_0-11 GPIOH_0-11 GPIOX_0-19 GPIOZ_0-12 GPIO_TEST_N"
	},
	{ "c3-periphs", c3_signals,
	  "GPIOE_0-4 GPIOB_0-14 GPIOC_0-6 GPIOX_0-13 GPIOD_0-6 GPIOA_0-5 GPIO_TEST_N" },
	{ "t7-periphs", NULL,
	  "GPIOB_0-12 GPIOC_0-6 GPIOX_0-19 GPIOW_0-16 GPIOD_0-12 GPIOE_0-6 GPIOZ_0-13 GPIOT_0-23 GPIOM_0-13 GPIOY_0-18 GPIOH_0-7 GPIO_TEST_N"
	},
};

static const struct amlogic_controller *find_controller(const void *tree, int pinctrl)
{
	char compatible[64];

	for (unsigned int i = 0; i < ARRAY_SIZE(controllers); i++) {
		snprintf(compatible, sizeof(compatible), "amlogic,%s-pinctrl", controllers[i].name);
		if (dtb_compatible(tree, pinctrl, compatible))
			return &controllers[i];
	}

	return NULL;
}

bool amlogic_describe(const void *tree, struct gpio_controller *controller)
{
	const struct amlogic_controller *known;

	/* The GPIO controller is a child of the pin controller. */
	known = find_controller(tree, fdt_parent_offset(tree, controller->node));
	if (!known)
		return false;

	controller->lines = 0;
	for_each_name(pin, known->pins)
		strcpy(controller->soc_names[controller->lines++], pin.name);

	return true;
}

const char *amlogic_group_pins(const void *tree, int pinctrl, const char *group)
{
	const struct amlogic_controller *known = find_controller(tree, pinctrl);

	for (const struct signals *row = known ? known->signals : NULL; row && row->pattern; row++)
		if (!fnmatch(row->pattern, group, 0))
			return row->pins;

	return NULL;
}
