# SPDX-License-Identifier: GPL-2.0-only
"""Which cells a text should light, worked out from the manual's rules and not from the drivers."""

import codecs
import functools
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from .irregular import Digit
from .tree import Cell

DEGREE = {7: 0x63, 14: 0xe3}
# Where the drivers' 7-segment font differs from the kernel's
ADJUSTED = dict(zip("BDGIQRY+?g$", bytes.fromhex("7c 5e 3d 30 67 50 6e 70 53 3d 2d")))
SPELLED_OUT = {"º": "°", "℃": "°C", "℉": "°F", "Ĳ": "IJ", "ĳ": "ij", "Œ": "OE", "œ": "oe",
               "ĸ": "k", "Ŋ": "N", "ŋ": "n"}
ORDER = {7: list("abcdefg"), 14: "a b c d e f g1 g2 h i j k l m".split()}
OPPOSITES = [("a", "d"), ("b", "e"), ("c", "f"), ("g1", "g2"), ("h", "m"), ("i", "l"), ("j", "k")]
# What a digit shows: a character or "", and the separators that light its point or its colon
Shown = tuple[str, str]


@functools.cache
def kernel_font(segments: int) -> list[int]:
    """The kernel's glyphs for ASCII, read from its header."""
    header = Path(os.environ["GN16XX_KERNEL_SRC"], f"include/uapi/linux/map_to_{segments}segment.h")
    glyphs = re.findall(rf"_SEG{segments}\('\\?.'((?:,\s*[01])+)\)", header.read_text())
    # It lists the printable characters in order, each segment from bit 0 on.
    assert len(glyphs) == 94
    return [0] * 33 + [int(re.sub(r"\D", "", bits)[::-1], 2) for bits in glyphs] + [0]


def font(segments: int) -> list[int]:
    """The drivers' default font."""
    return [ADJUSTED.get(chr(code), glyph) if segments == 7 else glyph
            for code, glyph in enumerate(kernel_font(segments))]


def _plain(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cc" or character in "\u00a0\u2007\u202f":
        return " "
    if character.isascii() or character == "°":
        return character
    if character in SPELLED_OUT:
        return SPELLED_OUT[character]
    if character in "‘’‚‛‹›“”„‟«»":
        return "'" if character in "‘’‚‛‹›" else '"'
    if "\u2010" <= character <= "\u2015" or character == "\u2212":
        return "-"
    letter = re.match(r"LATIN (\w+) LETTER (?:DOTLESS |LONG )?(\w)\b",
                      unicodedata.name(character, ""))
    if not letter or character > "\u017f":
        return "?"
    return letter[2] if letter[1] == "CAPITAL" else letter[2].lower()


def characters(message: bytes) -> str:
    """A message as ASCII and degree signs."""
    message = re.sub(rb"(\r\n|\r|\n)\Z", b"", message).removeprefix(codecs.BOM_UTF8)
    text = message.decode(errors="surrogateescape")
    return "".join(_plain(chr(ord(each) - 0xdc00) if "\udc80" <= each <= "\udcff" else each)
                   for each in text)


def turned(line: Sequence[Digit]) -> list[Digit]:
    """The line as somebody sees it who holds it upside down."""
    opposite = dict(OPPOSITES + [pair[::-1] for pair in OPPOSITES] + [("g", "g")])
    digits = list(reversed(line))
    return [Digit({cell: "".join(opposite[each] for each in re.findall(r"\D\d?", name))
                   for cell, name in digit.names.items()}, after.point, after.colon)
            for digit, after in zip(digits, [*digits[1:], Digit({})])]


class Line:
    """A line of digits, from the viewer's left."""

    def __init__(self, digits: Sequence[Digit]) -> None:
        self.digits = digits
        names = " ".join(name for digit in digits for name in digit.names.values())
        self.segments = 14 if re.search(r"[h-m12]", names) else 7
        self.font = font(self.segments)
        self.lights = {cell: self._bits(name) for digit in digits
                       for cell, name in digit.names.items()}
        self.complete = [all(1 << bit in map(self.lights.get, digit.names)
                             for bit in range(self.segments)) for digit in digits]

    def _bits(self, name: str) -> int:
        name = re.sub(r"g(?!\d)", "g1g2", name) if self.segments == 14 else name
        return sum(1 << ORDER[self.segments].index(each) for each in re.findall(r"\D\d?", name))

    def glyph(self, character: str) -> int:
        """The segments of a character."""
        return DEGREE[self.segments] if character == "°" else self.font[ord(character)]

    def seen(self, position: int, lit: set[Cell]) -> int:
        """The segments that a viewer sees on a digit."""
        return functools.reduce(int.__or__, (self.lights[cell] for cell in lit
                                             if cell in self.digits[position].names), 0)

    def separator(self, position: int, character: str) -> set[Cell]:
        """The cells of a digit that a point, comma or colon lights."""
        digit = self.digits[position]
        return set({".": digit.point, ",": digit.point, ":": digit.colon}.get(character, ()))

    def _cells(self, position: int, character: str) -> set[Cell] | None:
        glyph = self.glyph(character) if character else 0
        cells = {cell for cell in self.digits[position].names if not self.lights[cell] & ~glyph}
        return cells if self.seen(position, cells) == glyph else None

    def _spread(self, text: str, positions: Sequence[int],
                colon_as_point: bool = False) -> tuple[dict[int, Shown], bool]:
        """Put `text` on these digits, and say whether all of it found room."""
        shown: dict[int, Shown] = {}
        free = iter(positions)
        last = None
        for index, character in enumerate(text):
            joined = character
            if colon_as_point and last is not None and not self.separator(last, ":") and \
                    re.fullmatch(r"\d:\d", text[index - 1:index + 2]):
                joined = "."
            if last is not None and (cells := self.separator(last, joined)) and \
                    not any(cells & self.separator(last, each) for each in shown[last][1]):
                shown[last] = shown[last][0], shown[last][1] + joined
            elif (last := next(free, None)) is None:
                return shown, False
            elif self.separator(last, character):
                shown[last] = "", character
            else:
                shown[last] = character, ""
        return shown, True

    def _places(self, text: str, colon_as_point: bool) -> Iterator[dict[int, Shown]]:
        """Each way to put all of `text` on the digits, from left to right."""
        count = len(self.digits)
        minus = re.search(r"(?<![\d.,:])-[\d.,]", text)
        for start in range(count):
            positions = list(range(start, count))
            shown, whole = self._spread(text, positions, colon_as_point)
            if whole:
                yield shown
            head, whole = self._spread(text[:minus.start() + 1] if minus else "", positions,
                                       colon_as_point)
            if not minus or not whole or self.separator(max(head), minus[0][1]):
                continue
            while (gap := len(head)) < len(positions) and not self.complete[positions[gap]]:
                positions = positions[:gap] + positions[gap + 1:]
                shown, whole = self._spread(text, positions, colon_as_point)
                if whole:
                    yield shown

    def _all_shown(self, shown: dict[int, Shown]) -> bool:
        """Whether leading zeros are the only characters that stay dark."""
        text = ""
        for position, (character, separators) in shown.items():
            if self._cells(position, character) is None:
                character = "\0" if character == "0" else "\1"
            text += character + separators
        return not re.search("[\0\1]", re.sub("(?<![0-9.,:\0])\0+(?=[0-9])", "", text))

    def _best(self, fitting: list[dict[int, Shown]], align: str) -> dict[int, Shown]:
        """Separators before a numeral come first, and then the alignment."""
        def rank(shown: dict[int, Shown]) -> tuple[int, int, int]:
            digits = list(shown.values())
            alone = [character for (character, separators), (after, _) in zip(digits, digits[1:])
                     if after.isdigit() and character + separators in (".", ",", ":")]
            margins = min(shown, default=0) + max(shown, default=0) + 1 - len(self.digits)
            return len(alone), len("".join(alone)), abs(margins) if align == "center" else 0

        return min(reversed(fitting) if align == "right" else fitting, key=rank)

    def _start_of_scrolling(self, text: str) -> dict[int, Shown]:
        sizes = [len(digit.names) for digit in self.digits]
        first = self.complete.index(True) if any(self.complete) else sizes.index(max(sizes))
        gap = 3 if re.fullmatch(r"\d[-+.,:\d]|[-+.,:]\d", text[-1] + text[0]) else 0
        shown: dict[int, Shown] = {}
        while first < len(self.digits):
            shown |= self._spread(text, range(first, len(self.digits)))[0]
            first = max(shown) + 1 + gap
        return shown

    def place(self, message: bytes, align: str = "left") -> tuple[set[Cell], bool]:
        """What the line shows before any step of scrolling, and whether the message fits."""
        text = characters(message)
        fitting = (list(filter(self._all_shown, self._places(text, False))) or
                   list(filter(self._all_shown, self._places(text, True))))
        shown = self._best(fitting, align) if fitting else self._start_of_scrolling(text)
        lit: set[Cell] = set()
        for position, (character, separators) in shown.items():
            lit |= (self._cells(position, character) or set()).union(
                *(self.separator(position, each) for each in separators))
        return lit, bool(fitting)
