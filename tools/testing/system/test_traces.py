# SPDX-License-Identifier: GPL-2.0-only
"""The models understand pin traces of libraries in use on real chips, and captures of real chips.

GN16XX_TRACES names their directory. A trace has one change a line, "clk|data|cs 0|1".
"""

import fcntl
import os
import struct
import unittest
from pathlib import Path

from rig.case import GuestCase, words
from uml import sim

TRACES = os.environ.get("GN16XX_TRACES")
PINS = {"clk": 17, "data": 27, "cs": 22}
MISO = 9

# From <linux/gpio.h>
HANDLE_REQUEST = struct.Struct("64I I 64B 32s I i")
GET_LINEHANDLE, GET_LINE_VALUES, SET_LINE_VALUES = 0xc16cb403, 0xc040b408, 0xc040b409
REQUEST_INPUT, REQUEST_OUTPUT = 1, 2


def changes(name):
    """Each change in a trace: its pin, and the levels of all pins after it."""
    levels = dict.fromkeys(PINS, 1)
    for line in Path(TRACES, f"{name}.txt").read_text().splitlines():
        pin, level = line.split()
        levels = levels | {pin: int(level)}
        yield pin, levels


def drive(handle, levels):
    fcntl.ioctl(handle, SET_LINE_VALUES, bytes(levels.values()).ljust(64, b"\0"))


@unittest.skipUnless(TRACES, "GN16XX_TRACES names no directory of recorded traces")
class TraceCase(GuestCase):
    def setUp(self):
        sim.check_timing(False)  # the traces have no times
        self.pins = self.request(PINS.values(), REQUEST_OUTPUT)

    def request(self, lines, flags):
        offsets = [*lines] + [0] * (64 - len(lines))
        request = bytearray(HANDLE_REQUEST.pack(*offsets, flags, *[1] * 64, b"replay",
                                                len(lines), 0))
        controller = next((sim.DRIVER / sim.DEVICE).glob("gpiochip*"))
        with open(f"/dev/{controller.name}", "rb") as device:
            fcntl.ioctl(device, GET_LINEHANDLE, request)
        handle = HANDLE_REQUEST.unpack(request)[-1]
        self.addCleanup(os.close, handle)
        return handle


class Libraries(TraceCase):
    def replay(self, chip_type, name):
        chip = self.attach(chip_type)
        for _, levels in changes(name):
            drive(self.pins, levels)
        return chip

    def replay_lcd(self, name):
        chip = self.replay("gn1621", name)
        self.assertEqual(chip.state()["on"], 1)
        # These libraries switch the LCD on before they have written all RAM.
        self.assertEqual([text.split(":")[0] for text in chip.forgive()], ["early-on"])
        return chip

    def test_ht1621_7_seg(self):
        chip = self.replay_lcd("ht1621-7-seg")
        self.assertEqual(chip.rows()[:12], words("6 0 6 C 7 0 F 5 1 0 0 0"))
        self.assertEqual((chip.state()["bias"], chip.state()["commons"]), (3, 4))

    def test_tm16xx_on_an_ht1621(self):
        chip = self.replay_lcd("tm16xx-ht1621")
        self.assertEqual(chip.rows()[:12], words("A F A D 6 C E 5 C 7 6 0"))

    def test_esphome_on_a_tm1621(self):
        chip = self.replay_lcd("esphome-tm1621")
        self.assertEqual(chip.rows(), [0] * 16 + words("0 5 D 3 9 7 2 7 7 F 5 8 3 F 3 D"))

    def test_tm16xx_on_a_tm1640(self):
        chip = self.replay("gn1640", "tm16xx-tm1640")
        self.assertEqual(chip.ram(), words("3F 06 5B 4F 66 6D 7D 27 7F 6F 3F 06 5B 4F 66 6D"))
        self.assertEqual((chip.state()["on"], chip.state()["level"]), (1, 3))

    def test_tm16xx_on_a_tm1629c(self):
        chip = self.replay("gn1629c", "tm16xx-tm1629c")
        self.assertEqual(chip.ram(), words("06 00 5B 00 4F 00 66 00 6D 00 7D 00 27 00 7F 00"))
        self.assertEqual((chip.state()["on"], chip.state()["level"]), (1, 5))

    def test_the_wemos_librarys_missing_stop_is_reported(self):
        chip = self.replay("gn1640", "wemos-tm1640")
        self.assertIn("protocol: start without a stop", "\n".join(chip.forgive()))


class Captures(TraceCase):
    """Logic-analyser captures of an AiP1617 and a TM1668, on the model of the TM1628."""

    def replay(self, name, key=None):
        """Play the host's part. Returns the levels that the real chip and the model drove."""
        self.chip = self.attach("tm1628", data=MISO, mosi=PINS["data"])
        self.chip.brown_out()  # no capture starts at power-up
        self.chip.scan_every(0)
        self.chip.random_bits(False)
        if key:
            self.chip.press(*key)

        miso = self.request([MISO], REQUEST_INPUT)
        real, model, bits, reading = [], [], "", False
        for pin, levels in changes(name):
            # At each rising clock, and just before STB rises
            if reading and pin != "data" and levels[pin]:
                real.append(levels["data"])
                model.append(fcntl.ioctl(miso, GET_LINE_VALUES, bytes(64))[0])
            if pin == "cs":
                bits, reading = "", False
            elif pin == "clk" and levels["clk"]:
                bits = str(levels["data"]) + bits
            elif pin == "clk" and bits == f"{0x42:08b}":
                reading = True
            drive(self.pins, levels | {"data": 1} if reading else levels)
        return real, model

    def check_aip1617(self, name, key, reads, first_byte):
        real, model = self.replay(f"ugreen-aip1617-{name}", key)
        self.assertEqual(len(real), reads * 41)
        self.assertEqual(model, real)
        self.assertEqual(self.chip.ram()[:2], [first_byte, 0])
        state = self.chip.state()
        self.assertEqual((state["on"], state["level"], state["key_reads"]), (1, 3, reads))

    def test_an_aip1617_with_no_key_held(self):
        self.check_aip1617("idle", None, 11, 0x20)

    def test_an_aip1617_with_k1_and_ks5_held(self):
        self.check_aip1617("input1", (0, 4), 12, 0x10)

    def test_an_aip1617_with_k1_and_ks8_held(self):
        self.check_aip1617("input4", (0, 7), 10, 0x80)

    def test_another_key_drives_other_levels(self):
        real, model = self.replay("ugreen-aip1617-input4", (1, 7))
        self.assertEqual(sum(one != other for one, other in zip(real, model)), 2 * 10)

    def test_a_tm1668_whose_clock_idles_low(self):
        self.replay("landxcape-tm1668-e6")
        self.assertEqual(self.chip.ram(), words("66 00 60 00 64 00 26 00 26 00 26 00 0F 00"))
        state = self.chip.state()
        self.assertEqual((state["on"], state["level"], state["mode"]), (1, 0, 3))
