# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: what the tests of gn16xxctl run have in common."""

import signal
import subprocess
import time

from rig import oracle, tree
from rig.case import virtual_time
from rig.display import Display

from .case import PROGRAMS, Dialogue
from .showing import POINT, ShowingCase, reads

COLON_LED = tree.leds({(7, 14): 'function = "colon";'})


@virtual_time
class RunCase(ShowingCase):
    """Starts gn16xxctl run, and gives it files to read."""

    def run_on(self, label: str, *words: str) -> Dialogue:
        """Start it, and give it time to show something."""
        runner = self.talk("run", label, *words)
        time.sleep(0.1)
        return runner

    def shown(self, display: Display, *words: str) -> tuple[str, str]:
        """Start it and stop it again. Returns what the display read, and the messages."""
        runner = self.run_on(display.label, *words)
        return reads(display), runner.end(signal.SIGTERM)[1]

    def assertSpells(self, display: Display, text: str) -> None:
        """The digits show this text, which may have letters that reads() does not know."""
        rows: list[int] = []
        for character in text:
            if character == ".":
                rows[-1] |= POINT
            else:
                rows.append(0x63 if character == "°" else oracle.font(7)[ord(character)])
        self.assertRows(display, " ".join(f"{row:x}" for row in rows))

    def write(self, name: str, text: str | bytes) -> None:
        """Write a file below its working directory."""
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())

    def set_zone(self, name: str) -> None:
        """Set the time zone of a process that was started with {"etc": "/etc"} as its mounts."""
        (self.directory / "etc").mkdir(exist_ok=True)
        (self.directory / "etc/new").symlink_to(f"/usr/share/zoneinfo/{name}")
        (self.directory / "etc/new").replace(self.directory / "etc/localtime")

    def run_with_mounts(self, mounts: dict[str, str], *arguments: str) -> "subprocess.Popen[str]":
        """Start it with folders of the test mounted over folders of the system."""
        script = "".join(f"busybox mount --bind {self.directory / ours} {theirs} && "
                         for ours, theirs in mounts.items())
        process = self.start("unshare", "--mount", "sh", "-c", script + 'exec "$@"', "sh",
                             PROGRAMS / self.program, "run", *arguments)
        time.sleep(0.2)
        return process
