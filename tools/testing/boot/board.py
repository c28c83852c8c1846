# SPDX-License-Identifier: GPL-2.0-only
"""A board's root file system in memory, and device trees for it."""

import ctypes
import functools
import os
import shutil
import struct
import subprocess
import sysconfig
import tempfile
import unittest
from pathlib import Path

from uml import dtmerge
from uml.build import BUILD

FAILED, USAGE, NO_DISPLAY, BUSY, PERMISSION = range(1, 6)
LIBC = ctypes.CDLL(None, use_errno=True)
MS_RDONLY, MS_REMOUNT, MS_BIND, MNT_DETACH = 1, 32, 4096, 2
LIBRARIES = f"usr/lib/{sysconfig.get_config_var('MULTIARCH')}"
RUNNING_TREE = "/sys/firmware/devicetree/base"
STORE = "/var/lib/gn16xx"
PIO = "/soc/pinctrl@1c20800"
# A GPIO line is its controller's path, followed by the cells before the flags.
Line = tuple[str | int, ...]


@functools.cache
def dtc(source: str, symbols: bool = True) -> bytes:
    return subprocess.run(["dtc", "-q", "-O", "dtb", *["-@"] * symbols], input=source.encode(),
                          stdout=subprocess.PIPE, check=True).stdout


def orange_pi(symbols: bool = True, label: str = "pio", node: str = "pinctrl@1c20800",
              used: str = "0 15", name: str = "orangepi-pc") -> bytes:
    """An Allwinner board with an LED on the pin `used`. Without one, nothing has a phandle."""
    led = f'leds {{ compatible = "gpio-leds"; red {{ gpios = <&{label} {used} 0>; }}; }};'
    return dtc(f"""/dts-v1/; / {{
        compatible = "xunlong,{name}", "allwinner,sun8i-h3"; model = "{name}";
        #address-cells = <1>; #size-cells = <1>;
        soc {{ compatible = "simple-bus"; #address-cells = <1>; #size-cells = <1>;
            {label}: {node} {{ compatible = "allwinner,sun8i-h3-pinctrl";
                gpio-controller; #gpio-cells = <3>; }};
        }};
        {led if used else ""} }};""", symbols)


def raspberry_pi() -> bytes:
    return dtc("""/dts-v1/; / {
        compatible = "raspberrypi,4-model-b", "brcm,bcm2711"; model = "Raspberry Pi 4 Model B";
        #address-cells = <1>; #size-cells = <1>;
        soc { gpio: gpio@7e200000 { compatible = "brcm,bcm2711-gpio";
            gpio-controller; #gpio-cells = <2>; }; }; };""")


def button(pin: str) -> bytes:
    """Someone else's overlay, which takes a pin"""
    return dtc(f"""/dts-v1/; /plugin/; &{{/}} {{ keys {{ compatible = "gpio-keys";
        button {{ gpios = <&pio {pin} 0>; }}; }}; }};""")


def displays(tree: bytes) -> dict[str, list[Line]]:
    """The clock, data and chip select line of each display on GPIOs, by its label"""
    nodes = dict(dtmerge.parse(tree).walk())
    paths = {node.properties["phandle"]: path for path, node in nodes.items()
             if "phandle" in node.properties}

    def lines(node: dtmerge.Node, name: str) -> list[Line]:
        value = node.properties.get(f"{name}-gpios", b"")
        found: list[Line] = []
        while value:
            path = paths[value[:4]]
            count, = struct.unpack(">I", nodes[path].properties["#gpio-cells"])
            found.append((path, *struct.unpack_from(f">{count - 1}I", value, 4)))
            value = value[4 + 4 * count:]
        return found

    return {chip.properties["label"][:-1].decode():
            lines(bus, "clk") + lines(bus, "data") + lines(bus, "cs")[index:index + 1]
            for bus in nodes.values() if "clk-gpios" in bus.properties
            for chip in bus.children
            for index in struct.unpack(">I", chip.properties["reg"])}


class BoardCase(unittest.TestCase):
    """The root has this machine's programs and libraries, read-only, and gn16xxctl in /opt."""

    maxDiff = None

    def setUp(self) -> None:
        self.root = Path(tempfile.mkdtemp())
        self.addCleanup(self.root.rmdir)
        self.mount("/")
        self.addCleanup(LIBC.umount2, bytes(self.root), MNT_DETACH)
        for name in "usr/bin", "usr/lib64", "etc/alternatives", LIBRARIES:
            if Path("/", name).exists():
                self.mount(name, f"/{name}", MS_BIND)
                self.mount(name, flags=MS_BIND | MS_REMOUNT | MS_RDONLY)
        self.put("dev/null")
        for name in "proc", "dev/null":
            self.mount(name, f"/{name}", MS_BIND)
        for name in "bin", "lib", "lib64":
            self.path(name).symlink_to(f"usr/{name}")
        for name in "boot", "run", "var/lib", "opt/bin":
            self.path(name).mkdir(parents=True)
        shutil.copy(BUILD / "gn16xxctl/gn16xxctl", self.path("opt/bin"))
        shutil.copytree(BUILD / "overlays", self.path("opt/share/gn16xx/overlays"))

    def path(self, name: str) -> Path:
        return self.root / name.lstrip("/")

    def mount(self, name: str, source: str = "tmpfs", flags: int = 0, size: str = "16m") -> None:
        if not self.path(name).exists():
            self.path(name).mkdir(parents=True)
        if LIBC.mount(source.encode(), bytes(self.path(name)), b"tmpfs", ctypes.c_ulong(flags),
                      f"size={size},mode=755".encode()):
            raise OSError(ctypes.get_errno(), f"cannot mount {name}")

    def put(self, name: str, content: str | bytes = "", mode: int = 0o644) -> None:
        path = self.path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        path.chmod(mode)

    def text(self, name: str) -> str:
        return self.path(name).read_bytes().decode()

    def run_with(self, tree: bytes) -> None:
        """Make this the running device tree."""
        shutil.rmtree(self.path(RUNNING_TREE), ignore_errors=True)
        for path, node in dtmerge.parse(tree).walk():
            self.path(RUNNING_TREE + path).mkdir(parents=True, exist_ok=True)
            for name, value in node.properties.items():
                self.put(f"{RUNNING_TREE}{path}/{name}", value)

    def files(self) -> dict[str, tuple[bytes | None, int]]:
        """All that a command might change"""
        return {str(path.relative_to(self.root)):
                (path.read_bytes() if path.is_file() else None, path.stat().st_mode)
                for folder in ("boot", "var", "etc/default", "etc/u-boot-menu", "etc/flash-kernel")
                for path in self.path(folder).rglob("*")}

    def call(self, *command: str, status: int | None = 0, user: int = 0) -> str:
        def enter() -> None:
            os.chroot(self.root)
            os.chdir("/")
            os.setuid(user)

        done = subprocess.run(command, preexec_fn=enter, env={"PATH": "/usr/sbin:/usr/bin"},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True)
        if status is None:
            self.assertGreater(done.returncode, 0, done.stdout)
        else:
            self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def ctl(self, words: str, *more: str, status: int | None = 0, user: int = 0) -> str:
        """Run gn16xxctl. A status of None stands for any error."""
        return self.call("/opt/bin/gn16xxctl", *words.split(), *more, status=status, user=user)

    def refused(self, words: str, cause: str, *more: str) -> None:
        """The command fails with this cause, and changes nothing."""
        before = self.files()
        self.assertRegex(self.ctl(words, *more, status=None), cause)
        self.assertEqual(self.files(), before)

    def merge(self, tree: str, overlays: list[str]) -> bytes:
        """What U-Boot makes of these files. It skips a missing one, and fails on a bad one."""
        present = [self.path(name) for name in overlays if self.path(name).exists()]
        if not present:
            return self.path(tree).read_bytes()
        return subprocess.run(["fdtoverlay", "-i", self.path(tree), "-o", "-", *present],
                              stdout=subprocess.PIPE, check=True).stdout
