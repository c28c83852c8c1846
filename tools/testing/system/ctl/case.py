# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: running gn16xxctl."""

import os
import pty
import select
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from rig.case import GuestCase
from uml import sim

PROGRAMS = Path(os.environ["GN16XX_BUILD_ROOT"], "gn16xxctl")
SAMPLES = Path(os.environ["GN16XX_TOP"], "tools/testing/fuzz/samples/answers")
FAILED, USAGE, NO_DISPLAY, BUSY, PERMISSION, BAD_ANSWERS, EXISTS, UNFINISHED = range(1, 9)
PATIENCE_S = 120


def pins(chip_type: str) -> list[str]:
    """The options for a chip that GuestCase.attach() has wired."""
    select_line = [] if chip_type in sim.WITHOUT_CS else ["--cs", "22"]
    return ["--chip", chip_type, "--clk", "17", "--data", "27", *select_line]


class Dialogue:
    """A running gn16xxctl, with its output and its errors in one stream."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin and process.stdout
        self.process = process
        self._in = process.stdin.fileno()
        self._out = process.stdout.fileno()
        self._unread = b""

    def until(self, end: str | None) -> str:
        """What it prints up to and with `end`, or else until it exits."""
        while end is None or end.encode() not in self._unread:
            if not select.select([self._out], [], [], PATIENCE_S)[0]:
                raise AssertionError(f"no {end!r} after {self._unread!r}")
            data = os.read(self._out, 65536)
            if not data:
                text, self._unread = self._unread, b""
                return text.decode()
            self._unread += data
        text, found, self._unread = self._unread.partition(end.encode())
        return (text + found).decode()

    def type(self, data: str | bytes) -> None:
        """Send input, with no line end added."""
        os.write(self._in, data.encode() if isinstance(data, str) else data)

    def end(self, signal: int | None = None) -> tuple[int, str]:
        """Send a signal, if any, and return the exit code and the rest of the output."""
        if signal:
            self.process.send_signal(signal)
        rest = self.until(None)
        return self.process.wait(), rest


class CtlCase(GuestCase):
    """Runs the program of that name in an empty directory, with ASCII for pictures."""

    program = "gn16xxctl"

    def setUp(self) -> None:
        if not (PROGRAMS / self.program).exists():
            self.skipTest(f"{self.program} could not be had: see tools/testing/ctl/build.sh")
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.directory = Path(scratch.name)

    def _launch(self, arguments: tuple[str, ...], **more: Any) -> dict[str, Any]:
        return {"args": ["gn16xxctl", *arguments], "executable": PROGRAMS / self.program,
                "cwd": self.directory, "env": {"LANG": "C"}, "stdout": subprocess.PIPE} | more

    def ctl(self, *arguments: str, status: int = 0, typed: bytes | None = b"",
            **more: Any) -> str:
        """Run it to its end, which must be this exit code, and return output and errors."""
        done = subprocess.run(**self._launch(arguments, input=typed, stderr=subprocess.PIPE,
                                             timeout=PATIENCE_S, **more))
        text: str = ((done.stdout or b"") + done.stderr).decode(errors="replace")
        self.assertEqual(done.returncode, status, text)
        return text

    def talk(self, *arguments: str, **more: Any) -> Dialogue:
        """Start it. It ends with the test at the latest."""
        process = subprocess.Popen(**self._launch(arguments, stdin=subprocess.PIPE,
                                                  stderr=subprocess.STDOUT, **more))
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return Dialogue(process)

    def terminal(self) -> tuple[int, int]:
        """Both ends of a terminal: the user's and the program's."""
        os.makedirs("/dev/pts", exist_ok=True)
        if not os.path.ismount("/dev/pts"):
            self.start("busybox", "mount", "-t", "devpts", "devpts", "/dev/pts").wait()
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        return ends
