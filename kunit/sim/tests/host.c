// SPDX-License-Identifier: GPL-2.0-only
/*
 * A scripted host for the simulator's own tests.
 */

#include <kunit/resource.h>
#include <linux/bits.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/platform_device.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "host.h"

#define HOST_DRIVER	"gn16xx-sim"
#define HOST_BOARD	HOST_DRIVER ".0"
#define HOST_PINS	"sim-host"

KUNIT_DEFINE_ACTION_WRAPPER(host_put_sim, gn16xx_sim_put, struct gn16xx_sim *);
KUNIT_DEFINE_ACTION_WRAPPER(host_remove_table, gpiod_remove_lookup_table,
			    struct gpiod_lookup_table *);

static void host_unbind(void *data)
{
	struct host *host = data;

	for (enum host_line i = 0; i < HOST_LINES; i++) {
		if (host->lines[i])
			gpiod_put(host->lines[i]);
		host->lines[i] = NULL;
	}
	platform_device_unregister(host->controller);
}

static void host_bind(struct host *host)
{
	struct kunit *test = host->test;

	host->controller = platform_device_register_simple(HOST_DRIVER, 0, NULL, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, host->controller);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_unbind, host), 0);

	for (enum host_line i = 0; i < HOST_LINES; i++) {
		enum gpiod_flags flags = i == LINE_IRQ ? GPIOD_IN : GPIOD_OUT_HIGH;
		struct gpio_desc *line = gpiod_get_index(NULL, HOST_PINS, i, flags);

		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, line);
		host->lines[i] = line;
	}
}

void host_rebind(struct host *host)
{
	kunit_release_action(host->test, host_unbind, host);
	host_bind(host);
}

int host_init(struct kunit *test)
{
	struct gpiod_lookup_table *table;
	struct host *host;

	host = kunit_kzalloc(test, sizeof(*host), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, host);
	host->test = test;
	host->step_ns = HOST_STEP_NS;
	host->next_wait_ns = HOST_STEP_NS;
	test->priv = host;

	host->sim = gn16xx_sim_get(HOST_BOARD);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, host->sim);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_put_sim, host->sim), 0);
	gn16xx_sim_set(host->sim, GN16XX_SIM_MANUAL_CLOCK, 1);
	gn16xx_sim_set(host->sim, GN16XX_SIM_TIMING, 1);

	table = kunit_kzalloc(test, struct_size(table, table, HOST_LINES + 1), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, table);
	for (enum host_line i = 0; i < HOST_LINES; i++)
		table->table[i] = GPIO_LOOKUP_IDX(HOST_BOARD, i, HOST_PINS, i, GPIO_ACTIVE_HIGH);
	gpiod_add_lookup_table(table);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_remove_table, table), 0);

	host_bind(host);

	return 0;
}

static bool host_is_i2c(enum gn16xx_sim_type type)
{
	return type == TM1650 || type == FD655 || type == FD6551;
}

static bool host_gets_acks(enum gn16xx_sim_type type)
{
	return type == TM1637 || host_is_i2c(type);
}

static bool host_has_cs(enum gn16xx_sim_type type)
{
	return type != GN1640 && !host_gets_acks(type);
}

struct gn16xx_sim_wiring host_wiring(enum gn16xx_sim_type type)
{
	return (struct gn16xx_sim_wiring) {
		.type = type,
		.clk = LINE_CLK,
		.data = LINE_DATA,
		.cs = host_has_cs(type) ? LINE_CS : GN16XX_SIM_UNWIRED,
		.rd = type == GN1621 ? LINE_RD : GN16XX_SIM_UNWIRED,
		.irq = type == GN1621 ? LINE_IRQ : GN16XX_SIM_UNWIRED,
	};
}

void host_attach_wired(struct host *host, const char *name, const struct gn16xx_sim_wiring *wiring)
{
	host->type = wiring->type;
	host->chip = gn16xx_sim_attach(host->sim, name, wiring);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(host->test, host->chip);
}

struct host *host_attach(struct kunit *test, enum gn16xx_sim_type type)
{
	struct gn16xx_sim_wiring wiring = host_wiring(type);

	host_attach_wired(test->priv, "chip", &wiring);

	return test->priv;
}

static void host_wait(struct host *host)
{
	gn16xx_sim_advance(host->sim, host->next_wait_ns);
	host->next_wait_ns = host->step_ns;
}

static void host_drive(struct host *host, enum host_line line, char level)
{
	host_wait(host);
	if (level == 'z')
		gpiod_direction_input(host->lines[line]);
	else
		gpiod_direction_output(host->lines[line], level == '1');
}

static void host_sample(struct host *host)
{
	host_wait(host);
	if (gpiod_get_value_cansleep(host->lines[LINE_DATA]) && host->num_sampled < 64)
		host->sampled |= BIT_ULL(host->num_sampled);
	host->num_sampled++;
}

static void host_bit(struct host *host, bool bit)
{
	host_drive(host, LINE_CLK, '0');
	host_drive(host, LINE_DATA, '0' + bit);
	host_drive(host, LINE_CLK, '1');
}

/* The ninth clock, from the falling edge of the eighth to its own */
static void host_ack(struct host *host)
{
	if (gpiod_get_value_cansleep(host->lines[LINE_DATA]))
		host_drive(host, LINE_DATA, 'z');
	host_drive(host, LINE_CLK, '0');
	host_drive(host, LINE_DATA, 'z');
	host_drive(host, LINE_CLK, '1');
	host->acks += !gpiod_get_value_cansleep(host->lines[LINE_DATA]);
	host_drive(host, LINE_CLK, '0');
}

static void host_byte(struct host *host, unsigned int byte)
{
	bool lcd = host->type == GN1621;

	for (int i = 0; i < 8; i++)
		host_bit(host, byte & BIT(lcd || host_is_i2c(host->type) ? 7 - i : i));
	if (lcd)
		host_bit(host, 0);
	else if (host_gets_acks(host->type))
		host_ack(host);
}

static void host_read(struct host *host, unsigned int bits)
{
	enum host_line clock = host->type == GN1621 ? LINE_RD : LINE_CLK;

	host_drive(host, LINE_DATA, 'z');
	while (bits--) {
		host_drive(host, clock, '0');
		host_drive(host, clock, '1');
		host_sample(host);
	}
}

static void host_frame(struct host *host, bool end)
{
	if (host_has_cs(host->type)) {
		host_drive(host, LINE_CS, '0' + end);
		return;
	}

	if (end && (host_gets_acks(host->type) || gpiod_get_value_cansleep(host->lines[LINE_DATA])))
		host_bit(host, 0);
	host_drive(host, LINE_DATA, '0' + end);
}

static unsigned int host_number(struct host *host, const char *word, unsigned int base)
{
	unsigned int number;

	KUNIT_ASSERT_EQ_MSG(host->test, kstrtouint(word + 1, base, &number), 0, "in %s", word);

	return number;
}

static void host_word(struct host *host, const char *word)
{
	static const char pins[HOST_LINES + 1] = "cdsr tvm";
	const char *pin = strchr(pins, *word);

	if (pin) {
		host_drive(host, pin - pins, word[1]);
		return;
	}

	switch (*word) {
	case '?':
		host_sample(host);
		break;
	case '+':
		host->next_wait_ns = host_number(host, word, 10);
		break;
	case '*':
		host->next_wait_ns = host->star_ns;
		break;
	case '[':
	case ']':
		host_frame(host, *word == ']');
		break;
	case 'b':
		while (*++word)
			host_bit(host, *word == '1');
		break;
	case 'x':
		host_byte(host, host_number(host, word, 16));
		break;
	case 'a':
		host_ack(host);
		break;
	case '<':
		host_read(host, host_number(host, word, 10));
		break;
	default:
		KUNIT_FAIL(host->test, "unknown word %s", word);
	}
}

void host_play(struct host *host, const char *script)
{
	host->sampled = 0;
	host->num_sampled = 0;
	host->acks = 0;

	while (*(script = skip_spaces(script))) {
		size_t length = strcspn(script, " ");
		char word[16] = "";

		KUNIT_ASSERT_LT(host->test, length, sizeof(word));
		memcpy(word, script, length);
		host_word(host, word);
		script += length;
	}
}

void host_playf(struct host *host, const char *fmt, ...)
{
	char script[80];
	va_list args;

	va_start(args, fmt);
	vsnprintf(script, sizeof(script), fmt, args);
	va_end(args);

	host_play(host, script);
}

void host_fill_ram(struct host *host, u8 byte)
{
	unsigned int words = host_state(host)->num_words;

	if (host_is_i2c(host->type)) {
		for (unsigned int i = 0; i < words; i++)
			host_playf(host, "[ x%x x%x ]", 0x6e - 2 * i, byte);
		return;
	}

	host_play(host, "[ x40 ] [ xC0");
	while (words--)
		host_playf(host, "x%x", byte);
	host_play(host, "]");
}

void host_clear_ram(struct host *host)
{
	if (host->type != GN1621) {
		host_fill_ram(host, 0);
		return;
	}

	host_play(host, "[ b101 b000000");
	for (int i = 0; i < 32; i++)
		host_play(host, "b0000");
	host_play(host, "]");
}

const struct gn16xx_sim_state *host_state(struct host *host)
{
	gn16xx_sim_state(host->chip, &host->state);

	return &host->state;
}

const char *host_last_transfer(struct host *host)
{
	KUNIT_ASSERT_EQ(host->test, gn16xx_sim_transfer(host->chip, 0, &host->transfer), 0);

	return host->transfer.text;
}

void host_expect_clean(struct host *host)
{
	const struct gn16xx_sim_state *state = host_state(host);

	KUNIT_EXPECT_EQ_MSG(host->test, state->violations, 0, "%s", state->first_violation);
}

void host_expect_fault(struct host *host, enum gn16xx_sim_fault fault, const char *text)
{
	const struct gn16xx_sim_state *state = host_state(host);

	KUNIT_EXPECT_TRUE_MSG(host->test,
			      state->faults[fault] && strstr(state->first_violation, text),
			      "expected \"%s\", got \"%s\"", text, state->first_violation);
	gn16xx_sim_act(host->chip, GN16XX_SIM_FORGIVE);
}

MODULE_DESCRIPTION("KUnit tests for the GN16xx simulator");
MODULE_LICENSE("GPL");
