# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: run the parts of the benchmark that are named on the command line."""

import sys
import unittest
from collections.abc import Callable

from rig.case import GuestCase
from uml import sim

from . import cpu, keys, panels, run_command, sheet, start, wire

PARTS: dict[str, Callable[[GuestCase], None]] = {
    part.__name__: part for part in (
        wire.jobs, wire.family, wire.slow_module, wire.expander, wire.speed, panels.irregular,
        keys.taps, cpu.idle, cpu.load, cpu.scale, cpu.profile, cpu.allocations, cpu.memory,
        run_command.daemon, start.first_text)}


class Part(GuestCase):
    """As in a test, a violation at the pins or a kernel warning makes the figures void."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.measure = PARTS[name]

    def runTest(self) -> None:
        assert sim.state()["virtual_time"], "the kernel has no virtual time"
        self.measure(self)


def main() -> None:
    """Print the tables and the goals."""
    for name in sys.argv[1:] or PARTS:
        result = unittest.TestResult()
        Part(name).run(result)
        for _, trace in result.errors + result.failures:
            sheet.verdict(False, f"{name}:\n{trace}")


if __name__ == "__main__":
    main()
