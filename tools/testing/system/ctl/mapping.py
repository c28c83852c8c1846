# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: mapping a panel, booting the overlay and checking it."""

import shlex
import subprocess
import time

from rig import tree
from rig.display import Display
from uml import dtmerge, sim

from .case import SAMPLES, CtlCase, pins
from .doctor import LIBC, MNT_DETACH, MS_BIND
from .panels import ICON, SEGMENTS, Panel, Thing
from .viewer import Viewer

NUMERALS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"]


class MapCase(CtlCase):
    """`words` is what the tool said at its end."""

    bare: int | None = None
    words = ""

    def begin(self, panel: Panel, direct: bool = False, on_spi: bool = False) -> Viewer:
        """Wire the chip, and load an overlay for an unknown panel unless the pins are used."""
        self.chip = self.attach(panel.chip_type)
        if on_spi:
            sim.slow_calls(500)
        keymap = tree.keymap({(0, 0): 0x100}) if panel.keys else ""
        bus = tree.alone(panel.chip_type, keymap, on_spi=on_spi)
        self.bare = None if direct else self.apply(tree.overlay(bus))
        self.options = ["map", *(pins(panel.chip_type) if direct else [])]
        return Viewer(panel, self.chip)

    def pretend(self, path: str, value: bytes) -> None:
        """The tool sees this value in a property of the running tree."""
        fake = self.directory / path.replace("/", "-")
        real = f"/sys/firmware/devicetree/base/{path}".encode()
        fake.write_bytes(value)
        self.assertEqual(LIBC.mount(bytes(fake), real, None, MS_BIND, None), 0)
        self.addCleanup(LIBC.umount2, real, MNT_DETACH)

    def finish(self, viewer: Viewer, *options: str) -> None:
        """Run the tool, and let the viewer answer to the end."""
        self.words = viewer.finish(self.talk(*(options or self.options)))

    def enable_command(self) -> list[str]:
        """The arguments of the command that the tool has printed last."""
        words = shlex.split(self.words.splitlines()[-1])
        self.assertEqual(words[:3], ["sudo", "gn16xxctl", "enable"])
        return words[2:]

    def compiled(self) -> bytes:
        """The overlay that this command names, compiled as it is."""
        source = self.enable_command()[1]
        dtc = subprocess.run(["dtc", "-@", "-q", "-I", "dts", "-O", "dtb", source],
                             cwd=self.directory, capture_output=True)
        self.assertEqual((dtc.returncode, dtc.stderr), (0, b""))
        return dtc.stdout

    def boot(self, **parameters: object) -> Display:
        """Put the overlay in the place of the bare one."""
        if self.bare is not None:
            self.remove(self.bare)
        blob = self.compiled()
        self.bare = self.apply(dtmerge.apply_params(blob, **parameters) if parameters else blob)
        return self.display(str(parameters.get("label", "panel")), self.chip, self.bare)

    def check_line(self, display: Display, panel: Panel, line: str, numbers: range,
                   segments: int) -> None:
        """Each part of each digit lights just that."""
        def shows(name: str, text: str) -> set[Thing]:
            display.write(name, text, line)
            return panel.seen(self.chip.lit())

        real = {thing for thing in panel.everything() if thing[0] in numbers}
        parts = [*SEGMENTS[segments], ".", ":"]
        for bit, part in enumerate(parts):
            words = [f"{((number, part) in real) << bit:x}" for number in numbers]
            self.assertEqual(shows("segments", " ".join(words)),
                             {thing for thing in real if thing[1] == part})
        for number in numbers:
            word = sum(1 << bit for bit, part in enumerate(parts) if (number, part) in real)
            words = [f"{word:x}" if other == number else "0" for other in numbers]
            self.assertEqual({digit for digit, _ in shows("segments", " ".join(words))}, {number})
        if segments == 7:
            points = {thing for thing in real if thing[1] == "."}
            text = "".join(f"{n * 7 % 10}{'.' * ((n, '.') in points)}" for n in numbers)
            numerals = {(n, part) for n in numbers for part in NUMERALS[n * 7 % 10]}
            self.assertEqual(shows("message", text), numerals | points)
        display.write("message", "\n", line)

    def check(self, panel: Panel) -> Display:
        """Boot the overlay of a panel with whole digits, and try all of it."""
        display = self.boot()
        names = {1: [""], 2: ["top", "bottom"], 3: ["line1", "line2", "line3"]}
        first = 1
        for line, (digits, segments) in zip(names.get(len(panel.lines), []), panel.lines):
            self.check_line(display, panel, line, range(first, first + digits), segments)
            first += digits
        for icon in (thing for thing in panel.things.values() if thing[0] == ICON):
            display.light(1, f":{icon[1]}")
            self.assertEqual(panel.seen(self.chip.lit()), {icon})
            display.light(0, f":{icon[1]}")
        for key, (_, code) in panel.keys.items():
            keypad = self.listen(display)
            for change in (self.chip.press, self.chip.release):
                change(*key)
                time.sleep(0.2)
            self.assertEqual(keypad.keys(), [(code, 1), (code, 0)])
        return display

    def map(self, panel: Panel, direct: bool = False, on_spi: bool = False) -> Display:
        """Map, boot and check."""
        self.finish(self.begin(panel, direct, on_spi))
        return self.check(panel)

    def saved(self) -> str:
        """The answers file."""
        return (self.directory / "gn16xx-panel.answers").read_text()

    def source(self) -> str:
        """The overlay."""
        return (self.directory / "gn16xx-panel-overlay.dts").read_text()

    def assertSaved(self, name: str) -> None:
        """The answers are this sample, and those of version 1 but for the last check."""
        self.assertEqual(self.saved(), (SAMPLES / f"{name}-v2").read_text())
        if (SAMPLES / name).exists():
            lines = [line for line in self.saved().splitlines() if not line.startswith("check")]
            self.assertEqual(lines[1:], (SAMPLES / name).read_text().splitlines()[1:-1])
