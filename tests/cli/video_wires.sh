#!/bin/bash
# The rules on video wires and clocks. The first test has every video rule pass.
# shellcheck source=tests/support/video.sh
. "$(dirname "$0")/../support/video.sh"

test_clean_video_passes_every_rule() {
    video "$FIELD"
    check 0 v.sr
    quiet
    passes video.wiring video.clock.{edge,rate,dropout} video.sync.{protection,missing,order} video.signal_loss \
        video.line.length video.active.width video.raster video.format.change video.field.{lines,sequence,blanking} \
        video.data.{reserved,blanking,order}
    status skipped video.channel_id video.sync.step video.line.{number,crc}
    video "$HD"
    check 0 v.sr
    passes video.sync.step video.line.{number,crc}
    video streams=2:id=sync:lines=4
    check 0 v.sr
    passes video.channel_id
    status skipped video.sync.protection
}

test_wiring() {
    finds 1 video.wiring 'VD4 (bit 4) is stuck low' "$SD" --fault stuck:wire=VD4:level=0
    finds 1 video.wiring 'VD7 (bit 7) is stuck high' "$SD:streams=2:id=both" --fault stuck:wire=VD7:level=1
    finds 1 video.wiring 'VD13 (bit 3) is stuck low' "$HD" --fault stuck:wire=VD13:level=0
    finds 1 video.wiring 'VD3 (bit 3) is inverted' "$SD" --fault invert:wires=VD3
    finds 1 video.wiring 'VD1 and VD2 are swapped' "$SD" --fault swap:wires=VD1,VD2
    finds 1 video.wiring 'VD0 to VD7 are in reverse' "$SD" --fault reverse:wires=VD0-VD7
    finds 1 video.wiring 'VD6 and VD7 are bridged' "$SD" --fault bridge:wires=VD6,VD7
}

test_a_swap_that_only_the_picture_shows() {
    finds 1 video.wiring 'VD2 and VD3 are swapped' "$SD:picture=ramp" --fault swap:wires=VD2,VD3
    video "$SD:picture=sunset"
    check 0 v.sr
}

test_colour_bars_show_a_swap_where_ids_hide_it_in_the_codes() {
    finds 1 video.wiring 'VD0 and VD1 are swapped' "$SD:streams=2:id=sync" --fault swap:wires=VD0,VD1
    report '[.buses[0].streams[].channel_id] == [0, 1]'
}

test_grey_noise_is_no_sync_code_when_the_top_wire_is_stuck() {
    words clean.bin line=100:lines=30
    perl -0777 -pe 'srand 1; s/\xff\0\0\x80\K.{1440}/join "", map { chr(126 + rand 4), chr(60 + rand 4) } 1 .. 720/gse;
        tr/\x80-\xff/\0-\x7f/' clean.bin >grey.bin
    check 1 grey.bin
    fires_alone video.wiring 'D7 (bit 7) is stuck low'
    fires capture.assumed 'word size'
}

test_skew_does_not_hide_undersampling() {
    for seed in 1 2 3 4; do
        video line=1:lines=12 --samplerate 50M --skew 3ns --jitter 1ns --seed "$seed"
        check '0|3' v.sr
        report '.verdict == "pass" or .findings[0].rule == "capture.undersampled"'
    done
}

test_a_swap_that_only_later_codes_show() {
    finds 1 video.wiring 'VD5 and VD6 are swapped' line=150:lines=180 --fault swap:wires=VD5,VD6
}

test_a_wire_that_gets_stuck() {
    finds 1 video.wiring 'VD3 (bit 3) gets stuck low' lines=200 --fault stuck:wire=VD3:level=0:at=11ms
}

test_a_wire_that_is_not_captured() {
    video "$SD"
    check 0 --bus video:data=VD1-VD7 v.sr
    fires video.wiring 'bit 0'
    status skipped video.data.reserved
}

test_wrong_edge() {
    video "$SD"
    check 1 --bus video:edge=falling v.sr
    fires_alone video.clock.edge 'changes at the falling edge'
    video streams=2:edge=both:lines=5
    check 1 --bus video:edge=rising v.sr
    fires_alone video.clock.edge 'only half'
}

test_clock_rate() {
    finds 0 video.clock.rate '27 MHz' "$SD:clock=26M"
    video standard=1080p59.94:bits=16:lines=4
    check 0 v.sr
    passes video.clock.rate
}

test_dropouts() {
    finds 0 video.clock.dropout pauses "$SD" --fault dropout:for=100ns
    finds 0 video.clock.dropout stops "$SD" --fault dropout:for=5ms
}

run_tests "$@"
