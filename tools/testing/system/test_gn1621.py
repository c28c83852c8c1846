# SPDX-License-Identifier: GPL-2.0-only
"""The GN1621's panel settings, its oscillator, its buzzer, and reading through /RD."""

import errno
import itertools
import os
import time

from rig import tree
from rig.case import GuestCase
from rig.display import CLASS
from uml.dtmerge import shipped
from uml.evdev import EV_SND, SND_BELL, SND_TONE, pack
from uml.kernel import settle


class Settings(GuestCase):
    def test_defaults(self):
        display = self.board("gn1621")
        self.assertState(display, bias=3, commons=4, source=0, oscillator=1, on=1, tone=0,
                         timebase_hz=0, watchdog_ms=0, test_mode=0)
        self.assertEqual((display.event, display.watchdog), (None, None))
        for name in ("timebase_hz", "repairs"):
            self.assertFalse(display.file(name).exists(), name)

    def test_bias_and_commons(self):
        for bias, commons in itertools.product((2, 3), (2, 3, 4)):
            display = self.board("gn1621", bias=bias, commons=commons)
            self.assertState(display, bias=bias, commons=commons)
            full = f"{(1 << commons) - 1:x}"
            display.write("frame", full)
            self.assertErrno(errno.EINVAL, display.write, "frame", f"{1 << commons:x}")
            self.assertRows(display, full)
            self.clear()

    def test_oscillators(self):
        for source, name in enumerate(("rc", "crystal", "external")):
            self.assertState(self.board("gn1621", oscillator=name), source=source, on=1)
            self.clear()

    def test_probe_undoes_whatever_state_the_chip_was_in(self):
        for seed in range(1, 9):
            chip = self.attach("gn1621", irq=24)
            chip.scramble(seed)
            display = self.display("gn1621", chip, self.apply(shipped("gn1621")))
            self.assertState(display, bias=3, commons=4, source=0, on=1, tone=0, timebase_hz=0,
                             watchdog_ms=0, irq_low=0, test_mode=0)
            self.assertRows(display, "")
            self.clear()

    def test_the_oscillator_runs_exactly_while_something_needs_it(self):
        display = self.board("gn1621", buzzer=True, irq_wired=True)
        beeper = self.listen(display)
        # A Gray code, so that each step changes one thing, there and back
        steps = [n ^ n >> 1 for n in range(8)]
        for step in steps + steps[::-1]:
            lcd, tone, timer = step & 1, step >> 1 & 1, step >> 2
            display.light(lcd)
            beeper.tone(2000 * tone)
            display.write("timebase_hz", timer)
            self.assertState(display, oscillator=int(step > 0), on=lcd, tone=2000 * tone,
                             timebase_hz=timer)


class Buzzer(GuestCase):
    def setUp(self):
        self.panel = self.board("gn1621", buzzer=True)
        self.beeper = self.listen(self.panel)

    def test_a_tone_is_the_nearer_of_2_and_4_khz(self):
        for asked, heard in ((2000, 2000), (4000, 4000), (1, 2000), (3001, 4000), (2999, 2000),
                             (2**31 - 1, 4000), (0, 0)):
            self.beeper.tone(asked)
            self.assertState(self.panel, tone=heard)

    def test_a_negative_tone_is_silent(self):
        self.beeper.tone(-1)
        self.assertState(self.panel, tone=0)

    def test_events_of_other_types_neither_start_nor_end_a_tone(self):
        # SYN_CONFIG, EV_REP, EV_FF and EV_PWR reach any device, whatever it says it can do.
        for hz, value in ((0, 1), (4000, 0)):
            self.beeper.tone(hz)
            for kind, code in ((0x00, 1), (0x14, 0), (0x15, 2), (0x16, 2)):
                self.beeper.send(kind, code, value)
                time.sleep(0.05)
                self.assertState(self.panel, tone=hz)

    def test_the_bell(self):
        for value in (1, 0):
            self.beeper.send(EV_SND, SND_BELL, value)
            settle()
            self.assertEqual(self.panel.chip.state()["tone"] > 0, bool(value))

    def test_evtest_lists_both_sounds(self):
        evtest = self.start("evtest", self.panel.event)
        listing = "".join(itertools.takewhile(lambda line: not line.startswith("Testing"),
                                              evtest.stdout))
        self.assertRegex(listing, r"(?s)SND_BELL.*SND_TONE")

    def test_the_last_of_a_burst_wins(self):
        for hz in (2000, 4000, 0, 4000, 0):
            self.beeper.send(EV_SND, SND_TONE, hz)
        settle()
        self.assertState(self.panel, tone=0)

    def test_text_and_blanking_do_not_interrupt_it(self):
        self.beeper.tone(4000)
        self.panel.write("frame", "1 2")
        self.panel.light(0)
        self.panel.light(1)
        self.assertState(self.panel, tone=4000, tone_starts=1)

    def test_it_ends_when_its_player_is_killed_although_others_have_it_open(self):
        for sound in (SND_TONE, SND_BELL):
            event = "".join(f"\\{byte:o}" for byte in pack(EV_SND, sound, 2000))
            player = self.start("sh", "-c", 'exec 3>"$0"; printf "$1" >&3; echo; exec sleep 100',
                                self.panel.event, event)
            player.stdout.readline()
            time.sleep(1)
            self.assertState(self.panel, tone=2000)
            player.kill()
            player.wait()
            settle()
            self.assertState(self.panel, tone=0)

    def test_a_reader_that_leaves_does_not_end_it(self):
        self.beeper.tone(4000)
        open(self.panel.event, "rb").close()
        settle()
        self.assertState(self.panel, tone=4000)

    def rings(self, text):
        self.panel.transfers()
        with open(os.open("/dev/tty1", os.O_WRONLY | os.O_NOCTTY), "w") as console:
            console.write(text)
        time.sleep(0.5)
        self.assertState(self.panel, tone=0)
        return self.panel.chip.state()["tone_starts"]

    def test_the_console_rings_it_until_its_bell_has_no_length(self):
        self.assertEqual(self.rings("\a"), 1)
        # What `setterm --blength 0` sends, and its undoing
        self.assertEqual(self.rings("\033[11;0]\a\033[11]"), 0)

    def test_unbind_silences_it_even_if_the_picture_stays(self):
        for retain in (False, True):
            self.clear()
            display = self.board("gn1621", buzzer=True, retain_state=retain)
            beeper = self.listen(display)
            beeper.tone(2000)
            beeper.send(EV_SND, SND_TONE, 4000)
            display.unbind()
            settle()
            self.assertState(display, tone=0, on=retain, oscillator=retain)


class Reading(GuestCase):
    def assertNotFound(self):
        self.apply(shipped("sonoff"))
        self.assertEqual(list(CLASS.iterdir()), [])
        self.assertRegex(self.warnings()[0], r"/display-bus@\w+/display@0: .*(answer|wir)")

    def test_probe_finds_a_missing_chip(self):
        self.assertNotFound()

    def test_probe_finds_each_loose_wire(self):
        for wire in ("clk", "data", "cs", "rd"):
            with self.subTest(wire):
                chip = self.attach("gn1621", **{"rd": 23, wire: 99})
                self.assertNotFound()
                chip.forgive()
            self.clear()

    def test_probe_finds_swapped_clocks(self):
        chip = self.attach("gn1621", clk=23, rd=17)
        self.assertNotFound()
        chip.forgive()

    def test_probe_reads_each_bit_both_ways_so_that_old_ram_cannot_pass(self):
        reads = [[int(word, 16) for word in transfer.split("<")[1:]]
                 for transfer in self.board("sonoff").transfers()
                 if transfer.startswith("read 00:")]
        self.assertEqual({first ^ second for first, second in zip(*reads)}, {0xf})

    def test_the_probes_patterns_never_show(self):
        display = self.board("sonoff", retain_state=True)
        display.unbind()
        display.transfers()
        display.bind()
        transfers = display.transfers()
        self.assertRegex(transfers[0], r"command.* 02")
        last_read = max(n for n, transfer in enumerate(transfers) if transfer.startswith("read"))
        self.assertFalse([transfer for transfer in transfers[:last_read] if " 03" in transfer[7:]
                          and transfer.startswith("command")])
        self.assertRows(display, "")

    def test_the_refresh_is_one_read_modify_write_pass(self):
        display = self.board("sonoff")
        display.write("frame", "1 2 3")
        display.transfers()
        time.sleep(3)
        self.assertState(display, words_modified=32, words_written=32, words_read=32)
        self.assertEqual(display.read("repairs"), "0")

    def test_repairs_counts_wrong_nibbles(self):
        display = self.board("sonoff")
        for address in (0, 7, 31):
            display.chip.poke(address, 0xf)
        time.sleep(5)
        self.assertRows(display, "")
        self.assertEqual(display.read("repairs"), "3")
        display.chip.poke(1, 1)
        time.sleep(3)
        self.assertEqual(display.read("repairs"), "4")
        self.assertErrno(errno.EACCES, display.write, "repairs", 0)

    def test_our_own_changes_are_no_repairs(self):
        display = self.custom("gn1621", tree.leds({(0, 0): 'linux,default-trigger = "heartbeat";'
                                                   'function = "heartbeat";'}), rd=23)
        display.write("refresh_ms", 100)
        for count in range(100):
            display.write("frame", f"0 {count % 16:x}")
            time.sleep(0.03)
        self.assertEqual(display.read("repairs"), "0")
