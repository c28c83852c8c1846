# SPDX-License-Identifier: GPL-2.0-only
"""A TM1638 on an emulated i.MX6 board, the SABRE Lite. The guest runs init-imx6.sh.

This is the one emulated board whose inputs can be driven, so it tests the keys. Its device tree
is the kernel's, with the nodes from the manual's page for product builders.
"""

import os
import re
import subprocess

import controllers
import decode
import lockstep
from emulator import KERNEL_OPTIONS, BoardCase, Emulator
from uml.build import TOP

GPIO4 = "/machine/soc/gpio4"
CLK, DATA, CS = 6, 7, 8
# Where each key of an LED&KEY board is among the 32 bits that the chip sends, by its key code.
# The codes of KEY_1 to KEY_8 are 2 to 9.
KEY_BITS = {2: 0, 3: 8, 4: 16, 5: 24, 6: 4, 7: 12, 8: 20, 9: 28}
# Each key alone, and then two at once
PRESSES = [*([code] for code in KEY_BITS), [2, 9]]
# After a key has changed, the driver ignores that key for about two scans.
SCANS_PER_STEP = 4


def compile_tree(directory):
    [nodes] = re.findall(r"^```dts\n(.*?)^```", (TOP / "Documentation/products.md").read_text(),
                         re.M | re.S)
    [board] = (directory / "source/arch/arm/boot/dts").glob("**/imx6q-sabrelite.dts")
    subprocess.run([TOP / "dt-bindings/compile.sh", "-", directory / "board.dtb", "-q"],
                   input=f'#include "{board}"\n{nodes}', text=True, check=True,
                   env=os.environ | {"GN16XX_KERNEL_SRC": str(directory / "source")})


class Imx6(BoardCase):
    @classmethod
    def setUpClass(cls):
        directory = cls.make_image("imx6")
        compile_tree(directory)
        cls.chip = decode.Led(CLK, DATA, CS)
        cls.gpio = controllers.Imx6([cls.chip])
        cls.cpu = lockstep.Lockstep(directory)
        # The console is the second UART.
        with Emulator("imx6", directory, "qemu-system-arm", "-M", "sabrelite", "-m", "256M",
                      "-kernel", "kernel", "-dtb", "board.dtb", "-initrd", "initramfs",
                      "-append", f"console=ttymxc1,115200 {KERNEL_OPTIONS}", "-serial", "null",
                      *cls.cpu.options) as cls.board:
            cls.board.wait_for(r"report: gpio4 .*\n")
            cls.cpu.attach()
            for codes in PRESSES:
                cls.hold([])
                cls.hold(codes)
            cls.hold([])
            cls.cpu.detach()
            cls.board.run_to_end()
            cls.gpio.replay(cls.board.writes())

    @classmethod
    def hold(cls, codes):
        """Answer the driver's next scans as a chip does on which these keys are pressed."""
        registers = int(cls.board.reports["gpio4"], 16)
        high_bits = {KEY_BITS[code] for code in codes}
        cls.gpio.replay(cls.board.writes())
        last_scan = cls.chip.key_reads + SCANS_PER_STEP
        while cls.chip.key_reads < last_scan:
            cls.cpu.run_to(lockstep.READ, registers + cls.gpio.PSR, 4)
            cls.gpio.replay(cls.board.writes())
            cls.cpu.set_input(GPIO4, DATA, int(cls.chip.key_bit(cls.gpio) in high_bits))
            # The CPU has stopped before the read. Get it past, up to the next change of a pin.
            cls.cpu.run_to(lockstep.WRITE, registers + cls.gpio.DR, 8)

    def test_the_text_reaches_the_pins(self):
        self.assert_shows(self.chip, (8, "06 00 DB 00 6D"))

    def test_each_key_arrives_and_nothing_else(self):
        expected = [f"{code}:{value}" for codes in PRESSES for value in (1, 0) for code in codes]
        self.assertEqual(self.board.reports["keys"].split(), expected)

    def test_the_kernel_has_no_complaint(self):
        self.assert_not_tainted(self.board)
