# SPDX-License-Identifier: GPL-2.0-only
"""The recipes in examples.md, run by bash as they are printed there.

The guest has no systemd, so a stand-in for systemctl runs the ExecStart line of the service.
LCDproc and mosquitto_sub are Debian's own, but the MQTT broker is a stand-in.
"""

import contextlib
import os
import re
import signal
import socket
import subprocess
import time
from pathlib import Path

from ctl.case import PROGRAMS
from ctl.showing import ShowingCase, film, reads
from rig.case import virtual_time

TOP = Path(os.environ["GN16XX_TOP"])
LCDPROC = PROGRAMS.parent / "lcdproc"
SECTIONS = dict(re.findall(r"^## (.*?)\n(.*?)(?=^## |\Z)",
                           (TOP / "Documentation/examples.md").read_text("utf-8"), re.M | re.S))


def block(heading, language):
    [text] = re.findall(rf"^```{language}\n(.*?)^```", SECTIONS[heading], re.M | re.S)
    return text


def bitmap(*rows):
    """The cells of the Wemos matrix that show these rows."""
    return {(7 - y, x) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == "#"}


@virtual_time
class Recipes(ShowingCase):
    def setUp(self):
        super().setUp()
        (self.directory / "Documentation").symlink_to(TOP / "Documentation")
        subprocess.run(["busybox", "ip", "link", "set", "lo", "up"], check=True)

    def write(self, name, text):
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)

    def follow(self, heading, *wrapper):
        """Start the commands of a recipe. All their processes end with the test."""
        def end():
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
            print(shell.communicate()[0], end="")

        path = [self.directory / "bin", PROGRAMS, LCDPROC / "usr/bin", LCDPROC / "usr/sbin"]
        shell = subprocess.Popen(
            [*wrapper, "bash", "-c", block(heading, "sh")], cwd=self.directory, text=True,
            env={"PATH": ":".join([*map(str, path), os.environ["PATH"]]), "LANG": "C.UTF-8"},
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, start_new_session=True)
        self.addCleanup(end)
        return shell

    def follow_service(self, heading, *wrapper):
        unit = (TOP / "tools/gn16xxctl/service/gn16xx@.service").read_text()
        [command] = re.findall(r"^ExecStart=@BINDIR@/(.*)", unit, re.M)
        command = command.replace("/etc/", "etc/").replace("%i", '"${3#gn16xx@}"')
        self.write("etc/gn16xx.conf", block(heading, "ini"))
        self.write("bin/sudo", '#!/bin/sh\nexec "$@"\n')
        self.write("bin/systemctl", f'#!/bin/sh\n[ "$1 $2" = "enable --now" ] && exec {command}\n')
        self.follow(heading, *wrapper)

    def press(self, display, *keys):
        """Press keys of a LED&KEY, which are numbered from 1."""
        for key in keys:
            display.chip.tap(2, (key - 1) % 4 * 2 + (key - 1) // 4, 60)
            time.sleep(0.15)

    def test_a_bedside_clock(self):
        display = self.board("tm1637-clock", brightness=5)
        self.set_clock("21:59:57")
        self.follow_service("A bedside clock that dims")
        self.assertRows(display, "5b 86 6d 6f", 2)
        self.assertState(display, on=1, level=4)
        self.assertRows(display, "5b 5b 3f 3f", 5)
        self.assertState(display, on=1, level=0)
        self.set_clock("06:59:59")
        self.assertRows(display, "3f 07 3f 3f", 2)
        self.assertState(display, on=1, level=4)

    def test_a_server(self):
        display = self.board("ledkey")
        self.write("class/thermal/thermal_zone0/temp", "48312\n")
        self.write("loadavg", "0.42 0.30 0.20 1/99 1234\n")
        for name in "gn16xx/ledkey", f"input/{display.event.name}":
            link = self.directory / "class" / name
            link.parent.mkdir()
            link.symlink_to(Path("/sys/class", name).resolve())
        server = ("busybox mount --bind class /sys/class;"
                  "busybox mount --bind loadavg /proc/loadavg;"
                  "busybox ip link add eth0 type dummy;"
                  "busybox ip addr add 10.0.2.15/24 dev eth0;"
                  "busybox ip link set eth0 up;"
                  'exec "$@"')
        self.follow_service("A server's address, temperature and load",
                            "unshare", "--mount", "--net", "sh", "-ec", server, "sh")
        self.assertReads(display, "10.0.2.15", 3)
        for expected in "48.3°C", "L 0.42", "10.0.2.15":
            self.press(display, 1)
            self.assertReads(display, expected, 1)
        self.assertReads(display, "48.3°C", 31)

    def test_mqtt(self):
        display = self.board("ledkey")
        topic = b"\0\x12garden/temperature"
        broker = self.enterContext(socket.create_server(("127.0.0.1", 1883)))
        broker.settimeout(20)
        self.follow("A value from MQTT or any other stream")

        # The packets of MQTT 3.1.1: CONNECT and CONNACK, SUBSCRIBE and SUBACK, then PUBLISH
        client = self.enterContext(broker.accept()[0])
        self.assertIn(b"MQTT", client.recv(256))
        client.sendall(b"\x20\2\0\0")
        subscribe = client.recv(256)
        self.assertIn(topic, subscribe)
        client.sendall(b"\x90\3" + subscribe[2:4] + b"\0")
        for value in "21.5", "-0.4":
            payload = topic + value.encode()
            client.sendall(bytes([0x30, len(payload)]) + payload)
            self.assertReads(display, f"{value}°C", 1)

    def test_a_countdown(self):
        def look():
            return reads(display)

        def tone():
            return buzzer.chip.state()["tone"]

        display = self.board("ledkey")
        buzzer = self.board("gn1621", buzzer=True, clk_pin=5, data_pin=6, cs_pin=7)
        shell = self.follow("A countdown timer in Python")
        self.assertReads(display, "00.00", 10)
        self.assertEqual(set(film(look, 1)), {"00.00", " 0.00"})
        self.press(display, 1, 1, *[2] * 6, 1, 2, 2, 2, 2)
        self.assertEqual(set(film(look, 1)), {"00.04", "00.0"})

        self.press(display, 3)
        self.assertEqual(film(look, 1.2), ["00.04", "00.03"])
        self.press(display, 3)
        self.assertEqual(set(film(look, 3)), {"00.03", " 0.03"})
        self.press(display, 3)
        self.assertEqual(film(lambda: (look(), tone()), 2.7),
                         [("00.03", 0), ("00.02", 0), ("00.01", 0)])
        time.sleep(0.3)
        self.assertEqual(set(film(look, 1)), {"00.00", "  ."})
        self.assertEqual(set(film(lambda: bool(tone()), 1)), {True, False})
        self.press(display, 8)
        self.assertEqual(film(tone, 1), [0])

        os.killpg(shell.pid, signal.SIGINT)
        self.assertReads(display, "")

    def test_an_animation_shows_only_whole_frames(self):
        large = bitmap(".##..##.", *["########"] * 3, ".######.", "..####..", "...##...")
        small = bitmap("", "..#..#..", *[".######."] * 2, "..####..", "...##...")
        display = self.board("wemos8x8")
        self.follow("An animation on a matrix")
        self.assertSoon(display.chip.lit, large, 3)
        for frame in small, large, small:
            display.transfers()
            self.assertSoon(display.chip.lit, frame, 0.4)
            self.assertEqual(len([each for each in display.transfers() if each[0] == "c"]), 1)

    def test_lcdproc(self):
        if not LCDPROC.exists():
            self.skipTest("LCDproc could not be had: see tools/testing/ctl/build.sh")
        [drivers] = LCDPROC.glob("usr/lib/*/lcdproc")
        display = self.board("ledkey")
        self.write("LCDd.conf", re.sub("DriverPath=.*", f"DriverPath={drivers}/",
                                       block("LCDproc", "ini")))
        self.set_clock("12:34:00")
        self.follow("LCDproc")
        self.assertReads(display, " 12 34", 10)
        self.set_clock("12:35:00")
        self.assertReads(display, " 12 35", 10)
