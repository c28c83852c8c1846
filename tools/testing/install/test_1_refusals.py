# SPDX-License-Identifier: GPL-2.0-only
"""What the installer refuses, and its advice. First, while the root has none of its packages."""

from root import AS_USER, Case, sh, traces


class Refusals(Case):
    def refused(self, command, cause):
        output = sh(command, 2)
        self.assertIn(cause, output)
        self.assertEqual(traces(), [])
        return output

    def test_missing_headers_are_named(self):
        self.add_package("raspberrypi-kernel", folder="lib/modules/6.1.21-v7+")
        self.add_package("linux-image-6.1.0-1-rt-arm64")
        self.add_package("linux-image-rt-arm64", "Depends: linux-image-6.1.0-1-rt-arm64 (= 1)\n")
        for release, package in (("6.12.47+rpt-rpi-v8", "linux-headers-rpi-v8"),
                                 ("6.12.47+rpt-rpi-v8-rt", "linux-headers-rpi-v8-rt"),
                                 ("6.1.0-rpi7-rpi-2712", "linux-headers-rpi-2712"),
                                 ("6.1.21-v7+", "raspberrypi-kernel-headers"),
                                 ("6.8.0-1010-raspi", "linux-headers-raspi"),
                                 ("6.8.0-2004-raspi-realtime", "linux-headers-raspi-realtime"),
                                 ("6.18.3-current-bcm2711", "linux-headers-current-bcm2711"),
                                 ("7.1.0-rc3-edge-rockchip64", "linux-headers-edge-rockchip64"),
                                 ("6.1.0-1-rt-arm64", "linux-headers-rt-arm64"),
                                 ("6.1.0-1-arm64", "linux-headers-6.1.0-1-arm64")):
            with self.subTest(release):
                self.boot(release)
                self.refused("make install", f"sudo apt install {package}\n")

    def test_a_kernel_from_rpi_update(self):
        for release in "6.12.50-v8+", "6.12.50-v8-16k+":
            self.boot(release)
            self.assertNotIn("apt install", self.refused("make install", "rpi-update"))

    def test_arm_64bit_is_advised_only_where_the_board_would_boot(self):
        for chip, image, flavour, config, advised in (
                ("2711", "kernel7l.img", "v7l", "", True),
                ("2837", "kernel7.img", "v7", "", True),
                ("2711", "kernel7.img", "v7", "", False),
                ("2711", "kernel7.img", "v7l", "", False),
                ("2711", "kernel7l.img", "v7", "", False),
                ("2711", "kernel7l.img", "v7l", "kernel=kernel8.img", False),
                ("2712", "kernel7l.img", "v7l", "", False)):
            with self.subTest(chip=chip, image=image, flavour=flavour, config=config):
                self.boot("6.6.51+rpt-rpi-v8")
                self.pretend("getconf LONG_BIT", "32")
                self.add_kernel(f"6.6.51+rpt-rpi-{flavour}")
                self.lay("/sys/firmware/devicetree/base/compatible", f"board\0brcm,bcm{chip}\0")
                self.lay(f"/boot/firmware/{image}")
                self.lay("/boot/firmware/config.txt", config)
                output = self.refused("make install", "64-bit Raspberry Pi OS")
                self.assertEqual("arm_64bit=0" in output, advised)
            self.doCleanups()

    def test_old_kernel(self):
        self.boot("5.15.84-v8+")
        self.refused("make install", "Linux 6.1 or later")

    def test_a_kernel_without_an_essential_option(self):
        self.boot("6.1.99-vendor-rk35xx")
        self.lay("/usr/lib/modules/6.1.99-vendor-rk35xx/build/include/config/auto.conf")
        self.lay("/usr/lib/modules/6.1.99-vendor-rk35xx/build/.config",
                 "CONFIG_GPIOLIB=y\nCONFIG_INPUT=m\n# CONFIG_LEDS_CLASS is not set\n")
        self.refused("make install", "was built without CONFIG_LEDS_CLASS.\n")

    def test_without_root(self):
        for target in "install", "uninstall":
            self.refused(f"{AS_USER} make {target}", f"sudo make {target}")

    def test_relative_paths(self):
        for variable in "PREFIX", "OVERLAYDIR":
            self.refused(f"make install {variable}=here", f"{variable} must be an absolute path")

    def test_uninstall_of_nothing(self):
        sh("make uninstall")
        self.assertEqual(traces(), [])
