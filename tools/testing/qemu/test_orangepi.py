# SPDX-License-Identifier: GPL-2.0-only
"""`gn16xxctl enable` on an emulated Orange Pi PC, which boots through Debian's U-Boot.

The guest runs init-orangepi.sh. The board boots four times from the same SD card:

1. `enable` adds a TM1637 to Debian's device tree, which has symbols.
2. That display shows a text. The guest disables it, switches to a device tree without symbols,
   and enables a TM1638.
3. That display shows a text. The guest switches to a device tree that the overlay does not fit.
4. U-Boot fails to apply the overlay, and boots the entry without it. The guest runs `doctor`
   and `boot update`.
"""

import controllers
import decode
from emulator import BoardCase, Emulator

CLK, DATA, CS = map(controllers.Allwinner.pin, ("PC7", "PD14", "PG8"))
OVERLAY_FAILED = "(?i)failed to apply overlay"


class OrangePi(BoardCase):
    @classmethod
    def setUpClass(cls):
        cls.directory = cls.make_image("orangepi")
        cls.clock, cls.ledkey = decode.Tm1637(CLK, DATA), decode.Led(CLK, DATA, CS)
        cls.first = cls.boot(1)
        cls.with_symbols = cls.boot(2, cls.clock)
        cls.without_symbols = cls.boot(3, cls.ledkey)
        cls.misfit = cls.boot(4)

    @classmethod
    def boot(cls, number, *chips):
        with Emulator(f"orangepi-{number}", cls.directory, "qemu-system-arm", "-M", "orangepi-pc",
                      "-drive", "file=sd.img,if=sd,format=raw") as run:
            run.run_to_end()
            controllers.Allwinner(chips).replay(run.writes())
        return run

    def test_with_symbols(self):
        self.assertEqual(self.first.reports["displays"].split(), [])
        self.assert_succeeded(self.first, "enable")
        self.assertIn("pio", self.with_symbols.reports["symbols"])
        self.assertEqual(self.with_symbols.reports["displays"].split(), ["tm1637-clock"])
        self.assert_shows(self.clock, (8, "06 DB 4F 66"))

    def test_disable_restores_the_boot_loaders_file(self):
        self.assert_succeeded(self.with_symbols, "disable")
        self.assertEqual(self.with_symbols.reports["changes"].strip(), "")

    def test_without_symbols(self):
        self.assert_succeeded(self.with_symbols, "enable")
        self.assertNotIn("pio", self.without_symbols.reports["symbols"])
        self.assertEqual(self.without_symbols.reports["displays"].split(), ["ledkey"])
        self.assert_succeeded(self.without_symbols, "print")
        self.assert_shows(self.ledkey, (2, "40 00 06 00 DB 00 6D"))

    def test_the_board_boots_although_the_overlay_no_longer_fits(self):
        self.assertNotRegex(self.without_symbols.console, OVERLAY_FAILED)
        self.assertRegex(self.misfit.console, OVERLAY_FAILED)
        self.assertEqual(self.misfit.reports["displays"].split(), [])

    def test_doctor_names_that_overlay_and_boot_update_succeeds(self):
        self.assertRegex(self.misfit.reports["doctor"], r"ledkey\S*\.dtbo does not apply")
        self.assert_succeeded(self.misfit, "update")

    def test_the_kernel_has_no_complaint(self):
        for run in (self.first, self.with_symbols, self.without_symbols, self.misfit):
            self.assert_not_tainted(run)
