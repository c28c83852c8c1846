# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: modules, overlays, the kernel's log and its leak detector."""

import contextlib
import ctypes
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from .build import Build

DEBUGFS = Path("/sys/kernel/debug")
OVERLAYS = DEBUGFS / "gn16xx-overlay"
POWEROFF = DEBUGFS / "gn16xx-poweroff"
LOG_WARNING = 4

_libc = ctypes.CDLL(None, use_errno=True)


def write(path: str | Path, value: bytes | str | int) -> None:
    """Write in exactly one system call, which must take everything."""
    data = value if isinstance(value, bytes) else str(value).encode()
    file = os.open(path, os.O_WRONLY)
    try:
        if os.write(file, data) != len(data):
            raise AssertionError(f"{path} took only a part of {len(data)} bytes")
    finally:
        os.close(file)


def read(path: str | Path) -> str:
    """A file's text, without its last newline."""
    with open(path, "rb", buffering=0) as file:
        return file.readall().decode(errors="surrogateescape").removesuffix("\n")


def settle() -> None:
    """Wait for what reaches the chip after the write has returned: LEDs and tones."""
    time.sleep(0.05)


def _check(status: int, what: str | Path) -> None:
    if status:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()), str(what))


def modules(listing: str = "load-order") -> list[Path]:
    """The modules that the guest loaded as it started, in that order."""
    return [Path(line) for line in read(Path(os.environ["GN16XX_BUILD"], listing)).splitlines()]


def driver_modules() -> list[Path]:
    """Those of them that come from drivers/."""
    drivers = Path(os.environ["GN16XX_BUILD"], "drivers")
    return [module for module in modules() if module.is_relative_to(drivers)]


def load(module: Path) -> None:
    """insmod"""
    image = module.read_bytes()
    _check(_libc.init_module(image, ctypes.c_ulong(len(image)), b""), module)


def unload(module: Path) -> None:
    """rmmod"""
    _check(_libc.delete_module(module.stem.replace("-", "_").encode(), os.O_NONBLOCK), module)


def apply_overlay(blob: bytes) -> int:
    """Apply a compiled overlay and return its number."""
    write(OVERLAYS / "apply", blob)
    return int(read(OVERLAYS / "last"))


def remove_overlay(number: int) -> None:
    """Remove an overlay, and with it its devices."""
    write(OVERLAYS / "remove", number)


@contextlib.contextmanager
def probes_in_the_background() -> Iterator[None]:
    """Within this, applying an overlay does not wait for its chips, as on a real system."""
    write(OVERLAYS / "wait", "N")
    try:
        yield
    finally:
        write(OVERLAYS / "wait", "Y")


def wait_for_probes() -> None:
    """Wait for the chips of a bus that was just bound. Their drivers probe asynchronously."""
    write(OVERLAYS / "settle", 1)


def can_suspend() -> bool:
    """Whether this kernel can."""
    return Path("/sys/power/pm_test").exists()


def suspend(seconds: int = 5) -> None:
    """Suspend every device, wait, and resume. A guest has nothing that could wake it."""
    write("/sys/module/suspend/parameters/pm_test_delay", seconds)
    write("/sys/power/pm_test", "devices")
    write("/sys/power/state", "mem")


def shut_down() -> None:
    """Power off, as far as shutting every device down. The rest follows when the guest is done."""
    write(POWEROFF / "hold", 1)
    subprocess.run("busybox poweroff -f -n &", shell=True, check=True)
    while not is_shut_down():
        time.sleep(0.01)


def is_shut_down() -> bool:
    """Whether that has happened."""
    return read(POWEROFF / "reached") == "Y"


def write_short_of_memory(path: Path, value: str, nth: int) -> tuple[int, bool]:
    """Write while the nth allocation fails. Return the errno or 0, and if there was an nth."""
    write(DEBUGFS / "failslab/ignore-gfp-wait", 0)
    write(DEBUGFS / "failslab/verbose", 0)
    data, error = value.encode(), 0
    with open(path, "wb", buffering=0) as file, \
            open("/proc/thread-self/fail-nth", "r+b", buffering=0) as countdown:
        countdown.write(b"%d" % nth)
        try:
            file.write(data)
        except OSError as caught:
            error = caught.errno or -1
        left = int(os.pread(countdown.fileno(), 16, 0))
        countdown.write(b"0")
    return error, not left


def has(option: str) -> bool:
    """Whether this kernel has CONFIG_<option>=y."""
    return Build.at(Path(os.environ["GN16XX_BUILD"])).has(option)


def is_smp() -> bool:
    """Whether this kernel has several CPUs, and hence no kmemleak."""
    return has("SMP")


def leaks() -> str:
    """What kmemleak has found since the last call."""
    control = DEBUGFS / "kmemleak"
    # It reports an object that is five seconds old and has not changed between two scans.
    write(control, "scan")
    time.sleep(5.1)
    write(control, "scan")
    found = read(control)
    write(control, "clear")
    return found


class Log:
    """The kernel's messages from now on."""

    def __init__(self) -> None:
        self._file = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self._file, 0, os.SEEK_END)

    def take(self, level: int = 7) -> list[str]:
        """The messages since the last call that are at least as urgent as `level`."""
        messages: list[str] = []
        while True:
            try:
                record = os.read(self._file, 8192).decode(errors="replace")
            except BlockingIOError:
                return messages
            header, text = record.split("\n")[0].split(";", 1)
            # Above 7 is what programs wrote. The overlay core warns of every label in an overlay.
            if int(header.split(",")[0]) <= level and "property: /__symbols__/" not in text:
                messages.append(text)

    def close(self) -> None:
        """Stop reading."""
        os.close(self._file)
