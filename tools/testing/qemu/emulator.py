# SPDX-License-Identifier: GPL-2.0-only
"""Run an emulated board, and record its console and the writes to its devices' registers."""

import os
import re
import subprocess
import tempfile
import time
import unittest
from collections.abc import Iterator
from pathlib import Path

import decode
from uml.build import BUILD

HERE = Path(__file__).resolve().parent

KERNEL_OPTIONS = " ".join([
    # The guests report through the kernel's log; see guest.sh.
    "printk.devkmsg=on loglevel=5 oops=panic",
    # A busy host is no fault of the guest.
    "nosoftlockup rcupdate.rcu_cpu_stall_suppress=1",
    # These take much of an emulated boot, and no test needs them.
    "cryptomgr.notests=1 initcall_blacklist=jent_mod_init,trace_eval_init"])
HALTED = "reboot: System halted"
# The Pi cannot switch itself off, so the guests halt. U-Boot ends at its prompt if nothing boots.
STOPPED = f"{HALTED}|Kernel panic|\n=> "
WRITE = re.compile(r"memory_region_ops_write .* addr 0x(\w+) value 0x(\w+) size 4 ")
TIMEOUT_S = 1200


class Emulator:
    """One boot of a board. The console is kept as NAME-console.log in the build folder."""

    def __init__(self, name: str, directory: Path, *command: str) -> None:
        self.log = BUILD / f"{name}-console.log"
        self.log.write_text("")
        trace = directory / f"{name}.trace"
        trace.write_text("")
        self.trace = trace.open()
        self.partial_line = ""
        self.deadline = time.monotonic() + TIMEOUT_S
        self.process = subprocess.Popen(
            [*command, "-display", "none", "-monitor", "none", "-nic", "none",
             "-serial", f"file:{self.log}", "-trace", "memory_region_ops_write", "-D", trace],
            cwd=directory, stdin=subprocess.DEVNULL)

    def __enter__(self) -> "Emulator":
        return self

    def __exit__(self, *exception: object) -> None:
        self.process.kill()
        self.process.wait()
        self.trace.close()

    @property
    def console(self) -> str:
        return self.log.read_text(errors="replace")

    @property
    def reports(self) -> dict[str, str]:
        """What the guest has passed to report(), by its first word"""
        return dict(re.findall(r"report: (\S+) ?(.*)\n", self.console))

    def wait_for(self, pattern: str) -> None:
        """Wait until the console matches. Fail if the guest stops first, or takes too long."""
        while True:
            console = self.console
            if re.search(pattern, console):
                return
            if (re.search(STOPPED, console) or self.process.poll() is not None
                    or time.monotonic() > self.deadline):
                raise AssertionError(f"no {pattern!r} in {self.log}:\n{console[-3000:]}")
            time.sleep(0.2)

    def run_to_end(self) -> None:
        """Wait until the guest halts, and end QEMU, in which a halted CPU would spin."""
        self.wait_for(HALTED)
        self.process.kill()
        self.process.wait()

    def writes(self) -> Iterator[tuple[int, int]]:
        """Yield the address and the value of each write since the last call."""
        for piece in self.trace:
            line = self.partial_line + piece
            self.partial_line = "" if line.endswith("\n") else line
            if not self.partial_line and (found := WRITE.search(line)):
                yield int(found[1], 16), int(found[2], 16)


class BoardCase(unittest.TestCase):
    """Tests that examine the same run of a board"""

    @classmethod
    def make_image(cls, board: str) -> Path:
        """Run image.sh, and return the folder that it has filled."""
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        subprocess.run([HERE / "image.sh", board, scratch.name], check=True,
                       env=os.environ | {"KERNEL_OPTIONS": KERNEL_OPTIONS})
        return Path(scratch.name)

    def assert_succeeded(self, run: Emulator, name: str) -> None:
        """The command that the guest ran with ctl() under this name exited with 0."""
        self.assertRegex(run.reports[name], r"^0\b")

    def assert_shows(self, chip: decode.Chip, *frames: tuple[int, str]) -> None:
        """The chip came on blank, showed each (brightness, RAM) in turn, and was switched off."""
        blank = ["0" * chip.digits] * chip.words
        lit = [state for state in chip.history if state.brightness]
        self.assertEqual(chip.errors, [])
        self.assertTrue(lit, "the chip was never switched on")
        self.assertEqual(lit[0].ram.split(), blank)
        remaining = iter(lit)
        for brightness, ram in frames:
            words = ram.split()
            expected = decode.State(brightness, " ".join(words + blank[len(words):]))
            self.assertTrue(expected in remaining,
                            f"{ram} at {brightness} is not next in {list(dict.fromkeys(lit))}")
        self.assertEqual(chip.history[-1].brightness, 0)

    def assert_not_tainted(self, run: Emulator) -> None:
        """The kernel has seen no warning or oops."""
        out_of_tree, unsigned = 1 << 12, 1 << 13
        self.assertEqual(int(run.reports["taint"]) & ~(out_of_tree | unsigned), 0)
