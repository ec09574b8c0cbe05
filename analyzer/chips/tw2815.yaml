# Techwell/Intersil TW2815, after datasheet FN7735.0.
format: 1
name: tw2815
title: TW2815
about: Four-channel NTSC and PAL decoder with an audio codec
i2c: {addresses: [0x28, 0x29, 0x2A, 0x2B], index_bytes: 1}
id:
  - {at: 0x58, mask: 0xC0, value: 0xC0}
  - {at: 0x59, mask: 0xF8, value: 0x20}

timing:
  i2c.scl_rate: {max: 400 kHz, source: Serial Host Interface Timing}
  i2c.start_hold: {min: 600 ns, source: Serial Host Interface Timing}
  i2c.start_setup: {min: 600 ns, source: Serial Host Interface Timing}
  i2c.stop_setup: {min: 600 ns, source: Serial Host Interface Timing}
  i2c.bus_free: {min: 1300 ns, source: Serial Host Interface Timing}
  i2c.data_setup: {min: 100 ns, source: Serial Host Interface Timing}
  i2c.data_hold: {min: 0 ns, max: 900 ns, source: Serial Host Interface Timing}
  # The output clocks come from the 54 MHz input, which may be off by 100 ppm.
  video.clock_rate:
    - {clock: 27 MHz, min: 26.9973 MHz, max: 27.0027 MHz, source: Decoder Performance Parameter}
    - {clock: 54 MHz, min: 53.9946 MHz, max: 54.0054 MHz, source: Decoder Performance Parameter}
  # Hold and delay are given for CLKP_DEL = CLKN_DEL = 8 only. Other settings move the clock against the data.
  video.hold:
    - {clock: 27 MHz, when: clock_centered, min: 16 ns, source: CLK54I and Video Data/Sync Timing}
    - {clock: 54 MHz, when: clock_centered, min: 7 ns, source: CLK54I and Video Data/Sync Timing}
  video.delay:
    - {clock: 27 MHz, when: clock_centered, max: 20 ns, source: CLK54I and Video Data/Sync Timing}
    - {clock: 54 MHz, when: clock_centered, max: 11 ns, source: CLK54I and Video Data/Sync Timing}
  audio.sync_delay: {max: 100 ns, source: Digital Serial Audio Interface Timing}
  audio.data_delay: {max: 100 ns, source: Digital Serial Audio Interface Timing}
  playback.clock_high: {min: 100 ns, source: Digital Serial Audio Interface Timing}
  playback.clock_low: {min: 100 ns, source: Digital Serial Audio Interface Timing}
  playback.sync_setup: {min: 100 ns, source: Digital Serial Audio Interface Timing}
  playback.sync_hold: {min: 100 ns, source: Digital Serial Audio Interface Timing}
  playback.data_setup: {min: 100 ns, source: Digital Serial Audio Interface Timing}
  playback.data_hold: {min: 100 ns, source: Digital Serial Audio Interface Timing}

enums:
  switch: {0: "off", 1: "on"}
  lock: {0: unlocked, 1: locked}
  power: {0: running, 1: powered down}
  speed: {0: slowest, 1: slow, 2: fast, 3: fastest}
  standard: {0: PAL-B/D, 1: PAL-M, 2: PAL-N, 3: PAL-60, 4: NTSC-M, 5: NTSC-4.43, 6: NTSC-N}
  sync_polarity: {0: low during sync, 1: high during sync}
  clock_drive: {0: driven, 1: tri-stated}
  clock_rate: {0: 27 MHz, 1: 54 MHz}
  level: {0: low, 1: high}
  pin_mode:
    0: horizontal sync
    1: vertical sync
    2: field flag
    3: horizontal active
    4: horizontal and vertical active
    5: no-video flag
    6: copy of ADATM
    7: general-purpose output
  interrupt_mode: {0: never, 1: when the signal appears, 2: when the signal is lost, 3: on either change}
  audio_gain:
    {0: x0.25, 1: x0.31, 2: x0.38, 3: x0.44, 4: x0.50, 5: x0.63, 6: x0.75, 7: x0.88,
     8: x1.00, 9: x1.25, 10: x1.50, 11: x1.75, 12: x2.00, 13: x2.25, 14: x2.50, 15: x2.75}
  audio_input:
    {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: AIN5, 5: AIN6, 6: AIN7, 7: AIN8,
     8: AIN9, 9: AIN10, 10: AIN11, 11: AIN12, 12: AIN13, 13: AIN14, 14: AIN15, 15: AIN16}
  audio_frame: {0: 256 clocks a frame, 1: 384 clocks a frame}
  audio_coding: {0: two's complement, 1: straight binary}
  audio_rate: {0: 8 kHz, 1: 16 kHz}
  audio_width: {0: 16 bits, 1: 8 bits}
  audio_format: {0: I2S, 1: DSP}

registers:
  # ---- Each video channel: status and standard ----
  - at: [0x00, 0x10, 0x20, 0x30]
    name: VIDSTAT
    about: Detected standard and the state of the decoder's loops
    access: ro
    fields:
      - bits: 7-5
        name: DET_FORMAT
        about: Standard found on the input
        values: standard
        says: {0: PAL-B/D, 1: PAL-M, 2: PAL-N, 3: PAL-60, 4: NTSC-M, 5: NTSC-4.43, 6: NTSC-N}
      - {bits: 4, name: DET_COLOR, about: The input carries color, values: {0: no color, 1: color}, says: {0: no color}}
      - {bits: 3, name: LOCK_COLOR, about: Color demodulation loop, values: lock, says: {0: color lock lost}}
      - {bits: 2, name: LOCK_GAIN, about: Gain control loop, values: lock, says: {0: gain lock lost}}
      - {bits: 1, name: LOCK_OFST, about: Clamp loop, values: lock, says: {0: clamp lock lost}}
      - {bits: 0, name: LOCK_HPLL, about: Horizontal PLL, values: lock, says: {0: horizontal lock lost, 1: horizontal lock}}
  - at: [0x01, 0x11, 0x21, 0x31]
    name: FORMAT
    about: Choice of standard, gain control and black level
    fields:
      - {bits: 7, name: IFMTMAN, reset: 0, about: How the standard is chosen, values: {0: detected, 1: forced by IFORMAT}}
      - {bits: 6-4, name: IFORMAT, reset: 0, about: "The forced standard, or else the one to free-run in without video", values: standard}
      - {bits: 3, name: AGC, reset: 0, about: Automatic gain control of the picture as well as the sync, values: switch}
      - {bits: 2, name: PEDEST, reset: 0, about: Input level that becomes code 16, values: {0: black at 0 IRE, 1: black at 7.5 IRE}}
      - bits: 1
        name: DET_NONSTD
        access: ro
        about: The input departs from its standard
        values: {0: standard, 1: non-standard}
        says: {1: non-standard signal}
      - {bits: 0, name: DET_FLD60, access: ro, about: Field rate of the input, values: {0: 50 Hz, 1: 60 Hz}, says: {0: 50 Hz, 1: 60 Hz}}

  # ---- Each video channel: cropping ----
  - at: [0x02, 0x12, 0x22, 0x32]
    name: HDELAY
    about: Left edge of the cropping window, low byte
    fields:
      - {bits: 7-0, of: HDELAY, part: 7-0, reset: 0x20}
  - at: [0x03, 0x13, 0x23, 0x33]
    name: HACTIVE
    about: Width of the cropping window, low byte
    fields:
      - {bits: 7-0, of: HACTIVE, part: 7-0, reset: 0xD0}
  - at: [0x04, 0x14, 0x24, 0x34]
    name: VDELAY
    about: Top edge of the cropping window, low byte
    note: The map labels these bits HDELAY; the description has VDELAY, which is followed.
    fields:
      - {bits: 7-0, of: VDELAY, part: 7-0, reset: 0x06}
  - at: [0x05, 0x15, 0x25, 0x35]
    name: VACTIVE
    about: Height of the cropping window, low byte
    note: The map labels these bits HACTIVE; the description has VACTIVE, which is followed.
    fields:
      - {bits: 7-0, of: VACTIVE, part: 7-0, reset: 0xF0}
  - at: [0x06, 0x16, 0x26, 0x36]
    name: MSB_ACTV
    about: Upper bits of the cropping window
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, of: VACTIVE, part: 8, reset: 0}
      - {bits: 4, of: VDELAY, part: 8, reset: 0}
      - {bits: 3-2, of: HACTIVE, part: 9-8, reset: 2}
      - {bits: 1-0, of: HDELAY, part: 9-8, reset: 0}

  # ---- Each video channel: picture and output ----
  - at: [0x07, 0x17, 0x27, 0x37]
    name: HUE
    about: Hue
    fields:
      - {bits: 7-0, name: HUE, reset: 0x80, about: Phase shift of the color, unit: degrees, show: (x - 128) * 180 / 128}
  - at: [0x08, 0x18, 0x28, 0x38]
    name: SAT
    about: Saturation
    fields:
      - {bits: 7-0, name: SAT, reset: 0x80, about: Gain of both color components, unit: "%", show: x * 100 / 128}
  - at: [0x09, 0x19, 0x29, 0x39]
    name: CONT
    about: Contrast
    fields:
      - {bits: 7-0, name: CONT, reset: 0x80, about: Luma gain, unit: "%", show: x * 100 / 128}
  - at: [0x0A, 0x1A, 0x2A, 0x3A]
    name: BRT
    about: Brightness
    fields:
      - {bits: 7-0, name: BRT, reset: 0x80, about: Luma offset, unit: IRE, show: (x - 128) * 25 / 128}
  - at: [0x0B, 0x1B, 0x2B, 0x3B]
    name: LUMCON
    about: Y/C separation and sharpness
    fields:
      - {bits: 7, name: YBWI, reset: 0, about: Width of the chroma trap in the luma path, values: {0: narrow, 1: wide}}
      - bits: 6-5
        name: COMBMD
        reset: 0
        about: Filter that separates luma from chroma
        note: The chip does not support 3.
        values: {0-1: adaptive comb, 2: trap only}
      - {bits: 4, name: YPEAK_MD, reset: 0, about: Band that peaking lifts, values: {0: 4 to 5 MHz, 1: 2 to 4 MHz}}
      - {bits: 3-0, name: YPEAK_GN, reset: 0, about: Strength of luma peaking, unit: "%", show: x * 12.5}
  - at: [0x0C, 0x1C, 0x2C, 0x3C]
    name: COLRCON
    about: Color killer and color edge sharpening
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-4, name: CKILL, alias: CKIL, reset: 0, about: Color killer, values: {0-1: automatic, 2: always color, 3: never color}}
      - {bits: 3-0, name: CTI_GN, reset: 6, about: Strength of color transient improvement, unit: "%", show: x * 12.5}
  - at: [0x0D, 0x1D, 0x2D, 0x3D]
    name: CH_CON
    about: Background, soft reset and two-channel multiplexing
    note: >-
      The chapter on multiplexing puts DUAL_CH and SEL_CH of channels 2 to 4 at 0x1E, 0x2E and 0x3E. The map, the description
      and drivers use 0x1D, 0x2D and 0x3D. The table of recommended values calls this register OUTFMT.
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: BGND_EN, alias: BGNDEN, reset: 0, about: Replaces the picture by a color, values: {0: picture, 1: background}}
      - {bits: 5, name: BGND_COLR, alias: BGNDCLR, reset: 0, about: Color of the background, values: {0: blue, 1: black}}
      - bits: 4
        name: ANA_SW
        reset: 0
        about: Has no documented function
        note: Only the map names this bit; the description shows a fixed 0. Either value is accepted.
      - bits: 3
        name: SW_RESET
        reset: 0
        self_clearing: true
        about: Restarts the logic; the registers keep their values
        values: {0: running, 1: reset}
      - {bits: 2, name: DUAL_CH, reset: 0, about: Channels on this VD port, values: {0: one channel, 1: two channels at 54 MHz}}
      - bits: 1-0
        name: SEL_CH
        reset: 0
        about: The channel that shares this VD port when DUAL_CH is set
        values: {0: channel 1, 1: channel 2, 2: channel 3, 3: channel 4}
  - at: [0x0E, 0x1E, 0x2E, 0x3E]
    name: ANA_FIL
    about: Test modes; 0x11 for normal operation
    note: Only the map has this name; elsewhere the register is called reserved.
    fields:
      - {bits: 7-0, reserved: true, reset: 0x11}

  # ---- Video, all channels ----
  - at: 0x40
    name: DET_SYNC
    about: Where each channel is in its frame
    access: ro
    fields:
      - bits: [4, 5, 6, 7]
        name: FLD{n}
        about: Field flag of the channel
        note: The meanings are those for FLDPOL = 1; FLDPOL = 0 swaps them.
        values: {0: odd field if FLDPOL is 1, 1: even field if FLDPOL is 1}
      - {bits: [0, 1, 2, 3], name: "VAV{n}", about: The channel is in its active lines, values: {0: vertical blanking, 1: active lines}}
  - at: 0x41
    name: PEAKAGC1
    about: White peak control of each channel
    fields:
      - bits: [1-0, 3-2, 5-4, 7-6]
        name: WPEAK_MD{n}
        reset: 0
        about: Direction in which peak white is pulled to WPEAK_REF
        values: {0: "off", 1: down only, 2: up only, 3: up and down}
  - at: 0x42
    name: PEAKAGC2
    about: Channel IDs and the white peak loop
    fields:
      - bits: 7-6
        name: CHID_MD
        alias: CHID
        reset: 0
        about: Where multiplexed streams carry their channel ID, 0 to 3 for channels 1 to 4
        note: The map shortens the name to CHID.
        values: {0: no ID, 1: ID in the sync code, 2: ID in the blanking code, 3: ID in the sync and blanking codes}
      - {bits: 5-4, name: WPEAK_REF, reset: 0, about: Target for peak white, values: {0: 100 IRE, 1: 110 IRE, 2: 130 IRE, 3: 140 IRE}}
      - {bits: 3-2, name: WPEAK_RNG, reset: 0, about: Reach of the white peak loop, values: {0: +/-3 dB, 1: +/-6 dB, 2-3: +/-9 dB}}
      - {bits: 1-0, name: WPEAK_TIME, reset: 0, about: Speed of the white peak loop, values: speed}
  - at: 0x43
    name: MISC
    about: Output enables, clock rates and behavior without video
    fields:
      - {bits: 7, name: OE, reset: 0, about: All outputs but CLKPO and CLKNO, values: {0: outputs tri-stated, 1: outputs driven}}
      - {bits: 6, name: AUTO_BGND, reset: 0, about: Shows the background color while a channel has no video, values: switch}
      - {bits: 5, name: LIM16, reset: 0, about: Range of output samples, values: {0: 2 to 254, 1: 16 to 239}}
      - bits: 4
        name: NOVID_656
        reset: 0
        about: Marks lost video in SAV and EAV
        values: {0: normal sync codes, 1: bit 7 cleared without video}
      - {bits: 3, name: CLKN_OEB, reset: 0, about: Turns off the CLKNO pin, values: clock_drive}
      - {bits: 2, name: CLKP_OEB, reset: 0, about: Turns off the CLKPO pin, values: clock_drive}
      - {bits: 1, name: CLKN_MD, reset: 0, about: Rate of CLKNO, values: clock_rate}
      - {bits: 0, name: CLKP_MD, reset: 0, about: Rate of CLKPO, values: clock_rate}
  - at: 0x44
    name: AGCTIME
    about: Speed of the gain and clamp loops
    fields:
      - {bits: 7-4, reserved: true, reset: 4}
      - {bits: 3-2, name: GNTIME, reset: 1, about: Speed of the gain loop, values: speed}
      - {bits: 1-0, name: OSTIME, reset: 1, about: Speed of the clamp loop, values: speed}
  - at: 0x45
    name: HSWIDTH
    about: Horizontal sync output
    fields:
      - {bits: 7-6, reserved: true, reset: 2}
      - {bits: 5-0, name: HSWIDTH, reset: 32, about: Length of the HS pulse, unit: pixels}
  - at: 0x46
    name: SYNCPOL
    about: Source, timing and polarity of the sync outputs
    fields:
      - bits: 7-6
        name: FLDMODE
        reset: 0
        about: How much the field flag is smoothed
        values: {0: as detected, 1: small accumulator, 2: medium accumulator, 3: large accumulator}
      - {bits: 5, name: VSMODE, reset: 0, about: When VS and the field flag change, values: {0: at the input's vertical sync, 1: at HS}}
      - {bits: 4, name: FLDPOL, reset: 0, about: Polarity of the field flag, values: {0: high in odd fields, 1: high in even fields}}
      - {bits: 3, name: HSPOL, reset: 0, about: Polarity of HS, values: sync_polarity}
      - {bits: 2, name: VSPOL, reset: 0, about: Polarity of VS, values: sync_polarity}
      - bits: 1
        reserved: true
        reset: 1
        also: [0]
        note: The map fixes this bit at 1, but the recommended values 0xD0 and 0x10 clear it. Either is accepted.
      - {bits: 0, reserved: true}
  - at: 0x47
    name: CFILTER
    about: Chroma filters and loops
    fields:
      - bits: 7-6
        name: IFCOMP
        reset: 0
        about: Lift of the upper chroma side band, for mistuned IF sources
        values: {0: none, 1: +1 dB/MHz, 2: +2 dB/MHz, 3: +3 dB/MHz}
      - {bits: 5-4, name: CLPF, reset: 1, about: Chroma bandwidth, values: {0: 550 kHz, 1: 750 kHz, 2: 950 kHz, 3: 1.1 MHz}}
      - {bits: 3-2, name: ACCTIME, reset: 3, about: Speed of the color gain loop, values: speed}
      - {bits: 1-0, name: APCTIME, reset: 3, about: Speed of the color phase loop, values: speed}
  - at: 0x48
    name: CDEL
    about: Chroma coring and delay
    fields:
      - {bits: 7-6, reserved: true, reset: 1}
      - {bits: 5-4, name: C_CORE, reset: 2, about: Chroma near 128 that counts as noise, values: {0: none, 1: +/-1, 2: +/-2, 3: +/-4}}
      - {bits: 3, reserved: true}
      - {bits: 2-0, name: CDEL, reset: 4, about: Delay of chroma against luma, unit: pixels, show: (x - 4) / 2}
  - at: 0x49
    name: U_GAIN
    about: Cb gain
    fields:
      - {bits: 7-0, name: U_GAIN, reset: 0x80, about: Gain of Cb in all channels, unit: "%", show: x * 100 / 128}
  - at: 0x4A
    name: V_GAIN
    about: Cr gain
    fields:
      - {bits: 7-0, name: V_GAIN, reset: 0x80, about: Gain of Cr in all channels, unit: "%", show: x * 100 / 128}
  - at: 0x4B
    name: U_OFF
    about: Cb offset
    fields:
      - {bits: 7-0, name: U_OFF, reset: 0x80, about: Offset of Cb in all channels, unit: "%", show: (x - 128) * 50 / 128}
  - at: 0x4C
    name: V_OFF
    about: Cr offset
    fields:
      - {bits: 7-0, name: V_OFF, reset: 0x80, about: Offset of Cr in all channels, unit: "%", show: (x - 128) * 50 / 128}

  # ---- Pins and power ----
  - at: 0x4D
    name: CLK_MD
    about: Phase of the clock outputs
    note: The table of recommended values calls this register CLK_CON.
    fields:
      - {bits: 7-4, name: CLKN_DEL, reset: 0, about: "Delay of CLKNO; a step is 2 ns at 27 MHz and 1 ns at 54 MHz", unit: steps}
      - {bits: 3-0, name: CLKP_DEL, reset: 0, about: "Delay of CLKPO; a step is 2 ns at 27 MHz and 1 ns at 54 MHz", unit: steps}
  - at: 0x4E
    name: CLK_DEL1
    about: Signals on the MPP1 and MPP2 pins
    note: The name is the map's, though no clock is involved. The table of recommended values has MPP_MODE1.
    fields:
      - {bits: [3, 7], name: "GPP_VAL{n}", reset: 0, about: Level of the MPP pin as a general-purpose output, values: level}
      - {bits: [2-0, 6-4], name: "MPP_MODE{n}", reset: 0, about: Signal on the MPP pin, values: pin_mode}
  - at: 0x4F
    name: CLK_DEL2
    about: Signals on the MPP3 and MPP4 pins
    note: The name is the map's, though no clock is involved. The table of recommended values has MPP_MODE2.
    fields:
      - {bits: [3, 7], name: "GPP_VAL{n}", first: 3, reset: 0, about: Level of the MPP pin as a general-purpose output, values: level}
      - {bits: [2-0, 6-4], name: "MPP_MODE{n}", first: 3, reset: 0, about: Signal on the MPP pin, values: pin_mode}
  - at: 0x50
    name: ADC_PWDN
    about: Power to the converters
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: A_DAC_PWDN, reset: 0, about: Turns off the audio DAC, values: power}
      - {bits: 4, name: A_ADC_PWDN, reset: 0, about: Turns off the audio ADCs, values: power}
      - {bits: [0, 1, 2, 3], name: "V_ADC_PWDN{n}", reset: 0, about: Turns off the channel's video ADC, values: power}
  - at: 0x51
    name: NOVID_MD
    about: Detection of lost video
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3-2, name: NOVID_MD, reset: 3, about: How soon the no-video flag reacts, values: {0: fastest, 1: fast, 2: slow, 3: slowest}}
      - bits: 1-0
        reserved: true
        reset: 3
        also: [0]
        note: The map fixes both bits at 1, but 0x00 is recommended for non-realtime use. Either is accepted.

  # ---- Test modes ----
  - {at: 0x52, name: RESERVED, about: Test modes; 0x05 for normal operation, fields: [{bits: 7-0, reserved: true, reset: 0x05}]}
  - {at: 0x53, name: RESERVED, about: Test modes; 0x00 for normal operation, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x54, name: RESERVED, about: Test modes; 0x00 for normal operation, fields: [{bits: 7-0, reserved: true}]}
  - at: 0x55
    name: RESERVED
    about: Test modes; 0x80 for normal operation
    note: 0x88 is recommended for non-realtime use, and is accepted too.
    fields:
      - {bits: 7-0, reserved: true, reset: 0x80, also: [0x88]}
  - {at: 0x56, name: RESERVED, about: Test modes; 0x06 for normal operation, fields: [{bits: 7-0, reserved: true, reset: 0x06}]}
  - {at: 0x57, name: RESERVED, about: Test modes; 0x00 for normal operation, fields: [{bits: 7-0, reserved: true}]}

  # ---- Identity and interrupts ----
  - at: 0x58
    name: DEV_ID
    about: Upper bits of the product code
    access: ro
    fields:
      - {bits: 7-6, of: DEV_ID, part: 6-5, reset: 3}
      - {bits: 5-0, reserved: true}
  - at: 0x59
    name: DEV_ID
    about: Lower bits of the product code, and the revision
    access: ro
    fields:
      - {bits: 7-3, of: DEV_ID, part: 4-0, reset: 4}
      - {bits: 2-0, name: REV_ID, about: Silicon revision, note: The datasheet describes revision 0.}
  - at: 0x5A
    name: AVDET_STATE
    about: Video and audio detection flags; a read releases the IRQ pin
    note: Also called STATE_AVDET and STATE_DET.
    access: ro
    fields:
      - {bits: 7, of: AVDET_STATE, part: 7, about: Flag of audio input 4, says: {1: audio 4 flagged}}
      - {bits: 6, of: AVDET_STATE, part: 6, about: Flag of audio input 3, says: {1: audio 3 flagged}}
      - {bits: 5, of: AVDET_STATE, part: 5, about: Flag of audio input 2, says: {1: audio 2 flagged}}
      - {bits: 4, of: AVDET_STATE, part: 4, about: Flag of audio input 1, says: {1: audio 1 flagged}}
      - {bits: 3, of: AVDET_STATE, part: 3, about: Flag of video input 4, says: {1: video 4 flagged}}
      - {bits: 2, of: AVDET_STATE, part: 2, about: Flag of video input 3, says: {1: video 3 flagged}}
      - {bits: 1, of: AVDET_STATE, part: 1, about: Flag of video input 2, says: {1: video 2 flagged}}
      - {bits: 0, of: AVDET_STATE, part: 0, about: Flag of video input 1, says: {1: video 1 flagged}}
  - at: 0x5B
    name: AVDET_ENA
    about: Inputs that update AVDET_STATE and may interrupt
    fields:
      - {bits: 7-0, name: AVDET_ENA, reset: 0xFF, about: "A 1 enables an input: bits 0 to 3 VIN1 to VIN4, bits 4 to 7 AIN1 to AIN4"}
  - at: 0x5C
    name: AVDET_MODE
    about: The IRQ pin and the events that raise it
    note: The table of recommended values calls this register DET_MODE.
    fields:
      - {bits: 7, name: IRQENA, reset: 0, about: Interrupts on the IRQ pin, values: switch}
      - {bits: 6, name: IRQPOL, reset: 0, about: Level that IRQ holds until cleared, values: {0: active low, 1: active high}}
      - {bits: 5, reserved: true, reset: 1, note: "Revision 1.1 of the datasheet changed this bit, and some drivers still write 0."}
      - {bits: 4, reserved: true}
      - {bits: 3-2, name: ADET_MODE, reset: 3, about: When an audio input interrupts, values: interrupt_mode}
      - {bits: 1-0, name: VDET_MODE, reset: 3, about: When a video input interrupts, values: interrupt_mode}

  # ---- Audio: inputs and record ----
  - at: 0x60
    name: AIGAIN21
    about: Gain of two analog audio inputs
    note: The name suggests inputs 2 and 1, but the map and the description both show 3 and 2, which is followed.
    fields:
      - {bits: 7-4, name: AIGAIN3, reset: 8, about: Gain of AIN3, values: audio_gain}
      - {bits: 3-0, name: AIGAIN2, reset: 8, about: Gain of AIN2, values: audio_gain}
  - at: 0x61
    name: AIGAIN43
    about: Gain of two analog audio inputs
    note: The name suggests inputs 4 and 3, but the map and the description both show 1 and 4, which is followed.
    fields:
      - {bits: 7-4, name: AIGAIN1, reset: 8, about: Gain of AIN1, values: audio_gain}
      - {bits: 3-0, name: AIGAIN4, reset: 8, about: Gain of AIN4, values: audio_gain}
  - at: 0x62
    name: RM_CON
    about: Place in a cascade, and the format of the record and mix outputs
    fields:
      - bits: 7-6
        name: CHIP_STAGE
        reset: 3
        about: Place in the audio cascade; the first stage outputs the record data and the last takes playback
        values: {0: middle stage, 1: first stage, 2: last stage, 3: single chip}
      - bits: 5
        name: M_RLSWAP
        reset: 0
        about: Order of the two words on ADATM
        values: {0: mix left and playback right, 1: playback left and mix right}
      - {bits: 4, name: RM_BITRATE, reset: 0, about: ACLKR periods in a sample period, values: audio_frame}
      - {bits: 3, name: RM_DATMOD, reset: 0, about: Coding of samples on ADATR and ADATM, values: audio_coding}
      - {bits: 2, name: RM_SAMRATE, reset: 0, about: Sample rate of record and mix, values: audio_rate}
      - {bits: 1, name: RM_BITWID, reset: 0, about: Word length on ADATR and ADATM, values: audio_width}
      - {bits: 0, name: RM_SYNC, reset: 0, about: Framing of record and mix, values: audio_format}
  - at: 0x63
    name: R_MULTCH
    about: Number of record slots, and the use of ADATM
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2, name: R_ADATM, reset: 0, about: What ADATM carries, values: {0: mixed audio, 1: record audio}}
      - bits: 1-0
        name: R_MULTCH
        reset: 0
        about: Words in a record frame
        values: {0: 2 channels, 1: 4 channels, 2: 8 channels, 3: 16 channels}
  - at: 0x64
    name: R_SEQ10
    about: Inputs at places 0 and 1 of the record sequence
    note: >-
      In I2S, ADATR fills the left half from place 0 upward and the right half from place 8; in DSP it counts up from 0. With
      R_ADATM set, ADATM counts down instead, from F and 7 in I2S and from F in DSP.
    fields:
      - {bits: 7-4, name: R_SEQ_1, reset: 1, about: Input at place 1, values: audio_input}
      - {bits: 3-0, name: R_SEQ_0, reset: 0, about: Input at place 0, values: audio_input}
  - at: 0x65
    name: R_SEQ32
    about: Inputs at places 2 and 3 of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_3, reset: 3, about: Input at place 3, values: audio_input}
      - {bits: 3-0, name: R_SEQ_2, reset: 2, about: Input at place 2, values: audio_input}
  - at: 0x66
    name: R_SEQ54
    about: Inputs at places 4 and 5 of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_5, reset: 5, about: Input at place 5, values: audio_input}
      - {bits: 3-0, name: R_SEQ_4, reset: 4, about: Input at place 4, values: audio_input}
  - at: 0x67
    name: R_SEQ76
    about: Inputs at places 6 and 7 of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_7, reset: 7, about: Input at place 7, values: audio_input}
      - {bits: 3-0, name: R_SEQ_6, reset: 6, about: Input at place 6, values: audio_input}
  - at: 0x68
    name: R_SEQ98
    about: Inputs at places 8 and 9 of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_9, reset: 9, about: Input at place 9, values: audio_input}
      - {bits: 3-0, name: R_SEQ_8, reset: 8, about: Input at place 8, values: audio_input}
  - at: 0x69
    name: R_SEQBA
    about: Inputs at places A and B of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_B, reset: 11, about: Input at place B, values: audio_input}
      - {bits: 3-0, name: R_SEQ_A, reset: 10, about: Input at place A, values: audio_input}
  - at: 0x6A
    name: R_SEQDC
    about: Inputs at places C and D of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_D, reset: 13, about: Input at place D, values: audio_input}
      - {bits: 3-0, name: R_SEQ_C, reset: 12, about: Input at place C, values: audio_input}
  - at: 0x6B
    name: R_SEQFE
    about: Inputs at places E and F of the record sequence
    fields:
      - {bits: 7-4, name: R_SEQ_F, reset: 15, about: Input at place F, values: audio_input}
      - {bits: 3-0, name: R_SEQ_E, reset: 14, about: Input at place E, values: audio_input}

  # ---- Audio: playback and mixer ----
  - at: 0x6C
    name: PB_CON
    about: Format of the playback input
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: PB_MASTER, reset: 0, about: The chip drives ACLKP and ASYNP, values: {0: slave, 1: master}}
      - {bits: 5, name: PB_LRSEL, reset: 0, about: Word that is played, values: {0: left, 1: right}}
      - {bits: 4, name: PB_BITRATE, reset: 0, about: ACLKP periods in a sample period, values: audio_frame}
      - {bits: 3, name: PB_DATMOD, reset: 0, about: Coding of samples on ADATP, values: audio_coding}
      - {bits: 2, name: PB_SAMRATE, reset: 0, about: Sample rate of playback, values: audio_rate}
      - {bits: 1, name: PB_BITWID, reset: 0, about: Word length on ADATP, values: audio_width}
      - {bits: 0, name: PB_SYNC, reset: 0, about: Framing of playback, values: audio_format}
  - at: 0x6D
    name: MIX_MUTE
    about: Sources left out of the mix
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: MIX_DERATIO, reset: 0, about: Overrides the mixing ratios, values: {0: individual ratios, 1: nominal ratio for all}}
      - bits: 4-0
        name: MIX_MUTE
        reset: 0x1F
        about: "A 1 mutes a source in the mix only: bits 0 to 3 AIN1 to AIN4, bit 4 playback (single chip or last stage)"
  - at: 0x6E
    name: MIX_RATIO21
    about: Share of AIN1 and AIN2 in the mix
    fields:
      - {bits: [3-0, 7-4], name: "MIX_RATIO{n}", reset: 8, about: Weight of the input in the mix, values: audio_gain}
  - at: 0x6F
    name: MIX_RATIO43
    about: Share of AIN3 and AIN4 in the mix
    fields:
      - {bits: [3-0, 7-4], name: "MIX_RATIO{n}", first: 3, reset: 8, about: Weight of the input in the mix, values: audio_gain}
  - at: 0x70
    name: AOGAIN
    about: Analog output gain, and the share of playback in the mix
    fields:
      - {bits: 7-4, name: AOGAIN, reset: 8, about: Gain of AOUT, values: audio_gain}
      - {bits: 3-0, name: MIX_RATIOP, reset: 8, about: Weight of playback in the mix of a single chip or last stage, values: audio_gain}
  - at: 0x71
    name: MIX_OUTSEL
    about: Scaling for the four-channel CIF format, and the source of the mix output
    fields:
      - {bits: 7, name: HSCL_LPF, reset: 0, about: Anti-alias filter for CIF, values: {0: full bandwidth, 1: 3.375 MHz}}
      - {bits: 6, name: VSCL_ENA, reset: 0, about: Vertical scaler for CIF, values: {0: full height, 1: half height}}
      - {bits: 5, name: VSCL_SYNC, reset: 0, about: Lines that the scaler drops, values: {0: keep their sync codes, 1: have no sync codes}}
      - bits: 4-0
        name: MIX_OUTSEL
        reset: 17
        about: Source of AOUT and of the mix word on ADATM
        values:
          {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: AIN5, 5: AIN6, 6: AIN7, 7: AIN8, 8: AIN9, 9: AIN10, 10: AIN11, 11: AIN12,
           12: AIN13, 13: AIN14, 14: AIN15, 15: AIN16, 16: playback, 17: the mix}

  # ---- Audio detection ----
  - at: 0x72
    name: ADET
    about: Method and filter of the audio detector, and the top bits of its thresholds
    fields:
      - {bits: 7, name: ADET_MTH, reset: 0, about: What is held against the threshold, values: {0: amplitude, 1: change in amplitude}}
      - {bits: 6-4, name: ADET_FILT, reset: 0, about: Low-pass filter of the detector, values: {0: widest, 7: narrowest}, open: true}
      - {bits: 3, of: ADET_TH4, part: 4, reset: 0}
      - {bits: 2, of: ADET_TH3, part: 4, reset: 0}
      - {bits: 1, of: ADET_TH2, part: 4, reset: 0}
      - {bits: 0, of: ADET_TH1, part: 4, reset: 0}
  - at: 0x73
    name: ADET_TH21
    about: Lower bits of the thresholds for AIN1 and AIN2
    fields:
      - {bits: 7-4, of: ADET_TH2, part: 3-0, reset: 0}
      - {bits: 3-0, of: ADET_TH1, part: 3-0, reset: 0}
  - at: 0x74
    name: ADET_TH43
    about: Lower bits of the thresholds for AIN3 and AIN4
    fields:
      - {bits: 7-4, of: ADET_TH4, part: 3-0, reset: 0}
      - {bits: 3-0, of: ADET_TH3, part: 3-0, reset: 0}

  # ---- Four-channel CIF output ----
  - at: 0x75
    name: CIF_54M
    about: VD ports that carry all four channels at half width
    note: The table of recommended values calls this register OUT_54M.
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: [0, 1, 2, 3], name: "CIF_54M{n}", reset: 0, about: Format of the VD port, values: {0: full width, 1: four CIF channels}}

wholes:
  HDELAY: {about: Start of the cropping window after the horizontal reference; 32 for a full picture, unit: pixels}
  HACTIVE: {about: Width of the cropping window; 720 for a full picture, unit: pixels}
  VDELAY:
    about: Start of the cropping window after the vertical reference
    note: The reset value is 6, but the chapter on cropping gives 7 at 60 Hz and 4 at 50 Hz for a full picture.
    unit: lines
  VACTIVE: {about: Height of the cropping window in a field; 240 at 60 Hz and 288 at 50 Hz for a full picture, unit: lines}
  DEV_ID: {about: Product code, values: {0x64: TW2815}, open: true}
  AVDET_STATE:
    about: >-
      A flag for each input. With VDET_MODE or ADET_MODE at 3 it follows the detector; at 1 or 2 it records that the signal
      appeared or was lost, until it is read
  ADET_TH{n}: {about: Level above which the audio input counts as active, values: {0: lowest, 31: highest}, open: true}

defines:
  # While the field rate is unknown, the larger 50 Hz totals apply.
  forced_60hz: "IFORMAT[n] == 1 || (IFORMAT[n] >= 3 && IFORMAT[n] <= 5)"
  is_60hz: "IFMTMAN[n] ? forced_60hz[n] : (known(DET_FLD60[n]) ? DET_FLD60[n] : 0)"
  line_total: "is_60hz[n] ? 858 : 864"
  field_total: "is_60hz[n] ? 262 : 312"
  clock_centered: (CLKP_OEB || CLKP_DEL == 8) && (CLKN_OEB || CLKN_DEL == 8)
  any_cif: CIF_54M1 || CIF_54M2 || CIF_54M3 || CIF_54M4
  any_mux: any_cif || DUAL_CH[1] || DUAL_CH[2] || DUAL_CH[3] || DUAL_CH[4]
  # The place in the record sequence of slot n of ADATR, and the input at place n.
  slot_place: "RM_SYNC || n < (1 << R_MULTCH) ? n : 8 + n - (1 << R_MULTCH)"
  place_input: >-
    n == 10 ? R_SEQ_A : n == 11 ? R_SEQ_B : n == 12 ? R_SEQ_C : n == 13 ? R_SEQ_D : n == 14 ? R_SEQ_E : n == 15 ? R_SEQ_F :
    R_SEQ_{n}
  record_input: place_input[slot_place[n]]
  mix_input: "R_ADATM ? place_input[15 - slot_place[n]] : n != M_RLSWAP ? 16 : MIX_OUTSEL"

relations:
  # ---- Cropping: the sums should stay below the totals, but shipping drivers reach them ----
  - each: 4
    holds: HDELAY[n] + HACTIVE[n] <= line_total[n]
    message: "channel {n}: HDELAY {HDELAY[n]} + HACTIVE {HACTIVE[n]} is {HDELAY[n] + HACTIVE[n]}, but a line has {line_total[n]} pixels"
    hint: HDELAY = 32 and HACTIVE = 720 give the full width; the upper bits of both are in MSB_ACTV
    source: Video Cropping
  - each: 4
    holds: HDELAY[n] + HACTIVE[n] != line_total[n]
    severity: warning
    message: "channel {n}: HDELAY {HDELAY[n]} + HACTIVE {HACTIVE[n]} equals the {line_total[n]} pixels of a line, and should be less"
    source: Video Cropping
  - each: 4
    holds: VDELAY[n] + VACTIVE[n] <= field_total[n]
    message: "channel {n}: VDELAY {VDELAY[n]} + VACTIVE {VACTIVE[n]} is {VDELAY[n] + VACTIVE[n]}, but a field has {field_total[n]} lines"
    hint: the full height is VDELAY = 7 and VACTIVE = 240 at 60 Hz, or 4 and 288 at 50 Hz; the upper bits are in MSB_ACTV
    source: Video Cropping
  - each: 4
    holds: VDELAY[n] + VACTIVE[n] != field_total[n]
    severity: warning
    message: "channel {n}: VDELAY {VDELAY[n]} + VACTIVE {VACTIVE[n]} equals the {field_total[n]} lines of a field, and should be less"
    source: Video Cropping

  # ---- Video outputs ----
  - when: known(OE)
    holds: OE
    severity: info
    message: OE is 0, so all outputs but the clocks are tri-stated
    hint: set bit 7 of register 0x43 after reset
    source: Output Enabling Act
  - when: OE
    holds: "!(CLKP_OEB && CLKN_OEB)"
    severity: warning
    message: OE is 1, but CLKP_OEB and CLKN_OEB are both 1, so the video data leaves without a clock
    hint: clear the bit of the clock pin that the receiver uses
    source: Output Format
  - each: 4
    when: DUAL_CH[n]
    holds: SEL_CH[n] != n - 1
    severity: info
    message: "VD{n}: DUAL_CH is 1 and SEL_CH is {SEL_CH[n]}, which pairs channel {n} with itself"
    hint: SEL_CH names the other channel, counting from 0
    source: Two Channel ITU-R BT.656 Time-multiplexed Format with 54MHz
  - each: 4
    when: CIF_54M{n}
    holds: "!DUAL_CH[n]"
    severity: warning
    message: "VD{n}: CIF_54M{n} and DUAL_CH are both 1, but a port carries one format"
    hint: put the two-channel and the four-channel format on different ports
    source: Four Channel CIF Time-multiplexed Format with 54MHz
  - when: any_cif
    holds: HSCL_LPF
    severity: warning
    message: a CIF_54M bit is 1 but HSCL_LPF is 0, so the half-width pictures will alias
    hint: set bit 7 of register 0x71
    source: Four Channel CIF Time-multiplexed Format with 54MHz
  - when: VSCL_ENA && known(CIF_54M1)
    holds: any_cif
    severity: info
    message: VSCL_ENA is 1, but scales only the CIF format, and all CIF_54M bits are 0
    source: Four Channel CIF Time-multiplexed Format with 54MHz
  - when: VSCL_SYNC
    holds: VSCL_ENA
    severity: info
    message: VSCL_SYNC is 1, but has no effect while VSCL_ENA is 0
    source: Four Channel CIF Time-multiplexed Format with 54MHz

  # ---- Audio ----
  - when: CHIP_STAGE != 3
    agree: [RM_SAMRATE, RM_BITRATE]
    severity: warning
    message: cascaded chips differ in RM_SAMRATE or RM_BITRATE, though their audio leaves in one frame
    hint: give all stages the same sample rate and bit rate in register 0x62
    source: Multi-Chip Operation
  - when: known(CHIP_STAGE) && CHIP_STAGE == 3
    holds: MIX_OUTSEL < 4 || MIX_OUTSEL > 15
    severity: warning
    message: "MIX_OUTSEL is {MIX_OUTSEL} ({=MIX_OUTSEL}), but CHIP_STAGE is 3 (single chip), which has only AIN1 to AIN4"
    source: Multi-Chip Operation
  - when: MIX_OUTSEL == 16 && known(CHIP_STAGE)
    holds: CHIP_STAGE != 0
    severity: info
    message: MIX_OUTSEL is 16 (playback), but CHIP_STAGE is 0 (middle stage), and playback enters at the last stage
    source: Multi-Chip Operation

summary:
  # ---- Video ----
  - {each: 4, when: "IFMTMAN[n]", says: "Channel {n} is forced to {=IFORMAT[n]}."}
  - {each: 4, when: "!IFMTMAN[n]", says: "Channel {n} detects its standard, and free-runs in {=IFORMAT[n]} without video."}
  - {each: 4, says: "Channel {n} is cropped to {HACTIVE[n]} pixels by {VACTIVE[n]} lines, from pixel {HDELAY[n]} and line {VDELAY[n]}."}
  - {each: 4, when: "BGND_EN[n]", says: "Channel {n} shows plain {=BGND_COLR[n]} in place of its picture."}
  - {each: 4, when: "V_ADC_PWDN{n}", says: "The video ADC of channel {n} is powered down."}
  - {when: "!OE", says: All outputs but the clocks are tri-stated.}
  - {each: 4, when: "!CIF_54M{n} && !DUAL_CH[n]", says: "VD{n} carries channel {n} as BT.656 at 27 MHz."}
  - {each: 4, when: "!CIF_54M{n} && DUAL_CH[n]", says: "VD{n} carries channels {n} and {SEL_CH[n] + 1}, multiplexed at 54 MHz."}
  - {each: 4, when: "CIF_54M{n}", says: "VD{n} carries all four channels at half width and {=VSCL_ENA}, multiplexed at 54 MHz."}
  - {when: any_mux && CHID_MD, says: "Multiplexed streams have their {=CHID_MD}."}
  - {when: any_mux && !CHID_MD, says: Multiplexed streams have no channel ID.}
  - {when: "!CLKP_OEB", says: "CLKPO runs at {=CLKP_MD}, delayed by {CLKP_DEL * (2 - CLKP_MD)} ns."}
  - {when: "!CLKN_OEB", says: "CLKNO runs at {=CLKN_MD}, delayed by {CLKN_DEL * (2 - CLKN_MD)} ns."}
  - {when: CLKP_OEB, says: CLKPO is tri-stated.}
  - {when: CLKN_OEB, says: CLKNO is tri-stated.}
  - {when: AUTO_BGND, says: A channel without video shows its background color.}
  - {when: NOVID_656, says: A channel without video clears bit 7 of its sync codes.}
  - {says: "The MPP pins carry: 1 {=MPP_MODE1}, 2 {=MPP_MODE2}, 3 {=MPP_MODE3}, 4 {=MPP_MODE4}."}
  # ---- Audio ----
  - {when: CHIP_STAGE != 3, says: "The chip is the {=CHIP_STAGE} of an audio cascade."}
  - {says: "ADATR records {=R_MULTCH} of {=RM_BITWID} in {=RM_SYNC} at {=RM_SAMRATE}, {=RM_BITRATE}, {=RM_DATMOD}."}
  - {when: R_ADATM, says: ADATM carries the record sequence from its other end.}
  - {when: "!R_ADATM", says: "ADATM carries {=M_RLSWAP}."}
  - when: CHIP_STAGE >= 2
    says: "As playback {=PB_MASTER}, it takes the {=PB_LRSEL} word of {=PB_BITWID} in {=PB_SYNC} at {=PB_SAMRATE}, {=PB_BITRATE}."
  - {when: "!A_DAC_PWDN", says: "AOUT plays {=MIX_OUTSEL} with a gain of {=AOGAIN}."}
  - {when: MIX_OUTSEL == 17 && MIX_MUTE == 0x1F, says: All of this chip's sources are muted in the mix.}
  - {when: A_ADC_PWDN, says: The audio ADCs are powered down.}
  - {when: A_DAC_PWDN, says: The audio DAC is powered down.}
  - {when: IRQENA, says: "IRQ is {=IRQPOL}. Video interrupts: {=VDET_MODE}. Audio interrupts: {=ADET_MODE}."}

pins:
  ports:
    name: VD{n}
    each: 4
    source: Output Format
    sources: {enabled: Output Enabling Act, streams: Time-multiplexed Formats with 54MHz}
    word_bits: 8
    enabled: OE
    streams: "CIF_54M{n} ? 4 : DUAL_CH[n] ? 2 : 1"
    channel_1: "CIF_54M{n} ? 1 : n"
    channel_2: "CIF_54M{n} ? 2 : SEL_CH[n] + 1"
    channel_3: 3
    channel_4: 4
    id_mode: CHID_MD
    id_optional: "!CIF_54M{n} && !DUAL_CH[n]"
    bus_bits: 8
    width_divisor: "CIF_54M{n} ? 2 : 1"
    # Dropped lines that keep their sync codes may count as picture.
    lines_divisor: ["CIF_54M{n} && VSCL_ENA ? 2 : 1", {when: "!VSCL_SYNC", is: 1}]
  channels:
    each: 4
    source: Output Format
    sources: {width: Video Cropping, lines: Video Cropping, total_lines: Video Input Formats}
    id: n - 1
    width: HACTIVE[n]
    lines: VACTIVE[n]
    total_lines: {when: "IFMTMAN[n]", is: "forced_60hz[n] ? 525 : 625"}
    lowest: {when: LIM16, is: 16}
    highest_luma: {when: LIM16, is: 239}
    highest_chroma: {when: LIM16, is: 239}
    marks_loss: NOVID_656
  status:
    each: 4
    source: Register Description, Input Video Format
    lost: {when: "LOCK_HPLL[n]", is: 0}
    total_lines: {when: "known(DET_FLD60[n]) && !(known(LOCK_HPLL[n]) && !LOCK_HPLL[n])", is: "DET_FLD60[n] ? 525 : 625"}
  clocks:
    CLKPO: {source: Output Format, enabled: "!CLKP_OEB", rate: 27000000 << CLKP_MD, delay: CLKP_DEL * (2 - CLKP_MD)}
    CLKNO: {source: Output Format, enabled: "!CLKN_OEB", rate: 27000000 << CLKN_MD, delay: CLKN_DEL * (2 - CLKN_MD)}
  record:
    name: ADATR
    source: Serial Audio Interface
    master: 1
    format: RM_SYNC
    clocks: "RM_BITRATE ? 384 : 256"
    rate: 8000 << RM_SAMRATE
    slots: 2 << R_MULTCH
    bits: "RM_BITWID ? 8 : 16"
    coding: RM_DATMOD
    input: record_input[n]
    own: record_input[n] < 4 && !A_ADC_PWDN
    empty: known(CHIP_STAGE) && CHIP_STAGE == 3 && known(R_SEQ_8) && record_input[n] >= 4
    names:
      {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: chip 2 AIN1, 5: chip 2 AIN2, 6: chip 2 AIN3, 7: chip 2 AIN4,
       8: chip 3 AIN1, 9: chip 3 AIN2, 10: chip 3 AIN3, 11: chip 3 AIN4,
       12: chip 4 AIN1, 13: chip 4 AIN2, 14: chip 4 AIN3, 15: chip 4 AIN4, 16: playback, 17: mix}
  mix:
    name: ADATM
    slots: "R_ADATM ? 2 << R_MULTCH : 2"
    input: mix_input[n]
    own: 0
    empty: 0
  playback:
    name: ADATP
    source: Serial Audio Interface
    master: PB_MASTER
    format: PB_SYNC
    clocks: "PB_BITRATE ? 384 : 256"
    rate: 8000 << PB_SAMRATE
    bits: "PB_BITWID ? 8 : 16"
    coding: PB_DATMOD
    input: {when: n == PB_LRSEL, is: 16}
  side:
    MPP{n}:
      each: 4
      source: Extra Sync Output
      channel: n
      enabled: OE
      carries: MPP_MODE{n}
      active: "MPP_MODE{n} == 0 ? HSPOL : MPP_MODE{n} == 1 ? VSPOL : MPP_MODE{n} == 2 ? FLDPOL : MPP_MODE{n} == 7 ? GPP_VAL{n} : 1"
      pulse: {when: "MPP_MODE{n} == 0", is: HSWIDTH}
  irq:
    name: IRQ
    source: Interrupt Interface
    driven: OE
    enabled: IRQENA && AVDET_ENA && (VDET_MODE || ADET_MODE)
    active: IRQPOL
    cleared_by_read: 0x5A
