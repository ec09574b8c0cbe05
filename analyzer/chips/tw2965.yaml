# Intersil TW2965, from datasheet FN8340 revision 1.00 (November 2013). The registers that the TW2867 has too are in tw286x-common.yaml.
format: 1
name: tw2965
title: TW2965
about: Four-channel 960H and D1 decoder for NTSC and PAL, with a video encoder and an audio codec
include: tw286x-common
id:
  - {at: 0xFE, mask: 0xC0, value: 0x00}
  - {at: 0xFF, mask: 0xF8, value: 0xE8}

timing:
  i2c.scl_rate: {max: 400 kHz, source: Serial Host Interface Timing}
  i2c.data_setup: {min: 74 ns, source: Serial Host Interface Timing}
  i2c.data_hold: {min: 50 ns, max: 900 ns, source: Serial Host Interface Timing}
  # From CLKPO, neither delayed nor inverted. The table's maxima add up to a period only at 36, 72 and 144 MHz, and more
  # margin harms no receiver, so they are left out. The slowest clock holds for 15 ns with one channel, and 2 ns with two.
  video.setup:
    - {clock: 27 MHz, min: 8 ns, source: CLKPO and Video Data Timing}
    - {clock: 36 MHz, min: 8 ns, source: CLKPO and Video Data Timing}
    - {clock: 54 MHz, min: 6 ns, source: CLKPO and Video Data Timing}
    - {clock: 72 MHz, min: 6 ns, source: CLKPO and Video Data Timing}
    - {clock: 108 MHz, min: 2 ns, source: CLKPO and Video Data Timing}
    - {clock: 144 MHz, min: 2 ns, source: CLKPO and Video Data Timing}
  video.hold:
    - {when: single_rate, min: 15 ns, source: CLKPO and Video Data Timing}
    - {clock: 27 MHz, min: 2 ns, source: CLKPO and Video Data Timing}
    - {clock: 36 MHz, min: 2 ns, source: CLKPO and Video Data Timing}
    - {clock: 54 MHz, min: 3 ns, source: CLKPO and Video Data Timing}
    - {clock: 72 MHz, min: 3 ns, source: CLKPO and Video Data Timing}
    - {clock: 108 MHz, min: 3 ns, source: CLKPO and Video Data Timing}
    - {clock: 144 MHz, min: 3 ns, source: CLKPO and Video Data Timing}
  # The delay is the chip's own only while it drives ASYNR.
  audio.sync_delay:
    - {when: "known(ASYNROEN) && !ASYNROEN", min: 1 ns, max: 4 ns, source: Digital Serial Audio Interface Timing}
  audio.data_delay: {min: 1 ns, max: 4 ns, source: Digital Serial Audio Interface Timing}
  playback.clock_high: {min: 27 ns, source: Digital Serial Audio Interface Timing}
  playback.clock_low: {min: 54 ns, source: Digital Serial Audio Interface Timing}
  playback.sync_setup: {min: 26 ns, source: Digital Serial Audio Interface Timing}
  playback.sync_hold: {min: 25 ns, source: Digital Serial Audio Interface Timing}
  playback.data_setup: {min: 26 ns, source: Digital Serial Audio Interface Timing}
  playback.data_hold: {min: 25 ns, source: Digital Serial Audio Interface Timing}

enums:
  base_rate: {0: 27 MHz, 1: 36 MHz}
  clock_family: {0: multiple of 27 MHz, 1: multiple of 36 MHz}
  clock_rate: {0: 27 or 36 MHz, 1: 54 or 72 MHz, 2: 108 or 144 MHz, 3: held low}
  clock_delay: {0: no delay, 1: about 0.26 ns, 3: about 0.52 ns, 7: about 0.77 ns, 15: about 0.96 ns}
  drive: {0: 12 mA, 1: 16 mA}
  pin_signal: {0: horizontal sync, 1: vertical sync, 2: field, 3: horizontal active, 4: picture active, 5: 27 MHz clock,
               6: both syncs, 7: GPP_VAL}

registers:
  # ---- 960H, zoom and line timing of each channel ----
  - at: 0x50
    name: VDFREQ
    about: D1 or 960H, for each port and each decoder
    fields:
      - {bits: [4, 5, 6, 7], name: "VD{n}FREQ", reset: 0, values: base_rate, about: Rate of one stream on the port}
      - {bits: [0, 1, 2, 3], name: "H960EN{n}", reset: 0, about: Sampling of the decoder, values: {0: D1 at 27 MHz, 1: 960H at 36 MHz}}
  - at: 0x51
    name: FBITINV
    about: Polarity of the field bit
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: [0, 1, 2, 3], name: "FBITINV{n}", reset: 0, values: invert, about: The F bit in the channel's sync codes}
  - at: 0x56
    name: HASYNC
    about: Line timing of each channel
    fields:
      - {bits: [4, 5, 6, 7], name: "HASYNC{n}", reset: 0, values: line_timing, about: The part of a line whose length is constant}
      - {bits: [0, 1, 2, 3], of: "HBLEN{n}", part: 8, reset: 0}
  - at: [0x57, 0x58, 0x59, 0x5A]
    name: "HBLEN{n}"
    about: Length of the horizontal blanking, low byte
    fields:
      - {bits: 7-0, of: "HBLEN{n}", part: 7-0, reset: 0x90}
  - at: 0x62
    name: MPPOE
    about: Output rate of each decoder, and direction of the MPP pins
    fields:
      - {bits: [4, 5, 6, 7], name: "O36M{n}", reset: 0, values: base_rate, about: Rate of the decoder's stream}
      - {bits: [0, 1, 2, 3], name: "MPP{n}OE", reset: 0, about: Direction of the MPP pin, values: {0: input, 1: output}}
  - at: 0x63
    name: CH21NUM
    about: IDs of channels 1 and 2
    fields:
      - {bits: [3-0, 7-4], name: "CH{n}NUM", reset: [0, 1], about: The ID in the channel's stream}
  - at: 0x64
    name: CH43NUM
    about: IDs of channels 3 and 4
    fields:
      - {bits: [3-0, 7-4], name: "CH{n}NUM", first: 3, reset: [2, 3], about: The ID in the channel's stream}
  - at: 0x67
    name: HZST
    about: Start of the horizontal zoom
    fields:
      - {bits: 7-0, name: HZST, reset: 0x80, unit: pixels, about: Distance from the internal sync to where zooming starts}
  - at: 0x68
    name: HZOOM_HI
    about: Horizontal zoom, upper bits
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], of: "HZOOM{n}", part: 9-8, reset: 0}
  - at: [0x69, 0x6A, 0x6B, 0x6C]
    name: "HZOOM{n}_LOW"
    about: Horizontal zoom, low byte
    fields:
      - {bits: 7-0, of: "HZOOM{n}", part: 7-0, reset: 0}
  - at: [0xA0, 0xA1, 0xA2, 0xA3]
    name: NT50
    about: NTSC at 50 Hz
    fields:
      - {bits: 7, name: NT50, reset: 0, about: Overrides STANDARD, values: {0: as STANDARD says, 1: NTSC at 50 Hz}}
      - {bits: 6-4, name: CVSTD, access: ro, reset: 0, about: No documented function, note: The description has a writable VSTD here}
      - {bits: 3-0, name: CVFMT, reset: 8, about: No documented function}

  # ---- Video encoder ----
  - at: 0x41
    name: ENCCTL
    about: Standard of the encoder
    fields:
      - {bits: 7, name: HZ50, reset: 0, about: Field rate, values: {0: 60 Hz, 1: 50 Hz}}
      - {bits: 6, name: INTERLACE, reset: 1, about: Scanning, values: {0: not interlaced, 1: interlaced}}
      - {bits: 5-4, name: FSCSEL, reset: 0, about: Subcarrier, values: {0: NTSC M, 1: PAL B, 2: PAL M, 3: PAL N}}
      - {bits: 3, name: COFF, reset: 0, values: disable, about: Chroma in the output}
      - {bits: 2, name: PHALT, reset: 0, about: Phase of the burst, values: {0: steady as in NTSC, 1: alternating as in PAL}}
      - {bits: 1, name: PDRST, reset: 0, values: enable, about: Restarts the PAL phase every eight fields}
      - {bits: 0, name: PED, reset: 0, values: enable, about: The 7.5 IRE pedestal}
  - at: 0x42
    name: ENCTEST1
    about: Bandwidths and test pattern of the encoder
    fields:
      - {bits: 7-6, name: YBW, reset: 2, about: Luma bandwidth, values: {2-3: normal}}
      - {bits: 5-4, name: ENCCBW, reset: 1, about: Chroma bandwidth, note: "The datasheet calls it CBW, as it does a field of 0x95"}
      - {bits: 3, name: CBGEN, reset: 0, values: enable, about: The test pattern}
      - bits: 2-0
        name: TCSEL
        reset: 0
        about: Picture of the test pattern
        values: {0: 75 % color bars, 1: white, 2: yellow, 3: cyan, 4: green, 5: magenta, 6: red, 7: blue}
  - at: 0x43
    name: ENCCLK
    about: Clock and timing of the encoder
    fields:
      - {bits: 7, name: CKMST, reset: 0, about: Direction of ENCLK, values: {0: input, 1: output}}
      - {bits: 6, name: ENCCKPOL, alias: CKPOL, reset: 0, values: invert, about: Clock edge that latches ED}
      - {bits: 5, name: NONSTA, reset: 0, about: The stream on ED, values: {0: standard BT.656, 1: non-standard}}
      - {bits: 4, name: FRUN, reset: 0, about: Source of the timing, values: {0: the input, 1: internal}}
      - {bits: 3-0, name: YDEL, reset: 8, show: x - 8, about: Delay of luma against chroma; 8 is none}
  - at: 0x44
    name: ENCOUT
    about: Output of the encoder
    fields:
      - {bits: 7, name: CVBS_YSEL, reset: 0, about: Signal on VYOUT, values: {0: composite, 1: luma}}
      - {bits: 6, reserved: true}
      - {bits: 5-0, name: ENCTMODE, alias: TMODE, reset: 0, about: For the maker's own tests}
  - at: 0x45
    name: SCH
    about: Subcarrier phase of the encoder
    fields:
      - {bits: 7-0, name: SCH, reset: 0x38, about: For the maker's own use, note: The description gives it only bits 6-0}
  - at: 0x46
    name: ENCYGAIN
    about: Luma amplitude of the encoder
    fields:
      - {bits: 7-0, name: ENCYGAIN, alias: YGAIN, reset: 0x80, about: Luma gain; 0x80 is 0 dB}
  - at: 0x47
    name: ENCCGAIN
    about: Chroma amplitude of the encoder
    fields:
      - {bits: 7-0, name: ENCCGAIN, alias: CGAIN, reset: 0x80, about: Chroma gain; 0x80 is 0 dB}
  - at: 0x48
    name: ENCSGAIN
    about: Sync amplitude of the encoder
    fields:
      - {bits: 7-0, name: ENCSGAIN, alias: SGAIN, reset: 0x80, about: Sync gain; 0x80 is 0 dB}
  - at: 0x49
    name: ENCBGAIN
    about: Burst amplitude of the encoder
    fields:
      - {bits: 7-0, name: ENCBGAIN, alias: BGAIN, reset: 0x80, about: Burst gain; 0x80 is 0 dB}
  - at: 0x4A
    name: ENCIREF
    about: Reference of the video DAC
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3-0, name: VDA_IREFY, alias: VDAIREFY, reset: 0xB, about: Reference current}
  - at: 0x4B
    name: ENC960
    about: The video DAC, and the encoder's rate
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: TEST_DAC, alias: TESTDAC, reset: 0, values: test, about: Test of the video DAC}
      - {bits: 5, reserved: true, reset: 1, also: [0], note: "The map shows a 0, but the bit resets to 1"}
      - {bits: 4, name: VDA_PDY, reset: 1, values: power_down, about: The video DAC}
      - {bits: 3, name: VDAC_CKPOL, alias: VDACCKPOL, reset: 0, values: invert, about: Clock of the video DAC}
      - {bits: 2-1, reserved: true}
      - {bits: 0, name: ENC960, reset: 0, about: Sampling of the encoder, values: {0: 720H at 27 MHz, 1: 960H at 36 MHz}}
  - at: 0x4C
    name: EVDELAY
    about: Vertical position of the encoder's picture
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4-0, name: EVDELAY, reset: 0, about: Moves the picture vertically}
  - at: 0x4D
    name: EHDELAY
    about: Horizontal position of the encoder's picture
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: EHDELAY, reset: 0, about: Moves the picture horizontally, note: The description gives it only bits 4-0}
  - at: 0x4E
    name: ENCTEST2
    about: Test loop from a decoder to the encoder
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4, name: ENCLOOP, alias: ENC_LOOP, reset: 0, values: test, about: Feeds the encoder from a decoder instead of ED}
      - {bits: 3-2, reserved: true}
      - {bits: 1-0, name: LOOP_CH, reset: 0, values: channel, about: The decoder in the loop}

  # ---- Resets, power, system clock and tests ----
  - at: 0x80
    name: SRST
    about: Restarts parts of the chip; the registers keep their values
    access: wo
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: ENCRST, reset: 0, self_clearing: true, values: do_reset, about: Restarts the encoder}
      - {bits: 5, name: AUDIORST, reset: 0, self_clearing: true, values: do_reset, about: Restarts the audio logic}
      - {bits: 4, name: VOUTRST, reset: 0, self_clearing: true, values: do_reset, about: Restarts the output multiplexer}
      - {bits: [0, 1, 2, 3], name: "VDEC{n}RST", reset: 0, self_clearing: true, values: do_reset, about: Restarts the decoder}
  - at: 0xCE
    name: ANAPWDN
    about: Power of the converters
    fields:
      - {bits: 7, name: AAUTOMUTE, reset: 0, values: enable, about: Silences an input that is below its ADET_TH}
      - {bits: 6, reserved: true}
      - {bits: 5, name: A_DAC_PWDN, reset: 0, values: power_down, about: The audio DAC}
      - {bits: 4, name: A_ADC_PWDN, reset: 0, values: power_down, about: The audio ADCs}
      - {bits: 3-0, name: VADC_PWDN, alias: V_ADC_PWDN, reset: 0, about: "Powers down video ADCs: CH1 in bit 0 to CH4 in bit 3"}
  - at: 0x5B
    name: CKDS
    about: The clock input, and drive of the clock outputs
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3, name: PLLCKOUT, reset: 0, values: test, about: "Puts the PLL's clocks on IRQ, CLKPO and CLKNO"}
      - {bits: 2, name: XTI36, reset: 0, about: Clock on XTI, values: {0: 27 MHz, 1: "36, 72 or 144 MHz"}}
      - {bits: 1, name: CKN_DS, reset: 0, values: drive, about: Drive of CLKNO}
      - {bits: 0, name: CLP_DS, alias: CKP_DS, reset: 0, values: drive, about: Drive of CLKPO}
  - at: 0x60
    name: VCO
    about: Loop of the clock PLL
    fields:
      - {bits: 7, name: CLK_DIFF, reset: 0, about: Path from XTI to the PLL, values: {0: single-ended, 1: differential}}
      - bits: 6-4
        name: CP_SEL
        reset: 2
        about: Charge pump current
        values: {0: 1 uA, 1: 5 uA, 2: 10 uA, 3: 20 uA, 4: 40 uA, 5: 60 uA, 6: 80 uA, 7: 100 uA}
      - {bits: 3-2, name: LP_X8, reset: 1, about: Loop resistor, values: {0: 55.7 kohm, 1: 17.6 kohm, 2: 8.81 kohm, 3: 6.23 kohm}}
      - {bits: 1-0, name: VCO, reset: 2, about: Oscillator gain, values: {0: 416 MHz/V, 1: 517 MHz/V, 2: 615 MHz/V, 3: 755 MHz/V}}
  - at: 0x61
    name: XTIMD
    about: Sources of the system clocks
    fields:
      - {bits: 7, name: PLLRST, reset: 0, values: hold_reset, about: Reset of the PLL}
      - {bits: 6, name: PLL_PD, reset: 0, values: power_down, about: Power of the PLL}
      - {bits: 5, name: PLL_IREF, reset: 0, about: Bias current of the PLL}
      - {bits: 4, name: DECOSC, reset: 1, values: decoder_clock, about: Clock of the video decoders}
      - {bits: 3, name: SEL_144_72, reset: 1, about: The PLL's output for 960H, values: {0: 72 MHz for tests, 1: 144 MHz}}
      - {bits: 2, name: SEL_108_54, reset: 1, about: The PLL's output for D1, values: {0: 54 MHz for tests, 1: 108 MHz}}
      - {bits: 1-0, name: XTIMD, reset: 3, about: Source of the video clocks, values: {0: XTI, 1: XTI / 2, 2: XTI / 4, 3: the PLL}}
  - at: 0x4F
    name: TESTOUTSEL
    about: Internal data on MPP4, MPP3 and VD4, for tests
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: OETESTOUTSEL, alias: OE_TEST_OUTSEL, reset: 0, values: test, about: Drives the pins whatever else is set}
      - bits: 4-0
        name: TEST_OUTSEL
        reset: 0
        about: The ten bits on the pins
        values: {0: video ADC 1, 1: video ADC 2, 2: video ADC 3, 3: video ADC 4, 4: audio ADC 1, 5: audio ADC 2, 6: audio ADC 3,
                 7: audio ADC 4, 8: audio ADC 5, 9: audio DAC, 11: video gain}

  # ---- Video inputs ----
  - at: 0x55
    name: AAFLPF
    about: The anti-alias filters
    fields:
      - bits: [1-0, 3-2, 5-4, 7-6]
        name: "AAFLPF{n}"
        reset: 0
        about: Corner and gain of the channel's filter
        values: {0: 9 MHz at 0 dB, 1: 10 MHz at -3.4 dB, 2: 7 MHz at 0 dB, 3: 8 MHz at -3.4 dB}
  - at: 0x5C
    name: BGCTL
    about: Reach of MISC2, and switching between inputs
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: BGCTL, reset: 0, values: misc2_scope, about: Gives channels 2 to 4 their own MISC2}
      - {bits: 4, name: VSWEN, reset: 0, values: input_switching, about: How input A or B is picked}
      - {bits: 3-0, name: VSWNUM, reset: 0, unit: frames, show: x + 1, about: Time on each input while VSWEN is set}
  - at: 0x81
    name: ACNTL
    about: Clock and filters of the video inputs
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3, name: CLKPDN, reset: 0, values: power_down, about: Clock of the decoders; I2C and the clock outputs keep running}
      - {bits: 2, reserved: true}
      - {bits: 1, name: YFLEN, reset: 1, values: enable, about: The anti-alias filters}
      - {bits: 0, reserved: true}
  - at: 0x82
    name: ACNTL2
    about: The analog clamp
    fields:
      - {bits: 7, name: CTEST, reset: 0, values: test, about: Clamp debugging}
      - {bits: 6, name: YCLEN, reset: 0, values: disable, about: The luma clamp; turned off only in tests}
      - {bits: 5, name: CKIPOL, reset: 0, values: quarter_rate_edge, about: Edge of the double clock at which the slowest clock changes}
      - {bits: 4, reserved: true}
      - {bits: 3, name: GTEST, reset: 0, values: test, about: For tests}
      - {bits: 2, name: VLPF, reset: 0, about: Filter of the clamp}
      - {bits: 1, name: CKLY, reset: 0, about: First control of the clamp current}
      - {bits: 0, name: CKLC, reset: 0, about: Second control of the clamp current}

  # ---- Video decoders ----
  - at: 0x6D
    name: D1_NMGAIN
    about: AGC and sharpness coring of channels in D1 mode
    note: The map writes the name with a space. The description gives NMGAIN720 bits 7-0, which overlap SHCOR720
    fields:
      - {bits: 7-4, name: NMGAIN720, reset: 2, about: Largest correction of the normal AGC loop in D1}
      - {bits: 3-0, name: SHCOR720, reset: 8, about: Coring of the luma sharpening in D1}
  - at: 0x6E
    name: PCLAMP720
    about: Clamp position in D1 mode
    fields:
      - {bits: 7-0, name: PCLAMP720, reset: 0x38, about: Distance of the clamp from the sync edge}
  - at: 0x83
    name: CNTRL1
    about: Separation of luma and chroma
    fields:
      - {bits: 7, name: PBW, reset: 1, values: chroma_bandpass, about: Width of the chroma band-pass}
      - {bits: 6, name: DEM, reset: 1, about: No documented function}
      - {bits: 5, name: IDSNS, reset: 0, about: No documented function}
      - {bits: 4, name: SET7, reset: 0, values: pedestal, about: Black level of the input}
      - {bits: 3, name: COMB, reset: 1, values: separation, about: The filter that separates them}
      - {bits: 2, name: HCOMP, reset: 1, values: comb_variant, about: Operating mode; 1 is recommended}
      - {bits: 1, name: YCOMB, reset: 0, values: burstless_comb, about: The comb filter on a signal without burst}
      - {bits: 0, name: PDLY, reset: 0, values: disable, about: The PAL delay line}
  - at: 0x85
    name: SHCOR960
    about: Sharpness coring in 960H mode, and the input of each channel
    fields:
      - {bits: 7-4, name: SHCOR960, reset: 3, about: Coring of the luma sharpening in 960H}
      - {bits: [0, 1, 2, 3], name: "VIN{n}", reset: 0, values: input, about: The pin that feeds the channel}
  - at: 0x88
    name: IAGC
    about: Gains of the AGC loops
    fields:
      - {bits: 7-4, name: NMGAIN960, reset: 4, about: Largest correction of the normal loop in 960H}
      - {bits: 3-1, name: WPGAIN, reset: 1, about: Gain of the white peak loop}
      - {bits: 0, reserved: true}
  - at: 0x8E
    name: PCLAMP960
    about: Clamp position in 960H mode
    fields:
      - {bits: 7-0, name: PCLAMP960, reset: 0x36, about: Distance of the clamp from the sync edge}
  - at: 0x92
    name: VTL
    about: The comb filter
    fields:
      - bits: 7-4
        name: HTL
        reset: 4
        about: The top bit fixes the comb; the others are the first threshold of the adaptive comb
        values: {0-7: adaptive comb, 8-15: fixed comb}
      - {bits: 3-0, name: VTL, reset: 4, about: Second threshold of the adaptive comb}
  - at: 0x93
    name: LDLY
    about: Luma delay, and power of the video ADCs
    fields:
      - {bits: 7, name: CKLM, reset: 0, values: killer_speed, about: Speed of the color killer}
      - {bits: 6-4, name: YDLY, reset: 3, signed: true, about: Fine delay of luma}
      - {bits: 3, name: PD_BIAS, reset: 0, about: Powers down the bias of the video ADCs}
      - {bits: 2-0, name: VSAVE, reset: 0, about: Power saving in the video ADCs}
  - at: 0x94
    name: MISC1
    about: Detection of the standard
    fields:
      - {bits: 7, name: HPLC, reset: 0, about: For the maker's own use}
      - {bits: 6, name: EVCNT, reset: 0, values: even_count, about: Mode of the even field counter}
      - {bits: 5, name: PALC, reset: 0, about: No documented function}
      - {bits: 4, name: SDET, reset: 1, about: Sensitivity of ID detection; 1 is recommended}
      - {bits: 3, reserved: true}
      - {bits: 2, name: BYPASS, reset: 1, about: Part of standard detection; 1 in normal use}
      - {bits: 1-0, reserved: true}
  - at: 0x95
    name: CBW
    about: Speeds of the decoder's loops
    fields:
      - {bits: 7-6, name: HPM, reset: 2, values: hpll_speed, about: Acquisition of the horizontal PLL}
      - {bits: 5-4, name: ACCT, reset: 2, values: acc_speed, about: Automatic chroma gain}
      - {bits: 3-2, name: SPM, reset: 1, values: burst_speed, about: The burst PLL}
      - {bits: 1-0, name: CBW, reset: 1, about: Width of the chroma low-pass}

  # ---- Video outputs ----
  - at: 0x9E
    name: NOVID
    about: Sync codes and channel IDs
    fields:
      - {bits: 7, name: VDELAYMD, reset: 0, about: How VDELAY works, values: {0: normal, 1: optional mode}}
      - {bits: 6, name: FC27, reset: 1, about: Sampling; this chip has no square pixels, values: {1: BT.656 pixels}}
      - {bits: 5-4, name: CHID_MD, reset: 0, values: channel_id, about: Where a stream carries its channel's number}
      - {bits: 3, name: NOVID_656, reset: 0, values: loss_flag, about: Marks lost video in SAV and EAV}
      - {bits: 2, name: EAVSWAP, reset: 0, values: code_order, about: Exchanges the two sync codes}
      - {bits: 1, name: VIPCFG, reset: 1, values: vip_task, about: Bit 7 of the sync codes}
      - {bits: 0, name: NTSC656, reset: 0, values: field_length, about: Field lengths; BT.656 with 525 lines needs 1}
  - at: 0x9F
    name: CLKODEL
    about: Delays of the clock outputs
    fields:
      - {bits: 7-4, name: CLKNO_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKNO}
      - {bits: 3-0, name: CLKPO_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKPO}
  - at: 0xB1
    name: CH8IDEN
    about: Range of the channel IDs, and clamp tests
    fields:
      - {bits: 7, name: CH8IDEN, reset: 0, values: id_count, about: Replaces bit 3 of each ID with 0 for input A and 1 for input B}
      - {bits: 6-4, reserved: true}
      - {bits: 3, name: CLPOE, reset: 0, values: test, about: Puts a channel's clamp signals on the MPP pins}
      - {bits: 2-0, name: TESTVNUM, reset: 0, values: channel, open: true, about: The channel whose clamp or gain a test shows}
  - at: 0xF9
    name: VMISC
    about: Details of the video output, and the base rate of its clocks
    fields:
      - {bits: 7, name: LIM16, reset: 0, values: output_range, about: Range of the samples}
      - {bits: 6, name: PBREFEN, reset: 1, values: audio_reference, about: What the audio clock's closed loop tracks in tests}
      - {bits: 5, name: YCBCR422, reset: 0, values: chroma_422, about: How chroma is subsampled}
      - {bits: 4, reserved: true}
      - {bits: 3, name: VBI_FRAM, reset: 0, values: test, about: For tests}
      - {bits: 2, name: CNTL656, reset: 0, values: invalid_data, about: Filler between the valid pixels of a line}
      - {bits: 1, name: CLKNF, reset: 0, values: clock_family, about: Base rate of CLKNO}
      - {bits: 0, name: CLKPF, reset: 0, values: clock_family, about: Base rate of CLKPO}
  - at: 0xFA
    name: CLKOCTL
    about: Output enable, and the clock outputs
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: OE, reset: 0, values: output_enable, about: All outputs but the clocks}
      - {bits: 5, name: CLKNO_OEB, reset: 0, values: tristate, about: Driver of CLKNO}
      - {bits: 4, name: CLKPO_OEB, reset: 0, values: tristate, about: Driver of CLKPO}
      - {bits: 3-2, name: CLKNO_MD, reset: 0, values: clock_rate, about: "Rate of CLKNO, with CLKNF"}
      - {bits: 1-0, name: CLKPO_MD, reset: 0, values: clock_rate, about: "Rate of CLKPO, with CLKPF"}
  - at: 0xFB
    name: AVDET_MODE
    about: Clock polarity, and the interrupt
    fields:
      - {bits: 7, name: CLKNO_POL, reset: 0, values: invert, about: Polarity of CLKNO}
      - {bits: 6, name: CLKPO_POL, reset: 0, values: invert, about: Polarity of CLKPO}
      - {bits: 5, name: IRQENA, reset: 0, values: enable, about: The IRQ pin}
      - {bits: 4, name: IRQPOL, reset: 0, values: irq_polarity, about: Level of IRQ until it is cleared}
      - {bits: 3-2, name: ADET_MODE, reset: 3, values: irq_event, about: The audio event that is flagged}
      - {bits: 1-0, name: VDET_MODE, reset: 3, values: irq_event, about: The video event that is flagged}

  # ---- Sync outputs on the MPP pins ----
  - at: 0x98
    name: HSLOWCTL
    about: Edges of the HSYNC output, low bits
    fields:
      - {bits: 7-4, of: HSBEGIN, part: 3-0, reset: 0}
      - {bits: 3-0, of: HSEND, part: 3-0, reset: 0}
  - at: 0x99
    name: HSBEGIN
    about: Start of the HSYNC output, upper bits
    fields:
      - {bits: 7-0, of: HSBEGIN, part: 11-4, reset: 0x13}
  - at: 0x9A
    name: HSEND
    about: End of the HSYNC output, upper bits
    fields:
      - {bits: 7-0, of: HSEND, part: 11-4, reset: 0x1F}
  - at: 0x9C
    name: OVSEND
    about: The VSYNC and FIELD outputs
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6-4, name: OFDLY, reset: 2, unit: lines, about: Delay of the FIELD output}
      - {bits: 3, name: VSMODE, reset: 0, values: vsync_mode, about: Timing of the VSYNC output}
      - {bits: 2-0, name: OVSEND, reset: 0, unit: lines, about: Delay of the end of VSYNC}
  - at: 0xB2
    name: VDLOSSOE
    about: Clocks of the video ADCs, and video loss on the MPP pins
    fields:
      - {bits: [4, 5, 6, 7], name: "VADC_CKPOL{n}", reset: 0, values: invert, about: Clock of the channel's ADC}
      - {bits: [0, 1, 2, 3], name: "VDLOSSOE{n}", reset: 0, values: enable, about: "The MPP pin shows VDLOSS, whatever MPP_MODE says"}
  - at: 0xC8
    name: MPP21
    about: Signals on MPP1 and MPP2
    fields:
      - {bits: [3, 7], name: "GPP_VAL{n}", reset: 0, volatile: true, about: A write sets the level for mode 7; a read samples the pin}
      - {bits: [2-0, 6-4], name: "MPP_MODE{n}", reset: 0, values: pin_signal, about: Signal on the pin; syncs are active low}
  - at: 0xC9
    name: MPP43
    about: Signals on MPP3 and MPP4
    fields:
      - bits: [3, 7]
        name: "GPP_VAL{n}"
        first: 3
        reset: 0
        volatile: true
        about: A write sets the level for mode 7; a read samples the pin
      - {bits: [2-0, 6-4], name: "MPP_MODE{n}", first: 3, reset: 0, values: pin_signal, about: Signal on the pin; syncs are active low}
  - at: 0xCB
    name: POLMPP
    about: Polarity of the MPP pins
    fields:
      - {bits: [4, 5, 6, 7], name: "POLMPP{n}", reset: 0, values: invert, about: Polarity of the MPP pin}
      - {bits: 3-0, reserved: true}

  # ---- Audio converters ----
  - at: 0x52
    name: ANADACTEST
    about: Filter, reference and test of the audio DAC
    fields:
      - {bits: 7, name: VCM_SEL, reset: 0, about: No documented function}
      - bits: 6-4
        name: LPF_SEL
        reset: 0
        values: dac_corner
        about: Corner of the low-pass
        note: The description gives it bits 5-4, but lists values up to 7
      - {bits: 3, name: BIAS_SEL, reset: 0, values: dac_reference, about: Reference voltage}
      - bits: 2-0
        name: AN_ADACTEST
        reset: 0
        values: dac_test
        about: Test of the DAC's analog part
        note: The description calls it ADACTEST, as it does a bit of 0x72
  - at: 0x54
    name: ASAVE
    about: Resets and power of the audio ADCs
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: ADACLK_INV, reset: 0, values: invert, about: Clock inside the audio DAC}
      - {bits: 5, name: DOUT_RST, reset: 0, values: hold_reset, about: Outputs of the ADCs; software has to clear it}
      - {bits: 4, name: DIV_RST, reset: 0, values: hold_reset, about: Divider of the ADCs; software has to clear it}
      - {bits: 3, name: ACALEN, reset: 0, values: enable, about: Calibration; software has to clear it}
      - {bits: 2-0, name: ASAVE, reset: 7, about: Power saving in the ADCs, values: {0-6: test mode, 7: normal}}
  - at: 0xD0
    name: AIGAIN21
    about: Gains of AIN1 and AIN2
    fields:
      - {bits: [3-0, 7-4], name: "AIGAIN{n}", reset: 6, values: gain, about: Gain of the input's amplifier}
  - at: 0xD1
    name: AIGAIN43
    about: Gains of AIN3 and AIN4
    fields:
      - {bits: [3-0, 7-4], name: "AIGAIN{n}", first: 3, reset: 6, values: gain, about: Gain of the input's amplifier}
  - at: 0x7F
    name: AIGAIN5
    about: Gain of AIN5, and its share in the mix
    fields:
      - {bits: 7-4, name: AIGAIN5, reset: 6, values: gain, about: Gain of the input's amplifier}
      - {bits: 3-0, name: MIX_RATIO5, alias: MIXRATIO5, reset: 0, values: gain, about: "Gain into the mix; with MRATIOMD, the number / 64"}

  # ---- Audio clock and serial ports ----
  - at: 0x70
    name: ACLKPOL
    about: Sample rate and audio clock polarity
    fields:
      - {bits: 7, name: ACK36MD, reset: 0, values: base_rate, about: The clock that the audio clock is made from}
      - {bits: 6, name: S2I_8BIT, reset: 0, values: word_size, about: Size of a word on ADATP}
      - {bits: 5, name: ACLKRPOL, reset: 0, values: invert, about: ACLKR as an input}
      - {bits: 4, name: ACLKPPOL, reset: 0, values: invert, about: ACLKP as an input}
      - {bits: 3, name: AFAUTO, reset: 1, values: rate_source, about: What sets the rate of a clock master}
      - {bits: 2-0, name: AFMD, reset: 0, values: audio_rate, about: Sample rate while AFAUTO is set}
  - at: 0x71
    name: AINCTL
    about: Details of the serial audio timing
    fields:
      - {bits: 7, name: I2S8MODE, reset: 0, values: packing, about: Layout of 8-bit words in I2S}
      - {bits: 6, name: MASCKMD, reset: 1, values: clock_shape, about: Shape of ACLKR as an output; 1 needs twice the ACKI}
      - {bits: 5, name: PBINSWAP, reset: 0, values: bit_order, about: Bit order on ADATP}
      - {bits: 4, name: ASYNRDLY, reset: 0, values: sync_delay, about: Delay of ASYNR as an input}
      - {bits: 3, name: ASYNPDLY, reset: 0, values: sync_delay, about: Delay of ASYNP as an input}
      - {bits: 2, name: ADATPDLY, reset: 0, values: data_delay, about: Delays ADATP by one clock}
      - {bits: 1-0, name: INLAWMD, reset: 0, values: audio_coding, about: Coding on ADATP}
  - at: 0x89
    name: AIN5MD
    about: Clocks in an audio frame
    fields:
      - {bits: 7, name: ATHROUGH, reset: 0, values: test, about: For tests}
      - {bits: 6, name: ASYNSERIAL, reset: 0, about: Bit rate of the cascade link, values: {0: 27 MHz, 1: 13.5 MHz}}
      - {bits: 5, name: ACLKR128, reset: 0, values: clocks_128, about: Short frame for sixteen 8-bit words}
      - {bits: 4, name: ACLKR64, reset: 0, values: clocks_64, about: Short frame for four words from a clock master}
      - {bits: 3, name: AFS384, reset: 0, values: clocks_384, about: Long frame}
      - {bits: 2, name: AIN5MD, reset: 0, values: audio_inputs, about: "Converts AIN5 too, in a frame of 320 clocks instead of 256"}
      - {bits: 1-0, reserved: true}
  - at: 0xCF
    name: SMD
    about: Audio cascade
    fields:
      - {bits: 7-6, name: SMD, reset: 0, values: cascade, about: The link between chips; without it ALINKO is tri-state}
      - {bits: 5-0, reserved: true}
  - at: 0xF0
    name: ACKI_L
    about: Audio clock increment, low byte
    fields:
      - {bits: 7-0, of: ACKI, part: 7-0, reset: 0x23}
  - at: 0xF1
    name: ACKI_M
    about: Audio clock increment, middle byte
    fields:
      - {bits: 7-0, of: ACKI, part: 15-8, reset: 0x48}
  - at: 0xF2
    name: ACKI_H
    about: Audio clock increment, upper bits
    note: ACKI's reset value gives 256 x 8 kHz only from 36 MHz and without MASCKMD, but AFAUTO overrides it after reset
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, of: ACKI, part: 21-16, reset: 0x07}

  # ---- Audio mixing, and the fifth input ----
  - at: 0x72
    name: MRATIOMD
    about: Scale of the mixing ratios, and the digital output gain
    fields:
      - {bits: 7, name: MRATIOMD, reset: 0, values: ratio_scale, about: How the MIX_RATIO fields are read}
      - {bits: 6, name: ADACTEST, reset: 0, values: test, about: Test of the audio DAC}
      - {bits: 5, name: AOFFCORE, reset: 1, values: disable, about: Noise reduction on a silent input; turned on only in tests}
      - {bits: 4, name: DAORATIO, reset: 0, values: ratio_scale, about: How DAOGAIN is read}
      - {bits: 3-0, name: DAOGAIN, reset: 8, values: gain, about: "Gain of the digital output; with DAORATIO, the number / 64"}
  - at: 0x73
    name: A5NUM
    about: Slots and detection of AIN5
    fields:
      - {bits: 7-3, reserved: true}
      - bits: 2
        name: AIN51FORM
        reset: 0
        about: Place of the fifth inputs on ADATR
        values: {0: at the end of the frame or its halves, 1: after every four slots}
      - {bits: 1, name: AINTPOFF, reset: 0, values: test, about: For tests}
      - {bits: 0, name: A51DET_ENA, reset: 0, values: enable, about: Lets AIN5 set its flag and interrupt}
  - at: 0x7D
    name: RECSEL5
    about: Order of the fifth inputs of a cascade on ADATR
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], name: "I2SRECSEL5{n}", reset: [0, 1, 2, 3], values: fifth_input, about: Input in the extra slot}
  - at: 0x7E
    name: ADATMI2S
    about: Use of AIN5, and ADATM as a plain stereo output
    fields:
      - {bits: 7, name: A5OUTOFF, alias: A51OUTOFF, reset: 1, values: fifth_output, about: The fifth inputs on ADATR}
      - {bits: 6, name: ADATM_I2SOEN, reset: 0, values: mix_words, about: The two words on ADATM}
      - {bits: 5, name: MIX_MUTE_A5, reset: 1, values: mute, about: AIN5 in the mix}
      - {bits: 4-0, name: ADET_TH5, reset: 3, about: Level that counts as sound on AIN5}
  - at: 0xDC
    name: MIX_MUTE
    about: Output coding, and muting in the mix
    fields:
      - {bits: 7-6, name: LAWMD, reset: 0, values: audio_coding, about: Coding on ADATR and ADATM}
      - {bits: 5, name: MIX_DERATIO, reset: 0, values: mix_ratios, about: Ignores the MIX_RATIO fields}
      - {bits: 4-0, name: MIX_MUTE, reset: 0x10, about: "Takes sources out of the mix: AIN1-4 in bits 0-3, playback in bit 4"}
  - at: 0xDF
    name: MIX_RATIOP
    about: Gain of AOUT, and the share of the playback input in the mix
    fields:
      - {bits: 7-4, name: AOGAIN, reset: 8, values: gain, about: Gain of the output amplifier}
      - {bits: 3-0, name: MIX_RATIOP, reset: 0, values: gain, about: "Gain into the mix; with MRATIOMD, the number / 64"}
  - at: 0xE0
    name: MIX_OUTSEL
    about: Source of the mix output, and clocks of the converters
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: AADCCKPOL, reset: 0, values: invert, about: Clock of the audio ADCs}
      - {bits: 5, name: ADACCKPOL, reset: 0, values: invert, about: Clock of the audio DAC's digital part}
      - {bits: 4-0, name: MIX_OUTSEL, reset: 0x1F, values: audio_source, about: What AOUT and the mix word of ADATM carry}

  # ---- Identity ----
  - at: 0xFF
    name: DEV_ID
    about: Product code and revision
    access: ro
    fields:
      - {bits: 7-3, of: DEV_ID, part: 4-0, reset: 0x1D}
      - {bits: 2-0, name: REV_ID, reset: 0, about: Revision of the silicon, note: The description gives it only bit 0}

wholes:
  "HBLEN{n}": {about: EAV to SAV while the channel's HASYNC is set, unit: pixels}
  "HZOOM{n}": {about: Horizontal enlargement by 1024 / the number; 0 is none, unit: "%", show: "x ? 102400 / x : 100"}
  ACKN: {about: Count for the audio clock's closed loop; no documented function in this chip}

defines:
  forced_60: "!NT50[n] && standard_60[n]"
  forced_50: NT50[n] || (STANDARD[n] != 7 && !standard_60[n])
  is_960h: "n == 1 ? H960EN1 : n == 2 ? H960EN2 : n == 3 ? H960EN3 : H960EN4"
  line_total: "is_960h[n] ? (is_60[n] ? 1144 : 1152) : (is_60[n] ? 858 : 864)"
  audio_base: "ACK36MD ? 36000000 : 27000000"
  single_rate: known(CLKPO_MD) && known(CHMD1) && !(CLKPO_MD || CLKPO_POL || CLKPO_DEL || CHMD1 || CHMD2 || CHMD3 || CHMD4)
  fifth_spread: AIN51FORM
  reversed_port: CHMD{n} == 2 && VD4ORD
  # n is a value of the CLKPO_DEL and CLKNO_DEL fields.
  delay_ns: "n >= 15 ? 0.96 : n >= 7 ? 0.77 : n >= 3 ? 0.52 : n >= 1 ? 0.26 : 0"

relations:
  # ---- Video decoders and outputs ----
  - each: 4
    when: "!NT50[n]"
    holds: STANDARD[n] != 2
    message: "CH{n}: STANDARD is 2 (SECAM), which this chip recognizes but cannot decode"
    source: Standard Selection
  - each: 4
    when: XTI36
    holds: H960EN{n}
    message: "H960EN{n} is 0 (D1), but XTI36 = 1 leaves only 960H"
    source: Clock Output Pin Drive Selection
  - each: 4
    when: H960EN{n} && known(O36M{n})
    holds: O36M{n}
    severity: warning
    message: "H960EN{n} is 1 (960H at 36 MHz), but O36M{n} is 0, so CH{n} is sent at 27 MHz"
    source: O36M/MPPOE
  - each: 4
    when: HASYNC{n} && (forced_60[n] || forced_50[n])
    holds: HBLEN{n} + HACTIVE[n] == line_total[n] || (H960EN{n} && HBLEN{n} + 960 == line_total[n])
    severity: warning
    message: "HASYNC{n} is 1, but HBLEN{n} {HBLEN{n}} + HACTIVE {HACTIVE[n]} is not the {line_total[n]} pixels of a line"
    source: HBLEN
  - each: 4
    when: CHMD{n} == 2 && OE && !VD{n}OEB
    holds: CLKPO_MD == 2 || CLKNO_MD == 2
    severity: warning
    message: "CHMD{n} is 2 (four channels), but CLKPO_MD is {CLKPO_MD} and CLKNO_MD is {CLKNO_MD}: neither pin has 108 or 144 MHz"
    source: Four Channel 960H/720H Time-Division-Multiplexed Format
  - each: 4
    when: OE && !VD{n}OEB && known(VD{n}FREQ) && known(CLKPF)
    holds: VD{n}FREQ == CLKPF || VD{n}FREQ == CLKNF
    severity: warning
    message: "VD{n}FREQ is {VD{n}FREQ} ({=VD{n}FREQ}), but CLKPF and CLKNF make both clocks a {=CLKPF}"
    source: VDFREQ/H960EN
  - when: CHID_MD && (CHMD1 == 2 || CHMD2 == 2 || CHMD3 == 2 || CHMD4 == 2)
    holds: CH1NUM != CH2NUM && CH1NUM != CH3NUM && CH1NUM != CH4NUM && CH2NUM != CH3NUM && CH2NUM != CH4NUM && CH3NUM != CH4NUM
    severity: warning
    message: "CH1NUM to CH4NUM are {CH1NUM}, {CH2NUM}, {CH3NUM}, {CH4NUM}: two streams on one port have the same ID"
    source: Channel ID
  - holds: (CLKPO_DEL & (CLKPO_DEL + 1)) == 0 && (CLKNO_DEL & (CLKNO_DEL + 1)) == 0
    severity: warning
    message: "CLKPO_DEL is {CLKPO_DEL} and CLKNO_DEL is {CLKNO_DEL}; only 0, 1, 3, 7 and 15 have a defined delay"
    source: Clock Output Delay Control Register

  # ---- Video encoder ----
  - when: "!VDA_PDY"
    holds: "PHALT ? (FSCSEL == 1 || FSCSEL == (HZ50 ? 3 : 2)) : (FSCSEL == 0 || (FSCSEL == 1 && !HZ50))"
    severity: warning
    message: "HZ50 = {HZ50}, FSCSEL = {FSCSEL} and PHALT = {PHALT} make none of the encoder's standards"
    hint: NTSC M is 0, 0, 0 and PAL BDGHI is 1, 1, 1
    source: Output Standard Selection

  # ---- Audio ----
  - holds: ACPL
    severity: warning
    message: ACPL is 0 (loop closed), but this chip is meant to run with the loop open
    source: Audio Clock Generation
  - when: ASYNSERIAL && SMD >= 2 && ACLKRMASTER
    holds: sample_rate <= 16100
    message: "ASYNSERIAL is 1 (13.5 MHz), which carries only 8 and 16 kHz, but ACKI or AFMD sets {round(sample_rate)} Hz"
    source: Audio Fs Mode Control
  - when: SMD >= 2
    agree: [AFS384]
    message: AFS384 differs between the chips of an audio cascade, which must all use the same frame
    source: Multi-Chip Operation
  - when: SMD >= 2
    agree: [ASYNSERIAL]
    severity: warning
    message: ASYNSERIAL differs between the chips of an audio cascade, so the ends of a link use different bit rates
    source: Audio Fs Mode Control
  - when: AIN51FORM
    holds: "!A5OUTOFF"
    severity: info
    message: AIN51FORM is 1, but has no effect while A5OUTOFF is 1
    source: A51DET_ENA
  - holds: AAMPMD
    severity: info
    message: AAMPMD is 0 (absolute amplitude), which is meant for tests; 1 is recommended
    source: Audio Detection

  # ---- Resets and test modes left on ----
  - when: XTIMD == 3 || !DECOSC
    holds: "!PLLRST"
    message: "PLLRST is left at 1, but XTIMD = {XTIMD} and DECOSC = {DECOSC} take a clock from the PLL"
    hint: The bit does not clear itself; write 0 after the 1
    source: Video Clock Select
  - holds: "!ATHROUGH && !ADACTEST && !AINTPOFF"
    message: "ATHROUGH = {ATHROUGH}, ADACTEST = {ADACTEST}, AINTPOFF = {AINTPOFF}: all must be 0 in normal operation"
    source: Audio Fs Mode Control, Mix Ratio Value 1, A51DET_ENA
  - when: XTIMD == 3
    holds: SEL_144_72 && SEL_108_54
    severity: warning
    message: "SEL_144_72 is {SEL_144_72} and SEL_108_54 is {SEL_108_54}; 0 halves a PLL clock and is meant only for tests"
    source: Video Clock Select
  - holds: "!OETESTOUTSEL && !PLLCKOUT && !CLPOE"
    severity: warning
    message: "OETESTOUTSEL = {OETESTOUTSEL}, PLLCKOUT = {PLLCKOUT}, CLPOE = {CLPOE}: some output pins carry test signals"
    source: TEST_OUTSEL Register, Clock Output Pin Drive Selection, CH8IDEN
  - holds: "!ENCLOOP && !TEST_DAC && ENCTMODE == 0"
    severity: warning
    message: "ENCLOOP = {ENCLOOP}, TEST_DAC = {TEST_DAC}, ENCTMODE = {ENCTMODE}: the encoder is in a test mode"
    source: ENC_LOOP, Video DAC Control, Video Encoder Output Control
  - holds: ASAVE == 7 && AN_ADACTEST == 0 && AOFFCORE
    severity: warning
    message: "ASAVE = {ASAVE}, AN_ADACTEST = {AN_ADACTEST}, AOFFCORE = {AOFFCORE}: outside tests they are 7, 0 and 1"
    source: Audio ADC Control 1, Audio DAC Control Register, Mix Ratio Value 1

summary:
  - {each: 4, says: "CH{n} samples {=H960EN{n}}, and is sent at {=O36M{n}} with the ID {CH{n}NUM}."}
  - {each: 4, when: "HZOOM{n}", says: "CH{n} is stretched to {round(102400 / HZOOM{n})} % of its width."}
  - {each: 4, when: "NT50[n]", says: "CH{n} is forced to NTSC at 50 Hz."}
  - {each: 4, when: "VADC_PWDN >> (n - 1) & 1", says: "The video ADC of CH{n} is powered down."}
  - {each: 4, when: "!VD{n}OEB && CHMD{n} == 0", says: "VD{n} carries {=MAINCH{n}} at {=VD{n}FREQ}."}
  - {each: 4, when: "!VD{n}OEB && CHMD{n} == 1", says: "VD{n} carries {=MAINCH{n}} and {=SELCH{n}} at {VD{n}FREQ ? 72 : 54} MHz."}
  - {each: 4, when: "!VD{n}OEB && CHMD{n} == 2", says: "VD{n} carries {=VD4ORD} at {VD{n}FREQ ? 144 : 108} MHz."}
  - {when: "!CLKPO_OEB && CLKPO_MD != 3", says: "CLKPO runs at {(CLKPF ? 36 : 27) << CLKPO_MD} MHz."}
  - {when: "!CLKNO_OEB && CLKNO_MD != 3", says: "CLKNO runs at {(CLKNF ? 36 : 27) << CLKNO_MD} MHz."}
  - {when: CLKPO_OEB || CLKPO_MD == 3, says: CLKPO is off.}
  - {when: CLKNO_OEB || CLKNO_MD == 3, says: CLKNO is off.}
  - {when: VDA_PDY, says: The encoder's DAC is powered down.}
  - {when: "!VDA_PDY", says: "The encoder sends {=CVBS_YSEL} at {=HZ50} with the subcarrier of {=FSCSEL}, from {=ENC960}."}
  - {when: "!VDA_PDY && CBGEN", says: "The encoder shows its test pattern: {=TCSEL}."}

pins:
  ports:
    sources: {word_rate: VDFREQ/H960EN}
    streams: 1 << CHMD{n}
    channel_1: "reversed_port[n] ? 4 : CHMD{n} == 2 ? 1 : MAINCH{n} + 1"
    channel_2: "reversed_port[n] ? 3 : CHMD{n} == 2 ? 2 : SELCH{n} + 1"
    channel_3: "reversed_port[n] ? 2 : 3"
    channel_4: "reversed_port[n] ? 1 : 4"
    id_optional: "!CHMD{n}"
    word_rate: "VD{n}FREQ ? 36000000 : 27000000"
  channels:
    sources: {id: Channel ID, word_rate: O36M/MPPOE}
    id:
      - "CH8IDEN ? CH{n}NUM % 8 + 8 * VIN{n} : CH{n}NUM"
      - {when: CH8IDEN && VSWEN, is: ["CH{n}NUM % 8", "CH{n}NUM % 8 + 8"]}
    word_rate: "O36M{n} ? 36000000 : 27000000"
    # The datasheet counts HACTIVE as 960 in 960H, but drivers leave it at 720 and get 960 pixels. Either is accepted.
    width:
      - "H960EN{n} && HACTIVE[n] <= 720 ? HACTIVE[n] * 4 / 3 : HACTIVE[n]"
      - {when: "H960EN{n} && HACTIVE[n] != 720", is: "HACTIVE[n]"}
      - {when: "HASYNC{n}", for: 525, is: "(H960EN{n} ? 1144 : 858) - HBLEN{n}"}
      - {when: "HASYNC{n}", for: 625, is: "(H960EN{n} ? 1152 : 864) - HBLEN{n}"}
    lines:
      - {when: "vactive_60[n]", for: 525, is: "VACTIVE[n]"}
      - {when: "vactive_50[n]", for: 625, is: "VACTIVE[n]"}
    marks_loss: NOVID_656
  status:
    lost: {when: "known(VDLOSS[n])", is: "VDLOSS[n]"}
  clocks:
    CLKPO:
      source: Output Enable Control and Clock Output Control
      enabled: "!CLKPO_OEB"
      rate: "PLLCKOUT ? 144000000 : CLKPO_MD == 3 ? 0 : (CLKPF ? 36000000 : 27000000) << CLKPO_MD"
      delay: delay_ns[CLKPO_DEL]
      inverted: CLKPO_POL
    CLKNO:
      source: Output Enable Control and Clock Output Control
      enabled: "!CLKNO_OEB"
      rate: "PLLCKOUT ? 108000000 : CLKNO_MD == 3 ? 0 : (CLKNF ? 36000000 : 27000000) << CLKNO_MD"
      delay: delay_ns[CLKNO_DEL]
      inverted: CLKNO_POL
  side:
    MPP{n}:
      each: 4
      source: MPP Pin Output Mode Control
      channel: n
      enabled: OE && MPP{n}OE
      carries: {when: "!CLPOE", is: "VDLOSSOE{n} ? 5 : MPP_MODE{n} == 5 ? 8 : MPP_MODE{n} == 6 ? 9 : MPP_MODE{n}"}
      active: "VDLOSSOE{n} ? 1 : (MPP_MODE{n} == 7 ? GPP_VAL{n} : MPP_MODE{n} >= 2 && MPP_MODE{n} != 6) != POLMPP{n}"
  irq:
    enabled: {when: "!PLLCKOUT", is: IRQENA && (AVDET_ENA || A51DET_ENA) && (VDET_MODE || ADET_MODE)}
