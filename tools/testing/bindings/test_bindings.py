# SPDX-License-Identifier: GPL-2.0-only
"""The schemas are sound, accept their examples and our overlays, and reject bad trees."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from validate import Validator, dtmerge

EXAMPLES = dtmerge.BINDINGS.parent / "Documentation/examples"
VALUES = dict(clk_pin=5, data_pin=6, cs_pin=13, rd_pin=19, label="other", clock_frequency=10000,
              brightness=1, retain_state=True, bias=2, commons=3, oscillator="crystal",
              buzzer=True, irq_wired=True, rotate=180, message="boot", autorepeat=True)
TWO = "<&gpio 1 0>, <&gpio 2 0>"
SEVEN = "segments = <0 0>, <0 1>, <0 2>, <0 3>, <1 0>, <1 1>, <1 2>;"


def digits(digit=SEVEN, line=""):
    return (f"digits {{ #address-cells = <1>; #size-cells = <0>; {line}"
            f" digit@0 {{ reg = <0>; {digit} }}; }};")


def led(row, bit, more=""):
    return ("leds { #address-cells = <2>; #size-cells = <0>;"
            f" led@{row:x},{bit:x} {{ reg = <{row} {bit}>; {more} }}; }};")


def segments(count):
    return "segments = " + ", ".join(f"<{n // 4} {n % 4}>" for n in range(count)) + ";"


def matrix(more="width = <8>; height = <8>;"):
    return f"matrix {{ {more} }};"


# The generic overlay to start from, the node to change, a change that is right, a nearby one
# that is wrong, and what the complaint must mention.
PAIRS = [
    ("gn1640", "bus", "", "/delete-property/ clk-gpios;", "'clk-gpios' is a required"),
    ("gn1640", "bus", "", "/delete-property/ data-gpios;", "'data-gpios' is a required"),
    ("gn1640", "bus", "", "cs-gpios = <&gpio 1 1>;", "gn1640"),
    ("gn1640", "bus", "", "rd-gpios = <&gpio 1 0>;", "rd-gpios|False schema"),
    ("gn1621", "bus", "", "/delete-property/ cs-gpios;", "compatible"),
    ("gn1621", "bus", "clk-gpios = <&gpio 1 0>;", "clk-gpios = <&gpio 1 0>, <&gpio 2 0>;",
     "too long"),
    ("gn1640", "bus", f"clk-gpios = {TWO};", f"clk-gpios = {TWO}; data-gpios = {TWO};", "too long"),
    ("gn1640", "bus", f"data-gpios = {TWO};", f"data-gpios = {TWO}{', <&gpio 3 0>' * 15};",
     "too long"),
    ("gn1621", "display", "spi-cs-high;", "spi-3wire;", "spi-3wire"),
    ("gn1640", "display", "reg = <15>;", "reg = <16>;", "maximum"),
    ("gn1621", "bus", "rd-gpios = <&gpio 1 0>;", "wr-gpios = <&gpio 1 0>;", "wr-gpios"),
    ("gn1621", "display", 'compatible = "holtek,ht1621", "gnsemic,gn1621";',
     'compatible = "holtek,ht1621";', "too short"),
    ("gn1621", "display", "", "/delete-property/ reg;", "'reg' is a required"),
    ("gn1621", "display", "clock-frequency = <300000>;", "clock-frequency = <300001>;", "maximum"),
    ("gn1640", "display", "clock-frequency = <4000>;", "clock-frequency = <3999>;", "minimum"),
    ("gn1640", "display", "clock-frequency = <1000000>;", "clock-frequency = <1000001>;",
     "maximum"),
    ("gn1621", "display", "gnsemic,bias = <2>;", "gnsemic,bias = <4>;", "gnsemic,bias"),
    ("gn1621", "display", "gnsemic,commons = <2>;", "gnsemic,commons = <1>;", "gnsemic,commons"),
    ("gn1621", "display", 'gnsemic,oscillator = "rc";', 'gnsemic,oscillator = "xtal";', "xtal"),
    ("gn1621", "display", "gnsemic,irq-wired; timeout-sec = <4>;",
     "gnsemic,irq-wired; timeout-sec = <3601>;", "timeout-sec"),
    ("gn1621", "display", "", "timeout-sec = <4>;", "dependency"),
    ("gn1621", "display", "default-brightness = <1>;", "default-brightness = <2>;", "maximum"),
    ("gn1640", "display", "default-brightness = <8>;", "default-brightness = <9>;", "maximum"),
    ("gn1640", "display", "max-brightness = <1>;", "max-brightness = <0>;", "minimum"),
    ("gn1640", "display", 'linux,default-trigger = "timer";', "gnsemic,buzzer;", "gnsemic,buzzer"),
    ("gn1640", "display", "", "linux,keymap = <1>;", "linux,keymap"),
    ("gn1640", "display", 'label = "a.b-c_1";', 'label = "a/b";', "label"),
    ("gn1640", "display", f'label = "{"a" * 31}";', f'label = "{"a" * 32}";', "label"),
    ("gn1629c", "display", "linux,keymap = <0x70001>;", "linux,keymap = <0x1000001>;", "maximum"),
    ("tm1638", "display", "linux,keymap = <0x2070001>;", "linux,keymap = <0x3000001>;", "maximum"),
    ("gn1629c", "display", "poll-interval = <1>;", "poll-interval = <0>;", "minimum"),
    ("gn1640", "display", matrix(), matrix() + digits(), "False schema"),
    ("gn1640", "display", matrix(), matrix("width = <8>;"), "'height' is a required"),
    ("gn1640", "display", matrix(), matrix("width = <0>; height = <8>;"), "minimum"),
    ("gn1640", "display", matrix(), "grid { };", "grid"),
    ("gn1640", "display", digits(line='align = "right";'), digits(line='align = "centre";'),
     "centre"),
    ("gn1640", "display", digits(), digits(""), "'segments' is a required"),
    ("gn1640", "display", digits(segments(7)), digits(segments(6)), "too short"),
    ("gn1640", "display", digits(segments(14)), digits(segments(8)), "segments"),
    ("gn1640", "display", digits(segments(14)), digits(segments(15)), "too long"),
    ("gn1640", "display", digits(SEVEN + "colon = <2 0>, <2 1>;"), digits(SEVEN + "dot = <2 0>;"),
     "dot"),
    ("gn1640", "display", led(0, 0, 'default-state = "on";'), led(0, 0, 'default-state = "lit";'),
     "lit"),
    ("gn1640", "display", led(0, 0, "color = <1>;"), led(0, 0, "colour = <1>;"), "colour"),
]
for chip, rows, bits in ("gn1621", 32, 4), ("gn1640", 16, 8), ("gn1629c", 8, 15), ("tm1638", 8, 10):
    for row, bit in (rows, bits - 1), (rows - 1, bits):
        PAIRS += [
            (chip, "display", digits(f"{SEVEN} point = <{rows - 1} {bits - 1}>;"),
             digits(f"{SEVEN} point = <{row} {bit}>;"), "maximum"),
            (chip, "display", led(rows - 1, bits - 1), led(row, bit), "led@|maximum"),
        ]


def changed(name, node, change):
    source = (dtmerge.BINDINGS / f"overlays/gn16xx-{name}-overlay.dts").read_text()
    return dtmerge.compile_dts(f"{source}&{node} {{ {change} }};")


class Bindings(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.validator = Validator(Path(scratch.name))
        cls.schemas = sorted((cls.validator.schemas / "auxdisplay").glob("*.yaml"))

    def assert_valid(self, blobs):
        self.assertTrue(blobs)
        for name, report in zip(blobs, self.validator.check(list(blobs.values()))):
            with self.subTest(name):
                self.assertEqual(report, "")

    def test_schemas_follow_the_meta_schema(self):
        self.assertEqual(
            self.validator.run("dt-doc-validate", "-u", self.validator.schemas, *self.schemas), "")

    def test_schemas_follow_the_kernels_yaml_style(self):
        style = self.validator.kernel_bindings / ".yamllint"
        subprocess.run(["yamllint", "--strict", "-c", style, *self.schemas], check=True)

    def test_examples_in_the_schemas(self):
        # The examples refer to labels that they do not define, so they stay unresolved.
        self.assert_valid({
            path.name: dtmerge.compile_dts(self.validator.run("dt-extract-example", path))
            for path in self.schemas if "\nexamples:" in path.read_text()})

    def test_examples_in_the_manual(self):
        self.assert_valid({path.name: dtmerge.compile_dts(path.read_text())
                           for path in EXAMPLES.glob("*.dts")})

    def test_config_lines_in_the_manual(self):
        pages = [*EXAMPLES.parent.glob("*.md"), dtmerge.BINDINGS.parent / "README.md"]
        text = "".join(page.read_text() for page in pages if page.exists())
        # An example of what `map` writes takes the parameters of ours.
        for mapped in set(re.findall(r"gn16xx-(\w+)\.answers", text)) - set(dtmerge.names()):
            text = text.replace(f"dtoverlay=gn16xx-{mapped}", "dtoverlay=gn16xx-pdc6x1")
        lines = re.findall(r"dtoverlay=gn16xx-([\w,=-]+)", text.replace("\ndtparam=", ","))
        self.assert_valid({
            ",".join([name, *params]): dtmerge.overlay(name, **dict(p.split("=") for p in params))
            for name, *params in (line.split(",") for line in lines)})

    def test_overlays(self):
        self.assert_valid({name: dtmerge.overlay(name) for name in dtmerge.names()})

    def test_overlays_with_every_parameter(self):
        self.assert_valid({
            name: dtmerge.overlay(name, **{key: VALUES[key] for key in dtmerge.parameters(name)})
            for name in dtmerge.names()})

    def test_overlays_compile_without_a_warning(self):
        for path in sorted((dtmerge.BINDINGS / "overlays").glob("*.dts")):
            with self.subTest(path.name):
                result = subprocess.run([dtmerge.BINDINGS / "compile.sh", path, "-"],
                                        capture_output=True, check=True)
                self.assertEqual(result.stderr, b"")

    def test_readme_lists_every_overlay_and_parameter(self):
        readme = (dtmerge.BINDINGS / "overlays/README").read_text()
        entries = re.findall(r"^Name:   gn16xx-(\S+)\nInfo:   .*?^Load:   dtoverlay=gn16xx-\1,"
                             r"<param>=<val>\nParams: (.*?)(?:\n\n\n|\Z)", readme, re.M | re.S)
        self.assertEqual(
            {name: re.findall(r"^(?: {8})?(\w+) ", params, re.M) for name, params in entries},
            {name: sorted(dtmerge.parameters(name)) for name in dtmerge.names()})
        self.assertLessEqual(max(map(len, readme.splitlines())), 80)

    def test_bad_trees_are_rejected_and_their_neighbours_are_not(self):
        reports = self.validator.check([changed(name, node, change)
                                        for name, node, *changes, _ in PAIRS for change in changes])
        for (name, _, _, wrong, cause), good, bad in zip(PAIRS, reports[::2], reports[1::2]):
            with self.subTest(name, change=wrong):
                self.assertEqual(good, "")
                self.assertRegex(bad, cause)
                self.assertIn("gnsemic,", bad)
