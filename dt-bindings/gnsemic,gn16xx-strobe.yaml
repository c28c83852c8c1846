# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gnsemic,gn16xx-strobe.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of GN16xx and TM16xx controllers with STB, CLK and DIO

maintainers:
  - Gn16xx maintainers <maintainers@users.noreply.gn16xx.example>

description:
  These chips work on the GPIO bus and on SPI. The driver sets SPI mode 3 and
  sends the LSB first by itself, so the node need not ask for either. It must
  not ask for a mode that its SPI controller lacks.

properties:
  clock-frequency:
    description: The clock on the GPIO bus.
    maximum: 1000000
    default: 500000

  spi-max-frequency:
    description: The clock on SPI.
    maximum: 1000000
    default: 500000

  spi-3wire:
    description:
      DIO is wired to MOSI alone. Without this, keys are read from MISO, and
      MOSI reaches DIO through a resistor.

  spi-cpha: true

  spi-cpol: true

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true
