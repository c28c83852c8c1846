#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Build the drivers and the simulator, and run test suites in User Mode Linux guests."""

import argparse
import signal
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from rig.coverage import Coverage  # noqa: E402
from rig.runner import SYSTEM_SUITES, Run, Tally  # noqa: E402
from uml import build  # noqa: E402

# The suites whose names begin so run gn16xxctl.
USE_THE_TOOL = ("ctl", "examples", "numbers", "release")


def parse() -> argparse.Namespace:
    """The command line."""
    parser = argparse.ArgumentParser(description=__doc__,
                                     epilog=f"System suites: {', '.join(SYSTEM_SUITES)}.")
    parser.add_argument("suites", nargs="*", metavar="SUITE",
                        default=["kunit", *SYSTEM_SUITES, "canary"],
                        help="a system suite, 'canary', 'kunit', or a KUnit suite (wildcards "
                        "work); SUITE.TEST is one test of it (default: everything)")
    parser.add_argument("--kernel", default="debug", metavar="debug|smp|DIRECTORY",
                        help="DIRECTORY is a UML build with the drivers and the simulator built in")
    parser.add_argument("--coverage", type=float, metavar="PERCENT",
                        help="measure which lines of drivers/ run, and fail below this share")
    parser.add_argument("-j", "--jobs", type=int, help="guests at a time (default: by the cores)")
    parser.add_argument("--timeout", type=int, default=300, metavar="SECONDS",
                        help="a test that takes longer has hung (default: %(default)s)")
    parser.add_argument("-v", "--verbose", action="store_true",
                        help="name every test, and keep the guests' logs")
    options = parser.parse_args()
    if options.coverage is not None and options.kernel != "debug":
        parser.error("--coverage needs the debug kernel")
    return options


def main() -> int:
    """Build, run and sum up."""
    options = parse()
    build.need_packages("evtest", "gpiod", "mosquitto-clients", "tzdata")
    made = build.build(options.kernel, coverage=options.coverage is not None)
    tools = ["tools-for-tests"] if any(name.startswith(USE_THE_TOOL) for name in options.suites) \
        else []
    build.call("make", "-s", "-C", build.TOP, f"BUILD={build.BUILD}", f"KDIR={made.kernel}",
               "overlays", *tools)

    tally = Tally(options.verbose)
    coverage = None if options.coverage is None else Coverage(made)
    Run(made, tally, options.jobs, options.timeout, coverage).suites(options.suites)
    if coverage:
        print(coverage.table())
        if coverage.percent() < options.coverage:
            tally.add("fail", "coverage", f"below {options.coverage:g}%")
    return 0 if tally.close() else 1


if __name__ == "__main__":
    sys.stdout = open(sys.stdout.fileno(), "w", buffering=1, errors="backslashreplace",
                      closefd=False)
    # Guests have sessions of their own, so they would outlive a runner that just died.
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    try:
        sys.exit(main())
    except build.BuildError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
