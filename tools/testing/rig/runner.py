# SPDX-License-Identifier: GPL-2.0-only
"""On the host: share suites out among guests, and judge what they report."""

import json
import os
import re
import tempfile
import textwrap
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from uml import build, guest

from .coverage import Coverage

# The slowest start first, so that the guests end together. No suite can follow a shutdown.
ORDER = {"release": -3, "ctl_map": -2, "ctl_pins": -2, "allocations": -1, "bad_trees": -1,
         "numbers": -1, "shutdown": 1}
# These suites get a guest of their own.
KERNEL_ARGS = {"stop_on_reboot": "watchdog.stop_on_reboot=0"}
SYSTEM_SUITES = sorted(path.stem.removeprefix("test_")
                       for path in (Path(__file__).parents[1] / "system").glob("test_*.py"))
# The faults of kunit/rig/gn16xx-canary.c, and the report that each must bring.
# Lockdep comes first, as a report of KASAN switches it off.
CANARIES = {"deadlock": "WARNING: possible circular locking", "warn": "WARNING: .*canary",
            "sleep": "BUG: sleeping function", "shift": "UBSAN: shift", "overrun": "BUG: KASAN"}


class Tally:
    """Counts and prints the results of all guests."""

    def __init__(self, verbose: bool) -> None:
        self.counts: Counter[str] = Counter()
        self.failed: list[str] = []
        self.verbose = verbose
        self.lock = threading.Lock()

    def add(self, outcome: str, name: str, detail: str = "", seconds: float = 0) -> None:
        """Count a pass, fail or skip."""
        with self.lock:
            self.counts[outcome] += 1
            if outcome == "fail":
                self.failed.append(name)
                print(f"FAIL {name}\n{textwrap.indent(detail.rstrip(), '    ')}")
            elif outcome == "skip":
                print(f"skip {name}: {detail}")
            elif self.verbose:
                print(f"ok   {name} ({seconds:.1f} s)")

    def close(self) -> bool:
        """Print the last line, and return whether all is well."""
        if not self.counts["pass"] and not self.failed:
            self.add("fail", "run", "no test ran")
        for name in self.failed:
            print(f"failed: {name}")
        if self.counts["skip"]:
            print(f"{self.counts['skip']} skipped")
        print(f"{self.counts['pass']} passed, {self.counts['fail']} failed")
        return not self.failed


class Follower:
    """Follows the events of one guest's worker."""

    def __init__(self, tally: Tally, stop: threading.Event) -> None:
        self.tally = tally
        self.stop = stop
        self.offset = 0
        self.log_offset = 0
        self.running = "boot"
        self.started: dict[str, float] = {}
        self.counts: Counter[str] = Counter()
        self.failures = 0

    def __call__(self, directory: Path) -> bool:
        if self.stop.is_set():
            raise KeyboardInterrupt
        if not (directory / "events").exists():
            return False
        with open(directory / "events", "rb") as events:
            events.seek(self.offset)
            lines = [line for line in events if line.endswith(b"\n")]
        for line in lines:
            self.offset += len(line)
            self.handle(*json.loads(line))
        return bool(lines) or self.kunit_advanced(directory)

    def kunit_advanced(self, directory: Path) -> bool:
        """Whether the kernel has logged a KUnit result. Their events come only at the end."""
        with open(directory / "kernel.log", "rb") as log:
            log.seek(self.log_offset)
            text = log.read()
        self.log_offset += len(text)
        return bool(re.search(rb"\bok \d+ ", text))

    def handle(self, event: str, name: str, detail: str) -> None:
        """Take one event."""
        now = time.monotonic()
        seconds = now - self.started.setdefault(name, now)
        if event == "start":
            self.running = name
        elif event == "note":
            print(f"{self.running}: {detail}")
        elif event == "done":
            print(f"{name}: {self.counts['pass']} of {self.counts.total()} in {seconds:.0f} s")
            self.counts.clear()
        else:
            self.counts[event] += 1
            self.failures += event == "fail"
            self.tally.add(event, name, detail, seconds)


@dataclass
class Run:
    """The guests of one run. `timeout` is for one test, in the host's seconds."""

    made: build.Build
    tally: Tally
    guests: int | None
    timeout: int
    coverage: Coverage | None
    stop: threading.Event = field(default_factory=threading.Event)

    def judge(self, result: guest.Result, follower: Follower) -> None:
        """Fail for what only shows from outside: a hang, a crash, a report in the log."""
        trouble = ""
        if result.timed_out:
            trouble = f"no progress for {self.timeout} s"
        elif result.status is None:
            trouble = "the guest died"
        elif result.status:
            trouble = f"the guest's command ended with status {result.status}"
        elif "Power down" not in result.log:
            trouble = "the kernel's log is incomplete, so it may hide a report"
        if trouble:
            tail = result.report or "\n".join(result.log.splitlines()[-20:])
            self.tally.add("fail", follower.running, f"{trouble}\n{result.output[-3000:]}\n{tail}")
        elif result.report:
            self.tally.add("fail", "the kernel's log", result.report)

        if self.coverage:
            self.coverage.add(result.directory / "gcov")
        if trouble or result.report or follower.failures or self.tally.verbose:
            print(f"The guest's output and kernel.log are in {result.directory}")
        else:
            result.discard()

    def drain(self, queue: Path, kernel_args: list[str]) -> None:
        """Boot guests until the queue is empty: one, unless it dies."""
        while any(queue.iterdir()):
            follower = Follower(self.tally, self.stop)
            self.judge(guest.run(self.made, ["/usr/bin/python3", "-m", "rig.worker", queue],
                                 timeout=self.timeout, kernel_args=kernel_args,
                                 progress=follower), follower)
            if follower.running == "boot":
                return

    def jobs(self, jobs: list[str], kernel_args: list[str]) -> None:
        """Share the jobs out among guests."""
        cores = len(os.sched_getaffinity(0)) // (2 if self.made.has("SMP") else 1)
        guests = max(1, min(self.guests or cores, len(jobs)))
        with tempfile.TemporaryDirectory(prefix="queue-", dir=self.made.directory) as queue, \
                ThreadPoolExecutor(guests) as pool:
            for number, job in enumerate(sorted(jobs, key=lambda job: ORDER.get(job, 0))):
                Path(queue, f"{number:03}-{job}").touch()
            try:
                list(pool.map(self.drain, [Path(queue)] * guests, [kernel_args] * guests))
            except BaseException:
                self.stop.set()
                raise

    def canaries(self) -> None:
        """Commit one fault of each kind in a guest. All must show as reports."""
        files = [f"/sys/kernel/debug/gn16xx-canary/{name}" for name in CANARIES]
        result = guest.run(self.made, ["cat", *files], timeout=self.timeout,
                           kernel_args=["kunit.enable=0"])
        reports = "\n".join(found[0] for found in guest.REPORT.finditer(result.log))
        for name, report in CANARIES.items():
            if name == "deadlock" and self.made.has("SMP"):
                self.tally.add("skip", f"canary.{name}", "lockdep is too slow for UML with SMP")
                continue
            self.tally.add("pass" if re.search(report, reports) else "fail", f"canary.{name}",
                           f"'{report}' is not among the reports:\n{reports}\n{result.output}")
        result.discard()

    def suites(self, names: list[str]) -> None:
        """Run the suites of those names."""
        shared = set(SYSTEM_SUITES) - set(KERNEL_ARGS)
        jobs = [name for name in names if name == "kunit" or name.split(".")[0] in shared]
        if jobs:
            self.jobs(jobs, [] if "kunit" in jobs else ["kunit.enable=0"])
        for name in names:
            if name == "canary":
                self.canaries()
            elif argument := KERNEL_ARGS.get(name.split(".")[0]):
                self.jobs([name], ["kunit.enable=0", argument])
            elif name not in jobs:
                # KUnit takes its filter only at boot.
                self.jobs(["kunit"], [f"kunit.filter_glob={name}"])
