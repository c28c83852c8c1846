# SPDX-License-Identifier: GPL-2.0-only
"""Each boot loader's files as its system ships them, and the device tree that it boots with."""

import re
import shutil

from board import PIO, BoardCase, orange_pi, raspberry_pi
from uml.build import BUILD

DTB = "sun8i-h3-orangepi-pc.dtb"


def extlinux_entries(text: str) -> dict[str, dict[str, str]]:
    """Each entry's values by their keyword. As in U-Boot, the first value counts."""
    entries: dict[str, dict[str, str]] = {}
    for keyword, value in re.findall(r"^[ \t]*(\w[\w-]*)[ \t]*(.*)", text, re.M):
        assert value, f"U-Boot rejects '{keyword}' without a value"
        if keyword.lower() == "label":
            entry = entries[value] = {}
        elif entries:
            entry.setdefault(keyword.lower(), value)
    return entries


class UBootCase(BoardCase):
    """An Orange Pi. A subclass also has add_overlay() and booted()."""

    file: str
    separate_boot = False
    clock, clock_lines = "--clk PC7 --data PC10", [(PIO, 2, 7), (PIO, 2, 10)]
    keys, keys_lines = "--clk PA6 --data PA7 --cs PA8", [(PIO, 0, 6), (PIO, 0, 7), (PIO, 0, 8)]

    def setUp(self) -> None:
        super().setUp()
        # The boot partition as Linux sees it, and /boot as U-Boot sees it
        self.partition, self.boot = ("/boot", "") if self.separate_boot else ("", "/boot")
        if self.separate_boot:
            self.mount("/boot")
        self.run_with(orange_pi())
        self.lay_out()
        self.install_kernel(orange_pi())

    def lay_out(self) -> None:
        """Make the boot loader's files."""
        raise NotImplementedError

    def install_kernel(self, tree: bytes) -> None:
        self.put(f"/boot/dtb/allwinner/{DTB}", tree)
        self.put("/boot/dtb/allwinner/another-board.dtb", orange_pi(name="another", used="2 7"))

    def boot_entry(self, label: str) -> bytes:
        entry = extlinux_entries(self.text(self.file))[label]
        tree = entry.get("fdt") or f"{entry['fdtdir']}/allwinner/{DTB}"
        return self.merge(self.partition + tree, [
            self.partition + name for name in entry.get("fdtoverlays", "").split()])


class Extlinux(UBootCase):
    file = "/boot/extlinux/extlinux.conf"

    def lay_out(self) -> None:
        self.put("/boot/Image")
        self.put(self.file, f"label Armbian\n  kernel {self.boot}/Image\n"
                 f"  fdtdir {self.boot}/dtb/\n  append root=/dev/mmcblk0p1\n")

    def add_overlay(self, blob: bytes) -> None:
        self.put("/boot/mine.dtbo", blob)
        self.put(self.file, self.text(self.file) + f"  fdtoverlays {self.boot}/mine.dtbo\n")

    def booted(self) -> bytes:
        return self.boot_entry("Armbian")


class Armbian(UBootCase):
    file = "/boot/armbianEnv.txt"

    def lay_out(self) -> None:
        self.put("/boot/boot.scr", b"\x27\x05\x19\x56\0\0load armbianEnv.txt; ${user_overlays}")
        self.put(self.file, "verbosity=1\noverlay_prefix=sun8i-h3\nrootfstype=ext4\n")

    def add_overlay(self, blob: bytes) -> None:
        self.put("/boot/dtb/allwinner/overlay/sun8i-h3-mine.dtbo", blob)
        self.put(self.file, self.text(self.file) + "overlays=missing mine\n")

    def booted(self) -> bytes:
        env = dict(re.findall(r"^(\w+)=(.*)", self.text(self.file), re.M))
        return self.merge(f"/boot/dtb/allwinner/{DTB}", [
            *(f"/boot/dtb/allwinner/overlay/sun8i-h3-{name}.dtbo"
              for name in env.get("overlays", "").split()),
            *(f"/boot/overlay-user/{name}.dtbo" for name in env.get("user_overlays", "").split())])


class UBootMenu(UBootCase):
    """With Debian's own u-boot-update. Only linux-version is a stand-in."""

    file = "/boot/extlinux/extlinux.conf"
    suite = "bookworm"

    def lay_out(self) -> None:
        shutil.copytree(BUILD / "u-boot-menu" / self.suite, self.root, dirs_exist_ok=True)
        self.put("/usr/sbin/linux-version", '#!/bin/sh\n[ "$1" = list ] || exec sort -rV\n'
                 "ls /boot/vmlinuz-*\n", 0o755)
        self.put("/etc/fstab", "/dev/mmcblk0p1 / ext4 defaults 0 1\n")

    def install_kernel(self, tree: bytes, version: str = "6.1.0") -> None:
        self.put(f"/boot/vmlinuz-{version}")
        self.put(f"{self.partition}/usr/lib/linux-image-{version}/allwinner/{DTB}", tree)
        self.call("/usr/sbin/u-boot-update")

    def add_overlay(self, blob: bytes) -> None:
        self.put(f"{self.partition}/boot/dtbo/mine.dtbo", blob)
        self.call("/usr/sbin/u-boot-update")

    def booted(self) -> bytes:
        return self.boot_entry("l0")


class Pi(BoardCase):
    file = "/boot/firmware/config.txt"
    gpio = "/soc/gpio@7e200000"
    separate_boot = False
    clock, clock_lines = "--clk 5 --data 6", [(gpio, 5), (gpio, 6)]
    keys, keys_lines = "--clk 17 --data 27 --cs 22", [(gpio, 17), (gpio, 27), (gpio, 22)]

    def setUp(self) -> None:
        super().setUp()
        if self.separate_boot:
            self.mount("/boot")
        self.run_with(raspberry_pi())
        self.put(self.file, "dtparam=audio=on\n\n[cm4]\notg_mode=1\n", 0o755)
        self.put("/boot/firmware/bcm2711-rpi-4-b.dtb", raspberry_pi())
        shutil.copytree(BUILD / "overlays", self.path("/boot/firmware/overlays"))

    def booted(self, folder: str = "/boot/firmware/overlays") -> bytes:
        names, applies = [], True
        for line in self.text(self.file).splitlines():
            if line.startswith("["):
                applies = line in ("[all]", "[pi4]")
            elif applies and line.startswith("dtoverlay="):
                names.append(line[:98].removeprefix("dtoverlay="))
        return self.merge("/boot/firmware/bcm2711-rpi-4-b.dtb",
                          [f"{folder}/{name}.dtbo" for name in names])
