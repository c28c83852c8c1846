# SPDX-License-Identifier: GPL-2.0-only
"""Boot QEMU's Raspberry Pi 3 with overlays, and record its console and its GPIO writes."""

import os
import re
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from uml import dtmerge

HERE = Path(__file__).resolve().parent

# QEMU lacks the power domains, and the real console's UART is the Bluetooth's in this tree.
COMMAND_LINE = ("earlycon=pl011,0x3f201000 keep_bootcon printk.devkmsg=on loglevel=5 "
                "oops=panic "
                "initcall_blacklist=bcm2835_power_driver_init")
THE_END = re.compile("reboot: System halted|Kernel panic")
GPIO_WRITE = re.compile(r"addr 0x(\w+) value 0x(\w+) size 4 name 'bcm2835_gpio'")
TIMEOUT_S = 900
OPEN_DRAIN = 6


class Run(NamedTuple):
    console: str
    writes: list[tuple[int, int]]  # register offset and value


def _merge(directory: Path, line: str) -> None:
    """Apply what follows "dtoverlay=gn16xx-" in config.txt."""
    name, *params = line.split(",")
    overlay = directory / "overlay.dtbo"
    overlay.write_bytes(dtmerge.overlay(name, **dict(param.split("=") for param in params)))
    subprocess.run(["fdtoverlay", "-i", "board.dtb", "-o", "board.dtb", overlay],
                   cwd=directory, check=True)


def _make_open_drain(directory: Path, bus: str) -> None:
    """QEMU reads a pin as it was last set. One that is never set high seems to acknowledge."""
    place = ["board.dtb", bus, "data-gpios"]
    controller, pin, flags = subprocess.check_output(["fdtget", *place], cwd=directory).split()
    subprocess.run(["fdtput", *place, controller, pin, str(int(flags) | OPEN_DRAIN)],
                   cwd=directory, check=True)


def _emulate(directory: Path) -> str:
    console = directory / "console"
    console.touch()
    deadline = time.monotonic() + TIMEOUT_S
    with subprocess.Popen(
            ["qemu-system-aarch64", "-M", "raspi3b", "-display", "none", "-monitor", "none",
             "-kernel", "kernel", "-dtb", "board.dtb", "-initrd", "initramfs",
             "-append", COMMAND_LINE, "-serial", "file:console",
             "-trace", "memory_region_ops_write", "-D", "trace"],
            cwd=directory, stdin=subprocess.DEVNULL) as qemu:
        try:
            # This machine cannot switch itself off.
            while (qemu.poll() is None and time.monotonic() < deadline
                   and not THE_END.search(console.read_text(errors="replace"))):
                time.sleep(0.5)
        finally:
            qemu.terminate()
    return console.read_text(errors="replace")


def boot(overlays: list[str], answering: str) -> Run:
    """Run init.sh to its end. A chip seems to answer on the bus whose path is `answering`."""
    with tempfile.TemporaryDirectory() as scratch:
        directory = Path(scratch)
        subprocess.run([HERE / "image.sh", directory], check=True)
        os.environ["GN16XX_KERNEL_SRC"] = str((directory / "headers").resolve())
        for line in overlays:
            _merge(directory, line)
        _make_open_drain(directory, answering)
        console = _emulate(directory)
        with open(directory / "trace") as trace:
            return Run(console, [(int(found[1], 16) & 0xfff, int(found[2], 16))
                                 for found in map(GPIO_WRITE.search, trace) if found])
