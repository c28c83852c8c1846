# SPDX-License-Identifier: GPL-2.0-only
"""Models that decode the changes of their pins to the state that a chip would be in.

QEMU's trace has no timestamps, so these models check the protocols but not their timing.
"""

from typing import NamedTuple

from controllers import Gpio

# The command that reads the keys, 0x42, LSB first
READ_KEYS = "01000010"


class State(NamedTuple):
    """`ram` is in hex, from the lowest address. A word that was never written is "?"."""

    brightness: int
    ram: str


class Chip:
    """Collect the bits of each transfer.

    A transfer lasts while `cs` is low. Without `cs`, it starts and stops when the data line
    changes while the clock is high, as on a GN1640.
    """

    words = 0
    digits = 0

    def __init__(self, clk: int, data: int, cs: int | None = None) -> None:
        self.clk, self.data, self.cs = clk, data, cs
        self.ram: list[int | None] = [None] * self.words
        self.brightness = 0
        self.history: list[State] = []
        self.errors: list[str] = []
        self.bits: str | None = None

    def change(self, pin: int, gpio: Gpio) -> None:
        """Handle a new level of one pin. A bit that the host does not drive is recorded as "z"."""
        high = gpio.level(pin)
        if self.cs is None:
            start_or_stop = pin == self.data and gpio.level(self.clk) == 1
        else:
            start_or_stop = pin == self.cs
        if start_or_stop and not high:
            self.bits = ""
        elif start_or_stop and self.bits is not None:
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
    """Split into groups of `width` bits, and drop an incomplete last group."""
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

    def key_bit(self, gpio: Gpio) -> int | None:
        """Return which of the 32 key bits the chip is sending now, or None if it sends none."""
        if self.bits is None or not self.bits.startswith(READ_KEYS):
            return None
        # The chip puts out a bit at a falling edge, and holds it until the next one.
        bit = len(self.bits) - len(READ_KEYS) - gpio.level(self.clk)
        return bit if bit in range(32) else None

    def transfer(self, bits: str) -> None:
        if bits == READ_KEYS + "z" * 32:
            self.mode = None
            self.key_reads += 1
            return
        # The stop condition of a GN1640 may add one rising edge after the last byte.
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
    """Each byte has a ninth clock, during which the host must release the data line."""

    words = 6

    def transfer(self, bits: str) -> None:
        groups = fields(bits, 9)
        if len(bits) % 9 > 1 or any(group[8] != "z" for group in groups):
            self.errors.append(f"not a transfer: {bits}")
        else:
            super().transfer("".join(group[:8] for group in groups).replace("z", "1"))
