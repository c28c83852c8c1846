# SPDX-License-Identifier: GPL-2.0-only
"""What is particular to each boot loader's files, and what is stored."""

import re
import shutil
from pathlib import Path

import loaders
from board import (FAILED, NO_DISPLAY, PIO, RUNNING_TREE, STORE, BoardCase, button, displays,
                   orange_pi, raspberry_pi)
from loaders import DTB, extlinux_entries
from uml import dtmerge
from uml.build import BUILD, TOP

CLOCK = "enable tm1637-clock --clk PC7 --data PC10"
ENTRY = f"kernel /boot/Image\n\tfdt /boot/dtb/allwinner/{DTB}\n\tappend quiet"


def padded_module(size):
    """The clock module's overlay, with a property of this many bytes in its display's node"""
    source = (TOP / "dt-bindings/overlays/gn16xx-tm1637-clock-overlay.dts").read_text()
    source = source.replace('#include "', f'#include "{TOP}/dt-bindings/overlays/')
    return dtmerge.compile_dts(source + f'&display {{ padding = "{"x" * size}"; }};')


class Extlinux(loaders.Extlinux):
    def test_only_the_default_entry_changes_and_keeps_a_copy(self):
        self.put("/boot/mine.dtbo", button("0 1"))
        for text, default in (
                (f"label a\n\t{ENTRY}", "a"),
                (f"LABEL a\n\t{ENTRY}\n\tFDTOVERLAYS /boot/mine.dtbo ", "a"),
                (f"label a\n\t{ENTRY}\n\n# mine\nlabel b\n\t{ENTRY}\n", "a"),
                (f"default b\nlabel a\n\t{ENTRY}\nlabel b\n\t{ENTRY}\ntimeout 5\n", "b"),
                (f"label a\n\t{ENTRY}\nlabel b\n\tmenu default\n\t{ENTRY}\n", "b"),
                (f"default gone\nlabel a\n\tvendor-word 1\n\t{ENTRY}\nlabel b\n\t{ENTRY}\n", "a")):
            with self.subTest(text):
                self.put(self.file, text)
                self.ctl(CLOCK)
                old, new = extlinux_entries(text), extlinux_entries(self.text(self.file))
                self.assertEqual([name for name in new if displays(self.boot_entry(name))],
                                 [default])
                # An old U-Boot ends the entry at a keyword that it does not know.
                self.assertEqual(list(new[default])[-1], "fdtoverlays")
                self.assertEqual(list(new)[list(new).index(default) + 1], "without-gn16xx")
                for key in old[default].keys() - {"menu"}:
                    self.assertEqual(new["without-gn16xx"][key], old[default][key])
                self.ctl("disable --all")
                self.assertEqual(self.text(self.file), text)

    def test_a_second_entry_never_makes_the_menu_wait(self):
        for top, timeouts in (("menu title Mine\n", ["30"]), ("prompt 1\n", ["30"]),
                              ("menu title Mine\ntimeout 7\n", ["7"]), ("prompt 0\n", [])):
            self.put(self.file, text := f"{top}label a\n\t{ENTRY}\n")
            self.ctl(CLOCK)
            self.assertEqual(re.findall(r"^timeout (.*)", self.text(self.file), re.M), timeouts)
            self.ctl("disable --all")
            self.assertEqual(self.text(self.file), text)

    def test_the_users_later_edits_stay(self):
        def edit(text):
            return text.replace("p1\n", "p2\n", 1) + f"label mine\n\t{ENTRY}\n"

        before = self.text(self.file)
        self.ctl(CLOCK)
        self.put(self.file, edit(self.text(self.file)).replace(".dtbo", ".dtbo /boot/mine.dtbo"))
        self.ctl("boot update")
        self.assertIn("p2", extlinux_entries(self.text(self.file))["without-gn16xx"]["append"])
        self.ctl("disable --all")
        self.assertEqual(self.text(self.file),
                         edit(before).replace("p2\n", "p2\n  fdtoverlays /boot/mine.dtbo\n"))

    def test_files_that_are_not_safe_to_edit(self):
        for text, cause in (("", "no entry"),
                            (f"label a\n{ENTRY}\n".replace("\n", "\r\n"), "has CR in its line"),
                            ("label a\nkernel /boot/Image\n", "line 1 .* fdt or fdtdir"),
                            (f"include more.conf\nlabel a\n{ENTRY}\n", "includes another file"),
                            (f"label a\n{ENTRY}\n\0", "line 5 has a NUL"),
                            ("label a\nfdt /boot/gone.dtb\n", "gone.dtb: No such file"),
                            ("label a\nfdtdir /boot/gone\n", "no device tree for .*orangepi-pc")):
            with self.subTest(text):
                self.put(self.file, text)
                self.refused(CLOCK, cause)

    def test_an_overlay_for_which_u_boot_leaves_no_room(self):
        self.put("/opt/large.dtbo", padded_module(8192))
        self.refused("enable /opt/large.dtbo --clk PC7 --data PC10", "larger than the room")

    def test_a_link_and_the_mode_stay(self):
        self.put("/boot/real.conf", self.text(self.file), 0o600)
        self.path(self.file).unlink()
        self.path(self.file).symlink_to("../real.conf")
        self.ctl(CLOCK)
        self.assertIn("fdtoverlays", self.text("/boot/real.conf"))
        self.assertEqual(self.path("/boot/real.conf").stat().st_mode & 0o777, 0o600)

    def test_in_the_chroot_of_an_image_builder(self):
        shutil.rmtree(self.path(RUNNING_TREE))
        self.ctl(f"{CLOCK} --dtb /boot/dtb/allwinner/{DTB}")
        self.assertEqual(self.ctl("boot update"), "")
        self.assertEqual(displays(self.booted()), {"tm1637-clock": self.clock_lines})


class Armbian(loaders.Armbian):
    def test_the_users_lines_stay(self):
        self.put("/boot/overlay-user/mine.dtbo", button("0 1"))
        for text in ("", "a=1", "user_overlays=\na=1\n", "user_overlays=mine",
                     "#user_overlays=x\n", "user_overlays=gone\nuser_overlays= mine \n"):
            with self.subTest(text):
                self.put(self.file, text)
                self.ctl(CLOCK)
                self.assertEqual(list(displays(self.booted())), ["tm1637-clock"])
                self.assertEqual(b"gpio-keys" in self.booted(), "mine" in text)
                self.ctl("disable tm1637-clock")
                self.assertEqual(self.text(self.file), text)

    def test_the_user_adds_to_our_line(self):
        before = self.text(self.file)
        self.ctl(CLOCK)
        self.put(self.file, re.sub("(user_overlays=.*)", r"\1 mine", self.text(self.file)))
        self.ctl("disable --all")
        self.assertEqual(self.text(self.file), before + "user_overlays=mine\n")

    def test_fdtfile_names_the_tree(self):
        for name in "another-board.dtb", "allwinner/another-board.dtb":
            self.put(self.file, f"fdtfile={name}\n")
            self.refused(CLOCK, "PC7")

    def test_fdtdir_names_the_folder_of_trees(self):
        self.put(f"/boot/mine/{DTB}", orange_pi(used="2 7"))
        for folder in "/boot/mine", "/mine":
            self.put(self.file, f"fdtdir={folder}\n")
            self.refused(CLOCK, "PC7")

    def test_all_overlays_share_the_room_that_the_script_leaves(self):
        self.put("/opt/large.dtbo", padded_module(40000))
        self.ctl("enable /opt/large.dtbo --clk PC7 --data PC10")
        self.refused("enable /opt/large.dtbo --clk PA6 --data PA7 --label second",
                     "larger than the room")

    def test_its_relatives(self):
        for name in "orangepiEnv.txt", "dietpiEnv.txt":
            self.put("/boot/boot.scr", f"load {name}; $user_overlays")
            self.put(f"/boot/{name}")
            self.assertIn(f"in /boot/{name}", self.ctl(CLOCK))
            self.assertIn("\nuser_overlays=zz-", self.text(f"/boot/{name}"))

    def test_a_script_that_applies_no_overlays(self):
        self.put("/boot/boot.scr", "load armbianEnv.txt")
        before = self.text(self.file)
        self.assertIn("does not know this board's boot loader", self.ctl(CLOCK))
        self.assertEqual(self.text(self.file), before)

    def test_the_middle_of_an_upgrade_changes_nothing(self):
        self.ctl(CLOCK)
        shutil.rmtree(self.path("/boot/dtb"))
        self.refused("boot update", "before you reboot")


class UBootMenu(loaders.UBootMenu):
    suite = "trixie"

    def test_every_kernel_gets_it_and_no_rescue_entry(self):
        self.install_kernel(orange_pi(symbols=False), "6.0.0")
        self.ctl(CLOCK)
        self.assertEqual([list(displays(self.boot_entry(name))) for name in ("l0", "l0r", "l1")],
                         [["tm1637-clock"], [], ["tm1637-clock"]])

    def test_kernels_that_no_one_overlay_fits(self):
        for old, new, cause in (
                (orange_pi(), orange_pi(label="gpio", node="gpio@1c20800"), "does not apply to"),
                (orange_pi(symbols=False), orange_pi(symbols=False, used=""), "would damage"),
                (orange_pi(used="2 7"), orange_pi(), "PC7.*\n.*that is in")):
            with self.subTest(cause):
                self.install_kernel(old)
                self.install_kernel(new, "6.12.0")
                self.refused(CLOCK, f"{cause} /usr/lib/linux-image-6.1.0/")

    def test_overlays_that_are_named_one_by_one(self):
        self.put("/etc/default/u-boot", 'U_BOOT_FDT_OVERLAYS="mine.dtbo"\n'
                 "U_BOOT_FDT_OVERLAYS_DIR=/boot/dtbo/\n")
        self.put("/boot/dtbo/unused.dtbo", button("2 7"))
        self.add_overlay(button("0 1"))
        before = self.files()
        self.ctl(CLOCK)
        self.assertEqual(list(displays(self.booted())), ["tm1637-clock"])
        self.assertIn(b"gpio-keys", self.booted())
        self.ctl("disable --all")
        self.assertEqual(self.files(), before)

    def test_a_folder_for_each_kernel(self):
        self.put("/etc/default/u-boot", "U_BOOT_FDT_OVERLAYS_DIR=/usr/lib/linux-image-\n")
        self.ctl(CLOCK)
        self.assertEqual(list(displays(self.booted())), ["tm1637-clock"])

    def test_what_u_boot_update_writes_is_checked(self):
        self.ctl(CLOCK)
        shutil.copy(BUILD / "overlays/gn16xx-ledkey.dtbo", self.path("/boot/dtbo"))
        self.refused(f"{CLOCK} brightness=1", "gn16xx-ledkey.dtbo does not apply")

    def test_when_it_is_turned_off_the_file_is_the_users(self):
        self.put("/etc/default/u-boot", "U_BOOT_UPDATE=false\n")
        self.ctl(CLOCK)
        self.assertEqual(list(displays(self.booted())), ["tm1637-clock"])
        self.assertIn("without-gn16xx", self.text(self.file))


class Pi(loaders.Pi):
    def test_the_file_comes_back_byte_for_byte(self):
        for text in "", "[cm4]\notg_mode=1", "[none]\r\na=1\r\n", "[all]\n", "# Grüße\n\n":
            with self.subTest(text):
                self.put(self.file, text)
                self.ctl("enable tm1637-clock")
                self.assertEqual(displays(self.booted()),
                                 {"tm1637-clock": [(self.gpio, 17), (self.gpio, 27)]})
                self.ctl("disable tm1637-clock")
                self.assertEqual(self.text(self.file), text)

    def test_lines_below_ours_keep_their_meaning(self):
        for top, between in ("[cm4]\na=1\n", "[all]\n"), ("[cm4]\n[all]\n", ""), ("a=1\n", ""):
            self.put(self.file, top)
            self.ctl("enable tm1637-clock")
            self.put(self.file, self.text(self.file) + "dtparam=spi=on\n")
            self.ctl("disable --all")
            self.assertEqual(self.text(self.file), f"{top}{between}dtparam=spi=on\n")

    def test_the_users_own_lines_hold_their_pins_and_labels(self):
        self.put(self.file, "dtoverlay=gn16xx-tm1637-clock,clk_pin=5\ndtparam=label=mine\n")
        self.refused("enable tm1637-points --clk 6 --data 5", r"GPIO5\b")
        self.refused("enable tm1637-points --clk 12 --data 13 --label mine", "mine")
        self.ctl("enable tm1637-points --clk 17 --data 6")

    def test_a_line_that_was_removed_since_boot_does_not(self):
        self.put(self.file, "dtoverlay=gn16xx-tm1637-clock\n")
        self.run_with(self.booted())
        self.put(self.file)
        self.ctl("enable tm1637-clock")

    def test_ubuntu_gets_it_into_each_set_of_boot_files(self):
        self.put(self.file, "os_prefix=current/\n[tryboot]\nos_prefix=new/\n")
        self.put("/boot/firmware/current/overlays/README")
        self.put("/etc/flash-kernel/db")
        self.ctl("enable tm1637-clock")
        for folder in "/boot/firmware/current/overlays", "/etc/flash-kernel/dtbs/overlays":
            self.assertEqual(list(displays(self.booted(folder))), ["tm1637-clock"])

    def test_u_boot_counts_only_if_it_ran_and_loads_a_tree(self):
        conf = "/boot/extlinux/extlinux.conf"
        self.put(conf, "label a\nfdt /boot/firmware/bcm2711-rpi-4-b.dtb\n")
        self.assertIn(self.file, self.ctl("boot"))
        self.put(f"{RUNNING_TREE}/chosen/u-boot,version", "2025.01\0")
        self.assertIn(conf, self.ctl("boot"))
        self.put(conf, "label a\nkernel /boot/Image\n")
        self.assertIn(self.file, self.ctl("boot"))

    def test_the_note_in_the_old_place_is_not_edited(self):
        self.mount("/boot/firmware")
        self.put("/boot/config.txt", "DO NOT EDIT THIS FILE\n")
        self.path("/boot/overlays").symlink_to("firmware/overlays")
        self.assertIn("mounted", self.ctl("enable tm1637-clock", status=FAILED))
        self.assertEqual(self.text("/boot/config.txt"), "DO NOT EDIT THIS FILE\n")

    def test_doctor_names_a_label_that_the_tree_lacks(self):
        self.run_with(raspberry_pi())
        self.put(self.file, "dtoverlay=gn16xx-ledkey-spi\n")
        self.assertRegex(self.ctl("doctor", status=NO_DISPLAY), "needs the label 'spi(dev)?0'")


class AnotherLoader(BoardCase):
    def test_the_printed_steps_work(self):
        self.run_with(orange_pi(symbols=False))
        self.put("/boot/uEnv.txt", "uname_r=6.1.0\n")
        self.put("/BOARD.dtb", orange_pi(symbols=False))
        self.call("/bin/sh", "-c", re.search(r"fdtoverlay (.*\\\n)*.*", self.ctl(CLOCK))[0])
        self.assertEqual(displays(self.path("BOARD-display.dtb").read_bytes()),
                         {"tm1637-clock": [(PIO, 2, 7), (PIO, 2, 10)]})
        self.assertIn("gn16xx-tm1637-clock*.dtbo", self.ctl("disable tm1637-clock"))
        self.assertEqual([path.name for path in self.path("boot").iterdir()], ["uEnv.txt"])


class Stored(loaders.Extlinux):
    def test_what_version_1_stored_still_gives_its_displays(self):
        """The sample is what release 1.2.0 stored. It is never edited."""
        shutil.copytree(Path(__file__).parent / "stored-1", self.path(STORE))
        self.assertEqual(self.ctl("boot update"), "")
        self.assertEqual(displays(self.booted()), {
            "tm1637-clock": self.clock_lines, "left": self.keys_lines,
            "right": [*self.keys_lines[:2], (PIO, 0, 9)]})
        self.assertEqual([node.properties.get("default-brightness")
                          for _, node in dtmerge.parse(self.booted()).walk()
                          if node.properties.get("label") == b"left\0"], [b"\0\0\0\2"])

    def test_the_users_file_may_go_away(self):
        shutil.copy(BUILD / "overlays/gn16xx-tm1637-clock.dtbo", self.path("/opt/mine.dtbo"))
        self.ctl("enable /opt/mine.dtbo --clk PC7 --data PC10")
        self.path("/opt/mine.dtbo").unlink()
        self.install_kernel(orange_pi(label="gpio"))
        self.ctl("boot update")
        self.assertEqual(displays(self.booted()), {"tm1637-clock": self.clock_lines})

    def test_an_unknown_version_is_kept_but_not_booted(self):
        before = self.files()
        self.ctl(CLOCK)
        self.put(f"{STORE}/enabled", self.text(f"{STORE}/enabled").replace(": 1\n", ": 2\n"))
        self.refused(CLOCK, "newer gn16xxctl")
        self.assertIn("all displays are disabled", self.ctl("boot update", status=FAILED))
        self.assertEqual(displays(self.booted()), {})
        self.assertIn(": 2\n", self.text(f"{STORE}/enabled"))
        self.ctl("disable --all")
        self.assertEqual(self.files(), before)

    def test_a_store_that_cannot_be_written_changes_no_boot_file(self):
        self.mount("/var/lib", size="4k")
        self.refused(CLOCK, "No space")


class Installer(BoardCase):
    def test_no_folder_that_u_boot_reads_gets_the_pis_overlays(self):
        self.put("/boot/overlays/vendor.dtbo")
        self.assertEqual(self.ctl("boot folders"), "/boot/overlays/\n")
        self.put("/boot/extlinux/extlinux.conf")
        self.assertEqual(self.ctl("boot folders"), "")

        self.put("/usr/sbin/u-boot-update")
        self.put("/etc/u-boot-menu/conf.d/mine.conf", "U_BOOT_FDT_OVERLAYS_DIR=/boot/mine/\n")
        for folder in "/boot/dtbo", "/boot/dtbo/", "/boot/mine", "/boot/overlay-user":
            self.refused(f"boot folders --overlay-dir {folder}", "only for a Raspberry Pi")
        self.assertEqual(self.ctl("boot folders --overlay-dir /boot/pi"), "/boot/pi/\n")
