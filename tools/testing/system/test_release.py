# SPDX-License-Identifier: GPL-2.0-only
"""What users have from a release does today what it did then. See release/README.md."""

import hashlib
import json
import os
from pathlib import Path

from ctl.case import UNFINISHED, pins
from ctl.showing import ShowingCase
from release.commands import COMMANDS, config_commands, transcribe
from release.corrections import corrected
from release.survey import flatten, survey
from rig import tree
from rig.boards import BOARDS, CONTROLLERS, WIRING, controller
from rig.case import GuestCase, virtual_time
from uml import dtmerge, sim

RELEASES = Path(__file__).parent / "release"
BUILT = Path(os.environ["GN16XX_BUILD_ROOT"], "overlays")
DIGESTS = {
    "9b6c00c": "760556f68df6af00fbb49e81415f1d0935794361a3bd4f4952109af056eb4bd5",
    "fb69d66": "c4cf27c14f2b19299420c712f9edc82782aed42ab7bb7597791cb0a2ec46a04a",
}
MODULES = ("gn16xx_gpio", "gn16xx_spi", "gn16xx_i2c", "gn16xx_display", "gn16xx_grid", "gn1621",
           "gn1629c", "gn1629c_spi", "gn1640", "tm1628", "tm1628_spi", "tm1637", "tm1650")
# The clock is the manual's example of a user's own overlay.
CHIPS = BOARDS | {"clock": "gn1629c"}
# A value for each parameter, other than its default
PARAMETERS = {"clk_pin": 5, "data_pin": 6, "cs_pin": 13, "rd_pin": 19, "label": "oven",
              "clock_frequency": 50000, "brightness": 1, "retain_state": True, "bias": 2,
              "commons": 3, "oscillator": "crystal", "buzzer": True, "irq_wired": True,
              "rotate": 180}


@virtual_time
class ReleaseCase(ShowingCase):
    maxDiff = None
    release = ""

    def path(self, name):
        return RELEASES / self.release / name

    def overlay(self, name):
        return self.path(f"overlays/gn16xx-{name}.dtbo").read_bytes()

    def notes(self, chip_type, overlays, label, **wiring):
        chip = self.attach(chip_type, **wiring)
        try:
            self.display(label, chip, [self.apply(overlay) for overlay in overlays][-1])
            notes = dict(flatten("list", json.loads(self.ctl("list", "--json"))))
            return notes | dict(survey(chip, label))
        finally:
            self.clear()

    def recording(self, name):
        notes = json.loads(self.path(f"recorded/{name}.json").read_text())
        return {key: corrected(key, value) for key, value in notes.items()}

    def assertAsRecorded(self, name, notes, only=""):
        then = {key: value for key, value in self.recording(name).items() if only in key}
        self.assertTrue(then)
        self.assertEqual([f"{key}: was {value}, is {notes.get(key)}"
                          for key, value in then.items() if notes.get(key) != value], [])


class Overlays:
    def names(self):
        names = sorted(path.stem.removeprefix("gn16xx-")
                       for path in self.path("overlays").glob("*.dtbo"))
        self.assertIn("clock", names)
        return names

    def names_with_parameters(self):
        return [name for name in self.names()
                if self.path(f"recorded/{name}-with-parameters.json").exists()]

    def parameters(self, name):
        known = dtmerge.parse(self.overlay(name)).take("__overrides__").properties
        return {parameter: PARAMETERS[parameter] for parameter in known}

    def check(self, name, blob, **values):
        wiring = WIRING.get(name, {}) | {key.removesuffix("_pin"): pin
                                         for key, pin in values.items() if "_pin" in key}
        overlays = [dtmerge.apply_params(blob, **values)]
        if name in CONTROLLERS:
            sim.slow_calls()
            overlays.insert(0, controller(name))
        notes = self.notes(CHIPS[name], overlays, values.get("label", name), **wiring)
        self.assertAsRecorded(f"{name}-with-parameters" if values else name, notes)

    def check_successor(self, name, blob, **values):
        """A device tree that equals the release's has been checked already."""
        trees = [dtmerge.parse(dtmerge.apply_params(each, **values))
                 for each in (blob, self.overlay(name))]
        if trees[0] != trees[1]:
            self.check(name, blob, **values)

    def test_compiled(self):
        for name in self.names():
            with self.subTest(name):
                self.check(name, self.overlay(name))

    def test_compiled_with_every_parameter(self):
        self.assertIn("ledkey", self.names_with_parameters())
        for name in self.names_with_parameters():
            with self.subTest(name):
                self.check(name, self.overlay(name), **self.parameters(name))

    def test_sources_with_the_macros_of_today(self):
        for name in self.names():
            source = self.path(f"overlays/gn16xx-{name}-overlay.dts").read_text()
            with self.subTest(name):
                self.check_successor(name, dtmerge.compile_dts(source))

    def test_the_overlays_of_today_with_the_same_names(self):
        for name in sorted(set(self.names()) - {"clock"}):
            with self.subTest(name):
                blob = (BUILT / f"gn16xx-{name}.dtbo").read_bytes()
                dtmerge.apply_params(blob, **self.parameters(name))
                self.check_successor(name, blob)
                if name in self.names_with_parameters():
                    self.check_successor(name, blob, **self.parameters(name))


class Mapped:
    def samples(self):
        """The name, the chip and the text of each answers file"""
        texts = {path.stem: path.read_text()
                 for path in sorted(self.path("mapped").glob("*.answers"))}
        self.assertTrue(texts)
        return [(name, text.split("chip: ")[1].split()[0], text) for name, text in texts.items()]

    def check_mapped(self, name, chip_type, source, only=""):
        if name.endswith("-spi"):
            sim.slow_calls()
        notes = self.notes(chip_type, [dtmerge.with_labels(source.read_text())], "panel")
        self.assertAsRecorded(f"mapped-{name}", notes, only)

    def map(self, name, chip_type, answers, status=0):
        """Run map on the bus that the answers were given on."""
        (self.directory / "gn16xx-panel.answers").write_text(answers)
        self.attach(chip_type)
        options = []
        if name.endswith("-pins"):
            options = pins(chip_type)
        elif name.endswith(("-spi", "-i2c")):
            sim.slow_calls()
            self.apply(tree.overlay(tree.alone(chip_type, "", on_spi=name.endswith("-spi"))))
        else:
            self.apply(dtmerge.apply_params(self.overlay(chip_type)))
        try:
            return self.ctl("map", "--force", *options, status=status)
        finally:
            self.clear()

    def test_overlays_that_map_wrote(self):
        for name, chip_type, _ in self.samples():
            with self.subTest(name):
                self.check_mapped(name, chip_type, self.path(f"mapped/{name}.dts"))

    def test_finished_answers_give_the_same_display(self):
        written = self.directory / "gn16xx-panel-overlay.dts"
        for name, chip_type, answers in self.samples():
            with self.subTest(name):
                self.map(name, chip_type, answers)
                blobs = [dtmerge.with_labels(source.read_text())
                         for source in (written, self.path(f"mapped/{name}.dts"))]
                trees = [dtmerge.parse(dtmerge.apply_params(blob)) for blob in blobs]
                # Release 9b6c00c padded a half digit with spare cells, which lit wrong numbers.
                if trees[0] != trees[1]:
                    self.check_mapped(name, chip_type, written,
                                      only="'1234'" if name == "half" else "")

    def test_unfinished_answers_go_on_where_they_ended(self):
        for name, chip_type, answers in self.samples():
            lines = answers.splitlines(keepends=True)
            count = (len(lines) - 2) // 2
            with self.subTest(name):
                self.assertIn(f"question {count + 1}",
                              self.map(name, chip_type, "".join(lines[:2 + count]), UNFINISHED))


class Release10(Overlays, Mapped, ReleaseCase):
    release = "9b6c00c"


class Release11(Overlays, Mapped, ReleaseCase):
    release = "fb69d66"


class Commands(ReleaseCase):
    release = "fb69d66"

    def check(self, name, commands):
        notes = {}
        for command in commands:
            notes |= transcribe(self, command, self.path("config"))
        # A message may be worded anew. It must not go missing, and none may be added.
        for key, value in self.recording(name).items():
            if key.endswith(": errors") and value and notes[key]:
                notes[key] = value
        self.assertAsRecorded(name, notes)

    def test_command_lines(self):
        self.check("commands", COMMANDS)

    def test_configuration_files(self):
        self.check("config", config_commands(self.path("config")))


class Names(GuestCase):
    def test_the_modules_keep_theirs(self):
        self.assertEqual([name for name in MODULES if not Path("/sys/module", name).exists()], [])

    def test_the_samples_were_never_edited(self):
        for release, expected in DIGESTS.items():
            digest = hashlib.sha256()
            for path in sorted((RELEASES / release).glob("*/*")):
                digest.update(path.name.encode() + path.read_bytes())
            self.assertEqual(digest.hexdigest(), expected, release)
