# SPDX-License-Identifier: GPL-2.0-only
"""The drivers build without a warning for every supported kernel that Debian has."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
ON_GPIOS = {"gn16xx-protocol", "gn16xx-gpio", "gn16xx-display", "gn16xx-grid", "gn1621", "gn1640",
            "gn1629c", "tm1628", "tm1637"}
OPTIONAL = {"SPI_MASTER": {"gn16xx-spi", "gn1629c-spi", "tm1628-spi"},
            "I2C": {"gn16xx-i2c", "tm1650"}}
MODULES = ON_GPIOS.union(*OPTIONAL.values())
# Values of e_machine in an ELF header
ARM, X86_64, AARCH64 = 40, 62, 183


def output(*command):
    return subprocess.run(command, text=True, stdout=subprocess.PIPE, check=True).stdout


def machine_of(path):
    return int.from_bytes(path.read_bytes()[18:20], "little")


def build(*target):
    return Path(output(Path(__file__).with_name("modules.sh"), *target).strip())


class Builds(unittest.TestCase):
    def check(self, machine, *target):
        directory = build(*target)
        release = (directory / "kernel.release").read_text().strip()
        print(release, end=" ", flush=True)
        modules = {path.stem: path for path in directory.rglob("*.ko")}
        self.assertEqual(set(modules), MODULES)
        for name, path in modules.items():
            self.assertEqual(machine_of(path), machine, name)
            self.assertTrue(f"vermagic={release} ".encode() in path.read_bytes(), name)
        return directory

    def test_oldest_uses_every_stand_in_and_no_optional_part(self):
        directory = self.check(AARCH64, "oldest")
        sources = "".join(path.read_text() for path in directory.rglob("*.c"))
        # kbuild's .cmd files list the kernel's headers that were included, but not the stand-ins.
        included = "".join(path.read_text() for path in directory.rglob(".*.o.cmd"))
        headers = [path.relative_to(directory / "compat")
                   for path in (directory / "compat").rglob("*.h")]
        self.assertTrue(headers)
        for header in headers:
            self.assertTrue(f"#include <{header}>" in sources, f"no driver needs {header}")
            self.assertFalse(re.search(rf"/include/{header}\s", included), f"got the real {header}")
        self.assertIn(b"lacks CONFIG_WATCHDOG_CORE", (directory / "chips/gn1621.ko").read_bytes())

    def test_6_1_arm64(self):
        self.check(AARCH64, "6.1", "arm64")

    def test_6_1_armhf(self):
        self.check(ARM, "6.1", "armhf")

    def test_6_12_arm64(self):
        self.check(AARCH64, "6.12", "arm64")

    def test_6_12_armhf(self):
        self.check(ARM, "6.12", "armhf")

    def test_newest(self):
        self.check(X86_64, "newest")


class Choice(unittest.TestCase):
    """Kbuild and DKMS agree on the modules, whichever buses the kernel has."""

    def test_with_and_without_spi_and_i2c(self):
        for options in ((), ("SPI_MASTER",), ("I2C",), tuple(OPTIONAL)):
            settings = [f"CONFIG_{option}=y" for option in options]
            expected = ON_GPIOS.union(*(OPTIONAL[option] for option in options))
            with self.subTest(options), tempfile.TemporaryDirectory() as kernel:
                config = Path(kernel, "include/config/auto.conf")
                config.parent.mkdir(parents=True)
                config.write_text("".join(f"{line}\n" for line in settings))
                names = output("bash", "-c", 'kernel_source_dir=$0; . "$1"; '
                               'echo "${BUILT_MODULE_NAME[@]}"', kernel, TOP / "dkms.conf")
                self.assertEqual(set(names.split()), expected)

                kbuilds = [f"-f{TOP}/drivers/{folder}/Kbuild"
                           for folder in (".", "protocol", "bus", "display", "chips")]
                names = output("make", "-s", "KBUILD_EXTMOD=1", *settings, *kbuilds,
                               "--eval=names: ; @echo $(basename $(filter %.o,$(obj-m)))", "names")
                self.assertEqual(set(names.split()), expected)

    def test_they_need_the_same_options(self):
        needs = output("bash", "-c", '. "$0"; echo $BUILD_EXCLUSIVE_CONFIG', TOP / "dkms.conf")
        needs = needs.split()
        self.assertEqual(needs, ["CONFIG_GPIOLIB", "CONFIG_INPUT", "CONFIG_LEDS_CLASS"])
        for missing in (*needs, None):
            done = subprocess.run(
                ["make", "-s", "KBUILD_EXTMOD=1", "CONFIG_MODULES=y", f"-f{TOP}/drivers/Kbuild",
                 *(f"{option}=m" for option in needs if option != missing), "--eval=all: ;", "all"],
                text=True, capture_output=True)
            self.assertEqual(done.returncode != 0, bool(missing), done.stderr)
            self.assertIn(f"built without {missing}, which" if missing else "", done.stderr)
