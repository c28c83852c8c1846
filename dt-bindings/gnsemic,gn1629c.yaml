# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gnsemic,gn1629c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: GN1629C, TM1629, TM1629A and TM1638 LED controllers

maintainers:
  - Gn16xx maintainers <maintainers@users.noreply.gn16xx.example>

description: |
  Controllers for 8 grids of LEDs, with 8 levels of brightness. Cell <row bit>
  is the LED between GRID<row + 1> and SEG<bit + 1>. Column n of the keymap is
  KS<n + 1>.

    Chip     Bits  Rows of the keymap
    GN1629C  15    K0
    TM1629   16    K0, K1, K2, K3
    TM1629A  16    none
    TM1638   10    K1, K2, K3

  The TM1629B and TM1629D are a TM1629 with fewer pins. The TM1629B has 14 bits
  and two rows of keys, and the TM1629D has 12 bits.

properties:
  compatible:
    oneOf:
      - enum:
          - gnsemic,gn1629c
          - titanmec,tm1629
          - titanmec,tm1629a
          - titanmec,tm1638
      - items:
          - enum:
              - titanmec,tm1629c
              - wxicore,aip1629c
          - const: gnsemic,gn1629c
      - items:
          - enum:
              - titanmec,tm1629b
              - titanmec,tm1629d
          - const: titanmec,tm1629

$defs:
  gn1629c-cells:
    items:
      items:
        - maximum: 7
        - maximum: 14

  gn1629c-panel:
    properties:
      leds:
        additionalProperties:
          properties:
            reg:
              $ref: '#/$defs/gn1629c-cells'
    patternProperties:
      '^digits(-[a-z0-9-]+)?$':
        additionalProperties:
          patternProperties:
            '^(segments|point|colon)$':
              $ref: '#/$defs/gn1629c-cells'
      '^matrix(-[a-z0-9-]+)?$':
        properties:
          pixels:
            $ref: '#/$defs/gn1629c-cells'

  tm1629-cells:
    items:
      items:
        - maximum: 7
        - maximum: 15

  tm1629-panel:
    properties:
      leds:
        additionalProperties:
          properties:
            reg:
              $ref: '#/$defs/tm1629-cells'
    patternProperties:
      '^digits(-[a-z0-9-]+)?$':
        additionalProperties:
          patternProperties:
            '^(segments|point|colon)$':
              $ref: '#/$defs/tm1629-cells'
      '^matrix(-[a-z0-9-]+)?$':
        properties:
          pixels:
            $ref: '#/$defs/tm1629-cells'

  tm1638-cells:
    items:
      items:
        - maximum: 7
        - maximum: 9

  tm1638-panel:
    properties:
      leds:
        additionalProperties:
          properties:
            reg:
              $ref: '#/$defs/tm1638-cells'
    patternProperties:
      '^digits(-[a-z0-9-]+)?$':
        additionalProperties:
          patternProperties:
            '^(segments|point|colon)$':
              $ref: '#/$defs/tm1638-cells'
      '^matrix(-[a-z0-9-]+)?$':
        properties:
          pixels:
            $ref: '#/$defs/tm1638-cells'

required:
  - compatible

allOf:
  - $ref: gnsemic,gn16xx-common.yaml#
  - $ref: gnsemic,gn16xx-keypad.yaml#
  - $ref: gnsemic,gn16xx-strobe.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: gnsemic,gn1629c
    then:
      $ref: '#/$defs/gn1629c-panel'
      properties:
        linux,keymap:
          maxItems: 8
          items:
            maximum: 0x000702ff
  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1629
    then:
      $ref: '#/$defs/tm1629-panel'
      properties:
        linux,keymap:
          maxItems: 32
          items:
            maximum: 0x030702ff
  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1629a
    then:
      $ref: '#/$defs/tm1629-panel'
      properties:
        linux,keymap: false
  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1638
    then:
      $ref: '#/$defs/tm1638-panel'
      properties:
        linux,keymap:
          maxItems: 24
          items:
            maximum: 0x020702ff

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/auxdisplay/gn16xx.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/leds/common.h>

    display-bus {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gnsemic,gn1629c";
            reg = <0>;
            label = "front";
            linux,keymap = <MATRIX_KEY(0, 0, KEY_ENTER)>, <MATRIX_KEY(0, 7, KEY_ESC)>;
            autorepeat;

            digits {
                GN16XX_DIGITS(4, GN16XX_COMMON_CATHODE);
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@0,e {
                    reg = <0 14>;
                    function = LED_FUNCTION_POWER;
                    default-state = "on";
                };
            };
        };
    };
