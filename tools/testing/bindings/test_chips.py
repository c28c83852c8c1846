# SPDX-License-Identifier: GPL-2.0-only
"""Each LED chip's schema has that chip's bounds, and knows its buses."""

import tempfile
import unittest
from pathlib import Path

from validate import Validator

from rig import tree


def panels(cell):
    """Each way to use a cell"""
    return (tree.leds({cell: ""}),
            tree.digits([tree.row_digit(0, point=False)._replace(colon=[cell])]),
            f"matrix {{ width = <1>; height = <1>; pixels = <{cell[0]} {cell[1]}>; }};")


def cases():
    """A tree, and what the complaint must mention, if there is to be one"""
    for chip_type, (rows, bits) in tree.SIZE.items():
        if chip_type == "gn1621":
            continue
        for body in panels((rows - 1, bits - 1)):
            yield tree.alone(chip_type, body), ""
        for body in *panels((rows, 0)), panels((0, bits))[1]:
            yield tree.alone(chip_type, body), "maximum|is not one of"

        key_rows, columns = tree.KEYS.get(chip_type, (0, 0))
        if key_rows:
            yield tree.alone(chip_type, tree.keymap({(key_rows - 1, columns - 1): 1})), ""
            yield tree.alone(chip_type, tree.keymap({(key_rows - 1, columns): 1})), "maximum"
        yield tree.alone(chip_type, tree.keymap({(key_rows, 0): 1})), "maximum|False schema|keymap"

    for chip_type in "tm1638", "tm1628":
        yield tree.alone(chip_type, "spi-lsb-first; spi-cpol; spi-cpha;", on_spi=True), ""
        yield tree.spi(tree.chip(chip_type, "spi-max-frequency = <1000001>;")), "maximum"
        yield tree.bus(tree.chip(chip_type), cs=()), "compatible"
    yield tree.alone("tm1628", tree.leds({(0, 10): ""})), "is not one of"
    yield tree.alone("tm1628", "segments = <0 0>;"), "segments"
    yield tree.alone("tm1628", "poll-interval = <10>;"), "dependency"
    yield tree.bus(tree.chip("princeton,pt6964 titanmec,tm1628")), ""
    yield tree.bus(tree.chip("princeton,pt6964")), "too short"
    yield tree.bus(tree.chip("tm1637")), "tm1637"
    yield tree.alone("tm1637", "clock-frequency = <500000>;"), ""
    yield tree.alone("tm1637", "clock-frequency = <500001>;"), "maximum"
    yield tree.alone("tm1637", "spi-cs-high;"), "False schema"
    yield tree.i2c(tree.chip("tm1650", reg=0x25)), "36 was expected"
    yield tree.alone("tm1650", "clock-frequency = <100000>;"), "False schema"
    yield tree.alone("fd655", "default-brightness = <3>;"), ""
    yield tree.alone("fd655", "default-brightness = <4>;"), "maximum"


class Chips(unittest.TestCase):
    def test_trees_at_the_bounds_pass_and_those_beyond_do_not(self):
        trees = list(cases())
        with tempfile.TemporaryDirectory() as scratch:
            reports = Validator(Path(scratch)).check([tree.overlay(nodes) for nodes, _ in trees])
        for (nodes, cause), report in zip(trees, reports):
            with self.subTest(nodes):
                self.assertRegex(report, cause or "^$")
