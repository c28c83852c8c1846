# SPDX-License-Identifier: GPL-2.0-only
"""On each of Debian's device trees, `enable` gets free pins right and refuses pins in use.

It takes a few device trees of each family, or all of them with TREES=all.
"""

import collections
import os
import random
import re
import unittest

from enable.boards import BUSY, Gpio, Tree, cells, debian_trees, enable
from enable.socs import FAMILIES

SAMPLE = 8
CANNOT_TELL = "does not tell whether another device"


def find_uses(soc):
    """The pins that are in use, by the kind of use. Those under "maybe" are not tried."""
    tree, uses = soc.tree, collections.defaultdict(set)
    names = {gpio: name for name, gpio in soc.pins.items()}
    for node, properties in tree.nodes.items():
        if node in ("/aliases", "/__symbols__") or not tree.enabled(node):
            continue
        for name, value in properties.items():
            if name == "gpios" and "gpio-hog" in properties:
                controller = node.rpartition("/")[0]
                size, = cells(tree.nodes[controller]["#gpio-cells"])
                uses["hog"] |= {names.get(Gpio(controller, cells(value)[at:at + size - 1]))
                                for at in range(0, len(value) // 4, size)}
            elif re.fullmatch(r"(.*[-,])?gpios?|gpio-(sck|miso|mosi|reset)", name):
                try:
                    uses["property"] |= {names.get(gpio) for gpio, _ in tree.gpios(node, name)}
                except (KeyError, IndexError):
                    pass  # It is a count, or a driver's own format.
            elif re.fullmatch(r"pinctrl-\d+", name):
                for group in map(tree.phandles.get, cells(value)):
                    # A group of the pin controller's own may only make a pin a GPIO.
                    kind = "maybe" if group and group.startswith(f"{node}/") else "group"
                    uses[kind] |= {pin for part in tree.below(group)
                                   for pin in soc.group_pins(part)}
            elif name == "interrupts" and "interrupt-parent" in properties:
                parent = tree.phandles.get(cells(properties["interrupt-parent"])[0])
                uses["maybe"] |= {names.get(Gpio(parent, (line,))) for line in cells(value)[::2]}
            elif name == "interrupts-extended":
                uses["maybe"] |= {names.get(Gpio(tree.phandles.get(phandle), (line,)))
                                  for phandle, line in zip(cells(value), cells(value)[1:])}
            elif name == "gpio-reserved-ranges":
                uses["maybe"] |= {names.get(Gpio(node, (first + n,))) for first, count
                                  in zip(cells(value)[::2], cells(value)[1::2])
                                  for n in range(count)}
    return {kind: sorted(pins & set(soc.pins)) for kind, pins in uses.items()}


class Trees(unittest.TestCase):
    def check_free_pins(self, soc, pins):
        result = enable(soc.tree.blob, "ledkey", "--clk", pins[0].lower(), "--data", pins[1],
                        "--cs", pins[2])
        if result.status:
            self.assertEqual(result.files, {})
            return self.cause_of_refusal(soc, result)

        bus = result.tree.bus("ledkey")
        self.assertEqual([result.tree.gpios(bus, f"{pin}-gpios") for pin in ("clk", "data", "cs")],
                         [[(soc.pins[pin], flags)] for pin, flags in zip(pins, (0, 16, 1))])
        for node, properties in soc.tree.nodes.items():
            self.assertLessEqual(properties.items(), result.tree.nodes[node].items(), node)
        return "right"

    def cause_of_refusal(self, soc, result):
        """A free pin may be refused only for one of these causes."""
        if "several pins have that name" in result.text:
            name, = re.findall(r"--\w+ (\S+):", result.text)
            self.assertIn(f"\0{name.upper()}\0".encode(), soc.tree.blob.upper())
            return "refused: a line name is also the SoC's name of another pin"
        if soc.inexact and "through the pinctrl group" in result.text:
            return "refused: gn16xxctl finds the pin in a pinctrl group"
        self.fail(result.text)

    def check_used_pin(self, soc, free, pin, kind):
        result = enable(soc.tree.blob, "tm1637-clock", "--clk", pin, "--data", free)
        if not result.status and kind == "group" and CANNOT_TELL in result.text:
            return "pin in a group: accepted, with the note that this cannot be told"
        if "several pins have that name" not in result.text:
            self.assertRegex(result.text, "--clk: .* is in use by", f"{pin} is in a {kind}")
            self.assertEqual(result.status, BUSY)
        self.assertEqual(result.files, {})
        return f"pin in a {kind}: refused"

    def check_tree(self, name, family):
        """Return what came of each try."""
        soc = family(name, Tree(debian_trees()[name].read_bytes()))
        if not soc.pins:
            result = enable(soc.tree.blob, "tm1637-clock", "--clk", "GPIOX_1", "--data", "GPIOX_2")
            self.assertIn("has no enabled GPIO controller", result.text)
            return ["refused: no GPIO controller"]

        choose, uses = random.Random(name), find_uses(soc)
        free = set(soc.pins).difference(*uses.values())
        # A few boards have nearly all their pins in the pin controller's own group.
        if len(free) < 3:
            free |= set(uses["maybe"]).difference(*(uses[kind] for kind in uses if kind != "maybe"))
            soc.inexact = True
        free = choose.sample(sorted(free), 3)
        return [self.check_free_pins(soc, free)] + [
            self.check_used_pin(soc, free[0], choose.choice(pins), kind)
            for kind, pins in uses.items() if pins and kind != "maybe"]

    def test_each_family(self):
        for family, (pattern, soc) in FAMILIES.items():
            names = [name for name in debian_trees() if re.match(pattern, name)]
            if os.environ.get("GN16XX_TREES") != "all":
                names = random.Random(family).sample(names, SAMPLE)
            counts = collections.Counter()
            for name in names:
                with self.subTest(name):
                    counts.update(self.check_tree(name, soc))
            print(f"\n{family}: {len(names)} device trees",
                  *(f"  {count:4} {outcome}" for outcome, count in sorted(counts.items())),
                  sep="\n", flush=True)
            self.assertGreater(counts["right"], len(names) // 2)
