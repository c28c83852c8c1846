# SPDX-License-Identifier: GPL-2.0-only
"""On the host: run the benchmark in a guest, add the modules' sizes, and count the goals."""

import contextlib
import io
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from uml import build, guest

from . import sheet

SIZE = "aarch64-linux-gnu-size"


def _sections(module: Path) -> tuple[int, int, int]:
    """Code; constants and variables; and what kbuild adds, such as symbol versions."""
    listing = build.call(SIZE, "--format=sysv", module)
    text, data = (sum(map(int, re.findall(rf"^\S*\.(?:{kind})\S* +(\d+)", listing, re.M)))
                  for kind in ("text", "rodata|data|bss"))
    total = int(build.call(SIZE, module).splitlines()[1].split()[3])
    return text, data, total - text - data


def _loaded_with(module: Path, modules: dict[str, Path]) -> set[str]:
    """A module, and those of `modules` that it needs."""
    depends = re.search(rb"\0depends=([^\0]*)", module.read_bytes())
    names = depends[1].decode().replace("_", "-").split(",") if depends else []
    return {module.stem}.union(*(_loaded_with(modules[name], modules)
                                 for name in names if name in modules))


def sizes(directory: Path) -> None:
    """The modules that are in this directory, and what each chip's driver loads of them."""
    modules = {path.stem: path for path in sorted(directory.rglob("*.ko"))}
    own = {name: _sections(path) for name, path in modules.items()}
    loaded = {name: sum(sum(own[each][:2]) for each in _loaded_with(path, modules))
              for name, path in modules.items() if not name.startswith("gn16xx-")}
    release = (directory / "kernel.release").read_text().strip()
    sheet.table(f"Module sizes in bytes ({release})",
                ("Module", "Text", "Data", "Added by kbuild", "Text and data for a display"),
                [(name, *row, loaded.get(name, "")) for name, row in own.items()])


def _pass_on(result: guest.Result) -> None:
    print(result.output, end="")
    if result.status != 0 or result.report:
        sheet.verdict(False, f"the guest: see {result.directory}\n{result.report}")
    else:
        result.discard()


def main(parts: list[str]) -> int:
    """`parts` are the names in guest.PARTS to run, and "sizes"; none means all."""
    in_guest = [part for part in parts if part != "sizes"]
    build.need_packages("gcc", "libc6-dev", "libfdt-dev", "libgpiod-dev", "pkg-config")
    made = build.build(coverage=True)
    build.call("make", "-s", "-C", build.TOP, f"BUILD={build.BUILD}", f"KDIR={made.kernel}",
               "overlays", "tools")
    arm64 = result = None
    with ThreadPoolExecutor() as pool:
        if in_guest != parts or not parts:
            arm64 = pool.submit(build.call, build.TOP / "tools/testing/builds/modules.sh",
                                "6.12", "arm64")
        if in_guest or not parts:
            result = guest.run(made, ["/usr/bin/python3", "-um", "bench.guest", *in_guest],
                               timeout=900, kernel_args=["kunit.enable=0"])

    with contextlib.redirect_stdout(io.StringIO()) as output:
        if result:
            _pass_on(result)
        if arm64 and arm64.exception():
            sheet.verdict(False, f"the modules for arm64: {arm64.exception()}")
        elif arm64:
            sizes(Path(arm64.result()))

    lines = output.getvalue().splitlines()
    passed, failed = (sum(line.startswith(mark) for line in lines) for mark in ("ok  ", "FAIL"))
    print(*lines, f"\n{passed} passed, {failed} failed", sep="\n")
    # The sizes and the profile have no goal, so a run of only those passes nothing.
    return 1 if failed or not (passed or parts) else 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except build.BuildError as error:
        sys.exit(f"error: {error}")
