# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: what the drivers cost the host, at rest and under load."""

import itertools
import os
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from rig import tree
from rig.case import GuestCase
from rig.display import LEDS, Display
from rig.taps import POLL_MS
from uml import kernel
from uml.kernel import settle

from . import boards, meters, sheet
from .meters import Wire

EIGHT_DIGITS = tree.digits(tree.row_digit(row) for row in range(8))


def idle(case: GuestCase) -> None:
    """The share of a CPU that is spent on the bus while nothing changes."""
    rows: list[tuple[str, float, float | None]] = []
    for title, overlay in [*((board.title, board.overlay) for board in boards.BOARDS),
                           ("GN1621 with /RD, Sonoff", "sonoff")]:
        display = case.board(overlay)
        boards.quiet(display).write("refresh_ms", 2000)
        time.sleep(1)
        rows.append((f"Refresh: {title}", Wire(display.chip).during(10).busy_ns / 10 / 1e7,
                     None if overlay == "sonoff" else 0.1))
        case.clear()

    sheet.table("Idle", ("Job", "% of a CPU"), (row[:2] for row in rows))
    for name, percent, limit in rows:
        if limit:
            sheet.verdict(0 < percent < limit, f"{name}: {percent:.3f}%, under {limit}%")


def profile(case: GuestCase) -> None:
    """Where the CPU's work goes while counting."""
    columns = []
    for board in boards.BOARDS:
        display = board.open(case)
        columns.append(meters.branches(lambda: boards.counter(display, 20)))
        case.clear()

    files = [name for name, _ in sum(columns, Counter[str]()).most_common(6)]
    sheet.table("Profile: branches for one step of the counter",
                ("File", *(board.chip_type.upper() for board in boards.BOARDS)),
                [*((name, *(column[name] // 20 for column in columns)) for name in files),
                 ("All of drivers/", *(column.total() // 20 for column in columns))])


def scale(case: GuestCase) -> None:
    """The same change, with a message ten times as long and with ten times the displays."""
    def row(title: str, wires: list[Wire], branches: int) -> tuple[str, int, int, int]:
        return title, wires[-1].clocks, wires[-1].calls, branches

    wires: list[Wire] = []
    lengths, crowds = [], []
    for times in (1, 10):
        display = boards.shared_bus(case, ["gn1629c"] * times, EIGHT_DIGITS)[-1]
        branches = meters.branches(lambda: wires.append(boards.counter(display, 20))).total()
        crowds.append(row(f"Count to 20, {times} on the bus", wires, branches))
        case.clear()

    display = boards.shared_bus(case, ["gn1629c"], EIGHT_DIGITS)[0]
    for times in (1, 10):
        text = boards.SCROLL_TEXT * times
        boards.start_scrolling(display, text)
        branches = meters.branches(lambda: wires.append(boards.scroll(display, 20))).total()
        lengths.append(row(f"Scroll 20 steps of {len(text)} characters", wires, branches))

    heads = ("Job", "Clocks", "GPIO calls", "Branches")
    sheet.table("Ten times the length, and ten times the displays (GN1629C)", heads,
                lengths + crowds)
    for what, (usual, tenfold) in (("length", lengths), ("displays", crowds)):
        sheet.exactly(f"clocks at ten times the {what}", tenfold[1], usual[1])
        sheet.at_most(f"branches at ten times the {what}, over the usual",
                      tenfold[3] / usual[3], 1.05)


def allocations(case: GuestCase) -> None:
    """Neither a write nor the work that follows from one allocates."""
    display = case.board("ledkey")
    rows = [(f"Writing {name}", meters.write_allocations(display.file(name), values))
            for name, values in (("message", ["1.5", boards.SCROLL_TEXT * 10]),
                                 ("segments", ["3f 06", "5b"]),
                                 ("frame", boards.pictures("tm1638")))]

    case.listen(display)
    boards.start_scrolling(display, boards.SCROLL_TEXT)
    kernel.write(next(LEDS.glob("ledkey:*")) / "trigger", "heartbeat")
    display.write("refresh_ms", 100)
    time.sleep(1)
    rows.append(("A second of scrolling, blinking, key polling and refresh",
                 meters.allocations(meters.workers(), lambda: time.sleep(1))))

    sheet.table("Allocations in the update path (TM1638)", ("Job", "Allocations"), rows)
    for name, count in rows:
        sheet.exactly(name, count, 0)


def memory(case: GuestCase) -> None:
    """What binding a chip's driver allocates, in the cores that it registers with too."""
    rows = []
    for board in boards.BOARDS:
        display = case.board(board.overlay)
        bound = meters.slab_bytes()
        display.unbind()
        rows.append((board.title, round((bound - meters.slab_bytes()) / 1024)))
        case.clear()
    sheet.table("Memory for one display", ("Display", "KiB"), rows)


def _flood(display: Display, seconds: float) -> int:
    deadline = time.monotonic() + seconds
    for count, picture in enumerate(itertools.cycle(boards.pictures(display.chip.type))):
        if time.monotonic() > deadline:
            break
        display.write("frame", picture)
    return count


def _key_gap_ms(keypad: Display, flooded: list[Display]) -> tuple[int, float]:
    keypad.chip.reset_counters()
    time.sleep(5 * POLL_MS / 1000)
    with ThreadPoolExecutor(max(1, len(flooded))) as pool:
        writes = sum(pool.map(_flood, flooded, itertools.repeat(0.2)))
    # A gap is only measured once it has ended.
    time.sleep(2 * POLL_MS / 1000)
    return writes, round(keypad.chip.state()["key_gap_ns"] / 1e6, 1)


def load(case: GuestCase) -> None:
    """A burst of indicator changes, and a flood of writes beside a keypad."""
    display = boards.quiet(case.board("ledkey"))
    files = [os.open(path, os.O_WRONLY) for path in LEDS.glob("ledkey:*/brightness")]
    wire = Wire(display.chip)
    for file in files:
        os.write(file, b"1")
        os.close(file)
    settle()
    updates = sum(transfer.text in ("40", "44") for transfer in display.chip.log())
    wire.step()
    assert len(display.chip.lit()) == len(files), "not every indicator is lit"
    case.clear()

    keypad, lcd = boards.shared_bus(case, ["gn1629c", "gn1621"], tree.keymap({(0, 0): 2}))
    with boards.polled(case, keypad):
        _, usual_ms = _key_gap_ms(keypad, [])
        writes, flooded_ms = _key_gap_ms(keypad, [keypad, keypad, lcd, lcd])
        other = boards.quiet(case.board("gn1621", clk_pin=1, data_pin=2, cs_pin=3))
        _, elsewhere_ms = _key_gap_ms(keypad, [other] * 4)

    sheet.table("Under load", ("Case", "Figure"), [
        (f"Updates for {len(files)} indicators switched in a row", updates),
        ("Their clocks", wire.clocks),
        ("Longest time between key polls on a quiet bus, ms", usual_ms),
        (f"The same while four threads write {writes} full pictures, ms", flooded_ms),
        ("The same while they flood another bus, ms", elsewhere_ms),
    ])
    sheet.exactly("updates for a burst of indicator changes", updates, 1)
    sheet.at_most("ms by which a flood delays a key", flooded_ms - usual_ms, usual_ms)
