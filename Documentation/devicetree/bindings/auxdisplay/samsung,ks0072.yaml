# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/samsung,ks0072.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0072 character LCD modules on GPIO

maintainers:
  - The t6963c project <maintainers@users.noreply.t6963c.example>

description:
  The KS0072 drives one line of up to 16 characters. It has the bus of the
  HD44780, but is not compatible with it, since Function Set has other bits,
  and there are 16 bytes of display RAM and four user glyphs. Polarities below
  are those at the module's connector; flag a line the other way if a buffer
  inverts it.

properties:
  compatible:
    const: samsung,ks0072

  data-gpios:
    description: DB0 to DB7, or DB4 to DB7 for a 4-bit bus, in that order.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    description: The strobe E, active high.
    maxItems: 1

  rs-gpios:
    description: Register select, active high, asserted for data.
    maxItems: 1

  rw-gpios:
    description:
      R/W, active high, asserted for a read. Absent if it is tied low. During a
      read the module drives the data lines at its own supply voltage.
    maxItems: 1

  dir-gpios:
    description:
      Direction of a level shifter on the data lines, asserted while the module
      drives them.
    maxItems: 1

  reset-gpios:
    description: RESET, active low.
    maxItems: 1

  backlight-gpios:
    description: Asserted to switch the backlight on.
    maxItems: 1

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Characters on the glass.
    minimum: 1
    maximum: 16
    default: 16

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Lines on the glass.
    const: 1

  samsung,addressing-mode:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The last eight characters are at address 0x08 in mode 1, and at 0x40 in
      mode 2.
    enum: [1, 2]
    default: 2

  samsung,pin-configuration:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The pin configuration mode that the module is built for, which bit M0 of
      Function Set selects.
    enum: [a, b]
    default: a

  samsung,keep-picture:
    type: boolean
    description: Leave the display and its backlight on when the host shuts down.

  samsung,repair-interval-ms:
    description:
      Period at which registers and RAM are restored, in case noise on the
      cable has changed them. 0 means never.
    maximum: 86400000
    default: 10000

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  dir-gpios: [rw-gpios]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,ks0072";
        data-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 7 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
    };
