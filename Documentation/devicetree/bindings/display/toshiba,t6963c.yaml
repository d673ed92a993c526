# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/toshiba,t6963c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6963C graphic LCD modules on GPIO

maintainers:
  - The t6963c project <maintainers@users.noreply.t6963c.example>

description:
  The T6963C scans a monochrome dot matrix out of an external RAM. The host
  reaches it through an 8-bit bus in the style of the 8080, here made of GPIO
  lines. Polarities below are those at the module's connector; flag a line the
  other way if a buffer inverts it.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - lxd,m4157
              - powertip,pg24064
              - truly,lh240128d
              - winstar,wg240128b
          - const: toshiba,t6963c
      - const: toshiba,t6963c

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  wr-gpios:
    description: Write strobe, active low.
    maxItems: 1

  cd-gpios:
    description: C/D, active high, asserted for a command.
    maxItems: 1

  rd-gpios:
    description:
      Read strobe, active low. Absent if RD is tied high. During a read the
      module drives the data lines at its own supply voltage.
    maxItems: 1

  ce-gpios:
    description: Chip enable, active low. Absent if CE is tied low.
    maxItems: 1

  reset-gpios:
    description: RESET, active low.
    maxItems: 1

  fs-gpios:
    description: Font select, active high, asserted for a font width of 6.
    maxItems: 1

  dir-gpios:
    description:
      Direction of a level shifter on the data lines, asserted while the module
      drives them.
    maxItems: 1

  vdd-supply:
    description: The logic supply.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The device that controls the backlight.

  clock-frequency:
    description:
      The controller's oscillator. The default is four fifths of the lowest
      frequency that scans the glass 60 times a second, and at most 4 MHz.
    minimum: 100000
    maximum: 10000000

  width-mm:
    description:
      Width of the dot matrix, or 0 if unknown. The default is the module's.
    maximum: 1000

  height-mm:
    description:
      Height of the dot matrix, or 0 if unknown. The default is the module's.
    maximum: 1000

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Degrees by which the panel is mounted counter-clockwise, and so by which
      the picture must be turned clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Initial depth of the framebuffer.
    enum: [1, 16, 32]
    default: 1

  toshiba,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Dots in a row of the glass.
    minimum: 8
    maximum: 640
    default: 240

  toshiba,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of the glass. The default is the module's, or else 128.
    minimum: 8
    maximum: 256

  toshiba,dual-scan:
    type: boolean
    description:
      The glass is scanned as two halves, the lower from address 0x8000 up.

  toshiba,font-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Dots in a byte of RAM, as FS is strapped or is to be driven.
    enum: [6, 8]
    default: 8

  toshiba,glass:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      A driven dot is dark on positive glass and light on negative glass. The
      default is the module's, or else positive.
    enum: [positive, negative]

  toshiba,ram-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Bytes of display RAM, both halves together with dual scan. It must hold
      the picture, and the text layer if there is one. The default is 8192, or
      4096 if that holds the picture twice at 8 dots a byte.
    minimum: 2048
    maximum: 65536
    multipleOf: 2048

  toshiba,wait-clocks:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Oscillator clocks for which the controller is taken to be busy, whenever
      its status is not read.
    items:
      - description: After a data byte.
        minimum: 1
        maximum: 1024
        default: 16
      - description: After a command with bit 7 set.
        minimum: 1
        maximum: 1024
        default: 32
      - description: After a command with bit 7 clear.
        minimum: 1
        maximum: 1024
        default: 64

  toshiba,status-check:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Whether the status is read before every byte, or only around commands,
      with timed bursts of data between them.
    enum: [always, commands]
    default: commands

  toshiba,cable-delay-ns:
    description:
      The shortest strobe of WR or RD. It is also added to the data hold time of
      a write and the access time of a read.
    maximum: 20000
    default: 1000

  toshiba,reset-delay-ms:
    description: For how long after a reset or power-up the module may be deaf.
    maximum: 5000
    default: 200

  toshiba,posted-writes:
    type: boolean
    description:
      Writes to the GPIO controller may reach the pins late and bunched
      together, unless a read follows each. Implied behind PCI Express.

  toshiba,no-scroll:
    type: boolean
    description:
      The glass is disturbed when the graphic home changes, so do not scroll in
      hardware. Implies toshiba,no-tiles.

  toshiba,no-tiles:
    type: boolean
    description:
      The controller does not show characters from CG RAM together with graphics
      as it should, so do not make pictures of both.

  toshiba,text-layer:
    type: boolean
    description: Set RAM aside for the controller's character generator.

  toshiba,character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The code of the character ROM, as in the chip's part number.
    enum: ["0101", "0201"]
    default: "0101"

  toshiba,keep-picture:
    type: boolean
    description: Leave the display and its backlight on when the host shuts down.

  toshiba,invert:
    type: boolean
    description: Swap driven and clear dots.

  toshiba,threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The least luminance that is shown as light.
    minimum: 1
    maximum: 255
    default: 128

  toshiba,dither:
    type: boolean
    description: Show shades as an ordered pattern of dots.

  toshiba,frame-rate:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The most frames to send in a second.
    minimum: 1
    maximum: 100
    default: 20

  toshiba,repair-interval-ms:
    description:
      Period at which registers and RAM are restored, in case noise on the
      cable has changed them. 0 means never.
    maximum: 86400000
    default: 10000

required:
  - compatible
  - data-gpios
  - wr-gpios
  - cd-gpios

dependencies:
  dir-gpios: [rd-gpios]

allOf:
  - if:
      required:
        - toshiba,dual-scan
    then:
      properties:
        toshiba,height:
          multipleOf: 16
        toshiba,ram-size:
          multipleOf: 4096
    else:
      properties:
        toshiba,height:
          maximum: 128

  # The controller has 80 columns.
  - if:
      properties:
        toshiba,font-width:
          const: 6
      required:
        - toshiba,font-width
    then:
      properties:
        toshiba,width:
          maximum: 480

  - if:
      properties:
        toshiba,status-check:
          const: commands
      required:
        - toshiba,status-check
    then:
      required:
        - rd-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "winstar,wg240128b", "toshiba,t6963c";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        cd-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        ce-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    /* An unlisted module, mounted upside down and read through a level shifter */
    display {
        compatible = "toshiba,t6963c";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        cd-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        rd-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        dir-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
        vdd-supply = <&lcd_5v>;
        backlight = <&lcd_backlight>;
        rotation = <180>;
        toshiba,width = <128>;
        toshiba,height = <64>;
        toshiba,font-width = <6>;
        toshiba,ram-size = <4096>;
        toshiba,status-check = "always";
        toshiba,wait-clocks = <20 32 64>;
    };
