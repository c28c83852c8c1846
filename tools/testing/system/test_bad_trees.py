# SPDX-License-Identifier: GPL-2.0-only
"""A bad device tree is refused with one line that has the node and the cause. No pin moves."""

import re

from rig import tree
from rig.case import GuestCase
from rig.display import CLASS, LEDS
from rig.irregular import symbols
from rig.tree import Digit, digit, digits, leds, row_digit
from uml import kernel

SEVEN = row_digit(0).segments
POWER = 'function = "power";'
# What the kernel's cores say of any failed probe, and of a number that is not 32 bits wide
NOT_OURS = re.compile(r"probe (with driver \S+|of \S+) failed with error|^OF: size of")


def matrix(width=4, height=4, more=""):
    return f"matrix {{ width = <{width}>; height = <{height}>; {more} }};"


def raw_digit(body):
    return digits([f"digit@0 {{ {body} }};"])


class BadTreeCase(GuestCase):
    def complaints(self):
        return [line for line in self.warnings() if not NOT_OURS.search(line)]

    def refused(self, chip_type, bus, node, cause):
        """`node` is the path below the bus; both it and `cause` are regular expressions."""
        with self.subTest(node=node, cause=cause, tree=bus[-150:]):
            chip = self.attach(chip_type)
            self.apply(tree.overlay(bus))
            complaints = self.complaints()
            self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir()], [])
            self.assertEqual(len(complaints), 1, complaints)
            self.assertRegex(complaints[0], rf"/(bus|i2c)-\w+{node}: .*({cause})")
            self.assertEqual(chip.log(), [])
        self.clear()

    def check(self, chip_type, *cases):
        """Each case is the body of a chip node, the path below it, and the cause."""
        for body, node, cause in cases:
            reg = tree.I2C_ADDRESS if chip_type in tree.ON_I2C else 0
            self.refused(chip_type, tree.alone(chip_type, body), f"/display@{reg:x}{node}", cause)


class Cells(BadTreeCase):
    def test_out_of_range(self):
        for chip_type, (rows, bits) in tree.SIZE.items():
            self.check(chip_type, *((leds({cell: POWER}), "/leds/led@.*", "<%d %d>" % cell)
                                    for cell in ((rows, 0), (0, bits))))

    def test_large_numbers_are_not_cut_short(self):
        self.check("gn1640", *((digits([Digit(SEVEN, [cell])]), "/digits/digit@0", "<%d %d>" % cell)
                               for cell in ((257, 0), (1, 256), (65537, 0), (2**32 - 1, 0),
                                            (2**29 + 1, 0))))

    def test_beyond_the_commons(self):
        self.check("gn1621", ("gnsemic,commons = <3>;" + leds({(0, 3): POWER}), "/leds/led@0,3",
                              "<0 3>"),
                   ("gnsemic,commons = <2>;" + matrix(3, 8), "/matrix", "<0 2>|width|fit"))

    def test_used_twice(self):
        self.check(
            "gn1640",
            (digits([Digit([(0, 0)] * 7)]), "/digits/digit@0", "<0 0>"),
            (digits([Digit(SEVEN, [(0, 6)])]), "/digits/digit@0", "<0 6>"),
            (digits([Digit(SEVEN, [(1, 0)], [(1, 0)] * 2)]), "/digits/digit@0", "<1 0>"),
            (digits([Digit(SEVEN, [(1, 0)], [(0, 0)])]), "/digits/digit@0", "<0 0>"),
            (digits([Digit(SEVEN, [(2, 0)]), Digit(row_digit(1).segments, (), [(2, 0)])]),
             "/digits/digit@[01]", "<2 0>"),
            (symbols({"a": [(1, 0), (1, 1), (1, 0)]}), "/leds/led@1,0", "<1 0>"),
            (symbols({"a": [(1, 0)], "b": [(1, 1), (1, 0), (1, 0)]}), "/leds/led@1,[01]", "<1 0>"),
            (symbols({"a": [(1, 0), (0, 7)]}) + digits([row_digit(0)]), "/(leds|digits)/.*",
             "<0 7>"),
            (matrix() + matrix().replace("matrix", "matrix-b"), "/matrix(-b)?", "<0 0>"),
            (digits([row_digit(0)] * 2), "/digits/digit@[01]", "<0 0>"),
            (digits([row_digit(0)]) + digits([row_digit(0)], "digits-b"), "/digits.*", "<0 0>"),
            (digits([row_digit(0)]) + leds({(0, 7): POWER}), "/(leds|digits)/.*", "<0 7>"),
            (matrix() + leds({(3, 3): POWER}), "/(leds/.*|matrix)", "<3 3>"))


class Digits(BadTreeCase):
    def test_positions(self):
        def line(*positions):
            return digits(digit(position, row_digit(row)).replace("digit@", f"digit@{row}")
                          for row, position in enumerate(positions))

        self.check("gn1640", *((body, "/digits(/digit@.*)?", "reg|digit|gap") for body in (
            line(1), line(0, 2), line(0, 0), line(0, 257), line(0, 2**32 - 1), digits([]),
            raw_digit("segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6>;"))))

    def test_segments(self):
        cells = tree.all_cells("gn1640")
        self.check("gn1640", *((body, "/digits/digit@0", "segments") for body in (
            *(digits([Digit(cells[:count])]) for count in (0, 6, 8, 15, 100)),
            raw_digit("reg = <0>; segments;"),
            raw_digit("reg = <0>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6 0>;"))))

    def test_segment_names(self):
        values = ("", " = <1>", ' = "a"', ' = "a", "b", "c"', ' = "a", ""', ' = "a", "dp"',
                  ' = "a", "b\\nc"')
        self.check("gn1640", *((digits([digit(0, Digit(SEVEN[:2]), f"segment-names{value};")]),
                                "/digits/digit@0", "segment-names") for value in values))

    def test_points_and_colons(self):
        self.check("gn1640", *((digits([digit(0, Digit(SEVEN), f"{name}{value};")]),
                                "/digits/digit@0", name)
                               for name in ("point", "colon")
                               for value in ("", " = <1>", " = <1 0 1>", ' = "x"')))

    def test_align(self):
        self.check("gn1640", *((digits([row_digit(0)], body=f"align{value};"), "/digits", "align")
                               for value in (' = "centre"', " = <1>", "")))


class Children(BadTreeCase):
    def test_unknown_nodes(self):
        self.check("gn1640", *((digits([row_digit(0)], name), f"/{name}", "unknown|name")
                               for name in ("digit", "digitsx", "digits-", "led", "matrix-",
                                            "matrix2")))

    def test_matrix(self):
        self.check(
            "gn1640",
            ("matrix { height = <4>; };", "/matrix", "width"),
            ("matrix { width = <4>; };", "/matrix", "height"),
            (matrix(0, 4), "/matrix", "width"), (matrix(4, 0), "/matrix", "height"),
            *((body, "/matrix", r"width|height|<\d+ \d+>|fit") for body in (
                matrix(9, 4), matrix(8, 17), matrix(8, 9, "swap-xy;"), matrix(257, 1),
                matrix(65536, 65536))),
            (matrix() + digits([row_digit(8)]), "(/matrix|/digits)", "share a directory"),
            (digits([row_digit(8)]) + matrix(), "(/matrix|/digits)", "share a directory"))

    def test_pixels(self):
        self.check("gn1640", *((matrix(2, 1, more), "/matrix", "pixels") for more in (
            "pixels;", "pixels = <0 0>;", "pixels = <0 0 0 1 0 2>;", "pixels = <0 0 0 0>;",
            "pixels = <0 0 0 8>;", "pixels = <0 0 0 1>; flip-y;", f"pixels = <{'0 ' * 258}>;")))

    def test_indicators(self):
        self.check("gn1640", *((leds({}).replace("};", f"led@0 {{ {POWER} {reg} }}; }};"),
                                "/leds/led@0", "reg")
                               for reg in ("", "reg = <0>;", "reg = <0 0 0>;")))
        self.check("gn1640", *((leds({(0, 0): f"{name} = {value};"}), "/leds/led@0,0", name)
                               for name, value in (("function", "<1>"), ("color", "<99>"),
                                                   ("default-state", '"dim"'),
                                                   ("function-enumerator", "<1 2>"))))


class Properties(BadTreeCase):
    def values(self, chip_type, name, *values, more=""):
        self.check(chip_type, *((f"{name} = {value}; {more}", "", name) for value in values))

    def test_clock_frequency(self):
        self.values("gn1621", "clock-frequency", "<0>", "<3999>", "<300001>", "[01]")
        for chip_type in ("gn1640", "gn1629c"):
            self.values(chip_type, "clock-frequency", "<1000001>", "<0xffffffff>")

    def test_brightness(self):
        self.values("gn1640", "max-brightness", "<0>", "<9>", "<257>")
        self.values("gn1640", "default-brightness", "<9>", "<256>", "[01]")
        self.values("gn1640", "default-brightness", "<4>", more="max-brightness = <3>;")
        self.values("gn1621", "default-brightness", "<2>")

    def test_rotation(self):
        self.values("gn1640", "rotation", "<45>", "<360>", '"up"', more=matrix())
        self.check("gn1640", ("rotation = <90>;", "", "rotation"),
                   ("rotation = <270>;" + matrix() + digits([row_digit(8)], "digits-b"),
                    "/digits-b", "rotation"))

    def test_gn1621(self):
        self.values("gn1621", "gnsemic,bias", "<1>", "<4>", "<258>", '"3"')
        self.values("gn1621", "gnsemic,commons", "<0>", "<1>", "<5>", "<260>")
        self.values("gn1621", "gnsemic,oscillator", '"quartz"', "<1>")
        self.values("gn1621", "timeout-sec", "<0>", "<3601>", more="gnsemic,irq-wired;")

    def test_keys(self):
        self.values("gn1629c", "linux,keymap", "<0x01000002>", "<0x00080002>", "<0x00000300>",
                    "<0x00000002 0x00000003>", "[01]")
        self.values("gn1640", "linux,keymap", "<2>")
        self.values("tm1638", "linux,keymap", "<0x03000002>")
        self.values("gn1629c", "poll-interval", "<0>", "<1001>", more="linux,keymap = <2>;")
        self.values("gn1629c", "debounce-delay-ms", "[01]", more="linux,keymap = <2>;")

    def test_older_bindings(self):
        icon = 'alarm@5,1 { reg = <5 1>; function = "alarm"; };'
        for name in ("#grids", "titanmec,grid", "titanmec,digits", "titanmec,segment-mapping",
                     "titanmec,transposed", "tm16xx,digits", "tm16xx,segment-mapping",
                     "tm16xx,transposed"):
            self.values("tm1628", name, "/bits/ 8 <4 3 2 1>", more=icon * name.endswith("grid"))

    def test_default_message(self):
        for value in ("<1>", '"a", "b"', '"%s"' % ("1" * 1025)):
            self.check("gn1640", (matrix(more=f"default-message = {value};"), "/matrix",
                                  "default-message"))

    def test_labels(self):
        for label in ("", "a/b", "a:b", "a b", "a\\n", "é", "x" * 32, ".", ".."):
            self.refused("gn1629c", tree.bus(tree.chip("gn1629c", label=label)), "/display@0",
                         "label")

    def test_a_name_in_use_spares_its_owner(self):
        first = self.custom("gn1640", digits([row_digit(0)], "digits-b"))
        for label, body in (("test", ""), ("test-b", "")):
            overlay = self.apply(tree.overlay(tree.bus(tree.chip("gn1640", body, label),
                                                       clk=5, data=6, cs=())))
            [complaint] = self.complaints()
            self.assertRegex(complaint, f"/bus-5/display@0: .*{label}")
            self.remove(overlay)
        first.write("message", "1", "b")
        self.assertRows(first, "06")


class Bus(BadTreeCase):
    def test_lines(self):
        chip = tree.chip("gn1629c")
        for bus, cause in ((tree.bus(chip, clk=None), "clk"), (tree.bus(chip, data=None), "data"),
                           (tree.bus(chip, data=17), "clk|data"),
                           (tree.bus(chip, cs=(27,)), "cs|data"),
                           (tree.bus(chip, rd=17), "rd|clk")):
            self.refused("gn1629c", bus, "", cause)

    def test_too_many_selects(self):
        self.refused("gn1629c", tree.bus(tree.chip("gn1629c"), cs=range(30, 47)), "", "cs-gpios")

    def test_a_line_that_no_controller_has_is_waited_for(self):
        self.apply(tree.overlay(tree.bus(tree.chip("gn1629c"), clk=500)))
        self.assertRegex(kernel.read(kernel.DEBUGFS / "devices_deferred"), "/bus-500: .*clk-gpios")

    def test_a_chip_without_a_bus(self):
        self.apply(tree.overlay(tree.chip("gn1640")))
        [complaint] = self.complaints()
        self.assertRegex(complaint, "/display@0: .*gn16xx-gpio")

    def test_selects(self):
        for chip_type, bus, cause in (
                ("gn1629c", tree.bus(tree.chip("gn1629c"), cs=()), "cs-gpios"),
                ("gn1621", tree.bus(tree.chip("gn1621"), cs=()), "cs-gpios"),
                ("gn1640", tree.bus(tree.chip("gn1640")), "cs-gpios"),
                ("gn1640", tree.bus(tree.chip("gn1640", reg=1), cs=()), "reg"),
                ("gn1629c", tree.bus(tree.chip("gn1629c", reg=1)), "reg"),
                ("gn1629c", tree.bus(tree.chip("gn1629c", reg=256)), "reg"),
                ("gn1629c", tree.bus(tree.chip("gn1629c").replace("reg = <0>;", "")), "reg")):
            self.refused(chip_type, bus, r"/display@\w+", cause)

    def test_two_chips_on_one_select(self):
        for chip_type, cs in (("gn1629c", (22,)), ("gn1640", ())):
            second = tree.chip(chip_type, label="other").replace("display@0", "display@1")
            self.apply(tree.overlay(tree.bus(tree.chip(chip_type) + second, cs=cs)))
            [complaint] = self.complaints()
            self.assertRegex(complaint, "/bus-17/display@[01]: .*reg")
            self.assertLessEqual(len(list(CLASS.iterdir())), 1)
            self.clear()

    def test_a_bad_chip_spares_its_neighbour(self):
        chip = self.attach("gn1629c", cs=2)
        nodes = tree.chip("gn1621", "gnsemic,bias = <9>;", "bad") + tree.chip("gn1629c", reg=1)
        display = self.display("test", chip, self.apply(tree.overlay(tree.bus(nodes, cs=(1, 2)))))
        self.assertEqual(len(self.complaints()), 1)
        display.write("frame", "1 2")
        self.assertRows(display, "1 2")
