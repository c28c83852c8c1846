// SPDX-License-Identifier: GPL-2.0-only
/* GN1621: the buzzer, as an input device */

#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/errno.h>
#include <linux/fs.h>
#include <linux/input.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "gn1621.h"

#define GN1621_LOW_TONE_HZ	2000
#define GN1621_HIGH_TONE_HZ	4000

static void gn1621_beeper_work(struct work_struct *work)
{
	struct gn1621 *chip = container_of(work, struct gn1621, beep);
	struct gn1621_settings settings;

	guard(mutex)(&chip->display.lock);
	settings = chip->settings;
	settings.tone_hz = READ_ONCE(chip->beep_hz);

	/* This work item cannot report errors. Keep the tone, so that the next refresh sends it. */
	if (gn1621_change(chip, &settings))
		chip->settings.tone_hz = settings.tone_hz;
}

/* Called in atomic context */
static int gn1621_beeper_event(struct input_dev *input, unsigned int type, unsigned int code,
			       int value)
{
	struct gn1621 *chip = input_get_drvdata(input);
	unsigned int hz = 0;

	/* The input core also passes on events such as EV_PWR, whatever the capabilities are. */
	if (type != EV_SND)
		return -EINVAL;

	if (code == SND_TONE && value > (GN1621_LOW_TONE_HZ + GN1621_HIGH_TONE_HZ) / 2)
		hz = GN1621_HIGH_TONE_HZ;
	else if (value > 0)
		hz = GN1621_LOW_TONE_HZ;

	WRITE_ONCE(chip->beep_hz, hz);
	queue_work(system_freezable_wq, &chip->beep);

	return 0;
}

/* Stop the sound through the input core, which would otherwise restart it at resume. */
static void gn1621_beeper_close(struct input_dev *input)
{
	input_event(input, EV_SND, SND_BELL, 0);
	input_event(input, EV_SND, SND_TONE, 0);
}

/*
 * A tone should end when the program that started it exits. The close callback cannot do that,
 * because the console keeps the device open. Events do not tell which file they came from, so end
 * the tone whenever a file that was open for writing is closed.
 */
static int gn1621_beeper_flush(struct input_dev *input, struct file *file)
{
	if (file && file->f_mode & FMODE_WRITE)
		gn1621_beeper_close(input);

	return 0;
}

/* Called before a suspend. The work item is frozen then, so gn1621_stop() ends the tone. */
void gn1621_beeper_silence(struct gn1621 *chip)
{
	if (chip->beeper)
		gn1621_beeper_close(chip->beeper);
}

int devm_gn1621_beeper_add(struct device *dev, struct gn1621 *chip)
{
	struct input_dev *input;
	int err;

	if (!device_property_read_bool(dev, "gnsemic,buzzer"))
		return 0;

	err = devm_work_autocancel(dev, &chip->beep, gn1621_beeper_work);
	if (err)
		return err;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = devm_kasprintf(dev, GFP_KERNEL, "%s buzzer", chip->display.label);
	if (!input->name)
		return -ENOMEM;

	input->id.bustype = BUS_HOST;
	input->event = gn1621_beeper_event;
	input->flush = gn1621_beeper_flush;
	input->close = gn1621_beeper_close;
	input_set_drvdata(input, chip);
	input_set_capability(input, EV_SND, SND_BELL);
	input_set_capability(input, EV_SND, SND_TONE);
	chip->beeper = input;

	return input_register_device(input);
}
