# Techwell TW9906, from its datasheet, revision B of 2005-11-01.
#
# Where the register summary and the register descriptions differ, names and reset values follow the summary; the other spelling is
# the alias and the other value is in a note. The summary's blank rows (0x36 to 0x3F, 0x53, 0x54) are off the map.
format: 1
name: tw9906
title: TW9906
about: One-channel NTSC, PAL and SECAM decoder with component input, scaler, VBI slicer and audio clock generator

i2c: {addresses: [0x44, 0x45], index_bytes: 1, increments: "!AINC"}
id:
  - {at: 0x00, mask: 0xF8, value: 0x40}

# The datasheet gives no I2C times and no audio timing. Set-up and hold around VCLK (18 ns on the 10-bit bus, 37 ns on the 20-bit bus)
# are typical figures, not limits. The data delay counts from CLKX1 or CLKX2, so it applies only while no pin carries another clock.
timing:
  i2c.scl_rate: {max: 400 kHz, source: Control Interface}
  video.clock_rate:
    - {when: "known(LEN) && !LEN", min: 24 MHz, max: 30 MHz, source: AC/DC Electrical Parameters}
    - {when: "known(LEN) && LEN", min: 12 MHz, max: 15 MHz, source: AC/DC Electrical Parameters}
    - {when: "!known(LEN)", min: 12 MHz, max: 30 MHz, source: AC/DC Electrical Parameters}
  video.clock_duty: {max: 55 %, source: AC/DC Electrical Parameters}
  video.delay:
    - {when: "CK1S == 1 && CK2S == 0", max: 2 ns, source: AC/DC Electrical Parameters}

enums:
  enable: {0: disabled, 1: enabled}
  enable_low: {0: enabled, 1: disabled}
  power: {0: running, 1: powered down}
  test: {0: normal, 1: test mode}
  polarity: {0: active low, 1: active high}
  edge: {0: falling edge, 1: rising edge}
  lock: {0: unlocked, 1: locked}
  detected: {0: not detected, 1: detected}
  available: {0: not available, 1: available}
  changed: {0: unchanged, 1: changed}
  recognised: {0: ignored, 1: recognised}
  speed: {0: fastest, 1: fast, 2: slow, 3: slowest}
  on_error: {0: keep bad packets, 1: drop bad packets}
  framing_code: {0x27: teletext B, 0xA7: teletext D, 0xE7: teletext A or C}
  service:
    0: not sliced
    1: teletext B
    2: teletext C
    3: teletext D
    4: closed captions and EDS
    5: WSS or CGMS
    6: VITC
    7: Gemstar 2x
    8: Gemstar 1x
    9: VPS
    10: teletext A

registers:
  # ---- Identity, status, input and output ----
  - at: 0x00
    name: ID
    about: Product and revision
    access: ro
    fields:
      - {bits: 7-3, name: ID, reset: 8, about: Product code, values: {8: TW9906}, open: true}
      - {bits: 2-0, name: REV, alias: Revision, reset: 1, about: Silicon revision}
  - at: 0x01
    name: STATUS1
    about: State of the input signal and of the locks
    access: ro
    fields:
      - bits: 7
        name: VDLOSS
        reset: 0
        about: Sync has been missing for longer than MISSCNT allows
        values: {0: video present, 1: no video}
        says: {0: video present, 1: no video}
      - {bits: 6, name: HLOCK, reset: 0, about: Horizontal PLL, values: lock, says: {0: horizontal lock lost}}
      - {bits: 5, name: SLOCK, reset: 0, about: Colour subcarrier PLL, values: lock, says: {0: subcarrier lock lost}}
      - {bits: 4, name: FIELD, reset: 0, about: The field now in the decoder, values: {0: odd field, 1: even field}}
      - {bits: 3, name: VLOCK, reset: 0, about: Vertical sync tracking, values: lock, says: {0: vertical lock lost}}
      - {bits: 2, reserved: true}
      - {bits: 1, name: MONO, reset: 0, about: The burst is missing, values: {0: colour, 1: monochrome}, says: {1: no colour burst}}
      - {bits: 0, name: DET50, reset: 0, about: Field rate of the source, values: {0: 60 Hz, 1: 50 Hz}, says: {0: 60 Hz, 1: 50 Hz}}
  - at: 0x02
    name: INFORM
    about: Input selection and crystal
    fields:
      - {bits: 7, name: YSEL2, of: Y_INPUT, part: 2, reset: 0, about: Top bit of the luma input's number}
      - bits: 6
        name: FC27
        reset: 1
        about: Crystal; square pixels need 24.54 MHz for 60 Hz video and 29.5 MHz for 50 Hz
        values: {0: square-pixel crystal, 1: 27 MHz crystal}
      - {bits: 5-4, name: IFSEL, reset: 0, about: Kind of input, values: {0: composite, 1: S-video, 2: component, 3: progressive component}}
      - {bits: 3-2, name: YSEL, of: Y_INPUT, part: 1-0, reset: 0, about: Low bits of the luma input's number}
      - {bits: 1, name: CSEL, reset: 0, about: Pin for chroma or Pb, values: {0: CIN0, 1: CIN1}}
      - {bits: 0, name: VSEL, alias: SEL, reset: 0, about: Pin for Pr, values: {0: VIN0, 1: VIN1}, note: The summary clips the name to SEL}
  - at: 0x03
    name: OPFORM
    about: Output format, output enable and I2C indexing
    fields:
      - {bits: 7, name: MODE, reset: 0, about: How timing reaches the receiver, values: {0: BT.601 with sync pins, 1: BT.656}}
      - {bits: 6, name: LEN, reset: 0, about: Width of the pixel bus, values: {0: 8 or 10 bits, 1: 16 or 20 bits}}
      - {bits: 5, name: LLCMODE, reset: 0, about: Kind of output clock, values: {0: free-running, 1: line-locked}}
      - bits: 4
        name: AINC
        reset: 0
        about: Stops the register index from advancing after each byte; set while reading the VBI RAM
        values: {0: index advances, 1: index stays}
      - bits: 3
        name: VSCTL
        reset: 0
        about: What marks lines that the vertical scaler drops; with 1 they keep HACTIVE and their sync codes
        values: {0: HACTIVE and DVALID, 1: DVALID only}
      - {bits: 2, name: OEN, reset: 1, about: Floats the pins chosen by TRI_SEL, values: {0: outputs driven, 1: outputs tri-stated}}
      - bits: 1-0
        name: TRI_SEL
        reset: 0
        about: Groups of pins that float while OEN is 1
        values: {0: timing and data, 1: data, 2: "timing, data and clocks", 3: clocks and data}
  - at: 0x04
    name: HSYNC_DELAY
    about: Colour killer hysteresis and test bits
    fields:
      - {bits: 7, name: GMEN, reset: 0, about: For factory test}
      - {bits: 6-5, name: CKHY, reset: 0, about: Colour killer hysteresis, values: {0: fastest, 1: fast, 2: medium, 3: slow}}
      - {bits: 4-0, name: HSDLY, reset: 0, about: For factory test}
  - at: 0x05
    name: OUTPUT_CONTROL1
    about: Functions of the VSYNC and HSYNC pins
    fields:
      - {bits: 7, name: VSP, reset: 0, about: Polarity of the VSYNC pin, values: polarity}
      - {bits: 6-4, name: VSSL, reset: 0, about: Signal on the VSYNC pin, values: {0: VSYNC, 1: VACT, 2: HACT, 3: VVALID}}
      - {bits: 3, name: HSP, reset: 0, about: Polarity of the HSYNC pin, values: polarity}
      - {bits: 2-0, name: HSSL, reset: 0, about: Signal on the HSYNC pin, values: {0: HACT, 1: HSYNC, 2: VSYNC, 3: HLOCK}}
  - at: 0x06
    name: ACNTL
    about: Soft reset, analog references and power
    fields:
      - bits: 7
        name: SRESET
        access: wo
        reset: 0
        self_clearing: true
        about: Restarts the decoder's logic; the registers keep their values
        values: {0: no action, 1: soft reset}
      - {bits: 6, name: IREF, reset: 0, about: Internal reference current, values: {0: nominal, 1: 30% higher}}
      - {bits: 5, name: VREF, reset: 0, about: Internal reference voltage, values: power}
      - {bits: 4, name: AGC_EN, reset: 0, about: Active-low enable of the AGC loop, values: {0: automatic gain, 1: gain from AGCGAIN}}
      - {bits: 3, name: CLKPDN, alias: CLK_PDN, reset: 0, about: "System clock; I2C, CLKX1 and CLKX2 run regardless", values: power}
      - {bits: 2, name: Y_PDN, reset: 0, about: Luma ADC, values: power}
      - {bits: 1, name: C_PDN, reset: 0, about: Chroma or Pb ADC, values: power}
      - {bits: 0, name: V_PDN, reset: 0, about: Pr ADC, values: power}

  # ---- Cropping and scaling ----
  - at: 0x07
    name: CROP_HI
    about: Upper bits of the cropping window
    fields:
      - {bits: 7-6, name: VDELAY_HI, of: VDELAY, part: 9-8, reset: 0}
      - {bits: 5-4, name: VACTIVE_HI, of: VACTIVE, part: 9-8, reset: 0, volatile: true}
      - {bits: 3-2, name: HDELAY_HI, of: HDELAY, part: 9-8, reset: 0}
      - {bits: 1-0, name: HACTIVE_HI, of: HACTIVE, part: 9-8, reset: 2}
  - at: 0x08
    name: VDELAY_LO
    about: Top of the cropping window, low byte
    fields:
      - {bits: 7-0, name: VDELAY_LO, of: VDELAY, part: 7-0, reset: 0x12}
  - at: 0x09
    name: VACTIVE_LO
    about: Height of the cropping window, low byte
    note: While ATREG is 0, a 50 Hz standard puts a shadow register at this index
    fields:
      - {bits: 7-0, name: VACTIVE_LO, of: VACTIVE, part: 7-0, reset: 0xF0, volatile: true}
  - at: 0x0A
    name: HDELAY_LO
    about: Left edge of the cropping window, low byte
    note: While ATREG is 0, PAL and SECAM each put a shadow register at this index
    fields:
      - {bits: 7-0, name: HDELAY_LO, of: HDELAY, part: 7-0, reset: 0x0C, volatile: true}
  - at: 0x0B
    name: HACTIVE_LO
    about: Width of the cropping window, low byte
    fields:
      - {bits: 7-0, name: HACTIVE_LO, of: HACTIVE, part: 7-0, reset: 0xD0}
  - at: 0x0C
    name: CNTRL1
    about: Luma and chroma separation, black level
    fields:
      - {bits: 7, name: PBW, reset: 1, about: Width of the chroma band-pass filter, values: {0: normal, 1: wide}}
      - {bits: 6, name: DEM, reset: 1, about: "Named, but without a documented function"}
      - {bits: 5, name: PALSW, reset: 0, about: Sensitivity of the PAL switch, values: {0: normal, 1: low}}
      - {bits: 4, name: SET7, reset: 0, about: Black level of the source, values: {0: no pedestal, 1: 7.5 IRE pedestal}}
      - {bits: 3, name: COMB, reset: 1, about: Filter that separates NTSC luma and chroma, values: {0: notch, 1: adaptive comb}}
      - {bits: 2, name: HCOMP, reset: 1, about: Operating mode; 1 is advised, values: {0: mode 0, 1: mode 1}}
      - {bits: 1, name: YCOMB, reset: 0, about: Comb filter on video without a burst, values: {0: kept, 1: bypassed}}
      - {bits: 0, name: PDLY, reset: 0, about: PAL delay line, values: enable}
  - at: 0x0D
    name: VSCALE_LO
    about: Vertical scaling ratio, low byte
    fields:
      - {bits: 7-0, name: VSCALE_LO, of: VSCALE, part: 7-0, reset: 0}
  - at: 0x0E
    name: SCALE_HI
    about: Upper bits of the scaling ratios
    fields:
      - {bits: 7-4, name: VSCALE_HI, of: VSCALE, part: 11-8, reset: 1}
      - {bits: 3-0, name: HSCALE_HI, of: HSCALE, part: 11-8, reset: 1}
  - at: 0x0F
    name: HSCALE_LO
    about: Horizontal scaling ratio, low byte
    fields:
      - {bits: 7-0, name: HSCALE_LO, of: HSCALE, part: 7-0, reset: 0}

  # ---- Picture ----
  - at: 0x10
    name: BRIGHT
    about: Brightness
    fields:
      - {bits: 7-0, name: BRIGHTNESS, alias: BRIGHT, reset: 0, signed: true, about: Offset added to luma}
  - at: 0x11
    name: CONTRAST
    about: Contrast
    fields:
      - {bits: 7-0, name: CONTRAST, alias: CNTRST, reset: 0x5C, show: x * 100 / 64, unit: "%", about: Luma gain; 64 is unity}
  - at: 0x12
    name: SHARPNESS
    about: Horizontal sharpening and colour transients
    fields:
      - {bits: 7, name: SCURVE, reset: 0, about: Centre frequency of the sharpening filter, values: {0: normal, 1: high}}
      - {bits: 6, name: VSF, reset: 0, about: For the maker's use}
      - {bits: 5-4, name: CTI, reset: 1, about: Colour transient improvement, values: {0: none, 3: strongest}, open: true}
      - {bits: 3-0, name: SHARPNESS, alias: SHARP, reset: 1, about: Luma sharpening, values: {0: none, 15: strongest}, open: true}
  - at: 0x13
    name: SAT_U
    about: Saturation of Cb
    fields:
      - {bits: 7-0, name: SAT_U, reset: 0x80, show: x * 100 / 128, unit: "%", about: Cb gain; 128 is unity}
  - at: 0x14
    name: SAT_V
    about: Saturation of Cr
    fields:
      - {bits: 7-0, name: SAT_V, reset: 0x80, show: x * 100 / 128, unit: "%", about: Cr gain; 128 is unity}
  - at: 0x15
    name: HUE
    about: Hue, for NTSC only
    fields:
      - {bits: 7-0, name: HUE, reset: 0, signed: true, show: x * 36 / 128, unit: degrees, about: Chroma phase shift; positive is greener}
  - at: 0x16
    name: RESERVED_16
    about: Without a function
    fields:
      - {bits: 7-0, reserved: true}
  - at: 0x17
    name: VSHARP
    about: Sharpening threshold and vertical peaking
    fields:
      - {bits: 7-4, name: SHCOR, reset: 3, about: Coring of the sharpening filter}
      - {bits: 3, reserved: true}
      - {bits: 2-0, name: VSHP, reset: 0, about: Vertical peaking, values: {0: none, 7: strongest}, open: true}
  - at: 0x18
    name: CORING
    about: Coring levels and IF compensation
    fields:
      - {bits: 7-6, name: CTCOR, reset: 1, about: Coring of the colour transient improvement}
      - {bits: 5-4, name: CCOR, reset: 0, about: Coring of small Cb and Cr values}
      - {bits: 3-2, name: VCOR, reset: 1, about: Coring of the vertical peaking}
      - {bits: 1-0, name: CIF, reset: 0, about: IF compensation, values: {0: none, 1: 1.5 dB, 2: 3 dB, 3: 6 dB}}

  # ---- Raw VBI, analog filters and pins ----
  - at: 0x19
    name: VBICNTL
    about: Raw VBI output, filler code and the MPOUT pin
    fields:
      - {bits: 7, name: VBI_EN, reset: 0, about: Raw samples on the lines of vertical blanking, values: enable}
      - bits: 6
        name: VBI_BYT
        reset: 1
        about: Order of each pair of raw VBI samples; on the wide bus, 1 puts the first on VD[9:0] and 0 puts it on VD[19:10]
        note: The description calls it VBI Byte Order
        values: {0: "2-1-4-3, or first on VD[19:10] if wide", 1: "1-2-3-4, or first on VD[9:0] if wide"}
      - {bits: 5, name: VBI_FRAM, reset: 0, about: Replaces decoded video by ADC samples, values: {0: normal, 1: ADC data}}
      - {bits: 4, name: HA_EN, reset: 1, about: HACTIVE during vertical blanking, values: enable}
      - bits: 3
        name: CTL656
        alias: CNTL656
        reset: 1
        about: Filler for the invalid pixels of an active line
        values: {0: fill with 0x80 0x10, 1: fill with 0x00}
      - bits: 2-0
        name: RTSEL
        reset: 0
        about: Signal on the MPOUT pin
        values: {0: video loss, 1: horizontal lock, 2: subcarrier lock, 3: vertical lock, 4: MONO, 5: DET50, 6: LVALID, 7: RTCO}
  - at: 0x1A
    name: ANALOG_CONTROL2
    about: Line-locked PLL, anti-alias filters and power saving
    fields:
      - {bits: 7, name: LLCTEST, reset: 0, about: Test of the line-locked clock, values: test}
      - {bits: 6, name: PLL_PDN, reset: 0, about: PLL of the line-locked clock, values: power}
      - {bits: 5, name: MIX, reset: 0, about: Signal on the YBOUT pin, values: {0: luma, 1: luma plus chroma}}
      - {bits: 4, name: VFLEN, reset: 0, about: Anti-alias filter of the V channel, values: enable}
      - {bits: 3, name: YFLEN, reset: 0, about: Anti-alias filter of the Y channel, values: enable}
      - {bits: 2, name: YSV, reset: 0, about: Power saving, values: enable}
      - {bits: 1, name: CFLEN, reset: 0, about: Anti-alias filter of the C channel, values: enable}
      - {bits: 0, name: CSV, reset: 0, about: Function not documented, note: Named in the summary but reserved in the description}
  - at: 0x1B
    name: OUTPUT_CONTROL2
    about: Functions of the clock and FIELD pins
    fields:
      - {bits: 7-6, name: CK2S, reset: 0, about: Clock on the CLKX2 pin, values: {0: CLKX2, 1: VCLK, 2: LLCK, 3: LLCK2}}
      - {bits: 5-4, name: CK1S, reset: 0, about: Clock on the CLKX1 pin, values: {0: VCLK, 1: CLKX1, 2: LLCK, 3: LLCK4}}
      - {bits: 3, name: FLP, reset: 0, about: Polarity of the FIELD pin, values: {0: active high, 1: active low}}
      - bits: 2-0
        name: FLSL
        reset: 0
        about: Signal on the FIELD pin
        values: {0: field, 1: vertical lock, 2: subcarrier lock, 3: video loss}

  # ---- Video standard ----
  - at: 0x1C
    name: SDT
    about: The standard asked for, and the one in use
    fields:
      - bits: 7
        name: DTSTUS
        alias: DETSTUS
        access: ro
        reset: 0
        about: State of the automatic detection
        values: {0: idle, 1: detecting}
        says: {1: still detecting the standard}
      - bits: 6-4
        name: STDNOW
        access: ro
        reset: 0
        about: The standard in use
        values: {0: NTSC-M, 1: PAL-B/D/G/H/I, 2: SECAM, 3: NTSC 4.43, 4: PAL-M, 5: PAL-CN, 6: PAL-60, 7: none valid}
        says: {0: NTSC-M, 1: PAL-B/D/G/H/I, 2: SECAM, 3: NTSC 4.43, 4: PAL-M, 5: PAL-CN, 6: PAL-60, 7: no valid standard}
      - {bits: 3, name: ATREG, reset: 0, about: Copies of VACTIVE and HDELAY by standard, values: {0: shadows used, 1: no shadows}}
      - bits: 2-0
        name: STANDARD
        alias: STD
        reset: 7
        about: The standard to decode
        values: {0: NTSC-M, 1: PAL-B/D/G/H/I, 2: SECAM, 3: NTSC 4.43, 4: PAL-M, 5: PAL-CN, 6: PAL-60, 7: automatic}
  - at: 0x1D
    name: SDTR
    about: Standards that the automatic detection may choose
    note: The prose says that NTSC and PAL cannot be excluded, although both have a bit here
    fields:
      - {bits: 7, name: START, alias: ATSTART, reset: 0, self_clearing: true, about: Runs the detection anew, values: {0: idle, 1: start}}
      - {bits: 6, name: PAL60, alias: PAL6_EN, reset: 1, about: Detection of PAL-60, values: recognised}
      - {bits: 5, name: PALCN, alias: PALN_EN, reset: 1, about: Detection of PAL-CN, values: recognised}
      - {bits: 4, name: PALM, alias: PALM_EN, reset: 1, about: Detection of PAL-M, values: recognised}
      - {bits: 3, name: NTSC4, alias: NT44_EN, reset: 1, about: Detection of NTSC 4.43, values: recognised}
      - {bits: 2, name: SECAM, alias: SEC_EN, reset: 1, about: Detection of SECAM, values: recognised}
      - {bits: 1, name: PALB, alias: PALB_EN, reset: 1, about: Detection of PAL-B/D/G/H/I, values: recognised}
      - {bits: 0, name: NTSC, alias: NTSC_EN, reset: 1, about: Detection of NTSC-M, values: recognised}
  - at: 0x1E
    name: CVFMT
    about: Format of the component input
    fields:
      - {bits: 7, reserved: true, access: ro}
      - bits: 6-4
        name: CVSTD
        access: ro
        reset: 0
        about: The component format found
        values: {0: 480i, 1: 576i, 2: 480p, 3: 576p}
        says: {0: component 480i, 1: component 576i, 2: component 480p, 3: component 576p}
      - {bits: 3-0, name: CVFMT, reset: 8, about: The format to decode, values: {0: 480i, 1: 576i, 2: 480p, 3: 576p, 8: automatic}}
  - at: 0x1F
    name: TEST
    about: Factory test modes
    fields:
      - bits: 7-0
        name: TEST
        reset: 0
        about: Test mode; all but 0 take the chip out of normal service
        values:
          0: normal
          1: Y and C ADC test
          2: V ADC test
          4: digital composite test
          5: digital Y/C test
          6: digital V test
          9: sync output test
          0x0B: clamp test
          0xFF: VBI RAM test

  # ---- Clamp, gain and sync ----
  - at: 0x20
    name: CLMPG
    about: Extent of the clamp pulse
    fields:
      - {bits: 7-4, name: CLPEND, reset: 5, about: End of the pulse; later than CLPST}
      - {bits: 3-0, name: CLPST, reset: 0, about: "Start of the pulse, counted from PCLAMP"}
  - at: 0x21
    name: IAGC
    about: Gains of the AGC loops
    fields:
      - {bits: 7-4, name: NMGAIN, reset: 2, about: Largest correction that the normal loop makes}
      - {bits: 3-1, name: WPGAIN, reset: 1, about: Gain of the white-peak loop}
      - {bits: 0, name: AGCGAIN8, of: AGCGAIN, part: 8, reset: 0}
  - at: 0x22
    name: AGCGAIN
    about: Manual gain, low byte
    fields:
      - {bits: 7-0, of: AGCGAIN, part: 7-0, reset: 0xF0}
  - at: 0x23
    name: PEAKWT
    about: White-peak protection
    fields:
      - {bits: 7-0, name: PEAKWT, reset: 0xF8, about: Level that counts as a white peak, values: {0xFF: disabled}, open: true}
  - at: 0x24
    name: CLMPL
    about: Luma clamp level
    fields:
      - {bits: 7, name: CLMPLD, reset: 1, about: Source of the clamp level, values: {0: from CLMPL, 1: fixed at 60}}
      - {bits: 6-0, name: CLMPL, reset: 0x3C, about: Code to which the Y channel is clamped}
  - at: 0x25
    name: SYNCT
    about: Sync amplitude that the AGC aims for
    fields:
      - {bits: 7, name: SYNCTD, reset: 1, about: Source of the target, values: {0: from SYNCT, 1: fixed at 0x38}}
      - {bits: 6-0, name: SYNCT, reset: 0x38, about: Target height of the sync pulse}
  - at: 0x26
    name: MISSCNT
    about: Video loss detection and sync window
    fields:
      - bits: 7-4
        name: MISSCNT
        reset: 4
        about: The top bit slows the detection of video loss; the others set how many syncs a field may miss
        values: {0-7: fast loss detection, 8-15: slow loss detection}
      - {bits: 3-0, name: HSWIN, reset: 4, about: Window for horizontal sync in VCR mode}
  - at: 0x27
    name: PCLAMP
    about: Clamp position
    fields:
      - {bits: 7-0, name: PCLAMP, reset: 0x38, about: Distance of the clamp from the PLL's sync edge, note: The description resets to 0x32}
  - at: 0x28
    name: VCNTL1
    about: Vertical sync tracking
    fields:
      - {bits: 7-6, name: VLCKI, reset: 0, about: Time to gain vertical lock, values: speed}
      - {bits: 5-4, name: VLCKO, reset: 0, about: Time to give up vertical lock, values: speed}
      - {bits: 3, name: VMODE, reset: 0, about: Window for vertical sync, values: {0: count down, 1: search}}
      - {bits: 2, name: DETV, reset: 0, about: Vertical sync logic, values: {0: normal, 1: special}}
      - {bits: 1, name: AFLD, reset: 0, about: Automatic field generation, values: enable}
      - {bits: 0, name: VINT, reset: 0, about: Integration time for vertical sync, values: {0: normal, 1: long}}
  - at: 0x29
    name: VCNTL2
    about: Burst PLL centre and vertical sync delay
    note: The description gives bit 5 to both fields; it is taken to belong to BSHT
    fields:
      - {bits: 7-5, name: BSHT, reset: 0, about: Centre frequency of the burst PLL}
      - {bits: 4-0, name: VSHT, reset: 0, show: x / 2, unit: lines, about: "Delay of the vertical sync output, in half lines"}

  # ---- Colour decoding and loops ----
  - at: 0x2A
    name: CKILL
    about: Colour killer level
    fields:
      - {bits: 7-6, name: CKILMAX, reset: 1, about: Hysteresis; grows with the value}
      - {bits: 5-0, name: CKILMIN, reset: 0x38, about: Threshold; falls as the value grows, note: The description resets to 0x28}
  - at: 0x2B
    name: COMB
    about: Tuning of the adaptive comb filter
    fields:
      - {bits: 7-4, name: HTL, reset: 4, about: Adaptation of the comb}
      - {bits: 3-0, name: VTL, reset: 4, about: Strength of the comb; grows with the value}
  - at: 0x2C
    name: LDLY
    about: Luma delay and horizontal filter
    note: The description also lists EVCNT at bit 3, over HFLT; the summary has it only in MISC1
    fields:
      - {bits: 7, name: CKLM, reset: 0, about: Speed of the colour killer, values: {0: normal, 1: fast}}
      - {bits: 6-4, name: YDLY, reset: 3, signed: true, about: Fine delay of luma}
      - bits: 3-0
        name: HFLT
        reset: 0
        about: Filter ahead of the horizontal scaler; from 8 up, peaking whose strength is the low three bits
        values: {0: automatic, 1: for CIF, 2: for QCIF, 3: for icons, 4-7: bypassed, 8-15: peaking}
  - at: 0x2D
    name: MISC1
    about: Standard detection and sync output options
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: EVCNT, reset: 0, about: Even field counter, values: {0: normal, 1: special}}
      - {bits: 5, name: PALC, reset: 0, about: "Named, but without a function yet"}
      - {bits: 4, name: SDET, reset: 1, about: Sensitivity of the colour ID detection; 1 is advised}
      - {bits: 3, name: TBC_EN, reset: 0, about: "Time base corrector, for test only", values: enable}
      - {bits: 2, name: BYPASS, reset: 0, about: Affects standard detection, note: "Normal use calls for 1, yet it resets to 0"}
      - {bits: 1, name: SYOUT, reset: 0, about: HSYNC output while there is no video, values: {0: keeps running, 1: stops}}
      - {bits: 0, name: HADV, reset: 0, about: Timing of the HACTIVE and DVALID pins, values: {0: normal, 1: one clock early}}
  - at: 0x2E
    name: LOOP
    about: Speeds of the control loops
    fields:
      - {bits: 7-6, name: HPM, reset: 2, about: Acquisition of the horizontal PLL, values: {0: slow, 1: auto 2, 2: auto 1, 3: fast}}
      - {bits: 5-4, name: ACCT, reset: 2, about: Automatic chroma gain, values: {0: disabled, 1: slow, 2: medium, 3: fast}}
      - {bits: 3-2, name: SPM, reset: 1, about: Burst PLL, values: {0: slowest, 1: slow, 2: fast, 3: fastest}}
      - {bits: 1-0, name: CBW, reset: 1, about: Bandwidth of the chroma low-pass filter}
  - at: 0x2F
    name: MISC2
    about: Colour killing on noise, and the plain-colour picture
    fields:
      - {bits: 7, name: NKILL, reset: 1, about: Removes colour from noisy NTSC, values: enable}
      - {bits: 6, name: PKILL, reset: 1, about: Removes colour from noisy PAL, values: enable}
      - {bits: 5, name: SKILL, reset: 1, about: Removes colour from noisy SECAM, values: enable}
      - {bits: 4, name: CBAL, reset: 0, about: Output mode, values: {0: normal, 1: special}}
      - {bits: 3, name: FCS, reset: 0, about: Shows the CCS colour at all times, values: enable}
      - {bits: 2, name: LCS, reset: 0, about: Shows the CCS colour while there is no video, values: enable}
      - {bits: 1, name: CCS, reset: 0, about: Colour for FCS and LCS, values: {0: black, 1: blue}}
      - {bits: 0, name: BST, reset: 0, about: Blue stretch, values: enable}
  - at: 0x30
    name: MVSN
    about: Macrovision found on the input
    access: ro
    fields:
      - {bits: 7, name: SF, reset: 0, about: For the maker's use}
      - {bits: 6, name: PF, reset: 0, about: For the maker's use}
      - {bits: 5, name: FF, reset: 0, about: For the maker's use}
      - {bits: 4, name: KF, reset: 0, about: For the maker's use}
      - bits: 3
        name: CSBAD
        reset: 0
        about: Whether to trust CSTRIPE
        values: {0: reliable, 1: doubtful}
        says: {1: colour stripe detection is doubtful}
      - {bits: 2, name: MCVSN, alias: MVCSN, reset: 0, about: AGC pulses, values: detected, says: {1: Macrovision AGC pulses}}
      - {bits: 1, name: CSTRIPE, reset: 0, about: Colour stripe bursts, values: detected, says: {1: Macrovision colour stripes}}
      - {bits: 0, name: CTYPE, reset: 0, about: Kind of colour stripe; valid while CSTRIPE is 1, values: {0: type 3, 1: type 2}}
  - at: 0x31
    name: STATUS2
    about: Quality of the input, and its data services
    access: ro
    fields:
      - {bits: 7, name: VCR, reset: 0, about: The source behaves like a tape, values: detected, says: {1: VCR source}}
      - {bits: 6, name: WKAIR, reset: 0, about: Second weak-signal detector, values: detected, says: {1: weak signal}}
      - {bits: 5, name: WKAIR1, reset: 0, about: Weak-signal detector set by WKTH, values: detected, says: {1: weak signal by WKTH}}
      - {bits: 4, name: VSTD, reset: 0, about: Source timing, values: {0: non-standard, 1: standard}, says: {0: non-standard signal}}
      - {bits: 3, name: NINTL, reset: 0, about: Source scanning, values: {0: interlaced, 1: not interlaced}, says: {1: not interlaced}}
      - {bits: 2, name: WSSDET, reset: 0, about: Wide-screen signalling, values: detected, says: {1: WSS present}}
      - {bits: 1, name: EDSDET, reset: 0, about: Extended data service, values: detected, says: {1: EDS present}}
      - {bits: 0, name: CCDET, reset: 0, about: Closed captions, values: detected, says: {1: closed captions present}}
  - at: 0x32
    name: HFREF
    about: Line frequency monitor
    access: ro
    fields:
      - {bits: 7-0, name: HREF, alias: HFREF, about: Measure of the line frequency; its scale is not documented}
  - at: 0x33
    name: CLMD
    about: Free-running rate, noise reduction and clamp mode
    fields:
      - {bits: 7-6, name: FRM, reset: 0, about: Field rate without an input, values: {0: automatic, 2: 60 Hz, 3: 50 Hz}}
      - {bits: 5-4, name: YNR, reset: 0, about: Luma noise reduction, values: {0: none, 1: smallest, 2: small, 3: medium}}
      - {bits: 3-2, name: CLMD, reset: 1, about: Where the clamp acts, values: {0: sync tip, 1: automatic, 2: pedestal}}
      - {bits: 1-0, name: PSP, reset: 1, about: Slicing level for sync, values: {0: low, 1: medium, 2: high, 3: highest}}
  - at: 0x34
    name: IDCNTL
    about: Window on four detection thresholds
    fields:
      - bits: 7-6
        name: IDX
        reset: 0
        about: The threshold that the low bits reach
        values: {0: "NSEN, for NTSC", 1: "SSEN, for SECAM", 2: "PSEN, for PAL", 3: "WKTH, for weak signals"}
      - bits: 5-0
        name: NSEN_SSEN_PSEN_WKTH
        reset: 0x1A
        volatile: true
        about: The threshold chosen by IDX
        note: A first write with these bits at 0 only selects, and the next one stores. The four reset to 0x1A, 0x20, 0x1C and 0x11
  - at: 0x35
    name: CLCNTL1
    about: Clamp enables and currents
    fields:
      - {bits: 7, name: CTEST, reset: 0, about: Clamp debugging, values: test}
      - {bits: 6, name: YCLEN, reset: 0, about: Clamp of the Y channel, values: enable_low}
      - {bits: 5, name: CCLEN, reset: 0, about: Clamp of the C channel, values: enable_low}
      - {bits: 4, name: VCLEN, reset: 0, about: Clamp of the V channel, values: enable_low}
      - {bits: 3, name: GTEST, reset: 0, about: For factory test, values: test}
      - {bits: 2, name: VLPF, reset: 0, about: Filter of the clamp}
      - {bits: 1, name: CKLY, reset: 0, about: First setting of the clamp current}
      - {bits: 0, name: CKLC, reset: 0, about: Second setting of the clamp current}

  # ---- Audio clocks ----
  - at: 0x40
    name: ACKI_LO
    about: Audio clock increment, low byte
    fields:
      - {bits: 7-0, of: ACKI, part: 7-0, reset: 0x64}
  - at: 0x41
    name: ACKI_MID
    about: Audio clock increment, middle byte
    fields:
      - {bits: 7-0, of: ACKI, part: 15-8, reset: 0x85}
  - at: 0x42
    name: ACKI_HI
    about: Audio clock increment, top bits
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, of: ACKI, part: 21-16, reset: 0x35}
  - at: 0x43
    name: ACKN_LO
    about: Audio clocks in a field, low byte
    fields:
      - {bits: 7-0, of: ACKN, part: 7-0, reset: 0xBC}
  - at: 0x44
    name: ACKN_MID
    about: Audio clocks in a field, middle byte
    fields:
      - {bits: 7-0, of: ACKN, part: 15-8, reset: 0xDF}
  - at: 0x45
    name: ACKN_HI
    about: Audio clocks in a field, top bits
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, of: ACKN, part: 17-16, reset: 2}
  - at: 0x46
    name: SDIV
    about: Divider from AMXCLK to ASCLK
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: SDIV, reset: 1, show: (x + 1) * 2, unit: master clocks a bit, about: "Half the period of ASCLK, less one"}
  - at: 0x47
    name: LRDIV
    about: Divider from ASCLK to ALRCLK
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: LRDIV, reset: 0x20, show: x * 2, unit: clocks a frame, about: Half the period of ALRCLK}
  - at: 0x48
    name: ACCNTL
    about: Audio PLL and clock phases
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: APM, alias: APZ, reset: 1, about: Tunes the dynamics of the audio PLL}
      - {bits: 5-4, name: APG, reset: 2, about: Tunes the dynamics of the audio PLL}
      - {bits: 3, reserved: true}
      - {bits: 2, name: ACPL, reset: 0, about: Locking of AMCLK to the field rate, values: {0: loop closed, 1: loop open}}
      - {bits: 1, name: SRPH, alias: SPH, reset: 0, about: Edge of AMXCLK on which ASCLK changes, values: edge}
      - {bits: 0, name: LRPH, reset: 0, about: Edge of ASCLK on which ALRCLK changes, values: edge}

  # ---- Sync codes, ancillary packets and the slicer's lines ----
  - at: 0x50
    name: FILLDATA
    about: Padding of sliced VBI packets
    fields:
      - {bits: 7-0, name: FILLDATA, reset: 0xA0, about: Byte that pads a packet to a multiple of four}
  - at: 0x51
    name: SDID
    about: Video loss flag, raw VBI floor and secondary packet ID
    fields:
      - {bits: 7, name: NODAEN, reset: 0, about: Clears bit 7 of the sync codes while there is no video, values: enable}
      - {bits: 6, name: SYRM, reset: 0, about: Keeps raw VBI samples at 0x10 or above, values: {0: sync kept, 1: sync removed}}
      - {bits: 5-0, name: SDID, reset: 0x22, about: Secondary data ID of packets in format 1}
  - at: 0x52
    name: DID
    about: Packet output, sync code flag and packet ID
    fields:
      - {bits: 7, name: ANCEN, reset: 0, about: Sliced VBI packets in the video stream, values: enable}
      - {bits: 6, name: YCBCR422, reset: 0, about: "How the 4:2:2 output is formed", values: {0: normal, 1: averaged}}
      - {bits: 5, name: VIPCFG, reset: 1, about: Bit 7 of the last word of a sync code, values: {0: VIP task B, 1: BT.656 or VIP task A}}
      - {bits: 4-0, name: DID, reset: 0x11, about: Data ID of packets in format 1}
  - at: 0x55
    name: VVBI
    about: Output variants and raw lines at the top of the picture
    fields:
      - {bits: 7, name: HA656, reset: 0, about: Length of HACTIVE in a scaled line, values: {0: unscaled width, 1: follows DVALID}}
      - {bits: 6, name: GEFOR4, reset: 0, about: Variant of the VIP output, values: {0: normal, 1: special}}
      - {bits: 5, name: HAMM84, reset: 1, about: Hamming 8/4 check in the slicer, values: enable, note: The description resets to 0}
      - bits: 4
        name: NTSC656
        reset: 0
        about: Drops one active line from the even field, as 525-line BT.656 needs
        values: {0: equal fields, 1: even field one line shorter}
      - {bits: 3-0, name: VVBI, reset: 0, unit: lines, about: Active lines at the top that carry raw VBI samples}
  - at: [0x56, 0x57, 0x58, 0x59, 0x5A, 0x5B, 0x5C, 0x5D, 0x5E, 0x5F, 0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0x6A]
    name: LCTL{n}
    first: 6
    about: The service to slice on the line of this number; LCTL26 also covers the rest of the field
    note: >-
      The datasheet has one name for both halves. Its register description makes 7 Gemstar 1x and 8 Gemstar 2x; its table of
      VBI standards and both packet layouts have them the other way round, and are followed here
    fields:
      - {bits: 7-4, name: "LCTL{n}_ODD", of: "LCTL{n}", part: 7-4, reset: 0, about: Service in the odd field, values: service}
      - {bits: 3-0, name: "LCTL{n}_EVEN", of: "LCTL{n}", part: 3-0, reset: 0, about: Service in the even field, values: service}

  # ---- Timing of the sync pins ----
  - at: 0x6B
    name: HSBEGIN
    about: Leading edge of HSYNC
    note: The description's heading misspells it HSGEGIN
    fields:
      - {bits: 7-0, name: HSBEGIN, reset: 0x2C, about: Where the HSYNC pulse begins}
  - at: 0x6C
    name: HSEND
    about: Trailing edge of HSYNC
    fields:
      - {bits: 7-0, name: HSEND, reset: 0x44, about: Where the HSYNC pulse ends}
  - at: 0x6D
    name: OVSDLY
    about: Leading edge of VSYNC
    fields:
      - {bits: 7-0, name: OVSDLY, reset: 0, unit: clocks, about: "Where the VSYNC pulse begins, in periods of CLKX2"}
  - at: 0x6E
    name: OVSEND
    about: Trailing edge of VSYNC, and the delay of FIELD
    fields:
      - {bits: 7, name: HSPIN, reset: 0, about: What the HSYNC output carries, values: {0: HSYNC, 1: HACTIVE}}
      - bits: 6-4
        name: OFDLY
        reset: 2
        about: Delay of FIELD; 2 gives the timing of BT.656, and 0 is for BT.601 mode only
        note: The description reserves 7, but the section on FIELD defines it
        values: {0: with VSYNC, 1: one line, 2: two lines, 3: three lines, 4: four lines, 5: five lines, 6: six lines, 7: with VACTIVE}
      - {bits: 3, name: VSMODE, reset: 0, about: Horizontal reference of the VSYNC output, values: {0: HSYNC, 1: HACTIVE}}
      - {bits: 2-0, name: OVSEND, reset: 0, unit: lines, about: Delay of the end of VSYNC}
  - at: 0x6F
    name: VBIDELAY
    about: Power of the slicer, and raw VBI timing
    fields:
      - {bits: 7, name: PdnSVBI, alias: PDNSVBI, reset: 0, about: VBI slicer, values: {0: reset and powered down, 1: running}}
      - {bits: 6, name: CLKPLL, reset: 0, about: "Clocks the output stage from outside, for test only", values: test}
      - {bits: 5-0, name: VBIDELAY, reset: 0x11, about: Horizontal delay of raw VBI samples}

  # ---- Cropping of field 2 ----
  - at: 0x94
    name: F2VCNT
    about: A vertical window of its own for field 2
    fields:
      - {bits: 7-6, reserved: true, access: ro}
      - {bits: 5, name: BTAT1004FLD, reset: 0, about: F bit after BTA T-1004 in the sync codes of progressive video, values: enable}
      - {bits: 4, name: F2VCNT, reset: 0, about: Window of field 2, values: {0: same as field 1, 1: F2VDELAY and F2VACTIVE}}
      - {bits: 3-2, name: F2VDELAY_HI, of: F2VDELAY, part: 9-8, reset: 0}
      - {bits: 1-0, name: F2VACTIVE_HI, of: F2VACTIVE, part: 9-8, reset: 1}
  - at: 0x95
    name: F2VDELAY_LO
    about: Top of field 2's window, low byte
    fields:
      - {bits: 7-0, name: F2VDELAY_LO, of: F2VDELAY, part: 7-0, reset: 0x21}
  - at: 0x96
    name: F2VACTIVE_LO
    about: Height of field 2's window, low byte
    fields:
      - {bits: 7-0, name: F2VACTIVE_LO, of: F2VACTIVE, part: 7-0, reset: 0xE6}

  # ---- Slicer options and filters ----
  - at: [0x97, 0x98, 0x99]
    name: STATUS{n}MODE
    about: Latched or live interrupt status
    fields:
      - bits: 7-0
        name: REGSTATUS{n}MODE
        alias: STATUS{n}MODE
        reset: 0
        about: A 1 makes the same bit of the interrupt status follow the raw status; a 0 makes it latch rising edges
        note: The description shows only bits 7-6, but speaks of every bit
  - at: 0x9A
    name: INTRAWCLEAR
    about: Clearing of the raw status, DVALID for packets, and test bits
    fields:
      - {bits: 7-6, reserved: true, access: ro}
      - {bits: 5, name: YCONTINV, alias: YCOUTINV, reset: 0, about: "VD outputs, for test only", values: {0: normal, 1: inverted}}
      - {bits: 4, name: VVALIDMODE, reset: 0, about: "VVALID, for test only", values: {0: normal, 1: copy of VACTIVE}}
      - {bits: 3, name: INTRAWCLEAR, reset: 1, about: "Clears the raw status at each VSYNC, so that it can fire each field", values: enable}
      - {bits: 2, name: VCHIPTEST, reset: 0, about: Test of the V-chip decoder, values: test}
      - {bits: 1, name: VCHIPFLD, reset: 1, about: Field searched for V-chip data; field 1 is for test, values: {0: field 1, 1: field 2}}
      - {bits: 0, name: ANCDVEN, reset: 0, about: DVALID during sliced VBI packets, values: enable}
  - at: [0x9B, 0x9C, 0x9D, 0x9E, 0x9F]
    name: TTXF1MASKPAT{n}
    about: Teletext filter 1, for the header byte of this number
    fields:
      - {bits: 7-4, name: "F1MASK{n}", reset: [15, 15, 0, 0, 0], about: Which of the byte's four data bits are compared}
      - {bits: 3-0, name: "F1PAT{n}", reset: [7, 15, 0, 0, 0], about: What they must be}
  - at: [0xA0, 0xA1, 0xA2, 0xA3, 0xA4]
    name: TTXF2MASKPAT{n}
    about: Teletext filter 2, for the header byte of this number
    fields:
      - {bits: 7-4, name: "F2MASK{n}", reset: [15, 15, 0, 0, 0], about: Which of the byte's four data bits are compared}
      - {bits: 3-0, name: "F2PAT{n}", reset: [7, 15, 0, 0, 0], about: What they must be}
  - at: 0xA5
    name: TTXFILCTL
    about: Packet layout, contents of the VBI RAM, and teletext filtering
    fields:
      - {bits: 7, name: ANCMODE, reset: 0, about: Layout of sliced packets; 1 is the TW9905C's, values: {0: format 0, 1: format 1}}
      - {bits: 6, name: SVBIRAMMODE, reset: 0, about: Packets kept in the VBI RAM, values: {0: teletext only, 1: all services}}
      - {bits: 5, name: TTXFREN, reset: 1, about: Filter on the teletext framing code, values: enable}
      - {bits: 4-3, name: FILLOGIC, reset: 0, about: Joins the two filters; a result of 0 passes, values: {0: nor, 1: nand, 2: or, 3: and}}
      - {bits: 2, name: FILEMODE, alias: FILMODE, reset: 1, about: Length of the filtered header, values: {0: five bytes, 1: two bytes}}
      - {bits: 1, name: FIL2EN, reset: 1, about: Teletext filter 2, values: enable}
      - {bits: 0, name: FIL1EN, reset: 1, about: Teletext filter 1, values: enable}
  - at: 0xA6
    name: TTXFRMASK
    about: Mask of the teletext framing code filter
    fields:
      - {bits: 7-0, name: TTXFRMASK, reset: 0xFF, about: Bits of the framing code that are compared}
  - at: 0xA7
    name: TTXFRPAT
    about: Pattern of the teletext framing code filter
    fields:
      - {bits: 7-0, name: TTXFRPAT, reset: 0x27, about: Framing code to accept, values: framing_code, open: true}
  - at: 0xA8
    name: GEM2XMASK_LO
    about: Mask of the Gemstar 2x frame code filter, low byte
    fields:
      - {bits: 7-0, name: GEM2XMASK_LO, of: GEM2XMASK, part: 7-0, reset: 0xFF}
  - at: 0xA9
    name: GEM2X_HI
    about: Upper bits of the Gemstar 2x filter; VITC and caption options
    fields:
      - {bits: 7, name: VITCCRCOEN, reset: 0, about: What VITCCRC holds, values: {0: error flag, 1: the CRC byte}}
      - {bits: 6-4, name: GEM2XMASK_HI, of: GEM2XMASK, part: 10-8, reset: 7}
      - {bits: 3, name: CCNULFIL, reset: 1, about: Keeps the caption pair 0x80 0x80 out of registers and packets, values: enable}
      - {bits: 2-0, name: GEM2XPAT_HI, of: GEM2XPAT, part: 10-8, reset: 5}
  - at: 0xAA
    name: GEM2XPAT_LO
    about: Pattern of the Gemstar 2x frame code filter, low byte
    fields:
      - {bits: 7-0, name: GEM2XPAT_LO, of: GEM2XPAT, part: 7-0, reset: 0xB9}
  - at: 0xAB
    name: SVBIERRORMODE
    about: What becomes of packets received with errors
    fields:
      - {bits: 7, name: GEM2XFILEN, reset: 1, about: Filter on the Gemstar 2x frame code, values: enable}
      - {bits: 6, name: TTXERROR, reset: 1, about: Teletext with errors, values: on_error}
      - {bits: 5, name: VPSERROR, reset: 1, about: VPS with errors, values: on_error}
      - {bits: 4, name: GEM2XERROR, reset: 1, about: Gemstar 2x with errors, values: on_error}
      - {bits: 3, name: GEM1XERROR, reset: 1, about: Gemstar 1x with errors, values: on_error}
      - {bits: 2, name: VITCERROR, reset: 1, about: VITC with errors, values: on_error}
      - {bits: 1, name: WSSERROR, reset: 1, about: WSS with errors, values: on_error}
      - {bits: 0, name: CCEDSERROR, reset: 1, about: Captions and EDS with errors, values: on_error}
  - at: 0xAC
    name: SVBIRAMRST
    about: Reset of the VBI RAM
    note: Has no description. The bit's place is inferred from the summary, and nothing says whether it clears itself
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: SVBIRAMRST, reset: 0, volatile: true, about: Fills the VBI RAM with zeros, values: {0: no action, 1: clear}}

  # ---- Interrupts ----
  - at: 0xAD
    name: FTHRESHOLD
    about: Interrupt level of the VBI RAM
    fields:
      - {bits: 7-0, name: FTHRESHOLD, reset: 0x90, unit: words, about: FIFOTHRS is 1 above this fill, note: The description resets to 0x70}
  - at: 0xAE
    name: LINENUMBERINT
    about: Line interrupt
    fields:
      - {bits: 7, name: F1LIEN, reset: 0, about: Line interrupt in field 1, values: enable}
      - {bits: 6, name: F2LIEN, reset: 0, about: Line interrupt in field 2, values: enable}
      - {bits: 5-0, name: LINENUMBER, reset: 0x1A, about: LINE_INT is 1 after this line}
  - at: 0xAF
    name: VBIREGLOAD
    about: The INTREQ pin, and when the sliced data registers change
    fields:
      - {bits: 7, name: INTTYPE, reset: 0, about: How INTREQ signals, values: {0: level, 1: edge}}
      - {bits: 6, name: INTPOL, reset: 0, about: Polarity of INTREQ, values: polarity}
      - {bits: 5-0, name: VBIREGLOADLINE, reset: 0x1A, about: Line at whose start the sliced data registers take new values}
  - at: [0xB0, 0xB1, 0xB2]
    name: INT{n}MASK
    about: Interrupt enables
    fields:
      - {bits: 7-0, name: "INT{n}MASK", reset: 0, about: A 1 lets the same bit of the interrupt status drive INTREQ}
  - at: [0xB3, 0xB4, 0xB5]
    name: INT{n}CLEAR
    about: Interrupt acknowledgement
    fields:
      - {bits: 7-0, name: "INT{n}CLEAR", reset: 0, self_clearing: true, about: A 1 clears the same bit of the interrupt status}
  - at: 0xB6
    name: INT1RAWSTATUS
    about: Live state of the first group of interrupt sources
    access: ro
    fields:
      - {bits: 7, name: HVLOCKSTCHANGED, reset: 0, about: Horizontal or vertical lock, values: changed, says: {1: lock changed}}
      - {bits: 6, name: MACROSTCHANGED, reset: 0, about: Macrovision status, values: changed, says: {1: Macrovision status changed}}
      - {bits: 5, name: EDSSTDET, reset: 0, about: A new EDS packet, values: available, says: {1: new EDS packet}}
      - {bits: 4, name: VCHIP_CHANGED_DET, reset: 0, about: V-chip rating, values: changed, says: {1: V-chip rating changed}}
      - {bits: 3, name: GEM1XF2_DET, reset: 0, about: Gemstar 1x data of field 2, values: available, says: {1: Gemstar 1x in field 2}}
      - {bits: 2, name: GEM1XF1_DET, reset: 0, about: Gemstar 1x data of field 1, values: available, says: {1: Gemstar 1x in field 1}}
      - bits: 1
        name: GEN2XF2_DET
        alias: GEM2XF2_DET
        reset: 0
        about: Gemstar 2x data of field 2
        values: available
        says: {1: Gemstar 2x in field 2}
      - bits: 0
        name: GEN2XF1_DET
        alias: GEM2XF1_DET
        reset: 0
        about: Gemstar 2x data of field 1
        values: available
        says: {1: Gemstar 2x in field 1}
  - at: 0xB7
    name: INT2RAWSTATUS
    about: Live state of the second group of interrupt sources
    access: ro
    fields:
      - {bits: 7, name: STANDARDCHANGED, reset: 0, about: Video standard, values: changed, says: {1: standard changed}}
      - {bits: 6, name: LINE_INT, reset: 0, about: Place in the field, values: {0: before, 1: past LINENUMBER}, says: {1: past LINENUMBER}}
      - {bits: 5, name: FIFOFULL, reset: 0, about: Room in the VBI RAM, values: {0: not full, 1: overflowed}, says: {1: VBI RAM overflowed}}
      - bits: 4
        name: FIFOTHRS
        reset: 0
        about: Fill of the VBI RAM against FTHRESHOLD
        values: {0: not above, 1: above}
        says: {1: VBI RAM above its threshold}
      - {bits: 3, name: NO_VITC_CRC_ERROR, reset: 0, about: CRC of the time code, values: {0: bad, 1: good}, says: {1: VITC CRC good}}
      - {bits: 2, name: VITC_DET, reset: 0, about: Time code, values: available, says: {1: VITC present}}
      - {bits: 1, name: VPS_CHANGED, reset: 0, about: VPS data, values: changed, says: {1: VPS changed}}
      - {bits: 0, name: VPS_DET, reset: 0, about: VPS data, values: available, says: {1: VPS present}}
  - at: 0xB8
    name: INT3RAWSTATUS
    about: Live state of the third group of interrupt sources
    access: ro
    fields:
      - {bits: 7, name: WST_DET, reset: 0, about: Teletext data, values: available, says: {1: teletext present}}
      - {bits: 6, name: NO_WSS525_CRC_ERROR, reset: 0, about: CRC of the CGMS data, values: {0: bad, 1: good}, says: {1: CGMS CRC good}}
      - {bits: 5, name: WSS_CHANGED, reset: 0, about: WSS or CGMS data, values: changed, says: {1: WSS changed}}
      - {bits: 4, name: WSS_DET, reset: 0, about: WSS or CGMS data, values: available, says: {1: WSS present}}
      - {bits: 3, name: NO_CCF2_NULL, reset: 0, about: Caption pair of field 2, values: {0: padding, 1: data}, says: {1: field 2 not null}}
      - {bits: 2, name: CCF2_DET, reset: 0, about: Captions of field 2, values: available, says: {1: captions in field 2}}
      - {bits: 1, name: NO_CCF1_NULL, reset: 0, about: Caption pair of field 1, values: {0: padding, 1: data}, says: {1: field 1 not null}}
      - {bits: 0, name: CCF1_DET, reset: 0, about: Captions of field 1, values: available, says: {1: captions in field 1}}
  - at: [0xB9, 0xBA, 0xBB]
    name: INT{n}STATUS
    channels: false
    about: Pending interrupts
    access: ro
    fields:
      - bits: 7-0
        name: INT{n}STATUS
        reset: 0
        about: The bits of the raw status of the same number, latched until cleared unless the status mode makes them live
        says: {0: no interrupt pending}

  # ---- Sliced data: captions and time code ----
  - at: 0xBC
    name: SVBIWCOUNT
    about: Fill of the VBI RAM
    access: ro
    fields:
      - {bits: 7-0, name: SVBICOUNT, alias: SVBIWCOUNT, reset: 0, show: x * 2, unit: bytes, about: Two-byte words waiting at SVBIRDATA}
  - at: 0xBD
    name: CCF1DATA1
    about: First caption byte of field 1
    access: ro
    fields:
      - {bits: 7-0, name: CCF1DATA1, of: CCF1DATA, part: 7-0, reset: 0x80}
  - at: 0xBE
    name: CCF1DATA2
    about: Second caption byte of field 1
    access: ro
    fields:
      - {bits: 7-0, name: CCF1DATA2, of: CCF1DATA, part: 15-8, reset: 0x80}
  - at: 0xBF
    name: CCF2DATA1
    about: First caption byte of field 2
    access: ro
    fields:
      - {bits: 7-0, name: CCF2DATA1, of: CCF2DATA, part: 7-0, reset: 0x80}
  - at: 0xC0
    name: CCF2DATA2
    about: Second caption byte of field 2
    access: ro
    fields:
      - {bits: 7-0, name: CCF2DATA2, of: CCF2DATA, part: 15-8, reset: 0x80}
  - at: 0xC1
    name: VITCFRAME1
    about: Time code, first byte of the frames
    access: ro
    fields:
      - {bits: 7-0, name: VITCFRAME1, reset: 0, about: Bits 9 to 2 of the VITC line}
  - at: 0xC2
    name: VITCFRAME2
    about: Time code, second byte of the frames
    access: ro
    fields:
      - {bits: 7-0, name: VITCFRAME2, reset: 0, about: Bits 19 to 12 of the VITC line}
  - at: 0xC3
    name: VITCSEC1
    about: Time code, first byte of the seconds
    access: ro
    fields:
      - {bits: 7-0, name: VITCSEC1, reset: 0, about: Bits 29 to 22 of the VITC line}
  - at: 0xC4
    name: VITCSEC2
    about: Time code, second byte of the seconds
    access: ro
    fields:
      - {bits: 7-0, name: VITCSEC2, reset: 0, about: Bits 39 to 32 of the VITC line}
  - at: 0xC5
    name: VITCMIN1
    about: Time code, first byte of the minutes
    access: ro
    fields:
      - {bits: 7-0, name: VITCMIN1, reset: 0, about: Bits 49 to 42 of the VITC line}
  - at: 0xC6
    name: VITCMIN2
    about: Time code, second byte of the minutes
    access: ro
    fields:
      - {bits: 7-0, name: VITCMIN2, reset: 0, about: Bits 59 to 52 of the VITC line}
  - at: 0xC7
    name: VITCHOUR1
    about: Time code, first byte of the hours
    access: ro
    fields:
      - {bits: 7-0, name: VITCHOURS1, alias: VITCHOUR1, reset: 0, about: Bits 69 to 62 of the VITC line}
  - at: 0xC8
    name: VITCHOUR2
    about: Time code, second byte of the hours
    access: ro
    fields:
      - {bits: 7-0, name: VITCHOURS2, alias: VITCHOUR2, reset: 0, about: Bits 79 to 72 of the VITC line}
  - at: 0xC9
    name: VITCCRC
    about: Check of the time code
    access: ro
    fields:
      - {bits: 7-0, name: VITCCRC, reset: 0, about: "The CRC byte if VITCCRCOEN is 1; otherwise 1 for a CRC error and 0 for none"}

  # ---- Sliced data that depends on the standard ----
  # 0xCA to 0xDB hold WSS and VPS with 625 lines, but CGMS and Gemstar with 525. Names and layouts here are those for 625 lines;
  # aliases and notes give those for 525.
  - at: 0xCA
    name: WSS_LO
    about: Wide-screen signalling or CGMS, first byte
    note: >-
      With 525 lines, bit 7 is WSS525_CRC_ERROR; bit 6 is WSS_FLD (1 for field 2); bits 5-2 are WSS_LO1 (0 copy control follows,
      15 default); and bits 1-0 are WSS_LO0 (0 for 4:3, 1 for anamorphic 16:9, 2 for letterbox)
    access: ro
    fields:
      - {bits: 7-5, name: WSS_LO2, of: WSS_ALLDATA, part: 7-5, reset: 0, about: Normally 0 with 625 lines}
      - bits: 4
        name: WSS_LO1
        of: WSS_ALLDATA
        part: 4
        reset: 0
        about: Origin of the picture
        values: {0: camera if 625 lines, 1: film if 625 lines}
      - bits: 3-0
        name: WSS_LO0
        of: WSS_ALLDATA
        part: 3-0
        reset: 0
        about: Aspect ratio, with odd parity in the top bit
        note: The datasheet lists full-format 14:9 as 15, which breaks the parity that 14 keeps; both are named
        open: true
        values:
          1: "14:9 centred box if 625 lines"
          2: "14:9 top box if 625 lines"
          4: "16:9 top box if 625 lines"
          7: "anamorphic 16:9 if 625 lines"
          8: "full 4:3 if 625 lines"
          11: "16:9 centred box if 625 lines"
          13: "centred box wider than 16:9 if 625 lines"
          14-15: "full 14:9 if 625 lines"
  - at: 0xCB
    name: WSS_HI
    about: Wide-screen signalling or CGMS, second byte
    note: >-
      With 525 lines, bits 7-5 are WSS_HI3 (normally 0); bit 4 is WSS_HI2 (1 for a pre-recorded analog medium); bits 3-2 are WSS_HI1
      (0 no pseudo-sync pulses; pulses with 1 a two-line, 2 no, 3 a four-line split burst); and bits 1-0 are WSS_HI0 (0 copy freely,
      1 copy once, 3 never copy)
    access: ro
    fields:
      - bits: 7
        name: WSS625_DET
        reset: 0
        about: The WSS registers hold data
        note: The datasheet calls it WSS_DET, like bit 4 of INT3RAWSTATUS
        values: {0: no WSS if 625 lines, 1: WSS present if 625 lines}
      - {bits: 6, name: WSS_FLD, reset: 0, about: Field that carried the data, values: {0: field 1 if 625 lines, 1: field 2 if 625 lines}}
      - {bits: 5-3, name: WSS_HI2, of: WSS_ALLDATA, part: 13-11, reset: 0, about: Normally 0 with 625 lines}
      - bits: 2-1
        name: WSS_HI1
        of: WSS_ALLDATA
        part: 10-9
        reset: 0
        about: Open subtitles
        values: {0: none if 625 lines, 1: inside the picture if 625 lines, 2: outside the picture if 625 lines}
      - bits: 0
        name: WSS_HI0
        of: WSS_ALLDATA
        part: 8
        reset: 0
        about: Subtitles in teletext
        values: {0: none if 625 lines, 1: present if 625 lines}
  - at: 0xCC
    name: VPSDATA1
    about: VPS byte 1 after the start code; with 525 lines, the low byte of field 1's Gemstar 2x frame code
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA1, alias: GEM2XF1FRAME_LO, reset: 0}
  - at: 0xCD
    name: VPSDATA2
    about: VPS byte 2 after the start code; with 525 lines, the top three bits of field 1's Gemstar 2x frame code
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA2, alias: GEM2XF1FRAME_HI, reset: 0}
  - at: 0xCE
    name: VPSDATA3
    about: VPS byte 3 after the start code; with 525 lines, Gemstar 2x byte 1 of field 1
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA3, alias: GEM2XF1DATA1, reset: 0}
  - at: 0xCF
    name: VPSDATA4
    about: VPS byte 4 after the start code; with 525 lines, Gemstar 2x byte 2 of field 1
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA4, alias: GEM2XF1DATA2, reset: 0}
  - at: 0xD0
    name: VPSDATA5
    about: VPS byte 5 after the start code; with 525 lines, Gemstar 2x byte 3 of field 1
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA5, alias: GEM2XF1DATA3, reset: 0}
  - at: 0xD1
    name: VPSDATA6
    about: VPS byte 6 after the start code; with 525 lines, Gemstar 2x byte 4 of field 1
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA6, alias: GEM2XF1DATA4, reset: 0}
  - at: 0xD2
    name: VPSDATA7
    about: VPS byte 7 after the start code; with 525 lines, Gemstar 1x byte 1 of field 1
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA7, alias: GEM1XF1DATA1, reset: 0}
  - at: 0xD3
    name: VPSDATA8
    about: VPS byte 8 after the start code; with 525 lines, Gemstar 1x byte 2 of field 1
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA8, alias: GEM1XF1DATA2, reset: 0}
  - at: 0xD4
    name: VPSDATA9
    about: VPS byte 9 after the start code; with 525 lines, the low byte of field 2's Gemstar 2x frame code
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA9, alias: GEM2XF2FRAME_LO, reset: 0}
  - at: 0xD5
    name: VPSDATA10
    about: VPS byte 10 after the start code; with 525 lines, the top three bits of field 2's Gemstar 2x frame code
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA10, alias: GEM2XF2FRAME_HI, reset: 0}
  - at: 0xD6
    name: VPSDATA11
    about: VPS byte 11 after the start code; with 525 lines, Gemstar 2x byte 1 of field 2
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA11, alias: GEM2XF2DATA1, reset: 0}
  - at: 0xD7
    name: VPSDATA12
    about: VPS byte 12 after the start code; with 525 lines, Gemstar 2x byte 2 of field 2
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA12, alias: GEM2XF2DATA2, reset: 0}
  - at: 0xD8
    name: VPSDATA13
    about: VPS byte 13 after the start code; with 525 lines, Gemstar 2x byte 3 of field 2
    access: ro
    fields:
      - {bits: 7-0, name: VPSDATA13, alias: GEM2XF2DATA3, reset: 0}
  - at: 0xD9
    name: VPSSCODE1
    about: First byte of the VPS start code, normally 0x51; with 525 lines, Gemstar 2x byte 4 of field 2
    access: ro
    fields:
      - {bits: 7-0, name: VPSSCODE1, alias: GEM2XF2DATA4, reset: 0}
  - at: 0xDA
    name: VPSSCODE2
    about: Second byte of the VPS start code, normally 0x99; with 525 lines, Gemstar 1x byte 1 of field 2
    access: ro
    fields:
      - {bits: 7-0, name: VPSSCODE2, alias: GEM1XF2DATA1, reset: 0}
  - at: 0xDB
    name: TFCODE625
    about: Teletext framing code; with 525 lines, Gemstar 1x byte 2 of field 2
    note: The datasheet calls it TFCODE, like 0xDE, whose value it repeats
    access: ro
    fields:
      - {bits: 7-0, name: TFCODE625, alias: GEM1XF2DATA2, reset: 0}

  # ---- Sliced data: V-chip, the VBI RAM and EDS ----
  - at: 0xDC
    name: VCHIPRA
    about: V-chip rating system and film rating; needs captions sliced in LCTL21_EVEN
    access: ro
    fields:
      - {bits: 7, reserved: true}
      - bits: 6-4
        name: VCHIP_R
        reset: 0
        about: Film rating
        values: {0: not applicable, 1: G, 2: PG, 3: PG-13, 4: R, 5: NC-17, 6: X, 7: not rated}
      - bits: 3-0
        name: VCHIP_A
        reset: 15
        about: Rating system; in the US TV system, the top two bits are the L and D flags
        open: true
        values:
          0: MPAA
          1: US TV
          2: MPAA
          3: Canadian English
          4: MPAA
          5: US TV with D
          6: MPAA
          7: Canadian French
          8: MPAA
          9: US TV with L
          10: MPAA
          12: MPAA
          13: US TV with L and D
          14: MPAA
  - at: 0xDD
    name: VCHIPG
    about: V-chip TV rating and content flags
    access: ro
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: VCHIP_V, reset: 0, about: Violence flag, values: {0: absent, 1: present}, says: {1: violence}}
      - {bits: 4, name: VCHIP_S, reset: 0, about: Sexual content flag, values: {0: absent, 1: present}, says: {1: sexual content}}
      - {bits: 3, reserved: true}
      - bits: 2-0
        name: VCHIP_G
        reset: 0
        about: TV rating
        values: {0: not rated, 1: TV-Y, 2: TV-Y7, 3: TV-G, 4: TV-PG, 5: TV-14, 6: TV-MA, 7: not rated}
  - at: 0xDE
    name: TFCODE
    about: Teletext framing code, with either number of lines
    access: ro
    fields:
      - {bits: 7-0, name: TFCODE, reset: 0, about: The framing code received, values: framing_code, open: true}
  - at: 0xDF
    name: SVBIRDATA
    about: Read port of the VBI RAM, which holds sliced packets as they appear in the video stream
    note: The datasheet sets AINC before a burst from here and clears it afterwards. SVBIWCOUNT gives the length
    access: ro
    port: true
    fields:
      - {bits: 7-0, name: SVBIRDATA, reset: 0, about: The next byte of the RAM}
  - at: 0xE0
    name: EDSSTATUS
    about: Class of the packet in the EDSDATA registers; needs captions sliced in LCTL21_EVEN
    access: ro
    fields:
      - {bits: 7, name: TIMEOFDAY, reset: 0, about: Time of day packet, values: available, says: {1: time of day}}
      - {bits: 6, name: UNDEFINED, reset: 0, about: Packet of the undefined class, values: available, says: {1: undefined class}}
      - {bits: 5, name: RESERVED, reset: 0, about: Packet of the reserved class, values: available, says: {1: reserved class}}
      - {bits: 4, name: PUBLICSERVICE, reset: 0, about: Public service packet, values: available, says: {1: public service}}
      - {bits: 3, name: MISCELLANEOUS, reset: 0, about: Miscellaneous packet but for the time, values: available, says: {1: miscellaneous}}
      - {bits: 2, name: CHANNEL, reset: 0, about: Packet about the channel, values: available, says: {1: channel information}}
      - {bits: 1, name: FUTURE, reset: 0, about: Packet about a later programme, values: available, says: {1: future programme}}
      - {bits: 0, name: CURRENT, reset: 0, about: Packet about this programme, values: available, says: {1: current programme}}
  - at: [0xE1, 0xE2, 0xE3, 0xE4, 0xE5, 0xE6, 0xE7, 0xE8, 0xE9, 0xEA]
    name: EDSDATA{n}
    about: The last EDS packet, as its control code, its type and up to eight characters
    access: ro
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6-0, name: "EDSDATA{n}", reset: 0, about: One character of the packet}

wholes:
  Y_INPUT:
    about: Pin for composite video or luma
    note: The datasheet has no name for YSEL2 and YSEL together
    values: {0: MUX0, 1: MUX1, 2: MUX2, 3: MUX3, 4: MUX4}
  VDELAY: {about: Lines from the start of VSYNC to the cropping window, unit: lines}
  VACTIVE:
    about: Height of the cropping window in a field, before scaling
    note: The description says a frame, but every example counts a field. The reset value of the 50 Hz shadow is not given
    unit: lines
  HDELAY:
    about: Pixels from the start of HSYNC to the cropping window, before scaling
    note: The section on cropping advises 106 for NTSC and 108 for PAL, yet it resets to 12
    unit: pixels
  HACTIVE: {about: "Width of the cropping window, before scaling", unit: pixels}
  VSCALE: {about: "Lines in for each line out, times 256", show: x / 256, unit: to 1}
  HSCALE: {about: "Pixels in for each pixel out, times 256", show: x / 256, unit: to 1}
  AGCGAIN: {about: Gain of the Y channel while AGC_EN is 1}
  ACKI:
    about: Nominal frequency of AMCLK, as a fraction of the crystal's times 2^23; shown for a 27 MHz crystal
    note: For 44.1 kHz the datasheet's table has both 3507556 and 0x358565, which is one more
    show: round(x * 27000000 / 8388608)
    unit: Hz
  ACKN: {about: Periods of AMCLK that the audio PLL fits into one video field, unit: clocks a field}
  "LCTL{n}": {about: "Services sliced on the line of this number, with the odd field in the upper half"}
  F2VDELAY: {about: VDELAY of field 2 while F2VCNT is 1, unit: lines}
  F2VACTIVE: {about: VACTIVE of field 2 while F2VCNT is 1, unit: lines}
  GEM2XMASK: {about: Bits of the Gemstar 2x frame code that are compared, note: The summary spells its upper part GEN2XMASK}
  GEM2XPAT: {about: Gemstar 2x frame code to accept, note: The summary spells its upper part GEN2XPAT}
  CCF1DATA: {about: "Caption pair of field 1, with the first byte low"}
  CCF2DATA: {about: "Caption pair of field 2, with the first byte low"}
  WSS_ALLDATA: {about: The 14 bits of wide-screen signalling, note: Holds for 625 lines; with 525 the bits lie differently}

defines:
  # The field rate is known if it is forced, or if STATUS1 was read while there was video. Otherwise is_50 and is_60 are both 0.
  component: IFSEL >= 2
  progressive: IFSEL == 3
  forced: "component ? CVFMT <= 3 : STANDARD != 7"
  forced_50: "component ? CVFMT == 1 || CVFMT == 3 : STANDARD == 1 || STANDARD == 2 || STANDARD == 5"
  video_seen: known(DET50) && !VDLOSS
  is_50: "forced ? forced_50 : video_seen && DET50"
  is_60: "forced ? !forced_50 : video_seen && !DET50"
  # With automatic detection and shadows, the last window written may be the one for the other standard.
  window_50: is_50 && (forced || ATREG)
  window_60: is_60 && (forced || ATREG)
  line_total: "FC27 ? (window_60 ? 858 : 864) : (window_60 ? 780 : 944)"
  # The longer of the two fields.
  field_total: "progressive ? (window_60 ? 525 : 625) : (window_60 ? 263 : 313)"
  bt656: MODE && !progressive
  window_seen: known(VDELAY_LO) || known(VACTIVE_LO)
  window_525: VDELAY == 18 && VACTIVE == 244
  window_625: VDELAY == 24 && VACTIVE == 288
  amclk_50: "ACKI * (FC27 ? 27000000 : 29500000) / 8388608"
  amclk_60: "ACKI * (FC27 ? 27000000 : 24540000) / 8388608"
  amclk: "is_50 ? amclk_50 : amclk_60"
  # Within 0.2%, which lets 60 Hz pass for 59.94 Hz.
  ackn_fits_50: abs(ACKN * 50 - amclk_50) <= amclk_50 / 500
  ackn_fits_60: abs(ACKN * 59.94 - amclk_60) <= amclk_60 / 500
  audio_locked: "!ACPL && (known(ACKI) || known(ACKN))"
  slicing: >-
    LCTL6 || LCTL7 || LCTL8 || LCTL9 || LCTL10 || LCTL11 || LCTL12 || LCTL13 || LCTL14 || LCTL15 || LCTL16 || LCTL17 || LCTL18 ||
    LCTL19 || LCTL20 || LCTL21 || LCTL22 || LCTL23 || LCTL24 || LCTL25 || LCTL26
  # With automatic detection and shadows, the VACTIVE that was written may be the other standard's.
  vactive_60: known(VACTIVE_LO) && !progressive && !F2VCNT && (ATREG || forced || VACTIVE <= 263)
  vactive_50: known(VACTIVE_LO) && !progressive && !F2VCNT && (ATREG || forced || VACTIVE > 263)
  scaled_lines: VACTIVE * 256 / VSCALE
  clocks_driven: "!OEN || TRI_SEL < 2"
  timing_driven: "!OEN || TRI_SEL == 1 || TRI_SEL == 3"
  vclk: "LEN ? 13500000 : 27000000"

relations:
  # ---- Cropping and scaling ----
  - holds: HDELAY + HACTIVE <= line_total
    message: "HDELAY = {HDELAY} and HACTIVE = {HACTIVE} add up to {HDELAY + HACTIVE}, but a line has only {line_total} pixels"
    hint: lower HDELAY or HACTIVE; their upper bits are in CROP_HI
    source: TW9906 Cropping
  - holds: HDELAY + HACTIVE != line_total
    severity: warning
    message: "HDELAY = {HDELAY} and HACTIVE = {HACTIVE} fill all {line_total} pixels of a line; their sum should be less"
    source: TW9906 Cropping
  - holds: VDELAY + VACTIVE <= field_total
    message: "VDELAY = {VDELAY} and VACTIVE = {VACTIVE} add up to {VDELAY + VACTIVE}, but a field has at most {field_total} lines"
    hint: VACTIVE counts the lines of one field; the upper bits of both are in CROP_HI
    source: TW9906 Cropping
  - holds: VDELAY + VACTIVE != field_total
    severity: warning
    message: "VDELAY = {VDELAY} and VACTIVE = {VACTIVE} fill all {field_total} lines of a field; their sum should be less"
    source: TW9906 Cropping
  - when: F2VCNT
    holds: F2VDELAY + F2VACTIVE < field_total
    severity: warning
    message: "F2VCNT = 1, and F2VDELAY = {F2VDELAY} plus F2VACTIVE = {F2VACTIVE} is not below the {field_total} lines of a field"
    source: TW9906 Cropping
  - holds: HSCALE >= 256
    message: "HSCALE = {HSCALE} is below 256, but the scaler can only reduce"
    hint: HSCALE is 256 times HACTIVE over the width wanted; its upper bits are in SCALE_HI
    source: TW9906 Down-Scaling
  - holds: VSCALE >= 256
    message: "VSCALE = {VSCALE} is below 256, but the scaler can only reduce"
    hint: VSCALE is 256 times VACTIVE over the height wanted; its upper bits are in SCALE_HI
    source: TW9906 Down-Scaling
  - when: VSCALE > 256
    holds: VSCALE % 256 == 0
    severity: info
    message: "VSCALE = {VSCALE} is no whole ratio, so lines are dropped at uneven intervals"
    hint: use a multiple of 256
    source: TW9906 Down-Scaling

  # ---- Settings for true BT.656. Another window is ordinary cropping, so it is only pointed out. ----
  - when: MODE
    holds: LEN == 0
    severity: warning
    message: "MODE = 1 asks for BT.656, but LEN = 1 selects the 16- or 20-bit bus"
    hint: true BT.656 needs LEN = 0
    source: ITU-R BT.656, Table 5
  - when: MODE
    holds: HA_EN == 1
    severity: warning
    message: "MODE = 1 asks for BT.656, but HA_EN = 0 stops HACTIVE during vertical blanking"
    hint: true BT.656 needs HA_EN = 1
    source: ITU-R BT.656, Table 5
  - when: MODE
    holds: VIPCFG == 1
    severity: warning
    message: "MODE = 1 asks for BT.656, but VIPCFG = 0 clears bit 7 of every sync code"
    hint: true BT.656 needs VIPCFG = 1; only a VIP receiver accepts 0
    source: ITU-R BT.656, Table 5
  - when: bt656 && (known(NTSC656) || window_seen) && (is_60 || (!is_50 && VACTIVE == 244))
    holds: NTSC656 == 1
    severity: warning
    message: "MODE = 1 asks for BT.656 with 525 lines, but NTSC656 = 0 gives both fields the same number of active lines"
    hint: true BT.656 needs NTSC656 = 1, for 244 and 243 lines
    source: ITU-R BT.656, Table 5
  - when: bt656 && (is_50 || (!is_60 && ATREG && VACTIVE == 288))
    holds: NTSC656 == 0
    severity: warning
    message: "MODE = 1 asks for BT.656 with 625 lines, but NTSC656 = 1 takes a line from the even field"
    hint: true BT.656 needs NTSC656 = 0, for 288 lines in each field
    source: ITU-R BT.656, Table 5
  - when: bt656
    holds: HACTIVE == 720
    severity: info
    message: "HACTIVE = {HACTIVE}, but true BT.656 needs 720"
    source: ITU-R BT.656, Table 5
  - when: bt656 && window_seen && window_60
    holds: window_525
    severity: info
    message: "VDELAY = {VDELAY} and VACTIVE = {VACTIVE}, but true BT.656 with 525 lines needs 18 and 244"
    source: ITU-R BT.656, Table 5
  - when: bt656 && window_seen && window_50
    holds: VDELAY == 24 && (VACTIVE == 288 || (!ATREG && !known(VACTIVE_LO)))
    severity: info
    message: "VDELAY = {VDELAY} and VACTIVE = {VACTIVE}, but true BT.656 with 625 lines needs 24 and 288"
    source: ITU-R BT.656, Table 5
  - when: bt656 && window_seen && !window_50 && !window_60
    holds: window_525 || window_625
    severity: info
    message: "VDELAY = {VDELAY} and VACTIVE = {VACTIVE}, but true BT.656 needs 18 and 244 with 525 lines, or 24 and 288 with 625"
    hint: with 525 lines it also needs NTSC656 = 1
    source: ITU-R BT.656, Table 5
  - when: MODE
    holds: OFDLY != 0
    severity: warning
    message: "OFDLY = 0 is for BT.601 output only, but MODE = 1 selects BT.656"
    hint: OFDLY = 2 gives the field timing of BT.656
    source: 0x6E OVSEND

  # ---- Inputs, outputs and power ----
  - when: known(OEN)
    holds: OEN == 0
    severity: info
    message: "OEN = 1 leaves these outputs floating: {=TRI_SEL}"
    hint: clear OEN in OPFORM to drive them
    source: Power-Up
  - when: component && Y_INPUT == 4
    holds: VSEL == 0
    severity: warning
    message: "YSEL2 = 1 takes luma from MUX4 and VSEL = 1 takes Pr from VIN1, but they are one pin"
    source: Analog Front-end
  - holds: CLKPDN == 0
    severity: warning
    message: "CLKPDN = 1 leaves the system clock stopped, so nothing is decoded"
    source: 0x06 Analog Control Register
  - holds: Y_PDN == 0
    severity: warning
    message: "Y_PDN = 1 leaves the luma ADC powered down, and every kind of input needs it"
    source: 0x06 Analog Control Register
  - holds: VREF == 0
    severity: warning
    message: "VREF = 1 leaves the internal voltage reference shut down"
    source: 0x06 Analog Control Register
  - when: IFSEL != 0
    holds: C_PDN == 0
    severity: warning
    message: "C_PDN = 1 powers down the chroma ADC, which IFSEL = {IFSEL} ({=IFSEL}) needs"
    source: Analog to Digital Converter
  - when: component
    holds: V_PDN == 0
    severity: warning
    message: "V_PDN = 1 powers down the Pr ADC, which IFSEL = {IFSEL} ({=IFSEL}) needs"
    source: Analog to Digital Converter
  - when: LLCMODE
    holds: PLL_PDN == 0
    severity: warning
    message: "LLCMODE = 1 asks for a line-locked clock, but PLL_PDN = 1 powers down its PLL"
    source: 0x1A Analog Control II
  - holds: CLPEND > CLPST
    message: "the clamp pulse ends at CLPEND = {CLPEND}, which is not after its start at CLPST = {CLPST}"
    source: 0x20 Clamping Gain

  # ---- Test bits and advised values ----
  - holds: TEST == 0
    severity: warning
    message: "TEST = {TEST} leaves the chip in a test mode; normal operation needs 0"
    source: 0x1F Test Control Register
  - holds: GMEN == 0 && HSDLY == 0
    severity: info
    message: "GMEN = {GMEN} and HSDLY = {HSDLY}, but both are meant for test and reset to 0"
    source: 0x04 HSYNC Delay Control
  - holds: LLCTEST == 0
    severity: warning
    message: "LLCTEST = 1 leaves the line-locked clock in its test mode"
    source: 0x1A Analog Control II
  - holds: TBC_EN == 0
    severity: warning
    message: "TBC_EN = 1 turns on the time base corrector, which is for test only"
    source: 0x2D Miscellaneous Control I
  - holds: CTEST == 0 && GTEST == 0
    severity: warning
    message: "CTEST = {CTEST} and GTEST = {GTEST}, but normal operation needs both at 0"
    source: 0x35 Clamp Control I
  - holds: CLKPLL == 0
    severity: warning
    message: "CLKPLL = 1 clocks the output stage from outside, which is for test only"
    source: 0x6F VBIDELAY
  - holds: YCONTINV == 0 && VVALIDMODE == 0
    severity: warning
    message: "YCONTINV = {YCONTINV} and VVALIDMODE = {VVALIDMODE}, but normal operation needs both at 0"
    source: 0x9A INTRAWCLEAR
  - holds: VCHIPTEST == 0 && VCHIPFLD == 1
    severity: warning
    message: "VCHIPTEST = {VCHIPTEST} and VCHIPFLD = {VCHIPFLD}, but normal V-chip decoding needs 0 and 1"
    source: 0x9A INTRAWCLEAR
  - when: known(BYPASS)
    holds: BYPASS == 1
    severity: info
    message: "BYPASS = 0, as after reset, but normal use calls for 1"
    source: 0x2D Miscellaneous Control I
  - holds: SDET == 1
    severity: info
    message: "SDET = 0, but the datasheet advises 1"
    source: 0x2D Miscellaneous Control I
  - holds: HCOMP == 1
    severity: info
    message: "HCOMP = 0, but the datasheet advises 1"
    source: 0x0C Control Register I
  - holds: DETV == 0
    severity: info
    message: "DETV = 1 selects vertical sync logic that is meant for special applications only"
    source: 0x28 Vertical Control I

  # ---- Audio clocks ----
  - when: audio_locked && is_50
    holds: ackn_fits_50
    severity: warning
    message: "ACKI = {ACKI} gives {round(amclk_50)} Hz, which needs ACKN = {round(amclk_50 / 50)} at 50 Hz, but ACKN = {ACKN}"
    hint: ACKN is the frequency of AMCLK over the field rate, so it changes with the standard
    source: Audio clock generation
  - when: audio_locked && is_60
    holds: ackn_fits_60
    severity: warning
    message: "ACKI = {ACKI} gives {round(amclk_60)} Hz, which needs ACKN = {round(amclk_60 / 59.94)} at 59.94 Hz, but ACKN = {ACKN}"
    hint: ACKN is the frequency of AMCLK over the field rate, so it changes with the standard
    source: Audio clock generation
  - when: audio_locked && !is_50 && !is_60
    holds: ackn_fits_50 || ackn_fits_60
    severity: warning
    message: "ACKI = {ACKI} needs ACKN = {round(amclk_50 / 50)} at 50 Hz or {round(amclk_60 / 59.94)} at 59.94 Hz, but ACKN = {ACKN}"
    hint: ACKI and ACKN must describe the same frequency of AMCLK
    source: Audio clock generation
  - holds: LRDIV != 0
    severity: warning
    message: "LRDIV = 0 leaves the frequency of ALRCLK undefined"
    hint: a frame lasts twice LRDIV periods of ASCLK
    source: Audio clock generation

  # ---- VBI ----
  - when: slicing
    holds: PdnSVBI == 1
    severity: warning
    message: "LCTL6 to LCTL26 select lines to slice, but PdnSVBI = 0 holds the slicer in reset"
    hint: set bit 7 of register 0x6F
    source: VBI Data Slicer
  - when: ANCEN && !slicing
    holds: PdnSVBI == 1
    severity: info
    message: "ANCEN = 1 asks for sliced VBI packets, but PdnSVBI = 0 holds the slicer in reset"
    hint: set bit 7 of register 0x6F, and choose services in LCTL6 to LCTL26
    source: VBI Data Slicer
  - holds: LCTL26 == 0
    severity: info
    message: "LCTL26 = {LCTL26} keeps the slicer running from line 26 to the end of the field"
    hint: only full-field teletext needs that
    source: VBI Data Slicer
  - when: FILEMODE && FIL1EN
    holds: F1MASK3 == 0 && F1MASK4 == 0 && F1MASK5 == 0
    severity: warning
    message: "FILEMODE = 1 filters two bytes, so F1MASK3 = {F1MASK3}, F1MASK4 = {F1MASK4} and F1MASK5 = {F1MASK5} should all be 0"
    source: Teletext TTX Filter Control
  - when: FILEMODE && FIL2EN
    holds: F2MASK3 == 0 && F2MASK4 == 0 && F2MASK5 == 0
    severity: warning
    message: "FILEMODE = 1 filters two bytes, so F2MASK3 = {F2MASK3}, F2MASK4 = {F2MASK4} and F2MASK5 = {F2MASK5} should all be 0"
    source: Teletext TTX Filter Control
  - holds: SVBIRAMRST == 0
    severity: info
    message: "SVBIRAMRST was left at 1, which may keep the VBI RAM empty"
    source: Sliced VBI RAM Control

summary:
  - {when: IFSEL == 0, says: "Decodes composite video from {=Y_INPUT}."}
  - {when: IFSEL == 1, says: "Decodes S-video from {=Y_INPUT} and {=CSEL}."}
  - {when: component, says: "Decodes {=IFSEL} video from {=Y_INPUT}, {=CSEL} and {=VSEL}; the format is {=CVFMT}."}
  - {when: "!component && forced", says: "The standard is fixed at {=STANDARD}."}
  - {when: "!component && !forced", says: The standard is detected automatically.}
  - {when: "!component && !forced && known(STDNOW)", says: "The standard last reported was {=STDNOW}."}
  - {when: "!FC27", says: "Pixels are square, from a 24.54 MHz or 29.5 MHz crystal."}
  - {when: AGC_EN, says: "The AGC is off, and the gain is fixed at {AGCGAIN}."}
  - {says: "Crops to {HACTIVE} pixels by {VACTIVE} lines a field, starting {HDELAY} pixels and {VDELAY} lines after sync."}
  - {when: F2VCNT, says: "Field 2 has its own window of {F2VACTIVE} lines, starting {F2VDELAY} lines after sync."}
  - when: HSCALE >= 256 && VSCALE >= 256 && HSCALE + VSCALE > 512
    says: "Scales down to {round(HACTIVE * 256 / HSCALE)} pixels by {round(VACTIVE * 256 / VSCALE)} lines a field."
  - {says: "The output is {=MODE} on {=LEN}, with a {=LLCMODE} clock; pin CLKX1 carries {=CK1S} and pin CLKX2 carries {=CK2S}."}
  - {when: OEN, says: "These outputs are tri-stated: {=TRI_SEL}."}
  - {when: "MODE && !VIPCFG", says: "Bit 7 of the sync codes is 0, as for VIP task B."}
  - {when: MODE && VIPCFG && NODAEN, says: Bit 7 of the sync codes falls to 0 while there is no video.}
  - {when: FCS, says: "The picture is forced to plain {=CCS}."}
  - {when: "LCS && !FCS", says: "The picture turns {=CCS} while there is no video."}
  - {when: CLKPDN, says: The system clock is powered down.}
  - {when: VBI_FRAM, says: The output carries ADC samples in place of decoded video.}
  - {when: VBI_EN, says: The lines of vertical blanking carry raw VBI samples.}
  - {when: VVBI, says: "The first {VVBI} active lines carry raw VBI samples."}
  - {when: "!PdnSVBI", says: The VBI slicer is powered down.}
  - {when: PdnSVBI, says: "The VBI slicer is running, and its RAM keeps {=SVBIRAMMODE}."}
  - {when: PdnSVBI && ANCEN, says: "Sliced data goes into the video stream as packets in {=ANCMODE}."}
  - {when: PdnSVBI && LCTL6, says: "Line 6, odd field: {=LCTL6_ODD}; even field: {=LCTL6_EVEN}."}
  - {when: PdnSVBI && LCTL7, says: "Line 7, odd field: {=LCTL7_ODD}; even field: {=LCTL7_EVEN}."}
  - {when: PdnSVBI && LCTL8, says: "Line 8, odd field: {=LCTL8_ODD}; even field: {=LCTL8_EVEN}."}
  - {when: PdnSVBI && LCTL9, says: "Line 9, odd field: {=LCTL9_ODD}; even field: {=LCTL9_EVEN}."}
  - {when: PdnSVBI && LCTL10, says: "Line 10, odd field: {=LCTL10_ODD}; even field: {=LCTL10_EVEN}."}
  - {when: PdnSVBI && LCTL11, says: "Line 11, odd field: {=LCTL11_ODD}; even field: {=LCTL11_EVEN}."}
  - {when: PdnSVBI && LCTL12, says: "Line 12, odd field: {=LCTL12_ODD}; even field: {=LCTL12_EVEN}."}
  - {when: PdnSVBI && LCTL13, says: "Line 13, odd field: {=LCTL13_ODD}; even field: {=LCTL13_EVEN}."}
  - {when: PdnSVBI && LCTL14, says: "Line 14, odd field: {=LCTL14_ODD}; even field: {=LCTL14_EVEN}."}
  - {when: PdnSVBI && LCTL15, says: "Line 15, odd field: {=LCTL15_ODD}; even field: {=LCTL15_EVEN}."}
  - {when: PdnSVBI && LCTL16, says: "Line 16, odd field: {=LCTL16_ODD}; even field: {=LCTL16_EVEN}."}
  - {when: PdnSVBI && LCTL17, says: "Line 17, odd field: {=LCTL17_ODD}; even field: {=LCTL17_EVEN}."}
  - {when: PdnSVBI && LCTL18, says: "Line 18, odd field: {=LCTL18_ODD}; even field: {=LCTL18_EVEN}."}
  - {when: PdnSVBI && LCTL19, says: "Line 19, odd field: {=LCTL19_ODD}; even field: {=LCTL19_EVEN}."}
  - {when: PdnSVBI && LCTL20, says: "Line 20, odd field: {=LCTL20_ODD}; even field: {=LCTL20_EVEN}."}
  - {when: PdnSVBI && LCTL21, says: "Line 21, odd field: {=LCTL21_ODD}; even field: {=LCTL21_EVEN}."}
  - {when: PdnSVBI && LCTL22, says: "Line 22, odd field: {=LCTL22_ODD}; even field: {=LCTL22_EVEN}."}
  - {when: PdnSVBI && LCTL23, says: "Line 23, odd field: {=LCTL23_ODD}; even field: {=LCTL23_EVEN}."}
  - {when: PdnSVBI && LCTL24, says: "Line 24, odd field: {=LCTL24_ODD}; even field: {=LCTL24_EVEN}."}
  - {when: PdnSVBI && LCTL25, says: "Line 25, odd field: {=LCTL25_ODD}; even field: {=LCTL25_EVEN}."}
  - {when: PdnSVBI && LCTL26, says: "From line 26 on, odd field: {=LCTL26_ODD}; even field: {=LCTL26_EVEN}."}
  - when: LRDIV
    says: >-
      AMCLK runs at {round(amclk / 1000) / 1000} MHz ({=ACPL}). Fed back to AMXCLK, it gives
      {round(amclk / ((SDIV + 1) * 4 * LRDIV))} audio frames a second, of {LRDIV * 2} clocks each.
  - {when: AINC, says: The register index does not advance during an I2C transfer.}

pins:
  ports:
    name: VD
    source: Output Interface
    sources: {enabled: 0x03 Output Format Control Register, bus_bits: 0x03 Output Format Control Register}
    word_bits: 10
    enabled: "!OEN"
    sync_codes: MODE
    streams: 1
    channel_1: 1
    bus_bits: "LEN ? 16 : 8"
    word_rate:
      - {when: FC27, is: 27000000}
      - {when: "!FC27", for: 525, is: 24540000}
      - {when: "!FC27", for: 625, is: 29500000}
  channels:
    source: Output Interface
    sources: {width: Down-scaling and Cropping, lines: Down-scaling and Cropping, total_lines: 0x1C Standard Selection}
    width: [HACTIVE * 256 / HSCALE, {when: "!HA656", is: HACTIVE}]
    lines:
      - {when: vactive_60, for: 525, is: [scaled_lines, "VSCTL ? VACTIVE : scaled_lines"]}
      - {when: vactive_50, for: 625, is: [scaled_lines, "VSCTL ? VACTIVE : scaled_lines"]}
    total_lines: {when: forced && !progressive, is: "forced_50 ? 625 : 525"}
    task_b: "!VIPCFG"
    marks_loss: NODAEN
  status:
    source: 0x01 Chip Status Register I
    lost: {when: known(VDLOSS), is: VDLOSS}
    total_lines: {when: video_seen, is: "DET50 ? 625 : 525"}
  # The rates of the line-locked clocks (LLCK, LLCK2, LLCK4) are not documented.
  clocks:
    CLKX1: {source: 0x1B Output Control II, enabled: clocks_driven, rate: {when: FC27 && CK1S < 2, is: "CK1S ? 13500000 : vclk"}}
    CLKX2: {source: 0x1B Output Control II, enabled: clocks_driven, rate: {when: FC27 && CK2S < 2, is: "CK2S ? vclk : 27000000"}}
  # The chip makes only the clocks, for a converter beside it.
  record:
    name: ASCLK and ALRCLK
    source: Audio clock generation
    clocks: LRDIV * 2
    rate: {when: LRDIV && (FC27 || is_50 || is_60), is: amclk / ((SDIV + 1) * 4 * LRDIV)}
  side:
    HSYNC:
      source: 0x05 Output Control I
      channel: 1
      enabled: timing_driven
      carries: "HSSL == 0 ? 3 : HSSL == 1 ? (HSPIN ? 3 : 0) : HSSL == 2 ? 1 : 12"
      active: HSP
    VSYNC:
      source: 0x05 Output Control I
      channel: 1
      enabled: timing_driven
      carries: "VSSL == 0 ? 1 : VSSL == 1 ? 10 : VSSL == 2 ? 3 : 12"
      active: VSP
    FIELD:
      source: 0x1B Output Control II
      channel: 1
      enabled: timing_driven
      carries: "FLSL == 0 ? 2 : FLSL == 3 ? 5 : 12"
      active: "!FLP"
    DVALID: {source: Control Signals, channel: 1, enabled: timing_driven, carries: 11, active: 1}
    MPOUT: {source: 0x19 VBI Control Register, channel: 1, enabled: timing_driven, carries: "RTSEL == 0 ? 5 : 12", active: 1}
  irq:
    name: INTREQ
    source: Interrupt Control
    driven: 1
    enabled: INT1MASK || INT2MASK || INT3MASK
    active: INTPOL
    pulsed: INTTYPE
    cleared_by_write: [0xB3, 0xB4, 0xB5]
