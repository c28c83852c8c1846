# SPDX-License-Identifier: GPL-2.0-only
"""The arguments, errors and notes of `gn16xxctl enable`, and the overlays that it writes."""

import functools
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from enable.boards import (BUSY, EXISTS, FAILED, PROGRAM, USAGE, Gpio, Tree, debian_trees, enable,
                           merge)
from uml import build, dtmerge

RELEASES = build.TOP / "tools/testing/system/release"
SHIPPED = sorted((build.BUILD / "overlays").glob("gn16xx-*.dtbo"))
BOARDS = {"pi": "bcm2837-rpi-3-b", "orange": "sun8i-h3-orangepi-pc", "rock": "rk3568-rock-3a",
          "sabre": "imx6q-sabrelite", "imx5": "imx53-qsb", "bone": "am335x-boneblack",
          "odroid": "meson-sm1-odroid-c4", "stm32": "stm32mp157c-dk2"}
GPIO_PULL_UP = 16
# /a has no phandle, and /b has one. There are no labels.
SMALL = """/dts-v1/; / {
    a { gpio-controller; #gpio-cells = <2>; ngpios = <32>; gpio-reserved-ranges = <30 2>;
        gpio-line-names = "twin", "twin", "LED [green]";
        hog { gpio-hog; gpios = <4 0>; output-high; }; };
    b: b { gpio-controller; #gpio-cells = <2>; interrupt-controller; #interrupt-cells = <2>; };
    odd { gpio-controller; #gpio-cells = <4>; };
    off { gpio-controller; #gpio-cells = <2>; status = "disabled"; };
    button { interrupts-extended = <&b 1 0>; };
    sensor { interrupt-parent = <&b>; interrupts = <2 0>; reset-gpios = <0>, <&b 3 0>; };
    absent { status = "disabled"; led { gpios = <&b 5 0>; }; };
    aliases { i2c3 = "/i2c"; spi1 = "/spi"; };
    i2c { #address-cells = <1>; #size-cells = <0>; pmic@34 { reg = <0x34>; }; };
    i2c-b { #address-cells = <1>; #size-cells = <0>; status = "disabled"; sda-gpios = <&b 3 0>; };
    spi { #address-cells = <1>; #size-cells = <0>; status = "disabled"; num-cs = <2>;
        flash@0 { reg = <0>; }; spidev@1 { reg = <1>; }; };
};"""


def dtc(source):
    return subprocess.run(["dtc", "-q", "-O", "dtb", "-"], input=source, check=True,
                          stdout=subprocess.PIPE).stdout


@functools.cache
def board(name):
    return dtc(SMALL.encode()) if name == "small" else debian_trees()[BOARDS[name]].read_bytes()


def panel(tree, node):
    """All below a display's node, without the phandles, which enable leaves out."""
    return {(path.removeprefix(node), name): value for path in tree.below(node)
            for name, value in tree.nodes[path].items() if name != "phandle"}


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.directory = Path(scratch.name)

    def enabled(self, blob, words):
        result = enable(blob, *shlex.split(words))
        self.assertEqual(result.status, 0, result.text)
        return result

    def file(self, name, data):
        (self.directory / name).write_bytes(data)
        return self.directory / name

    def lines(self, tree, label):
        """The lines of each pin of a display's bus."""
        return {pin: [gpio.cells[-1] for gpio, _ in entries] for pin in ("clk", "data", "cs", "rd")
                if (entries := tree.gpios(tree.bus(label), f"{pin}-gpios"))}


class Modules(Case):
    def test_the_list_has_each_shipped_overlay(self):
        rows = [line.split(maxsplit=2) for line in build.call(PROGRAM, "enable").splitlines()]
        rows = {row[0]: " ".join(row[2].split()) for row in rows[1:rows.index([])]}
        self.assertEqual(sorted(rows), dtmerge.names())
        self.assertEqual(rows["ledkey"], "--clk --data --cs 8 digits, 8 LEDs, 8 keys")
        self.assertEqual(rows["wemos8x8"], "--clk --data 8x8 matrix")

    def test_each_overlay_of_each_release_keeps_its_display_and_its_pins_on_a_pi(self):
        for path in [*SHIPPED, *RELEASES.glob("*/overlays/*.dtbo"),
                     *RELEASES.glob("*/mapped/*.dts")]:
            with self.subTest(f"{path.parts[-3]}/{path.name}"):
                blob = path.read_bytes() if path.suffix == ".dtbo" else dtc(path.read_bytes())
                own = Tree(blob)
                node, = (node for node in own.nodes
                         if "/display@" in node and own.compatible(node))
                label = own.nodes[node]["label"].decode()[:-1]
                # Those two were mapped on controllers that a Pi does not have.
                option = {"tm1638-spi": "--spi 0.0", "tm1650-i2c": "--i2c 1"}.get(path.stem, "")
                tree = self.enabled(board("pi"), f"{path} {option}").tree
                self.assertEqual(panel(tree, tree.display(label)), panel(own, node))
                if "clk-gpios" in own.nodes[own.bus(label)]:
                    direct = Tree(merge(board("pi"), [self.file("own.dtbo", blob)]))
                    self.assertEqual(tree.nodes[tree.bus(label)].items(),
                                     {item for item in direct.nodes[direct.bus(label)].items()
                                      if item[0] != "phandle"})

    def test_parameters_do_what_they_do_on_a_pi(self):
        for name, parameters in {
            "ledkey": {"brightness": 2, "rotate": 180, "autorepeat": "on", "label": "front",
                       "message": '-3°C "a\\b", ??/', "clock_frequency": 4000, "cs_pin": 5},
            "gn1621": {"bias": 2, "commons": 3, "oscillator": "crystal", "buzzer": "true",
                       "irq_wired": "off", "retain_state": 1, "rd_pin": 5, "label": "front"},
            "wemos8x8": {"rotate": 90, "data_pin": 6, "label": "front"},
        }.items():
            with self.subTest(name):
                words = shlex.join(f"{key}={value}" for key, value in parameters.items())
                tree = self.enabled(board("pi"), f"{name} {words}").tree
                blob = dtmerge.apply_params(
                    (build.BUILD / f"overlays/gn16xx-{name}.dtbo").read_bytes(), **parameters)
                direct = Tree(merge(board("pi"), [self.file("own.dtbo", blob)]))
                self.assertEqual(panel(tree, tree.display("front")),
                                 panel(direct, direct.display("front")))
                self.assertEqual(self.lines(tree, "front"), self.lines(direct, "front"))


class Overlays(Case):
    def test_the_source_gives_the_same_tree_as_the_blob(self):
        for name, words in (("small", "ledkey --clk led --data /b:5 --cs /a:9,/b:9 'message=é\"?'"),
                            ("small", "ledkey-spi --spi 1.1"), ("pi", "tm1650"),
                            ("orange", "sonoff --clk PC7 --data PL4 --cs PA6 --rd PA7")):
            with self.subTest(words):
                result = self.enabled(board(name), words)
                files = [self.file(file, dtc(data)) for file, data in result.files.items()
                         if file.endswith(".dts")]
                tree = Tree(merge(board(name), files))
                self.assertEqual(tree.nodes.keys(), result.tree.nodes.keys())
                for node, properties in tree.nodes.items():
                    self.assertEqual(properties.keys(), result.tree.nodes[node].keys())
                    for key, value in properties.items():
                        if key.endswith("-gpios"):
                            self.assertEqual(tree.gpios(node, key), result.tree.gpios(node, key))
                        elif key != "phandle":
                            self.assertEqual(value, result.tree.nodes[node][key])

    def test_the_overlay_still_fits_after_the_phandles_have_changed(self):
        result = self.enabled(board("small"), "jylm1640 --clk /a:5 --data /b:6")
        files = [self.file(name, data) for name, data in result.files.items() if "dtbo" in name]
        tree = Tree(merge(dtc(SMALL.replace("b: b {", "b: b { phandle = <77>;").encode()), files))
        self.assertEqual([tree.gpios(node, name)[0][0] for node, name in (
            (tree.bus("jylm1640"), "clk-gpios"), (tree.bus("jylm1640"), "data-gpios"),
            ("/sensor", "reset-gpios"))], [Gpio("/a", (5,)), Gpio("/b", (6,)), Gpio("/b", (3,))])

    def test_spi_turns_the_controller_on_and_spidev_off(self):
        tree = self.enabled(board("small"), "ledkey-spi --spi 1.1").tree
        self.assertEqual(tree.display("ledkey-spi"), "/spi/display@1")
        self.assertEqual([tree.enabled(node) for node in ("/spi/display@1", "/spi/spidev@1")],
                         [True, False])

    def test_a_second_display_joins_a_bus_that_has_its_shared_lines(self):
        for first, second, lines in (
            ("ledkey", "pdc6x1 --cs 23,24 --rd 5 --label new,newer",
             {"clk": [17], "data": [27], "cs": [22, 23, 24], "rd": [5]}),
            ("tm1637-six", "wemos8x8 --data 5 --label new", {"clk": [17], "data": [27, 5]}),
            ("wemos8x8", "wemos8x8 --clk 5 --label new", {"clk": [17, 5], "data": [27]}),
        ):
            with self.subTest(second):
                tree = self.enabled(self.enabled(board("pi"), first).tree.blob, second).tree
                self.assertEqual(tree.display("new"), f"{tree.bus(first)}/display@1")
                self.assertEqual(self.lines(tree, first), lines)

    def test_a_chip_that_sends_adds_the_pull_up_to_a_shared_data_line(self):
        first = self.enabled(board("pi"), "wemos8x8").tree
        second = self.enabled(first.blob, "tm1637-clock --clk 5").tree
        self.assertEqual([tree.gpios(tree.bus("wemos8x8"), "data-gpios")[0][1]
                          for tree in (first, second)], [0, GPIO_PULL_UP])

    def test_the_output_never_replaces_the_module(self):
        source = (RELEASES / "9b6c00c/mapped/matrix.dts").read_bytes()
        module = self.file("gn16xx-mine.dts", source)
        done = subprocess.run([PROGRAM, "enable", module, "--label", "mine", "--output",
                               self.directory, "--dtb", self.file("board", board("pi"))],
                              capture_output=True, text=True)
        self.assertIn("this would replace", done.stderr)
        self.assertEqual((done.returncode, module.read_bytes()), (EXISTS, source))

    def test_a_later_run_leaves_no_overlay_of_an_earlier_one(self):
        command = [PROGRAM, "enable", "gn1640", "--dtb", self.file("board", board("small")),
                   "--output", self.directory / "a/b", "--clk", "/a:5", "--data"]
        for pin, names in (("/b:6", ["gn16xx-gn1640-1-symbols", "gn16xx-gn1640-2-display"]),
                           ("/a:6", ["gn16xx-gn1640"])) * 2:
            build.call(*command, pin)
            self.assertEqual(sorted(path.name for path in (self.directory / "a/b").iterdir()),
                             [name + end for name in names for end in (".dtbo", ".dts")])


class Pins(Case):
    def test_names(self):
        for name, pin, controller, cells in (
            ("pi", "gpio5", "gpio@7e200000", (5,)), ("pi", "05", "gpio@7e200000", (5,)),
            ("orange", "pl4", "pinctrl@1f02c00", (0, 4)),
            ("orange", "PIO:71", "pinctrl@1c20800", (2, 7)),
            ("rock", "GPIO3_A5", "gpio@fe760000", (5,)),
            ("sabre", "gpio4_io7", "gpio@20a8000", (7,)),
            ("bone", "p9_12", "target-module@4c000/gpio@0", (28,)),
            ("bone", "P9_15", "target-module@4c000/gpio@0", (16,)),
            ("bone", "P9_14", "target-module@4c000/gpio@0", (18,)),
            ("odroid", "PIN_33", "bank@40", (71,)), ("small", "led", "/a", (2,)),
            ("small", "/b:5", "/b", (5,)),
        ):
            with self.subTest(pin):
                data = {"pi": "6", "orange": "PA6", "rock": "GPIO3_B1", "sabre": "GPIO4_IO08",
                        "bone": "P9_23", "odroid": "GPIOX_5", "small": "/a:9"}[name]
                tree = self.enabled(board(name), f"gn1640 --clk {pin} --data {data}").tree
                (gpio, _), = tree.gpios(tree.bus("gn1640"), "clk-gpios")
                self.assertEqual((gpio.controller[-len(controller):], gpio.cells),
                                 (controller, cells))

    def test_notes(self):
        notes = {"needs a pinctrl group", "ignores GPIO_PULL_UP", "does not tell"}
        for name, words, expected in (
            ("orange", "tm1637-clock --clk PC7 --data PA6", set()),
            ("rock", "gn1640 --clk GPIO3_A5 --data GPIO3_B1", set()),
            ("rock", "tm1637-clock --clk GPIO3_A5 --data GPIO3_B1", {"ignores GPIO_PULL_UP"}),
            ("bone", "tm1637-clock --clk P9_12 --data P9_23", {"needs a pinctrl group"}),
            ("imx5", "tm1637-clock --clk GPIO4_IO07 --data GPIO4_IO08", notes),
        ):
            with self.subTest(f"{name} {words}"):
                text = self.enabled(board(name), words).text
                self.assertEqual({note for note in notes if note in text}, expected)


class Refusals(Case):
    def assertRefused(self, blob, words, status, cause):
        with self.subTest(words):
            result = enable(blob, *shlex.split(words))
            self.assertIn(cause, result.text)
            self.assertEqual((result.status, result.files), (status, {}))

    def test_pins(self):
        for name, pin, status, cause in (
            ("orange", "PB1", USAGE, "--clk PB1: unknown pin; give a name such as PA3"),
            ("orange", "PC17", USAGE, "unknown pin"), ("orange", "pio:32", USAGE, "no line 32"),
            ("orange", "PF2", BUSY, "mmc@1c0f000, through the pinctrl group mmc0-pins"),
            ("orange", "PA15", BUSY, "in its property gpios"),
            ("stm32", "PI15", USAGE, "unknown pin"),    # This package ends at PI11.
            ("odroid", "17", USAGE, "a number does not name a pin on this board"),
            ("odroid", "BOOT_2", BUSY, "pinctrl group emmc"),
            ("bone", "P8_36", BUSY, "pinctrl group"), ("pi", "14", BUSY, "serial@"),
            ("pi", "54", USAGE, "has no line 54"), ("pi", "gpiochip0:5", USAGE, "no gpiochips"),
            ("rock", "gpio3:5", USAGE, "has no labels"), ("small", "/c:1", USAGE, "no node '/c'"),
            ("small", "/a:x", USAGE, "must be a number"), ("small", "/a:32", USAGE, "no line 32"),
            ("small", "twin", USAGE, "give /a:0 or /a:1"), ("small", "/a:4", BUSY, "hog /a/hog"),
            ("small", "/a:31", BUSY, "gpio-reserved-ranges"), ("small", "/b:1", BUSY, "/button"),
            ("small", "/b:2", BUSY, "interrupts"), ("small", "/b:3", BUSY, "reset-gpios"),
            ("small", "/odd:1", FAILED, "#gpio-cells = <4>"),
            ("small", "/off:1", USAGE, "not an enabled GPIO controller"),
        ):
            data = {"pi": "6", "orange": "PA6", "rock": "GPIO3_B1", "bone": "P9_23",
                    "odroid": "GPIOX_5", "stm32": "PD14", "small": "/a:9"}[name]
            self.assertRefused(board(name), f"gn1640 --clk {pin} --data {data}", status, cause)

    def test_arguments(self):
        for words, cause in {
            "ledky": "unknown display module 'ledky'", "--clk 5": "no display module given",
            "ledkey --clk 27": "--clk and --data are both GPIO27",
            "ledkey --cs 5,gpio5": "--cs has GPIO5 twice", "ledkey --cs 5,": "empty item",
            "ledkey --data 5,6": "only --cs can be a list", "gn1640 --cs 5": "has no --cs",
            "gn1640 --clk 4,5 --data 6,7": "only one of", "ledkey --rd 5": "has no --rd",
            "ledkey --cs 5,6 --label a": "needs 2 names", "ledkey --label a,b": "needs 2 pins",
            "ledkey --cs 5,6 --label a,a": "twice", "ledkey --label ../a": "letters, digits",
            "ledkey --cs " + ",".join(map(str, range(17))): "at most 16",
            "ledkey 'label=a\nb'": "control character", "ledkey 'message=a\nb'": "control",
            "ledkey --cs 5 cs_pin=6": "already given", "ledkey --spi 0.0": "takes no --spi",
            "tm1650 --clk 5": "takes no --clk", "ledkey-spi --spi 0": "BUS.CS",
            "ledkey bright=2": "has no parameter 'bright'; it has ",
            "ledkey brightness": "needs a value", "ledkey brightness=x": "takes a number",
            "ledkey brightness=9": "from 0 to 8", "ledkey rotate=90": "0 or 180",
            "ledkey clock_frequency=100": "from 4000", "ledkey autorepeat=maybe": "on or off",
            "gn1621 oscillator=quartz": "rc, crystal or external",
        }.items():
            self.assertRefused(board("pi"), words, USAGE, cause)

    def test_other_boards_have_no_defaults(self):
        mapped = RELEASES / "9b6c00c/mapped/matrix.dts"
        for name, words, cause in (("odroid", "ledkey", "needs --clk"),
                                   ("odroid", mapped, "needs --clk"),
                                   ("orange", "ledkey --clk PC7 --data PA6", "needs --cs"),
                                   ("orange", "tm1650", "needs --i2c")):
            self.assertRefused(board(name), str(words), USAGE, cause)

    def test_buses(self):
        for words, status, cause in (
            ("tm1650 --i2c 3", BUSY, "0x34, which is in use by /i2c/pmic@34"),
            ("tm1650 --i2c /i2c-b", BUSY, "/b:3 is in use by /sensor"),
            ("tm1650 --i2c 1", USAGE, "no alias i2c1"), ("tm1650 --i2c /spi", USAGE, "not a con"),
            ("ledkey-spi --spi 1.0", BUSY, "in use by /spi/flash@0"),
            ("ledkey-spi --spi 1.2", USAGE, "no chip select 2"),
        ):
            self.assertRefused(board("small"), words, status, cause)
        self.assertRefused(board("pi"), "ledkey-spi --spi spi1.0", USAGE, "lack SPI mode 3")

    def test_a_display_that_is_there(self):
        blob = self.enabled(board("pi"), "sonoff").tree.blob
        for words, status, cause in (
            ("gn1640 --clk 5 --data 6 --label sonoff", EXISTS, "the label 'sonoff' is taken"),
            ("ledkey", BUSY, "--cs: GPIO22 is in use by the bus of the display 'sonoff'"),
            ("ledkey --data 5 --cs 6", BUSY, "can share both --clk and --data"),
            ("gn1640 --data 5", BUSY, "--clk: GPIO17 is in use"),
            ("gn1621 --cs 5 --rd 6", BUSY, "must share that pin too"),
            ("gn1621 --cs 5", BUSY, "must share that pin too"),
        ):
            self.assertRefused(blob, words, status, cause)
        self.assertRefused(self.enabled(board("pi"), "pdc6x1").tree.blob, "sonoff --cs 5", BUSY,
                           "has no /RD")

    def test_files(self):
        ledkey = (build.BUILD / "overlays/gn16xx-ledkey.dtbo").read_bytes()
        supply = (RELEASES / "9b6c00c/mapped/matrix.dts").read_bytes().replace(
            b"reg = <0>;", b"reg = <0>; vdd-supply = <&vdd>;")
        for name, data, status, cause in (
            ("cut.dtbo", ledkey[:200], FAILED, "damaged"),
            ("empty.dtbo", b"", FAILED, "not a compiled device tree"),
            ("text.dts", b"hello", USAGE, "dtc cannot compile"),
            ("board.dtb", board("small"), USAGE, "describes no display"),
            ("supply.dts", supply, USAGE, "refers to &vdd"),
        ):
            self.assertRefused(board("pi"), str(self.file(name, data)), status, cause)
        self.assertRefused(board("pi")[:5000], "ledkey", FAILED, "damaged")
