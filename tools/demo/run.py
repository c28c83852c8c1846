#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""On the host: build what the demo needs, and boot it in a guest."""

import locale
import os
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from uml import build, guest  # noqa: E402


def prepare() -> build.Build:
    """Install and build whatever is missing."""
    print("Building the kernel (once), the drivers and gn16xxctl", file=sys.stderr)
    build.need_packages("evtest", "gcc", "libc6-dev", "libfdt-dev", "libgpiod-dev", "pkg-config")
    made = build.build()
    build.call("make", "-s", f"-j{os.cpu_count()}", "-C", build.TOP, f"BUILD={build.BUILD}",
               f"KDIR={made.kernel}", "overlays", "tools", build.BUILD / "demo/draw",
               build.BUILD / "demo/meter.dtbo")
    return made


def tell_size(directory: Path) -> bool:
    """The guest gets no SIGWINCH, and caches a file's contents. So a file's name has the size."""
    size = os.get_terminal_size()
    wanted = directory / f"size-{size.lines or 24}-{size.columns or 80}"
    if not wanted.exists():
        for old in directory.glob("size-*"):
            old.unlink()
        wanted.touch()
    return False


def main() -> int:
    """Run the shell on a terminal, and else the tour."""
    made = prepare()
    terminal = os.isatty(0) and os.isatty(1) and os.environ.get("TERM", "dumb") != "dumb"
    style = ["unicode"] * (locale.getpreferredencoding().lower() == "utf-8")
    style += ["colour"] * (terminal and not os.environ.get("NO_COLOR"))
    command = ["/usr/bin/python3", "-m", "demo.shell" if terminal else "demo.tour", *style]

    print("Booting", file=sys.stderr)
    result = guest.run(made, command, interactive=terminal, kernel_args=["kunit.enable=0"],
                       progress=tell_size if terminal else lambda directory: False)
    sys.stdout.buffer.write(result.output.encode())
    if result.status != 0 or result.report:
        print(f"{result.report}\nThe demo failed: see {result.directory}", file=sys.stderr)
        return 1
    result.discard()
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except build.BuildError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
