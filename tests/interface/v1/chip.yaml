# A chip file of format 1, for a chip that does not exist. It must keep opening: never edit it.
format: 1
name: keeper
title: Keeper
about: Two-channel video decoder
i2c: {addresses: [0x40, 0x41], index_bytes: 1, increments: 1}
id:
  - {at: 0xFF, mask: 0xF8, value: 0x50}
timing:
  i2c.scl_rate: {max: 400 kHz, source: Serial port}
  video.setup:
    - {min: 2 ns, clock: 27 MHz, when: "!RESET"}
enums:
  modes: {0: automatic, 1-2: fixed}
registers:
  - at: 0x01
    name: STATUS
    access: ro
    fields:
      - {bits: 7, name: LOST, says: {1: no video}}
      - {bits: 6-2, name: LEVEL, signed: true, unit: dB, show: x / 2, volatile: true}
      - {bits: [0, 1], name: "IRQ{n}", first: 1, access: w1c}
  - at: 0x06
    name: CONTROL
    note: A note.
    fields:
      - {bits: 7, name: RESET, alias: SRESET, reset: 0, self_clearing: true, resets: true}
      - {bits: 6-0, reserved: true, reset: 0, also: [1]}
  - at: 0x07
    name: CROP_HI
    about: Upper bits of the cropping window
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, name: HACTIVE_HI, of: HACTIVE, part: 9-8, reset: 2}
  - at: 0x0B
    name: HACTIVE_LO
    fields:
      - {bits: 7-0, of: HACTIVE, part: 7-0, reset: 0xD0}
  - at: [0x11, 0x21]
    name: INPUT{n}
    first: 1
    channels: true
    fields:
      - {bits: 7-2, name: "GAIN{n}", reset: [0, 1], values: {0: unity}, open: true}
      - {bits: 1-0, name: "MODE{n}", reset: 0, values: modes}
  - {at: 0x80, name: BUFFER, length: 16}
  - {at: 0x90, name: FIFO, port: true, fields: [{bits: 7-0, name: DATA}]}
  - {at: 0xFF, name: ID, access: ro, fields: [{bits: 7-0, name: DEVICE}]}
wholes:
  HACTIVE: {about: Width of the cropping window, unit: pixels}
defines:
  line_pixels: 720
relations:
  - holds: HACTIVE <= line_pixels
    severity: error
    message: "HACTIVE is {HACTIVE}, but a line has 720 active pixels"
    hint: Crop less.
    source: Cropping
  - {agree: [HACTIVE], when: "!RESET", severity: warning, message: The chips crop differently, source: Cascades}
summary:
  - {each: 2, when: "known(MODE{n})", says: "CH{n} is {=MODE{n}}"}
pins:
  ports: {name: VD, source: Video output, enabled: 1, streams: 1, channel_1: 1}
  channels:
    each: 1
    width:
      - {when: "!RESET", for: sd, is: HACTIVE}
