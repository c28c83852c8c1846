# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: a Debian system with gn16xx installed, and systemd as its first process."""

import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

ROOT = Path(os.environ["GN16XX_ROOT"])
GPIO_GROUP = 997
NEEDED = re.compile(r"systemd-(udevd|udev-trigger|journald)\b.*")


class System:
    """A system whose /etc is kept in `directory`, so that it lasts from one boot to the next."""

    def __init__(self, directory: Path) -> None:
        self.etc = directory / "etc"
        self._mount_point = directory / "root"
        self._mount_point.mkdir()
        shutil.copytree(ROOT / "etc", self.etc, symlinks=True)
        (self.etc / "machine-id").write_text("1" * 32 + "\n")
        (self.etc / "passwd").write_text("root:x:0:0::/root:/bin/sh\n")
        (self.etc / "group").write_text(f"root:x:0:\ngpio:x:{GPIO_GROUP}:\n")
        (self.etc / "systemd/system").mkdir(exist_ok=True)
        # Starting a process is slow in a guest, so mask nearly all but udev and the journal.
        for unit in (ROOT / "usr/lib/systemd/system").glob("*.target.wants/*"):
            mask = self.etc / "systemd/system" / unit.name
            if not NEEDED.fullmatch(unit.name) and not mask.is_symlink():
                mask.symlink_to("/dev/null")
        trigger = self.etc / "systemd/system/systemd-udev-trigger.service.d/few.conf"
        trigger.parent.mkdir()
        trigger.write_text("[Service]\nExecStart=\n"
                           "ExecStart=udevadm trigger --action=add -s gn16xx -s leds\n")
        self.is_up = False

    def boot(self, enabled: str = "") -> None:
        """Start or restart the system, and wait until it is up."""
        self.pull_the_plug()
        self._parent = subprocess.Popen(
            ["unshare", "--mount", "--pid", "--uts", "--fork", Path(__file__).with_name("boot.sh"),
             ROOT, self.etc, self._mount_point, enabled], stderr=subprocess.PIPE)
        while not self.is_up:
            time.sleep(1)
            assert self._parent.poll() is None, f"no systemd: {self._parent.communicate()}"
            self._pid = int(subprocess.check_output(
                ["busybox", "awk", f"$4 == {self._parent.pid} {{ print $1 }}",
                 *Path("/proc").glob("[0-9]*/stat")]))
            self.is_up = self.run("systemctl", "is-system-running", check=False) in ("running",
                                                                                     "degraded")

    def boot_once(self) -> None:
        """Start the system, unless it is up already."""
        if not self.is_up:
            self.boot()

    def pull_the_plug(self) -> None:
        """Kill systemd, and with it all processes of the system."""
        if self.is_up:
            os.kill(self._pid, signal.SIGKILL)
            self._parent.communicate()
        self.is_up = False

    def run(self, *command: str, check: bool = True) -> str:
        """Run a command in the system as root, and return what it printed."""
        done = subprocess.run(["nsenter", "-t", str(self._pid), "-m", "-p", "-r", "-w", *command],
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        assert not check or not done.returncode, f"{command}: {done.stdout}"
        return done.stdout.strip()

    def show(self, unit: str, name: str) -> str:
        """A property of a unit."""
        return self.run("systemctl", "show", "--value", "-p", name, unit)
