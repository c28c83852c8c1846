/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands and transfers of the GN1621 LCD controller */
#ifndef GN16XX_PROTOCOL_GN1621_H
#define GN16XX_PROTOCOL_GN1621_H

#include <linux/types.h>

#include "link.h"

#define GN1621_ROWS		32
#define GN1621_COMMONS		4

#define GN1621_ID_COMMAND	0x4
#define GN1621_ID_WRITE		0x5
#define GN1621_ID_READ		0x6

#define GN1621_ID_BITS		3
#define GN1621_ADDRESS_BITS	6
#define GN1621_WORD_BITS	4

#define GN1621_SYS_DIS		0x00
#define GN1621_SYS_EN		0x01
#define GN1621_LCD_OFF		0x02
#define GN1621_LCD_ON		0x03
#define GN1621_TIMER_DIS	0x04
#define GN1621_WDT_DIS		0x05
#define GN1621_TIMER_EN		0x06
#define GN1621_WDT_EN		0x07
#define GN1621_TONE_OFF		0x08
#define GN1621_TONE_ON		0x09
/* Some datasheets print 0000-10XX here, which is TONE OFF. */
#define GN1621_CLR_TIMER	0x0c
#define GN1621_CLR_WDT		0x0e
#define GN1621_XTAL_32K		0x14
#define GN1621_RC_256K		0x18
#define GN1621_EXT_256K		0x1c
#define GN1621_BIAS(bias, commons)	(0x20 | ((commons) - 2) << 2 | ((bias) - 2))
#define GN1621_TONE_4K		0x40
#define GN1621_TONE_2K		0x60
#define GN1621_IRQ_DIS		0x80
#define GN1621_IRQ_EN		0x88
#define GN1621_RATE(log2_hz)	(0xa0 | (log2_hz))
#define GN1621_NORMAL		0xe3

/* IDs, addresses and commands go out from their highest bit, data from its lowest. */
static inline void gn1621_put_msb_first(struct gn16xx_link *link, __u32 value, unsigned int count)
{
	__u32 reversed = 0;

	for (unsigned int i = 0; i < count; i++)
		reversed = reversed << 1 | (value >> i & 1);

	link->write(link, reversed, count);
}

static inline void gn1621_begin_access(struct gn16xx_link *link, __u8 id, __u8 address)
{
	link->begin(link);
	gn1621_put_msb_first(link, id << GN1621_ADDRESS_BITS | address,
			     GN1621_ID_BITS + GN1621_ADDRESS_BITS);
}

/* Send @count commands in one transfer. */
static inline int gn1621_send_commands(struct gn16xx_link *link, const __u8 *commands,
				       unsigned int count)
{
	link->begin(link);
	gn1621_put_msb_first(link, GN1621_ID_COMMAND, GN1621_ID_BITS);
	/* The chip ignores the ninth bit of a command, but needs its clock. */
	for (unsigned int i = 0; i < count; i++)
		gn1621_put_msb_first(link, commands[i] << 1, 9);

	return link->end(link);
}

static inline int gn1621_write_ram(struct gn16xx_link *link, __u8 address, const __u8 *nibbles,
				   unsigned int count)
{
	gn1621_begin_access(link, GN1621_ID_WRITE, address);
	for (unsigned int i = 0; i < count; i++)
		link->write(link, nibbles[i], GN1621_WORD_BITS);

	return link->end(link);
}

static inline int gn1621_read_ram(struct gn16xx_link *link, __u8 address, __u8 *nibbles,
				  unsigned int count)
{
	gn1621_begin_access(link, GN1621_ID_READ, address);
	for (unsigned int i = 0; i < count; i++)
		nibbles[i] = link->read(link, GN1621_WORD_BITS);

	return link->end(link);
}

/* READ-MODIFY-WRITE: write @nibbles, and leave what they replaced in @old. */
static inline int gn1621_exchange_ram(struct gn16xx_link *link, __u8 address, const __u8 *nibbles,
				      __u8 *old, unsigned int count)
{
	gn1621_begin_access(link, GN1621_ID_WRITE, address);
	for (unsigned int i = 0; i < count; i++) {
		old[i] = link->read(link, GN1621_WORD_BITS);
		link->write(link, nibbles[i], GN1621_WORD_BITS);
	}

	return link->end(link);
}

#endif /* GN16XX_PROTOCOL_GN1621_H */
