# SPDX-License-Identifier: GPL-2.0-only
"""Device trees for wirings that no shipped overlay has, as source without macros."""

import functools
import subprocess
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from uml.sim import WITHOUT_CS

Cell = tuple[int, int]

COMPATIBLE = {"gn1621": "gnsemic,gn1621", "gn1640": "gnsemic,gn1640",
              "gn1629c": "gnsemic,gn1629c", "tm1638": "titanmec,tm1638",
              "tm1629a": "titanmec,tm1629a", "tm1628": "titanmec,tm1628",
              "tm1618": "titanmec,tm1618", "tm1620": "titanmec,tm1620", "fd620": "fdhisi,fd620",
              "tm1637": "titanmec,tm1637", "tm1650": "titanmec,tm1650", "fd655": "fdhisi,fd655",
              "fd6551": "fdhisi,fd6551", "tm1629": "titanmec,tm1629"}
# Rows, and bits in a row as a tree counts them
SIZE = {"gn1621": (32, 4), "gn1640": (16, 8), "gn1629c": (8, 15), "tm1638": (8, 10),
        "tm1629a": (8, 16), "tm1628": (7, 14), "tm1618": (7, 8), "tm1620": (6, 10),
        "fd620": (5, 8), "tm1637": (6, 8), "tm1650": (4, 8), "fd655": (5, 7), "fd6551": (5, 7),
        "tm1629": (8, 16)}
# For each of those bits, the one in RAM, where they differ
RAM_BITS = {"tm1618": (0, 1, 2, 3, 4, 11, 12, 13), "tm1620": (0, 1, 2, 3, 4, 5, 6, 7, 12, 13),
            "fd620": (0, 1, 2, 3, 4, 5, 6, 13)}
# Rows and columns of keys. No source has the codes of the FD655's fifth row.
KEYS = {"gn1629c": (1, 8), "tm1638": (3, 8), "tm1628": (2, 10), "tm1618": (1, 5), "fd620": (1, 7),
        "tm1637": (2, 8), "tm1650": (4, 7), "fd655": (4, 7), "tm1629": (4, 8)}
ON_I2C = ("tm1650", "fd655", "fd6551")
I2C_ADDRESS = 0x24
ACTIVE_LOW, OPEN_DRAIN = 1, 6


class Digit(NamedTuple):
    """The cells of one digit."""

    segments: Sequence[Cell]
    point: Sequence[Cell] = ()
    colon: Sequence[Cell] = ()


def row_digit(row: int, point: bool = True, colon: bool = False) -> Digit:
    """Common cathode: bits 0-6 are a-g, 7 the point, 8 and 9 the colon."""
    return Digit([(row, bit) for bit in range(7)], [(row, 7)] * point, [(row, 8), (row, 9)] * colon)


def all_cells(chip_type: str) -> list[Cell]:
    """Every cell of a chip."""
    rows, bits = SIZE[chip_type]
    return [(row, bit) for row in range(rows) for bit in range(bits)
            if (chip_type, bit) != ("tm1628", 10)]


def in_ram(chip_type: str, cells: Iterable[Cell]) -> set[Cell]:
    """Cells of a tree, as the model's lit() calls them."""
    return {(row, RAM_BITS[chip_type][bit] if chip_type in RAM_BITS else bit) for row, bit in cells}


def digit(position: int, cells: Digit, body: str = "") -> str:
    """A digit node."""
    for name, value in cells._asdict().items():
        if value:
            body += f"{name} = {', '.join(f'<{row} {bit}>' for row, bit in value)};"
    return f"digit@{position:x} {{ reg = <{position}>; {body} }};"


def digits(line: Iterable[Digit | str], name: str = "digits", body: str = "") -> str:
    """A line of text, from the left. A string is a ready-made node."""
    nodes = (each if isinstance(each, str) else digit(position, each)
             for position, each in enumerate(line))
    return f"{name} {{ #address-cells = <1>; #size-cells = <0>; {body} {' '.join(nodes)} }};"


def leds(indicators: dict[Cell, str]) -> str:
    """A leds node, from each indicator's cell and properties."""
    nodes = (f"led@{row:x},{bit:x} {{ reg = <{row} {bit}>; {body} }};"
             for (row, bit), body in indicators.items())
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; {' '.join(nodes)} }};"


def keymap(keys: dict[tuple[int, int], int]) -> str:
    """A linux,keymap property, from each key's (row, column) and code."""
    words = (hex(row << 24 | column << 16 | code) for (row, column), code in keys.items())
    return f"linux,keymap = <{' '.join(words)}>;"


def chip(chip_type: str, body: str = "", label: str | None = "test", reg: int = 0) -> str:
    """A chip node. `chip_type` may also be the names for its compatible, separated by spaces."""
    names = ", ".join(f'"{name}"' for name in COMPATIBLE.get(chip_type, chip_type).split())
    named = "" if label is None else f'label = "{label}";'
    return f"display@{reg:x} {{ compatible = {names}; reg = <{reg}>; {named} {body} }};"


def _gpios(name: str, lines: int | Sequence[int] | None, flags: int = 0) -> str:
    listed = [lines] if isinstance(lines, int) else lines or []
    cells = ", ".join(f"<&gpio {line} {flags}>" for line in listed)
    return f"{name}-gpios = {cells};" if listed else ""


def _parent(name: str, compatible: str, body: str) -> str:
    return (f'{name} {{ compatible = "{compatible}"; #address-cells = <1>; #size-cells = <0>; '
            f"{body} }};")


def bus(body: str, clk: int | Sequence[int] | None = 17, data: int | Sequence[int] | None = 27,
        cs: Sequence[int] = (22,), rd: int | None = None, flags: int = 0) -> str:
    """A bus node. `flags` are toggled on each of its lines."""
    lines = (_gpios("clk", clk, flags) + _gpios("data", data, flags) + _gpios("rd", rd, flags)
             + _gpios("cs", cs, flags ^ ACTIVE_LOW))
    first = clk[0] if isinstance(clk, Sequence) else clk
    return _parent(f"bus-{first}", "gnsemic,gn16xx-gpio", lines + body)


def spi(body: str, clk: int = 17, data: int = 27, cs: Sequence[int] = (22,)) -> str:
    """The kernel's spi-gpio. It has no MISO, so a chip needs spi-3wire to be read."""
    lines = _gpios("sck", clk) + _gpios("mosi", data) + _gpios("cs", cs, ACTIVE_LOW)
    return _parent(f"spi-{clk}", "spi-gpio", f"{lines} num-chipselects = <{len(cs)}>; {body}")


def i2c(body: str, clk: int = 17, data: int = 27) -> str:
    """The kernel's i2c-gpio, at 100 kHz. A chip's reg is I2C_ADDRESS."""
    lines = _gpios("scl", clk, OPEN_DRAIN) + _gpios("sda", data, OPEN_DRAIN)
    return _parent(f"i2c-{clk}", "i2c-gpio", f"{lines} i2c-gpio,delay-us = <5>; {body}")


def alone(chip_type: str, body: str = "", label: str | None = "test", on_spi: bool = False,
          rd: int | None = None) -> str:
    """One chip on a bus of its own with the default pins: I2C if it needs that, else ours."""
    if chip_type in ON_I2C:
        return i2c(chip(chip_type, body, label, I2C_ADDRESS))
    if on_spi:
        return spi(chip(chip_type, f"spi-3wire; spi-max-frequency = <500000>; {body}", label))
    return bus(chip(chip_type, body, label), cs=() if chip_type in WITHOUT_CS else (22,), rd=rd)


@functools.cache
def overlay(nodes: str) -> bytes:
    """An overlay that adds these nodes to the root. dtc's checks must not refuse a bad tree."""
    return subprocess.run(["dtc", "-q", "-O", "dtb", "-"], check=True, stdout=subprocess.PIPE,
                          input=f"/dts-v1/; /plugin/; &{{/}} {{ {nodes} }};".encode()).stdout
