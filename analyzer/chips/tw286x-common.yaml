# What the TW2867 and the TW2965 share. A register is here only if its name, its fields and its reset value are the same
# in both. A file that includes this one supplies the defines line_total, forced_60, forced_50 and audio_base, and the
# registers that differ, some of whose fields the relations and the summary below refer to.
format: 1
i2c: {addresses: [0x28, 0x29, 0x2A, 0x2B], index_bytes: 1}

timing:
  i2c.bus_free: {min: 740 ns, source: Serial Host Interface Timing}
  i2c.start_setup: {min: 370 ns, source: Serial Host Interface Timing}
  i2c.start_hold: {min: 74 ns, source: Serial Host Interface Timing}
  i2c.stop_setup: {min: 370 ns, source: Serial Host Interface Timing}

enums:
  enable: {0: disabled, 1: enabled}
  disable: {0: enabled, 1: disabled}
  invert: {0: normal, 1: inverted}
  test: {0: normal, 1: test mode}
  power_down: {0: running, 1: powered down}
  hold_reset: {0: running, 1: held in reset}
  do_reset: {0: no action, 1: reset}
  tristate: {0: driven, 1: tri-state}
  mute: {0: audible, 1: muted}
  lock_speed: {0: fastest, 1: fast, 2: slow, 3: slowest}
  channel: {0: CH1, 1: CH2, 2: CH3, 3: CH4}
  input: {0: input A, 1: input B}
  input_switching: {0: chosen by VINn, 1: A and B in turn}
  misc2_scope: {0: MISC2 serves all channels, 1: one register a channel}
  output_balance: {0: normal, 1: special output}
  fill_color: {0: black, 1: blue}
  quarter_rate_edge: {0: falling edge, 1: rising edge}
  chroma_bandpass: {0: normal, 1: wide}
  pedestal: {0: black at blanking level, 1: black at 7.5 IRE}
  separation: {0: notch filter, 1: adaptive comb filter}
  comb_variant: {0: mode 0, 1: mode 1}
  burstless_comb: {0: comb stays on, 1: comb bypassed}
  killer_speed: {0: normal, 1: fast}
  even_count: {0: normal, 1: special}
  hpll_speed: {0: normal, 1: auto 2, 2: auto 1, 3: fast}
  acc_speed: {0: no chroma gain control, 1: slow, 2: medium, 3: fast}
  burst_speed: {0: slowest, 1: slow, 2: fast, 3: fastest}
  vsync_mode: {0: aligned to HSYNC, 1: aligned to HACTIVE}
  line_timing: {0: HACTIVE fixes the active part, 1: HBLEN fixes the blanking}
  channel_id: {0: no channel ID, 1: ID in the sync code, 2: ID in the blanking code, 3: ID in the sync and blanking codes}
  id_count: {0: four IDs, 1: eight IDs}
  loss_flag: {0: standard sync codes, 1: bit 7 cleared on lost video}
  code_order: {0: standard, 1: EAV and SAV swapped}
  vip_task: {0: VIP task B, 1: BT.656 or VIP task A}
  field_length: {0: equal fields, 1: even field one line shorter}
  output_range: {0: 2 to 254, 1: 16 to 235 for Y and 16 to 239 for CbCr}
  chroma_422: {0: normal, 1: averaged}
  invalid_data: {0: 0x80 and 0x10, 1: all zeros}
  output_enable: {0: outputs tri-state, 1: outputs enabled}
  irq_polarity: {0: active low, 1: active high}
  irq_event: {0: no interrupt, 1: signal appears, 2: signal is lost, 3: signal appears or is lost}
  decoder_clock: {0: PLL output / 4, 1: from XTI}
  word_size: {0: 16 bits, 1: 8 bits}
  audio_format: {0: I2S, 1: DSP}
  audio_coding: {0: PCM, 1: PCM with the sign bit inverted, 2: u-law, 3: A-law}
  audio_rate: {0: 8 kHz, 1: 16 kHz, 2: 32 kHz, 3: 44.1 kHz, 4: 48 kHz}
  rate_source: {0: rate from ACKI, 1: rate from AFMD}
  packing: {0: left and right halves, 1: one packed run}
  clock_shape: {0: high for one 27 MHz period, 1: about 50 % duty}
  bit_order: {0: MSB first, 1: LSB first}
  sync_delay: {0: no delay, 1: one 27 MHz period}
  data_delay: {0: I2S timing, 1: left-justified timing}
  ratio_scale: {0: gain table, 1: value / 64}
  clocks_128: {0: normal, 1: 128 clocks a frame}
  clocks_64: {0: normal, 1: 64 clocks a frame}
  clocks_384: {0: normal, 1: 384 clocks a frame}
  audio_inputs: {0: four inputs, 1: five inputs}
  fifth_input: {0: AIN51, 1: AIN52, 2: AIN53, 3: AIN54}
  fifth_output: {0: AIN5 recorded, 1: AIN5 left out}
  mix_words: {0: mix and playback, 1: I2SO_LSEL and I2SO_RSEL}
  mix_ratios: {0: individual ratios, 1: nominal ratio for all}
  cascade: {0: no cascade, 2-3: cascade on ALINKI and ALINKO}
  audio_reference: {0: video field, 1: ASYNP}
  dac_corner: {0: 15.6 kHz, 1: 7.8 kHz, 3: 3.9 kHz, 7: 2.6 kHz}
  dac_reference: {0: 3.3 V supply, 1: bandgap}
  dac_test: {0: normal, 4: output floating, 5: bias current on the output, 6: data bit 0 on the output}
  gain: {0: x0.25, 1: x0.31, 2: x0.38, 3: x0.44, 4: x0.50, 5: x0.63, 6: x0.75, 7: x0.88,
         8: x1.00, 9: x1.25, 10: x1.50, 11: x1.75, 12: x2.00, 13: x2.25, 14: x2.50, 15: x2.75}
  record_input: {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: AIN5, 5: AIN6, 6: AIN7, 7: AIN8,
                 8: AIN9, 9: AIN10, 10: AIN11, 11: AIN12, 12: AIN13, 13: AIN14, 14: AIN15, 15: AIN16}
  audio_source: {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: AIN5, 5: AIN6, 6: AIN7, 7: AIN8,
                 8: AIN9, 9: AIN10, 10: AIN11, 11: AIN12, 12: AIN13, 13: AIN14, 14: AIN15, 15: AIN16,
                 16: playback of chip 1, 17: playback of chip 2, 18: playback of chip 3, 19: playback of chip 4,
                 20: the mix, 21: AIN51, 22: AIN52, 23: AIN53, 24: AIN54, 25-31: silence}

registers:
  # ---- Video decoders: status, picture and cropping of each channel ----
  - at: [0x00, 0x10, 0x20, 0x30]
    name: VIDSTAT
    about: State of the input signal
    access: ro
    fields:
      - {bits: 7, name: VDLOSS, reset: 0, about: Sync has been missing for MISSCNT lines, says: {0: video present, 1: no video}}
      - {bits: 6, name: HLOCK, reset: 0, about: The horizontal PLL is locked, says: {0: horizontal lock lost}}
      - {bits: 5, name: SLOCK, reset: 0, about: The subcarrier PLL is locked, says: {0: subcarrier lock lost}}
      - {bits: 4, name: FLD, alias: FIELD, reset: 0, about: The field now in the decoder, values: {0: odd field, 1: even field}}
      - {bits: 3, name: VLOCK, reset: 0, about: Vertical timing is locked, says: {0: vertical lock lost}}
      - {bits: 2, reserved: true}
      - {bits: 1, name: MONO, reset: 0, about: The input has no color burst, says: {1: no color burst}}
      - {bits: 0, name: DET50, reset: 0, about: Field rate of the input, values: {0: 60 Hz, 1: 50 Hz}, says: {0: 60 Hz, 1: 50 Hz}}
  - at: [0x01, 0x11, 0x21, 0x31]
    name: BRIGHT
    about: Brightness
    fields:
      - {bits: 7-0, name: BRIGHTNESS, alias: BRIGHT, reset: 0, signed: true, about: Offset added to luma}
  - at: [0x02, 0x12, 0x22, 0x32]
    name: CONTRAST
    about: Contrast
    fields:
      - {bits: 7-0, name: CONTRAST, alias: CNTRST, reset: 0x64, unit: "%", about: Luma gain}
  - at: [0x03, 0x13, 0x23, 0x33]
    name: SHARPNESS
    about: Edge enhancement
    fields:
      - {bits: 7, name: SCURVE, reset: 0, about: Frequency that the peaking filter boosts, values: {0: low, 1: center}}
      - {bits: 6, name: VSF, reset: 0, about: For the maker's own use}
      - {bits: 5-4, name: CTI, reset: 1, about: Sharpening of color edges, values: {0: none, 1: low, 2: medium, 3: highest}}
      - {bits: 3-0, name: SHARPNESS, alias: SHARP, reset: 1, about: "Luma sharpening, from 0 (none) to 15"}
  - at: [0x04, 0x14, 0x24, 0x34]
    name: SAT_U
    about: Saturation of Cb
    fields:
      - {bits: 7-0, name: SAT_U, reset: 0x80, unit: "%", show: x * 100 / 128, about: Cb gain}
  - at: [0x05, 0x15, 0x25, 0x35]
    name: SAT_V
    about: Saturation of Cr
    fields:
      - {bits: 7-0, name: SAT_V, reset: 0x80, unit: "%", show: x * 100 / 128, about: Cr gain}
  - at: [0x06, 0x16, 0x26, 0x36]
    name: HUE
    about: Hue
    fields:
      - bits: 7-0
        name: HUE
        reset: 0
        signed: true
        unit: degrees
        show: floor(x / 4) * 90 / 32
        about: Chroma phase, toward green if positive and purple if negative; the two low bits are ignored
  - at: [0x07, 0x17, 0x27, 0x37]
    name: CROP_HI
    about: Upper bits of the cropping window
    fields:
      - {bits: 7-6, name: VDELAY_HI, of: VDELAY, part: 9-8, reset: 0}
      - {bits: 5-4, name: VACTIVE_HI, of: VACTIVE, part: 9-8, reset: 1, volatile: true}
      - {bits: 3-2, name: HDELAY_HI, of: HDELAY, part: 9-8, reset: 0}
      - {bits: 1-0, name: HACTIVE_HI, of: HACTIVE, part: 9-8, reset: 2}
  - at: [0x08, 0x18, 0x28, 0x38]
    name: VDELAY_LO
    about: Top of the cropping window, low byte
    fields:
      - {bits: 7-0, name: VDELAY_LO, of: VDELAY, part: 7-0, reset: 0x12}
  - at: [0x09, 0x19, 0x29, 0x39]
    name: VACTIVE_LO
    about: Height of the cropping window, low byte
    fields:
      - {bits: 7-0, name: VACTIVE_LO, of: VACTIVE, part: 7-0, reset: 0x20, volatile: true}
  - at: [0x0A, 0x1A, 0x2A, 0x3A]
    name: HDELAY_LO
    about: Left edge of the cropping window, low byte
    fields:
      - {bits: 7-0, name: HDELAY_LO, of: HDELAY, part: 7-0, reset: 0x0A, volatile: true}
  - at: [0x0B, 0x1B, 0x2B, 0x3B]
    name: HACTIVE_LO
    about: Width of the cropping window, low byte
    fields:
      - {bits: 7-0, name: HACTIVE_LO, of: HACTIVE, part: 7-0, reset: 0xD0}
  - at: [0x0C, 0x1C, 0x2C, 0x3C]
    name: MVSN
    about: Macrovision copy protection found on the input
    access: ro
    fields:
      - {bits: 7, name: SF, reset: 0, about: For the maker's own use}
      - {bits: 6, name: PF, reset: 0, about: For the maker's own use}
      - {bits: 5, name: FF, reset: 0, about: For the maker's own use}
      - {bits: 4, name: KF, reset: 0, about: For the maker's own use}
      - {bits: 3, name: CSBAD, reset: 0, about: CSTRIPE may be wrong, says: {1: color stripe detection unreliable}}
      - {bits: 2, name: MCVSN, alias: MVCSN, reset: 0, about: AGC pulses were found, says: {1: Macrovision AGC pulses}}
      - {bits: 1, name: CSTRIPE, reset: 0, about: Color stripes were found, says: {1: Macrovision color stripes}}
      - {bits: 0, name: CTYPE, reset: 0, about: "Kind of color stripe, if CSTRIPE is set", values: {0: type 3, 1: type 2}}
  - at: [0x0D, 0x1D, 0x2D, 0x3D]
    name: STATUS2
    about: Quality of the input signal
    access: ro
    fields:
      - {bits: 7, name: VCR, reset: 0, about: The timing looks like tape, says: {1: VCR signal}}
      - {bits: 6, name: WKAIR, reset: 0, about: Second detector of a weak signal, says: {1: weak signal}}
      - {bits: 5, name: WKAIR1, reset: 0, about: Detector of a weak signal that WKTH tunes, says: {1: weak signal by WKTH}}
      - {bits: 4, name: VSTD, reset: 0, about: The timing is standard, says: {0: non-standard signal, 1: standard signal}}
      - {bits: 3, name: NINTL, reset: 0, about: The input is not interlaced, says: {1: not interlaced}}
      - {bits: 2-0, reserved: true}
  - at: [0x0E, 0x1E, 0x2E, 0x3E]
    name: SDT
    about: The video standard, chosen and in use
    fields:
      - {bits: 7, name: DETSTUS, access: ro, reset: 0, about: Detection is running, says: {1: detecting the standard}}
      - bits: 6-4
        name: STDNOW
        access: ro
        reset: 0
        about: The standard in use
        values: {0: NTSC M, 1: PAL BDGHI, 2: SECAM, 3: NTSC 4.43, 4: PAL M, 5: PAL CN, 6: PAL 60, 7: none}
        says: {0: NTSC M, 1: PAL BDGHI, 2: SECAM, 3: NTSC 4.43, 4: PAL M, 5: PAL CN, 6: PAL 60, 7: no valid standard}
      - bits: 3
        name: ATREG
        reset: 0
        about: Whether VACTIVE and HDELAY have a copy for each standard
        values: {0: shadow registers used, 1: shadow registers off}
      - bits: 2-0
        name: STANDARD
        alias: STD
        reset: 7
        about: The standard to decode
        values: {0: NTSC M, 1: PAL BDGHI, 2: SECAM, 3: NTSC 4.43, 4: PAL M, 5: PAL CN, 6: PAL 60, 7: auto detection}
  - at: [0x0F, 0x1F, 0x2F, 0x3F]
    name: SDTR
    about: The standards that auto detection may choose
    fields:
      - {bits: 7, name: ATSTART, reset: 0, self_clearing: true, about: Runs the detection again, values: {0: no action, 1: start}}
      - {bits: 6, name: PAL60EN, alias: PAL6_EN, reset: 1, values: enable, about: Detection of PAL 60}
      - {bits: 5, name: PALCNEN, alias: PALN_EN, reset: 1, values: enable, about: Detection of PAL CN}
      - {bits: 4, name: PALMEN, alias: PALM_EN, reset: 1, values: enable, about: Detection of PAL M}
      - {bits: 3, name: NTSC44EN, alias: NT44_EN, reset: 1, values: enable, about: Detection of NTSC 4.43}
      - {bits: 2, name: SECAMEN, alias: SEC_EN, reset: 1, values: enable, about: Detection of SECAM}
      - {bits: 1, name: PALBEN, alias: PALB_EN, reset: 1, values: enable, about: Detection of PAL BDGHI}
      - {bits: 0, name: NTSCEN, alias: NTSC_EN, reset: 1, values: enable, about: Detection of NTSC M}
  - at: [0xA4, 0xA5, 0xA6, 0xA7]
    name: IDCNTL
    about: Four detector thresholds behind one index. A write with bits 5-0 clear selects one, and the next write sets it
    fields:
      - bits: 7-6
        name: IDX
        reset: 0
        about: The threshold in bits 5-0
        values: {0: NSEN for the NTSC carrier, 1: SSEN for the SECAM ID, 2: PSEN for the PAL ID, 3: WKTH for weak signals}
      - bits: 5-0
        name: NSEN_SSEN_PSEN_WKTH
        reset: 0x1A
        volatile: true
        about: Sensitivity of the detector that IDX selects
        note: NSEN resets to 0x1A, SSEN to 0x20 and PSEN to 0x1C; WKTH to 0x2A in the TW2867 and to 0x11 in the TW2965
  - at: [0xC4, 0xC5, 0xC6, 0xC7]
    name: HREF
    about: Line rate monitor
    access: ro
    fields:
      - {bits: 7-0, name: HREF, alias: HFREF, about: "A measure of the line frequency, for tests"}
  - at: 0xAA
    name: AGCEN
    about: Automatic or fixed video gain
    fields:
      - {bits: [4, 5, 6, 7], name: "AGCEN{n}", reset: 0, about: Setting it stops the AGC, values: {0: automatic gain, 1: fixed gain}}
      - {bits: [0, 1, 2, 3], of: "AGCGAIN{n}", part: 8, reset: 0}
  - at: [0xAB, 0xAC, 0xAD, 0xAE]
    name: "AGCGAIN{n}"
    about: Fixed video gain, low byte
    fields:
      - {bits: 7-0, of: "AGCGAIN{n}", part: 7-0, reset: 0xF0}
  - at: 0xAF
    name: VSHP21
    about: Vertical peaking of channels 1 and 2
    fields:
      - {bits: 7, reserved: true}
      - {bits: 3, reserved: true}
      - {bits: [2-0, 6-4], name: "VSHP{n}", reset: 0, about: "Vertical peaking, from 0 (none) to 7"}
  - at: 0xB0
    name: VSHP43
    about: Vertical peaking of channels 3 and 4
    fields:
      - {bits: 7, reserved: true}
      - {bits: 3, reserved: true}
      - {bits: [2-0, 6-4], name: "VSHP{n}", first: 3, reset: 0, about: "Vertical peaking, from 0 (none) to 7"}
  - at: [0x5D, 0x5E, 0x5F]
    name: "CH{n}MISC2"
    first: 2
    about: The channel's own MISC2, in force while BGCTL is set
    note: The map misprints CCS_4 as ICCS_4
    fields:
      - {bits: 7, name: "NKILL_{n}", reset: 1, values: enable, about: Color killer for noisy NTSC}
      - {bits: 6, name: "PKILL_{n}", reset: 1, values: enable, about: Color killer for noisy PAL}
      - {bits: 5, name: "SKILL_{n}", reset: 1, values: enable, about: Color killer for noisy SECAM}
      - {bits: 4, name: "CBAL_{n}", reset: 0, values: output_balance, about: Special output mode}
      - {bits: 3, name: "FCS_{n}", reset: 0, values: enable, about: Always replaces the picture with a flat color}
      - {bits: 2, name: "LCS_{n}", reset: 0, values: enable, about: Sends a flat color while video is lost}
      - {bits: 1, name: "CCS_{n}", reset: 0, values: fill_color, about: The flat color}
      - {bits: 0, name: "BST_{n}", reset: 0, values: enable, about: Blue stretch}

  # ---- Video decoders: settings for all four channels ----
  - at: 0x84
    name: CKHY
    about: Hysteresis of the color killer
    fields:
      - {bits: 7, name: GMEN, reset: 0, about: No documented function}
      - {bits: 6-5, name: CKHY, reset: 0, about: How soon the color killer reacts, values: {0: fastest, 1: fast, 2: medium, 3: slow}}
      - {bits: 4-0, name: HSDLY, reset: 0, about: For tests}
  - at: 0x86
    name: CORING
    about: Noise coring and IF compensation
    fields:
      - {bits: 7-6, name: CTCOR, reset: 1, about: Coring of the color edge sharpening}
      - {bits: 5-4, name: CCOR, reset: 0, about: Coring of small Cb and Cr values}
      - {bits: 3-2, name: VCOR, reset: 1, about: Coring of the vertical peaking}
      - {bits: 1-0, name: CIF, reset: 0, about: IF compensation, values: {0: none, 1: 1.5 dB, 2: 3 dB, 3: 6 dB}}
  - at: 0x87
    name: CLMPG
    about: The clamping pulse
    fields:
      - {bits: 7-4, name: CLPEND, reset: 5, about: End of the pulse}
      - {bits: 3-0, name: CLPST, reset: 0, about: "Start of the pulse, from the clamp position"}
  - at: 0x8A
    name: PEAKWT
    about: White peak protection
    fields:
      - {bits: 7-0, name: PEAKWT, reset: 0xD8, about: The level that counts as a white peak, values: {255: disabled}, open: true}
  - at: 0x8B
    name: CLMPL
    about: Clamping level
    fields:
      - {bits: 7, name: CLMPLD, reset: 1, about: Source of the level, values: {0: from CLMPL, 1: fixed at 60}}
      - {bits: 6-0, name: CLMPL, reset: 0x3C, about: The level that luma is clamped to}
  - at: 0x8C
    name: SYNCT
    about: Sync amplitude that the AGC aims at
    fields:
      - {bits: 7, name: SYNCTD, reset: 1, about: Source of the amplitude, values: {0: from SYNCT, 1: fixed at 0x38}}
      - {bits: 6-0, name: SYNCT, reset: 0x38, about: Target height of the sync pulse}
  - at: 0x8D
    name: MISSCNT
    about: Thresholds for lost video and for tape
    fields:
      - {bits: 7-4, name: MISSCNT, reset: 4, about: Missing line syncs that count as lost video}
      - {bits: 3-0, name: HSWIN, reset: 4, about: Threshold for recognizing a VCR}
  - at: 0x8F
    name: VCNTL1
    about: Vertical lock
    fields:
      - {bits: 7-6, name: VLCKI, reset: 0, values: lock_speed, about: Speed of gaining lock}
      - {bits: 5-4, name: VLCKO, reset: 0, values: lock_speed, about: Speed of giving up lock}
      - {bits: 3, name: VMODE, reset: 0, about: Window in which vertical sync is sought, values: {0: count down, 1: search}}
      - {bits: 2, name: DETV, reset: 0, about: Vertical sync logic, values: {0: normal, 1: special}}
      - {bits: 1, name: AFLD, reset: 0, values: enable, about: The chip makes up the field sequence}
      - {bits: 0, name: VINT, reset: 0, about: Integration time for vertical sync, values: {0: normal, 1: short}}
  - at: 0x90
    name: VCNTL2
    about: Burst PLL center and VSYNC delay
    note: The TW2867's description gives VSHT bits 5-0, which overlap BSHT; the TW2965's 4-0 is used
    fields:
      - {bits: 7-5, name: BSHT, reset: 0, about: Center frequency of the burst PLL}
      - {bits: 4-0, name: VSHT, reset: 0, unit: lines, show: x / 2, about: Delay of the VSYNC output}
  - at: 0x91
    name: CKILL
    about: Levels of the color killer
    fields:
      - {bits: 7-6, name: CKILMAX, reset: 1, about: Amount of hysteresis}
      - {bits: 5-0, name: CKILMIN, reset: 0x38, about: Threshold; a higher number keeps color on a weaker burst}
  - at: 0x96
    name: MISC2
    about: Color killers and the flat color, for all channels or, while BGCTL is set, for channel 1
    fields:
      - {bits: 7, name: NKILL, reset: 1, values: enable, about: Color killer for noisy NTSC}
      - {bits: 6, name: PKILL, reset: 1, values: enable, about: Color killer for noisy PAL}
      - {bits: 5, name: SKILL, reset: 1, values: enable, about: Color killer for noisy SECAM}
      - {bits: 4, name: CBAL, reset: 0, values: output_balance, about: Special output mode}
      - {bits: 3, name: FCS, reset: 0, values: enable, about: Always replaces the picture with a flat color}
      - {bits: 2, name: LCS, reset: 0, values: enable, about: Sends a flat color while video is lost}
      - {bits: 1, name: CCS, reset: 0, values: fill_color, about: The flat color}
      - {bits: 0, name: BST, reset: 0, values: enable, about: Blue stretch}
  - at: 0x97
    name: CLMD
    about: Free running, noise reduction, clamping and slicing
    fields:
      - {bits: 7-6, name: FRM, reset: 0, about: Field rate without an input, values: {0: automatic, 2: 60 Hz, 3: 50 Hz}}
      - {bits: 5-4, name: YNR, reset: 0, about: Reduction of fine luma noise, values: {0: none, 1: smallest, 2: small, 3: medium}}
      - {bits: 3-2, name: CLMD, reset: 1, about: The part of the line that is clamped, values: {0: sync tip, 1: automatic, 2: pedestal}}
      - {bits: 1-0, name: PSP, reset: 1, about: Slicing level, values: {0: low, 1: medium, 2: high}}

  # ---- Video outputs ----
  - at: 0x65
    name: VDOEB
    about: Output drivers of the video ports
    note: The TW2867's map garbles VD4ORD to D4ORD
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4, name: VD4ORD, reset: 0, about: Order on a port with four channels, values: {0: CH1 to CH4, 1: CH4 to CH1}}
      - {bits: [0, 1, 2, 3], name: "VD{n}OEB", reset: 0, values: tristate, about: Releases the port's data pins}
  - at: 0x9B
    name: OVSDLY
    about: Start of the VSYNC output
    fields:
      - {bits: 7-0, name: OVSDLY, reset: 0x44, about: Place in the line at which VSYNC starts}
  - at: 0xCA
    name: CHMD
    about: Multiplexing on each video port
    fields:
      - bits: [1-0, 3-2, 5-4, 7-6]
        name: "CHMD{n}"
        reset: 0
        about: How many BT.656 streams share the port
        values: {0: one channel, 1: two channels, 2: four channels}
  - at: 0xCC
    name: SELCH
    about: Second channel of each port
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], name: "SELCH{n}", reset: [1, 2, 3, 0], values: channel, about: Second stream of a port with two}
  - at: 0xCD
    name: MAINCH
    about: First channel of each port
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], name: "MAINCH{n}", reset: [0, 1, 2, 3], values: channel, about: The port's only or first stream}

  # ---- Audio ADCs: offsets and readings ----
  - at: 0xB3
    name: AADCOFS_H
    about: Offsets of AIN1 to AIN4, upper bits
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], of: "AADC{n}OFS", part: 9-8, reset: 0}
  - at: [0xB4, 0xB5, 0xB6, 0xB7]
    name: "AADC{n}OFS_L"
    about: Offset of an audio input, low byte
    fields:
      - {bits: 7-0, of: "AADC{n}OFS", part: 7-0, reset: 0}
  - at: 0xB8
    name: AUDADC_H
    about: Raw samples of AIN1 to AIN4, upper bits
    access: ro
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], of: "AUD{n}ADC", part: 9-8}
  - at: [0xB9, 0xBA, 0xBB, 0xBC]
    name: "AUD{n}ADC_L"
    about: Raw sample of an audio input, low byte
    access: ro
    fields:
      - {bits: 7-0, of: "AUD{n}ADC", part: 7-0}
  - at: 0xBD
    name: ADJAADC_H
    about: Corrected samples of AIN1 to AIN4, upper bits
    access: ro
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], of: "ADJAADC{n}", part: 9-8}
  - at: [0xBE, 0xBF, 0xC0, 0xC1]
    name: "ADJAADC{n}_L"
    about: Corrected sample of an audio input, low byte
    access: ro
    fields:
      - {bits: 7-0, of: "ADJAADC{n}", part: 7-0}
  - at: 0x75
    name: AADC5OFS_H
    about: Offset of AIN5, upper bits
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, of: AADC5OFS, part: 9-8, reset: 0}
  - at: 0x76
    name: AADC5OFS_L
    about: Offset of AIN5, low byte
    fields:
      - {bits: 7-0, of: AADC5OFS, part: 7-0, reset: 0, note: The map drops the 5 from the name}
  - at: 0x77
    name: AUD5ADC_H
    about: Raw sample of AIN5, upper bits
    access: ro
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, of: AUD5ADC, part: 9-8}
  - at: 0x78
    name: AUD5ADC_L
    about: Raw sample of AIN5, low byte
    access: ro
    fields:
      - {bits: 7-0, of: AUD5ADC, part: 7-0}
  - at: 0x79
    name: ADJAADC5_H
    about: Corrected sample of AIN5, upper bits
    access: ro
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, of: ADJAADC5, part: 9-8}
  - at: 0x7A
    name: ADJAADC5_L
    about: Corrected sample of AIN5, low byte
    access: ro
    fields:
      - {bits: 7-0, of: ADJAADC5, part: 7-0}

  # ---- Audio: recording, playback and mixing ----
  - at: 0x7B
    name: I2SO_RSEL
    about: Right word of ADATM as a plain stereo output
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4-0, name: I2SO_RSEL, reset: 0x15, values: audio_source, about: Source of the right word}
  - at: 0x7C
    name: I2SO_LSEL
    about: Left word of ADATM as a plain stereo output
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4-0, name: I2SO_LSEL, reset: 0x15, values: audio_source, about: Source of the left word}
  - at: 0xD2
    name: R_MULTCH
    about: Format of the record and mix outputs
    fields:
      - {bits: 7, name: M_RLSWAP, reset: 0, about: Order of the two words on ADATM, values: {0: mix first, 1: playback first}}
      - {bits: 6, name: RM_SYNC, reset: 0, values: audio_format, about: Framing of ADATR and ADATM}
      - bits: 5-4
        name: RM_PBSEL
        reset: 0
        about: The chip of a cascade whose playback input goes to ADATM
        values: {0: first chip, 1: second chip, 2: third chip, 3: last chip}
      - bits: 3-2
        name: R_ADATM
        reset: 0
        about: What ADATM carries
        values: {0: mixed audio, 1: record audio in ADATR's order, 2: record audio in reverse order}
      - bits: 1-0
        name: R_MULTCH
        reset: 0
        about: Slots in a frame of ADATR. In I2S, the left half counts from R_SEQ_0 and the right half from R_SEQ_8
        values: {0: 2 channels, 1: 4 channels, 2: 8 channels, 3: 16 channels}
  - at: 0xD3
    name: R_SEQ10
    about: Inputs recorded at positions 0 and 1
    fields:
      - {bits: 7-4, name: R_SEQ_1, alias: R_SEQ1, reset: 1, values: record_input, about: Input at position 1}
      - {bits: 3-0, name: R_SEQ_0, alias: R_SEQ0, reset: 0, values: record_input, about: Input at position 0}
  - at: 0xD4
    name: R_SEQ32
    about: Inputs recorded at positions 2 and 3
    fields:
      - {bits: 7-4, name: R_SEQ_3, alias: R_SEQ3, reset: 3, values: record_input, about: Input at position 3}
      - {bits: 3-0, name: R_SEQ_2, alias: R_SEQ2, reset: 2, values: record_input, about: Input at position 2}
  - at: 0xD5
    name: R_SEQ54
    about: Inputs recorded at positions 4 and 5
    fields:
      - {bits: 7-4, name: R_SEQ_5, alias: R_SEQ5, reset: 5, values: record_input, about: Input at position 5}
      - {bits: 3-0, name: R_SEQ_4, alias: R_SEQ4, reset: 4, values: record_input, about: Input at position 4}
  - at: 0xD6
    name: R_SEQ76
    about: Inputs recorded at positions 6 and 7
    fields:
      - {bits: 7-4, name: R_SEQ_7, alias: R_SEQ7, reset: 7, values: record_input, about: Input at position 7}
      - {bits: 3-0, name: R_SEQ_6, alias: R_SEQ6, reset: 6, values: record_input, about: Input at position 6}
  - at: 0xD7
    name: R_SEQ98
    about: Inputs recorded at positions 8 and 9
    fields:
      - {bits: 7-4, name: R_SEQ_9, alias: R_SEQ9, reset: 9, values: record_input, about: Input at position 9}
      - {bits: 3-0, name: R_SEQ_8, alias: R_SEQ8, reset: 8, values: record_input, about: Input at position 8}
  - at: 0xD8
    name: R_SEQBA
    about: Inputs recorded at positions A and B
    fields:
      - {bits: 7-4, name: R_SEQ_B, alias: R_SEQB, reset: 11, values: record_input, about: Input at position B}
      - {bits: 3-0, name: R_SEQ_A, alias: R_SEQA, reset: 10, values: record_input, about: Input at position A}
  - at: 0xD9
    name: R_SEQDC
    about: Inputs recorded at positions C and D
    fields:
      - {bits: 7-4, name: R_SEQ_D, alias: R_SEQD, reset: 13, values: record_input, about: Input at position D}
      - {bits: 3-0, name: R_SEQ_C, alias: R_SEQC, reset: 12, values: record_input, about: Input at position C}
  - at: 0xDA
    name: R_SEQFE
    about: Inputs recorded at positions E and F
    fields:
      - {bits: 7-4, name: R_SEQ_F, alias: R_SEQF, reset: 15, values: record_input, about: Input at position F}
      - {bits: 3-0, name: R_SEQ_E, alias: R_SEQE, reset: 14, values: record_input, about: Input at position E}
  - at: 0xDB
    name: AMASTER
    about: Directions and formats of the serial audio ports
    fields:
      - {bits: 7, name: ADACEN, reset: 1, values: enable, about: The audio DAC; cleared only in tests}
      - {bits: 6, name: AADCEN, reset: 1, values: enable, about: The audio ADCs; cleared only in tests}
      - {bits: 5, name: PB_MASTER, reset: 0, about: Whether the chip drives ACLKP and ASYNP, values: {0: slave, 1: master}}
      - {bits: 4, name: PB_LRSEL, reset: 0, about: The word that is played, values: {0: left or first word, 1: right or second word}}
      - {bits: 3, name: PB_SYNC, reset: 0, values: audio_format, about: Framing of ADATP}
      - {bits: 2, name: RM_8BIT, reset: 0, values: word_size, about: Size of a word on ADATR}
      - {bits: 1, name: ASYNROEN, reset: 1, about: Direction of ASYNR, values: {0: output, 1: input}}
      - {bits: 0, name: ACLKRMASTER, reset: 0, about: Whether the chip makes the audio clock on ACLKR, values: {0: slave, 1: master}}
  - at: 0xDD
    name: MIX_RATIO21
    about: Shares of AIN1 and AIN2 in the mix
    fields:
      - {bits: [3-0, 7-4], name: "MIX_RATIO{n}", reset: 0, values: gain, about: "Gain into the mix; with MRATIOMD, the number / 64"}
  - at: 0xDE
    name: MIX_RATIO43
    about: Shares of AIN3 and AIN4 in the mix
    fields:
      - bits: [3-0, 7-4]
        name: "MIX_RATIO{n}"
        first: 3
        reset: 0
        values: gain
        about: Gain into the mix; with MRATIOMD, the number / 64

  # ---- Audio clock generator (ACKI resets differently, so it is in each chip's file) ----
  - at: 0xF3
    name: ACKN_L
    about: Audio clocks in a reference period, low byte
    fields:
      - {bits: 7-0, of: ACKN, part: 7-0, reset: 0x00}
  - at: 0xF4
    name: ACKN_M
    about: Audio clocks in a reference period, middle byte
    fields:
      - {bits: 7-0, of: ACKN, part: 15-8, reset: 0x01}
  - at: 0xF5
    name: ACKN_H
    about: Audio clocks in a reference period, upper bits
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, of: ACKN, part: 17-16, reset: 0}
  - at: 0xF6
    name: SDIV
    about: Serial clock divider
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: SDIV, reset: 0, about: Divider for the serial audio clock}
  - at: 0xF7
    name: LRDIV
    about: Frame clock divider
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: LRDIV, reset: 0x20, about: No function in this chip}
  - at: 0xF8
    name: ACCNTL
    about: Loop of the audio clock generator
    fields:
      - {bits: 7, name: APZ, reset: 1, about: Tunes the loop}
      - {bits: 6-4, name: APG, reset: 4, about: Tunes the loop}
      - {bits: 3, reserved: true}
      - {bits: 2, name: ACPL, reset: 1, about: Whether the clock tracks a reference, values: {0: loop closed, 1: loop open}}
      - {bits: 1, name: SRPH, reset: 0, about: No function in this chip}
      - {bits: 0, name: LRPH, reset: 0, about: No function in this chip}

  # ---- Detection of video and audio ----
  - at: 0x74
    name: A5DETST
    about: Sound found on AIN5
    note: Read-only by the map; the TW2867's description calls it writable
    access: ro
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: A5DET_STATE, reset: 0, about: The event that ADET_MODE picks, says: {0: AIN5 not flagged, 1: AIN5 flagged}}
  - at: 0xE1
    name: ADET
    about: The audio detector
    fields:
      - {bits: 7, name: AAMPMD, reset: 1, about: What meets the threshold, values: {0: absolute amplitude, 1: differential amplitude}}
      - {bits: 6-4, name: ADET_FILT, reset: 7, about: "The detector's low-pass filter, from 0 (wide) to 7 (narrow)"}
      - {bits: [0, 1, 2, 3], of: "ADET_TH{n}", part: 4, reset: 0}
  - at: 0xE2
    name: ADET_TH21
    about: Thresholds of AIN1 and AIN2, low bits
    fields:
      - {bits: [3-0, 7-4], of: "ADET_TH{n}", part: 3-0, reset: 3}
  - at: 0xE3
    name: ADET_TH43
    about: Thresholds of AIN3 and AIN4, low bits
    fields:
      - {bits: [3-0, 7-4], of: "ADET_TH{n}", first: 3, part: 3-0, reset: 3}
  - at: 0xFC
    name: AVDET_ENA
    about: Inputs that are watched
    fields:
      - {bits: 7-0, name: AVDET_ENA, reset: 0xFF, about: "Lets an input set its flag and interrupt: VIN1-4 in bits 0-3, AIN1-4 in 4-7"}
  - at: 0xFD
    name: AVDET_STATE
    about: Video and sound found. A read releases IRQ and, in modes 1 and 2, clears the flags
    note: Read-only by the map; the description calls it writable
    access: ro
    fields:
      - bits: 7-0
        name: AVDET_STATE
        reset: 0
        about: The events that VDET_MODE and ADET_MODE pick, for VIN1-4 in bits 0-3 and AIN1-4 in bits 4-7
        says: {0: no input flagged}

  # ---- Identity ----
  - at: 0xFE
    name: TEST
    about: Upper bits of the product code, and the test mode
    fields:
      - {bits: 7-6, of: DEV_ID, part: 6-5, access: ro, reset: 0}
      - {bits: 5-3, reserved: true}
      - {bits: 2-0, name: TEST, reset: 0, about: Factory test, values: {0: normal, 1-7: test mode}}

wholes:
  VDELAY: {about: Lines from the start of VSYNC to the cropping window, unit: lines}
  VACTIVE:
    about: Height of the cropping window in a field
    unit: lines
    note: Unless ATREG is set, 50 Hz has a copy of its own at the same index. The reset value given, 288, fits only 50 Hz
  HDELAY:
    about: Pixels from the start of HSYNC to the cropping window
    unit: pixels
    note: Unless ATREG is set, PAL and SECAM each have a copy of the low byte at the same index
  HACTIVE: {about: Width of the cropping window, unit: pixels}
  HSBEGIN: {about: Place in the line at which the HSYNC output starts}
  HSEND: {about: Place in the line at which the HSYNC output ends}
  "AGCGAIN{n}": {about: Video gain while the channel's AGC is stopped}
  "AADC{n}OFS": {about: Offset added to each sample of the input, signed: true}
  "AUD{n}ADC": {about: Latest sample as it leaves the ADC, signed: true}
  "ADJAADC{n}": {about: "Latest sample with its offset, before decimation", signed: true}
  AADC5OFS: {about: Offset added to each sample of AIN5, signed: true}
  AUD5ADC: {about: Latest sample of AIN5 as it leaves the ADC, signed: true}
  ADJAADC5: {about: "Latest sample of AIN5 with its offset, before decimation", signed: true}
  "ADET_TH{n}": {about: "Level that counts as sound, from 0 to 31"}
  ACKI:
    about: Increment of the audio clock synthesizer, shown as the frequency that it makes from 27 MHz. MASCKMD halves that
    unit: Hz
    show: round(x * 27000000 / 8388608)
  DEV_ID: {about: Product code, values: {0x19: TW2867, 0x1D: TW2965}, open: true}

defines:
  standard_60: STANDARD[n] == 0 || STANDARD[n] == 3 || STANDARD[n] == 4 || STANDARD[n] == 6
  # A detected rate says which total applies only without shadow registers, which would swap the window with the standard.
  detected: ATREG[n] && known(DET50[n]) && !VDLOSS[n]
  is_60: forced_60[n] || (!forced_50[n] && detected[n] && !DET50[n])
  # Lines in the longer field. VACTIVE's reset value is that of 50 Hz, so it is never held against the 60 Hz total.
  field_total: "is_60[n] && known(VACTIVE_HI[n]) && known(VACTIVE_LO[n]) ? 263 : 313"
  frame_clocks: "AFS384 ? 384 : AIN5MD ? 320 : 256"
  auto_rate: "AFMD == 0 ? 8000 : AFMD == 1 ? 16000 : AFMD == 2 ? 32000 : AFMD == 3 ? 44100 : 48000"
  acki_rate: "ACKI * audio_base / 8388608 / (MASCKMD ? 2 : 1) / frame_clocks"
  sample_rate: "AFAUTO ? auto_rate : acki_rate"
  record_clocks: "ACLKR64 && ACLKRMASTER ? 64 : ACLKR128 && RM_8BIT ? 128 : frame_clocks"
  rate_fixed: ACLKRMASTER && SDIV == 0 && FC27 && (ACPL || !PBREFEN)
  record_packed: RM_8BIT && I2S8MODE
  # The datasheets place the fifth inputs only in a frame of sixteen others.
  fifth_recorded: AIN5MD && !A5OUTOFF
  slots_documented: "!fifth_recorded || R_MULTCH == 3"
  record_slots: "fifth_recorded ? 20 : 2 << R_MULTCH"
  # The place in the record sequence of slot n of ADATR, with the fifth inputs at 16 to 19; and the input at place n.
  plain_place: "RM_SYNC || record_packed || n < (1 << R_MULTCH) ? n : 8 + n - (1 << R_MULTCH)"
  fifth_place: >-
    fifth_spread ? (n % 5 == 4 ? 16 + floor(n / 5) : n - floor(n / 5)) :
    RM_SYNC || record_packed ? n : n % 10 < 8 ? n - 2 * floor(n / 10) : 8 + n % 10 + 2 * floor(n / 10)
  slot_place: "fifth_recorded ? fifth_place[n] : plain_place[n]"
  fifth_input: 21 + I2SRECSEL5{n}
  place_input: >-
    n >= 16 ? fifth_input[n - 15] :
    n == 10 ? R_SEQ_A : n == 11 ? R_SEQ_B : n == 12 ? R_SEQ_C : n == 13 ? R_SEQ_D : n == 14 ? R_SEQ_E : n == 15 ? R_SEQ_F :
    R_SEQ_{n}
  record_input: place_input[slot_place[n]]
  mix_input: >-
    R_ADATM == 1 ? record_input[n] : R_ADATM == 2 ? place_input[15 - plain_place[n]] :
    ADATM_I2SOEN ? (n ? I2SO_RSEL : I2SO_LSEL) : n != M_RLSWAP ? 16 + RM_PBSEL : MIX_OUTSEL
  # With automatic detection and shadow registers, the VACTIVE that was written may be the other standard's.
  vactive_seen: known(VACTIVE_HI[n]) && known(VACTIVE_LO[n])
  vactive_60: vactive_seen[n] && (ATREG[n] || forced_60[n] || VACTIVE[n] <= 263)
  vactive_50: vactive_seen[n] && (ATREG[n] || forced_50[n] || VACTIVE[n] > 263)

relations:
  # ---- Cropping ----
  - each: 4
    holds: HDELAY[n] + HACTIVE[n] <= line_total[n]
    message: "CH{n}: HDELAY {HDELAY[n]} + HACTIVE {HACTIVE[n]} is more than the {line_total[n]} pixels of a line"
    hint: Lower HDELAY or HACTIVE; their upper bits are in CROP_HI
    source: Cropping registers
  - each: 4
    holds: HDELAY[n] + HACTIVE[n] != line_total[n]
    severity: warning
    message: "CH{n}: HDELAY {HDELAY[n]} + HACTIVE {HACTIVE[n]} fills all {line_total[n]} pixels of a line, and should be less"
    source: Cropping registers
  - each: 4
    holds: VDELAY[n] + VACTIVE[n] <= field_total[n]
    message: "CH{n}: VDELAY {VDELAY[n]} + VACTIVE {VACTIVE[n]} is more than the {field_total[n]} lines of a field"
    hint: VACTIVE counts the lines of one field, usually 240 or 288; the upper bits are in CROP_HI
    source: Cropping registers
  - each: 4
    holds: VDELAY[n] + VACTIVE[n] != field_total[n]
    severity: warning
    message: "CH{n}: VDELAY {VDELAY[n]} + VACTIVE {VACTIVE[n]} fills all {field_total[n]} lines of a field, and should be less"
    source: Cropping registers

  # ---- Video decoders ----
  - each: 4
    when: "!COMB"
    holds: VSHP{n} == 0
    message: "VSHP{n} is {VSHP{n}}, but must be 0 while COMB is 0 (notch filter)"
    source: Vertical Peaking Level Control
  - holds: CLPEND > CLPST
    message: "CLPEND {CLPEND} is not above CLPST {CLPST}, so the clamping pulse ends before it starts"
    source: Clamping Gain
  - holds: BYPASS
    severity: warning
    message: BYPASS is 0, but standard detection needs 1 in normal use
    source: Miscellaneous Control I
  - holds: SDET && HCOMP
    severity: info
    message: "SDET is {SDET} and HCOMP is {HCOMP}; 1 is recommended for both"
    source: Control Register I, Miscellaneous Control I
  - each: 4
    holds: "!AGCEN{n}"
    severity: info
    message: "AGCEN{n} is 1, which stops the AGC of CH{n} and fixes its gain at {AGCGAIN{n}}"
    source: Video AGC Control
  - holds: "!CLKPDN"
    severity: warning
    message: CLKPDN is 1, so all four video decoders are without a clock
    source: Analog Control Register
  - when: XTIMD == 3 || !DECOSC
    holds: "!PLL_PD"
    message: "PLL_PD is 1 (powered down), but XTIMD = {XTIMD} and DECOSC = {DECOSC} take a clock from the PLL"
    source: Clock PLL

  # ---- Video outputs ----
  - when: known(NTSC656) && forced_60[1] && forced_60[2] && forced_60[3] && forced_60[4]
    holds: NTSC656
    severity: info
    message: NTSC656 is 0 with a 525-line standard; true BT.656 needs 1, which makes the even field a line shorter
    source: NOVID
  - holds: VIPCFG && !EAVSWAP
    severity: info
    message: "VIPCFG is {VIPCFG} and EAVSWAP is {EAVSWAP}; the sync codes are those of BT.656 only with 1 and 0"
    source: NOVID
  - when: known(CHID_MD) && (CHMD1 || CHMD2 || CHMD3 || CHMD4)
    holds: CHID_MD != 0
    severity: info
    message: CHID_MD is 0 while CHMD multiplexes a port, so its streams carry no ID to tell them apart
    source: Video Output Channel Selection

  # ---- Audio ----
  - holds: "!(AIN5MD && AFS384)"
    message: AIN5MD (320 clocks a frame) and AFS384 (384 clocks a frame) are both 1, but exclude each other
    source: Audio Clock Master/Slave mode
  - when: ACLKRMASTER && AFAUTO && (AIN5MD || AFS384)
    holds: AFMD != 3 && AFMD != 4
    message: "AFMD is {AFMD} ({=AFMD}), but with AIN5MD = {AIN5MD} and AFS384 = {AFS384} the highest rate is 32 kHz"
    hint: 44.1 and 48 kHz need 256 clocks a frame
    source: Audio Clock Generation
  - when: ACLKRMASTER && AFAUTO && MASCKMD
    holds: AFMD < 2 || AFMD > 4
    severity: warning
    message: "AFMD is {AFMD} ({=AFMD}) with MASCKMD = 1, whose doubled increment fits into ACKI only up to 16 kHz"
    hint: Clear MASCKMD for 32 kHz and above
    source: Audio Clock Generation
  - when: ACLKRMASTER && !AFAUTO && SDIV == 0 && (FC27 || forced_60[1] || forced_50[1])
    holds: >-
      abs(acki_rate - 8000) <= 8 || abs(acki_rate - 16000) <= 16 || abs(acki_rate - 32000) <= 32 ||
      abs(acki_rate - 44100) <= 44 || abs(acki_rate - 48000) <= 48
    severity: warning
    message: >-
      ACKI {ACKI} with MASCKMD = {MASCKMD} and {frame_clocks} clocks a frame gives {round(acki_rate)} Hz,
      which is none of 8, 16, 32, 44.1 and 48 kHz
    hint: "ACKI is the rate x {frame_clocks} x 2^23 / {audio_base} Hz, and twice that with MASCKMD; or set AFAUTO and AFMD"
    source: Audio Clock Generation
  - when: ACLKRMASTER
    holds: "!ASYNROEN"
    severity: warning
    message: ACLKRMASTER is 1, but ASYNROEN is 1, so the clock master does not drive ASYNR
    hint: Clear ASYNROEN
    source: Audio Clock Master/Slave mode
  - when: known(AFAUTO) && known(ACLKRMASTER) && AFAUTO && AFMD != 0
    holds: ACLKRMASTER
    severity: info
    message: "AFAUTO with AFMD = {AFMD} has no effect while ACLKRMASTER is 0: the clock on ACLKR sets the rate"
    source: Audio Clock Control
  - when: MASCKMD && ACLKRMASTER
    holds: SDIV == 0
    severity: warning
    message: "SDIV is {SDIV}, but MASCKMD = 1 is meant for SDIV = 0"
    source: Digital Audio Input Control
  - when: ACLKR128
    holds: RM_8BIT
    severity: warning
    message: ACLKR128 is 1, but works only with RM_8BIT = 1
    source: Audio Fs Mode Control
  - when: ACLKR64
    holds: ACLKRMASTER
    severity: warning
    message: ACLKR64 is 1, but works only with ACLKRMASTER = 1
    source: Audio Fs Mode Control
  - holds: "!(ACLKR64 && ACLKR128)"
    message: ACLKR64 and ACLKR128 are both 1, but a frame has either 64 or 128 clocks
    source: Audio Fs Mode Control
  - when: ACLKR64 && ACLKRMASTER
    holds: "(2 << R_MULTCH) * (RM_8BIT ? 8 : 16) <= 64"
    severity: warning
    message: "R_MULTCH is {R_MULTCH} ({=R_MULTCH} of {=RM_8BIT}), more than fits into the 64 clocks of ACLKR64"
    source: Audio Fs Mode Control
  - when: "!A5OUTOFF"
    holds: AIN5MD
    severity: warning
    message: A5OUTOFF is 0, which records AIN5, but AIN5MD is 0, so that input is not converted
    source: Audio Fs Mode Control

  # ---- Cascade ----
  - when: SMD >= 2
    agree: [AIN5MD]
    message: AIN5MD differs between the chips of an audio cascade, which must all use the same frame
    source: Multi-Chip Operation
  - when: SMD >= 2
    agree: [ACLKRMASTER, ASYNROEN, PB_MASTER]
    severity: info
    message: ACLKRMASTER, ASYNROEN or PB_MASTER differs between the chips of an audio cascade; the recommended systems set all alike
    source: Multi-Chip Operation

  # ---- Resets and test modes left on ----
  - holds: "!DOUT_RST && !DIV_RST && !ACALEN"
    message: "DOUT_RST = {DOUT_RST}, DIV_RST = {DIV_RST}, ACALEN = {ACALEN}: the audio ADCs are left in reset or calibration"
    hint: These bits do not clear themselves; write 0 after the 1
    source: Audio ADC Control
  - holds: TEST == 0
    message: "TEST is {TEST}, but must be 0 in normal operation"
    source: Device ID and Revision ID Flag
  - holds: "!CTEST && !YCLEN && !GTEST"
    severity: warning
    message: "CTEST = {CTEST}, YCLEN = {YCLEN}, GTEST = {GTEST}: a test mode of the video inputs is on"
    source: Analog Control Register 2
  - holds: ADACEN && AADCEN
    severity: warning
    message: "ADACEN is {ADACEN} and AADCEN is {AADCEN}; 0 is meant only for tests"
    hint: A_DAC_PWDN and A_ADC_PWDN turn the converters off
    source: Master Control
  - holds: "!VBI_FRAM"
    severity: warning
    message: VBI_FRAM is 1, which is meant only for tests
    source: Video Miscellaneous Function Control

summary:
  - each: 4
    says: "CH{n} decodes {=VIN{n}} ({=STANDARD[n]}) and crops to {HACTIVE[n]} x {VACTIVE[n]} a field, from {HDELAY[n]}, {VDELAY[n]}."
  - {when: VSWEN, says: "Inputs A and B take turns, {VSWNUM + 1} frames each."}
  - {when: FCS && !BGCTL, says: "Every picture is replaced by flat {=CCS}."}
  - {when: LCS && !FCS && !BGCTL, says: "A channel without video shows flat {=CCS}."}
  - {when: "!OE", says: All outputs but the clocks are tri-stated.}
  - {each: 4, when: "VD{n}OEB", says: "VD{n} is tri-stated."}
  - {when: CHID_MD, says: "Streams carry their {=CHID_MD} ({=CH8IDEN})."}
  - {when: "!CHID_MD", says: Streams carry no channel ID.}
  - {when: NOVID_656, says: Lost video clears bit 7 of the sync codes.}
  - {when: "!VIPCFG", says: "The sync codes are those of VIP task B, with bit 7 clear."}
  - says: "ADATR records {=R_MULTCH} of {=RM_8BIT} as {=LAWMD}, in {=RM_SYNC} format."
  - when: ACLKRMASTER
    says: "The chip is audio clock master at {round(sample_rate)} Hz, {ACLKR64 ? 64 : ACLKR128 ? 128 : frame_clocks} clocks a frame."
  - {when: "!ACLKRMASTER", says: "The chip is audio clock slave, and expects {frame_clocks} clocks a frame; ASYNR is an {=ASYNROEN}."}
  - says: "Playback is {=PB_MASTER} in {=PB_SYNC} format, and takes the {=PB_LRSEL} as {=S2I_8BIT} of {=INLAWMD}."
  - says: "AOUT plays {=MIX_OUTSEL}."
  - {when: SMD >= 2, says: Audio is cascaded through ALINKI and ALINKO.}
  - {when: A_ADC_PWDN, says: The audio ADCs are powered down.}
  - {when: A_DAC_PWDN, says: The audio DAC is powered down.}
  - {when: IRQENA, says: "IRQ is {=IRQPOL}; for video: {=VDET_MODE}; for audio: {=ADET_MODE}."}

pins:
  ports:
    name: VD{n}
    each: 4
    source: Video Output Channel Selection
    sources: {enabled: Output Enabling Act, id_mode: 0x9E NOVID}
    word_bits: 8
    enabled: OE && !VD{n}OEB
    id_mode: CHID_MD
    bus_bits: 8
  channels:
    each: 4
    source: 0x9E NOVID
    sources:
      width: Cropping registers
      lines: Cropping registers
      total_lines: Standard Selection
      lowest: Video Miscellaneous Function Control
      highest_luma: Video Miscellaneous Function Control
      highest_chroma: Video Miscellaneous Function Control
    total_lines: {when: "forced_60[n] || forced_50[n]", is: "forced_60[n] ? 525 : 625"}
    lowest: {when: LIM16, is: 16}
    highest_luma: {when: LIM16, is: 235}
    highest_chroma: {when: LIM16, is: 239}
    task_b: "!VIPCFG"
    codes_swapped: EAVSWAP
  status:
    each: 4
    source: Video Status Register
    total_lines: {when: "known(DET50[n]) && !VDLOSS[n]", is: "DET50[n] ? 625 : 525"}
  record:
    name: ADATR
    source: Serial Audio Interface
    sources: {rate: Audio Clock Generation, clocks: Audio Clock Master/Slave mode, master: Audio Clock Master/Slave mode}
    master: ACLKRMASTER
    format: RM_SYNC
    clocks: record_clocks
    rate: {when: rate_fixed, is: sample_rate}
    slots: {when: slots_documented, is: record_slots}
    bits: {when: RM_8BIT || LAWMD < 2, is: "RM_8BIT ? 8 : 16"}
    coding: LAWMD
    packed: record_packed
    input: record_input[n]
    own: record_input[n] < 4 && AADCEN && !A_ADC_PWDN && !AAUTOMUTE
    empty: known(SMD) && SMD < 2 && known(R_SEQ_8) && record_input[n] >= 4 && record_input[n] != 21
    names:
      {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: chip 2 AIN1, 5: chip 2 AIN2, 6: chip 2 AIN3, 7: chip 2 AIN4,
       8: chip 3 AIN1, 9: chip 3 AIN2, 10: chip 3 AIN3, 11: chip 3 AIN4,
       12: chip 4 AIN1, 13: chip 4 AIN2, 14: chip 4 AIN3, 15: chip 4 AIN4,
       16: playback, 17: chip 2 playback, 18: chip 3 playback, 19: chip 4 playback, 20: mix,
       21: AIN5, 22: chip 2 AIN5, 23: chip 3 AIN5, 24: chip 4 AIN5}
  mix:
    name: ADATM
    slots: {when: "!R_ADATM || !fifth_recorded", is: "R_ADATM ? 2 << R_MULTCH : 2"}
    input: mix_input[n]
    own: 0
    empty: 0
  playback:
    name: ADATP
    source: Serial Audio Interface
    master: PB_MASTER
    format: PB_SYNC
    clocks: {when: PB_MASTER, is: [frame_clocks, record_clocks]}
    rate: {when: PB_MASTER && rate_fixed, is: sample_rate}
    bits: "S2I_8BIT ? 8 : 16"
    coding: INLAWMD
    delay: "!ADATPDLY"
    lsb_first: PBINSWAP
    input: {when: n == PB_LRSEL, is: 16}
  irq:
    name: IRQ
    source: Interrupt Interface
    driven: OE
    active: IRQPOL
    cleared_by_read: [0xFD, 0x74]
