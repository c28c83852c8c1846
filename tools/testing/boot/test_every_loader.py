# SPDX-License-Identifier: GPL-2.0-only
"""What holds for every boot loader."""

import contextlib
import os
import re

import loaders
from board import (MS_RDONLY, MS_REMOUNT, NO_DISPLAY, PERMISSION, PIO, button, displays, dtc,
                   orange_pi)
from uml.build import BUILD

NOBODY = 65534


class Every:
    def enable_clock(self):
        return self.ctl(f"enable tm1637-clock {self.clock}")

    def assert_boots_with(self, **expected):
        self.assertEqual(displays(self.booted()),
                         {label.replace("_", "-"): lines for label, lines in expected.items()})

    def test_disable_undoes_enable(self):
        before = self.files()
        self.assertIn(f"Enabled tm1637-clock in {self.file}", self.enable_clock())
        self.assert_boots_with(tm1637_clock=self.clock_lines)
        self.ctl(f"enable ledkey {self.keys}")
        self.assert_boots_with(tm1637_clock=self.clock_lines, ledkey=self.keys_lines)
        self.assertEqual(re.findall(r"Display: +(\S+)", self.ctl("boot", user=NOBODY)),
                         ["tm1637-clock", "ledkey"])
        self.ctl("disable tm1637-clock")
        self.assert_boots_with(ledkey=self.keys_lines)
        self.ctl("disable ledkey")
        self.assertEqual(self.files(), before)

    def test_a_label_is_replaced_also_after_a_reboot(self):
        self.enable_clock()
        expected = self.files()
        self.ctl(f"enable ledkey {self.keys} --label tm1637-clock")
        self.assert_boots_with(tm1637_clock=self.keys_lines)
        self.run_with(self.booted())
        self.ctl(f"enable ledkey {self.keys} --label tm1637-clock brightness=2")
        self.enable_clock()
        self.assertEqual(self.files(), expected)

    def test_mistakes_change_nothing(self):
        self.refused("disable ledkey", "no display called ledkey")
        self.enable_clock()
        self.refused(f"enable tm1637-points {self.clock}", "tm1637-clock|display-bus")
        self.refused("disable tm1637-clock ledkey", "called ledkey\n.*has added tm1637-clock")
        self.refused("disable", "--all")
        self.refused(f"enable ledkey {self.keys} --label", "label", "a\ninit=/bin/sh")
        for command in f"enable ledkey {self.keys}", "disable tm1637-clock", "boot update":
            self.assertIn("sudo", self.ctl(command, status=PERMISSION, user=NOBODY))

    def test_an_update_writes_only_what_is_missing(self):
        before = self.files()
        self.enable_clock()
        enabled, written = self.files(), self.path(self.file).stat().st_ino
        self.assertEqual(self.ctl("boot update"), "")
        self.assertEqual(self.path(self.file).stat().st_ino, written)

        self.put(self.file, *before[self.file[1:]])
        for path in self.path("boot").rglob("zz-gn16xx*"):
            path.unlink()
        self.assertIn("boot update", self.ctl("doctor", status=NO_DISPLAY, user=NOBODY))
        self.ctl("boot update")
        self.assertEqual(self.files(), enabled)

    def test_doctor_says_what_comes_next(self):
        self.assertRegex(self.ctl("doctor", status=NO_DISPLAY),
                         f"{self.file} asks for no such display.*\n.*gn16xxctl enable")
        self.enable_clock()
        self.assertIn("tm1637-clock is enabled in " + self.file + ", but not loaded: reboot",
                      self.ctl("doctor", status=NO_DISPLAY, user=NOBODY))
        self.run_with(self.booted())
        self.assertNotIn("is enabled", self.ctl("doctor", status=NO_DISPLAY))


class OnItsOwnPartition:
    separate_boot = True

    def test_a_read_only_partition(self):
        self.enable_clock()
        self.mount("/boot", flags=MS_REMOUNT | MS_RDONLY)
        for command in f"enable ledkey {self.keys}", "disable tm1637-clock":
            self.refused(command, "Read-only")
        self.assertEqual(self.ctl("boot update"), "")

    def test_a_partition_that_fills_up_at_each_step(self):
        self.enable_clock()
        self.mount("/boot", flags=MS_REMOUNT, size="1m")
        filler = self.path("/boot/filler")
        with contextlib.suppress(OSError):
            filler.write_bytes(bytes(1 << 20))
        self.refused("disable tm1637-clock", "No space|I/O error")

        # The overlay takes one page, and then the boot loader's file needs one.
        for _ in range(2):
            self.refused(f"enable ledkey {self.keys}", "No space|I/O error")
            os.truncate(filler, filler.stat().st_size - 4096)
        self.ctl(f"enable ledkey {self.keys}")
        self.assert_boots_with(tm1637_clock=self.clock_lines, ledkey=self.keys_lines)

    def test_a_partition_that_is_not_mounted(self):
        self.enable_clock()
        self.mount("/boot")
        for command in f"enable ledkey {self.keys}", "disable --all", "boot update":
            self.refused(command, "mounted")


class EveryUBoot(Every):
    def test_trees_without_symbols(self):
        for used in "0 15", "":
            with self.subTest(has_phandle=bool(used)):
                self.install_kernel(orange_pi(symbols=False, used=used))
                self.enable_clock()
                self.ctl(f"enable ledkey {self.keys}")
                self.assert_boots_with(tm1637_clock=self.clock_lines, ledkey=self.keys_lines)
                self.ctl("disable tm1637-clock")
                self.assert_boots_with(ledkey=self.keys_lines)
                self.ctl("disable --all")

    def test_other_overlays_count_and_stay(self):
        self.add_overlay(button("2 7"))
        before = self.files()
        self.refused(f"enable tm1637-clock {self.clock}", "PC7.*/keys")
        self.ctl(f"enable ledkey {self.keys}")
        self.assertIn(b"gpio-keys", self.booted())
        self.assert_boots_with(ledkey=self.keys_lines)
        self.ctl("disable --all")
        self.assertEqual(self.files(), before)

    def test_another_overlay_that_does_not_apply(self):
        self.add_overlay(dtc("/dts-v1/; /plugin/; &nowhere { status = \"okay\"; };"))
        self.refused(f"enable tm1637-clock {self.clock}", "mine.dtbo does not apply")
        self.assertRegex(self.ctl("doctor", status=NO_DISPLAY), "PROBLEM.*mine.dtbo does not apply")

    def test_doctor_names_an_overlay_for_a_pi(self):
        self.put("/boot/gn16xx-ledkey.dtbo", (BUILD / "overlays/gn16xx-ledkey.dtbo").read_bytes())
        self.enable_clock()
        ours, = self.path("boot").rglob("zz-gn16xx*")
        self.path("/boot/gn16xx-ledkey.dtbo").rename(ours.with_name("gn16xx-ledkey.dtbo"))
        self.put(self.file, self.text(self.file).replace(ours.stem, "gn16xx-ledkey"))
        self.assertIn("gn16xx-ledkey.dtbo is an overlay for a Raspberry Pi",
                      self.ctl("doctor", status=NO_DISPLAY))

    def test_a_new_kernel_gets_a_new_overlay(self):
        self.enable_clock()
        self.install_kernel(orange_pi(label="gpio", node="gpio@1c20800"))
        self.assertIn("does not apply", self.ctl("doctor", status=NO_DISPLAY))
        self.ctl("boot update")
        self.assert_boots_with(tm1637_clock=[("/soc/gpio@1c20800", 2, 7),
                                             ("/soc/gpio@1c20800", 2, 10)])

    def test_a_display_is_left_out_while_it_does_not_fit(self):
        self.enable_clock()
        self.ctl(f"enable ledkey {self.keys}")
        self.install_kernel(orange_pi(used="2 7"))
        self.assertRegex(self.ctl("boot update"), "PC7.*\n.*tm1637-clock is disabled")
        self.assert_boots_with(ledkey=self.keys_lines)
        self.assertIn("(tm1637-clock), disabled", self.ctl("boot"))
        self.install_kernel(orange_pi())
        self.ctl("boot update")
        self.assert_boots_with(tm1637_clock=self.clock_lines, ledkey=self.keys_lines)

    def test_a_tree_that_cannot_be_checked_gets_no_overlay(self):
        self.enable_clock()
        self.install_kernel(orange_pi(name="renamed", label="gpio"))
        self.assertRegex(self.ctl("boot update"), "no device tree.*\n.*tm1637-clock is disabled")
        self.assert_boots_with()

    def test_one_of_two_on_a_bus(self):
        shared = [(PIO, 0, 6), (PIO, 0, 7)]
        pair = "enable ledkey --clk PA6 --data PA7 --cs PA8,PA9 --label left,right"
        self.ctl(pair)
        self.assert_boots_with(left=[*shared, (PIO, 0, 8)], right=[*shared, (PIO, 0, 9)])
        self.ctl("disable left")
        self.assert_boots_with(right=[*shared, (PIO, 0, 9)])
        self.ctl(pair)
        self.ctl("disable right")
        self.assert_boots_with(left=[*shared, (PIO, 0, 8)])
        self.ctl(pair)
        self.assertIn("right was part of", self.ctl(f"enable ledkey {self.keys} --label left"))
        self.assert_boots_with(left=self.keys_lines)


class Extlinux(EveryUBoot, loaders.Extlinux):
    pass


class ExtlinuxPartition(OnItsOwnPartition, Every, loaders.Extlinux):
    pass


class Armbian(EveryUBoot, loaders.Armbian):
    pass


class ArmbianPartition(OnItsOwnPartition, Every, loaders.Armbian):
    pass


class UBootMenu(EveryUBoot, loaders.UBootMenu):
    pass


class UBootMenuOfTrixie(Every, loaders.UBootMenu):
    suite = "trixie"


class UBootMenuPartition(OnItsOwnPartition, Every, loaders.UBootMenu):
    pass


class Pi(OnItsOwnPartition, Every, loaders.Pi):
    pass
