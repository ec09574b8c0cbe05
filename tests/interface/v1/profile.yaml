# A profile of format 1, with each of its keys. It must keep opening: never edit it.
format: 1
name: Two-channel board
buses: ["video:clk=CLKPO:data=VD0-VD7", "i2c:scl=SCLK:sda=SDAT"]
chips: [tw2867@0x28]
configs: []
sets: ["AIGAIN1=8"]
input_format: sr
expect:
  buses:
    i2c0: {clock_rate: 100k to 400k}
    video0:
      streams:
        - {standard: 625i, channel_id: 0}
        - {standard: 625i, channel_id: 1}
    audio0: {rate: 16 kHz, slots: 4}
  fields: {CHMD1: 1, "0x28:AFMD": 1}
  rules: [video.line.length, config.video.mux]
fail_on: warning
severity: {reg.read_only: error}
waivers:
  - {rule: reg.read_only, match: "TW28\\d+", bus: i2c0, at_most: 3, reason: The table is written whole.}
