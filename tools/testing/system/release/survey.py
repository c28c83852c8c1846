# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: use all of a display, and note what its user and its viewer see.

The names of the notes are those in the recordings, so a step may be added but never changed.
"""

import errno
import stat
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rig.display import CLASS, LEDS
from uml import evdev, kernel, sim

Notes = Iterator[tuple[str, str]]

# Release 9b6c00c had the kernel's 7-segment glyphs for these, which read as other characters.
ILLEGIBLE = "BDGIQRY"
TEXTS = ("1234", "-12.5", "0.00", "1..2", ".5", "12:34", "09:05", "21°C", "1,5", "8." * 16,
         "0123456789012345", "AbCdEF", "HELLO", "ghijklmnopqrstuv", "é_?", "")
KEY_ROWS = {"gn1629c": 1, "tm1638": 3}
SETTINGS = ("on", "level", "source", "bias", "commons", "tone", "timebase_hz", "watchdog_ms")


def flatten(name: str, value: Any) -> Notes:
    """A note for each leaf of a JSON value, and for the length of each array."""
    if isinstance(value, list):
        yield f"{name} length", str(len(value))
        value = dict(enumerate(value))
    if isinstance(value, dict):
        for key, member in value.items():
            yield from flatten(f"{name}.{key}", member)
    else:
        yield name, repr(value).rstrip("0123456789'") if "/dev/" in str(value) else repr(value)


def ram(chip: sim.Chip) -> str:
    """The chip's RAM in hex."""
    return "".join(f"{word:0{1 if chip.type == 'gn1621' else 2}x}" for word in chip.ram())


def _settings(chip: sim.Chip) -> str:
    state = chip.state()
    return " ".join(f"{name}={state[name]}" for name in SETTINGS
                    if name in state and (state["on"] or name != "level"))


def _write(chip: sim.Chip, path: Path, text: str) -> tuple[str, str]:
    try:
        kernel.write(path, text + "\n")
        result = repr(kernel.read(path))
    except OSError as error:
        result = errno.errorcode[error.errno or 0]
    return f"{path.parent.name}/{path.name} < {text[:40]!r}", f"{ram(chip)} {result}"


def _files(directory: Path) -> Notes:
    for path in sorted(directory.iterdir()):
        if path.is_file() and path.name != "uevent":
            data = bytearray(path.read_bytes())
            for letter in ILLEGIBLE if path.name == "map_seg7" else "":
                data[ord(letter)] = 0
            content = data.hex() if path.name.startswith("map_") else repr(data.decode())
            yield f"{directory.name}/{path.name}", f"{stat.filemode(path.stat().st_mode)} {content}"
            for letter in ILLEGIBLE if path.name == "map_seg7" else "":
                yield f"{directory.name}/{path.name} {letter}", hex(path.read_bytes()[ord(letter)])


def _text(chip: sim.Chip, line: Path) -> Notes:
    step = kernel.read(line / "scroll_step_ms")
    kernel.write(line / "message", "9876543210" * 2)
    time.sleep(int(step) * 1.5 / 1000)
    yield f"{line.name} after a step", ram(chip)

    kernel.write(line / "scroll_step_ms", 0)
    yield from (_write(chip, line / "message", text) for text in (*TEXTS, "x" * 1025))
    if (line / "align").exists():
        for side in ("right", "left"):
            kernel.write(line / "message", "1.2")
            yield _write(chip, line / "align", side)
    kernel.write(line / "message", "\n")


def _raw(chip: sim.Chip, line: Path) -> Notes:
    pictures = {"segments": ("1 2 4", "8 10 20", "40 7f", "0 0 80", "100", "2aaa", "x"),
                "pixels": ("#..#\n\n.##", "." * 7 + "#\n" * 8, "x"),
                "frame": ("1 2 3 0 1", "0x3,0X2", "10000")}
    for name, texts in pictures.items():
        if (line / name).exists():
            yield from (_write(chip, line / name, text) for text in (*texts, ""))


def _led(chip: sim.Chip, led: Path, is_main: bool) -> Notes:
    start, most = (int(kernel.read(led / name)) for name in ("brightness", "max_brightness"))
    yield f"LED {led.name}", f"{start} of {most}"
    for level in range(most + 1):
        kernel.write(led / "brightness", level)
        kernel.settle()
        yield f"LED {led.name} at {level}", _settings(chip) if is_main else ram(chip)
    kernel.write(led / "brightness", start)
    kernel.settle()


def _input(chip: sim.Chip, path: Path) -> Notes:
    name = kernel.read(path / "name")
    for kind in ("ev", "key", "msc", "snd"):
        words = kernel.read(path / "capabilities" / kind).split()
        bits = int("".join(word.zfill(16) for word in words), 16)
        yield from ((f"{name} has {kind} {code}", "yes")
                    for code in range(bits.bit_length()) if bits >> code & 1)

    device = evdev.Device(Path("/dev/input", next(path.glob("event*")).name))
    try:
        for row, column in (divmod(key, 8) for key in range(8 * KEY_ROWS.get(chip.type, 0))):
            for act in (chip.press, chip.release):
                act(row, column)
                time.sleep(0.1)
            yield f"{name} {row} {column}", str([
                event for event in device.events()
                if event[0] == evdev.EV_KEY or event[:2] == (evdev.EV_MSC, evdev.MSC_SCAN)])
        for hz in (1000, 4000, 0) if chip.type == "gn1621" else ():
            device.tone(hz)
            yield f"{name} at {hz}", _settings(chip)
    finally:
        device.close()


def survey(chip: sim.Chip, label: str) -> Notes:
    """All the notes on the only display there is."""
    device = CLASS / label / "device"
    yield "driver", (device / "driver").resolve().name
    yield "at the start", f"{ram(chip)} {_settings(chip)}"
    for line in sorted(CLASS.iterdir()):
        yield from _files(line)
    for line in sorted(CLASS.iterdir()):
        yield from _text(chip, line) if (line / "message").exists() else ()
        yield from _raw(chip, line)
    for led in sorted(device.glob("leds/*")):
        yield from _led(chip, LEDS / led.name, led.name == label)
    for path in device.glob("input/input*"):
        yield from _input(chip, path)
    for path in device.glob("watchdog/*"):
        yield "watchdog", " ".join(kernel.read(path / name) for name in ("identity", "timeout"))
        kernel.write(CLASS / label / "timebase_hz", 8)
        yield "time base", _settings(chip)
    kernel.write(device / "driver/unbind", device.resolve().name)
    yield "after an unbind", _settings(chip)
