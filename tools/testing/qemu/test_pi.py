# SPDX-License-Identifier: GPL-2.0-only
"""An emulated Raspberry Pi 3 with several displays. The guest runs init-pi.sh.

In a first boot, `gn16xxctl enable` adds three displays to config.txt. QEMU has no firmware, so
the test then applies the lines of that file itself, and those in OVERLAYS, and boots again.
"""

import base64
import os
import re
import subprocess

import controllers
import decode
from emulator import KERNEL_OPTIONS, BoardCase, Emulator
from uml import dtmerge

# QEMU lacks the power domains. The UART that it has is the Bluetooth's in this device tree.
COMMAND_LINE = (f"{KERNEL_OPTIONS} earlycon=pl011,0x3f201000 keep_bootcon "
                "initcall_blacklist=bcm2835_power_driver_init")
OPEN_DRAIN = 6
OVERLAYS = [
    "jylm1640,clk_pin=5,data_pin=6",
    "jylm1640,clk_pin=12,data_pin=13,label=it's$(2),clock_frequency=50000",
    "gn1629c-ca,cs_pin=23,clk_pin=24,data_pin=25",
    "sonoff,cs_pin=8,clk_pin=11,data_pin=10,rd_pin=9",
    "tm1637-clock,clk_pin=19,data_pin=26",
    "tm1637-points,clk_pin=7,data_pin=18",
]


def boot(name, directory, gpio):
    with Emulator(name, directory, "qemu-system-aarch64", "-M", "raspi3b", "-kernel", "kernel",
                  "-dtb", "board.dtb", "-initrd", "initramfs", "-append", COMMAND_LINE) as run:
        run.run_to_end()
        gpio.replay(run.writes())
    return run


def apply(directory, overlay):
    subprocess.run(["fdtoverlay", "-i", "board.dtb", "-o", "board.dtb", overlay],
                   cwd=directory, check=True)


def apply_config_txt(directory, console):
    """Unpack the boot folder that the guest has printed, and apply its dtoverlay lines."""
    archive = base64.b64decode("".join(re.findall(r"report: boot-folder (\S+)", console)))
    subprocess.run(["tar", "-xz", "-C", directory], input=archive, check=True)
    for name in re.findall(r"^dtoverlay=(.*)", (directory / "config.txt").read_text(), re.M):
        apply(directory, f"overlays/{name}.dtbo")


def apply_shipped(directory, line):
    """Do what the firmware does for "dtoverlay=gn16xx-LINE" in config.txt."""
    name, *params = line.split(",")
    overlay = directory / "overlay.dtbo"
    overlay.write_bytes(dtmerge.overlay(name, **dict(param.split("=") for param in params)))
    apply(directory, overlay)


def make_open_drain(directory, bus):
    """Make a TM1637 seem to acknowledge.

    QEMU reads a pin as it was last set, and an open-drain line is never set high.
    """
    place = ["board.dtb", bus, "data-gpios"]
    controller, pin, flags = subprocess.check_output(["fdtget", *place], cwd=directory).split()
    subprocess.run(["fdtput", *place, controller, pin, str(int(flags) | OPEN_DRAIN)],
                   cwd=directory, check=True)


class Pi(BoardCase):
    @classmethod
    def setUpClass(cls):
        directory = cls.make_image("pi")
        os.environ["GN16XX_KERNEL_SRC"] = str((directory / "headers").resolve())
        cls.first = boot("pi-enable", directory, controllers.Bcm2835([]))
        apply_config_txt(directory, cls.first.console)
        for line in OVERLAYS:
            apply_shipped(directory, line)
        make_open_drain(directory, "/display-bus@1a")
        cls.chips = {"pdc6x1": decode.Lcd(17, 27, 22), "jylm1640": decode.Led(5, 6),
                     "second": decode.Led(12, 13), "gn1629c": decode.Led(24, 25, 23),
                     "ledkey": decode.Led(20, 21, 16), "clock": decode.Tm1637(19, 26),
                     "missing": decode.Tm1637(7, 18), "neighbour": decode.Led(20, 21, 4)}
        cls.gpio = controllers.Bcm2835(cls.chips.values())
        cls.pi = boot("pi", directory, cls.gpio)
        cls.console, cls.reports = cls.pi.console, cls.pi.reports

    def test_enable_succeeds(self):
        self.assert_succeeded(self.first, "default-pins")
        self.assert_succeeded(self.first, "given-pins")

    def test_udev_loads_the_modules(self):
        self.assertLessEqual({"gn16xx_gpio", "gn16xx_display", "gn1621", "gn1640", "gn1629c",
                              "tm1637"}, set(self.reports["modules"].split()))

    def test_the_modules_for_spi_and_i2c_load_too(self):
        self.assertLessEqual({"gn16xx_spi", "gn1629c_spi", "tm1628_spi", "gn16xx_i2c", "tm1650"},
                             set(self.reports["all-modules"].split()))

    def test_each_overlay_with_a_chip_gives_a_display(self):
        self.assertEqual(self.reports["displays"].split(),
                         ["gn1629c-ca", "it's$(2)", "jylm1640", "ledkey", "neighbour", "pdc6x1",
                          "tm1637-clock", "tm1637-points"])

    def test_gn1621(self):
        self.assert_shows(self.chips["pdc6x1"], (1, "A F A D 6 C E 5 C 7 6 0"),
                          (1, "B D C 7 6 0 0 4 0 0 0 0"), (1, "B D C 7 6 0 0 4 0 0 1 0"))
        # The RC oscillator, and 1/3 bias with four commons
        self.assertLessEqual({0x18, 0x29}, self.chips["pdc6x1"].commands)

    def test_gn1640(self):
        self.assert_shows(self.chips["jylm1640"], (8, "40 06 DB 6D"), (3, "40 06 DB 6D"))

    def test_gn1640_from_the_same_overlay_again(self):
        self.assert_shows(self.chips["second"], (8, "86 80 5B"))

    def test_gn1629c(self):
        self.assert_shows(self.chips["gn1629c"],
                          (8, "F6 0B CF 0F FD 07 B6 0B A2 0A B8 03 BE 09 00 00"))

    def test_tm1638_with_a_blinking_led(self):
        text = "5B 00 06 00 63 00 39 00"
        self.assert_shows(self.chips["ledkey"], (8, text),
                          (8, f"{text} 00 00 00 00 00 00 00 01"))

    def test_tm1638_on_the_same_clock_and_data_lines(self):
        self.assert_shows(self.chips["neighbour"], (8, "07"))

    def test_tm1637(self):
        self.assert_shows(self.chips["clock"], (8, "06 DB 4F 66"))

    def test_tm1637_that_does_not_answer_is_reported_once(self):
        self.assertEqual(len(re.findall(r"tm1637 .*display-bus@12.*no answer", self.console)), 1)
        self.assertEqual(self.chips["missing"].errors, [])
        self.assertIn(18, self.gpio.pulled_up)

    def test_keys_are_read_with_the_data_line_released_and_pulled_up(self):
        self.assertGreater(self.chips["ledkey"].key_reads, 0)
        self.assertIn(21, self.gpio.pulled_up)

    def test_gn1621_that_does_not_answer_is_reported(self):
        self.assertRegex(self.console, r"gn1621 .*display-bus@a.*no answer from the chip")

    def test_the_group_may_write_and_others_may_not(self):
        self.assertEqual(
            {name: outcome for name, outcome in self.reports.items()
             if outcome in ("written", "refused")},
            dict.fromkeys(["pdc6x1", "pdc6x1-again", "battery", "jylm1640", "brightness", "second",
                           "gn1629c", "ledkey", "neighbour", "clock", "trigger", "delay"],
                          "written")
            | dict.fromkeys(["stranger", "uevent"], "refused"))

    def test_the_kernel_has_no_complaint(self):
        self.assert_not_tainted(self.pi)
