# SPDX-License-Identifier: GPL-2.0-only
"""The modules that the shipped overlays describe."""

from uml import dtmerge

# The chip on each shipped overlay's board
BOARDS = {
    "gn1621": "gn1621", "pdc6x1": "gn1621", "sonoff": "gn1621",
    "gn1640": "gn1640", "jylm1640": "gn1640", "wemos8x8": "gn1640", "keyestudio8x16": "gn1640",
    "gn1629c": "gn1629c", "gn1629c-cc": "gn1629c", "gn1629c-ca": "gn1629c",
    "tm1638": "tm1638", "ledkey": "tm1638", "jylkm1638": "tm1638", "qyf": "tm1638",
    "ledkey-spi": "tm1638",
    "tm1637-clock": "tm1637", "tm1637-points": "tm1637", "tm1637-six": "tm1637",
    "tm1650": "tm1650",
}

# The overlays that have only a chip, and no panel. Each has its chip's name.
BARE_OVERLAYS = ("gn1621", "gn1640", "gn1629c", "tm1638")

# The manual's wiring, where it is not the default of sim.Chip
WIRING = {
    "sonoff": {"rd": 23},
    "ledkey-spi": {"clk": 11, "mosi": 10, "data": 9, "cs": 8},
    "tm1650": {"clk": 3, "data": 2},
}

# What an overlay expects of a Raspberry Pi's tree. Each controller is off, as it is there.
CONTROLLERS = {
    "ledkey-spi": """spi0: spi { compatible = "spi-gpio"; status = "disabled";
        sck-gpios = <&gpio 11 0>; mosi-gpios = <&gpio 10 0>; miso-gpios = <&gpio 9 0>;
        cs-gpios = <&gpio 8 1>; num-chipselects = <1>; #address-cells = <1>; #size-cells = <0>;
        spidev0: spidev@0 { compatible = "spidev"; reg = <0>; }; };""",
    "tm1650": """i2c1: i2c { compatible = "i2c-gpio"; status = "disabled";
        scl-gpios = <&gpio 3 6>; sda-gpios = <&gpio 2 6>; i2c-gpio,delay-us = <5>;
        #address-cells = <1>; #size-cells = <0>; };""",
}


def controller(name: str) -> bytes:
    """An overlay that must come before this one of CONTROLLERS."""
    return dtmerge.with_labels(f"/dts-v1/; /plugin/; &{{/}} {{ {CONTROLLERS[name]} }};")
