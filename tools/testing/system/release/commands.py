# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: run `print` and `run` as scripts do, and note what comes of it.

The names of the notes are those in the recordings, so a row may be added but never changed.
"""

import shlex
import signal
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

from ctl.case import PROGRAMS
from ctl.showing import ShowingCase, film
from rig.display import Display

from .survey import Notes, ram

FILES = {"millidegrees": "21500\n", "frost": "-3250\n", "status": "\n  42\nsecond line\n",
         "w1_slave": "56 01 4b 46 7f ff 0a 10 d1 : crc=d1 YES\n"
                     "56 01 4b 46 7f ff 0a 10 d1 t=21375\n"}


class Command(NamedTuple):
    """A command line, the overlays that it needs, how long it is watched, and its input."""

    boards: str
    line: str
    seconds: float = 0.3  # ends well before a text takes its first step of scrolling
    typed: str = ""


COMMANDS = [
    *(Command(board, f"print {board} {text}")
      for board in ("ledkey", "pdc6x1", "sonoff", "tm1637-clock", "tm1650")
      for text in ("1234", "-12.5", "12:34", "21°C")),
    Command("wemos8x8", "print wemos8x8 A"),
    Command("keyestudio8x16", "print keyestudio8x16 21"),
    Command("sonoff", "print sonoff-bottom 56.7"),
    Command("ledkey", "print ledkey two words"),
    Command("ledkey", "print ledkey ''"),
    Command("ledkey", "print ledkey 192.168.100.200", 8),
    Command("ledkey", "print ledkey --for 1 DOOR", 1.5),
    Command("ledkey", "print ledkey --once 'backup done'", 8),
    Command("ledkey", "print ledkey", typed="\x1b[31m7.5\x1b[0m\r\n"),
    Command("ledkey qyf", "print ledkey:qyf 0123456789.AbCdEF"),
    Command("ledkey qyf", "print ledkey:qyf --once 'a text that is too long'", 14),
    Command("ledkey", "print"),
    Command("ledkey", "print absent 1"),
    Command("ledkey", "print ledkey --for 0 1"),
    Command("ledkey", "print ledkey --no-such-option"),
    Command("gn1640", "print gn1640 1"),
    Command("ledkey wemos8x8", "print ledkey:wemos8x8 1"),
    *(Command(board, f"run {board} {page}", 1.2)
      for board in ("ledkey", "pdc6x1", "tm1637-clock", "tm1637-points")
      for page in ("clock", "date", "temperature=millidegrees")),
    *(Command("ledkey", f"run ledkey {page}", 1.2)
      for page in ("", "clock=%I:%M", "date=%d.%m", "temperature=frost", "temperature=w1_slave",
                   "temperature=absent", "file=status", "file=absent", "'command=echo 3.14'",
                   "command=false", "ip=absent")),
    Command("ledkey", "run ledkey --for 1 file=status temperature=frost", 2.7),
    Command("ledkey qyf", "run ledkey:qyf clock", 1.2),
    Command("ledkey", "run"),
    Command("ledkey", "run absent"),
    Command("ledkey", "run ledkey clok"),
    Command("ledkey", "run ledkey --for 0"),
    Command("ledkey", "run ledkey --config absent"),
    Command("ledkey", "run ledkey --check clock ip"),
    Command("", "list --json"),
]


def config_commands(folder: Path) -> list[Command]:
    """Each configuration file is checked, and used for two displays."""
    return [command for path in sorted(folder.glob("*.conf")) for command in (
        Command("ledkey sonoff", f"run ledkey --config {path.name} --check"),
        Command("ledkey sonoff", f"run ledkey --config {path.name}", 3.7),
        Command("ledkey sonoff", f"run sonoff-bottom --config {path.name}", 1.7))]


def _plug(case: ShowingCase, boards: list[str]) -> list[Display]:
    """The first has its overlay's default pins."""
    displays = [case.board(name) for name in boards[:1]]
    for name in boards[1:]:
        select = {} if name == "wemos8x8" else {"cs_pin": 13}
        displays.append(case.board(name, clk_pin=5, data_pin=6, **select))
    return displays


def transcribe(case: ShowingCase, command: Command, configs: Path) -> Notes:
    """What is shown while the command runs, and how it ends. One that goes on gets SIGTERM."""
    def look() -> str:
        return " ".join(ram(display.chip) for display in displays)

    for name, text in FILES.items():
        (case.directory / name).write_text(text)
    for path in configs.glob("*.conf"):
        (case.directory / path.name).write_bytes(path.read_bytes())
    (case.directory / "input").write_text(command.typed)
    displays = _plug(case, command.boards.split())

    case.set_clock("12:34:56")
    with open(case.directory / "input", "rb") as typed, subprocess.Popen(
            ["gn16xxctl", *shlex.split(command.line)], executable=PROGRAMS / case.program,
            cwd=case.directory, env={"LANG": "C"}, stdin=typed, stdout=subprocess.PIPE,
            stderr=subprocess.PIPE, text=True) as process:
        time.sleep(0.1)
        shown = film(look, command.seconds)
        process.send_signal(signal.SIGTERM)
        output, errors = process.communicate()

    name = f"{command.line} < {command.typed!r}" if command.typed else command.line.strip()
    yield f"{name}: shows", ", ".join(shown)
    yield f"{name}: leaves", look()
    yield f"{name}: exit code", str(process.returncode)
    yield f"{name}: output", output
    yield f"{name}: errors", errors
    case.clear()
