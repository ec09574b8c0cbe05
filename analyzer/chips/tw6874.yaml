# Intersil TW6874, from datasheet FN8430 Rev 1.00.
# Where the datasheet gives several bytes one name, the suffix here (_LSB, _MSB, _0 ...) comes from each table's title.
format: 1
name: tw6874
title: TW6874
about: Four-channel SD/HD-SDI receiver with VC-2 decompression and an audio codec
i2c: {addresses: [0x68, 0x69, 0x6A, 0x6B], index_bytes: 2}
spi: {}
id:
  - {at: 0x0FF, value: 0x74}

timing:
  i2c.scl_rate: {max: 400 kHz, source: "Electrical Specifications, I2C"}
  i2c.start_setup: {min: 370 ns, source: "Electrical Specifications, I2C"}
  i2c.start_hold: {min: 74 ns, source: "Electrical Specifications, I2C"}
  i2c.stop_setup: {min: 370 ns, source: "Electrical Specifications, I2C"}
  i2c.bus_free: {min: 740 ns, source: "Electrical Specifications, I2C"}
  i2c.data_setup: {min: 74 ns, source: "Electrical Specifications, I2C"}
  i2c.data_hold: {min: 50 ns, max: 900 ns, source: "Electrical Specifications, I2C"}
  spi.clock_rate: {max: 10 MHz, source: "Electrical Specifications, SPI"}
  spi.clock_duty: {min: 40 %, max: 60 %, source: "Electrical Specifications, SPI"}
  spi.select_idle: {min: 20 ns, source: "Electrical Specifications, SPI"}
  spi.select_setup: {min: 10 ns, source: "Electrical Specifications, SPI"}
  spi.select_hold: {min: 10 ns, source: "Electrical Specifications, SPI"}
  spi.data_setup: {min: 5 ns, source: "Electrical Specifications, SPI"}
  spi.data_hold: {min: 5 ns, source: "Electrical Specifications, SPI"}
  spi.write_wait: {min: 3 clocks, source: "Electrical Specifications, SPI"}
  spi.read_wait: {min: 9 clocks, source: "Electrical Specifications, SPI"}
  # The pixel clock follows the SDI source. Its rates (27, 74.25 and 148.5 MHz) are typical values, without limits.
  video.clock_duty: {min: 45 %, max: 55 %, source: "Electrical Specifications, Parallel Video Output"}
  video.setup: {min: 3 ns, source: "Electrical Specifications, Parallel Video Output"}
  video.hold: {min: 0.5 ns, source: "Electrical Specifications, Parallel Video Output"}
  # The delay is the chip's own only while it drives ASYNR.
  audio.sync_delay:
    - {when: "known(ASYNROEN) && !ASYNROEN", min: 1 ns, max: 4 ns, source: "Electrical Specifications, Digital Audio"}
  audio.data_delay: {min: 1 ns, max: 4 ns, source: "Electrical Specifications, Digital Audio"}
  # The low time and the set-up times are given for 48 kHz. Lower rates need more, by an amount that is not stated.
  playback.clock_high: {min: 27 ns, source: "Electrical Specifications, Digital Audio"}
  playback.clock_low: {min: 54 ns, source: "Electrical Specifications, Digital Audio"}
  playback.sync_setup: {min: 26 ns, source: "Electrical Specifications, Digital Audio"}
  playback.sync_hold: {min: 25 ns, source: "Electrical Specifications, Digital Audio"}
  playback.data_setup: {min: 26 ns, source: "Electrical Specifications, Digital Audio"}
  playback.data_hold: {min: 25 ns, source: "Electrical Specifications, Digital Audio"}

enums:
  enable: {0: disabled, 1: enabled}
  lock: {0: not locked, 1: locked}
  detect: {0: not detected, 1: detected}
  validity: {0: not valid, 1: valid}
  power: {0: powered, 1: powered down}
  reset_low: {0: held in reset, 1: running}
  reset_high: {0: running, 1: reset}
  invert: {0: not inverted, 1: inverted}
  mute: {0: not muted, 1: muted}
  sdi_modes: {0: neither rate, 1: HD only, 2: SD only, 3: SD and HD}
  dirac_format: {0: 720p60, 1: 720p50, 2: 1080i60, 3: 1080i50, 6: 1080p30, 7: 1080p25}
  gain:
    {0: x0.25, 1: x0.31, 2: x0.38, 3: x0.44, 4: x0.50, 5: x0.63, 6: x0.75, 7: x0.88,
     8: x1.00, 9: x1.25, 10: x1.50, 11: x1.75, 12: x2.00, 13: x2.25, 14: x2.50, 15: x2.75}
  serial_format: {0: I2S, 1: DSP}
  coding: {0: PCM, 1: signed-bit PCM, 2: u-law, 3: A-law}
  sample_rate: {0: 8 kHz, 1: 16 kHz, 2: 32 kHz, 3: 44.1 kHz, 4: 48 kHz}
  clock_role: {0: slave, 1: master}
  sync_direction: {0: output, 1: input}
  clock_shape: {0: high for one 36 MHz period, 1: about 50% duty}
  clock_phase: {0: inverted, 1: normal}
  reference: {0: divided supply, 1: divided and filtered supply}
  tone: {0: 500 Hz, 1: 1 kHz, 2: 2 kHz, 3: 3 kHz}
  record_source:
    {0: AIN1 or SDI1 left, 1: AIN2 or SDI2 left, 2: AIN3 or SDI3 left, 3: AIN4 or SDI4 left,
     4: AIN5 or 24-bit SDI1 right, 5: AIN6 or 24-bit SDI2 right, 6: AIN7 or 24-bit SDI3 right, 7: AIN8 or 24-bit SDI4 right,
     8: AIN9, 9: AIN10, 10: AIN11, 11: AIN12, 12: AIN13, 13: AIN14, 14: AIN15, 15: AIN16}
  adatm_source:
    {0: AIN1 or SDI1 left, 1: AIN2 or SDI2 left, 2: AIN3 or SDI3 left, 3: AIN4 or SDI4 left,
     4: AIN5 or 24-bit SDI1 right, 5: AIN6 or 24-bit SDI2 right, 6: AIN7 or 24-bit SDI3 right, 7: AIN8 or 24-bit SDI4 right,
     8: AIN9 or 24-bit playback 1, 9: AIN10, 10: AIN11, 11: AIN12, 12: AIN13, 13: AIN14, 14: AIN15, 15: AIN16,
     16: playback 1, 17: playback 2, 18: playback 3, 19: playback 4, 20: mix, 21: AIN51, 22: AIN52, 23: AIN53, 24: AIN54}
  calibration_range: {0: 0 to 127, 1: 0 to 255}
  comparator: {0: applied offset below intrinsic, 1: applied offset above intrinsic}
  group_channel: {0: channel 1, 1: channel 2, 2: channel 3, 3: channel 4}
  embedded_rate: {0: 48 kHz, 1: 44.1 kHz, 2: 32 kHz, 3-6: reserved, 7: free-running}
  embedded_sync: {0: synchronous, 1: asynchronous}
  # SDID in the high byte, DID in the low one. These are SMPTE's assignments, not the datasheet's.
  packet_type:
    {0x0141: payload ID, 0x0541: AFD and bar data, 0x0741: SCTE 104, 0x0243: OP-47 subtitles, 0x6060: time code,
     0x0161: CEA-708 captions, 0x0261: CEA-608 captions}

registers:
  # ---- Status ----
  - at: [0x000, 0x002, 0x004, 0x006]
    name: SDI{n}STATUS_LSB
    about: Lock and bit rate of the SDI input
    access: ro
    fields:
      - {bits: 7, name: "PLL_DIRAC_LOCK{n}", values: lock, says: {1: VC-2 PLL locked}, about: "VC-2 PLL lock, meaningful only with VC-2"}
      - bits: 6
        name: T_LOCKED{n}
        about: The video timing was recognised, so T_FAMILY can be trusted
        values: lock
        says: {0: format not recognised, 1: format recognised}
      - {bits: 5, name: "T_SCAN{n}", values: {0: interlaced, 1: progressive}, says: {0: interlaced, 1: progressive}, about: Scan type}
      - {bits: 4, name: "CRC_ERR{n}", values: {0: no error, 1: CRC error}, says: {1: CRC error}, about: A CRC did not match}
      - {bits: 3, reserved: true}
      - bits: 2
        name: SDI_MODE_LOCKED{n}
        about: The receiver has found a bit rate that gives valid SDI data
        values: lock
        says: {0: no SDI lock, 1: SDI locked}
      - bits: 1-0
        name: SDI_MODE{n}
        about: Bit rate of the link; it alternates while the receiver searches
        values: {0: HD-SDI, 1: SD-SDI or VC-2, 2-3: reserved}
        says: {0: HD-SDI rate, 1: SD-SDI or VC-2 rate}
  - at: [0x001, 0x003, 0x005, 0x007]
    name: SDI{n}STATUS_MSB
    about: Video format found on the SDI input
    access: ro
    fields:
      - bits: 7-4
        name: T_RATE{n}
        about: Frame rate
        values:
          {0: none, 2: 23.98 Hz, 3: 24 Hz, 4: 47.95 Hz, 5: 25 Hz, 6: 29.97 Hz, 7: 30 Hz, 8: 48 Hz, 9: 50 Hz, 10: 59.94 Hz, 11: 60 Hz}
        says:
          {0: no frame rate, 2: 23.98 Hz, 3: 24 Hz, 4: 47.95 Hz, 5: 25 Hz, 6: 29.97 Hz, 7: 30 Hz, 8: 48 Hz, 9: 50 Hz, 10: 59.94 Hz,
           11: 60 Hz}
      - bits: 3-0
        name: T_FAMILY{n}
        about: Raster standard
        values:
          {0: ST 274 1920x1080, 1: ST 296 1280x720, 2: ST 2048-2 2048x1080, 3: ST 295, 8: NTSC 720x486, 9: PAL 720x576, 15: unknown}
        says:
          {0: 1920x1080 (ST 274), 1: 1280x720 (ST 296), 2: 2048x1080 (ST 2048-2), 3: ST 295 raster, 8: 720x486 (NTSC), 9: 720x576 (PAL),
           15: unknown format}

  # ---- Source resolution ----
  - at: [0x010, 0x012, 0x014, 0x016]
    name: SRC_HSIZE_{n}L
    about: Source width, low byte
    access: ro
    fields:
      - {bits: 7-0, name: "SRC_HSIZE_{n}L", of: "SRC_HSIZE_{n}", part: 7-0}
  - at: [0x011, 0x013, 0x015, 0x017]
    name: SRC_HSIZE_{n}M
    about: Source width, high bits
    access: ro
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2-0, name: "SRC_HSIZE_{n}M", of: "SRC_HSIZE_{n}", part: 10-8}
  - at: [0x018, 0x01A, 0x01C, 0x01E]
    name: SRC_VSIZE_{n}L
    about: Source height, low byte
    access: ro
    fields:
      - {bits: 7-0, name: "SRC_VSIZE_{n}L", of: "SRC_VSIZE_{n}", part: 7-0}
  - at: [0x019, 0x01B, 0x01D, 0x01F]
    name: SRC_VSIZE_{n}M
    about: Source height, high bits
    access: ro
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2-0, name: "SRC_VSIZE_{n}M", of: "SRC_VSIZE_{n}", part: 10-8}

  # ---- Status and SDI enable ----
  - {at: 0x020, name: MISC_STATUS, about: Status without documented bits, access: ro, fields: [{bits: 7-0, reserved: true}]}
  - at: 0x021
    name: DIV_M_STATUS
    about: Whether each HD input runs at a fractional (1/1.001) rate
    access: ro
    fields:
      - bits: [4, 5, 6, 7]
        name: INVALID_DIVM{n}
        about: DIVM means nothing, as is usual with SD and VC-2
        values: {0: valid, 1: not valid}
        says: {1: "no 1/1.001 result for CH{n}"}
      - bits: [0, 1, 2, 3]
        name: DIVM{n}
        about: The HD clock is the fractional one
        values: {0: not fractional, 1: 74.25/1.001 MHz}
        says: {1: "CH{n} at 74.25/1.001 MHz"}
  - {at: 0x031, name: T_SCAN_MODE, about: HD scan status without documented bits, access: ro, fields: [{bits: 7-0, reserved: true}]}
  - at: 0x032
    name: SDI_MODE_EN
    about: Bit rates that channels 1 to 3 accept
    fields:
      - {bits: [1-0, 4-3, 7-6], name: "SDI_MODE_EN{n}", reset: 3, values: sdi_modes, about: Bit rates that the receiver tries}
      - {bits: 5, reserved: true, reset: 1}
      - {bits: 2, reserved: true, reset: 1}
  - at: 0x033
    name: SDI_MASK_EN
    about: Bit rates that channel 4 accepts
    fields:
      - {bits: 7-3, reserved: true, reset: 1}
      - {bits: 2-1, name: SDI_MODE_EN4, reset: 3, values: sdi_modes, about: Bit rates that the receiver tries}
      - {bits: 0, reserved: true, reset: 1}

  # ---- Control ----
  - at: 0x034
    name: SDI_CTL_LSB
    about: Channel IDs in the sync codes
    fields:
      - {bits: 7-4, reserved: true, reset: 0xF}
      - bits: [0, 1, 2, 3]
        name: CHID_EN{n}
        about: Put the channel ID in bits 1-0 of the last word of SAV and EAV
        note: The datasheet does not say what becomes of the other two protection bits
        reset: 1
        values: enable
  - {at: 0x035, name: SDI_CTL_MSB, about: Control without documented bits, fields: [{bits: 7-0, reserved: true}]}
  - at: 0x038
    name: CRC_DITHER
    about: Clearing of the CRC counters, and dithering
    fields:
      - {bits: [4, 5, 6, 7], name: "CRC_CLEAR{n}", reset: 0, values: {0: no action, 1: clear}, about: Zero the CRC error counter}
      - {bits: [0, 1, 2, 3], name: "DITHER_EN{n}", reset: 0, values: enable, about: Dither the video}
  - at: 0x039
    name: CRC_MASK_CTRL
    about: Running and masking of the CRC counters
    fields:
      - {bits: [4, 5, 6, 7], name: "CRC_CNT{n}_EN", reset: 0, values: {0: stopped, 1: counting}, about: Run the CRC error counter}
      - {bits: [0, 1, 2, 3], name: "CRC_MSK{n}_EN", reset: 0, values: {0: not masked, 1: held at 0}, about: Mask the CRC error counter}

  # ---- Reset ----
  - at: 0x03A
    name: RESETMAIN_LSB
    about: Resets of the video ports and receivers; the host must release them
    fields:
      - bits: [4, 5, 6, 7]
        name: RSTNPORT{n}
        about: Video port reset, active low
        note: The default column says 1 and the description says 0. The column is used; writing 1 is right either way
        reset: 1
        values: reset_low
      - {bits: [0, 1, 2, 3], name: "RSTNSDI{n}", reset: 1, values: reset_low, about: "Reset of the receiver and its audio path, active low"}
  - at: 0x03B
    name: RESETMAIN_MSB
    about: Reset of the whole chip
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: RSTMAIN, reset: 0, self_clearing: true, resets: true, values: reset_high, about: Reset everything}
  - at: 0x03C
    name: RESETCORE_LSB
    about: Resets of the ancillary extractors; the host must release them
    fields:
      - {bits: 7-4, reserved: true, reset: 0xF}
      - bits: [0, 1, 2, 3]
        name: RSTNSDI{n}_ANC
        about: Reset of ancillary detection and extraction, active low
        note: The datasheet calls these RSTNSDI1 to RSTNSDI4, like the different bits at 0x03A. The suffix tells them apart
        reset: 1
        values: reset_low
  - at: 0x03D
    name: RESETCORE_MSB
    about: Resets of the CDR148 blocks; the host must release them
    fields:
      - {bits: [4, 5, 6, 7], name: "RSTNCDR148_{n}", reset: 1, values: reset_low, about: "CDR148 reset, active low"}
      - {bits: 3-0, reserved: true, reset: 0xF}

  # ---- CRC counters, video ports and VC-2 (Dirac) ----
  - at: [0x040, 0x041, 0x042, 0x043]
    name: CRC_CNT{n}
    about: CRC error counter
    access: ro
    fields:
      - bits: 7-0
        name: CRC_CNT{n}
        about: CRC errors since the last clear; counts only while enabled and unmasked at 0x039
        reset: 0
        unit: CRC errors
        says: {0: no CRC errors counted}
  - at: [0x044, 0x046, 0x048, 0x04A]
    name: VP{n}_CTL
    about: Video port control
    fields:
      - {bits: 7, name: "VP{n}OE", reset: 0, values: {0: tri-stated, 1: driven}, about: Output enable}
      - {bits: 6-3, reserved: true}
      - {bits: 2, name: "VP{n}ORDER", reset: 0, values: {0: chroma first, 1: luma first}, about: Word order of 8-bit HD}
      - {bits: 1, reserved: true}
      - bits: 0
        name: VP{n}HD8BIT
        about: HD bus width. 16 bits put luma on the low byte and chroma on the high one; 8 bits repeat one stream on both
        reset: 0
        values: {0: 16 bits at 74.25 MHz, 1: 8 bits at 148.5 MHz}
  - at: 0x04C
    name: DIRAC_CLR_UNLOCK
    about: Clearing of the VC-2 unlock flags
    fields:
      - {bits: 7-4, reserved: true}
      - bits: [0, 1, 2, 3]
        name: DIRAC_CLR_UNLOCK{n}
        about: Clear DIRAC_UNLOCK_FLAG; the host must write 0 afterwards
        reset: 0
        values: {0: no action, 1: clear}
  - at: 0x04D
    name: DIRAC_UNLOCK_FLAG
    about: Loss of VC-2 frame lock
    access: ro
    fields:
      - {bits: 7-4, reserved: true}
      - bits: [0, 1, 2, 3]
        name: DIRAC_UNLOCK_FLAG{n}
        about: The VC-2 decoder lost frame lock
        values: {0: frame locked, 1: frame lock lost}
        says: {1: "VC-2 frame lock lost on CH{n}"}
  - at: 0x04E
    name: DIRAC_ERR_CTRL
    about: Automatic reset after a VC-2 error
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4, name: DIRAC_ERR_RESET_SRC, reset: 0, values: {0: none, 1: loss of lock}, about: What triggers the reset}
      - {bits: 3-1, reserved: true}
      - {bits: 0, name: DIRAC_ERR_RESET_EN, reset: 0, values: enable, about: Reset automatically on that trigger}
  - at: 0x054
    name: DIRACEN
    about: VC-2 decompression
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: [0, 1, 2, 3], name: "DIRAC_EN{n}", reset: 0, values: enable, about: Decompress the input as VC-2}
  - at: 0x055
    name: DIRACFMT_LSB
    about: VC-2 picture formats of channels 1 and 2
    fields:
      - {bits: 7, reserved: true}
      - {bits: [2-0, 6-4], name: "DIRAC_FMT{n}", reset: 0, values: dirac_format, about: Format of the compressed picture}
      - {bits: 3, reserved: true}
  - at: 0x056
    name: DIRACFMT_MSB
    about: VC-2 picture formats of channels 3 and 4
    fields:
      - {bits: 7, reserved: true, reset: 1}
      - {bits: [2-0, 6-4], name: "DIRAC_FMT{n}", first: 3, reset: 0, values: dirac_format, about: Format of the compressed picture}
      - {bits: 3, reserved: true}
  - at: 0x057
    name: PRBS_DIRAC_STATUS
    about: Finished PRBS checks, and VC-2 headers found
    access: ro
    fields:
      - bits: [4, 5, 6, 7]
        name: PRBS_ERR_RESULT{n}
        about: The PRBS window has ended and PRBSCOUNT holds its result
        values: {0: not ready, 1: ready}
        says: {1: "PRBS result ready for CH{n}"}
      - bits: [0, 1, 2, 3]
        name: DIRAC_HAS_HEADER{n}
        about: The vendor's own header follows EAV in the VC-2 stream
        values: {0: no header, 1: header found}
        says: {1: "VC-2 header on CH{n}"}

  # ---- Link checker ----
  - at: 0x058
    name: PRBSMODE_LSB
    about: Link checker enables and patterns
    fields:
      - {bits: [4, 5, 6, 7], name: "PRBS_PAT{n}", reset: 0, values: {0: PRBS23, 1: PRBS7}, about: Pattern to expect}
      - {bits: [0, 1, 2, 3], name: "PRBS_EN{n}", reset: 0, values: enable, about: Link checker}
  - at: 0x059
    name: PRBSMODE_MSB
    about: Link checker bit rates
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], name: "PRBS_RATE{n}", reset: 0, values: {0: HD, 1: SD}, about: Bit rate of the pattern}
  - at: [0x05A, 0x05B, 0x05C, 0x05D]
    name: PRBSCOUNT{n}
    about: Link checker error counter
    access: ro
    fields:
      - bits: 7-0
        name: PRBSCOUNT{n}
        about: Errors in the PRBS window; final once PRBS_ERR_RESULT is 1
        reset: 0
        unit: PRBS errors
        says: {0: no PRBS errors counted}
  - at: 0x05E
    name: PRBS_CHECK_REQ
    about: Start of a link check
    fields:
      - {bits: 7-4, reserved: true}
      - bits: 3-0
        name: PRBS_CHECK_REQ
        about: One request bit a channel; clear a bit and set it again for another check
        reset: 0
        values:
          {0: none, 1: CH1, 2: CH2, 3: CH1+CH2, 4: CH3, 5: CH1+CH3, 6: CH2+CH3, 7: CH1+CH2+CH3, 8: CH4, 9: CH1+CH4, 10: CH2+CH4,
           11: CH1+CH2+CH4, 12: CH3+CH4, 13: CH1+CH3+CH4, 14: CH2+CH3+CH4, 15: all channels}
  - at: [0x060, 0x064, 0x068, 0x06C]
    name: PRBSWINDOW{n}_0
    about: Length of a link check, byte 0
    fields:
      - {bits: 7-0, name: "PRBSWINDOW{n}_0", of: "PRBSWINDOW{n}", part: 7-0, reset: 0}
  - at: [0x061, 0x065, 0x069, 0x06D]
    name: PRBSWINDOW{n}_1
    about: Length of a link check, byte 1
    fields:
      - {bits: 7-0, name: "PRBSWINDOW{n}_1", of: "PRBSWINDOW{n}", part: 15-8, reset: 0}
  - at: [0x062, 0x066, 0x06A, 0x06E]
    name: PRBSWINDOW{n}_2
    about: Length of a link check, byte 2
    fields:
      - {bits: 7-0, name: "PRBSWINDOW{n}_2", of: "PRBSWINDOW{n}", part: 23-16, reset: 0x80}
  - at: [0x063, 0x067, 0x06B, 0x06F]
    name: PRBSWINDOW{n}_3
    about: Length of a link check, byte 3
    fields:
      - {bits: 7-0, name: "PRBSWINDOW{n}_3", of: "PRBSWINDOW{n}", part: 31-24, reset: 0}

  # ---- Equalizer, clock recovery and PLL ----
  - at: [0x080, 0x086, 0x090, 0x096]
    name: SDI_PD
    about: Power and resets of a channel's analog blocks
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: RSTN_CDR, reset: 1, values: reset_low, about: "Clock recovery reset, active low"}
      - {bits: 4, name: RSTN_PLL_DIRAC, reset: 1, values: reset_high, about: VC-2 PLL reset, note: Active high despite its name}
      - {bits: 3, name: PD_CHANNEL, reset: 0, values: power, about: Power of the whole channel}
      - {bits: 2, name: PD_EQ, reset: 0, values: power, about: Power of the equalizer}
      - {bits: 1, name: PD_CDR, reset: 0, values: power, about: Power of the clock recovery}
      - {bits: 0, name: PD_PLL_DIRAC, reset: 0, values: power, about: Power of the VC-2 PLL}
  - {at: [0x081, 0x087, 0x091, 0x097], name: RESERVED_081, fields: [{bits: 7-0, reserved: true, reset: 0x03}]}
  - {at: [0x082, 0x088, 0x092, 0x098], name: RESERVED_082, fields: [{bits: 7-0, reserved: true, reset: 0x01}]}
  - {at: [0x083, 0x089, 0x093, 0x099], name: RESERVED_083, fields: [{bits: 7-0, reserved: true, reset: 0x0A}]}
  - {at: [0x084, 0x08A, 0x094, 0x09A], name: RESERVED_084, fields: [{bits: 7-0, reserved: true}]}
  - {at: [0x085, 0x08B, 0x095, 0x09B], name: RESERVED_085, fields: [{bits: 7-0, reserved: true}]}
  - at: [0x0A0, 0x0A1, 0x0A2, 0x0A3]
    name: CDR_PI_CTRL{n}
    about: Clock recovery tuning without documented bits
    fields:
      - {bits: 7-0, reserved: true, reset: 0xB3}
  - at: 0x0A8
    name: PLL_CTRL_LSB
    about: Main PLL control
    fields:
      - {bits: 7, name: PLL_TEST_BUF_EN, reset: 0, values: enable, about: Test buffer of the PLL}
      - {bits: 6-5, reserved: true}
      - {bits: 4, name: PLL_PD, reset: 0, values: power, about: Power of the PLL}
      - {bits: 3-1, reserved: true}
      - {bits: 0, name: PLL_RESET, reset: 0, values: reset_high, about: Reset of the PLL}
  - {at: 0x0A9, name: PLL_CTRL_MSB, about: PLL control without documented bits, fields: [{bits: 7-0, reserved: true, reset: 0x01}]}
  - at: 0x0AA
    name: BGP_CTRL_LSB
    about: Band gap setting
    fields:
      - {bits: 7-0, name: BAND_GAP_CTRL, reset: 0, about: To be left at 0}
  - at: 0x0AB
    name: BGP_CTRL_MSB
    about: Power of the shared analog blocks
    note: The datasheet leaves out bit 2; it is taken as reserved
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1, name: ANALOG_TOP_PD, reset: 0, values: power, about: Power of the analog section}
      - {bits: 0, name: BGP_PD, reset: 0, values: power, about: Power of the band gap reference}

  # ---- Video payload ID. The phrases are SMPTE ST 352's meanings, with the packet's first byte taken to be byte 0 ----
  - at: [0x0B0, 0x0B4, 0x0B8, 0x0BC]
    name: VPID{n}_0
    about: "Payload ID, byte 0: raster and interface"
    access: ro
    fields:
      - bits: 7-0
        name: VPID{n}_0
        of: VPID{n}
        part: 7-0
        reset: 0
        says: {0x00: no payload ID, 0x81: 483/576 lines at 270 Mb/s, 0x84: 720 lines at 1.5 Gb/s, 0x85: 1080 lines at 1.5 Gb/s}
  - at: [0x0B1, 0x0B5, 0x0B9, 0x0BD]
    name: VPID{n}_1
    about: "Payload ID, byte 1: scan type and picture rate"
    access: ro
    fields:
      - bits: 7-0
        name: VPID{n}_1
        of: VPID{n}
        part: 15-8
        reset: 0
        says:
          {0x05: interlaced at 25 frames/s, 0x06: interlaced at 29.97 frames/s, 0x07: interlaced at 30 frames/s,
           0x42: progressive picture at 23.98 Hz, 0x43: progressive picture at 24 Hz, 0x45: progressive picture at 25 Hz,
           0x46: progressive picture at 29.97 Hz, 0x47: progressive picture at 30 Hz, 0x49: progressive picture at 50 Hz,
           0x4A: progressive picture at 59.94 Hz, 0x4B: progressive picture at 60 Hz,
           0xC2: progressive at 23.98 Hz, 0xC3: progressive at 24 Hz, 0xC5: progressive at 25 Hz, 0xC6: progressive at 29.97 Hz,
           0xC7: progressive at 30 Hz, 0xC9: progressive at 50 Hz, 0xCA: progressive at 59.94 Hz, 0xCB: progressive at 60 Hz}
  - at: [0x0B2, 0x0B6, 0x0BA, 0x0BE]
    name: VPID{n}_2
    about: "Payload ID, byte 2: aspect ratio and sampling; a low nibble of 0 is 4:2:2 YCbCr"
    access: ro
    fields:
      - {bits: 7-0, name: "VPID{n}_2", of: "VPID{n}", part: 23-16, reset: 0, says: {0x20: "16:9 4:2:2 YCbCr", 0x80: "16:9 4:2:2 YCbCr"}}
  - at: [0x0B3, 0x0B7, 0x0BB, 0x0BF]
    name: VPID{n}_3
    about: "Payload ID, byte 3: bit depth"
    access: ro
    fields:
      - {bits: 7-0, name: "VPID{n}_3", of: "VPID{n}", part: 31-24, reset: 0, says: {0x01: 10-bit samples}}
  - {at: [0x0C0, 0x0C1, 0x0C2, 0x0C3], name: RESERVED_0C0, fields: [{bits: 7-0, reserved: true}]}
  - {at: [0x0C4, 0x0C5, 0x0C6, 0x0C7], name: RESERVED_0C4, fields: [{bits: 7-0, reserved: true, reset: 0x80}]}
  - {at: [0x0C8, 0x0C9, 0x0CA, 0x0CB], name: RESERVED_0C8, fields: [{bits: 7-0, reserved: true}]}
  - {at: [0x0CC, 0x0CD, 0x0CE, 0x0CF], name: RESERVED_0CC, fields: [{bits: 7-0, reserved: true, reset: 0x80}]}
  - {at: [0x0D0, 0x0D1, 0x0D2, 0x0D3], name: RESERVED_0D0, fields: [{bits: 7-0, reserved: true, reset: 0x80}]}

  # ---- Audio reset and device information ----
  - at: 0x0F6
    name: AUDIO_SRST
    about: Reset of the audio section
    note: The datasheet leaves out bits 6-4; they are taken as reserved
    fields:
      - {bits: 7, name: AUDIO_SRST, reset: 0, values: reset_high, about: Reset all audio blocks}
      - {bits: 6-0, reserved: true}
  - at: 0x0F7
    name: AUDIO_MISC_CTRL
    about: Side of each SDI audio pair that is recorded
    fields:
      - {bits: 7-4, reserved: true, reset: 0xF}
      - bits: 3-0
        name: AMUX_CH_SEL
        about: One bit a channel, CH1 lowest. With 8 or 16 bits, 0 is left and 1 right; with 24 bits, 0 is right and 1 stereo
        reset: 0
  - at: 0x0FE
    name: DEVREV
    about: Silicon revision
    access: ro
    fields:
      - {bits: 7-0, name: DEVREV, reset: 0xB1, says: {0xB1: revision B1}, about: Revision number}
  - at: 0x0FF
    name: DEVID
    about: Chip identity
    access: ro
    fields:
      - {bits: 7-0, name: DEVID, reset: 0x74, values: {0x74: TW6874}, open: true, says: {0x74: TW6874}, about: Part number}

  # ---- Audio processor and serial audio ----
  - at: 0x100
    name: AIGAIN_LSB
    about: Gain of AIN1 and AIN2
    fields:
      - {bits: [3-0, 7-4], name: "AIGAIN{n}", reset: 8, values: gain, about: Analog input gain}
  - at: 0x101
    name: AIGAIN_MSB
    about: Gain of AIN3 and AIN4
    fields:
      - {bits: [3-0, 7-4], name: "AIGAIN{n}", first: 3, reset: 8, values: gain, about: Analog input gain}
  - at: 0x102
    name: RM_CTRL
    about: Format of the record and mix outputs
    fields:
      - bits: 7
        name: M_RLSWAP
        about: Order on ADATM; the second word is in position 8 for I2S and 1 for DSP
        reset: 0
        values: {0: mix first, 1: playback first}
      - {bits: 6, name: RM_SYNC, reset: 0, values: serial_format, about: Framing of ADATR and ADATM}
      - bits: 5-4
        name: RM_PBSEL
        about: Chip in the cascade whose data goes to ADATM
        reset: 0
        values: {0: first stage, 1: second stage, 2: third stage, 3: fourth stage}
      - bits: 3-2
        name: R_ADATM
        about: What ADATM carries
        reset: 0
        values: {0: the mix, 1: record audio in ADATR order, 2: record audio in ADATM order}
      - bits: 1-0
        name: R_MULTCH
        about: Words in a record frame. 24-bit words come in stereo pairs, and 16 of them are not possible
        reset: 0
        values: {0: 2 channels, 1: 4 channels, 2: 8 channels, 3: 16 channels}
  - at: 0x103
    name: R_SEQ_0
    about: Sources of record positions 0 and 1
    fields:
      - {bits: 7-4, name: R_SEQ1, reset: 0x1, values: record_source, about: Source of position 1}
      - {bits: 3-0, name: R_SEQ0, reset: 0x0, values: record_source, about: Source of position 0}
  - at: 0x104
    name: R_SEQ_1
    about: Sources of record positions 2 and 3
    fields:
      - {bits: 7-4, name: R_SEQ3, reset: 0x3, values: record_source, about: Source of position 3}
      - {bits: 3-0, name: R_SEQ2, reset: 0x2, values: record_source, about: Source of position 2}
  - at: 0x105
    name: R_SEQ_2
    about: Sources of record positions 4 and 5
    fields:
      - {bits: 7-4, name: R_SEQ5, reset: 0x5, values: record_source, about: Source of position 5}
      - {bits: 3-0, name: R_SEQ4, reset: 0x4, values: record_source, about: Source of position 4}
  - at: 0x106
    name: R_SEQ_3
    about: Sources of record positions 6 and 7
    fields:
      - {bits: 7-4, name: R_SEQ7, reset: 0x7, values: record_source, about: Source of position 7}
      - {bits: 3-0, name: R_SEQ6, reset: 0x6, values: record_source, about: Source of position 6}
  - at: 0x107
    name: R_SEQ_4
    about: Sources of record positions 8 and 9
    fields:
      - {bits: 7-4, name: R_SEQ9, reset: 0x9, values: record_source, about: Source of position 9}
      - {bits: 3-0, name: R_SEQ8, reset: 0x8, values: record_source, about: Source of position 8}
  - at: 0x108
    name: R_SEQ_5
    about: Sources of record positions A and B
    fields:
      - {bits: 7-4, name: R_SEQB, reset: 0xB, values: record_source, about: Source of position B}
      - {bits: 3-0, name: R_SEQA, reset: 0xA, values: record_source, about: Source of position A}
  - at: 0x109
    name: R_SEQ_6
    about: Sources of record positions C and D
    fields:
      - {bits: 7-4, name: R_SEQD, reset: 0xD, values: record_source, about: Source of position D}
      - {bits: 3-0, name: R_SEQC, reset: 0xC, values: record_source, about: Source of position C}
  - at: 0x10A
    name: R_SEQ_7
    about: Sources of record positions E and F
    fields:
      - {bits: 7-4, name: R_SEQF, reset: 0xF, values: record_source, about: Source of position F}
      - {bits: 3-0, name: R_SEQE, reset: 0xE, values: record_source, about: Source of position E}
  - at: 0x10B
    name: MASTER
    about: Audio converters and clock directions
    fields:
      - {bits: 7, name: ADAC_EN, reset: 1, values: enable, about: Audio DAC}
      - {bits: 6, name: AADC_EN, reset: 1, values: enable, about: Audio ADCs}
      - {bits: 5, name: PB_MASTER, reset: 0, values: clock_role, about: Whether the chip drives ACLKP and ASYNP}
      - {bits: 4, name: PB_LRSEL, reset: 0, values: {0: left or first word, 1: right or second word}, about: Word that is played}
      - {bits: 3, name: PB_SYNC, reset: 0, values: serial_format, about: Framing of ADATP}
      - {bits: 2, reserved: true}
      - {bits: 1, name: ASYNROEN, reset: 1, values: sync_direction, about: Direction of ASYNR}
      - bits: 0
        name: ACLKRMASTER
        alias: ACLKRMASER
        about: Whether the chip drives ACLKR
        note: The register table drops a letter of the name that the prose uses
        reset: 1
        values: clock_role
  - at: 0x10C
    name: AFMT
    about: Output coding and mixer mutes
    fields:
      - {bits: 7-6, name: AFMT, reset: 0, values: coding, about: Coding on ADATR and ADATM}
      - {bits: 5, name: MIX_DERATIO, reset: 0, values: {0: own ratios, 1: MIX_RATIO1 for all}, about: Ratios that the mixer uses}
      - {bits: 4, name: MIX_MUTEPB, reset: 1, values: mute, about: Keep playback out of the mix}
      - {bits: [0, 1, 2, 3], name: "MIX_MUTE{n}", reset: 0, values: mute, about: Keep the input out of the mix}
  - at: 0x10D
    name: MIXRATIO_0
    about: Mix ratios of AIN1 and AIN2
    fields:
      - {bits: [3-0, 7-4], name: "MIX_RATIO{n}", reset: 0, values: gain, about: Weight in the mix; in 64ths if MIXRATIOMD is 1}
  - at: 0x10E
    name: MIXRATIO_1
    about: Mix ratios of AIN3 and AIN4
    fields:
      - {bits: [3-0, 7-4], name: "MIX_RATIO{n}", first: 3, reset: 0, values: gain, about: Weight in the mix; in 64ths if MIXRATIOMD is 1}
  - at: 0x10F
    name: MIXRATIO_2
    about: Mix ratio of playback
    fields:
      - {bits: 7-4, reserved: true, reset: 8}
      - {bits: 3-0, name: MIXRATIOPB, alias: MIX_RATIOPB, reset: 0, values: gain, about: Weight of ADATP in the mix}
  - at: 0x110
    name: MIXCONTROL
    about: Audio output source and converter clocks
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: ADCCLKPOL, reset: 0, values: invert, about: Polarity of the ADC clock}
      - {bits: 5, name: DACCLKPOL, reset: 0, values: invert, about: Polarity of the DAC clock}
      - bits: 4-0
        name: OUTSEL
        about: Source of the audio output
        note: The reset value 31 is not among the datasheet's choices; writing it back is accepted
        reset: 0x1F
        values:
          {0: channel 1, 1: channel 2, 2: channel 3, 3: channel 4, 4: channel 5, 5: channel 6, 6: channel 7, 7: channel 8,
           8: channel 9, 9: channel 10, 10: channel 11, 11: channel 12, 12: channel 13, 13: channel 14, 14: channel 15, 15: channel 16,
           16: first-stage playback, 17: second-stage playback, 18: third-stage playback, 19: last-stage playback, 20: the mix,
           21: AIN51, 22: AIN52, 23: AIN53, 24: AIN54, 31: none selected}
  - {at: 0x111, name: RESERVED_111, fields: [{bits: 7-0, reserved: true, reset: 0xF0}]}
  - {at: 0x112, name: RESERVED_112, fields: [{bits: 7-0, reserved: true, reset: 0x33}]}
  - {at: 0x113, name: RESERVED_113, fields: [{bits: 7-0, reserved: true, reset: 0x33}]}
  - {at: 0x114, name: ACKI_0, about: "Audio clock increment, byte 0", fields: [{bits: 7-0, name: ACKI0, of: ACKI, part: 7-0, reset: 0x23}]}
  - {at: 0x115, name: ACKI_1, about: "Audio clock increment, byte 1", fields: [{bits: 7-0, name: ACKI1, of: ACKI, part: 15-8, reset: 0x48}]}
  - at: 0x116
    name: ACKI_2
    about: Audio clock increment, byte 2
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: ACKI2, of: ACKI, part: 21-16, reset: 0x07}
  - {at: 0x117, name: ACKN_0, about: "Audio clock count, byte 0", fields: [{bits: 7-0, name: ACKN0, of: ACKN, part: 7-0, reset: 0}]}
  - {at: 0x118, name: ACKN_1, about: "Audio clock count, byte 1", fields: [{bits: 7-0, name: ACKN1, of: ACKN, part: 15-8, reset: 1}]}
  - at: 0x119
    name: ACKN_2
    about: Audio clock count, byte 2
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2-0, name: ACKN2, of: ACKN, part: 18-16, reset: 0}
  - at: 0x11A
    name: SDIV
    about: Serial clock divider
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: SDIV, reset: 0, about: Divider of the generator's bit clock}
  - at: 0x11B
    name: LRDIV
    about: Word clock divider
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-0, name: LRDIV, reset: 0x20, about: Divider of the generator's left/right clock}
  - at: 0x11C
    name: ACCTRL
    about: Loop and phases of the audio clock generator
    fields:
      - {bits: 7, name: APZ, reset: 1, about: Loop setting of the generator}
      - {bits: 6-4, name: APG, reset: 4, about: Loop setting of the generator}
      - {bits: 3, reserved: true}
      - {bits: 2, name: ACPL, reset: 1, values: {0: closed loop, 1: open loop}, about: Loop mode; open suits most boards}
      - {bits: 1, name: SRPH, reset: 0, values: clock_phase, about: Phase of the audio master clock}
      - {bits: 0, name: LRPH, reset: 0, values: clock_phase, about: Phase of the playback clock}
  - at: 0x11D
    name: ADTCT
    about: More settings of the audio clock generator
    fields:
      - {bits: 7, name: PBREFEN, reset: 0, about: Loop setting of the generator}
      - {bits: 6-5, name: ADET_MODE, reset: 3, about: Loop setting of the generator}
      - {bits: 4, name: ACK36MD, reset: 1, values: {0: normal operation, 1: not for use}, about: The host must clear this after reset}
      - {bits: 3-0, reserved: true, reset: 0xF}
  - at: 0x11E
    name: ACTRL
    about: Automatic mute and converter power
    fields:
      - {bits: 7, name: AAUTO_MUTE, reset: 0, values: enable, about: Send silence while an analog input is below the detection level}
      - {bits: 6, reserved: true}
      - {bits: 5, name: A_DAC_PWDN, reset: 0, values: power, about: Power of the audio DAC}
      - {bits: 4, name: A_ADC_PWDN, reset: 0, values: power, about: Power of the audio ADCs}
      - {bits: 3-0, reserved: true}
  - at: 0x11F
    name: SERIALCTRL
    about: Audio cascade
    fields:
      - {bits: 7-4, name: FIRSTCNUM, reset: 0, about: "Number of the first-stage chip, 3 in a cascade of four"}
      - {bits: 3-2, reserved: true}
      - {bits: 1, name: ALINK_CASCADE_EN, reset: 0, values: enable, about: Link to other chips through ALINKI and ALINKO}
      - {bits: 0, reserved: true}
  - at: 0x121
    name: ADACCTRL
    about: Audio DAC settings
    fields:
      - {bits: 7, name: DAC_REF, reset: 0, values: reference, about: Source of the DAC's reference}
      - {bits: 6, name: DAC_CLK_INVb, reset: 0, values: {0: buffered clock, 1: inverted clock}, about: Clock that latches DAC data}
      - {bits: 5, name: DAC_CMN_REF, reset: 0, values: reference, about: Source of the DAC's common-mode voltage}
      - {bits: 4, name: DAC_TESTEN, reset: 0, values: {0: driver enabled, 1: driver disabled}, about: Turn the output driver off for tests}
      - {bits: 3-0, name: DAC_GAIN, reset: 0, show: (x - 15) * 1.5, unit: dB, about: Level of AOUT; 0 dB is 1.4 V peak to peak}
  - at: 0x122
    name: AADCCTRL
    about: Audio ADC bias
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3-2, name: ADC_CTRL1, reset: 0, values: {0-1: 20 uA, 2: 40 uA, 3: 59 uA}, about: Bias of inputs 4 and 5}
      - {bits: 1-0, name: ADC_CTRL2, reset: 0, values: {0: 10 uA, 1: 15 uA, 2: 20 uA, 3: 25 uA}, about: Bias of the converter}
  - at: 0x124
    name: AADCRRST
    about: Reset of the audio core
    fields:
      - {bits: 7, name: ADC_MASK, reset: 0, about: Loop setting of the clock generator}
      - {bits: 6, name: ARST, reset: 0, values: reset_high, about: Reset the audio core}
      - {bits: 5-0, reserved: true, reset: 0x07}
  - at: 0x125
    name: AADCOFFSET
    about: Offsets of ADCs 1 to 4, high bits
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], name: "ADC{n}OFFH", of: "ADC{n}OFF", part: 9-8, reset: 0}
  - at: [0x126, 0x127, 0x128, 0x129]
    name: AADCOFFSET{n}
    about: ADC offset, low byte
    note: Copies 2 to 4 are spelled AACCOFFSET in the datasheet
    fields:
      - {bits: 7-0, name: "ADC{n}OFFL", of: "ADC{n}OFF", part: 7-0, reset: 0}
  - at: 0x12A
    name: MIXRATIO
    about: Scale of the mix ratios, and digital output gain
    fields:
      - {bits: 7, name: MIXRATIOMD, reset: 0, values: {0: gain table, 1: 64ths}, about: How the mix ratios are read}
      - {bits: 6-5, reserved: true, reset: 1}
      - {bits: 4, name: DAORATIO, reset: 0, values: {0: gain table, 1: 64ths}, about: How DAOGAIN is read}
      - {bits: 3-0, name: DAOGAIN, reset: 8, values: gain, about: Digital output gain; in 64ths if DAORATIO is 1}
  - at: 0x12C
    name: OUTEN_0
    about: Output enable of ADATM
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: ADATMEN, reset: 0, values: {0: tri-stated, 1: driven}, about: Drive ADATM on the MPP0 pin}
  - at: 0x12D
    name: OUTEN_1
    about: Output enable of ALINKO
    fields:
      - {bits: 7, name: ALINKOEN, reset: 0, values: {0: driven in a cascade only, 1: always driven}, about: Drive ALINKO}
      - {bits: 6-0, reserved: true}
  - at: 0x12E
    name: AUDPTRN
    about: Test tones of channels 1 to 4
    fields:
      - {bits: [1-0, 3-2, 5-4, 7-6], name: "AUDTST{n}", reset: 0, values: tone, about: Pitch of the test tone}
  - at: 0x12F
    name: AUDSRCSEL
    about: Test tones in place of the ADCs
    fields:
      - {bits: 7, name: AMPDIV2, reset: 0, values: {0: full amplitude, 1: half amplitude}, about: Level of the test tones}
      - {bits: [2, 3, 4, 5, 6], name: "AUDSEL{n}", reset: 0, values: {0: ADC, 1: test tone}, about: Source of the channel's audio}
      - {bits: 1-0, name: AUDTST5, reset: 0, values: tone, about: Pitch of the test tone}
  - at: 0x130
    name: AUDCLKCON2
    about: Sample rate, clock polarities and playback word size
    fields:
      - {bits: 7, name: I2S_24BIT, reset: 0, values: {0: set by I2S_8BIT, 1: 24 bits}, about: Playback word size}
      - {bits: 6, name: I2S_8BIT, reset: 0, values: {0: 16 bits, 1: 8 bits}, about: Playback word size while I2S_24BIT is 0}
      - {bits: 5, name: ACLKRPOL, reset: 0, values: invert, about: Polarity of ACLKR}
      - {bits: 4, name: ACLKPPOL, reset: 0, values: invert, about: Polarity of the ACLKP input}
      - {bits: 3, name: AFAUTO, reset: 1, values: {0: rate from ACKI, 1: rate from AFMD}, about: How a clock master's rate is set}
      - {bits: 2-0, name: AFMD, reset: 0, values: sample_rate, about: Sample rate while AFAUTO is 1}
  - at: 0x131
    name: AUDINCTRL
    about: Shape of ACLKR, input delays and playback coding
    fields:
      - {bits: 7, name: I2S8MODE, reset: 0, values: {0: left and right halves, 1: one packed run}, about: Layout of 8-bit I2S frames}
      - {bits: 6, name: MASCKMD, reset: 1, values: clock_shape, about: Shape of ACLKR as master; 1 needs twice the ACKI}
      - {bits: 5, name: PBINSWAP, reset: 0, values: {0: MSB first, 1: LSB first}, about: Bit order on ADATP}
      - {bits: 4, name: ASYNRDLY, reset: 0, values: {0: no delay, 1: one 27 MHz period}, about: Delay of the ASYNR input}
      - {bits: 3, name: ASYNPDLY, reset: 0, values: {0: no delay, 1: one 36 MHz period}, about: Delay of the ASYNP input}
      - {bits: 2, name: ADATPDLY, reset: 0, values: {0: no delay, 1: one 36 MHz period}, about: Delay of the ADATP input}
      - {bits: 1-0, name: INLAWMD, reset: 0, values: coding, about: Coding on ADATP}
  - at: 0x133
    name: AUDCLKCTRL
    about: Place of the fifth inputs in the record frame
    fields:
      - {bits: 7-3, reserved: true}
      - bits: 2
        name: AIN51FORM
        about: Where AIN51 to AIN54 go while A5OUTOFF is 0
        reset: 0
        values: {0: after the other words, 1: one after every four words}
      - {bits: 1-0, reserved: true, reset: 1}
  - at: 0x134
    name: AUDFXCTRL
    about: Clocks in a record frame, and word size
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: ASYNSERIAL, reset: 0, values: {0: 27 MHz, 1: 13.5 MHz}, about: Bit rate of the cascade link}
      - {bits: 5, name: ACLKR128, reset: 0, values: {0: normal, 1: 128 clocks a frame}, about: Short frame for sixteen 8-bit words}
      - {bits: 4, name: ACLKR64, reset: 0, values: {0: normal, 1: 64 clocks a frame}, about: "Short frame for four words, as master"}
      - {bits: 3, name: AFS384, reset: 0, values: {0: 256 or 320 fs, 1: 384 fs}, about: Audio system clock}
      - {bits: 2, name: AIN5MD, reset: 0, values: {0: four inputs, 1: five inputs at 320 fs}, about: Whether AIN5 is processed}
      - {bits: 1-0, name: I2SBITS, reset: 0, values: {0: 16 bits, 1: 8 bits, 2: 24 bits}, about: Record word size; 24 is for SDI audio only}
  - at: 0x135
    name: ANC_AUD
    about: Analog or embedded audio for each channel
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: [0, 1, 2, 3], name: "ANC_AUD{n}", reset: 0, values: {0: analog, 1: SDI audio cut to 16 bits}, about: Audio source}
  - at: 0x136
    name: PBSEL
    about: Playback channel
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3-0, name: PBSEL, reset: 0, about: Which of 16 playback channels is used}
  - at: 0x138
    name: AADCOFFSET5_LSB
    about: Offset of ADC 5, high bits
    note: Spelled AACOFFSET5 in the datasheet, and titled LSB although it holds the high bits
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1-0, name: ADC5OFFH, of: ADC5OFF, part: 9-8, reset: 0}
  - at: 0x139
    name: AADCOFFSET5_MSB
    about: Offset of ADC 5, low byte
    note: Spelled AACOFFSET5 in the datasheet, and titled MSB although it holds the low byte
    fields:
      - {bits: 7-0, name: ADC5OFFL, of: ADC5OFF, part: 7-0, reset: 0}
  - at: 0x13B
    name: I2SO_RSEL
    about: Right word of plain I2S on ADATM
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4-0, name: I2SO_RSEL, reset: 0x15, values: adatm_source, about: Source of the right word}
  - at: 0x13C
    name: I2SO_LSEL
    about: Left word of plain I2S on ADATM
    note: The datasheet's title repeats I2SO_RSEL; the field's name is used
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4-0, name: I2SO_LSEL, reset: 0x15, values: adatm_source, about: Source of the left word}
  - at: 0x13D
    name: I2SRECSSEL
    about: Order of the fifth inputs in the record frame
    fields:
      - bits: [1-0, 3-2, 5-4, 7-6]
        name: I2SRECSSEL5{n}
        about: Source of this extra record word
        reset: [0, 1, 2, 3]
        values: {0: AIN51, 1: AIN52, 2: AIN53, 3: AIN54}
  - at: 0x13E
    name: AIN5CTRL_LSB
    about: Routing of AIN5, and plain I2S on ADATM
    fields:
      - {bits: 7, name: A5OUTOFF, alias: A51OUTOFF, reset: 1, values: {0: recorded, 1: left out}, about: AIN51 to AIN54 on ADATR}
      - bits: 6
        name: ADATM_I2SOEN
        about: Send two chosen words on ADATM
        reset: 0
        values: {0: mix and playback, 1: I2SO_LSEL and I2SO_RSEL}
      - {bits: 5, name: AIN5MUTE, reset: 1, values: mute, about: Mute of AIN5}
      - {bits: 4-0, reserved: true, reset: 0x03}
  - at: 0x13F
    name: AIN5CTRL_MSB
    about: Gain and mix ratio of AIN5
    fields:
      - {bits: 7-4, name: AIGAIN5, reset: 0, values: gain, about: Analog input gain}
      - {bits: 3-0, name: MIX_RATIO5, reset: 0, values: gain, about: Weight in the mix; in 64ths if MIXRATIOMD is 1}

  # ---- Interrupts and the I2S multiplexer ----
  - at: 0x300
    name: IRQ_CTRL
    about: IRQ pin
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2, name: IRQ_TRISTATE, reset: 0, values: {0: driven, 1: tri-stated}, about: Release the pin}
      - {bits: 1, name: IRQ_POL, alias: IRQPOL, reset: 0, values: {0: active high, 1: active low}, about: Polarity of the pin}
      - {bits: 0, name: IRQ_EN, alias: IRQEN, reset: 0, values: enable, about: Master interrupt enable}
  - {at: 0x302, name: RESERVED_302, fields: [{bits: 7-0, reserved: true}]}
  - at: 0x305
    name: ANCINTCTRL
    about: Channels that may interrupt
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: [0, 1, 2, 3], name: "ANCINT{n}", reset: 0, values: enable, about: Interrupt on the channel's ancillary events}
  - at: 0x310
    name: I2S_AUDMUX_SEL
    about: Source of the serial audio output
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: I2S_ACLK_POL, reset: 0, values: invert, about: Polarity of the output clock}
      - {bits: 5, reserved: true, reset: 1}
      - bits: 4-0
        name: I2S_MUX_SEL
        about: The audio processor, or one SDI input's audio alone
        note: Channel 4 is listed as x0h, which is read as both 0x00 and 0x10
        reset: 0
        values: {0x00: SDI CH4, 0x01: analog audio processor, 0x02: SDI CH1, 0x04: SDI CH2, 0x08: SDI CH3, 0x10: SDI CH4}
  - at: 0x311
    name: I2S_AUDOUT_SEL
    about: Kind of embedded audio for each channel
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: [0, 1, 2, 3], name: "I2S_OUT_SEL{n}", reset: 0, values: {0: HD audio, 1: SD audio}, about: Embedded audio sent to I2S}

  # ---- Equalizer offset compensation ----
  - {at: [0x380, 0x390, 0x3A0, 0x3B0], name: RESERVED_380, fields: [{bits: 7-0, reserved: true}]}
  - {at: [0x381, 0x391, 0x3A1, 0x3B1], name: RESERVED_381, fields: [{bits: 7-0, reserved: true}]}
  - {at: [0x382, 0x392, 0x3A2, 0x3B2], name: RESERVED_382, fields: [{bits: 7-0, reserved: true}]}
  - at: [0x383, 0x393, 0x3A3, 0x3B3]
    name: AGC_CTRL_LSB
    about: Manual offset for the automatic gain control
    fields:
      - {bits: 7, name: AGC_OVWR_EN, reset: 0, values: {0: calibrated offset, 1: manual offset}, about: Use AGC_OVWR}
      - {bits: 6-0, name: AGC_OVWR, reset: 0, about: Offset that replaces the calibrated one}
  - at: [0x384, 0x394, 0x3A4, 0x3B4]
    name: AGC_CTRL_MSB
    about: Range and power of the automatic gain control
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1, name: AGC_2X_RANGE, reset: 0, values: calibration_range, about: Range of the calibration}
      - {bits: 0, name: AGC_PD, reset: 0, values: power, about: Power of the AGC}
  - at: [0x385, 0x395, 0x3A5, 0x3B5]
    name: AOC_CTRL_LSB
    about: Manual offset for the automatic offset control
    fields:
      - {bits: 7, name: AOC_OVWR_EN, reset: 0, values: {0: calibrated offset, 1: manual offset}, about: Use AOC_OVWR}
      - {bits: 6-0, name: AOC_OVWR, reset: 0, about: Offset that replaces the calibrated one}
  - at: [0x386, 0x396, 0x3A6, 0x3B6]
    name: AOC_CTRL_MSB
    about: Range and power of the automatic offset control
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1, name: AOC_2X_RANGE, reset: 0, values: calibration_range, about: Range of the calibration}
      - {bits: 0, name: AOC_PD, reset: 1, values: power, about: Power of the AOC; it must be down in normal operation}
  - at: [0x387, 0x397, 0x3A7, 0x3B7]
    name: AUTO_AOC_AGC
    about: Start of a calibration
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1, name: AUTO_AOC, reset: 0, self_clearing: true, values: {0: idle, 1: start}, about: Run an AOC sweep}
      - {bits: 0, name: AUTO_AGC, reset: 0, self_clearing: true, values: {0: idle, 1: start}, about: Run an AGC sweep}
  - {at: [0x388, 0x398, 0x3A8, 0x3B8], name: RESERVED_388, access: ro, fields: [{bits: 7-0, reserved: true}]}
  - at: [0x389, 0x399, 0x3A9, 0x3B9]
    name: AGC_STATUS_LSB
    about: Result of the AGC calibration
    access: ro
    fields:
      - {bits: 7, name: AGC_COMP_OUT, values: comparator, about: Output of the AGC comparator}
      - {bits: 6-0, name: AGC_OFFSET, about: Offset that the sweep found}
  - at: [0x38A, 0x39A, 0x3AA, 0x3BA]
    name: AGC_STATUS_MSB
    about: State of the AGC calibration
    access: ro
    fields:
      - {bits: 7-2, reserved: true}
      - bits: 1
        name: AGC_CALIB_FAIL
        about: The sweep found no usable offset
        reset: 0
        values: {0: not failed, 1: failed}
        says: {1: AGC calibration failed}
      - bits: 0
        name: AGC_CALIB_DONE
        about: The sweep has ended
        reset: 1
        values: {0: running, 1: finished}
        says: {0: AGC calibration running, 1: AGC calibration finished}
  - at: [0x38B, 0x39B, 0x3AB, 0x3BB]
    name: AOC_STATUS_LSB
    about: Result of the AOC calibration
    access: ro
    fields:
      - {bits: 7, name: AOC_COMP_OUT, values: comparator, about: Output of the AOC comparator}
      - {bits: 6-0, name: AOC_OFFSET, about: Offset that the sweep found}
  - at: [0x38C, 0x39C, 0x3AC, 0x3BC]
    name: AOC_STATUS_MSB
    about: State of the AOC calibration
    access: ro
    fields:
      - {bits: 7-2, reserved: true}
      - bits: 1
        name: AOC_CALIB_FAIL
        about: The sweep found no usable offset
        values: {0: not failed, 1: failed}
        says: {1: AOC calibration failed}
      - bits: 0
        name: AOC_CALIB_DONE
        about: The sweep has ended
        values: {0: running, 1: finished}
        says: {0: AOC calibration running, 1: AOC calibration finished}

  # ---- Embedded audio and ancillary data: one page for each channel ----
  - at: [0x800, 0x900, 0xA00, 0xB00]
    name: ANCAUDCTRL
    about: Extraction of embedded audio
    fields:
      - {bits: 7, name: AUD_RIGHT, reset: 0, values: {0: left-aligned, 1: right-aligned}, about: Place of 20-bit audio in a 24-bit word}
      - {bits: 6, name: AUD_20, reset: 0, values: {0: 24 bits, 1: 20 bits}, about: "Sample size: 24 bits for HD, 20 for SD"}
      - {bits: 5-4, name: AUD_GROUP, reset: 0, values: {0: group 1, 1: group 2, 2: group 3, 3: group 4}, about: Audio group to take}
      - {bits: 3, name: AUD_MUTE_B, reset: 0, values: mute, about: Mute of the right channel}
      - {bits: 2, name: AUD_MUTE_A, reset: 0, values: mute, about: Mute of the left channel}
      - {bits: 1, name: AUD_FIFO_RST, reset: 0, values: reset_high, about: Empty both audio FIFOs}
      - {bits: 0, name: AUD_EXT_EN, reset: 0, values: enable, about: Audio extraction}
  - at: [0x801, 0x901, 0xA01, 0xB01]
    name: ANCAUDSRC
    about: Channels taken from the audio group
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5-4, name: CHB_SRC, reset: 1, values: group_channel, about: Source of the right channel (B)}
      - {bits: 3-2, reserved: true}
      - {bits: 1-0, name: CHA_SRC, reset: 0, values: group_channel, about: Source of the left channel (A)}
  - at: [0x802, 0x902, 0xA02, 0xB02]
    name: ANC_AUD_DELAY
    about: Delay of embedded audio
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4-0, name: AUD_DELAY, reset: 0, unit: samples, about: FIFO fill at which reading starts}
  - at: [0x804, 0x904, 0xA04, 0xB04]
    name: ANC_CTRL
    about: Extraction of ancillary packets
    fields:
      - {bits: 7-6, reserved: true}
      - {bits: 5, name: HD_ANC_C2, reset: 0, values: enable, about: Store packets of the chroma stream}
      - {bits: 4, name: HD_ANC_Y1, reset: 0, values: enable, about: Store packets of the luma stream}
      - {bits: 3-2, reserved: true}
      - {bits: 1, name: ANC_FIFO_RST, reset: 0, values: reset_high, about: Rewind both packet buffers once they have been read}
      - {bits: 0, name: ANC_EXT_EN, reset: 0, values: enable, about: Packet extraction}
  - at: [0x806, 0x906, 0xA06, 0xB06]
    name: ANC_TYPE1_LSB
    about: DID of packet filter 1
    fields:
      - {bits: 7-0, name: ANC_TYPE1L, of: ANC_TYPE1, part: 7-0, reset: 0, values: {0: all packets}, open: true}
  - at: [0x807, 0x907, 0xA07, 0xB07]
    name: ANC_TYPE1_MSB
    about: SDID of packet filter 1
    fields:
      - {bits: 7-0, name: ANC_TYPE1M, of: ANC_TYPE1, part: 15-8, reset: 0}
  - at: [0x808, 0x908, 0xA08, 0xB08]
    name: ANC_TYPE2_LSB
    about: DID of packet filter 2
    fields:
      - {bits: 7-0, name: ANC_TYPE2L, of: ANC_TYPE2, part: 7-0, reset: 0}
  - at: [0x809, 0x909, 0xA09, 0xB09]
    name: ANC_TYPE2_MSB
    about: SDID of packet filter 2
    fields:
      - {bits: 7-0, name: ANC_TYPE2M, of: ANC_TYPE2, part: 15-8, reset: 0}
  - at: [0x80A, 0x90A, 0xA0A, 0xB0A]
    name: ANC_TYPE3_LSB
    about: DID of packet filter 3
    fields:
      - {bits: 7-0, name: ANC_TYPE3L, of: ANC_TYPE3, part: 7-0, reset: 0}
  - at: [0x80B, 0x90B, 0xA0B, 0xB0B]
    name: ANC_TYPE3_MSB
    about: SDID of packet filter 3
    fields:
      - {bits: 7-0, name: ANC_TYPE3M, of: ANC_TYPE3, part: 15-8, reset: 0}
  - at: [0x80C, 0x90C, 0xA0C, 0xB0C]
    name: ANC_TYPE4_LSB
    about: DID of packet filter 4
    fields:
      - {bits: 7-0, name: ANC_TYPE4L, of: ANC_TYPE4, part: 7-0, reset: 0}
  - at: [0x80D, 0x90D, 0xA0D, 0xB0D]
    name: ANC_TYPE4_MSB
    about: SDID of packet filter 4
    fields:
      - {bits: 7-0, name: ANC_TYPE4M, of: ANC_TYPE4, part: 15-8, reset: 0}
  - at: [0x80E, 0x90E, 0xA0E, 0xB0E]
    name: ANC_TYPE5_LSB
    about: DID of packet filter 5
    fields:
      - {bits: 7-0, name: ANC_TYPE5L, of: ANC_TYPE5, part: 7-0, reset: 0}
  - at: [0x80F, 0x90F, 0xA0F, 0xB0F]
    name: ANC_TYPE5_MSB
    about: SDID of packet filter 5
    fields:
      - {bits: 7-0, name: ANC_TYPE5M, of: ANC_TYPE5, part: 15-8, reset: 0}
  - at: [0x810, 0x910, 0xA10, 0xB10]
    name: ANC_LINE1_LSB
    about: Extraction line 1, low byte
    fields:
      - {bits: 7-0, name: ANC_LINE1L, of: ANC_LINE1, part: 7-0, reset: 0}
  - at: [0x811, 0x911, 0xA11, 0xB11]
    name: ANC_LINE1_MSB
    about: Extraction line 1, high bits
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2-0, name: ANC_LINE1M, of: ANC_LINE1, part: 10-8, reset: 0}
  - at: [0x812, 0x912, 0xA12, 0xB12]
    name: ANC_LINE2_LSB
    about: Extraction line 2, low byte
    fields:
      - {bits: 7-0, name: ANC_LINE2L, of: ANC_LINE2, part: 7-0, reset: 0}
  - at: [0x813, 0x913, 0xA13, 0xB13]
    name: ANC_LINE2_MSB
    about: Extraction line 2, high bits
    fields:
      - {bits: 7-3, reserved: true}
      - {bits: 2-0, name: ANC_LINE2M, of: ANC_LINE2, part: 10-8, reset: 0}
  - at: [0x820, 0x920, 0xA20, 0xB20]
    name: ANC_DETEN
    about: Ancillary events that interrupt
    fields:
      - {bits: 7, name: ANC_DATA_C_DET_EN, reset: 0, values: enable, about: Interrupt on a packet in the chroma stream}
      - {bits: 6, name: ANC_DATA_Y_DET_EN, reset: 0, values: enable, about: Interrupt on a packet in the luma stream}
      - {bits: 5, name: AUD_UFLOW_DET_EN, reset: 0, values: enable, about: Interrupt when the audio FIFO runs empty}
      - {bits: 4, name: AUD_OFLOW_DET_EN, reset: 0, values: enable, about: Interrupt when the audio FIFO overflows}
      - {bits: 3, name: ANC_DET_EN, reset: 0, values: enable, about: Interrupt on ancillary data}
      - {bits: 2, name: AUD_AUX_DET_EN, reset: 0, values: enable, about: Interrupt on auxiliary audio data}
      - {bits: 1, name: AUD_CTRL_DET_EN, reset: 0, values: enable, about: Interrupt on an audio control packet}
      - {bits: 0, name: AUD_DATA_DET_EN, reset: 0, values: enable, about: Interrupt on an audio data packet}
  - at: [0x821, 0x921, 0xA21, 0xB21]
    name: ANC_DET
    about: Ancillary events seen
    note: Listed as read-only, with no way to clear it; Intersil's driver writes 0 here
    access: ro
    fields:
      - {bits: 7, name: ANC_DATA_C_DET, reset: 0, values: detect, says: {1: chroma packet}, about: Packet in the upper 10 bits}
      - {bits: 6, name: ANC_DATA_Y_DET, reset: 0, values: detect, says: {1: luma packet}, about: Packet in the lower 10 bits}
      - {bits: 5, name: AUD_UFLOW_DET, reset: 0, values: detect, says: {1: audio FIFO underflow}, about: The audio FIFO ran empty}
      - {bits: 4, name: AUD_OFLOW_DET, reset: 0, values: detect, says: {1: audio FIFO overflow}, about: The audio FIFO overflowed}
      - {bits: 3, name: ANC_DET, reset: 0, values: detect, says: {1: ancillary data}, about: Ancillary data arrived}
      - {bits: 2, name: AUD_AUX_DET, reset: 0, values: detect, says: {1: auxiliary audio data}, about: Auxiliary audio data arrived}
      - {bits: 1, name: AUD_CTRL_DET, reset: 0, values: detect, says: {1: audio control packet}, about: An audio control packet arrived}
      - {bits: 0, name: AUD_DATA_DET, reset: 0, values: detect, says: {0: no embedded audio, 1: embedded audio}, about: Audio arrived}
  - at: [0x824, 0x924, 0xA24, 0xB24]
    name: ANCAUDFRM12_LSB
    about: Audio frame number of channels 1 and 2, low byte
    access: ro
    fields:
      - {bits: 7-0, name: AF_12L, of: AF12, part: 7-0, reset: 0}
  - at: [0x825, 0x925, 0xA25, 0xB25]
    name: ANCAUDFRM12_MSB
    about: Audio frame number of channels 1 and 2, high bit
    note: The datasheet leaves out bits 5-1; they are taken as reserved
    access: ro
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: AF_12M, of: AF12, part: 8, reset: 0}
  - at: [0x826, 0x926, 0xA26, 0xB26]
    name: ANCAUDFRM34_LSB
    about: Audio frame number of channels 3 and 4, low byte
    access: ro
    fields:
      - {bits: 7-0, name: AF_34L, of: AF34, part: 7-0, reset: 0}
  - at: [0x827, 0x927, 0xA27, 0xB27]
    name: ANCAUDFRM34_MSB
    about: Audio frame number of channels 3 and 4, high bit
    note: The datasheet leaves out bits 5-1; they are taken as reserved
    access: ro
    fields:
      - {bits: 7-1, reserved: true}
      - {bits: 0, name: AF_34M, of: AF34, part: 8, reset: 0}
  - at: [0x828, 0x928, 0xA28, 0xB28]
    name: ANCAUDRATE
    about: Sample rates that the embedded audio declares
    access: ro
    fields:
      - bits: 7-5
        name: ARATE_34
        about: Sample rate of audio channels 3 and 4
        values: embedded_rate
        says: {0: audio 3/4 at 48 kHz, 1: audio 3/4 at 44.1 kHz, 2: audio 3/4 at 32 kHz, 7: audio 3/4 free-running}
      - {bits: 4, name: ASYN_34, values: embedded_sync, says: {1: audio 3/4 asynchronous}, about: Clocking of audio channels 3 and 4}
      - bits: 3-1
        name: ARATE_12
        about: Sample rate of audio channels 1 and 2
        values: embedded_rate
        says: {0: audio 1/2 at 48 kHz, 1: audio 1/2 at 44.1 kHz, 2: audio 1/2 at 32 kHz, 7: audio 1/2 free-running}
      - {bits: 0, name: ASYN_12, values: embedded_sync, says: {1: audio 1/2 asynchronous}, about: Clocking of audio channels 1 and 2}
  - at: [0x829, 0x929, 0xA29, 0xB29]
    name: ANCAUDACT
    about: Active channels of the audio group
    access: ro
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3, name: AACT_4, values: {0: inactive, 1: active}, says: {1: audio 4 active}, about: Audio channel 4 is in use}
      - {bits: 2, name: AACT_3, values: {0: inactive, 1: active}, says: {1: audio 3 active}, about: Audio channel 3 is in use}
      - {bits: 1, name: AACT_2, values: {0: inactive, 1: active}, says: {1: audio 2 active}, about: Audio channel 2 is in use}
      - {bits: 0, name: AACT_1, values: {0: inactive, 1: active}, says: {1: audio 1 active}, about: Audio channel 1 is in use}
  # Bits 7 and 16 of the four audio delays are in no register, so they are not joined into wholes: each byte is shown at its weight.
  - at: [0x82A, 0x92A, 0xA2A, 0xB2A]
    name: ANCAUDELA0
    about: Declared delay of audio channel 1 (and 2, unless ADELCE is 1) against video, low bits
    access: ro
    fields:
      - {bits: 7-1, name: ADELA0, reset: 0, unit: samples, about: Bits 6-0 of delay A}
      - {bits: 0, name: ADELAE, reset: 0, values: validity, says: {0: delay A not valid, 1: delay A valid}, about: The delay is given}
  - at: [0x82B, 0x92B, 0xA2B, 0xB2B]
    name: ANCAUDELA1
    about: Declared delay of audio channel 1, middle byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELA1, reset: 0, show: x * 256, unit: samples, about: Bits 15-8 of delay A}
  - at: [0x82C, 0x92C, 0xA2C, 0xB2C]
    name: ANCAUDELA2
    about: Declared delay of audio channel 1, high byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELA2, reset: 0, show: x * 131072, unit: samples, about: Bits 24-17 of delay A}
  - at: [0x82D, 0x92D, 0xA2D, 0xB2D]
    name: ANCAUDELB0
    about: Declared delay of audio channel 3 (and 4, unless ADELDE is 1) against video, low bits
    access: ro
    fields:
      - {bits: 7-1, name: ADELB0, reset: 0, unit: samples, about: Bits 6-0 of delay B}
      - {bits: 0, name: ADELBE, reset: 0, values: validity, says: {0: delay B not valid, 1: delay B valid}, about: The delay is given}
  - at: [0x82E, 0x92E, 0xA2E, 0xB2E]
    name: ANCAUDELB1
    about: Declared delay of audio channel 3, middle byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELB1, reset: 0, show: x * 256, unit: samples, about: Bits 15-8 of delay B}
  - at: [0x82F, 0x92F, 0xA2F, 0xB2F]
    name: ANCAUDELB2
    about: Declared delay of audio channel 3, high byte
    note: The datasheet gives bits 23-16 here but 24-17 for the other three delays; 24-17 is used
    access: ro
    fields:
      - {bits: 7-0, name: ADELB2, reset: 0, show: x * 131072, unit: samples, about: Bits 24-17 of delay B}
  - at: [0x830, 0x930, 0xA30, 0xB30]
    name: ANCAUDELC0
    about: Declared delay of audio channel 2 against video, low bits
    access: ro
    fields:
      - {bits: 7-1, name: ADELC0, reset: 0, unit: samples, about: Bits 6-0 of delay C}
      - {bits: 0, name: ADELCE, reset: 0, values: validity, says: {0: delay C not valid, 1: delay C valid}, about: The delay is given}
  - at: [0x831, 0x931, 0xA31, 0xB31]
    name: ANCAUDELC1
    about: Declared delay of audio channel 2, middle byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELC1, reset: 0, show: x * 256, unit: samples, about: Bits 15-8 of delay C}
  - at: [0x832, 0x932, 0xA32, 0xB32]
    name: ANCAUDELC2
    about: Declared delay of audio channel 2, high byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELC2, reset: 0, show: x * 131072, unit: samples, about: Bits 24-17 of delay C}
  - at: [0x833, 0x933, 0xA33, 0xB33]
    name: ANCAUDELD0
    about: Declared delay of audio channel 4 against video, low bits
    access: ro
    fields:
      - {bits: 7-1, name: ADELD0, reset: 0, unit: samples, about: Bits 6-0 of delay D}
      - {bits: 0, name: ADELDE, reset: 0, values: validity, says: {0: delay D not valid, 1: delay D valid}, about: The delay is given}
  - at: [0x834, 0x934, 0xA34, 0xB34]
    name: ANCAUDELD1
    about: Declared delay of audio channel 4, middle byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELD1, reset: 0, show: x * 256, unit: samples, about: Bits 15-8 of delay D}
  - at: [0x835, 0x935, 0xA35, 0xB35]
    name: ANCAUDELD2
    about: Declared delay of audio channel 4, high byte
    access: ro
    fields:
      - {bits: 7-0, name: ADELD2, reset: 0, show: x * 131072, unit: samples, about: Bits 24-17 of delay D}
  - at: [0x838, 0x938, 0xA38, 0xB38]
    name: ANC_Y1DID
    about: DID of the packet in the luma buffer
    access: ro
    fields:
      - {bits: 7-0, name: ANC_Y1DID, reset: 0, about: Data identifier}
  - at: [0x839, 0x939, 0xA39, 0xB39]
    name: ANC_Y1SDID
    about: SDID of the packet in the luma buffer
    access: ro
    fields:
      - {bits: 7-0, name: ANC_Y1SDID, reset: 0, about: Secondary data identifier}
  - at: [0x83A, 0x93A, 0xA3A, 0xB3A]
    name: ANC_Y1DC
    about: Length of the packet in the luma buffer
    access: ro
    fields:
      - {bits: 7-0, name: ANC_Y1DC, reset: 0, unit: words, about: Data count}
  - at: [0x83C, 0x93C, 0xA3C, 0xB3C]
    name: ANC_C2DID
    about: DID of the packet in the chroma buffer
    access: ro
    fields:
      - {bits: 7-0, name: ANC_C2DID, reset: 0, about: Data identifier}
  - at: [0x83D, 0x93D, 0xA3D, 0xB3D]
    name: ANC_C2SDID
    about: SDID of the packet in the chroma buffer
    access: ro
    fields:
      - {bits: 7-0, name: ANC_C2SDID, reset: 0, about: Secondary data identifier}
  - at: [0x83E, 0x93E, 0xA3E, 0xB3E]
    name: ANC_C2DC
    about: Length of the packet in the chroma buffer
    access: ro
    fields:
      - {bits: 7-0, name: ANC_C2DC, reset: 0, unit: words, about: Data count}
  - at: [0x840, 0x940, 0xA40, 0xB40]
    name: ANCAUD_MAS_CTRL
    about: Clock directions while I2S_MUX_SEL picks this channel alone
    fields:
      - {bits: 7-2, reserved: true}
      - {bits: 1, name: ANCAUD_ASYNROEN, reset: 1, values: sync_direction, about: Direction of ASYNR}
      - {bits: 0, name: ANCAUD_ACLKRMASTER, reset: 0, values: clock_role, about: Whether the chip drives ACLKR}
  - at: [0x84B, 0x94B, 0xA4B, 0xB4B]
    name: ANCAUD_CLK_CTRL
    about: Sample rate while I2S_MUX_SEL picks this channel alone
    fields:
      - {bits: 7-4, reserved: true}
      - {bits: 3, name: ANCAUD_AFAUTO, reset: 1, values: {0: rate from ACKI, 1: rate from ANCAUD_AFMD}, about: How a master's rate is set}
      - {bits: 2-0, name: ANCAUD_AFMD, reset: 0, values: sample_rate, about: Sample rate while ANCAUD_AFAUTO is 1}
  - at: [0x84C, 0x94C, 0xA4C, 0xB4C]
    name: ANCAUD_I2S_CTRL
    about: Shape of ACLKR while I2S_MUX_SEL picks this channel alone
    fields:
      - {bits: 7, reserved: true}
      - {bits: 6, name: ANCAUD_MASCKMD, reset: 1, values: clock_shape, about: Shape of ACLKR as master; 1 needs twice the ACKI}
      - {bits: 5-0, reserved: true}
  - at: [0x84D, 0x94D, 0xA4D, 0xB4D]
    name: ANCAUD_FSMODE
    about: Frame length while I2S_MUX_SEL picks this channel alone
    fields:
      - {bits: 7-5, reserved: true}
      - {bits: 4, name: ANCAUD_ACLKR64, reset: 1, values: {0: normal, 1: 64 clocks a frame}, about: "Short frame for four words, as master"}
      - {bits: 3-0, reserved: true}

  # ---- Ancillary packet buffers ----
  - at: [0xC00, 0xE00, 0x1000, 0x1200]
    name: ANC_ACCESS
    about: Extracted packets, with 256 luma bytes (ANC_DATA_Y) at even offsets and 256 chroma bytes (ANC_DATA_C) at odd ones
    note: The prose gives addresses 12 bits, yet channels 3 and 4 lie above 0xFFF. The I2C index reaches them; the SPI command cannot
    access: ro
    length: 512

wholes:
  SRC_HSIZE_{n}: {about: Width of the detected format, unit: pixels}
  SRC_VSIZE_{n}: {about: Height of the detected format, unit: lines}
  PRBSWINDOW{n}: {about: Length of a link check, note: The datasheet gives no unit}
  VPID{n}:
    about: Last SMPTE ST 352 payload ID that arrived with a good checksum
    note: The datasheet does not say which end holds the packet's first byte; the low end is assumed
    open: true
    values:
      {0: none received, 0x01000681: 525i59.94, 0x01000581: 625i50,
       0x01004584: 720p25, 0x01004784: 720p30, 0x01004984: 720p50, 0x01004A84: 720p59.94, 0x01004B84: 720p60,
       0x0100C584: 720p25, 0x0100C784: 720p30, 0x0100C984: 720p50, 0x0100CA84: 720p59.94, 0x0100CB84: 720p60,
       0x01000585: 1080i50, 0x01000685: 1080i59.94, 0x01000785: 1080i60,
       0x01004585: 1080PsF25, 0x01004685: 1080PsF29.97, 0x01004785: 1080PsF30,
       0x0100C285: 1080p23.98, 0x0100C385: 1080p24, 0x0100C585: 1080p25, 0x0100C685: 1080p29.97, 0x0100C785: 1080p30}
  ACKI:
    about: Step of the audio clock generator, shown as the master clock that it gives with MASCKMD = 0; MASCKMD = 1 halves that
    show: round(x * 27000000 / 8388608)
    unit: Hz
  ACKN: {about: Clock count of the audio clock generator, note: The datasheet gives no formula for it}
  ADC{n}OFF: {about: Offset of the audio ADC}
  ADC5OFF: {about: Offset of the audio ADC}
  ANC_TYPE1: {about: SDID and DID of packet filter 1; a DID of 0 takes all packets, values: packet_type, open: true}
  ANC_TYPE2: {about: SDID and DID of packet filter 2, values: packet_type, open: true}
  ANC_TYPE3: {about: SDID and DID of packet filter 3, values: packet_type, open: true}
  ANC_TYPE4: {about: SDID and DID of packet filter 4, values: packet_type, open: true}
  ANC_TYPE5: {about: SDID and DID of packet filter 5, values: packet_type, open: true}
  ANC_LINE1: {about: Number of the first line that packets are taken from}
  ANC_LINE2: {about: Number of the second line that packets are taken from}
  AF12: {about: Place in the audio frame sequence of audio channels 1 and 2}
  AF34: {about: Place in the audio frame sequence of audio channels 3 and 4}

defines:
  system_clocks: "AFS384 ? 384 : AIN5MD ? 320 : 256"
  frame_clocks: "ACLKR64 && ACLKRMASTER ? 64 : ACLKR128 && (I2S_8BIT || I2SBITS == 1) ? 128 : system_clocks"
  word_bits: "I2SBITS == 2 ? 24 : I2SBITS == 1 ? 8 : 16"
  record_words: 2 << R_MULTCH
  auto_rate: "AFMD == 0 ? 8000 : AFMD == 1 ? 16000 : AFMD == 2 ? 32000 : AFMD == 3 ? 44100 : 48000"
  acki_rate: ACKI * 27000000 / 8388608 / (MASCKMD + 1) / system_clocks
  record_rate: "AFAUTO ? auto_rate : acki_rate"
  rate_seen: known(AFAUTO) && (AFAUTO || known(ACKI2))
  # The record port is fed by the audio processor or by one SDI input alone. An unseen I2S_MUX_SEL is taken to mean the processor.
  processor_used: "!known(I2S_MUX_SEL) || I2S_MUX_SEL == 1"
  sdi_alone: "known(I2S_MUX_SEL) && (n == 4 ? (I2S_MUX_SEL & 15) == 0 : I2S_MUX_SEL == (1 << n))"
  channel_down: PD_CHANNEL[n] || PD_EQ[n] || PD_CDR[n]
  lone_input: "I2S_MUX_SEL == 2 ? 1 : I2S_MUX_SEL == 4 ? 2 : I2S_MUX_SEL == 8 ? 3 : 4"
  lone_master: ANCAUD_ACLKRMASTER[lone_input]
  # n is a value of AFMD.
  listed_rate: "n == 0 ? 8000 : n == 1 ? 16000 : n == 2 ? 32000 : n == 3 ? 44100 : 48000"
  record_packed: I2SBITS == 1 && I2S8MODE
  # The datasheet places the fifth inputs only in a frame of sixteen others.
  fifth_recorded: AIN5MD && !A5OUTOFF
  # The place in the record sequence of slot n of ADATR, with the fifth inputs at 16 to 19. With 24 bits only places 0 to 7 are
  # used, and the right half is taken to start at 4, where the reset values put the right channels.
  plain_place: "RM_SYNC || record_packed || n < (1 << R_MULTCH) ? n : (I2SBITS == 2 ? 4 : 8) + n - (1 << R_MULTCH)"
  fifth_place: >-
    AIN51FORM ? (n % 5 == 4 ? 16 + floor(n / 5) : n - floor(n / 5)) :
    RM_SYNC || record_packed ? n : n % 10 < 8 ? n - 2 * floor(n / 10) : 8 + n % 10 + 2 * floor(n / 10)
  fifth_input: 21 + I2SRECSSEL5{n}
  place_choice: >-
    n >= 16 ? fifth_input[n - 15] :
    n == 10 ? R_SEQA : n == 11 ? R_SEQB : n == 12 ? R_SEQC : n == 13 ? R_SEQD : n == 14 ? R_SEQE : n == 15 ? R_SEQF :
    R_SEQ{n}
  # The input that choice n stands for. SDI audio counts from 32: the four left channels, then the four right ones.
  takes_sdi: ANC_AUD{n}
  chosen_input: "I2SBITS == 2 ? (n < 8 ? 32 + n : 16) : n < 4 && takes_sdi[n + 1] ? 32 + n + 4 * (AMUX_CH_SEL >> n & 1) : n"
  record_input: >-
    !processor_used ? 31 + lone_input + 4 * n : chosen_input[place_choice[fifth_recorded ? fifth_place[n] : plain_place[n]]]
  mix_input: >-
    R_ADATM == 1 ? record_input[n] : R_ADATM == 2 ? chosen_input[place_choice[15 - plain_place[n]]] :
    ADATM_I2SOEN ? chosen_input[n ? I2SO_RSEL : I2SO_LSEL] : n != M_RLSWAP ? 16 + RM_PBSEL : OUTSEL
  samples_untouched: "!processor_used || I2SBITS == 2 || (AFMT == 0 && DAOGAIN == 8 && !DAORATIO)"
  shifted_down: AUD_20[n] && AUD_RIGHT[n]
  format_read: T_LOCKED{n} && known(T_FAMILY{n})
  # n is a value of T_RATE.
  status_hertz: "n < 4 ? 24 : n == 5 ? 25 : n == 6 || n == 7 ? 30 : n == 4 || n == 8 ? 48 : n == 9 ? 50 : 60"

relations:
  # ---- Resets and power. Holding an unused channel down is fine, so it is an error only where its port is driven ----
  - each: 4
    when: VP{n}OE
    holds: RSTNPORT{n} && RSTNSDI{n}
    message: "video port {n} is enabled (VP{n}OE = 1) but left in reset: RSTNPORT{n} = {RSTNPORT{n}}, RSTNSDI{n} = {RSTNSDI{n}}"
    hint: these bits of 0x03A do not release themselves; write them back to 1
    source: Register Map, Reset
  - each: 4
    when: "!VP{n}OE"
    holds: RSTNPORT{n} && RSTNSDI{n}
    severity: warning
    message: "channel {n} is left in reset: RSTNPORT{n} = {RSTNPORT{n}}, RSTNSDI{n} = {RSTNSDI{n}}"
    hint: if the channel is used, write these bits of 0x03A back to 1
    source: Register Map, Reset
  - each: 4
    holds: RSTNSDI{n}_ANC
    severity: warning
    message: "the ancillary extractor of channel {n} is left in reset: RSTNSDI{n}_ANC = 0"
    hint: the bit at 0x03C does not release itself; write it back to 1
    source: Register Map, Reset
  - each: 4
    when: VP{n}OE
    holds: RSTN_CDR[n] && RSTNCDR148_{n}
    message: "video port {n} is enabled but its clock recovery is in reset: RSTN_CDR = {RSTN_CDR[n]}, RSTNCDR148_{n} = {RSTNCDR148_{n}}"
    hint: both must be 1 for normal operation
    source: Register Map, Reset and SDI EQ/CDR Control
  - each: 4
    when: "!VP{n}OE && !channel_down[n]"
    holds: RSTN_CDR[n] && RSTNCDR148_{n}
    severity: warning
    message: "the clock recovery of channel {n} is left in reset: RSTN_CDR = {RSTN_CDR[n]}, RSTNCDR148_{n} = {RSTNCDR148_{n}}"
    hint: both must be 1 for normal operation
    source: Register Map, Reset and SDI EQ/CDR Control
  - each: 4
    when: VP{n}OE
    holds: "!channel_down[n]"
    severity: warning
    message: "video port {n} is enabled but its input is powered down: PD_CHANNEL = {PD_CHANNEL[n]}, PD_EQ = {PD_EQ[n]},
      PD_CDR = {PD_CDR[n]}"
    source: Register Map, SDI EQ/CDR Control
  - holds: "!PLL_RESET"
    severity: warning
    message: "the PLL is left in reset: PLL_RESET = 1"
    source: Register Map, SDI EQ/CDR Control
  - when: VP1OE || VP2OE || VP3OE || VP4OE
    holds: "!PLL_PD && !ANALOG_TOP_PD && !BGP_PD"
    message: "a video port is enabled but shared blocks are powered down: PLL_PD = {PLL_PD}, ANALOG_TOP_PD = {ANALOG_TOP_PD},
      BGP_PD = {BGP_PD}"
    source: Register Map, SDI EQ/CDR Control
  - holds: BAND_GAP_CTRL == 0
    severity: warning
    message: BAND_GAP_CTRL is {BAND_GAP_CTRL}, but should stay at 0
    source: Register Map, SDI EQ/CDR Control
  - each: 4
    holds: AOC_PD[n]
    severity: warning
    message: AOC_PD of channel {n} is 0, but the offset control should be powered down in normal operation
    hint: set AOC_PD to 1 once the calibration is over
    source: Register Map, Analog EQ Offset Compensation
  - holds: "!AUDIO_SRST && !ARST"
    severity: warning
    message: "the audio section is left in reset: AUDIO_SRST = {AUDIO_SRST}, ARST = {ARST}"
    source: Register Map, AUDIO_SRST and AADCRRST

  # ---- SDI input, VC-2 and the counters ----
  - each: 4
    when: VP{n}OE
    holds: SDI_MODE_EN{n} != 0
    severity: warning
    message: video port {n} is enabled, but SDI_MODE_EN{n} = 0 lets its receiver lock to neither SD nor HD
    source: Register Map, Status and SDI Enable
  - each: 4
    when: DIRAC_EN{n} && known(RSTN_PLL_DIRAC[n])
    holds: "!RSTN_PLL_DIRAC[n] && !PD_PLL_DIRAC[n]"
    message: "DIRAC_EN{n} is 1, but the VC-2 PLL is stopped: RSTN_PLL_DIRAC = {RSTN_PLL_DIRAC[n]}, PD_PLL_DIRAC = {PD_PLL_DIRAC[n]}"
    hint: VC-2 needs both at 0; RSTN_PLL_DIRAC is active high
    source: Register Map, SDI EQ/CDR Control
  - each: 4
    when: DIRAC_EN{n}
    holds: known(RSTN_PLL_DIRAC[n])
    severity: warning
    message: DIRAC_EN{n} is 1, but RSTN_PLL_DIRAC was not seen cleared; its reset value of 1 stops the VC-2 PLL
    source: Register Map, SDI EQ/CDR Control
  - each: 4
    when: DIRAC_EN{n}
    holds: (SDI_MODE_EN{n} & 2) != 0
    severity: warning
    message: DIRAC_EN{n} is 1, but SDI_MODE_EN{n} = {SDI_MODE_EN{n}} rules out the SD rate that carries VC-2
    source: VC-2 (Dirac) Decompression
  - each: 4
    holds: "!DIRAC_CLR_UNLOCK{n}"
    severity: warning
    message: DIRAC_CLR_UNLOCK{n} is left at 1, which keeps clearing DIRAC_UNLOCK_FLAG{n}
    hint: the bit does not clear itself; write it back to 0
    source: Register Map, DIRAC_CLR_UNLOCK
  - when: DIRAC_ERR_RESET_EN
    holds: DIRAC_ERR_RESET_SRC
    severity: info
    message: DIRAC_ERR_RESET_EN is 1, but DIRAC_ERR_RESET_SRC = 0 gives it no trigger
    source: Register Map, DIRAC_ERR_CTRL
  - each: 4
    when: CRC_CNT{n}_EN
    holds: "!CRC_MSK{n}_EN && !CRC_CLEAR{n}"
    severity: info
    message: "CRC_CNT{n} is enabled but kept at 0: CRC_MSK{n}_EN = {CRC_MSK{n}_EN}, CRC_CLEAR{n} = {CRC_CLEAR{n}}"
    source: Register Map, Control
  - each: 4
    when: known(CRC_CNT{n}) && known(CRC_CNT{n}_EN) && CRC_CNT{n} == 0
    holds: CRC_CNT{n}_EN
    severity: info
    message: CRC_CNT{n} reads 0, but CRC_CNT{n}_EN = 0 has the counter stopped
    source: Register Map, Control
  - each: 4
    when: (PRBS_CHECK_REQ >> (n - 1)) & 1
    holds: PRBS_EN{n}
    severity: warning
    message: PRBS_CHECK_REQ = {PRBS_CHECK_REQ} asks for a check of channel {n}, but PRBS_EN{n} is 0
    source: Register Map, Link Checker Configuration

  # ---- Audio clock ----
  - holds: "!(AFS384 && AIN5MD)"
    message: AFS384 and AIN5MD are both 1, but the audio clock is either 384 fs or 320 fs
    hint: clear one of them
    source: Audio Clock Master/Slave Mode, Table 3
  - when: known(ACK36MD) || (ACLKRMASTER && known(AFAUTO))
    holds: "!ACK36MD"
    severity: warning
    message: ACK36MD is 1, but the audio clock generator needs it at 0
    hint: it is 1 after reset; clear bit 4 of 0x11D
    source: Register Map, ADTCT
  - when: processor_used && known(ACLKRMASTER) && ACLKRMASTER
    holds: "!ASYNROEN"
    severity: warning
    message: ACLKRMASTER is 1, but ASYNROEN = 1 leaves ASYNR an input
    hint: a clock master should drive ASYNR too, with ASYNROEN = 0
    source: Audio Clock Master/Slave Mode
  - when: processor_used && ACLKRMASTER && AFAUTO && AFMD >= 2 && AFMD <= 4 && known(MASCKMD)
    holds: "!MASCKMD"
    message: AFMD = {AFMD} ({=AFMD}) needs MASCKMD = 0, but MASCKMD is 1
    hint: the 50% clock doubles ACKI, which then fits its 22 bits only at 8 and 16 kHz
    source: Audio Clock Auto Setup, Table 5
  - when: processor_used && ACLKRMASTER && AFAUTO && AFMD >= 2 && AFMD <= 4
    holds: known(MASCKMD)
    severity: warning
    message: AFMD = {AFMD} ({=AFMD}) needs MASCKMD = 0, but MASCKMD is 1 after reset and was not seen cleared
    source: Audio Clock Auto Setup, Table 5
  - when: processor_used && ACLKRMASTER && AFAUTO && (AFMD == 3 || AFMD == 4)
    holds: system_clocks == 256
    severity: warning
    message: AFMD = {AFMD} ({=AFMD}) at {system_clocks} fs (AFS384 = {AFS384}, AIN5MD = {AIN5MD}) needs more than ACKI's 22 bits
    hint: 44.1 and 48 kHz are listed for 256 fs only
    source: Audio Clock Generation, Table 4
  - when: processor_used && ACLKRMASTER && !AFAUTO && known(ACKI2)
    holds: abs(acki_rate / 8000 - 1) < 0.005 || abs(acki_rate / 16000 - 1) < 0.005 || abs(acki_rate / 32000 - 1) < 0.005 ||
      abs(acki_rate / 44100 - 1) < 0.005 || abs(acki_rate / 48000 - 1) < 0.005
    severity: warning
    message: ACKI = {ACKI} with MASCKMD = {MASCKMD} at {system_clocks} fs gives {round(acki_rate)} Hz, not 8, 16, 32, 44.1 or 48 kHz
    hint: ACKI is the sample rate x {system_clocks} x 2^23 / 27 MHz, doubled if MASCKMD is 1
    source: Audio Clock Generation
  - when: processor_used && ACLKRMASTER && !AFAUTO
    holds: known(ACKI2)
    severity: info
    message: AFAUTO is 0, so AFMD = {AFMD} is ignored and ACKI sets the sample rate, but ACKI was not seen written
    hint: set AFAUTO, or write ACKI
    source: Audio Clock Auto Setup
  - when: ACLKRMASTER && MASCKMD
    holds: SDIV == 0
    severity: info
    message: SDIV is {SDIV}, but MASCKMD = 1 normally goes with SDIV = 0
    source: Register Map, AUDINCTRL
  - holds: ACPL
    severity: info
    message: ACPL = 0 closes the audio clock loop; most boards should leave it open
    source: Register Map, ACCTRL

  # ---- Audio formats ----
  - when: I2SBITS == 2
    holds: R_MULTCH != 3
    message: R_MULTCH = 3 (16 channels) is not available with I2SBITS = 2 (24 bits)
    hint: 24-bit frames hold four stereo pairs at most, with R_MULTCH = 2
    source: Register Map, RM_CTRL
  - when: I2SBITS == 2 && R_MULTCH != 3
    holds: (R_SEQ0 | R_SEQ1 | R_SEQ2 | R_SEQ3 | R_SEQ4 | R_SEQ5 | R_SEQ6 | R_SEQ7) < 8
    severity: warning
    message: "I2SBITS = 2 (24 bits) has sources 0 to 7 only, but R_SEQ0 to R_SEQ7 are {R_SEQ0}, {R_SEQ1}, {R_SEQ2}, {R_SEQ3}, {R_SEQ4},
      {R_SEQ5}, {R_SEQ6}, {R_SEQ7}"
    source: Register Map, Table 141
  - when: I2SBITS == 2 && ADATM_I2SOEN
    holds: I2SO_LSEL <= 8 && I2SO_RSEL <= 8
    severity: warning
    message: I2SBITS = 2 (24 bits) has ADATM sources 0 to 8 only, but I2SO_LSEL is {I2SO_LSEL} and I2SO_RSEL is {I2SO_RSEL}
    source: Register Map, Table 195
  - when: I2SBITS == 2
    holds: AUD_EXT_EN[1] || AUD_EXT_EN[2] || AUD_EXT_EN[3] || AUD_EXT_EN[4]
    severity: warning
    message: I2SBITS = 2 (24 bits) serves SDI audio only, but AUD_EXT_EN is 0 on every channel
    source: Register Map, AUDFXCTRL
  - holds: "!(ACLKR64 && ACLKR128)"
    severity: warning
    message: ACLKR64 and ACLKR128 are both 1, but a frame has either 64 or 128 clocks
    source: Register Map, AUDFXCTRL
  - when: ACLKR64
    holds: ACLKRMASTER
    severity: warning
    message: ACLKR64 = 1 has no effect while ACLKRMASTER is 0
    source: Register Map, AUDFXCTRL
  # The datasheet names I2S_8BIT here, though that is the playback word size and I2SBITS is the record one. Either is accepted.
  - when: ACLKR128
    holds: I2S_8BIT || I2SBITS == 1
    severity: warning
    message: ACLKR128 = 1 is for 8-bit words, but I2S_8BIT is 0 and I2SBITS is {I2SBITS} ({=I2SBITS})
    source: Register Map, AUDFXCTRL
  - when: processor_used && frame_clocks < 256
    holds: record_words * word_bits <= frame_clocks
    severity: warning
    message: "{record_words} words of {word_bits} bits (R_MULTCH = {R_MULTCH}, I2SBITS = {I2SBITS}) do not fit in {frame_clocks} clocks
      (ACLKR64 = {ACLKR64}, ACLKR128 = {ACLKR128})"
    source: Register Map, AUDFXCTRL
  - when: "!A5OUTOFF"
    holds: AIN5MD
    severity: warning
    message: A5OUTOFF = 0 records the fifth inputs, but with AIN5MD = 0 AIN5 is not processed
    source: Register Map, AUDFXCTRL and AIN5CTRL
  - when: AIN51FORM
    holds: "!A5OUTOFF"
    severity: info
    message: AIN51FORM = 1 has no effect while A5OUTOFF is 1
    source: Register Map, AUDCLKCTRL
  - when: R_ADATM != 0 || ADATM_I2SOEN
    holds: ADATMEN
    severity: info
    message: ADATM is set up (R_ADATM = {R_ADATM}, ADATM_I2SOEN = {ADATM_I2SOEN}), but ADATMEN = 0 leaves its pin tri-stated
    source: Register Map, OUTEN

  # ---- Audio cascade ----
  - when: ALINK_CASCADE_EN
    agree: [AFS384, AIN5MD]
    message: cascaded chips must have the same AFS384 and AIN5MD; this one has {AFS384} and {AIN5MD}
    source: Multidevice Cascading
  - when: ALINK_CASCADE_EN
    agree: [ASYNSERIAL]
    severity: warning
    message: cascaded chips run the link at different bit rates; this one has ASYNSERIAL = {ASYNSERIAL} ({=ASYNSERIAL})
    source: Register Map, AUDFXCTRL
  - when: ALINK_CASCADE_EN && ASYNSERIAL && ACLKRMASTER && rate_seen
    holds: record_rate < 16100
    message: ASYNSERIAL = 1 (13.5 MHz) carries 8 or 16 kHz only, but the sample rate is {round(record_rate)} Hz
    hint: clear ASYNSERIAL in every chip of the cascade
    source: Register Map, AUDFXCTRL
  - holds: FIRSTCNUM <= 3
    severity: warning
    message: FIRSTCNUM is {FIRSTCNUM}, but the longest cascade, of four chips, takes 3
    source: Multidevice Cascading

  # ---- Embedded audio and ancillary data ----
  - each: 4
    when: ANC_AUD{n} || sdi_alone[n] && I2S_MUX_SEL != 0
    holds: AUD_EXT_EN[n]
    severity: warning
    message: SDI audio of channel {n} is selected (ANC_AUD{n} = {ANC_AUD{n}}, I2S_MUX_SEL = {I2S_MUX_SEL}), but its AUD_EXT_EN is 0
    source: SDI Ancillary Audio
  - when: processor_used && ACLKRMASTER && rate_seen && (ANC_AUD1 || ANC_AUD2 || ANC_AUD3 || ANC_AUD4 || I2SBITS == 2)
    holds: abs(record_rate / 48000 - 1) < 0.005
    severity: warning
    message: SDI audio is 48 kHz, but is recorded at {round(record_rate)} Hz (AFAUTO = {AFAUTO}, AFMD = {AFMD}, ACKI = {ACKI})
    source: SDI Ancillary Audio
  - each: 4
    when: sdi_alone[n] && AUD_EXT_EN[n]
    holds: ANCAUD_ACLKRMASTER[n] && !ANCAUD_ASYNROEN[n] && ANCAUD_AFMD[n] == 4 && !ANCAUD_MASCKMD[n] && ANCAUD_ACLKR64[n]
    severity: info
    message: "SDI audio of channel {n} is sent alone without the advised settings: ANCAUD_ACLKRMASTER = {ANCAUD_ACLKRMASTER[n]},
      ANCAUD_ASYNROEN = {ANCAUD_ASYNROEN[n]}, ANCAUD_AFMD = {ANCAUD_AFMD[n]}, ANCAUD_MASCKMD = {ANCAUD_MASCKMD[n]},
      ANCAUD_ACLKR64 = {ANCAUD_ACLKR64[n]}"
    hint: the advised values are 1, 0, 4, 0 and 1
    source: Register Map, SDI Ancillary Audio and Data Processor
  - each: 4
    when: AUD_EXT_EN[n] && SDI_MODE_LOCKED{n} && SDI_MODE{n} <= 1 && !DIRAC_EN{n}
    holds: AUD_20[n] == SDI_MODE{n} && I2S_OUT_SEL{n} == SDI_MODE{n}
    severity: warning
    message: channel {n} is locked to {=SDI_MODE{n}}, but AUD_20 is {AUD_20[n]} and I2S_OUT_SEL{n} is {I2S_OUT_SEL{n}}
    hint: both are 0 for HD audio and 1 for SD audio
    source: Register Map, ANCAUDCTRL and I2S_AUDOUT_SEL
  - each: 4
    when: AUD_EXT_EN[n] && AUD_20[n]
    holds: "!AUD_RIGHT[n]"
    severity: info
    message: AUD_RIGHT of channel {n} is 1, but left alignment is advised for 20-bit audio
    source: Register Map, ANCAUDCTRL
  - each: 4
    when: AUD_EXT_EN[n]
    holds: "!AUD_FIFO_RST[n]"
    severity: warning
    message: AUD_EXT_EN of channel {n} is 1, but AUD_FIFO_RST is left at 1
    source: Register Map, ANCAUDCTRL
  - each: 4
    when: ANC_EXT_EN[n]
    holds: "!ANC_FIFO_RST[n]"
    severity: warning
    message: ANC_EXT_EN of channel {n} is 1, but ANC_FIFO_RST is left at 1
    source: Register Map, ANC_CTRL
  - each: 4
    when: ANC_EXT_EN[n]
    holds: HD_ANC_Y1[n] || HD_ANC_C2[n]
    severity: warning
    message: ANC_EXT_EN of channel {n} is 1, but with HD_ANC_Y1 = 0 and HD_ANC_C2 = 0 no packet is stored
    source: Register Map, ANC_CTRL
  - when: ANCINT1 || ANCINT2 || ANCINT3 || ANCINT4
    holds: IRQ_EN && !IRQ_TRISTATE
    severity: info
    message: "an ANCINT bit is set, but the IRQ pin stays silent: IRQ_EN = {IRQ_EN}, IRQ_TRISTATE = {IRQ_TRISTATE}"
    source: Hardware Interrupt

summary:
  - {each: 4, when: "!VP{n}OE", says: "Video port {n} is tri-stated."}
  - {each: 4, when: "VP{n}OE && !VP{n}HD8BIT", says: "Video port {n} sends SD as BT.656, and HD as 16-bit BT.1120 at 74.25 MHz."}
  - each: 4
    when: VP{n}OE && VP{n}HD8BIT
    says: Video port {n} sends SD as BT.656, and HD as 8-bit BT.1120 at 148.5 MHz, {=VP{n}ORDER}.
  - {each: 4, when: "VP{n}OE && CHID_EN{n}", says: "Video port {n} has its channel ID in the sync codes."}
  - {each: 4, when: "!RSTNPORT{n} || !RSTNSDI{n} || !RSTN_CDR[n] || !RSTNCDR148_{n}", says: "Channel {n} is held in reset."}
  - {each: 4, when: "channel_down[n]", says: "Input {n} is powered down."}
  - {each: 4, when: "SDI_MODE_EN{n} != 3", says: "Input {n} accepts {=SDI_MODE_EN{n}}."}
  - {each: 4, when: "!SDI_MODE_LOCKED{n}", says: "Input {n} has no SDI lock."}
  - {each: 4, when: "SDI_MODE_LOCKED{n}", says: "Input {n} is locked to {=SDI_MODE{n}}."}
  - each: 4
    when: T_LOCKED{n} && known(T_FAMILY{n})
    says: Input {n} carries {=T_FAMILY{n}}, {=T_SCAN{n}}, at {=T_RATE{n}}.
  - {each: 4, when: "known(VPID{n}_0) && VPID{n}_0 != 0", says: "Input {n} sends a payload ID."}
  - {each: 4, when: "DIRAC_EN{n}", says: "Input {n} is decompressed from VC-2 to {=DIRAC_FMT{n}}."}
  - {each: 4, when: "DIRAC_EN{n} && DIRAC_UNLOCK_FLAG{n}", says: "Input {n} has lost VC-2 frame lock."}
  - {each: 4, when: "known(CRC_CNT{n})", says: "Input {n} has counted {CRC_CNT{n}} CRC errors."}
  - {each: 4, when: "PRBS_EN{n}", says: "The link checker of input {n} expects {=PRBS_PAT{n}} at the {=PRBS_RATE{n}} rate."}
  - {each: 4, when: "known(PRBSCOUNT{n})", says: "The link checker of input {n} has counted {PRBSCOUNT{n}} errors."}
  - each: 4
    when: AUD_EXT_EN[n]
    says: Input {n} gives embedded audio from {=AUD_GROUP[n]}, with {=CHA_SRC[n]} on the left and {=CHB_SRC[n]} on the right.
  - {each: 4, when: "ANC_EXT_EN[n] && ANC_TYPE1L[n] == 0", says: "Input {n} extracts all ancillary packets."}
  - each: 4
    when: ANC_EXT_EN[n] && ANC_TYPE1L[n] != 0
    says: Input {n} extracts ancillary packets; its first filter is DID {ANC_TYPE1L[n]}, SDID {ANC_TYPE1M[n]}.
  - {when: "!processor_used", says: "The record port carries the audio of {=I2S_MUX_SEL} alone."}
  - {when: processor_used, says: "The audio processor sends {=RM_SYNC} frames of {record_words} {=AFMT} words, {word_bits} bits each."}
  - when: processor_used && ACLKRMASTER
    says: It is clock master, at {round(record_rate)} Hz and {frame_clocks} clocks a frame.
  - {when: "processor_used && !ACLKRMASTER", says: "It is clock slave, and expects {frame_clocks} clocks a frame."}
  - each: 4
    when: sdi_alone[n] && ANCAUD_ACLKRMASTER[n] && ANCAUD_AFAUTO[n]
    says: The audio of input {n} leaves at {=ANCAUD_AFMD[n]}, with the chip as clock master.
  - {each: 4, when: "ANC_AUD{n}", says: "Audio channel {n} takes SDI audio in place of AIN{n}."}
  - {each: 5, when: "AUDSEL{n}", says: "Audio channel {n} carries a {=AUDTST{n}} test tone."}
  - {when: "ADATMEN && !ADATM_I2SOEN", says: "ADATM carries {=R_ADATM}."}
  - {when: ADATMEN && ADATM_I2SOEN, says: "ADATM carries {=I2SO_LSEL} on the left and {=I2SO_RSEL} on the right."}
  - says: "Playback is {=PB_SYNC} {=INLAWMD} of {I2S_24BIT ? 24 : I2S_8BIT ? 8 : 16} bits, with the chip as clock {=PB_MASTER}."
  - {when: "ADAC_EN && !A_DAC_PWDN && OUTSEL != 31", says: "AOUT plays {=OUTSEL} at {(DAC_GAIN - 15) * 1.5} dB."}
  - {when: ALINK_CASCADE_EN, says: "Audio is cascaded with other chips over a {=ASYNSERIAL} link."}
  - {when: "IRQ_EN && !IRQ_TRISTATE", says: "The IRQ pin is enabled, {=IRQ_POL}."}

pins:
  ports:
    name: VD{n}
    each: 4
    source: Video Output Port Mapping
    sources: {enabled: "Register Map, Output Port Configuration", id_mode: "Register Map, Control"}
    word_bits: 8
    enabled: VP{n}OE
    streams: 1
    channel_1: n
    id_mode: CHID_EN{n}
    bus_bits: [{for: sd, is: 8}, {for: hd, is: "VP{n}HD8BIT ? 8 : 16"}]
    luma_first: {for: hd, when: "VP{n}HD8BIT", is: "VP{n}ORDER"}
  channels:
    each: 4
    source: Register Map, Control
    id: n - 1
  status:
    each: 4
    source: Register Map, Status
    total_lines:
      when: format_read[n] && !DIRAC_EN{n} && (T_FAMILY{n} <= 2 || T_FAMILY{n} == 8 || T_FAMILY{n} == 9)
      is: "T_FAMILY{n} == 1 ? 750 : T_FAMILY{n} == 8 ? 525 : T_FAMILY{n} == 9 ? 625 : 1125"
    width: {when: "known(SRC_HSIZE_{n}L) && known(SRC_HSIZE_{n}M) && SRC_HSIZE_{n} && !DIRAC_EN{n}", is: "SRC_HSIZE_{n}"}
    # For interlaced video, the datasheet does not say whether T_RATE counts fields or frames, nor what T_SCAN makes of PsF.
    frame_rate:
      when: format_read[n] && T_RATE{n} && !DIRAC_EN{n}
      is: ["status_hertz[T_RATE{n}]", "status_hertz[T_RATE{n}] / (2 - T_SCAN{n})"]
    progressive: {when: "format_read[n] && !DIRAC_EN{n}", is: ["T_SCAN{n}", "T_SCAN{n} && T_FAMILY{n} == 1"]}
  clocks:
    CLKN{n}:
      each: 4
      source: Parallel Video Output
      port: n
      dedicated: 1
      rate: [{for: sd, is: 27000000}, {for: hd, is: "VP{n}HD8BIT ? 148500000 : 74250000"}]
  record:
    name: ADATR
    source: Serial Audio Interface
    sources: {rate: Audio Clock Generation, clocks: Audio Clock Master/Slave Mode, master: Audio Clock Master/Slave Mode}
    master: "processor_used ? ACLKRMASTER : lone_master"
    inverted: ACLKRPOL != I2S_ACLK_POL
    format: processor_used && RM_SYNC
    clocks: "processor_used ? frame_clocks : lone_master && ANCAUD_ACLKR64[lone_input] ? 64 : system_clocks"
    rate:
      - {when: processor_used && ACLKRMASTER && SDIV == 0, is: record_rate}
      # The datasheet demands ACK36MD = 0. In the TW2965, 1 runs the generator from 36 MHz.
      - {when: processor_used && ACLKRMASTER && SDIV == 0 && !AFAUTO && ACK36MD, is: acki_rate * 4 / 3}
      - {when: "!processor_used && lone_master && ANCAUD_AFAUTO[lone_input]", is: "listed_rate[ANCAUD_AFMD[lone_input]]"}
    slots: {when: "!processor_used || !fifth_recorded || R_MULTCH == 3", is: "!processor_used ? 2 : fifth_recorded ? 20 : record_words"}
    bits:
      - {when: processor_used && (I2SBITS == 1 || AFMT < 2), is: word_bits}
      - {when: "!processor_used", is: [24, 16]}
    coding: "processor_used ? AFMT : 0"
    packed: processor_used && record_packed
    input: record_input[n]
    own: processor_used && record_input[n] < 4 && AADC_EN && !A_ADC_PWDN && !AAUTO_MUTE
    empty: known(ALINK_CASCADE_EN) && !ALINK_CASCADE_EN && known(R_SEQ8) && record_input[n] >= 4 && record_input[n] < 16
    sdi_input:
      when: record_input[n] >= 32 && samples_untouched && !shifted_down[record_input[n] % 4 + 1]
      is: record_input[n] % 4 + 1
    sdi_right: record_input[n] >= 36
    names:
      {0: AIN1, 1: AIN2, 2: AIN3, 3: AIN4, 4: chip 2 AIN1, 5: chip 2 AIN2, 6: chip 2 AIN3, 7: chip 2 AIN4,
       8: chip 3 AIN1, 9: chip 3 AIN2, 10: chip 3 AIN3, 11: chip 3 AIN4,
       12: chip 4 AIN1, 13: chip 4 AIN2, 14: chip 4 AIN3, 15: chip 4 AIN4,
       16: playback, 17: chip 2 playback, 18: chip 3 playback, 19: chip 4 playback, 20: mix,
       21: AIN5, 22: chip 2 AIN5, 23: chip 3 AIN5, 24: chip 4 AIN5,
       32: SDI1 left, 33: SDI2 left, 34: SDI3 left, 35: SDI4 left, 36: SDI1 right, 37: SDI2 right, 38: SDI3 right, 39: SDI4 right}
  mix:
    name: ADATM
    sources: {enabled: "Register Map, OUTEN"}
    enabled: ADATMEN
    slots: {when: processor_used && (!R_ADATM || !fifth_recorded), is: "R_ADATM ? record_words : 2"}
    input: mix_input[n]
    own: 0
    empty: 0
  playback:
    name: ADATP
    source: Serial Audio Interface
    master: PB_MASTER
    format: PB_SYNC
    clocks: {when: PB_MASTER, is: [system_clocks, frame_clocks]}
    rate: {when: PB_MASTER && ACLKRMASTER && SDIV == 0 && (AFAUTO || !ACK36MD), is: record_rate}
    bits: "I2S_24BIT ? 24 : I2S_8BIT ? 8 : 16"
    coding: INLAWMD
    delay: "!ADATPDLY"
    lsb_first: PBINSWAP
    input: {when: n == PB_LRSEL, is: 16}
  sdi_audio:
    name: SDI{n}
    each: 4
    source: Register Map, SDI Ancillary Audio and Data Processor
    enabled: AUD_EXT_EN[n]
    group: AUD_GROUP[n] + 1
    left: {when: "!AUD_MUTE_A[n]", is: "CHA_SRC[n] + 1"}
    right: {when: "!AUD_MUTE_B[n]", is: "CHB_SRC[n] + 1"}
    high_definition: "!I2S_OUT_SEL{n}"
  irq:
    name: IRQ
    source: Hardware Interrupt
    driven: "!IRQ_TRISTATE"
    enabled: IRQ_EN && (ANCINT1 || ANCINT2 || ANCINT3 || ANCINT4)
    active: "!IRQ_POL"
    # The datasheet says only that the host reads ANC_DET for the cause, and rewinds the buffers. Intersil's driver writes ANC_DET too.
    cleared_by_read: [0x821, 0x921, 0xA21, 0xB21]
    cleared_by_write: [0x821, 0x921, 0xA21, 0xB21, 0x804, 0x904, 0xA04, 0xB04]
