#!/bin/bash
# The audio.* rules.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# bus KEYS [OPTION...]: writes a.sr
bus() { vdscope synth -o a.sr --audio "$@"; }

test_clean_audio_passes_every_rule() {
    bus rate=8k:clocks=64:frames=900
    check 0 a.sr --bus audio:bits=16:slots=2
    report '.findings == []'
    passes audio.{frame.length,sync.shape,clock.dropout,format.change,rate,slot.fit,slot.empty}
    passes audio.level.{clipping,offset,silence}
    report '.buses[0] | .rate == 8000 and .role == "record" and .channels[0].peak_dbfs == -6 and .channels[0].rms_dbfs == -9'
}

test_a_slip_is_one_finding() {
    bus '' --fault audio-slip:frame=20
    check 1 a.sr
    fires_alone audio.frame.length '255 clocks, expected 256'
    report '[.findings[].count] == [1]'
}

test_a_lasting_slip_is_no_new_format() {
    bus '' --fault audio-slip:frame=40:count=all
    check 1 a.sr
    fires_alone audio.frame.length
    bus '' --fault audio-slip:frame=0:count=all
    check 0 a.sr
    fires audio.frame.length 'every frame has 255'
}

test_a_new_format_is_no_fault() {
    bus frames=90 --fault audio-slip:frame=50:clocks=64:count=all
    check 0 a.sr
    fires audio.format.change 'to 320 clocks'
    passes audio.frame.length
}

test_frame_faults() {
    bus format=dsp --fault audio-sync
    check 1 a.sr
    fires_alone audio.sync.shape 'high for 2 clocks, expected 1'
    bus '' --fault audio-dropout:for=1ms
    check 0 a.sr
    fires audio.clock.dropout '1 ms'
    report '.buses[0] | .rate == 16000 and .layout == "detected"'
    bus rate=15k
    check 0 a.sr
    fires audio.rate '15 kHz'
}

test_slot_faults() {
    bus slots=4
    check 0 a.sr --bus audio:bits=16:slots=2
    fires audio.slot.empty 'outside its 2 slots'
    check 1 a.sr --bus audio:bits=32:slots=16
    fires_alone audio.slot.fit
    report '.buses[0].slots == 4'
}

test_level_faults() {
    bus rate=8k:clocks=64:frames=900:slots=4:tone=200,0,300,400:level=3,-6,-20,-6:dc=0,0,0.3,0
    check 0 a.sr --bus audio:bits=16:slots=4
    report '[.findings[].message] | sort == ["slot 0 clips", "slot 1 is silent", "slot 2 has a DC offset of +30 % of full scale"]'
}

test_too_slow_a_sample_rate_is_not_blamed_on_the_bus() {
    bus '' --samplerate 7M
    check 3 a.sr
    report '[.findings[].rule] == ["capture.undersampled"]'
}

test_timing_within_the_limits() {
    bus frames=8:hold=40ns:sync-hold=40ns:duty=10:rate=8k --audio frames=8:rate=8k --samplerate 100M
    check 0 a.sr --chip tw2815
    passes audio.timing.{pulse,setup,hold,delay}
}

test_timing_outside_the_limits() {
    bus frames=8:rate=8k:hold=400ns --audio frames=8:rate=8k:duty=10:hold=50ns:sync-hold=440ns --samplerate 100M
    check 1 a.sr --chip tw2815 --bus audio:data=ADATP:edge=rising
    fires audio.timing.delay 'data delay'
    fires audio.timing.pulse 'clock high time'
    fires audio.timing.hold 'data hold time'
    fires audio.timing.setup 'sync set-up time'
}

run_tests "$@"
