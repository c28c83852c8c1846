# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: what is measured, and how. Nothing here depends on the host's speed."""

import os
import struct
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from uml import kernel, sim

from . import least

GCOV = kernel.DEBUGFS / "gcov"
GCOV_FUNCTION, GCOV_ARCS = 0x01000000, 0x01a10000
# Transfers that are closer than this belong to one burst, and the CPU waits between them.
PAUSE_NS = 100_000
# On slow lines, a transfer's last edge reaches the chip after the driver has returned.
EDGE_S = 10e-6
# Writing to it costs only what sysfs itself allocates.
PLAIN_FILE = Path("/sys/module/printk/parameters/ignore_loglevel")


class Wire:
    """Adds up what reaches a chip's pins, step by step, and what the steps needed at least."""

    def __init__(self, chip: sim.Chip) -> None:
        self.chip = chip
        self.steps = self.clocks = self.busy_ns = self.least = self.calls = self.key_reads = 0
        self.contents: list[list[int]] = []
        time.sleep(EDGE_S)
        self._ram = chip.ram()
        self._calls = sim.state()["calls"]
        chip.reset_counters()

    def step(self) -> None:
        """Take in what has happened since the last step."""
        time.sleep(EDGE_S)
        state, transfers = self.chip.state(), self.chip.log()
        assert len(transfers) == state["transfers"], "the log has overflowed"
        self.key_reads += state.get("key_reads", 0)
        self.chip.reset_counters()

        end_ns = -PAUSE_NS
        for transfer in transfers:
            first = transfer.start_ns - end_ns >= PAUSE_NS
            self.busy_ns += transfer.end_ns - (transfer.start_ns if first else end_ns)
            self.clocks += transfer.clocks
            end_ns = transfer.end_ns

        ram = self.chip.ram()
        self.least += least.update(self.chip.type, self._ram, ram)
        self.contents.append(ram)
        self._ram = ram
        self.calls = sim.state()["calls"] - self._calls
        self.steps += 1

    def during(self, seconds: float) -> "Wire":
        """One step of this length."""
        time.sleep(seconds)
        self.step()
        return self


def _arcs(data: bytes) -> int:
    """The sum of the counters in a .gcda file."""
    # Since GCC 12 the header has a checksum, and lengths are in bytes.
    old = struct.unpack_from("I", data, 12)[0] == GCOV_FUNCTION
    offset, total = 12 if old else 16, 0
    while offset < len(data):
        tag, length = struct.unpack_from("II", data, offset)
        length *= 4 if old else 1
        if tag == GCOV_ARCS:
            total += sum(struct.unpack_from(f"{length // 8}Q", data, offset + 8))
        offset += 8 + length
    return total


def branches(action: Callable[[], object]) -> Counter[str]:
    """The CPU's work for an action: the branches that gcov counts in each file of drivers/."""
    root = GCOV / os.environ["GN16XX_BUILD"].lstrip("/") / "drivers"
    files = [path for path in root.rglob("*.gcda") if ".mod" not in path.suffixes]
    kernel.write(GCOV / "reset", 1)
    action()
    return Counter({str(path.relative_to(root).with_suffix(".c")): _arcs(path.read_bytes())
                    for path in files})


def workers() -> list[Path]:
    """The kernel's worker threads, in /proc."""
    return [path.parent for path in Path("/proc").glob("[0-9]*/comm")
            if kernel.read(path).startswith("kworker/")]


def allocations(tasks: Iterable[Path], action: Callable[[], object]) -> int:
    """The slab allocations of these tasks during an action, as fault injection counts them."""
    never = 10**9
    kernel.write(kernel.DEBUGFS / "failslab/ignore-gfp-wait", "N")
    files = [os.open(task / "fail-nth", os.O_RDWR) for task in tasks]
    try:
        for file in files:
            os.write(file, b"%d" % never)
        action()
        return sum(never - int(os.pread(file, 32, 0)) for file in files)
    finally:
        for file in files:
            os.write(file, b"0")
            os.close(file)


def write_allocations(path: Path, values: list[str]) -> int:
    """The allocations for writing these to a file, beyond those for any file of sysfs."""
    def count(path: Path, values: list[str]) -> int:
        with open(path, "wb", buffering=0) as file:
            return allocations([Path("/proc/self")],
                               lambda: [file.write(value.encode()) for value in values])

    plain = count(PLAIN_FILE, ["N"] * len(values))
    assert plain, "allocations are not being counted"
    return count(path, values) - plain


def slab_bytes() -> int:
    """What is allocated by kmalloc() and for sysfs nodes."""
    slabs = Path("/sys/kernel/slab")
    total = 0
    time.sleep(1)  # for what is freed after a grace period
    for cache in [*slabs.glob("kmalloc-[0-9]*"), slabs / "kernfs_node_cache"]:
        kernel.write(cache / "shrink", 1)  # this empties KASAN's quarantine
        objects = int(kernel.read(cache / "objects").split()[0])
        total += objects * int(kernel.read(cache / "object_size"))
    return total
