# SPDX-License-Identifier: GPL-2.0-only
"""The throw-away root that run.sh has made, and what the tests do in it."""

import functools
import os
import re
import shlex
import shutil
import subprocess
import unittest
from collections.abc import Callable
from pathlib import Path

ROOT = Path(os.environ["GN16XX_ROOT"])
CLONE = ROOT / "clone"
OVERLAYS = {path.name.replace("-overlay.dts", ".dtbo")
            for path in CLONE.glob("dt-bindings/overlays/*.dts")}
BOOT = ROOT / "boot/firmware/overlays"
OWN_OVERLAY = "gn16xx-mine.dtbo"
PATH = "/usr/local/bin:/usr/sbin:/usr/bin"
APT = "apt-get -qq"
# For those who build without root
GET_TOOLS = (f"{APT} install dpkg-dev gcc libc6-dev device-tree-compiler libgpiod-dev libfdt-dev"
             " pkg-config")
AS_USER = "setpriv --reuid user --regid user --init-groups"


def sh(script: str, status: int = 0) -> str:
    """Run a script in the root's clone, and return all that it printed."""
    result = subprocess.run(
        ["unshare", "--pid", "--fork", "--mount-proc", f"--root={ROOT}", "--wd=/clone",
         "sh", "-ec", script],
        env={"PATH": PATH, "HOME": "/root", "DEBIAN_FRONTEND": "noninteractive",
             "SYSTEMD_OFFLINE": "1"},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != status:
        raise AssertionError(f"'{script}' ended with {result.returncode}:\n{result.stdout}")
    return result.stdout


def typed(*commands: str) -> str:
    """Run these in one shell of the user's."""
    return sh(f"{AS_USER} env HOME=/tmp/home USER=user bash -ec {shlex.quote('; '.join(commands))}")


def put(name: str, text: str = "", mode: int = 0o644) -> Path:
    """Make a file in the root."""
    path = ROOT / name.lstrip("/")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(mode)
    return path


def traces() -> list[str]:
    """What is named after this project in the root, but for the user's own files."""
    return sh("find / -xdev \\( -path /clone -o -path /tmp \\) -prune -o "
              f"-name '*gn16*' ! -name {OWN_OVERLAY} -print | sort").split()


@functools.cache
def prepare() -> None:
    """Make it look like a Raspberry Pi, whose user may use sudo and says yes to apt."""
    put(f"/boot/firmware/overlays/{OWN_OVERLAY}")
    put("/etc/apt/apt.conf.d/tests",
        f'APT::Get::Assume-Yes "1"; APT::Install-Recommends "0"; DPkg::Path "{PATH}";\n')
    put("/etc/sudoers.d/user", 'user ALL=NOPASSWD: ALL\nDefaults !fqdn\n'
        'Defaults env_keep+="DEBIAN_FRONTEND SYSTEMD_OFFLINE"\n', 0o440)
    sh("apt-get -qq update; useradd -m -d /tmp/home user; chown -R user: /clone")


class Case(unittest.TestCase):
    """Starts with nothing of ours installed."""

    def setUp(self) -> None:
        prepare()
        self.assertEqual(traces(), [], "left by an earlier test")

    def lay(self, name: str, text: str = "", mode: int = 0o644) -> None:
        """Like put(), until the test ends."""
        self.addCleanup(put(name, text, mode).unlink, missing_ok=True)

    def pretend(self, command: str, output: str) -> None:
        """Until the test ends, have a command print something else."""
        name = command.split()[0]
        self.lay(f"/usr/local/bin/{name}",
                 f'#!/bin/sh\n[ "{name} $*" != "{command}" ] || exec echo {output}\n'
                 f'exec /usr/bin/{name} "$@"\n', 0o755)

    def add_kernel(self, release: str) -> Path:
        """Pretend that this kernel is installed, and return the folder of its modules."""
        modules = ROOT / "usr/lib/modules" / release
        if not modules.exists():
            modules.mkdir()
            self.addCleanup(shutil.rmtree, modules, ignore_errors=True)
        return modules

    def boot(self, release: str) -> None:
        """Pretend that it runs, too."""
        self.add_kernel(release)
        self.pretend("uname -r", release)

    def add_package(self, name: str, fields: str = "", folder: str = "") -> None:
        """Install a package that has nothing but these fields and that folder."""
        put(f"/tmp/{name}/DEBIAN/control", f"Package: {name}\nVersion: 1\nArchitecture: all\n"
            f"Maintainer: none\nDescription: none\n{fields}")
        self.addCleanup(sh, f"dpkg --purge {name}")
        sh(f"mkdir -p /tmp/{name}/{folder}; dpkg-deb -b /tmp/{name}; dpkg -i /tmp/{name}.deb")

    def watch_systemd(self) -> Callable[[], list[str]]:
        """Pretend that it runs. Returns a way to see what it was last told about our services."""
        self.lay("/usr/local/bin/systemctl", '#!/bin/sh\necho "$*" >>/tmp/calls\n', 0o755)
        sh("mkdir -p /run/systemd/system; : >/tmp/calls")
        self.addCleanup(sh, "rm -r /run/systemd/system")
        return lambda: re.findall(".*gn16xx.*", sh("cat /tmp/calls; : >/tmp/calls"))
