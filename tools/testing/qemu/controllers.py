# SPDX-License-Identifier: GPL-2.0-only
"""The GPIO controllers of the emulated boards: from writes of their registers to pin levels."""

from collections.abc import Iterable
from typing import Protocol


class Listener(Protocol):
    def change(self, pin: int, gpio: "Gpio") -> None:
        """Handle a new level of one pin."""


def with_bit(word: int, bit: int, value: bool) -> int:
    return word & ~(1 << bit) | value << bit


class Gpio:
    """A GPIO controller with chips on its pins. A pin that is not an output counts as high."""

    # The physical addresses of its registers
    registers = range(0)

    def __init__(self, chips: Iterable[Listener]) -> None:
        self.chips = list(chips)
        # Both have one bit for each pin.
        self.outputs = self.latch = 0

    def drives(self, pin: int) -> bool:
        return bool(self.outputs >> pin & 1)

    def level(self, pin: int) -> int:
        return (self.latch | ~self.outputs) >> pin & 1

    def replay(self, writes: Iterable[tuple[int, int]]) -> None:
        """Take pairs of an address and a value, and tell the chips of each pin that changes."""
        for address, value in writes:
            if address not in self.registers:
                continue
            before = self.latch | ~self.outputs
            self.write(address - self.registers.start, value)
            changed = before ^ (self.latch | ~self.outputs)
            for pin in range(changed.bit_length()):
                if changed >> pin & 1:
                    for chip in self.chips:
                        chip.change(pin, self)

    def write(self, offset: int, value: int) -> None:
        raise NotImplementedError


class Bcm2835(Gpio):
    """The pins of a Raspberry Pi 3's header"""

    registers = range(0x3f200000, 0x3f201000)
    GPFSEL0, GPFSEL2, GPSET0, GPCLR0, GPPUD, GPPUDCLK0 = 0x00, 0x08, 0x1c, 0x28, 0x94, 0x98
    OUTPUT, PULL_UP = 1, 2

    def __init__(self, chips: Iterable[Listener]) -> None:
        super().__init__(chips)
        self.pull = 0
        self.pulled_up: set[int] = set()

    def write(self, offset: int, value: int) -> None:
        if self.GPFSEL0 <= offset <= self.GPFSEL2:
            for field in range(10):
                self.outputs = with_bit(self.outputs, offset // 4 * 10 + field,
                                        value >> 3 * field & 7 == self.OUTPUT)
        elif offset == self.GPSET0:
            self.latch |= value
        elif offset == self.GPCLR0:
            self.latch &= ~value
        elif offset == self.GPPUD:
            self.pull = value
        elif offset == self.GPPUDCLK0:
            pins = {pin for pin in range(32) if value >> pin & 1}
            self.pulled_up -= pins
            if self.pull == self.PULL_UP:
                self.pulled_up |= pins


class Allwinner(Gpio):
    """Ports A to G of an Allwinner H3.

    QEMU does not model this controller, and reads all its registers as 0. So when Linux changes
    one pin, it clears the others in that register. Each line must be on a port of its own.
    """

    PORT_SIZE, DATA, OUTPUT = 0x24, 0x10, 1
    registers = range(0x01c20800, 0x01c20800 + 7 * PORT_SIZE)

    @staticmethod
    def pin(name: str) -> int:
        """Return the number of a pin such as PC7."""
        return 32 * "ABCDEFG".index(name[1]) + int(name[2:])

    def write(self, offset: int, value: int) -> None:
        port, register = divmod(offset, self.PORT_SIZE)
        if register < self.DATA:
            # Four registers hold the functions of eight pins each.
            for field in range(8):
                self.outputs = with_bit(self.outputs, 32 * port + register // 4 * 8 + field,
                                        value >> 4 * field & 7 == self.OUTPUT)
        elif register == self.DATA:
            self.latch = self.latch & ~(0xffffffff << 32 * port) | value << 32 * port


class Imx6(Gpio):
    """The bank GPIO4 of an i.MX6Q"""

    registers = range(0x020a8000, 0x020ac000)
    DR, GDIR, PSR = 0x0, 0x4, 0x8

    def write(self, offset: int, value: int) -> None:
        if offset == self.DR:
            self.latch = value
        elif offset == self.GDIR:
            self.outputs = value
