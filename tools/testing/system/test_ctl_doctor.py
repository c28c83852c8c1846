# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl doctor names each reason for a missing display, and its remedy."""

import grp
import os
import re
import shutil
from pathlib import Path

from ctl.case import BUSY, NO_DISPLAY, PERMISSION, pins
from ctl.doctor import DoctorCase
from rig import tree
from uml.dtmerge import shipped

RELEASE = os.uname().release
NOBODY = 65534


class Overlays(DoctorCase):
    def test_all_is_well(self):
        self.board("sonoff")
        self.board("jylm1640", clk_pin=5, data_pin=6)
        self.assertNotIn("PROBLEM", self.says(0, "sonoff has its driver", "jylm1640 has its"))

    def test_no_overlay(self):
        self.says(NO_DISPLAY, "No overlay", "boot loader")

    def test_nodes_that_make_no_display(self):
        for bus, phrase in [
            (tree.bus('status = "disabled";' + tree.chip("gn1621")), "/bus-17 is disabled"),
            (tree.bus(tree.chip("gn1621", 'status = "disabled";')), "no enabled chip"),
            (tree.bus(tree.chip("holtek,ht1621")), "display@0 is not compatible"),
            (f"shelf {{ {tree.bus(tree.chip('gn1621'))} }};", "made no device of /shelf/bus-17"),
        ]:
            number = self.apply(tree.overlay(bus))
            self.warnings()
            self.says(NO_DISPLAY, phrase)
            self.remove(number)

    def test_switched_off(self):
        self.board("jylm1640")
        for trigger in "timer", "none":
            Path("/sys/class/leds/jylm1640/trigger").write_text(trigger)
        self.says(NO_DISPLAY, "switched off", "trigger 'none'",
                  "> /sys/class/leds/jylm1640/brightness")


class Labels(DoctorCase):
    def test_only_that_display_counts(self):
        self.board("jylm1640", clk_pin=5, data_pin=6)
        self.apply(shipped("sonoff"))
        self.warnings()
        self.assertNotIn("gn1621", self.says(0, "jylm1640 has its driver", label="jylm1640"))
        self.assertNotIn("jylm1640", self.says(NO_DISPLAY, "gn1621 has refused", label="sonoff"))
        self.says(NO_DISPLAY, "called front is loaded", "one called jylm1640", label="front")

    def test_one_of_two_on_a_bus(self):
        self.attach("gn1629c")
        chips = tree.chip("gn1629c", label=None) + tree.chip("holtek,ht1621", label="odd", reg=1)
        self.apply(tree.overlay(tree.bus(chips, cs=(22, 23))))
        given, = os.listdir("/sys/class/gn16xx")
        self.says(0, f"{given} has its driver", label=given)
        self.says(NO_DISPLAY, "display@1 is not compatible", label="odd")


class SharedPins(DoctorCase):
    """The kernel gives the bus its pins without a word, as most do on a Raspberry Pi."""

    def apply_with(self, group, device):
        self.attach("gn1640")
        self.apply(f"""/dts-v1/; /plugin/; &gpio {{ group: group {{ {group} }}; }};
                   &{{/}} {{ {device} {tree.bus(tree.chip("gn1640"), cs=())} }};""")

    def test_the_other_user_is_named(self):
        for group, node, phrase in [
            ("brcm,pins = <2 17>;", "i2c@7e804000", r"17 \(clk-gpios .* I2C, /i2c@7e804000"),
            ('pins = "gpio9", "gpio27";', "spi@50000", r"27 \(data-gpios .* SPI, /spi@50000"),
            ('rx { pins = "gpio17"; };', "serial@30000", "17 .* the UART"),
            ("brcm,pins = <27>;", "onewire", "27 .* another device, /onewire"),
        ]:
            with self.subTest(node):
                self.apply_with(group, f"{node} {{ pinctrl-0 = <&group>; }};")
                self.says(BUSY, phrase)
            self.clear()

    def test_without_the_driver(self):
        self.apply("""/dts-v1/; /plugin/; &gpio { group: group { brcm,pins = <27>; }; };
                   &{/} { i2c { pinctrl-0 = <&group>; }; };""")
        self.assertIn("GPIO 27 (data) belongs to I2C",
                      self.ctl("doctor", *pins("gn1640"), status=BUSY))

    def test_no_false_alarm(self):
        for group, more in [("brcm,pins = <17>;", 'status = "disabled";'),
                            ("brcm,pins = <17>;", "gpio-controller;"),
                            ('pins = "gpio1", "gpio170"; brcm,pins = <16>;', "")]:
            with self.subTest(group, more=more):
                self.apply_with(group, f"i2c {{ pinctrl-0 = <&group>; {more} }};")
                self.says(0)
            self.clear()


class Modules(DoctorCase):
    def test_not_built_then_not_loaded(self):
        self.unload("gn1640")
        self.attach("gn1640")
        self.apply(shipped("jylm1640"))
        self.says(NO_DISPLAY, f"gn1640 is not built for this kernel, {RELEASE}", "make install",
                  "headers are missing")

        shutil.copytree(Path(os.environ["GN16XX_TOP"], "tools/packaging"),
                        self.directory / "opt/share/gn16xx")
        self.says(NO_DISPLAY, re.escape(f"sudo apt install linux-headers-{RELEASE}\n"))

        entry = "updates/dkms/gn1640.ko.xz: updates/dkms/gn16xx-gpio.ko.xz\n"
        self.put("/lib/modules/6.1.0-old/modules.dep", entry)
        self.put(f"/lib/modules/{RELEASE}/modules.dep", "kernel/a.ko: kernel/gn1640.ko\n")
        self.put(f"/lib/modules/{RELEASE}/build/Makefile")
        self.put(f"/lib/modules/{RELEASE}/build/include/config/auto.conf")
        text = self.says(NO_DISPLAY, "built for 6.1.0-old", "dkms autoinstall")
        self.assertNotIn("headers", text)

        self.put(f"/lib/modules/{RELEASE}/modules.dep", entry)
        self.says(NO_DISPLAY, "installed, but not loaded", "modprobe gn1640")


class Probes(DoctorCase):
    def test_refused_with_the_kernels_reason(self):
        self.attach("gn1629c")
        self.apply(tree.overlay(tree.bus(tree.chip("gn1629c", tree.digits([tree.row_digit(8)])))))
        reason = next(line for line in self.warnings() if "digit@0" in line)
        self.assertIn(f"The kernel says: {reason}\n", self.says(NO_DISPLAY, "gn1629c has refused"))

    def test_a_missing_chip(self):
        self.apply(shipped("sonoff"))
        reason = self.warnings()[0]
        self.assertIn(reason, self.says(NO_DISPLAY, "gn1621 has refused"))

    def test_a_pin_that_is_held(self):
        self.talk("test", "--step", *"--chip gn1640 --clk 5 --data 22".split()).until("[Enter]")
        self.apply(shipped("pdc6x1"))
        self.warnings()
        self.says(BUSY, r"GPIO 22 \(cs-gpios of /display-bus@1b\) is held by 'gn16xxctl'")

    def test_a_pin_that_is_not_there(self):
        self.apply(shipped("pdc6x1", clk_pin=999))
        self.warnings()
        self.says(NO_DISPLAY, "clk-gpios .* is GPIO 999, which /dev/gpiochip0 does not have")

    def test_a_controller_or_a_supply_that_is_not_there(self):
        bus = tree.bus(tree.chip("gn1621")).replace("&gpio", "&late")
        late = "late: late { gpio-controller; #gpio-cells = <2>; };"
        number = self.apply(tree.overlay(late + bus))
        self.says(NO_DISPLAY, "waits for its GPIO controller, /late")
        self.remove(number)
        bus = tree.bus(tree.chip("gn1621", "vdd-supply = <&vdd>;"))
        self.apply(tree.overlay("vdd: vdd { };" + bus))
        self.says(NO_DISPLAY, "waits for its supply, /vdd")

    def test_the_drivers_pins_are_busy_for_the_tool(self):
        self.board("jylm1640")
        self.assertIn("leave out --chip", self.ctl("doctor", *pins("gn1640"), status=BUSY))


class OtherBuses(DoctorCase):
    def test_all_is_well(self):
        for name in "tm1637-clock", "ledkey-spi", "tm1650":
            self.board(name)
        self.says(0, "tm1637-clock has its driver", "ledkey-spi has its", "tm1650 has its")
        self.assertNotIn("tm1637", self.says(0, "tm1650 has its driver", label="tm1650"))

    def test_the_module_for_the_bus_is_named(self):
        for module, nodes in (("tm1637", tree.alone("tm1637")), ("tm1650", tree.alone("tm1650")),
                              ("tm1628-spi", tree.alone("tm1628", on_spi=True))):
            self.unload(module)
            number = self.apply(tree.overlay(nodes))
            self.says(NO_DISPLAY, f"The module {module} is not built")
            self.remove(number)

    def test_refused_with_the_kernels_reason(self):
        self.attach("tm1650")
        self.apply(tree.overlay(tree.alone("tm1650", tree.digits([tree.row_digit(9)]))))
        reason = next(line for line in self.warnings() if "digit@0" in line)
        self.assertIn(reason, self.says(NO_DISPLAY, "tee /sys/bus/i2c/drivers/tm1650/bind"))

    def test_a_chip_that_does_not_answer(self):
        for overlay in (shipped("tm1637-clock"), tree.overlay(tree.alone("tm1637"))):
            self.apply(overlay)
            warning, = self.warnings()
            self.assertNotIn("in order", self.says(NO_DISPLAY, "does not acknowledge", "ground"))
            self.attach("tm1637")
            self.assertIn(warning, self.says(0, "has warned: .*no answer"))
            self.clear()

    def test_asking_the_chip_changes_nothing_on_it(self):
        display = self.board("tm1637-clock")
        for name, value, message in ("message", "12:34", "12:34"), ("frame", "1 2 3 4", ""):
            display.write(name, value)
            ram = display.chip.ram()
            self.says(0)
            self.assertEqual((display.chip.ram(), display.read("message").strip()), (ram, message))

    def test_a_chip_on_a_bus_that_has_no_driver_for_it(self):
        speed = "spi-max-frequency = <100000>;"
        for nodes, phrase in (
                (tree.spi(tree.chip("holtek,ht1621 gnsemic,gn1621", speed)), "SPI.* ht1621 there"),
                (tree.spi(tree.chip("holtek,ht1621", speed)), "SPI.* ht1621 there"),
                (tree.spi(tree.chip("titanmec,tm1650", speed)), "SPI.* tm1650 there"),
                (tree.i2c(tree.chip("winrise,hbs658 titanmec,tm1637", reg=0x24)), "I2C.* hbs658"),
                (tree.i2c(tree.chip("winrise,hbs658", reg=0x24)), "not compatible with any"),
                (tree.bus(tree.chip("titanmec,tm1650"), cs=()), "our GPIO bus.* tm1650 there")):
            with self.subTest(phrase):
                self.apply(tree.overlay(nodes))
                self.warnings()
                self.assertNotIn("module", self.says(NO_DISPLAY, phrase))
            self.clear()

    def test_another_driver_was_first(self):
        """The kernel's I2C driver "dummy" stands in for the tm16xx driver."""
        self.unload("tm1650")
        self.apply(tree.overlay(tree.i2c(tree.chip("any,dummy titanmec,tm1650", reg=0x24))))
        self.says(BUSY, "The driver dummy has claimed /i2c-17/display@24 first", "built into")

    def test_the_module_of_that_driver_is_named(self):
        self.unload("gn1640")
        self.attach("tm1637")
        self.apply(tree.overlay(tree.bus(tree.chip("gnsemic,gn1640 titanmec,tm1637"), cs=())))
        self.says(BUSY, "echo blacklist tm1637 ")

    def test_a_controller_without_a_driver(self):
        self.apply(tree.overlay(tree.spi(tree.chip("tm1638")).replace("spi-gpio", "other")))
        self.says(NO_DISPLAY, "/spi-17/display@0 is not on a bus that works")

    def test_a_controller_that_is_off_and_then_lacks_that_select(self):
        chip = tree.chip("tm1638", "spi-max-frequency = <500000>;", reg=5)
        self.apply(tree.overlay(tree.spi('status = "disabled";' + chip)))
        self.says(NO_DISPLAY, "/spi-17 is disabled")
        self.apply('/dts-v1/; /plugin/; &{/spi-17} { status = "okay"; };')
        self.warnings()
        self.says(BUSY, "made no SPI device of /spi-17/display@5")


class Permissions(DoctorCase):
    def test_the_displays_files(self):
        display = self.board("gn1629c-cc")
        self.says(PERMISSION, "no permission to write .*/frame", "No udev rule",
                  f"no permission to read {display.event}", user=NOBODY)
        os.chown(display.file("frame"), 0, grp.getgrnam("video").gr_gid)
        display.file("frame").chmod(0o664)
        self.says(PERMISSION, "usermod -aG video", user=NOBODY)

        for command in ("test", "keys"):
            self.assertIn("Permission denied",
                          self.confined(command, status=PERMISSION, user=NOBODY))
        self.confined("show", status=0, user=NOBODY)

    def test_the_pins(self):
        self.assertIn("no permission to use /dev/gpiochip0",
                      self.confined("doctor", *pins("gn1640"), status=PERMISSION, user=NOBODY))

    def test_a_closed_log(self):
        log = Path("/dev/kmsg")
        self.addCleanup(log.chmod, log.stat().st_mode)
        log.chmod(0o600)
        self.apply(shipped("sonoff"))
        self.warnings()
        self.says(NO_DISPLAY, "has refused", "sudo gn16xxctl doctor", user=NOBODY)
