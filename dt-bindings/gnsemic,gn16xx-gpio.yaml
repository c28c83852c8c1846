# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gnsemic,gn16xx-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: GPIO bus for GN16xx and TM16xx display controllers

maintainers:
  - Gn16xx maintainers <maintainers@users.noreply.gn16xx.example>

description:
  A clock and a data line, driven through GPIOs. Several chips may share them,
  each with a chip select of its own. The GN1640 and TM1637 have no chip select,
  so several of them may share only one of the two lines, and the property for
  the other line is then a list. The reg of a chip is its index in that list or
  in cs-gpios.

properties:
  compatible:
    const: gnsemic,gn16xx-gpio

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

  clk-gpios:
    description:
      CLK, or /WR of a GN1621. A single clock line idles high. If each chip has
      a clock line of its own, they idle low.
    minItems: 1
    maxItems: 16

  data-gpios:
    description:
      DIN, DIO or DATA. It needs a pull-up if keys or ACKs are read. Some
      GPIO controllers ignore GPIO_PULL_UP, and take it only from a pin
      configuration.
    minItems: 1
    maxItems: 16

  cs-gpios:
    description:
      STB or /CS, one for each chip. They are active low, unless the chip's
      node has spi-cs-high.
    minItems: 1
    maxItems: 16

  rd-gpios:
    description: /RD of a GN1621, a clock that idles high.
    maxItems: 1

patternProperties:
  '^display@[0-9a-f]$':
    type: object
    additionalProperties: true

    properties:
      reg:
        items:
          - maximum: 15

    required:
      - compatible
      - reg

required:
  - compatible
  - '#address-cells'
  - '#size-cells'
  - clk-gpios
  - data-gpios

if:
  required:
    - cs-gpios
then:
  properties:
    clk-gpios:
      maxItems: 1
    data-gpios:
      maxItems: 1
  patternProperties:
    '^display@':
      properties:
        compatible:
          not:
            contains:
              enum:
                - gnsemic,gn1640
                - titanmec,tm1637
else:
  properties:
    rd-gpios: false
  patternProperties:
    '^display@':
      properties:
        compatible:
          contains:
            enum:
              - gnsemic,gn1640
              - titanmec,tm1637
  anyOf:
    - properties:
        clk-gpios:
          maxItems: 1
    - properties:
        data-gpios:
          maxItems: 1

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display-bus {
        compatible = "gnsemic,gn16xx-gpio";
        #address-cells = <1>;
        #size-cells = <0>;
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_PULL_UP>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>, <&gpio 23 GPIO_ACTIVE_LOW>;

        display@0 {
            compatible = "gnsemic,gn1621";
            reg = <0>;
        };

        display@1 {
            compatible = "gnsemic,gn1629c";
            reg = <1>;
        };
    };
