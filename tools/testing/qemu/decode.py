# SPDX-License-Identifier: GPL-2.0-only
"""From writes to the BCM2835's GPIO registers to what the chips on its pins would hold.

QEMU's trace has no times, so this knows the protocols and not their timing.
"""

from typing import NamedTuple

GPFSEL0, GPSET0, GPCLR0, GPPUD, GPPUDCLK0 = 0x00, 0x1c, 0x28, 0x94, 0x98
OUTPUT, PULL_UP = 1, 2
PINS = 30


class State(NamedTuple):
    """`ram` is in hex from the lowest address, with "?" for what was never written."""

    brightness: int
    ram: str


class Chip:
    """Collects the bits of each transfer. Without `cs`, they end and start as a GN1640's do."""

    words = 0
    digits = 0

    def __init__(self, clk: int, data: int, cs: int | None = None) -> None:
        self.clk, self.data, self.cs = clk, data, cs
        self.ram: list[int | None] = [None] * self.words
        self.brightness = 0
        self.history: list[State] = []
        self.errors: list[str] = []
        self.bits: str | None = None

    def change(self, pin: int, gpio: "Gpio") -> None:
        """One pin has a new level. A bit that the host does not drive is a "z"."""
        high = gpio.level(pin)
        marks = pin == self.cs or (self.cs is None and pin == self.data and gpio.level(self.clk))
        if marks and not high:
            self.bits = ""
        elif marks and self.bits is not None:
            self.transfer(self.bits)
            self.bits = None
            self.history.append(State(self.brightness, " ".join(
                "?" if word is None else f"{word:0{self.digits}X}" for word in self.ram)))
        elif pin == self.clk and high and self.bits is not None:
            self.bits += str(gpio.level(self.data)) if gpio.drives(self.data) else "z"

    def transfer(self, bits: str) -> None:
        raise NotImplementedError

    def store(self, address: int, words: list[int]) -> None:
        if address + len(words) > self.words:
            self.errors.append(f"{len(words)} words at {address} run past the end")
        else:
            self.ram[address:address + len(words)] = words


def fields(bits: str, width: int) -> list[str]:
    """The complete groups of `width` bits."""
    return [bits[start:start + width] for start in range(0, len(bits) - width + 1, width)]


class Lcd(Chip):
    """A GN1621 without /RD"""

    words, digits = 32, 1

    def __init__(self, clk: int, data: int, cs: int) -> None:
        super().__init__(clk, data, cs)
        self.commands: set[int] = set()
        self.oscillator = self.lcd = False

    def transfer(self, bits: str) -> None:
        if bits.startswith("100") and len(bits) % 9 == 3:
            for code in (int(field[:8], 2) for field in fields(bits[3:], 9)):
                self.commands.add(code)
                self.oscillator = {0x00: False, 0x01: True}.get(code, self.oscillator)
                self.lcd = {0x02: False, 0x03: True}.get(code, self.lcd)
            self.brightness = int(self.oscillator and self.lcd)
        elif bits.startswith("101") and len(bits) > 9 and len(bits) % 4 == 1:
            self.store(int(bits[3:9], 2), [int(field[::-1], 2) for field in fields(bits[9:], 4)])
        else:
            self.errors.append(f"not a transfer: {bits}")


class Led(Chip):
    """A GN1640, GN1629C or TM1638"""

    words, digits = 16, 2

    def __init__(self, clk: int, data: int, cs: int | None = None) -> None:
        super().__init__(clk, data, cs)
        self.mode: int | None = None
        self.key_reads = 0

    def transfer(self, bits: str) -> None:
        if bits == "01000010" + "z" * 32:
            self.mode = None
            self.key_reads += 1
            return
        # A GN1640's stop may take a clock of its own.
        if "z" in bits or len(bits) < 8 or len(bits) % 8 > (self.cs is None):
            self.errors.append(f"not a transfer: {bits}")
            return
        first, *rest = (int(field[::-1], 2) for field in fields(bits, 8))
        if first in (0x40, 0x44) and not rest:
            self.mode = first
        elif first >> 4 == 0x8 and not rest:
            self.brightness = (first & 7) + 1 if first & 8 else 0
        elif first >> 4 == 0xc and (self.mode == 0x40 or (self.mode == 0x44 and len(rest) == 1)):
            self.store(first & 0xf, rest)
        else:
            self.errors.append(f"not a transfer in mode {self.mode}: {bits}")


class Tm1637(Led):
    """Each byte has a ninth clock, in which the host must leave the line to the chip."""

    words = 6

    def transfer(self, bits: str) -> None:
        groups = fields(bits, 9)
        if len(bits) % 9 > 1 or any(group[8] != "z" for group in groups):
            self.errors.append(f"not a transfer: {bits}")
        else:
            super().transfer("".join(group[:8] for group in groups).replace("z", "1"))


class Gpio:
    """The header's pins. One that is not an output counts as pulled high."""

    def __init__(self, chips: list[Chip]) -> None:
        self.chips = chips
        self.outputs = self.latch = self.pull = 0
        self.pulled_up: set[int] = set()

    def drives(self, pin: int) -> bool:
        return bool(self.outputs >> pin & 1)

    def level(self, pin: int) -> int:
        return (self.latch | ~self.outputs) >> pin & 1

    def write(self, offset: int, value: int) -> None:
        before = self.latch | ~self.outputs
        if GPFSEL0 <= offset < GPFSEL0 + PINS // 10 * 4:
            for field in range(10):
                mask = 1 << (offset // 4 * 10 + field)
                is_output = value >> 3 * field & 7 == OUTPUT
                self.outputs = self.outputs | mask if is_output else self.outputs & ~mask
        elif offset == GPSET0:
            self.latch |= value
        elif offset == GPCLR0:
            self.latch &= ~value
        elif offset == GPPUD:
            self.pull = value
        elif offset == GPPUDCLK0:
            pins = {pin for pin in range(PINS) if value >> pin & 1}
            self.pulled_up = self.pulled_up - pins | (pins if self.pull == PULL_UP else set())
        changed = before ^ (self.latch | ~self.outputs)
        for pin in range(PINS):
            if changed >> pin & 1:
                for chip in self.chips:
                    chip.change(pin, self)
