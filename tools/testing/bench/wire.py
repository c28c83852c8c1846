# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: what each job costs on the wire."""

import time

from rig.case import GuestCase
from rig.display import Display
from uml import sim

from . import boards, least, sheet
from .meters import Wire

REFRESH_S = 2
# What reading a line back takes
HOSTS = {"ideal": 0, "Raspberry Pi 4": 40, "Raspberry Pi 5": 320}


def _brightness(display: Display) -> Wire:
    chip_type = display.chip.type
    wire = Wire(display.chip)
    for level in (0, 1) if chip_type == "gn1621" else (2, 3):
        display.light(level)
        wire.step()
        wire.least += least.switch(chip_type, level > 0)
    return wire


def key_poll(case: GuestCase, display: Display) -> Wire:
    """Ten polls."""
    with boards.polled(case, display):
        wire = Wire(display.chip).during(0.2)
    wire.steps = wire.key_reads
    wire.least = wire.steps * least.key_read(display.chip.type)
    return wire


def _refresh(display: Display) -> Wire:
    display.write("refresh_ms", REFRESH_S * 1000)
    time.sleep(REFRESH_S / 4)
    wire = Wire(display.chip).during(REFRESH_S * 2.5)
    wire.steps = 2
    wire.least = wire.steps * least.refresh(display.chip.type, display.chip.ram())
    return wire


def _updates(display: Display, last: int) -> dict[str, Wire]:
    return {
        f"Count from 1 to {last}": boards.counter(display, last),
        "Scrolling text": boards.scrolling(display),
        "Unchanged text": boards.unchanged(display),
        "Full picture": boards.full_picture(display),
    }


def _others(case: GuestCase, display: Display) -> dict[str, Wire]:
    wires = {"Brightness": _brightness(display)}
    if display.event:
        wires["Key poll"] = key_poll(case, display)
    return wires | {"Refresh": _refresh(display)}


def at_the_least(title: str, wires: dict[str, Wire]) -> None:
    """The goal of every job but the refresh."""
    misses = {name: f"{wire.clocks} for {wire.least}" for name, wire in wires.items()
              if wire.clocks != wire.least and name != "Refresh"}
    sheet.verdict(not misses and any(wire.clocks for wire in wires.values()),
                  f"{title}: the least clocks in every job {misses or ''}")


def jobs(case: GuestCase) -> None:
    """Clocks and bus time, beside the least possible and a rewrite of the display."""
    for board in boards.BOARDS:
        display = board.open(case)
        updates = {"Clock with seconds": boards.clock(display)} | _updates(display, 200)
        wires = updates | _others(case, display)

        rows = []
        for name, wire in wires.items():
            words = None if name == "Full picture" else board.words
            whole = sum(least.rewrite(board.chip_type, ram[:words]) for ram in wire.contents)
            rows.append((name, wire.steps, wire.clocks, wire.least,
                         whole if name in updates else "", round(wire.busy_ns / 1000),
                         round(wire.calls / wire.clocks, 1) if wire.clocks else ""))
        sheet.table(board.title, ("Job", "Times", "Clocks", "Least", "Rewriting", "Bus time, us",
                                  "GPIO calls a bit"), rows)

        sheet.at_most("clocks to count to 200", updates["Count from 1 to 200"].clocks,
                      board.counter_goal)
        at_the_least(board.title, wires)
        case.clear()


def family(case: GuestCase) -> None:
    """The same jobs on four digits, for every other chip on each of its buses."""
    results = {}
    for sibling in boards.FAMILY:
        display = sibling.open(case)
        results[sibling] = _updates(display, 20) | _others(case, display)
        case.clear()

    names = ("Count from 1 to 20", "Scrolling text", "Full picture", "Brightness", "Key poll",
             "Refresh")
    sheet.table("The family: clocks for one time", ("Chip", "Bus", *names), [
        (chip_type.upper(), bus, *(round(wires[name].clocks / wires[name].steps, 1) if name in wires
                                   else "" for name in names))
        for (chip_type, bus), wires in results.items()])
    for (chip_type, bus), wires in results.items():
        at_the_least(f"{chip_type.upper()} on {bus}", wires)


def slow_module(case: GuestCase) -> None:
    """A TM1637 at its defaults, with 10 k and 10 nF on its lines."""
    display = boards.Sibling("tm1637", "GPIO").open(case)
    display.write("message", "1234")
    began_ns = sim.state()["now_ns"]
    display.write("message", "5678")
    took_ms = (sim.state()["now_ns"] - began_ns) / 1e6
    case.assertRows(display, "6d 7d 07 7f")
    print()
    sheet.at_most("ms to change a slow TM1637 module's four digits", took_ms, 3)


def expander(case: GuestCase) -> None:
    """GPIO calls on a controller that sleeps, where each is a transaction on another bus."""
    displays: list[boards.Board | boards.Sibling] = [
        *boards.BOARDS, boards.Sibling("tm1628", "GPIO"), boards.Sibling("tm1637", "GPIO")]
    rows = []
    for each in displays:
        sim.sleeping()
        display = each.open(case)
        wires = _updates(display, 20) | _others(case, display)
        calls = {name: wire.calls / wire.clocks for name, wire in wires.items() if wire.clocks}
        rows.append((each.chip_type.upper(), round(calls["Count from 1 to 20"], 2),
                     max(calls.values()), max(calls, key=calls.__getitem__)))
        case.clear()

    sheet.table("On a GPIO expander: calls a bit", ("Chip", "Counting", "At most", "In"), rows)
    for name, _, most, _ in rows:
        sheet.at_most(f"{name}: GPIO calls a bit", most, 3)


def speed(case: GuestCase) -> None:
    """A full picture at the highest clock, against its clocks times the period."""
    rows = []
    for board in boards.BOARDS:
        display = boards.fastest(case, board)
        sim.posted()
        ratios = []
        for read_ns in HOSTS.values():
            sim.slow_read(read_ns)
            wire = boards.full_picture(display)
            ratios.append(wire.busy_ns / (wire.clocks * 1e9 / board.highest_hz))
        rows.append((board.title, board.highest_hz // 1000, ratios))
        case.clear()

    sheet.table("A full picture at the highest clock: time over clocks times period",
                ("Display", "kHz", *HOSTS), [(title, khz, *ratios) for title, khz, ratios in rows])
    for title, _, ratios in rows:
        sheet.at_most(title, ratios[0], 1.10)
