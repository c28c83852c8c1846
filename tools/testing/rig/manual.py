# SPDX-License-Identifier: GPL-2.0-only
"""The commands that the pages for a new user show, and where a test can run each."""

import enum
import re
from pathlib import Path
from typing import NamedTuple

# In the order in which a user follows them
PAGES = ["Documentation/getting-started.md", "README.md", "Documentation/raspberry-pi.md",
         "Documentation/installation.md"]
PIECE = re.compile(r"^```(\w*)\n(.*?)^```|^#+ ([^\n]*)|`((?:sudo|make|echo|git|gn16xxctl) [^`]*)`",
                   re.M | re.S)


class Place(enum.Enum):
    """A command goes to the first whose pattern it matches."""

    BOOT = r"^sudo reboot$"
    CI = r"^make (demo|check|test|graft)"
    DISPLAY = r"/sys/class/|\bgn16xxctl (?!enable|disable|boot)"
    SYSTEM = ""


class Command(NamedTuple):
    page: str
    section: str
    text: str

    @property
    def place(self) -> Place:
        return next(place for place in Place if re.search(place.value, self.text))


def commands(top: Path, place: Place) -> list[Command]:
    """Those in blocks of sh or in the text, each once. Without a block, LABEL makes it a form."""
    found: dict[str, Command] = {}
    for page in PAGES:
        section = ""
        for language, block, heading, inline in PIECE.findall((top / page).read_text("utf-8")):
            section = heading or section
            lines = block.splitlines() if language == "sh" else [inline] * ("LABEL" not in inline)
            for line in lines:
                if text := " ".join(re.sub(r"(^|\s)#.*", "", line).split()):
                    found.setdefault(text, Command(page, section, text))
    return [command for command in found.values() if command.place == place]
