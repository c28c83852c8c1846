// SPDX-License-Identifier: GPL-2.0-only
/* Check what the boot loader was told to load, and the displays that "enable" has added. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot/boot.h"
#include "checks.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "report.h"

#define UPDATE	"'sudo gn16xxctl boot update'"

static bool is_pi(const struct boot *boot)
{
	return boot->loader == &pi_loader || board_id_is_pi(&boot->board);
}

/* Only the Pi's firmware understands an overlay's parameters. */
static bool is_for_a_pi(const char *path)
{
	void *overlay;
	bool found;

	if (strncmp(path_name(path), "gn16xx", strlen("gn16xx")) || access(path, F_OK) ||
	    dtb_load(path, &overlay))
		return false;

	found = fdt_path_offset(overlay, "/__overrides__") >= 0;
	free(overlay);

	return found;
}

static void check_overlays(const struct boot *boot, struct boot_entry *entry)
{
	const char *culprit = entry_apply_overlays(entry, true);

	if (culprit) {
		report_problem(STATUS_NO_DISPLAY, "%s does not apply to %s.", culprit, entry->name);
		report_more("The board then boots without its overlays, or not at all.");
	}

	for (unsigned int i = 0; i < entry->overlays.count; i++) {
		const char *path = entry->overlays.items[i];

		if (!is_pi(boot) && is_for_a_pi(path)) {
			report_problem(STATUS_NO_DISPLAY, "%s is an overlay for a Raspberry Pi.",
				       path);
			report_more("On this board it fails, or it uses the wrong pins.");
			report_more("Remove it, and use 'sudo gn16xxctl enable'.");
		} else if (path == culprit && overlay_is_ours(path, strlen(path))) {
			report_more("Run " UPDATE " before you reboot.");
		} else if (path == culprit) {
			report_more("Remove that overlay before you reboot.");
		}
	}
}

static void explain_absence(const struct boot *boot, const char *label)
{
	static bool explained;

	report_problem(STATUS_NO_DISPLAY, "%s is enabled in %s, but not loaded: reboot.", label,
		       boot->file);
	if (explained)
		return;

	explained = true;
	if (boot->loader == &pi_loader) {
		report_more("If you have, 'sudo vclog --msg' shows why the firmware refused it.");
		return;
	}

	report_more("If you have, U-Boot has not applied the overlay; its serial console says");
	report_more("why. Some builds of U-Boot cannot apply overlays at all. With those, merge");
	report_more("the result of 'gn16xxctl enable --output' into the device tree.");
}

/* @entry is NULL if the boot loader's files cannot be read. */
static void check_enabled(const struct boot *boot, const struct boot_entry *entry,
			  const char *label)
{
	if (!boot->loader) {
		report_problem(STATUS_NO_DISPLAY, "%s is enabled, but the boot files are missing.",
			       label);
		report_more("Mount the boot partition.");
	} else if (!entry || !entry_adds_label(entry, label)) {
		report_problem(STATUS_NO_DISPLAY, "%s is enabled, but %s does not load it.", label,
			       boot->file);
		report_more(UPDATE " puts it back, or says why it no longer fits.");
	} else if (!is_loaded(label)) {
		explain_absence(boot, label);
	}
}

static void advise_on_enabling(const struct boot *boot, const char *label)
{
	if (boot->loader)
		report_more("%s asks for no such display. Enable it, and reboot:", boot->file);
	else
		report_more("This writes an overlay, and prints the steps for your boot loader:");
	report_more("  sudo gn16xxctl enable MODULE %s%s%s",
		    is_pi(boot) ? "--clk 17 --data 27" : "--clk PIN --data PIN",
		    label ? " --label " : "", label ?: "");
	report_more("'gn16xxctl enable' lists the display modules.");
}

void check_boot(const char *label, bool loaded)
{
	struct boot_entries entries __cleanup(entries_free) = {};
	struct store store __cleanup(store_free) = {};
	unsigned int found = 0;
	struct boot boot;

	if (store_read(&store, true)) {
		report_problem(STATUS_FAILED, "The record of the enabled displays cannot be read.");
		report_more("Run 'sudo gn16xxctl disable --all', and enable them again.");
	}

	boot_open(&boot, &store);
	if (boot.loader == &pi_loader)
		found = check_config_txt(label, loaded);

	/* A display in the board's own device tree needs no boot loader that can load overlays. */
	if (boot.loader && (store.count || (!loaded && boot.loader != &pi_loader)))
		boot.loader->read(&boot, &entries);
	for_each_boot_entry(entry, &entries)
		check_overlays(&boot, entry);

	for (unsigned int i = 0; i < store.count; i++) {
		const struct word_list *labels = &store.requests[i].labels;

		for (unsigned int j = 0; j < labels->count; j++) {
			if (label && strcmp(labels->words[j], label))
				continue;

			check_enabled(&boot, entries.items, labels->words[j]);
			found++;
		}
	}

	if (!loaded && !found)
		advise_on_enabling(&boot, label);
}
