# SPDX-License-Identifier: GPL-2.0-only
"""The fewest clocks that the datasheets allow, by a search that knows nothing of the drivers."""

import heapq
from collections.abc import Sequence

# The ID and the address of a GN1621's transfer, and the ID alone
LCD_HEADER, LCD_ID = 9, 3
LCD_COMMAND = 9
# These take a command and one byte at a time.
ROW_BY_ROW = ("tm1650", "fd655", "fd6551")
WITH_MODES = ("tm1628", "tm1618", "tm1620", "fd620")
KEY_BYTES = {"gn1629c": 4, "tm1638": 4, "tm1628": 5, "tm1618": 3, "fd620": 4, "tm1637": 1,
             "tm1650": 1, "fd655": 1}


def _led_transfer(chip_type: str, data: Sequence[int]) -> int:
    if chip_type in ("tm1637", *ROW_BY_ROW):
        # The last ACK ends as the clock falls, so the stop takes a clock too.
        return 9 * len(data) + 1
    # To stop a GN1640, DIN must be low. After a set bit 7 that takes another clock.
    return 8 * len(data) + (chip_type == "gn1640" and data[-1] >= 0x80)


def _write(chip_type: str, address: int, words: Sequence[int]) -> int:
    if chip_type == "gn1621":
        return LCD_HEADER + 4 * len(words)
    if chip_type in ROW_BY_ROW:
        return len(words) * _led_transfer(chip_type, [0x68, 0])
    return _led_transfer(chip_type, [0xc0 + address, *words])


def _opening(chip_type: str) -> int:
    """The data command, with which an LED chip's update begins."""
    return 0 if chip_type in ("gn1621", *ROW_BY_ROW) else _led_transfer(chip_type, [0x40])


def update(chip_type: str, old: Sequence[int], new: Sequence[int]) -> int:
    """From one content of RAM to another.

    A shortest path whose nodes are the sets of addresses that are still wrong, and whose edges
    are all transfers that correct the lowest of them, wherever they begin and end.
    """
    wrong = tuple(address for address, word in enumerate(new) if old[address] != word)
    queue = [(_opening(chip_type) if wrong else 0, wrong)]
    seen = set()
    while True:
        clocks, wrong = heapq.heappop(queue)
        if not wrong:
            return clocks
        if wrong in seen:
            continue
        seen.add(wrong)
        for start in range(wrong[0] + 1):
            for end in range(wrong[0] + 1, len(new) + 1):
                heapq.heappush(queue, (clocks + _write(chip_type, start, new[start:end]),
                                       tuple(address for address in wrong if address >= end)))


def rewrite(chip_type: str, words: Sequence[int]) -> int:
    """These words from address 0 on, changed or not."""
    return _opening(chip_type) + _write(chip_type, 0, words)


def switch(chip_type: str, on: bool) -> int:
    """Another brightness. A GN1621 goes off with LCD OFF and SYS DIS, and on likewise."""
    if chip_type == "gn1621":
        return LCD_ID + 2 * LCD_COMMAND
    if chip_type in ROW_BY_ROW:
        return _led_transfer(chip_type, [0x48, on])
    return _led_transfer(chip_type, [0x88 if on else 0x80])


def key_read(chip_type: str) -> int:
    """The command and all of its answer. A TM1637 may need another command before the next."""
    again = _opening(chip_type) if chip_type == "tm1637" else 0
    return _led_transfer(chip_type, [0x42, *[0] * KEY_BYTES[chip_type]]) + again


def refresh(chip_type: str, ram: Sequence[int]) -> int:
    """All RAM and every setting that can be seen or heard, whatever state the chip is in."""
    if chip_type != "gn1621":
        return 8 * (chip_type in WITH_MODES) + rewrite(chip_type, ram) + switch(chip_type, True)
    settings = ("NORMAL", "RC 256K", "SYS EN", "BIAS", "LCD ON", "TONE OFF", "IRQ DIS")
    return rewrite(chip_type, ram) + LCD_ID + LCD_COMMAND * len(settings)
