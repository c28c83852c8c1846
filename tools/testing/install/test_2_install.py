# SPDX-License-Identifier: GPL-2.0-only
"""Installing, upgrading and removing, with the commands that the manual shows."""

import os
import re
import subprocess
from pathlib import Path

from root import (APT, AS_USER, BOOT, CLONE, GET_TOOLS, OVERLAYS, OWN_OVERLAY, ROOT, Case, put, sh,
                  traces, typed)
from testing.rig import manual

OLD, NEW = os.environ["GN16XX_KERNELS"].split()
VERSION = re.search('PACKAGE_VERSION="(.*)"', (CLONE / "dkms.conf").read_text())[1]
# What the kernel asks udev for, and the module that must answer
DRIVERS = {"of:NdisplayT(null)C" + compatible: module for compatible, module in (
    ("gnsemic,gn16xx-gpio", "gn16xx-gpio"), ("gnsemic,gn1621", "gn1621"),
    ("gnsemic,gn1640", "gn1640"), ("gnsemic,gn1629c", "gn1629c"), ("titanmec,tm1638", "gn1629c"),
    ("titanmec,tm1637", "tm1637"), ("titanmec,tm1628", "tm1628"), ("titanmec,tm1650", "tm1650"))}
DRIVERS |= {"spi:tm1638": "gn1629c-spi", "spi:tm1628": "tm1628-spi"}
SETTINGS = ROOT / "etc/gn16xx.conf"
PACKAGE, REMOVING = "The Debian package", "Removing"
COMMANDS = manual.commands(CLONE, manual.Place.SYSTEM)
EXTLINUX = "/boot/extlinux/extlinux.conf"
ENTRY = "label a\nkernel /boot/Image\nfdt /boot/board.dtb\n"
RUNNING_TREE = "/sys/firmware/devicetree/base"
PI_TREE = {"compatible": "raspberrypi,4-model-b\0brcm,bcm2711\0", "#address-cells": "\0\0\0\1",
           "#size-cells": "\0\0\0\1", "__symbols__/gpio": "/gpio\0", "gpio/phandle": "\0\0\0\1",
           "gpio/compatible": "brcm,bcm2711-gpio\0", "gpio/gpio-controller": "",
           "gpio/#gpio-cells": "\0\0\0\2"}
# What Armbian's hooks do to the folder when they replace a kernel
ARMBIAN_HOOK = f"#!/bin/sh\nfind /boot/firmware/overlays -type f ! -name {OWN_OVERLAY} -delete\n"


def shown(section):
    return [command.text for command in COMMANDS if command.section == section]


def for_this_root(command):
    """Each page enables a display on the same pins, and no service can start here."""
    if "gn16xxctl enable" in command:
        return f"sudo gn16xxctl disable --all; {command}"
    return command.replace("ADDRESS", "/clone").replace(" --now", "")


def enabled():
    return [path.name for path in ROOT.glob("etc/systemd/system/*.wants/gn16xx*")]


class Installations(Case):
    def tearDown(self):
        """So that one failure does not fail all later tests"""
        sh("dpkg --purge gn16xx; make uninstall; rm -f /etc/gn16xx.conf")

    def assert_modules(self, release):
        """Each alias leads modprobe to modules that were built for this kernel."""
        self.assertIn(f"gn16xx/{VERSION}, {release}, x86_64: installed", sh("dkms status"))
        for alias, module in DRIVERS.items():
            found = sh(f"modprobe -S {release} --show-depends '{alias}'")
            paths = re.findall(r"^insmod (\S+)", found, re.M)
            self.assertIn(module, [Path(path).name.split(".")[0] for path in paths])
            self.assertEqual({line.split()[0] for line in sh(
                f"modinfo -F vermagic {' '.join(paths)}").splitlines()}, {release})

    def assert_installed(self, prefix, overlays=OVERLAYS):
        self.assertEqual({path.name for path in BOOT.glob("gn16xx-*")}, overlays | {OWN_OVERLAY})
        self.assertIn("doctor", sh(f"{AS_USER} {prefix}/bin/gn16xxctl --help"))
        sh("getent group gpio; test -x /usr/lib/udev/gn16xx-permissions;"
           "test -f /usr/lib/udev/rules.d/60-gn16xx.rules")
        # The manual's way to a panel of one's own, without the clone.
        sh(f"cd /; {AS_USER} {prefix}/share/gn16xx/compile.sh"
           f" {prefix}/share/doc/gn16xx/examples/gn16xx-clock-overlay.dts - | grep -a gn1629c -c")
        unit = (ROOT / "usr/lib/systemd/system/gn16xx@.service").read_text()
        self.assertEqual(set(re.findall(r"^Exec\w+=[-+]*(\S+) run ", unit, re.M)),
                         {f"{prefix}/bin/gn16xxctl"})
        self.assertEqual(sh("systemd-analyze verify --man=no gn16xx@a.service"
                            " gn16xx-display@a.target"), "")

    def assert_removed(self):
        self.assertEqual(traces(), [])
        self.assertEqual(sh("cat /lib/modules/*/modules.alias | grep -c gnsemic", 1), "0\n")
        self.assertTrue((BOOT / OWN_OVERLAY).exists())

    def put_tree(self, label):
        """Give the board a device tree in which its GPIO controller has this label."""
        self.lay("/boot/board.dtb")
        put("/tmp/board.dts", f"""/dts-v1/; / {{ compatible = "xunlong,orangepi-pc";
            #address-cells = <1>; #size-cells = <1>;
            {label}: pinctrl {{ compatible = "allwinner,sun8i-h3-pinctrl";
                gpio-controller; #gpio-cells = <3>; }}; }};""")
        sh("dtc -q -@ -o /boot/board.dtb /tmp/board.dts")

    def assert_display_fits(self):
        self.assertIn("tm1637-clock", sh(
            f"fdtoverlay -i /boot/board.dtb -o - $(sed -n 's/^fdtoverlays //p' {EXTLINUX})"
            " | dtc -q -I dtb"))

    def upgrade_kernel(self):
        """Install the newer headers and an empty image, and run the hooks of a real one."""
        version = re.search("^Version: (.*)", sh(f"apt-cache show linux-headers-{NEW}"), re.M)[1]
        self.add_package("image", f"Provides: linux-image-{NEW} (= {version})\n")
        self.addCleanup(sh, f"dpkg --purge linux-headers-{NEW}; rm -rf /lib/modules/{NEW}")
        self.lay("/etc/kernel/postinst.d/zzz-copy-new-files", ARMBIAN_HOOK, 0o755)
        sh(f"{APT} install linux-headers-{NEW}; run-parts --exit-on-error --arg={NEW}"
           " --regex='^z' /etc/kernel/postinst.d")

    def assert_dkms_skips_unsupported_kernels(self):
        """Its hook succeeds, although nothing could be built from these empty headers."""
        for release, options in (("6.1.99-vendor", "GPIOLIB INPUT"),
                                 ("5.15.99-old", "GPIOLIB INPUT LEDS_CLASS")):
            self.add_kernel(release)
            put(f"/usr/lib/modules/{release}/build/include/config/auto.conf")
            put(f"/usr/lib/modules/{release}/build/.config",
                "".join(f"CONFIG_{option}=y\n" for option in options.split()))
            self.assertIn(f"skipping Linux {release}", sh(f"/etc/kernel/postinst.d/dkms {release}"))
            self.assertNotIn(release, sh("dkms status"))

    def test_1_from_the_source_to_a_clock_and_a_new_kernel(self):
        self.boot(OLD)
        self.lay("/boot/firmware/config.txt", "[cm4]\notg_mode=1")
        sh(f"{APT} install sudo systemd")
        self.addCleanup(sh, f"rm -r {RUNNING_TREE}")
        for name, value in PI_TREE.items():
            put(f"{RUNNING_TREE}/{name}", value)
        output = typed("cd", *(for_this_root(command.text) for command in COMMANDS
                               if command.section not in (PACKAGE, REMOVING)))
        self.assertIn("usermod -aG gpio user", output)
        self.assertIn("gpio", sh("id -Gn user").split())
        self.assertEqual(sh("find /tmp/home ! -user user"), "")
        self.assertIn("\n[all]\ndtoverlay=zz-gn16xx-", sh("cat /boot/firmware/config.txt"))
        self.assertIn("gn16xx@tm1637-clock.service", enabled())
        self.assert_installed("/usr/local")
        self.assert_modules(OLD)

        self.upgrade_kernel()
        self.assert_modules(NEW)
        self.assertEqual(len(list(BOOT.glob("zz-gn16xx-*"))), 1)
        self.assert_installed("/usr/local")
        self.assert_dkms_skips_unsupported_kernels()

        typed(*shown(REMOVING))
        self.assertEqual(sh("cat /boot/firmware/config.txt"), "[cm4]\notg_mode=1")
        self.assert_removed()

    def test_2_package(self):
        build, install, purge = shown(PACKAGE)
        sh(f"{GET_TOOLS} sudo systemd")
        typed(build)
        deb = f"/clone/build/gn16xx_{VERSION}_amd64.deb"
        self.assertRegex(sh(f"dpkg-deb -f {deb} Depends"), "dkms.*libgpiod")
        with self.subTest("lintian"):
            lintian = subprocess.run(["lintian", "--allow-root", "--fail-on=error,warning",
                                      ROOT / deb[1:]], capture_output=True, text=True)
            self.assertEqual(lintian.returncode, 0, lintian.stdout + lintian.stderr)

        # It does not overwrite what `make install` has left.
        put("/usr/lib/udev/gn16xx-permissions")
        self.assertIn("make uninstall", sh(f"dpkg --unpack {deb}", 1))
        sh("make uninstall; dpkg --purge gn16xx")

        # Without headers it says what is missing, and stays installed for when they come.
        self.boot("6.18.1+rpt-rpi-v8")
        self.assertIn("apt install linux-headers-rpi-v8", typed(install))
        self.assertEqual(sh("dkms status"), f"gn16xx/{VERSION}: added\n")
        self.assertEqual(sh("dpkg --verify gn16xx"), "")
        self.assertEqual(enabled(), [])
        self.assert_installed("/usr")
        self.assertIn("apt remove gn16xx", sh("make uninstall", 2))
        self.doCleanups()

        # Over itself, as an upgrade does, and in a chroot, as an image builder does.
        SETTINGS.write_text("ip\n")
        self.lay(EXTLINUX, ENTRY)
        self.put_tree("pio")
        sh("gn16xxctl enable tm1637-clock --clk PC7 --data PC10 --dtb /boot/board.dtb")
        calls = self.watch_systemd()
        sh(f"/usr/bin/systemctl enable gn16xx@a; dpkg -i {deb}")
        self.assertEqual((SETTINGS.read_text(), enabled()), ("ip\n", ["gn16xx@a.service"]))
        self.assertEqual(calls(), ["try-restart gn16xx@*.service"])
        # The board now boots with extlinux.conf, so it must not get the Pi's overlays.
        self.assert_installed("/usr", overlays=set())
        self.assert_modules(OLD)

        # The display has outlasted the upgrade, and follows each change of the device tree.
        self.assert_display_fits()
        for label, update in (("a", "run-parts --regex=gn16xx /etc/kernel/postinst.d"),
                              ("b", "run-parts --regex=gn16xx /etc/kernel/postrm.d"),
                              ("c", f"{APT} install --reinstall hostname")):
            self.put_tree(label)
            sh(update)
            self.assert_display_fits()

        typed(purge)
        self.assertEqual(sh(f"cat {EXTLINUX}"), ENTRY)
        self.assertEqual(calls(), ["stop gn16xx@*.service"])
        self.assert_removed()

    def test_3_destdir(self):
        sh(GET_TOOLS)
        for number, (have, options, folder) in enumerate((
                ("boot/overlays", "", "boot/overlays"),
                ("boot/overlays boot/firmware/overlays", "PREFIX=/opt", "boot/firmware/overlays"),
                ("boot/overlays", "OVERLAYDIR=/boot/mine", "boot/mine"),
                ("boot", "", None))):
            with self.subTest(have=have, options=options):
                stage = ROOT / f"tmp/my stage {number}"
                make = f"{AS_USER} make 'DESTDIR=/tmp/{stage.name}' {options}"
                sh(f"mkdir '/tmp/{stage.name}'; cd '/tmp/{stage.name}'; mkdir -p {have};"
                   "chown -R user: .")
                sh(f"{make} install")
                self.assertEqual(set(stage.glob("boot/**/*.dtbo")),
                                 {stage / folder / name for name in OVERLAYS if folder})
                self.assertTrue((stage / f"usr/src/gn16xx-{VERSION}/dkms.conf").exists())
                self.assertEqual(traces(), [])
                sh(f"{make} uninstall")
                self.assertEqual([path for path in stage.rglob("*")
                                  if path.is_file() or "gn16" in path.name], [])

    def test_3_destdir_in_a_cross_build(self):
        """This compiler makes a program that cannot run here, like one for another machine."""
        self.lay("/tmp/cross-gcc", '#!/bin/sh\nexec gcc "$@" -Wl,--dynamic-linker=/none\n', 0o755)
        put("/tmp/home/cross/boot/firmware/config.txt", "overlay_prefix=o/\n")
        make = f"{AS_USER} make DESTDIR=/tmp/home/cross CC=/tmp/cross-gcc BUILD=/tmp/home/objects"
        sh(f"{GET_TOOLS}; mkdir /tmp/home/cross/boot/firmware/o; chown -R user: /tmp/home/cross;"
           f"{make} install CFLAGS=-O0")
        sh("/tmp/home/cross/usr/local/bin/gn16xxctl --version", 127)
        self.assertEqual(set(os.listdir(ROOT / "tmp/home/cross/boot/firmware/o")), OVERLAYS)
        sh(f"{make} uninstall")
        self.assertEqual(os.listdir(ROOT / "tmp/home/cross/boot/firmware/o"), [])

    def test_3_overlaydir_may_not_be_u_boots(self):
        sh(GET_TOOLS)
        self.assertIn("only for a Raspberry Pi", sh(
            f"{AS_USER} make install DESTDIR=/tmp/home/refused OVERLAYDIR=/boot/dtbo", 2))
        self.assertFalse((ROOT / "tmp/home/refused").exists())

    def test_4_another_version_replaces_the_installed_one(self):
        sh(f"{GET_TOOLS}; cp -a /clone /tmp/earlier; cd /tmp/earlier;"
           f"sed -i s/{VERSION}/0.1/ dkms.conf;"
           "cp dt-bindings/overlays/gn16xx-gn1640-overlay.dts"
           " dt-bindings/overlays/gn16xx-gone-overlay.dts;"
           "mkdir -p /tmp/stage/boot/overlays; chown -R user: . /tmp/stage;"
           f"{AS_USER} make install DESTDIR=/tmp/stage")
        self.assertIn("gn16xx-gone.dtbo", os.listdir(ROOT / "tmp/stage/boot/overlays"))
        sh(f"{AS_USER} make install DESTDIR=/tmp/stage")
        self.assertEqual(set(os.listdir(ROOT / "tmp/stage/boot/overlays")), OVERLAYS)
        self.assertEqual(os.listdir(ROOT / "tmp/stage/usr/src"), [f"gn16xx-{VERSION}"])

    def test_5_settings_are_the_users_once_changed(self):
        make = f"{AS_USER} make DESTDIR=/tmp/home/stage"
        settings = ROOT / "tmp/home/stage/etc/gn16xx.conf"
        link = "/tmp/home/stage/etc/systemd/system/gn16xx-display@.target.wants"
        sh(f"{GET_TOOLS}; {make} install; {AS_USER} mkdir -p {link}")
        self.assertIn("\nclock\n", settings.read_text())
        settings.write_text("ip\n")
        sh(f"{make} install; test -d {link}")
        self.assertIn("Kept your", sh(f"{make} uninstall; test ! -d {link}"))
        self.assertEqual(settings.read_text(), "ip\n")
