# SPDX-License-Identifier: GPL-2.0-only
"""The simulator of the guest's board, through debugfs (see Documentation/simulator.md)."""

from pathlib import Path
from typing import NamedTuple

ROOT = Path("/sys/kernel/debug/gn16xx-sim/gpio")
DRIVER = Path("/sys/bus/platform/drivers/gn16xx-sim")
DEVICE = "gpio"
FOREVER = 2**32 - 1
# The chips that have only a clock and a data line
WITHOUT_CS = ("gn1640", "tm1637", "tm1650", "fd655", "fd6551")


class Transfer(NamedTuple):
    """One transfer on the wire. In `text`, "<" marks what the chip sent.

    LED chips: "c0 3f 06", "42 <00 <08 <00 <00".
    GN1621: "command 01 03", "write 1e: a f", "read 00: <a <f", "write 00: <a b".
    """

    start_ns: int
    end_ns: int
    clocks: int
    text: str


def _tell(directory: Path, *words: object) -> None:
    (directory / "control").write_text(" ".join(map(str, words)))


def _fields(directory: Path) -> dict[str, str]:
    lines = (directory / "state").read_text().splitlines()
    return {name: value for name, _, value in (line.partition(" ") for line in lines)}


def state() -> dict[str, int]:
    """The controller: now_ns, virtual_time, calls (of which gets), failed, and its settings."""
    return {name: int(value) for name, value in _fields(ROOT).items()}


def posted(on: bool = True) -> None:
    """Hold writes back until the next read, as a Raspberry Pi 5 may."""
    _tell(ROOT, "posted", int(on))


def slow_rise(ns: int = 1500) -> None:
    """Let a data line that nobody drives take this long to rise."""
    _tell(ROOT, "rise_ns", ns)


def slow_fall(ns: int) -> None:
    """Let a clock take this long to fall: two-wire chips report data that changes sooner."""
    _tell(ROOT, "fall_ns", ns)


def slow_calls(ns: int = 500) -> None:
    """Let each GPIO call take this long. spi-gpio never waits, so 500 makes it 1 MHz at most."""
    _tell(ROOT, "call_ns", ns)


def slow_read(ns: int) -> None:
    """Let each read of a line take this long."""
    _tell(ROOT, "read_ns", ns)


def check_timing(on: bool = True) -> None:
    """The default is on in virtual time, and off in real time, where UML's delays fall short."""
    _tell(ROOT, "timing", int(on))


def fail(after: int = 0, count: int = FOREVER) -> None:
    """Let `after` operations pass, then fail `count`: sets are dropped, the rest is EIO."""
    _tell(ROOT, "fail", after, count)


def heal() -> None:
    """Stop failing. Transfers that were cut short have left violations: see Chip.forgive()."""
    fail(0, 0)


def invert(*lines: int, on: bool = True) -> None:
    """Put inverting level shifters on these lines."""
    for line in lines:
        _tell(ROOT, "invert", line, int(on))


def bound() -> bool:
    return (DRIVER / DEVICE).exists()


def unbind() -> None:
    """Take the GPIO controller away. The chips and the settings stay."""
    (DRIVER / "unbind").write_text(DEVICE)


def bind() -> None:
    (DRIVER / "bind").write_text(DEVICE)


def sleeping(on: bool = True, us: int = 20) -> None:
    """Become a controller that sleeps in each operation. This rebinds it, so do it first."""
    rebind = bound() and bool(state()["sleep_us"]) != on
    if rebind:
        unbind()
    _tell(ROOT, "sleep_us", us if on else 0)
    if rebind:
        bind()


def reset() -> None:
    """Undo all of the above. The chips stay."""
    heal()
    sleeping(False)
    _tell(ROOT, "defaults")
    if not bound():
        bind()


def chips() -> list["Chip"]:
    """The attached chips, whichever process attached them."""
    return [Chip.named(path.name) for path in sorted(ROOT.iterdir()) if path.is_dir()]


class Chip:
    """A model of a chip, attached to the controller's lines.

    `chip_type` is one of WITHOUT_CS, or one that needs `cs`: gn1621, gn1629c, tm1638, tm1628,
    tm1618, tm1620, fd620, tm1629, tm1629a. `volts` (3 or 5) picks a GN1621's timing. With `vdd`,
    the chip has power only while that line is high, and reports lines that are driven high without
    it. `mosi` reaches the data pin through a resistor, and `data` is then the line of MISO.
    """

    def __init__(self, chip_type: str, clk: int = 17, data: int = 27, cs: int | None = None,
                 rd: int | None = None, irq: int | None = None, volts: int = 3,
                 name: str | None = None, vdd: int | None = None, mosi: int | None = None) -> None:
        self.type = chip_type
        self.name = name or (f"{chip_type}-{clk}-{data}" if cs is None else f"{chip_type}-{cs}")
        options = {"clk": clk, "data": data, "cs": cs, "rd": rd, "irq": irq, "volts": volts}
        _tell(ROOT, "attach", self.name, chip_type,
              *(f"{key}={value}" for key, value in options.items() if value is not None))
        if vdd is not None:
            _tell(self.path, "supply", vdd)
        if mosi is not None:
            _tell(self.path, "mosi", mosi)

    @classmethod
    def named(cls, name: str) -> "Chip":
        """A chip that is attached already."""
        chip = cls.__new__(cls)
        chip.name = name
        chip.type = _fields(chip.path)["type"]
        return chip

    @property
    def path(self) -> Path:
        return ROOT / self.name

    def detach(self) -> None:
        _tell(ROOT, "detach", self.name)

    def state(self) -> dict[str, int]:
        """The numbers of struct gn16xx_sim_state and its counters, as in kunit/sim/sim.h.

        All: plugged, powered, selected, on, test_mode, violations, clocks, transfers, bus_ns,
        words_written, words_changed, on_changes.
        LED chips: level (0, the dimmest, to 7; FD655: 2), level_changes, key_reads, key_gap_ns,
        pressed_ns, mode (-1: none), mode_changes, control (I2C chips).
        Chips without a chip select: starts, stops, idle_clocks (those outside transfers).
        GN1621: oscillator, source (0 RC, 1 crystal, 2 external), bias, commons, tone (Hz),
        tone_starts, timebase_hz, timer_clears, watchdog_ms, watchdog_feeds,
        watchdog_timeouts, irq_low, irq_falls, words_read, words_modified.
        """
        return {name: int(value) for name, value in _fields(self.path).items()
                if name not in ("type", "ram", "rows", "lit", "commands")}

    def _words(self, name: str) -> list[int]:
        return [int(word, 16) for word in _fields(self.path)[name].split()]

    def ram(self) -> list[int]:
        """The nibbles (GN1621) or bytes, by address."""
        return self._words("ram")

    def rows(self) -> list[int]:
        """RAM as one word for each SEG (GN1621) or grid, without bits that have no pin."""
        return self._words("rows")

    def lit(self) -> set[tuple[int, int]]:
        """The (row, bit) cells that a viewer sees: none while the display is off."""
        return {(row, bit) for row, word in enumerate(self._words("lit"))
                for bit in range(16) if word >> bit & 1}

    def commands(self) -> set[int]:
        """The command codes (GN1621) or first bytes of transfers (others) seen so far."""
        return set(self._words("commands"))

    def log(self) -> list[Transfer]:
        """The last 128 transfers, oldest first."""
        lines = (line.split(" ", 3) for line in (self.path / "log").read_text().splitlines())
        return [Transfer(int(start), int(end), int(clocks), text)
                for start, end, clocks, text in lines]

    def violations(self) -> list[str]:
        """The first 16, each "KIND: text": timing, protocol, contention, early-on, supply."""
        return (self.path / "violations").read_text().splitlines()

    def forgive(self) -> list[str]:
        """Return the violations so far, and drop them."""
        found = self.violations()
        _tell(self.path, "forgive")
        return found

    def reset_counters(self) -> None:
        """Zero the counters, and empty commands() and log()."""
        _tell(self.path, "reset_counters")

    def press(self, row: int, col: int) -> None:
        """Row 0 is the chip's first K pin, or DIG1. Column 0 is KS1, SG1 or KI1."""
        _tell(self.path, "press", row, col)

    def release(self, row: int, col: int) -> None:
        _tell(self.path, "release", row, col)

    def tap(self, row: int, col: int, ms: float, after_ms: float = 0) -> int:
        """Plan a press of exactly this length. Returns at once, with the now_ns of its start."""
        _tell(self.path, "tap", row, col, round(after_ms * 1000), round(ms * 1000))
        return self.state()["pressed_ns"]

    def bounce(self, ms: float) -> None:
        """From now on, each contact chatters this long after it is pressed or released."""
        _tell(self.path, "bounce_us", round(ms * 1000))

    def garble(self, row: int, col: int, reads: int = 1) -> None:
        """The next reads of the keys show this one inverted."""
        _tell(self.path, "garble", row, col, reads)

    def scan_every(self, us: int) -> None:
        """A read gives the keys as they were at the chip's last scan. 0: as they are."""
        _tell(self.path, "scan_us", us)

    def random_bits(self, on: bool) -> None:
        """Whether the undefined bits of a key read are random, which is the default."""
        _tell(self.path, "random_bits", int(on))

    def keys_once(self, on: bool = True) -> None:
        """TM1637: a read that follows a read, with no other command between, finds no key."""
        _tell(self.path, "keys_once", int(on))

    def key_ack(self, on: bool) -> None:
        """TM1637: whether the chip also pulls DIO low after the key byte, as it does at first."""
        _tell(self.path, "key_ack", int(on))

    def loads_only_when_on(self, on: bool = True) -> None:
        """FD655: data is lost while the display is off, so that may go on first."""
        _tell(self.path, "loads_when_on", int(on))

    def slow_lines(self, released_ns: int = 120_000, driven_ns: int = 1500) -> None:
        """Put capacitors on clock and data. The defaults are for 10 nF with pull-ups of 10 k."""
        _tell(self.path, "released_ns", released_ns)
        _tell(self.path, "driven_ns", driven_ns)

    def holtek(self, on: bool = True) -> None:
        """GN1621: only WDT EN starts the counter of the time base; WDT DIS and a reset stop it."""
        _tell(self.path, "holtek", int(on))

    def oscillator(self, khz: int) -> None:
        """GN1621: run the RC oscillator at 197 to 315 kHz. The rates in state() stay nominal."""
        _tell(self.path, "rc_khz", khz)

    def unplug(self) -> None:
        _tell(self.path, "unplug")

    def plug(self) -> None:
        """The chip comes back reset, with random RAM contents."""
        _tell(self.path, "plug")

    def brown_out(self) -> None:
        """Reset the chip and randomize its RAM, without the host's knowledge."""
        _tell(self.path, "brown_out")

    def power_cycle(self) -> None:
        """Like brown_out(), but the host knows: it must write all RAM before switching on."""
        _tell(self.path, "power_cycle")

    def scramble(self, seed: int = 1) -> None:
        """Put random values in RAM and in every setting."""
        _tell(self.path, "scramble", seed)

    def poke(self, address: int, value: int) -> None:
        """Change one word of RAM."""
        _tell(self.path, "poke", address, value)
