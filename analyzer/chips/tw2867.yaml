# Techwell TW2867, from datasheet revision 0.2 (December 2009). The registers that the TW2965 has too are in tw286x-common.yaml.
format: 1
name: tw2867
title: TW2867
about: Four-channel NTSC, PAL and SECAM decoder with scalers and an audio codec
include: tw286x-common
id:
  - {at: 0xFE, mask: 0xC0, value: 0x00}
  - {at: 0xFF, mask: 0xF8, value: 0xC8}

timing:
  # Two limits are tighter with 54 MHz on XTI. They apply only once the registers show that clock.
  i2c.scl_rate:
    - {when: xti_54, max: 350 kHz, source: Serial Host Interface Timing}
    - {when: "!xti_54", max: 400 kHz, source: Serial Host Interface Timing}
  i2c.data_hold:
    - {when: xti_54, min: 100 ns, source: Serial Host Interface Timing}
    - {when: "!xti_54", min: 50 ns, source: Serial Host Interface Timing}
  i2c.data_setup: {min: 100 ns, source: Serial Host Interface Timing}
  i2c.scl_low: {min: 500 ns, source: Serial Host Interface Timing}
  i2c.scl_high: {min: 500 ns, source: Serial Host Interface Timing}
  # From CLKPOn, and given only while it is neither delayed nor inverted.
  video.hold:
    - {clock: 27 MHz, when: clocks_plain, min: 18 ns, source: XTI and Video Data/Sync Timing}
    - {clock: 54 MHz, when: clocks_plain, min: 9 ns, source: XTI and Video Data/Sync Timing}
    - {clock: 108 MHz, when: clocks_plain, min: 5 ns, source: XTI and Video Data/Sync Timing}
  video.delay:
    - {clock: 27 MHz, when: clocks_plain, max: 19 ns, source: XTI and Video Data/Sync Timing}
    - {clock: 54 MHz, when: clocks_plain, max: 10 ns, source: XTI and Video Data/Sync Timing}
    - {clock: 108 MHz, when: clocks_plain, max: 6 ns, source: XTI and Video Data/Sync Timing}
  # The delay is the chip's own only while it drives ASYNR.
  audio.sync_delay:
    - {when: "known(ASYNROEN) && !ASYNROEN", min: 0.6 ns, max: 2 ns, source: Digital Serial Audio Interface Timing}
  audio.data_delay: {min: 0.6 ns, max: 2 ns, source: Digital Serial Audio Interface Timing}
  playback.clock_high: {min: 37 ns, source: Digital Serial Audio Interface Timing}
  playback.clock_low: {min: 74 ns, source: Digital Serial Audio Interface Timing}
  playback.sync_setup: {min: 36 ns, source: Digital Serial Audio Interface Timing}
  playback.sync_hold: {min: 35 ns, source: Digital Serial Audio Interface Timing}
  playback.data_setup: {min: 36 ns, source: Digital Serial Audio Interface Timing}
  playback.data_hold: {min: 35 ns, source: Digital Serial Audio Interface Timing}

enums:
  clock_rate: {0: 27 MHz, 1: 54 MHz, 2: 108 MHz, 3: held low}
  clock_delay: {0: no delay, 1: about 2 ns, 3: about 4 ns, 7: about 6 ns, 15: about 7 ns}
  drive: {0: low drive, 1: high drive}
  pin_signal: {0: horizontal sync, 1: vertical sync, 2: field, 3: horizontal active, 4: picture active, 5: no video,
               6: copy of ADATM, 7: GPP_VAL}
  prefilter: {0: automatic, 1: for CIF, 2: for QCIF, 3: for icons, 4-7: bypassed}
  fine_bias: {0: 10 uA, 1: 12 uA, 2: 6 uA, 3: 8 uA, 4: 18 uA, 5: 20 uA, 6: 14 uA, 7: 16 uA}

registers:
  # ---- Scalers ----
  - at: [0xE4, 0xE7, 0xEA, 0xED]
    name: VSCALE_LO
    about: Vertical scaling, low byte
    fields:
      - {bits: 7-0, name: VSCALE_LO, of: VSCALE, part: 7-0, reset: 0}
  - at: [0xE5, 0xE8, 0xEB, 0xEE]
    name: SCALE_HI
    about: Upper bits of the scaling ratios
    fields:
      - {bits: 7-4, name: VSCALE_HI, of: VSCALE, part: 11-8, reset: 1}
      - {bits: 3-0, name: HSCALE_HI, of: HSCALE, part: 11-8, reset: 1}
  - at: [0xE6, 0xE9, 0xEC, 0xEF]
    name: HSCALE_LO
    about: Horizontal scaling, low byte
    fields:
      - {bits: 7-0, name: HSCALE_LO, of: HSCALE, part: 7-0, reset: 0}
  - at: 0xA8
    name: HFLT21
    about: Filters before the scalers of channels 1 and 2. Below a ratio of 2, the number sets peaking instead
    fields:
      - {bits: [3-0, 7-4], name: "HFLT{n}", reset: 0, values: prefilter, open: true, about: Horizontal prefilter}
  - at: 0xA9
    name: HFLT43
    about: Filters before the scalers of channels 3 and 4. Below a ratio of 2, the number sets peaking instead
    fields:
      - {bits: [3-0, 7-4], name: "HFLT{n}", first: 3, reset: 0, values: prefilter, open: true, about: Horizontal prefilter}

  # ---- On the map, without a function or a reset value ----
  - {at: 0x41, name: RESERVED_41, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x42, name: RESERVED_42, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x43, name: RESERVED_43, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x44, name: RESERVED_44, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x45, name: RESERVED_45, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x46, name: RESERVED_46, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x47, name: RESERVED_47, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x48, name: RESERVED_48, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x49, name: RESERVED_49, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x4A, name: RESERVED_4A, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x4B, name: RESERVED_4B, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x4C, name: RESERVED_4C, about: Reserved, fields: [{bits: 7-0, reserved: true}]}
  - {at: 0x4D, name: RESERVED_4D, about: Reserved, fields: [{bits: 7-0, reserved: true}]}

  # ---- Resets, power and system clock ----
  - at: 0x80
    name: SRST
    about: Restarts parts of the chip; the registers keep their values
    access: wo
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: AUDIORST, reset: 0, self_clearing: true, values: do_reset, about: Restarts the audio logic}
      - {bits: 4, name: VOUTRST, reset: 0, self_clearing: true, values: do_reset, about: Restarts the output multiplexer}
      - {bits: [0, 1, 2, 3], name: "VDEC{n}RST", reset: 0, self_clearing: true, values: do_reset, about: Restarts the decoder}
  - at: 0xCE
    name: ANAPWDN
    about: Power of the converters
    fields:
      - {bits: 7, name: AAUTOMUTE, reset: 0, values: enable, about: Silences an input that is below its ADET_TH}
      - bits: 6
        name: A_HPF_RES
        reset: 0
        about: No documented function
        note: Reserved by the description. The map calls it HPF_RES, as it does a field of 0x93
      - {bits: 5, name: A_DAC_PWDN, reset: 0, values: power_down, about: The audio DAC}
      - {bits: 4, name: A_ADC_PWDN, reset: 0, values: power_down, about: The audio ADCs}
      - bits: [0, 1, 2, 3]
        name: "V{n}_ADC_PWDN"
        reset: 0
        values: power_down
        about: The channel's video ADC
        note: The description joins the four bits as V_ADC_PWDN
  - at: 0x60
    name: PLL1
    about: The clock PLL
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: PLL_PD, reset: 0, values: power_down, about: Power of the PLL}
      - {bits: 5, name: PLLIREF, alias: PLL_IREF, reset: 0, about: Bias current, values: {0: reference 0, 1: reference 1}}
      - {bits: 4, name: SEL_X24, reset: 0, about: Multiplier from XTI to 108 MHz, values: {0: x2 from 54 MHz, 1: x4 from 27 MHz}}
      - {bits: 3-2, name: LP_X4, reset: 1, about: Loop resistor, values: {0: 80.5 kohm, 1: 35.5 kohm, 2: 25.5 kohm, 3: 20.5 kohm}}
      - {bits: 1-0, name: CP_X4, reset: 1, about: Charge pump current, values: {0: 1 uA, 1: 5 uA, 2: 10 uA, 3: 15 uA}}
  - at: 0x61
    name: PLL2
    about: Sources of the system clocks
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4, name: DECOSC, reset: 0, values: decoder_clock, about: Clock of the video decoders}
      - bits: 3-2
        name: CKOUTSEL
        reset: 0
        about: Phase of the PLL's 108 MHz
        values: {0: in phase, 1: 90 degrees, 2: 180 degrees, 3: 270 degrees}
      - bits: 1-0
        name: XTIMD
        reset: 3
        about: Source of all clocks
        values: {0: 27 MHz on XTI, 1: 54 MHz on XTI, 2: 108 MHz on XTI, 3: the PLL}

  # ---- Video inputs ----
  - at: 0x58
    name: VSENSE
    about: Analog video sensors, for tests
    note: The description misprints the names of bits 2-0 with B for A
    access: ro
    fields:
      - {bits: [4, 5, 6, 7], name: "VSENSE{n}B", about: Sensor on the channel's input B}
      - {bits: [0, 1, 2, 3], name: "VSENSE{n}A", about: Sensor on the channel's input A}
  - at: 0x59
    name: PDBV
    about: Power of the analog video sensors, for tests
    note: The description misprints the names of bits 2-0 with B for A
    fields:
      - {bits: [4, 5, 6, 7], name: "PDBV{n}B", reset: 0, about: Sensor on input B, values: {0: powered down, 1: running}}
      - {bits: [0, 1, 2, 3], name: "PDBV{n}A", reset: 0, about: Sensor on input A, values: {0: powered down, 1: running}}
  - at: 0x5A
    name: VSAVE
    about: Bias of the video sensors and ADCs
    fields:
      - {bits: 7, name: AVDSMD, reset: 0, about: The sensors that have power, values: {0: as in PDBV, 1: those of the unused inputs}}
      - {bits: 6, name: VREF50M_AVDS, reset: 0, about: Threshold of the sensors, values: {0: 100 mV, 1: 50 mV}}
      - {bits: 5-4, name: BIAS_AVDS, reset: 0, about: Bias of the sensors, values: {0: 1 uA, 1: 2 uA, 2-3: 8 uA}}
      - {bits: 3, name: PD_BIAS, reset: 0, about: Powers down the bias of the video ADCs}
      - {bits: 2-0, name: VSAVE, reset: 7, about: Power saving in the video ADCs}
  - at: 0x5C
    name: BGCTL
    about: Reach of MISC2, and switching between inputs
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: BGCTL, reset: 0, values: misc2_scope, about: Gives channels 2 to 4 their own MISC2}
      - {bits: 4, name: VSWEN, reset: 0, values: input_switching, about: How input A or B is picked}
      - {bits: 3-0, name: VSWNUM, reset: 1, unit: frames, show: x + 1, about: Time on each input while VSWEN is set}
  - at: 0x81
    name: ACNTL
    about: References, clock and filters of the video inputs
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: IREF, reset: 0, about: Reference current, values: {0: normal, 1: 30 % more}}
      - {bits: 5, name: VREF, reset: 0, values: power_down, about: The internal reference voltage}
      - {bits: 4, reserved: true, note: 1 starts the test AIGAINTEST}
      - {bits: 3, name: CLKPDN, reset: 0, values: power_down, about: Clock of the decoders; I2C and the clock outputs keep running}
      - {bits: 2, reserved: true, note: 1 starts the test AINSWTEST}
      - {bits: 1, name: YFLEN, reset: 1, values: enable, about: The anti-alias filters}
      - {bits: 0, name: YSV, reset: 0, values: enable, about: Low-power mode of the video inputs}
  - at: 0x82
    name: ACNTL2
    about: The analog clamp
    fields:
      - {bits: 7, name: CTEST, reset: 0, values: test, about: Clamp debugging}
      - {bits: 6, name: YCLEN, reset: 0, values: disable, about: The luma clamp; turned off only in tests}
      - bits: 5
        name: CKIPOL
        reset: 0
        values: quarter_rate_edge
        about: Edge of the 54 MHz clock at which the 27 MHz outputs change
        note: The map shows a 0
      - {bits: 4, name: AFLTEN, reset: 0, about: No documented function, note: Reserved by the description}
      - {bits: 3, name: GTEST, reset: 0, values: test, about: For tests}
      - {bits: 2, name: VLPF, reset: 0, about: Filter of the clamp}
      - {bits: 1, name: CKLY, reset: 0, about: First control of the clamp current}
      - {bits: 0, name: CKLC, reset: 0, about: Second control of the clamp current}

  # ---- Video decoders ----
  - at: 0x83
    name: CNTRL1
    about: Separation of luma and chroma
    fields:
      - {bits: 7, name: PBW, reset: 1, values: chroma_bandpass, about: Width of the chroma band-pass}
      - {bits: 6, name: DEM, reset: 1, about: No documented function}
      - {bits: 5, name: PALSW, reset: 0, about: Sensitivity to the PAL switch, values: {0: normal, 1: low}}
      - {bits: 4, name: SET7, reset: 0, values: pedestal, about: Black level of the input}
      - {bits: 3, name: COMB, reset: 1, values: separation, about: Comb for NTSC and PAL; notch for SECAM}
      - {bits: 2, name: HCOMP, reset: 1, values: comb_variant, about: Operating mode; 1 is recommended}
      - {bits: 1, name: YCOMB, reset: 0, values: burstless_comb, about: The comb filter on a signal without burst}
      - {bits: 0, name: PDLY, reset: 0, values: disable, about: The PAL delay line}
  - at: 0x85
    name: SHCOR
    about: Sharpness coring, and the input of each channel
    fields:
      - {bits: 7-4, name: SHCOR, reset: 8, about: Coring of the luma sharpening}
      - {bits: [0, 1, 2, 3], name: "VIN{n}", reset: 0, values: input, about: The pin that feeds the channel}
  - at: 0x88
    name: IAGC
    about: Gains of the AGC loops
    fields:
      - {bits: 7-4, name: NMGAIN, reset: 2, about: Largest correction of the normal loop}
      - {bits: 3-1, name: WPGAIN, reset: 1, about: Gain of the white peak loop}
      - {bits: 0, reserved: true}
  - at: 0x8E
    name: PCLAMP
    about: Clamp position
    fields:
      - {bits: 7-0, name: PCLAMP, reset: 0x38, about: Distance of the clamp from the sync edge}
  - at: 0x92
    name: COMB
    about: The comb filter
    fields:
      - {bits: 7, name: COMBMD, reset: 0, about: Kind of comb, values: {0: adaptive, 1: fixed}, note: The description calls it HTL too}
      - {bits: 6-4, name: HTL, reset: 4, about: First threshold of the adaptive comb}
      - {bits: 3-0, name: VTL, reset: 4, about: Second threshold of the adaptive comb}
  - at: 0x93
    name: LDLY
    about: Luma delay
    fields:
      - {bits: 7, name: CKLM, reset: 0, values: killer_speed, about: Speed of the color killer}
      - {bits: 6-4, name: YDLY, reset: 3, signed: true, about: Fine delay of luma}
      - {bits: 3-0, name: HPF_RES, reset: 0, about: No documented function, note: Reserved by the description}
  - at: 0x94
    name: MISC1
    about: Detection and time base
    fields:
      - {bits: 7, name: HPLC, reset: 0, about: For the maker's own use}
      - {bits: 6, name: ENCNT, alias: EVCNT, reset: 0, values: even_count, about: Mode of the even field counter}
      - {bits: 5, name: PALC, reset: 0, about: No documented function}
      - {bits: 4, name: SDET, reset: 1, about: Sensitivity of ID detection; 1 is recommended}
      - {bits: 3, name: TBCEN, alias: TBC_EN, reset: 0, values: enable, about: Holds every active line at 858 or 864 pixels}
      - {bits: 2, name: BYPASS, reset: 1, about: Part of standard detection; 1 in normal use}
      - {bits: 1, name: SYOUT, reset: 0, about: HSYNC while video is lost, values: {0: keeps running, 1: stops}}
      - {bits: 0, reserved: true}
  - at: 0x95
    name: LOOP
    about: Speeds of the decoder's loops
    fields:
      - {bits: 7-6, name: HPM, reset: 2, values: hpll_speed, about: Acquisition of the horizontal PLL}
      - {bits: 5-4, name: ACCT, reset: 2, values: acc_speed, about: Automatic chroma gain}
      - {bits: 3-2, name: SPM, reset: 1, values: burst_speed, about: The burst PLL}
      - {bits: 1-0, name: CBW, reset: 1, about: Width of the chroma low-pass}

  # ---- Video outputs: format ----
  - at: 0x9C
    name: OVSEND
    about: Line timing, and the VSYNC and FIELD outputs
    fields:
      - {bits: 7, name: HASYNC, reset: 0, values: line_timing, about: The part of a line whose length is constant}
      - bits: 6-4
        name: OFDLY
        reset: 2
        about: Delay of the FIELD output
        values: {0: no delay, 1: 1 line, 2: 2 lines, 3: 3 lines, 4: 4 lines, 5: 5 lines, 6: 6 lines}
      - {bits: 3, name: VSMODE, reset: 0, values: vsync_mode, about: Timing of the VSYNC output}
      - {bits: 2-0, name: OVSEND, reset: 0, unit: lines, about: Delay of the end of VSYNC}
  - at: 0x9D
    name: HBLEN
    about: Length of the horizontal blanking
    fields:
      - bits: 7-0
        name: HBLEN
        reset: 0x90
        volatile: true
        unit: pixels
        about: EAV to SAV while HASYNC is set. Unless channel 1 has ATREG set, detection of its standard loads 138 or 144
  - at: 0x9E
    name: NOVID
    about: Sync codes and channel IDs
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: FC27, reset: 1, about: Sampling, values: {0: square pixels, 1: BT.656 pixels}}
      - {bits: 5-4, name: CHID_MD, reset: 0, values: channel_id, about: Where a stream carries its channel's number}
      - {bits: 3, name: NOVID_656, reset: 0, values: loss_flag, about: Marks lost video in SAV and EAV}
      - {bits: 2, name: EAVSWAP, reset: 0, values: code_order, about: Exchanges the two sync codes}
      - {bits: 1, name: VIPCFG, reset: 1, values: vip_task, about: Bit 7 of the sync codes}
      - {bits: 0, name: NTSC656, reset: 0, values: field_length, about: Field lengths; BT.656 with 525 lines needs 1}
  - at: 0xB1
    name: NOVIDMODE
    about: Range of the channel IDs, and what counts as lost video
    note: The map shows zeros in the reserved bits, but the register resets to 0x4A; both are accepted
    fields:
      - {bits: 7, name: CH8IDEN, reset: 0, values: id_count, about: Adds 4 to the ID of a channel on input B}
      - {bits: 6, reserved: true, reset: 1, also: [0]}
      - bits: 5-4
        name: NOVIDMODE
        reset: 0
        about: The state that NOVID_656 marks
        values: {0: video lost, 1: no video, 2: video lost or no video, 3: never}
      - {bits: 3-0, reserved: true, reset: 0xA, also: [0]}
  - at: 0xCB
    name: CIF54M
    about: Polarity of the MPP pins, and the four-channel CIF format
    fields:
      - {bits: [4, 5, 6, 7], name: "POLMPP{n}", reset: 0, values: invert, about: Polarity of the MPP pin}
      - bits: [0, 1, 2, 3]
        name: "CIF54M{n}"
        alias: "CIF_54M{n}"
        reset: 0
        about: Sends all channels at half width on the port, unless its CHMD is 2
        values: {0: as CHMD says, 1: four CIF channels at 54 MHz}
  - at: 0xF9
    name: VMISC
    about: Details of the video output, and the audio clock's reference
    fields:
      - {bits: 7, name: LIM16, reset: 0, values: output_range, about: Range of the samples}
      - {bits: 6, name: PBREFEN, reset: 1, values: audio_reference, about: What the audio clock's closed loop tracks}
      - {bits: 5, name: YCBCR422, reset: 0, values: chroma_422, about: How chroma is subsampled}
      - {bits: 4, name: HA656MD, reset: 1, about: The HACTIVE signal when scaling, values: {0: whole window, 1: valid pixels only}}
      - {bits: 3, name: VBI_FRAM, reset: 0, values: test, about: For tests}
      - {bits: 2, name: CNTL656, reset: 0, values: invalid_data, about: Filler between the valid pixels of a line}
      - {bits: 1, name: VSCL_SYNC, reset: 0, about: Sync codes of lines that the scaler drops, values: {0: left out, 1: sent}}
      - {bits: 0, name: HA_EN, reset: 1, values: enable, about: The HACTIVE signal in vertical blanking}

  # ---- Video outputs: clocks and drivers ----
  - at: 0xFA
    name: CLKOCTL
    about: Output enable, and the clocks of port 1
    fields:
      - {bits: 7, name: VSCL_ENA, reset: 0, about: Height in the four-channel CIF format, values: {0: full height, 1: half height}}
      - {bits: 6, name: OE, reset: 0, values: output_enable, about: All outputs but the clocks}
      - {bits: 5, name: CLKNO1_OEB, reset: 0, values: tristate, about: Driver of CLKNO1}
      - {bits: 4, name: CLKPO1_OEB, reset: 0, values: tristate, about: Driver of CLKPO1}
      - {bits: 3-2, name: CLKNO1_MD, reset: 0, values: clock_rate, about: Rate of CLKNO1}
      - {bits: 1-0, name: CLKPO1_MD, reset: 0, values: clock_rate, about: Rate of CLKPO1}
  - at: [0x6A, 0x6B, 0x6C]
    name: "CLK{n}MD"
    first: 2
    about: The clocks of ports 2 to 4
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: "CLKNO{n}_OEB", alias: "CLKNO{n}OEB", reset: 0, values: tristate, about: Driver of the port's CLKNO}
      - {bits: 4, name: "CLKPO{n}_OEB", alias: "CLKPO{n}OEB", reset: 0, values: tristate, about: Driver of the port's CLKPO}
      - {bits: 3-2, name: "CLKNO{n}_MD", alias: "CLKNO{n}MD", reset: 0, values: clock_rate, about: Rate of the port's CLKNO}
      - {bits: 1-0, name: "CLKPO{n}_MD", alias: "CLKPO{n}MD", reset: 0, values: clock_rate, about: Rate of the port's CLKPO}
  - at: 0x9F
    name: CLK1MD
    about: Clock delays of port 1
    fields:
      - {bits: 7-4, name: CLKNO1_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKNO1}
      - {bits: 3-0, name: CLKPO1_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKPO1}
  - at: 0x67
    name: CK2DEL
    about: Clock delays of port 2
    fields:
      - {bits: 7-4, name: CLKNO2_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKNO2}
      - {bits: 3-0, name: CLKPO2_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKPO2}
  - at: 0x68
    name: CK3DEL
    about: Clock delays of port 3
    fields:
      - {bits: 7-4, name: CLKNO3_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKNO3}
      - {bits: 3-0, name: CLKPO3_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKPO3}
  - at: 0x69
    name: CLK4DEL
    about: Clock delays of port 4
    fields:
      - {bits: 7-4, name: CLKNO4_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKNO4}
      - {bits: 3-0, name: CLKPO4_DEL, reset: 0, values: clock_delay, open: true, about: Delay of CLKPO4}
  - at: 0xFB
    name: AVDET_MODE
    about: Clock polarity of port 1, and the interrupt
    fields:
      - {bits: 7, name: CLKNO1_POL, reset: 0, values: invert, about: Polarity of CLKNO1}
      - {bits: 6, name: CLKPO1_POL, reset: 0, values: invert, about: Polarity of CLKPO1}
      - {bits: 5, name: IRQENA, reset: 0, values: enable, about: The IRQ pin}
      - {bits: 4, name: IRQPOL, reset: 0, values: irq_polarity, about: Level of IRQ until it is cleared}
      - {bits: 3-2, name: ADET_MODE, reset: 3, values: irq_event, about: The audio event that is flagged}
      - {bits: 1-0, name: VDET_MODE, reset: 3, values: irq_event, about: The video event that is flagged}
  - at: 0x6D
    name: CLKPNPOL
    about: Clock polarity of ports 2 to 4
    fields:
      - {bits: [3, 5, 7], name: "CLKNO{n}_POL", alias: "CLKNO{n}POL", first: 2, reset: 0, values: invert, about: Polarity of CLKNO}
      - {bits: [2, 4, 6], name: "CLKPO{n}_POL", alias: "CLKPO{n}POL", first: 2, reset: 0, values: invert, about: Polarity of CLKPO}
      - {bits: 1-0, reserved: true}
  - at: 0x66
    name: CK13
    about: Other clocks for the video ports
    fields:
      - {bits: [4, 5, 6, 7], name: "VD{n}_27C", reset: 0, about: Kind of 27 MHz clock, values: {0: normal, 1: optional type}}
      - {bits: [0, 1, 2, 3], name: "CK{n}_13", reset: 0, about: Overrides the rate of both clocks, values: {0: normal, 1: 13.5 MHz}}
  - at: 0x5B
    name: DS
    about: Drive strength of the video ports
    fields:
      - {bits: [4, 5, 6, 7], name: "VD{n}_DS", reset: 0, values: drive, about: The port's data pins}
      - {bits: [0, 1, 2, 3], name: "CK{n}_DS", reset: 0, values: drive, about: The port's clock pins}

  # ---- Sync outputs on the MPP pins ----
  - at: 0x98
    name: HSLOWCTL
    about: Edges of the HSYNC output, low bits
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6-4, of: HSBEGIN, part: 2-0, reset: 0}
      - {bits: 3, reserved: true}
      - {bits: 2-0, of: HSEND, part: 2-0, reset: 0}
  - at: 0x99
    name: HSBEGIN
    about: Start of the HSYNC output, upper bits
    fields:
      - {bits: 7-0, of: HSBEGIN, part: 10-3, reset: 0x28}
  - at: 0x9A
    name: HSEND
    about: End of the HSYNC output, upper bits
    fields:
      - {bits: 7-0, of: HSEND, part: 10-3, reset: 0x44}
  - at: 0xB2
    name: VDLOSSOE
    about: Video loss on the MPP pins
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: VDLOSSOE, reset: 0, values: enable, about: "Each MPP pin shows its channel's VDLOSS, whatever MPP_MODE says"}
  - at: 0xC8
    name: CLK_DEL1
    about: Signals on MPP1 and MPP2
    note: The map's name has nothing to do with the contents
    fields:
      - {bits: [3, 7], name: "GPP_VAL{n}", reset: 0, about: Level of the pin in mode 7}
      - {bits: [2-0, 6-4], name: "MPP_MODE{n}", reset: 0, values: pin_signal, about: Signal on the pin; syncs are active low}
  - at: 0xC9
    name: CLK_DEL2
    about: Signals on MPP3 and MPP4
    note: The map's name has nothing to do with the contents
    fields:
      - {bits: [3, 7], name: "GPP_VAL{n}", first: 3, reset: 0, about: Level of the pin in mode 7}
      - {bits: [2-0, 6-4], name: "MPP_MODE{n}", first: 3, reset: 0, values: pin_signal, about: Signal on the pin; syncs are active low}

  # ---- Audio converters ----
  - at: 0x50
    name: ADACCT1
    about: Clock and bias of the audio DAC, whose current is 10 uA plus both biases
    fields:
      - {bits: 7, name: ADACLK_INV, alias: ADACCLK_INV, reset: 0, values: invert, about: Clock inside the DAC}
      - {bits: 6-4, name: DAC_IB_DAC, reset: 0, values: fine_bias, about: Fine bias}
      - {bits: 3, reserved: true}
      - bits: 2-0
        name: DAC_IB_ADC
        reset: 0
        about: Coarse bias
        values: {0: 40 uA, 1: 48 uA, 2: 24 uA, 3: 32 uA, 4: 72 uA, 5: 80 uA, 6: 56 uA, 7: 64 uA}
  - at: 0x51
    name: DAC_LPFBIAS
    about: Bias of the audio DAC's reference filter
    fields:
      - bits: 7-0
        name: DAC_LPFBIAS
        reset: 0
        about: Bits 7-5 give 2 to 16 uA, bit 4 turns on the internal reference bias, and bits 3-0 give 31 to 344 nA
        note: The text calls 8 the default of bits 3-0; the reset column's 0 is used
  - at: 0x52
    name: ADACLPF
    about: Filter and reference of the audio DAC
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6-4, name: LPF_SEL, alias: LPFSEL, reset: 0, values: dac_corner, about: Corner of the low-pass}
      - {bits: 3, name: BIAS_SEL, reset: 0, values: dac_reference, about: Reference voltage}
      - {bits: 2-0, name: DAC_IB_OTA, reset: 0, values: fine_bias, about: Bias of the amplifier}
  - at: 0x53
    name: ANADACTEST
    about: Tests of the analog parts
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6-4, name: TAADCO, reset: 0, about: The ADC on VD4 while TEST is 7, values: {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: AIN5}}
      - {bits: 3, name: TVSENSE, reset: 0, values: test, about: Puts the bits of VSENSE on VD4}
      - {bits: 2-0, name: ANADACTEST, alias: ADACTEST, reset: 0, values: dac_test, about: Test of the audio DAC}
  - at: 0x54
    name: ASAVE
    about: Resets and power of the audio ADCs
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: DOUT_RST, reset: 0, values: hold_reset, about: Outputs of the ADCs; software has to clear it}
      - {bits: 4, name: DIV_RST, reset: 0, values: hold_reset, about: Divider of the ADCs; software has to clear it}
      - {bits: 3, name: ACALEN, reset: 0, values: enable, about: Calibration; software has to clear it}
      - {bits: 2-0, name: ASAVE, reset: 7, about: Power saving in the ADCs}
  - at: 0xD0
    name: AIGAIN21
    about: Gains of AIN1 and AIN2
    fields:
      - {bits: [3-0, 7-4], name: "AIGAIN{n}", reset: 8, values: gain, about: Gain of the input's amplifier}
  - at: 0xD1
    name: AIGAIN43
    about: Gains of AIN3 and AIN4
    fields:
      - {bits: [3-0, 7-4], name: "AIGAIN{n}", first: 3, reset: 8, values: gain, about: Gain of the input's amplifier}
  - at: 0x7F
    name: AIGAIN5
    about: Gain of AIN5, and its share in the mix
    fields:
      - {bits: 7-4, name: AIGAIN5, reset: 8, values: gain, about: Gain of the input's amplifier}
      - {bits: 3-0, name: MIX_RATIO5, alias: MIXRATIO5, reset: 0, values: gain, about: "Gain into the mix; with MRATIOMD, the number / 64"}
  - at: 0x6E
    name: A12NUM
    about: Numbers of AIN1 and AIN2, in force while AIMANU is set
    note: Reserved and read-only by its description, but the map names the fields and AFS384 needs them written
    fields:
      - {bits: 7, reserved: true}
      - {bits: 3, reserved: true}
      - {bits: [2-0, 6-4], name: "A{n}NUM", reset: [1, 2], about: Number given to the input}
  - at: 0x6F
    name: A34NUM
    about: Numbers of AIN3 and AIN4, in force while AIMANU is set
    note: Reserved and read-only by its description, but the map names the fields and AFS384 needs them written
    fields:
      - {bits: 7, reserved: true}
      - {bits: 3, reserved: true}
      - {bits: [2-0, 6-4], name: "A{n}NUM", first: 3, reset: [3, 4], about: Number given to the input}
  - at: 0x73
    name: A5NUM
    about: Number and detection of AIN5
    note: Bits 7-4 are reserved by the description, but the map names them and AFS384 needs them written
    fields:
      - {bits: 7, name: AIMANU, reset: 0, values: enable, about: Takes the inputs' numbers from A1NUM to A5NUM}
      - {bits: 6-4, name: A5NUM, reset: 0, about: Number given to AIN5}
      - {bits: 3-1, reserved: true}
      - {bits: 0, name: A5DET_ENA, reset: 1, values: enable, about: Lets AIN5 set its flag and interrupt}

  # ---- Audio clock and serial ports ----
  - at: 0x70
    name: ACLKPOL
    about: Sample rate and audio clock polarity
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: S2I_8BIT, reset: 0, values: word_size, about: Size of a word on ADATP}
      - {bits: 5, name: ACLKRPOL, reset: 0, values: invert, about: ACLKR as an input}
      - {bits: 4, name: ACLKPPOL, reset: 0, values: invert, about: ACLKP as an input}
      - {bits: 3, name: AFAUTO, reset: 0, values: rate_source, about: What sets the rate of a clock master}
      - {bits: 2-0, name: AFMD, reset: 0, values: audio_rate, about: Sample rate while AFAUTO is set}
  - at: 0x71
    name: AINCTL
    about: Details of the serial audio timing
    fields:
      - {bits: 7, name: I2S8MODE, reset: 0, values: packing, about: Layout of 8-bit words in I2S}
      - {bits: 6, name: MASCKMD, reset: 0, values: clock_shape, about: Shape of ACLKR as an output; 1 needs twice the ACKI}
      - {bits: 5, name: PBINSWAP, reset: 0, values: bit_order, about: Bit order on ADATP}
      - {bits: 4, name: ASYNRDLY, reset: 0, values: sync_delay, about: Delay of ASYNR as an input}
      - {bits: 3, name: ASYNPDLY, reset: 0, values: sync_delay, about: Delay of ASYNP as an input}
      - {bits: 2, name: ADATPDLY, reset: 0, values: data_delay, about: Delays ADATP by one clock}
      - {bits: 1-0, name: INLAWMD, reset: 0, values: audio_coding, about: Coding on ADATP}
  - at: 0x89
    name: AIN5MD
    about: Clocks in an audio frame
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: ACLKR128, reset: 0, values: clocks_128, about: Short frame for sixteen 8-bit words}
      - {bits: 4, name: ACLKR64, reset: 0, values: clocks_64, about: Short frame for four words from a clock master}
      - {bits: 3, name: AFS384, reset: 0, values: clocks_384, about: Long frame}
      - {bits: 2, name: AIN5MD, reset: 0, values: audio_inputs, about: "Converts AIN5 too, in a frame of 320 clocks instead of 256"}
      - {bits: 1-0, reserved: true, reset: 1}
  - at: 0xCF
    name: SMD
    about: Audio cascade, and the channel that the audio clock tracks
    fields:
      - {bits: 7-6, name: SMD, reset: 0, values: cascade, about: The link between chips; without it ALINKO is tri-state}
      - {bits: 5-4, name: VRSTSEL, alias: VRSTEL, reset: 0, values: channel, about: Source of the audio clock's field reference}
      - {bits: 3-0, reserved: true}
  - at: 0xF0
    name: ACKI_L
    about: Audio clock increment, low byte
    fields:
      - {bits: 7-0, of: ACKI, part: 7-0, reset: 0x83}
  - at: 0xF1
    name: ACKI_M
    about: Audio clock increment, middle byte
    fields:
      - {bits: 7-0, of: ACKI, part: 15-8, reset: 0xB5}
  - at: 0xF2
    name: ACKI_H
    about: Audio clock increment, upper bits
    note: The table's 381749 for 384 x 32 kHz at 59.94 Hz has lost a digit; its hexadecimal value is 3817749
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, of: ACKI, part: 21-16, reset: 0x09}

  # ---- Audio mixing, and the fifth input ----
  - at: 0x72
    name: MRATIOMD
    about: Scale of the mixing ratios
    fields:
      - {bits: 7, name: MRATIOMD, reset: 0, values: ratio_scale, about: How the MIX_RATIO fields are read}
      - {bits: 6-0, reserved: true}
  - at: 0x7D
    name: RECSEL5
    about: Order of the fifth inputs of a cascade on ADATR
    fields:
      - bits: [1-0, 3-2, 5-4, 7-6]
        name: "RECSEL5{n}"
        alias: "I2SRECSEL5{n}"
        reset: [0, 1, 2, 3]
        values: fifth_input
        about: Input in the extra slot. Two such slots end each half of an I2S frame, and four end a DSP frame
  - at: 0x7E
    name: ADATMI2S
    about: Use of AIN5, and ADATM as a plain stereo output
    fields:
      - {bits: 7, name: A5OUTOFF, reset: 1, values: fifth_output, about: The fifth inputs on ADATR}
      - {bits: 6, name: ADATMI2SOEN, alias: ADATM_I2SOEN, reset: 0, values: mix_words, about: The two words on ADATM}
      - {bits: 5, name: MUTEA5, alias: MIX_MUTE_A5, reset: 1, values: mute, about: AIN5 in the mix}
      - {bits: 4-0, name: ADET_TH5, reset: 3, about: Level that counts as sound on AIN5}
  - at: 0xDC
    name: MIX_MUTE
    about: Output coding, and muting in the mix
    fields:
      - {bits: 7-6, name: LAWMD, reset: 0, values: audio_coding, about: Coding on ADATR and ADATM}
      - {bits: 5, name: MIX_DERATIO, reset: 0, values: mix_ratios, about: Ignores the MIX_RATIO fields}
      - {bits: 4-0, name: MIX_MUTE, reset: 0, about: "Takes sources out of the mix: AIN1-4 in bits 0-3, playback in bit 4"}
  - at: 0xDF
    name: MIX_RATIOP
    about: Share of the playback input in the mix
    note: The text mentions an output gain AOGAIN, which the TW2965 has in bits 7-4; map and description fix them at 8
    fields:
      - {bits: 7-4, reserved: true, reset: 8}
      - {bits: 3-0, name: MIX_RATIOP, reset: 0, values: gain, about: "Gain into the mix; with MRATIOMD, the number / 64"}
  - at: 0xE0
    name: MIX_OUTSEL
    about: Source of the mix output, and clocks of the converters
    fields:
      - {bits: 7, name: VADCCKPOL, reset: 0, values: test, about: For tests}
      - {bits: 6, name: AADCCKPOL, reset: 0, values: invert, about: Clock of the audio ADCs}
      - {bits: 5, name: ADACCKPOL, reset: 0, values: test, about: For tests}
      - bits: 4-0
        name: MIX_OUTSEL
        reset: 0x1F
        values: audio_source
        about: What AOUT and the mix word of ADATM carry
        note: The list calls 20 the default; the reset column's 0x1F is used

  # ---- Identity ----
  - at: 0xFF
    name: DEV_ID
    about: Product code and revision
    access: ro
    fields:
      - {bits: 7-3, of: DEV_ID, part: 4-0, reset: 0x19}
      - {bits: 2-0, name: REV_ID, reset: 0, about: Revision of the silicon}

wholes:
  HSCALE: {about: Pixels going in for each that comes out, unit: to 1, show: x / 256}
  VSCALE: {about: Lines going in for each that comes out, unit: to 1, show: x / 256}
  ACKN: {about: "Audio clocks in a field, or with PBREFEN in a playback frame, while the loop is closed", unit: clocks}

defines:
  forced_60: standard_60[n]
  forced_50: STANDARD[n] != 7 && !standard_60[n]
  line_total: "FC27 ? (is_60[n] ? 858 : 864) : (is_60[n] ? 780 : 944)"
  audio_base: "FC27 ? 27000000 : forced_60[1] ? 24543000 : 29500000"
  audio_clock: sample_rate * frame_clocks
  xti_54: known(XTIMD) && (XTIMD == 1 || (XTIMD == 3 && known(SEL_X24) && !SEL_X24))
  clock_moved: CLKPO{n}_DEL || CLKPO{n}_POL
  clocks_plain: "!(clock_moved[1] || clock_moved[2] || clock_moved[3] || clock_moved[4])"
  # Any clock pin can serve any port. n is a value of the CLKPOn_MD and CLKNOn_MD fields.
  some_clock: >-
    CLKPO1_MD == n || CLKNO1_MD == n || CLKPO2_MD == n || CLKNO2_MD == n ||
    CLKPO3_MD == n || CLKNO3_MD == n || CLKPO4_MD == n || CLKNO4_MD == n
  fifth_spread: 0
  cif_port: CHMD{n} != 2 && CIF54M{n}
  four_port: CHMD{n} == 2 || CIF54M{n}
  reversed_port: CHMD{n} == 2 && VD4ORD
  scaled_lines: VACTIVE[n] * 256 / VSCALE[n]
  # n is a value of the CLKPOn_MD and CLKNOn_MD fields, and of the CLKPOn_DEL and CLKNOn_DEL fields.
  clock_hertz: "n == 3 ? 0 : 27000000 << n"
  delay_ns: "n >= 15 ? 7 : n >= 7 ? 6 : n >= 3 ? 4 : n >= 1 ? 2 : 0"

relations:
  # ---- Scalers and square pixels ----
  - each: 4
    holds: HSCALE[n] >= 256
    message: "CH{n}: HSCALE is {HSCALE[n]}, but the scaler only shrinks, so 256 (full size) is the least"
    hint: HSCALE is 256 x HACTIVE / the width wanted
    source: Video Scaler
  - each: 4
    holds: VSCALE[n] >= 256
    message: "CH{n}: VSCALE is {VSCALE[n]}, but the scaler only shrinks, so 256 (full size) is the least"
    hint: VSCALE is 256 x VACTIVE / the lines wanted in a field
    source: Video Scaler
  - each: 4
    when: VSCALE[n] >= 256
    holds: VSCALE[n] % 256 == 0
    severity: warning
    message: "CH{n}: VSCALE {VSCALE[n]} is no multiple of 256; the scaler drops lines, so only whole ratios look even"
    source: Video Scaler
  - each: 4
    when: "!FC27"
    holds: (HACTIVE[n] == 640 && !forced_50[n]) || (HACTIVE[n] == 768 && !forced_60[n])
    severity: warning
    message: "CH{n}: HACTIVE is {HACTIVE[n]}, but square pixels (FC27 = 0) call for 640 at 60 Hz and 768 at 50 Hz"
    source: Squared Pixel mode operation

  # ---- Video decoders and outputs ----
  - each: 4
    when: STANDARD[n] == 2 && known(COMB)
    holds: "!COMB"
    severity: warning
    message: "CH{n}: STANDARD is 2 (SECAM), but COMB is 1; SECAM needs the notch filter"
    source: Control Register I
  - when: HASYNC && known(HBLEN) && (forced_60[1] || forced_50[1])
    holds: HBLEN + HACTIVE[1] == line_total[1]
    severity: warning
    message: "HASYNC is 1, but HBLEN {HBLEN} + HACTIVE {HACTIVE[1]} of CH1 is not the {line_total[1]} pixels of a line"
    source: HBLEN
  - each: 4
    when: CHMD{n} == 2 && OE && !VD{n}OEB
    holds: some_clock[2]
    severity: warning
    message: "CHMD{n} is 2 (four channels), but no CLKPOn_MD or CLKNOn_MD is 2, so no pin has the 108 MHz clock for VD{n}"
    source: Four Channel D1 Time-division-multiplexed Format with 108MHz
  - each: 4
    when: CIF54M{n}
    holds: CHMD{n} != 2
    severity: warning
    message: "CIF54M{n} is 1, but CHMD{n} = 2 overrides it: VD{n} carries four full-size channels at 108 MHz"
    source: Four Channel CIF Time-multiplexed Format
  - each: 4
    holds: (CLKPO{n}_DEL & (CLKPO{n}_DEL + 1)) == 0 && (CLKNO{n}_DEL & (CLKNO{n}_DEL + 1)) == 0
    severity: warning
    message: "CLKPO{n}_DEL is {CLKPO{n}_DEL} and CLKNO{n}_DEL is {CLKNO{n}_DEL}; only 0, 1, 3, 7 and 15 have a defined delay"
    source: Clock Output Delay Control Register
  - holds: "!TVSENSE"
    severity: warning
    message: TVSENSE is 1, so VD4 shows the video sensors instead of video
    source: Audio DAC Test Control
  - holds: "!VREF"
    severity: warning
    message: VREF is 1, so the video inputs are without their internal reference voltage
    source: Analog Control Register

  # ---- Audio ----
  - when: AFS384
    holds: AIMANU && A1NUM == 0 && A2NUM == 1 && A3NUM == 2 && A4NUM == 3 && A5NUM == 4
    severity: warning
    message: >-
      AFS384 = 1 needs AIMANU = 1 and A1NUM to A5NUM = 0, 1, 2, 3, 4, but they are {AIMANU} and
      {A1NUM}, {A2NUM}, {A3NUM}, {A4NUM}, {A5NUM}
    hint: Write 0x10 to 0x6E and 0x32 to 0x6F, and set the upper four bits of 0x73 to 0xC
    source: Audio Fs Mode Control
  - when: ACLKRMASTER && !ACPL && !PBREFEN && !MASCKMD && FC27
    holds: abs(ACKN * 50 - audio_clock) <= audio_clock / 500 || abs(ACKN * 60000 / 1001 - audio_clock) <= audio_clock / 500
    message: >-
      ACKN is {ACKN} with the loop closed (ACPL = 0), but the {round(sample_rate)} Hz that ACKI or AFMD sets needs
      {round(audio_clock / 50)} at 50 Hz or {round(audio_clock * 1001 / 60000)} at 59.94 Hz
    hint: Correct ACKN, or set ACPL to let the clock run free
    source: Audio Clock Generation
  - when: ACLKRMASTER && !ACPL && PBREFEN
    holds: ACKN == 256
    severity: warning
    message: "ACKN is {ACKN}, but locking to the playback input (PBREFEN = 1, ACPL = 0) needs 256"
    hint: Clear PBREFEN to lock to the video fields
    source: Audio Clock Generation
  - holds: ACPL
    severity: info
    message: ACPL is 0 (loop closed); an open loop is recommended for most uses
    source: Audio Clock Control
  - when: SMD >= 2
    agree: [AFS384]
    severity: warning
    message: AFS384 differs between the chips of an audio cascade, so their frames differ in length
    source: Multi-Chip Operation
  - holds: ANADACTEST == 0
    severity: warning
    message: "ANADACTEST is {ANADACTEST}, so AOUT is in a test mode"
    source: Audio DAC Test Control

summary:
  - {each: 4, when: "!VD{n}OEB && CHMD{n} == 0 && !CIF54M{n}", says: "VD{n} carries {=MAINCH{n}} at 27 MHz."}
  - {each: 4, when: "!VD{n}OEB && CHMD{n} == 1 && !CIF54M{n}", says: "VD{n} carries {=MAINCH{n}} and {=SELCH{n}} at 54 MHz."}
  - {each: 4, when: "!VD{n}OEB && CHMD{n} == 2", says: "VD{n} carries {=VD4ORD} at 108 MHz."}
  - {each: 4, when: "!VD{n}OEB && CHMD{n} < 2 && CIF54M{n}", says: "VD{n} carries all four channels as CIF of {=VSCL_ENA} at 54 MHz."}
  - {each: 4, when: "!CK{n}_13", says: "CLKPO{n} is {=CLKPO{n}_MD} ({=CLKPO{n}_OEB}) and CLKNO{n} is {=CLKNO{n}_MD} ({=CLKNO{n}_OEB})."}
  - {each: 4, when: "CK{n}_13", says: "CLKPO{n} and CLKNO{n} are 13.5 MHz."}
  - each: 4
    when: HSCALE[n] >= 256 && VSCALE[n] >= 256 && HSCALE[n] + VSCALE[n] > 512
    says: "CH{n} is scaled to {round(HACTIVE[n] * 256 / HSCALE[n])} x {round(VACTIVE[n] * 256 / VSCALE[n])} a field."
  - {each: 4, when: "V{n}_ADC_PWDN", says: "The video ADC of CH{n} is powered down."}
  - {when: "!FC27", says: The decoders sample square pixels.}
  - says: "The clocks come from {=XTIMD}."

pins:
  ports:
    streams: "four_port[n] ? 4 : CHMD{n} + 1"
    channel_1: "reversed_port[n] ? 4 : four_port[n] ? 1 : MAINCH{n} + 1"
    channel_2: "reversed_port[n] ? 3 : four_port[n] ? 2 : SELCH{n} + 1"
    channel_3: "reversed_port[n] ? 2 : 3"
    channel_4: "reversed_port[n] ? 1 : 4"
    id_optional: "!CHMD{n} && !CIF54M{n}"
    word_rate:
      - {when: FC27, is: "cif_port[n] ? 13500000 : 27000000"}
      - {when: "!FC27", for: 525, is: "cif_port[n] ? 12271500 : 24543000"}
      - {when: "!FC27", for: 625, is: "cif_port[n] ? 14750000 : 29500000"}
    width_divisor: "cif_port[n] ? 2 : 1"
    # Dropped lines that keep their sync codes may count as picture.
    lines_divisor: ["cif_port[n] && VSCL_ENA ? 2 : 1", {when: VSCL_SYNC, is: 1}]
  channels:
    sources: {width: Video Cropping and Video Scaler, lines: Video Cropping and Video Scaler, id: 0xB1 NOVIDMODE}
    id: ["n - 1 + (CH8IDEN && VIN{n} ? 4 : 0)", {when: CH8IDEN && VSWEN, is: [n - 1, n + 3]}]
    width:
      - HACTIVE[n] * 256 / HSCALE[n]
      - {when: "!HA656MD", is: "HACTIVE[n]"}
      - {when: HASYNC, for: 525, is: "(FC27 ? 858 : 780) - HBLEN"}
      - {when: HASYNC, for: 625, is: "(FC27 ? 864 : 944) - HBLEN"}
    lines:
      - {when: "vactive_60[n]", for: 525, is: ["scaled_lines[n]", "VSCL_SYNC ? VACTIVE[n] : scaled_lines[n]"]}
      - {when: "vactive_50[n]", for: 625, is: ["scaled_lines[n]", "VSCL_SYNC ? VACTIVE[n] : scaled_lines[n]"]}
    marks_loss: NOVID_656 && NOVIDMODE != 3
  status:
    lost: {when: "known(VDLOSS[n]) && (NOVIDMODE == 0 || (NOVIDMODE == 2 && VDLOSS[n]))", is: "VDLOSS[n]"}
  clocks:
    CLKPO{n}:
      each: 4
      source: Clock Output Control
      port: n
      enabled: "!CLKPO{n}_OEB"
      rate: {when: FC27, is: "CK{n}_13 ? 13500000 : clock_hertz[CLKPO{n}_MD]"}
      delay: delay_ns[CLKPO{n}_DEL]
      inverted: CLKPO{n}_POL
    CLKNO{n}:
      each: 4
      source: Clock Output Control
      port: n
      enabled: "!CLKNO{n}_OEB"
      rate: {when: FC27, is: "CK{n}_13 ? 13500000 : clock_hertz[CLKNO{n}_MD]"}
      delay: delay_ns[CLKNO{n}_DEL]
      inverted: CLKNO{n}_POL
  side:
    MPP{n}:
      each: 4
      source: MPP Pin Output Mode Control
      channel: n
      enabled: OE
      carries: "VDLOSSOE ? 5 : MPP_MODE{n}"
      active: "VDLOSSOE ? 1 : (MPP_MODE{n} == 7 ? GPP_VAL{n} : MPP_MODE{n} >= 2) != POLMPP{n}"
  irq:
    enabled: IRQENA && (AVDET_ENA || A5DET_ENA) && (VDET_MODE || ADET_MODE)
