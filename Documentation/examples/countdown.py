#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A countdown timer on a display with keys.

usage: countdown.py LABEL [LABEL-OF-A-BUZZER]

Key 1 selects a digit, key 2 adds one to it, and key 3 starts or pauses the countdown.
"""

import fcntl
import math
import os
import select
import struct
import sys
import time
from pathlib import Path

CLASS = Path("/sys/class/gn16xx")
EVENT = struct.Struct("llHHi")  # struct input_event: the time, then type, code and value
EV_KEY, EV_SND, SND_TONE, EVIOCGRAB = 0x01, 0x12, 0x02, 0x40044590
KEY_1, KEY_2, KEY_3 = 2, 3, 4
BLINK_S = 0.4
# For each digit of MM.SS: the seconds that it stands for, and the number at which it wraps
DIGITS = [(600, 10), (60, 10), (10, 6), (1, 10)]


def open_events(label: str, what: str) -> int:
    """Open the event device that is called "LABEL keys" or "LABEL buzzer"."""
    for event in CLASS.glob(f"{label}/device/input/input*/event*"):
        if (event.parent / "name").read_text().endswith(f" {what}\n"):
            return os.open(f"/dev/input/{event.name}", os.O_RDWR)
    sys.exit(f"There is no display '{label}' that has the {what}.")


class Timer:
    """The display, its keys and the buzzer."""

    def __init__(self, label: str, buzzer: str | None = None) -> None:
        self.message = CLASS / label / "message"
        self.keys = open_events(label, "keys")
        self.buzzer = open_events(buzzer, "buzzer") if buzzer else None
        # Keep the keys from typing into the console or the desktop too.
        fcntl.ioctl(self.keys, EVIOCGRAB, 1)

    def show(self, seconds: int, dark: tuple[int, ...] = ()) -> None:
        """Show a time, with a space in place of each digit in `dark`."""
        text = [" " if place in dark else str(seconds // unit % wrap)
                for place, (unit, wrap) in enumerate(DIGITS)]
        self.message.write_text("{}{}.{}{}\n".format(*text))

    def sound(self, on: bool) -> None:
        """Start or stop the buzzer, if there is one."""
        if self.buzzer is not None:
            os.write(self.buzzer, EVENT.pack(0, 0, EV_SND, SND_TONE, 2000 if on else 0))

    def wait_for_key(self, seconds: float) -> int | None:
        """Return the code of the next key that is pressed, or None after that time."""
        end = time.monotonic() + seconds
        while select.select([self.keys], [], [], max(end - time.monotonic(), 0))[0]:
            kind, code, value = EVENT.unpack(os.read(self.keys, EVENT.size))[2:]
            if kind == EV_KEY and value == 1:
                return int(code)
        return None

    def set(self, seconds: int) -> int:
        """Let the user change the time, and return it when the countdown is to start."""
        place, lit = 0, True
        while True:
            self.show(seconds, () if lit else (place,))
            key = self.wait_for_key(BLINK_S)
            lit = key is not None or not lit
            if key == KEY_1:
                place = (place + 1) % len(DIGITS)
            elif key == KEY_2:
                unit, wrap = DIGITS[place]
                digit = seconds // unit % wrap
                seconds += ((digit + 1) % wrap - digit) * unit
            elif key == KEY_3 and seconds:
                return seconds

    def count_down(self, seconds: int) -> int:
        """Return the seconds that are left when the user pauses, or else 0."""
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            self.show(math.ceil(left))
            if self.wait_for_key(left % 1) == KEY_3:
                return math.ceil(left)
        return 0

    def ring(self) -> None:
        """Flash and beep until a key is pressed."""
        on = True
        while True:
            self.show(0, () if on else (0, 1, 2, 3))
            self.sound(on)
            if self.wait_for_key(BLINK_S):
                break
            on = not on
        self.sound(False)


def main() -> None:
    """Run until Ctrl-C."""
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    timer = Timer(*sys.argv[1:])
    seconds = 0
    try:
        while True:
            seconds = timer.count_down(timer.set(seconds))
            if not seconds:
                timer.ring()
    except KeyboardInterrupt:
        timer.message.write_text("\n")


if __name__ == "__main__":
    main()
