# SPDX-License-Identifier: GPL-2.0-only
"""Stop an emulated CPU at each read of a GPIO, so that a model can set the input in time.

QEMU's gdb stub stops the CPU, and its qtest protocol sets the input. With qtest alone, the model
would race with the guest.
"""

import socket
from pathlib import Path

from emulator import TIMEOUT_S

# The types of watchpoint in gdb's remote protocol
WRITE, READ = 2, 3


class Lockstep:
    """Create this before QEMU starts, and give QEMU its `options`."""

    def __init__(self, directory: Path) -> None:
        self.gdb_path = directory / "gdb.sock"
        self.gdb = socket.socket(socket.AF_UNIX)
        self.gdb.settimeout(TIMEOUT_S)
        self.listener = socket.create_server(str(directory / "qtest.sock"), family=socket.AF_UNIX)
        self.listener.settimeout(TIMEOUT_S)
        self.options = ["-accel", "tcg", "-qtest", f"unix:{directory}/qtest.sock",
                        "-qtest-log", "none", "-gdb", f"unix:{self.gdb_path},server=on,wait=off"]

    def attach(self) -> None:
        """Connect to QEMU, which stops the CPU."""
        with self.listener, self.listener.accept()[0] as connection:
            connection.settimeout(TIMEOUT_S)
            self.qtest = connection.makefile("rw")
        self.gdb.connect(str(self.gdb_path))
        self._receive()

    def detach(self) -> None:
        """Let the CPU run freely."""
        self._request("D")
        self.gdb.close()
        self.qtest.close()

    def run_to(self, access: int, address: int, size: int) -> None:
        """Run until the CPU is about to READ or WRITE there. The address is a virtual one."""
        watchpoint = f"{access},{address:x},{size:x}"
        for request, expected in ((f"Z{watchpoint}", "OK"), ("c", "watch:"),
                                  (f"z{watchpoint}", "OK")):
            reply = self._request(request)
            if expected not in reply:
                raise AssertionError(f"QEMU answered {request} with {reply}")

    def set_input(self, device: str, line: int, level: int) -> None:
        """Set an input of a GPIO controller, which is named by its path in QEMU."""
        print("set_irq_in", device, "unnamed-gpio-in", line, level, file=self.qtest, flush=True)
        reply = self.qtest.readline()
        if reply != "OK\n":
            raise AssertionError(f"QEMU did not set the input: {reply}")

    def _request(self, text: str) -> str:
        self.gdb.sendall(f"${text}#{sum(text.encode()) % 256:02x}".encode())
        return self._receive()

    def _receive(self) -> str:
        """Read and acknowledge one packet, which looks like $TEXT#CHECKSUM."""
        data = b""
        while data[-3:-2] != b"#":
            more = self.gdb.recv(256)
            if not more:
                raise AssertionError("QEMU has closed the connection")
            data += more
        self.gdb.sendall(b"+")
        return data[data.index(b"$") + 1:-3].decode()
