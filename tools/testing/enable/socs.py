# SPDX-License-Identifier: GPL-2.0-only
"""The pins of a board, worked out from the kernel's source and not as gn16xxctl does it.

gn16xxctl has only the compiled device tree and its own tables. This reads the labels in the
device-tree source, the pin controllers' drivers, and the headers that define the pads.
"""

import functools
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from uml import build

from .boards import Gpio, Tree, cells, strings


@functools.cache
def kernel() -> Path:
    return Path(build.call(build.TOP / "tools/uml/kernel.sh", "debug").strip(), "source")


@functools.cache
def labels(soc: str) -> dict[str, str]:
    """The path of each label, from the source of the first board with this SoC."""
    source = min(kernel().glob(f"arch/arm*/boot/dts/**/{soc}-*.dts"))
    text = build.call("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
                      "-I", kernel() / "scripts/dtc/include-prefixes", "-I", source.parent, source)
    blob = subprocess.run(["dtc", "-q", "-@", "-i", source.parent, "-O", "dtb", "-"], check=True,
                          input=text.encode(), stdout=subprocess.PIPE).stdout
    return {label: strings(path)[0] for label, path in Tree(blob).nodes["/__symbols__"].items()}


@functools.cache
def drivers(folder: str) -> dict[str, str]:
    """The source of the pin controller's driver for each compatible."""
    sources = (path.read_text() for path in (kernel() / "drivers/pinctrl" / folder).glob("*.c"))
    return {compatible: text
            for text in sources for compatible in re.findall(r'compatible = "(.*?)"', text)}


class Soc:
    """`pins` has each pin by the name that a user would type."""

    # Whether gn16xxctl may find a pin in a pinctrl group where this finds none
    inexact = False

    def __init__(self, name: str, tree: Tree) -> None:
        # All STM32MP15 have the same paths, and the source of some needs a newer dtc.
        self.soc = re.sub("stm32mp15.*", "stm32mp157c", name.split("-")[0])
        self.tree = tree
        self.pins = {name: gpio for name, gpio in self.find_pins()
                     if gpio.controller in tree.nodes and tree.enabled(gpio.controller)}

    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        raise NotImplementedError

    def group_pins(self, node: str) -> Iterator[str]:
        """The names of the pins in one node of a pinctrl group."""
        raise NotImplementedError

    def banks(self, pattern: str) -> Iterator[tuple[str, str]]:
        """For each label that matches, the pattern's group and the path."""
        for label, path in labels(self.soc).items():
            if match := re.fullmatch(pattern, label):
                yield match[1], path

    def pinctrl(self, node: str) -> str:
        """The compatible of the pin controller that has this node."""
        while node and not self.tree.compatible(node):
            node = node.rpartition("/")[0]
        return self.tree.compatible(node or "/")[0]

    def ranges(self, controller: str) -> dict[int, int]:
        """The line of each of the pin controller's pins, from gpio-ranges."""
        words = cells(self.tree.nodes.get(controller, {}).get("gpio-ranges", b""))
        return {first + n: line + n
                for line, first, count in zip(words[1::4], words[2::4], words[3::4])
                for n in range(count)}


class Allwinner(Soc):
    VARIANTS = {"allwinner,sun5i-a10s-pinctrl": "SUN5I_A10S", "nextthing,gr8-pinctrl": "SUN5I_GR8",
                "allwinner,sun6i-a31-pinctrl": "SUN6I_A31",
                "allwinner,sun8i-v3-pinctrl": "SUN8I_V3"}

    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        for node in self.tree.nodes:
            for compatible in set(self.tree.compatible(node)) & set(drivers("sunxi")):
                found = re.findall(r"SUNXI_PINCTRL_PIN\((\w), (\d+)\),([\s|]*PINCTRL_[\w\s|]*)?",
                                   drivers("sunxi")[compatible])
                for bank, number, variants in found:
                    if not variants or f"PINCTRL_{self.VARIANTS.get(compatible)}" in variants:
                        first = "L" if "-r-" in compatible else "A"
                        yield f"P{bank}{number}", Gpio(node, (ord(bank) - ord(first), int(number)))

    def group_pins(self, node: str) -> Iterator[str]:
        yield from strings(self.tree.nodes[node].get("pins", b""))


class Rockchip(Soc):
    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        for bank, path in self.banks(r"gpio(\d)"):
            for line in range(32):
                yield f"GPIO{bank}_{'ABCD'[line // 8]}{line % 8}", Gpio(path, (line,))

    def group_pins(self, node: str) -> Iterator[str]:
        words = cells(self.tree.nodes[node].get("rockchip,pins", b""))
        for bank, line in zip(words[::4], words[1::4]):
            yield f"GPIO{bank}_{chr(ord('A') + line // 8)}{line % 8}"


class Stm32(Soc):
    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        for bank, path in self.banks(r"gpio([a-z])"):
            for line in self.ranges(path).values():
                yield f"P{bank.upper()}{line}", Gpio(path, (line,))

    def group_pins(self, node: str) -> Iterator[str]:
        for word in cells(self.tree.nodes[node].get("pinmux", b"")):
            bank, line = divmod(word >> 8, 16)
            yield f"P{chr(ord('A') + bank)}{line}"


class Am335x(Soc):
    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        for bank, path in self.banks(r"gpio([0-3])"):
            for line in self.ranges(path).values():
                yield f"GPIO{bank}_{line}", Gpio(path, (line,))

    def group_pins(self, node: str) -> Iterator[str]:
        registers = cells(self.tree.nodes[node].get("pinctrl-single,pins", b""))[::3]
        for bank, path in self.banks(r"gpio([0-3])") if registers else ():
            lines = self.ranges(path)
            yield from (f"GPIO{bank}_{lines[pad // 4]}" for pad in registers if pad // 4 in lines)


@functools.cache
def imx_pads(soc: str) -> dict[tuple[int, ...], tuple[int, int]]:
    """The bank and the line of each pad. A pad is its two registers, or else its number."""
    pads: dict[tuple[int, ...], tuple[int, int]] = {}
    gpio = r"_GPIO(\d)_(?:IO_?)?(\d+)\s+"
    for name in {"imx6ull": ["imx6ul", "imx6ull"]}.get(soc, [soc]):
        for header in sorted(kernel().glob(f"arch/arm*/boot/dts/**/{name}-pinfunc*.h")):
            for bank, line, mux, config in re.findall(
                    rf"{gpio}(0x\w+)\s+(0x\w+)", header.read_text()):
                pads[int(mux, 16), int(config, 16)] = int(bank), int(line)
    for header in kernel().glob(f"include/dt-bindings/pinctrl/pads-{soc}.h"):
        numbers = dict(re.findall(r"#define (\w+)\s+(\d+)\n", header.read_text()))
        for bank, line, pad in re.findall(rf"_LSIO{gpio}(\w+)", header.read_text()):
            pads[int(numbers[pad]), ] = int(bank), int(line)
    return pads


class Imx(Soc):
    def __init__(self, name: str, tree: Tree) -> None:
        compatibles = " ".join(word for node in tree.nodes for word in tree.compatible(node))
        socs = re.findall(r"fsl,(imx\w+)-iomuxc(?:-snvs)?\b(?!-)", compatibles)
        self.pads = imx_pads(max(socs, key=len)) if socs else {}
        self.inexact = not self.pads
        super().__init__(name, tree)

    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        # Without a pad's header, only the path can name a controller.
        if not self.pads:
            for _, path in self.banks(r"gpio(\d|[d-f])"):
                yield from ((f"{path}:{line}", Gpio(path, (line,))) for line in range(16))
        for bank, path in self.banks(r"(?:lsio_)?gpio(\d)"):
            for number, line in self.pads.values():
                if number == int(bank):
                    yield f"GPIO{bank}_IO{line:02}", Gpio(path, (line,))

    def group_pins(self, node: str) -> Iterator[str]:
        words = cells(self.tree.nodes[node].get("fsl,pins", b""))
        numbered = any(len(pad) == 1 for pad in self.pads) if words else False
        for pad in zip(words[::3]) if numbered else zip(words[::6], words[1::6]):
            if pad in self.pads:
                yield "GPIO{}_IO{:02}".format(*self.pads[pad])


@functools.cache
def amlogic_driver(compatible: str) -> tuple[dict[str, int], dict[str, list[str]]]:
    """The line of each pin of one controller, and the pins of each signal."""
    text = drivers("meson")[compatible]
    header, = re.findall(r"#include <(dt-bindings/gpio/.*)>", text)
    numbers = dict(re.findall(r"#define\s+(\w+)[ \t]+(\d+)",
                              (kernel() / "include" / header).read_text()))
    own, = (body for name, body in re.findall(r"(?s)pinctrl_pin_desc (\w+)\[\] = {(.*?)};", text)
            if ("aobus" in name) == ("aobus" in compatible))
    signals = re.findall(r"(?s)unsigned int (\w+)_pins\[\]\s*=\s*{(.*?)}", text)
    return ({pin: int(numbers[pin]) for pin in re.findall(r"MESON_PIN\((\w+)\)", own)},
            {signal: re.findall(r"\w+", pins) for signal, pins in signals})


class Amlogic(Soc):
    # gn16xxctl has one row for several signals of a device, of which a board may use only some.
    inexact = True

    def find_pins(self) -> Iterator[tuple[str, Gpio]]:
        for node, properties in self.tree.nodes.items():
            if "gpio-controller" in properties and self.pinctrl(node) in drivers("meson"):
                for pin, line in amlogic_driver(self.pinctrl(node))[0].items():
                    yield pin, Gpio(node, (line,))

    def group_pins(self, node: str) -> Iterator[str]:
        properties = self.tree.nodes[node]
        if self.pinctrl(node) in drivers("meson"):
            for name in strings(properties.get("groups", b"") + properties.get("pins", b"")):
                yield from amlogic_driver(self.pinctrl(node))[1].get(name, [name])


# Each family, with a pattern for the names of its device trees
FAMILIES: dict[str, tuple[str, type[Soc]]] = {
    "Allwinner": (r"sun\w+-", Allwinner),
    "Rockchip": (r"(rk3|rv11|px30)", Rockchip),
    "i.MX": (r"imx", Imx),
    "STM32MP": (r"stm32mp", Stm32),
    "AM335x": (r"am335x", Am335x),
    "Amlogic": (r"(meson|amlogic)", Amlogic),
}
