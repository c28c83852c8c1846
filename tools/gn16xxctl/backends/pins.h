/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines between the host and a chip */
#ifndef GN16XXCTL_PINS_H
#define GN16XXCTL_PINS_H

/* The select comes first: once it is high, the chip ignores what the others do. */
enum pin {
	PIN_CS,
	PIN_CLK,
	PIN_RD,
	PIN_DATA,
	PINS
};

/* Allwinner's controllers take <bank pin flags>, and Linux numbers their lines in such banks. */
#define GPIO_BANK_SIZE	32

/* As in the option --clk and the property clk-gpios */
static inline const char *pin_name(enum pin pin)
{
	static const char * const names[PINS] = { "cs", "clk", "rd", "data" };

	return names[pin];
}

#endif /* GN16XXCTL_PINS_H */
