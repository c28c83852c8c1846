// SPDX-License-Identifier: GPL-2.0-only
/* The transfers of the GN1621 LCD controller. chips/gn1621-core.c shows their waveform. */

#include <linux/export.h>
#include <linux/types.h>

#include "protocol.h"

#define GN1621_ID_COMMAND	0x4
#define GN1621_ID_WRITE		0x5
#define GN1621_ID_READ		0x6

/* IDs, addresses and commands are sent MSB first. Only RAM data is sent LSB first. */
static void gn1621_write_msb_first(struct gn16xx_link *link, __u32 value, unsigned int count)
{
	__u32 reversed = 0;

	for (unsigned int i = 0; i < count; i++)
		reversed = reversed << 1 | (value >> i & 1);

	link->write(link, reversed, count);
}

static void gn1621_begin_access(struct gn16xx_link *link, __u8 id, __u8 address)
{
	link->begin(link);
	gn1621_write_msb_first(link, id << GN1621_ADDRESS_BITS | address,
			       GN1621_ID_BITS + GN1621_ADDRESS_BITS);
}

/* Send @count commands in one transfer. */
int gn1621_send_commands(struct gn16xx_link *link, const __u8 *commands, unsigned int count)
{
	link->begin(link);
	gn1621_write_msb_first(link, GN1621_ID_COMMAND, GN1621_ID_BITS);
	/* The chip ignores the ninth bit of a command, but needs its clock. */
	for (unsigned int i = 0; i < count; i++)
		gn1621_write_msb_first(link, commands[i] << 1, 9);

	return link->end(link);
}
EXPORT_SYMBOL_NS_GPL(gn1621_send_commands, "GN16XX");

int gn1621_write_ram(struct gn16xx_link *link, __u8 address, const __u8 *nibbles,
		     unsigned int count)
{
	gn1621_begin_access(link, GN1621_ID_WRITE, address);
	for (unsigned int i = 0; i < count; i++)
		link->write(link, nibbles[i], GN1621_WORD_BITS);

	return link->end(link);
}
EXPORT_SYMBOL_NS_GPL(gn1621_write_ram, "GN16XX");

int gn1621_read_ram(struct gn16xx_link *link, __u8 address, __u8 *nibbles, unsigned int count)
{
	gn1621_begin_access(link, GN1621_ID_READ, address);
	for (unsigned int i = 0; i < count; i++)
		nibbles[i] = link->read(link, GN1621_WORD_BITS);

	return link->end(link);
}
EXPORT_SYMBOL_NS_GPL(gn1621_read_ram, "GN16XX");

/* READ-MODIFY-WRITE: write @nibbles, and return the previous contents of RAM in @old. */
int gn1621_exchange_ram(struct gn16xx_link *link, __u8 address, const __u8 *nibbles, __u8 *old,
			unsigned int count)
{
	gn1621_begin_access(link, GN1621_ID_WRITE, address);
	for (unsigned int i = 0; i < count; i++) {
		old[i] = link->read(link, GN1621_WORD_BITS);
		link->write(link, nibbles[i], GN1621_WORD_BITS);
	}

	return link->end(link);
}
EXPORT_SYMBOL_NS_GPL(gn1621_exchange_ram, "GN16XX");
