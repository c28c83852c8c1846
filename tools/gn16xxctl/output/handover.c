// SPDX-License-Identifier: GPL-2.0-only
/*
 * The offer is a lock, because locks need no file that both processes may create, and vanish with
 * their holder. Its offset has three fields. The time is the highest, so the newest offer wins.
 *
 *	bits 59-24	when the next step is due, in milliseconds
 *	bits 23-10	the position on show
 *	bits  9-0	a hash of the text without its numerals
 */

#include <ctype.h>

#include "handover.h"

#include "share.h"

#define HASH_BITS	10
#define POS_BITS	14
#define DUE_BITS	36

static long long low_bits(long long value, unsigned int bits)
{
	return value & ((1LL << bits) - 1);
}

static long long hash_text(const char *text)
{
	unsigned int hash = 0;

	for (; *text; text++)
		if (!isdigit((unsigned char)*text))
			hash = hash * 31 + (unsigned char)*text;

	return low_bits(hash, HASH_BITS);
}

void handover_offer(struct text_output *output)
{
	long long offer = low_bits(output->due, DUE_BITS);

	offer = offer << POS_BITS | low_bits(output->pos, POS_BITS);
	offer = offer << HASH_BITS | hash_text(output->text);
	share_hold(output, LOCK_POSITION, offer);
}

bool handover_take(struct text_output *output)
{
	long long offer = priority_highest(output->displays->message, LOCK_POSITION);
	long long earliest = now_ms() - output->step_ms;
	long long due = earliest + low_bits((offer >> (POS_BITS + HASH_BITS)) - earliest, DUE_BITS);

	if (!offer || low_bits(offer, HASH_BITS) != hash_text(output->text))
		return false;
	/* A process that is more than a step late has been paused, and so has its text. */
	if (due > earliest + 3LL * output->step_ms)
		return false;

	output->pos = low_bits(offer >> HASH_BITS, POS_BITS);
	/* One millisecond more makes our own offer differ from that one, and win over it. */
	output->due = due + 1;

	return true;
}
