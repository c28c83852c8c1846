# SPDX-License-Identifier: GPL-2.0-only
"""Debian's device trees, and running `gn16xxctl enable` on one of them."""

import functools
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from uml import build, dtmerge

PROGRAM = build.BUILD / "gn16xxctl/gn16xxctl"
FAILED, USAGE, BUSY, EXISTS = 1, 2, 4, 7


def cells(value: bytes) -> tuple[int, ...]:
    return struct.unpack(f">{len(value) // 4}I", value)


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


class Gpio(NamedTuple):
    """An entry of a GPIO property, without its flags."""

    controller: str
    cells: tuple[int, ...]


class Tree:
    """A compiled device tree. A node is its path."""

    def __init__(self, blob: bytes) -> None:
        self.blob = blob
        self._parsed = dict(dtmerge.parse(blob).walk())
        self.nodes = {path: node.properties for path, node in self._parsed.items()}
        self.phandles = {cells(properties["phandle"])[0]: path
                         for path, properties in self.nodes.items() if "phandle" in properties}

    def compatible(self, node: str) -> list[str]:
        return strings(self.nodes[node].get("compatible", b""))

    def enabled(self, node: str) -> bool:
        while node:
            if self.nodes[node].get("status", b"okay\0") not in (b"okay\0", b"ok\0"):
                return False
            node = node.rpartition("/")[0]
        return True

    def below(self, node: str) -> list[str]:
        """The node and all nodes below it."""
        return [path for path, _ in self._parsed[node].walk(node)]

    def gpios(self, node: str, name: str) -> list[tuple[Gpio, int]]:
        """The entries of a GPIO property, each with its flags."""
        rest, entries = cells(self.nodes[node].get(name, b"")), []
        while rest:
            count = 0
            if rest[0]:
                controller = self.phandles[rest[0]]
                count, = cells(self.nodes[controller]["#gpio-cells"])
                entries.append((Gpio(controller, rest[1:count]), rest[count]))
            rest = rest[1 + count:]
        return entries

    def display(self, label: str) -> str:
        node, = (path for path, properties in self.nodes.items()
                 if "/display@" in path and properties.get("label") == f"{label}\0".encode())
        return node

    def bus(self, label: str) -> str:
        return self.display(label).rpartition("/")[0]


class Result(NamedTuple):
    """What the command did: `files` is what it wrote, and `tree` has its overlays applied."""

    status: int
    text: str
    files: dict[str, bytes]
    tree: Tree | None


@functools.cache
def debian_trees() -> dict[str, Path]:
    """All of them, by their names without ".dtb"."""
    folders = build.call(Path(__file__).with_name("trees.sh")).splitlines()
    return {path.stem: path for folder in folders for path in sorted(Path(folder).glob("*.dtb"))}


def merge(blob: bytes, overlays: list[Path]) -> bytes:
    """Apply overlays with fdtoverlay, which is what U-Boot does too."""
    return subprocess.run(["fdtoverlay", "-i", "-", "-o", "-", *overlays], input=blob, check=True,
                          stdout=subprocess.PIPE).stdout


def enable(blob: bytes, *words: str | Path) -> Result:
    """Run the command for the board with this device tree."""
    with tempfile.TemporaryDirectory() as scratch:
        board, output = Path(scratch, "board.dtb"), Path(scratch, "output")
        board.write_bytes(blob)
        done = subprocess.run([PROGRAM, "enable", *words, "--dtb", board, "--output", output],
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        files = {path.name: path.read_bytes() for path in sorted(output.glob("*"))}
        tree = None if done.returncode else Tree(merge(blob, sorted(output.glob("*.dtbo"))))
    return Result(done.returncode, done.stdout.decode(errors="replace"), files, tree)
