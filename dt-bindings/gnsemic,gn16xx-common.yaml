# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gnsemic,gn16xx-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of GN1621, GN1640, GN1629C and related display controllers

maintainers:
  - Gn16xx maintainers <maintainers@users.noreply.gn16xx.example>

description:
  Each bit of these chips' RAM lights one segment, pixel or symbol on the panel.
  Such a bit is called a cell, and is written as <row bit>, both counted from
  zero. The optional child nodes say which cell lights what, on the panel the
  way it was made to be read. A cell may be used only once, with two exceptions.
  The point and the colon of one digit may share cells, and so may indicators.

properties:
  reg:
    maxItems: 1

  label:
    description: The name by which users know the display.
    pattern: '^[!-.0-9;-~]{1,31}$'

  clock-frequency:
    description: The bus clock while this chip is addressed.
    minimum: 4000

  default-brightness:
    description: The brightness at start, where 0 is off. The default is the highest.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  max-brightness:
    description: A limit below the chip's own.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8

  linux,default-trigger:
    $ref: /schemas/leds/common.yaml#/properties/linux,default-trigger

  retain-state-shutdown:
    description: Leave the display on when the system shuts down.
    type: boolean

  rotation:
    description:
      By how many degrees the panel is mounted counter-clockwise. At 90 its right
      edge is on top. Digits can only be upside down.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  spi-cs-high:
    description:
      The chip select is inverted on its way to the chip. Its entry in cs-gpios
      must be active high too.

  vdd-supply: true

  leds:
    description: Indicators, such as LEDs and symbols, which text never changes.
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@1?[0-9a-f],[0-9a-f](,[0-9a-f]+)?$':
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description: The indicator's cells.
            minItems: 1
            maxItems: 128

          gnsemic,gauge:
            description: Brightness n lights the first n cells, instead of all.
            type: boolean

        required:
          - reg

    required:
      - '#address-cells'
      - '#size-cells'

patternProperties:
  '^matrix(-[a-z0-9-]+)?$':
    description:
      A dot matrix. Without pixels, pixel (x, y), counted from the top left, is
      cell <y x>. The flips are applied first, and then the swap. A matrix and a
      line of digits may not have the same suffix in their names.
    type: object
    additionalProperties: false

    properties:
      align:
        description: Where a text goes that is narrower than the matrix.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [left, center, right]
        default: left

      width:
        description: Pixels from left to right.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 32

      height:
        description: Pixels from top to bottom.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 32

      pixels:
        description: Width times height cells, row by row from the top left.
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 1
        maxItems: 128
        items:
          items:
            - description: row
            - description: bit

      default-message:
        description:
          The text that is shown from the first frame on, until a program writes
          another. It is UTF-8, of at most 1024 bytes.
        $ref: /schemas/types.yaml#/definitions/string

      flip-x:
        description: Count x from the right.
        type: boolean

      flip-y:
        description: Count y from the bottom.
        type: boolean

      swap-xy:
        description: Pixel (x, y) is cell <x y>.
        type: boolean

    dependentSchemas:
      pixels:
        properties:
          flip-x: false
          flip-y: false
          swap-xy: false

    required:
      - width
      - height

  '^digits(-[a-z0-9-]+)?$':
    description:
      A row of digits that shows one text. If a display has several, each has a
      suffix in its name.
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

      align:
        description: Where a text goes that is shorter than the line.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [left, center, right]
        default: left

      default-message:
        description:
          The text that is shown from the first frame on, until a program writes
          another. It is UTF-8, of at most 1024 bytes.
        $ref: /schemas/types.yaml#/definitions/string

    patternProperties:
      '^digit@1?[0-9a-f]$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The position from the left. There may be no gaps.
            items:
              - maximum: 31

          segments:
            description: |
              The cells of the digit. Without segment-names, those of 7 segments
              (a to g) or of 14 (a to f, g1, g2, h to m).

                   aaa        aaaaaaa
                  f   b      f h i j b
                   ggg        g1   g2
                  e   c      e k l m c
                   ddd        ddddddd
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 128
            items:
              items:
                - description: row
                - description: bit

          segment-names:
            description:
              For each cell of segments, the segments that it lights, such as "bc".
              A segment may be absent, or in several names. A line has the
              14-segment font if one of its digits has 14 unnamed cells or a name
              beyond g, and there g means g1 and g2.
            minItems: 1
            maxItems: 128
            items:
              pattern: '^([a-m]|g1|g2){1,14}$'

          point:
            description: The cells of the decimal point to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 128
            items:
              items:
                - description: row
                - description: bit

          colon:
            description: The cells of the colon to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 128
            items:
              items:
                - description: row
                - description: bit

        required:
          - reg
          - segments

        if:
          not:
            required:
              - segment-names
        then:
          properties:
            segments:
              minItems: 7
              maxItems: 14
              not:
                minItems: 8
                maxItems: 13

    required:
      - '#address-cells'
      - '#size-cells'
      - digit@0

required:
  - reg

allOf:
  - if:
      required:
        - matrix
    then:
      properties:
        digits: false

  - if:
      properties:
        rotation:
          enum: [90, 270]
      required:
        - rotation
    then:
      patternProperties:
        '^digits': false

additionalProperties: true
