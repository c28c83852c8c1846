# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,tm1650.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TM1650, FD655 and FD6551 LED controllers

maintainers:
  - Gn16xx maintainers <maintainers@users.noreply.gn16xx.example>

description: |
  Controllers on I2C, each at several fixed addresses between 0x24 and 0x37.
  Bit 0 is segment A. Rows 0 to 3 of the keymap are DIG1 to DIG4, and column 0
  is segment A.

    Chip    Rows, from 0 on  Bits  Levels  Keys
    TM1650  DIG1-DIG4        8     8       yes
    FD655   DIG0-DIG4        7     3       yes
    FD6551  DIG0-DIG4        7     8       no

properties:
  compatible:
    oneOf:
      - enum:
          - fdhisi,fd655
          - fdhisi,fd6551
          - titanmec,tm1650
      - items:
          - enum:
              - fdhisi,fd650
              - wxicore,aip650
          - const: titanmec,tm1650

  reg:
    const: 0x24

  clock-frequency: false

  spi-cs-high: false

$defs:
  fd655-cells:
    items:
      items:
        - maximum: 4
        - maximum: 6

  fd655-panel:
    properties:
      leds:
        additionalProperties:
          properties:
            reg:
              $ref: '#/$defs/fd655-cells'
    patternProperties:
      '^digits(-[a-z0-9-]+)?$':
        additionalProperties:
          patternProperties:
            '^(segments|point|colon)$':
              $ref: '#/$defs/fd655-cells'
      '^matrix(-[a-z0-9-]+)?$':
        properties:
          pixels:
            $ref: '#/$defs/fd655-cells'

  tm1650-cells:
    items:
      items:
        - maximum: 3
        - maximum: 7

  tm1650-panel:
    properties:
      leds:
        additionalProperties:
          properties:
            reg:
              $ref: '#/$defs/tm1650-cells'
    patternProperties:
      '^digits(-[a-z0-9-]+)?$':
        additionalProperties:
          patternProperties:
            '^(segments|point|colon)$':
              $ref: '#/$defs/tm1650-cells'
      '^matrix(-[a-z0-9-]+)?$':
        properties:
          pixels:
            $ref: '#/$defs/tm1650-cells'

required:
  - compatible

allOf:
  - $ref: gnsemic,gn16xx-common.yaml#
  - $ref: gnsemic,gn16xx-keypad.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: fdhisi,fd655
    then:
      $ref: '#/$defs/fd655-panel'
      properties:
        linux,keymap:
          maxItems: 28
          items:
            maximum: 0x030602ff
        default-brightness:
          maximum: 3
        max-brightness:
          maximum: 3
  - if:
      properties:
        compatible:
          contains:
            const: fdhisi,fd6551
    then:
      $ref: '#/$defs/fd655-panel'
      properties:
        linux,keymap: false
  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1650
    then:
      $ref: '#/$defs/tm1650-panel'
      properties:
        linux,keymap:
          maxItems: 28
          items:
            maximum: 0x030602ff

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/auxdisplay/gn16xx.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@24 {
            compatible = "fdhisi,fd650", "titanmec,tm1650";
            reg = <0x24>;

            digits {
                GN16XX_DIGITS(4, GN16XX_COMMON_CATHODE);
            };
        };
    };
