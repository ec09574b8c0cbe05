#!/bin/bash
# config.video.*: the multiplex, sizes and clocks of a bus against the registers.
# shellcheck source=tests/support/config.sh
. "$(dirname "$0")/../support/config.sh"

test_output() {
    video ''
    setup 28 fa=40
    against 0 tw2867
    passes config.video.{output,mux,width,clock,loss_flag,sync_codes,bus_width}
    quiet
    setup 28 fa=40 65=01
    against 1 tw2867
    fires_alone config.video.output 'VD1OEB = 1 (tri-state) was written to register 0x65 by setup.sh'
    hints 'write 0x00 to register 0x65'
}

test_mux_is_one_finding() {
    video streams=2:id=sync
    setup 28 ca=02 9e=52 fa=4a
    against 1 tw2867
    fires_alone config.video.mux 'video0 carries 2 streams, but CHMD1 = 2 (four channels)'
    hints 'CHMD1 = 1 (two channels) would agree with the pins: write 0x01 to register 0xCA'
    report '.findings[0].source == "TW2867 datasheet, Video Output Channel Selection"'
    status skipped config.video.{clock,width}
}

test_two_channels_on_both_edges() {
    video streams=2:id=sync:edge=both
    setup 28 ca=01 9e=52 fa=40
    against 0 tw2867
    passes config.video.{mux,clock,channel_id}
}

test_cif_is_told_from_d1_by_the_rest_of_the_bus() {
    video streams=4:id=sync:sampling=cif
    setup 28 ca=01 cb=00 9e=52 fa=45
    against 1 tw2867
    hints 'CIF54M1 = 1'
    setup 28 cb=01 9e=52 fa=45
    against 0 tw2867
    passes config.video.{mux,width,clock,order}
}

test_channel_ids() {
    video streams=2:id=sync:channel=2,3
    setup 28 "${DUAL[@]}" cd=e6 cc=3b
    against 0 tw2867
    passes config.video.channel_id
    setup 28 "${DUAL[@]}" cd=e4 cc=39
    against 1 tw2867
    fires_alone config.video.channel_id 'carries IDs 2 and 3'
    hints ' and '
    setup 28 "${DUAL[@]}" cd=e6 cc=3b 9e=62
    against 1 tw2867
    fires_alone config.video.channel_id 'channel IDs in the sync code, but CHID_MD = 2'
}

test_id_0_in_the_blanking_cannot_be_seen() {
    video id=both:channel=0
    setup 28 9e=72 fa=40
    against 0 tw2867
    passes config.video.channel_id
}

test_tw2965_numbers_its_own_channels() {
    video streams=2:id=sync:channel=9,12
    setup 28 "${DUAL[@]}" 63=c9
    against 0 tw2965
    setup 28 "${DUAL[@]}" 63=19
    against 1 tw2965
    hints 'write 0xC9 to register 0x63'
}

test_order() {
    video streams=4:id=sync:channel=3,2,1,0
    setup 28 ca=02 9e=52 fa=4a 65=10
    against 0 tw2867
    passes config.video.order
    setup 28 ca=02 9e=52 fa=4a 65=00
    against 1 tw2867
    fires_alone config.video.order 'IDs 0, 3, 2, 1, but VD4ORD = 0'
}

test_width_of_each_channel() {
    local ids
    for ids in sync=52 none=42; do
        video "streams=2:id=${ids%=*}:width=720,704"
        setup 28 "${DUAL[@]}" "9e=${ids#*=}" 0b=d0 1b=c0
        against 0 tw2867
        passes config.video.width
        setup 28 "${DUAL[@]}" "9e=${ids#*=}" 0b=d0 1b=d0
        against 1 tw2867
        fires_alone config.video.width 'has lines of 704 pixels'
    done
}

test_scaled_width() {
    video width=360
    setup 28 fa=40 0b=d0 e5=12
    against 0 tw2867
    setup 28 fa=40 0b=d0 e5=14
    against 1 tw2867
    fires_alone config.video.width 'which calls for 180 pixels'
    hints 'write 0x12 to register 0xE5'
}

test_lines() {
    vdscope synth -o made.sr --video lines=340:line=620:picture=black
    setup 28 fa=40 07=12 09=20
    against 0 tw2867
    passes config.video.lines
    setup 28 fa=40 07=12 09=10
    against 0 tw2867
    warns config.video.lines 'has fields of 288 picture lines, but VACTIVE[1] = 272'
}

test_forced_standard() {
    video standard=525i
    setup 28 43=80 01=c8
    against 0 tw2815
    passes config.video.standard
    setup 28 43=80 01=88
    against 1 tw2815
    fires_alone config.video.standard 'has frames of 525 lines'
}

test_clock_pin() {
    video streams=2:id=sync
    setup 28 "${DUAL[@]}" fa=4a
    against 1 tw2867
    fires_alone config.video.clock 'has a clock of 54 MHz, but CLKPO1_MD = 2'
    # Another port's clock may serve, unless the wire is named.
    setup 28 "${DUAL[@]}" fa=4a 6a=01
    against 0 tw2867
    video streams=2:id=sync:clk=CLKPO1
    against 1 tw2867
}

test_960h() {
    video sampling=960h
    setup 28 50=11 62=10 f9=03 fa=40
    against 0 tw2965
    passes config.video.{width,clock}
    setup 28 50=01 62=10 f9=03 fa=40
    against 1 tw2965
    fires_alone config.video.clock 'sends words at 36 MHz, but VD1FREQ = 0'
    video ''
    setup 28 50=11 62=10 f9=03 fa=40
    against 1 tw2965
    fires_alone config.video.width 'H960EN1 = 1'
}

test_bus_width_and_order() {
    video standard=720p60:bits=8:id=low:order=yc
    setup 68 044=85
    against 0 tw6874
    passes config.video.{bus_width,yc_order,clock,channel_id}
    setup 68 044=81
    against 1 tw6874
    fires_alone config.video.yc_order 'sends luma first, but VP1ORDER = 0'
    setup 68 044=80
    against 1 tw6874
    fires_alone config.video.bus_width 'VP1HD8BIT = 0'
}

run_tests "$@"
