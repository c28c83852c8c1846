# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl run: the pages temperature and fahrenheit."""

import signal
import time

from ctl.running import RunCase
from ctl.showing import film, reads
from rig import irregular
from test_irregular import HYGROMETER

W1_SLAVE = "56 01 4b 46 7f ff 0a 10 d1 : crc=d1 {}\n56 01 4b 46 7f ff 0a 10 d1 t=21375\n"


class Temperature(RunCase):
    def test_it_drops_the_unit_and_then_the_decimals(self):
        for face, cases in (
                ("8.8.8.8.8.", {48312: "48.3°C", -5060: "-5.1°C", -12340: "-12.3", -0.04: "0.0°C"}),
                ("8.8.8.", {48950: "49.0", -12500: "-13", 99960: "100", 1234000: "123"}),
                ("88:88", {48312: "48°C", -499: "0°C", 105000: "105"})):
            display = self.panel(face)
            for value, expected in cases.items():
                with self.subTest(face=face, value=value):
                    self.write("temp", f"{value}\n")
                    self.assertEqual(self.shown(display, "temperature=temp"), (expected, ""))
            self.clear()

    def test_a_half_digit_never_shows_another_number(self):
        display = self.plug("test", irregular.digits(HYGROMETER, body='align = "right";'), "gn1621")
        self.write("temp", "100000")
        self.run_on("test", "temperature=temp")
        self.assertRows(display, "d f 5 f d f")
        self.write("temp", "200000")
        self.assertRows(display, "6 b 5 f 5 f", 2.5)
        self.assertEqual(len(film(display.chip.rows, 1)), 1)

    def test_files_and_folders_of_each_kind(self):
        display = self.panel("8.8.8.")
        self.write("zone/temp", "48312\n")
        self.write("hwmon3/temp1_input", "36000\n")
        self.write("hwmon3/temp2_input", "37000\n")
        self.write("28-0a/w1_slave", W1_SLAVE.format("YES"))
        self.write("28-0a/temperature", "-1250\n")
        self.write("dht22/in_temp_input", "600\n")
        self.write("dht22/in_humidityrelative_input", "55000\n")
        self.write("bmp280/in_temp_input", "23450.000000000\n")
        self.write("bmp280/in_temp_raw", "1\n")
        for name, value in ("raw", 6000), ("offset", -4368.5), ("scale", 10.71):
            self.write(f"si7020/in_temp_{name}", f"{value}\n")
        for name, value in ("ambient_raw", 1), ("object_raw", 15000), ("scale", 2):
            self.write(f"mlx90614/in_temp_{name}", f"{value}\n")
        for name, expected in (("zone", "48.3"), ("hwmon*", "36.0"), ("hwmon3/temp2_input", "37.0"),
                               ("28-*", "21.4"), ("28-0a/temperature", "-1.3"), ("dht22", "0.6"),
                               ("bmp280", "23.5"), ("si7020", "17.5"), ("mlx90614", "30.0"),
                               ("si7020/in_temp_raw", "17.5")):
            self.assertEqual(self.shown(display, f"temperature={name}"), (expected, ""))

    def test_a_file_from_a_script_has_degrees_or_thousandths(self):
        display = self.panel("8.8.8.8.8.8.")
        for text, expected in (("21\n", "21.0°C"), ("21.5", "21.5°C"), ("21500", "21.5°C"),
                               ("-5", "-5.0°C"), ("0", "0.0°C"), ("250", "250.0°C"),
                               ("1000", "1.0°C"), (" +21,5 °C\r\n", "21.5°C"), ("70.7F", "21.5°C"),
                               ("21.5\r\n".encode("utf-16"), "21.5°C"),
                               ("temp=48.3'C\n", "48.3°C")):
            self.write("temp", text)
            self.assertEqual(self.shown(display, "temperature=temp"), (expected, ""), text)

    def test_a_small_number_in_sysfs_is_thousandths(self):
        display = self.panel("8.8.8.8.8.8.")
        display.write("scroll_step_ms", 500)
        self.assertEqual(self.shown(display, f"temperature={display.file('scroll_step_ms')}"),
                         ("0.5°C", ""))

    def test_fahrenheit(self):
        display = self.panel("8.8.8.8.8.")
        for text, expected in ("21500", "70.7°F"), ("-40", "-40.0"), ("-17.8", "0.0°F"):
            self.write("temp", text)
            runner = self.run_on("test", "fahrenheit=temp")
            self.assertSpells(display, expected)
            runner.end(signal.SIGTERM)

    def test_the_fault_values_of_a_ds18b20_count_only_after_a_close_reading(self):
        display = self.panel("8.8.8.8.")
        for name, form in (("28-0a/w1_slave", W1_SLAVE.format("YES").replace("21375", "{}")),
                           ("28-0b/temperature", "{}\n"), ("hwmon/temp1_input", "{}\n")):
            self.write("hwmon/device/w1_slave", "")
            self.write(name, form.format(85000))
            runner = self.run_on("test", f"temperature={name}", "every=1")
            self.assertEqual(reads(display), "----")
            for value, expected in ((21000, "21.0"), (85000, "----"), (85000, "----"),
                                    (84500, "84.5"), (85000, "85.0"), (85000, "85.0"),
                                    (127937, "----"), (124000, "124.0"), (127937, "127.9")):
                self.write(name, form.format(value))
                time.sleep(2)
                self.assertEqual(reads(display), expected, (name, value))
            self.assertIn("power-on value", runner.end(signal.SIGTERM)[1])

        self.write("zone/temp", "85000\n")
        self.assertEqual(self.shown(display, "temperature=zone"), ("85.0", ""))

    def test_an_iio_sensor_that_misses_a_read_is_asked_again(self):
        display = self.panel("8.8.8.")
        self.write("dht22/in_temp_input", "21000")
        runner = self.run_on("test", "temperature=dht22")
        # Reading the start of this file fails with EIO.
        sensor = self.directory / "dht22/in_temp_input"
        sensor.unlink()
        sensor.symlink_to("/proc/self/mem")
        self.assertEqual(film(lambda: reads(display), 3.5), ["21.0"])
        sensor.unlink()
        sensor.write_text("22000")
        self.assertEqual(film(lambda: reads(display), 3), ["21.0", "22.0"])
        self.assertEqual(runner.end(signal.SIGTERM), (0, ""))

    def test_a_bad_reading_is_no_number(self):
        display = self.panel("8.8.8.")
        for text in (W1_SLAVE.format("NO"), "00 " * 9 + ": crc=00 YES\n" + "00 " * 9 + "t=0\n",
                     "", "21 5\n", "21\n22\n", "nan", "0x15", "warm\n", "-274000\n", "9" * 30):
            self.write("temp", text)
            shown, said = self.shown(display, "temperature=temp")
            self.assertEqual((shown, said.count("\n")), ("---", 1), text)

    def test_without_a_file_it_finds_the_processors_or_else_any(self):
        display = self.panel("8.8.8.")
        self.write("class/gn16xx/.keep", "")
        self.write("bus/.keep", "")
        (self.directory / "class/gn16xx/test").symlink_to(display.path.resolve())
        self.run_with_mounts({"class": "/sys/class", "bus": "/sys/bus"}, "test", "temperature")
        self.assertEqual(reads(display), "---")
        self.write("class/thermal/thermal_zone1/type", "cpu-thermal\n")
        for name, text, expected in (
                ("bus/iio/devices/iio:device0/in_temp_input", "19000\n", "19.0"),
                ("bus/w1/devices/28-0a/w1_slave", W1_SLAVE.format("YES"), "21.4"),
                ("class/hwmon/hwmon0/temp1_input", "36000\n", "36.0"),
                ("class/thermal/thermal_zone0/temp", "40000\n", "40.0"),
                ("class/thermal/thermal_zone1/temp", "50000\n", "50.0")):
            self.write(name, text)
            self.assertReads(display, expected, 3)
