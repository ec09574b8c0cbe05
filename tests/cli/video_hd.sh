#!/bin/bash
# Video on wide buses and in HD.
# shellcheck source=tests/support/video.sh
. "$(dirname "$0")/../support/video.sh"

test_hd_on_every_width_and_in_either_order() {
    for bits in 8 10 16 20; do
        for order in cy yc; do
            clean "standard=720p60:bits=$bits:order=$order:line=100:lines=5"
            report ".buses[0].bus_width == $bits"
            stream '.standard == "720p" and .width == 1280 and .line_words == 3300'
            run 0 export --to raw -o "$order.raw" v.sr
        done
        cmp cy.raw yc.raw
    done
}

test_the_crc_orders_mixed_up_wires() {
    local keys=standard=720p60:bits=20:line=20:lines=20:anc=audio
    video "$keys"
    run 0 export --to raw -o plain.raw v.sr
    clean "$keys" --shuffle --unnamed
    passes video.line.crc anc.checksum
    run 0 export --to raw -o other.raw v.sr
    cmp plain.raw other.raw
    clean "$keys:crc=0" --shuffle --unnamed
    status skipped video.data.reserved
}

test_1080_scan_is_told_when_it_shows() {
    clean standard=1080p25:bits=16:line=20:lines=5
    stream '.standard == "1080p"'
    clean standard=1080i50:bits=16:line=20:lines=5
    stream '.standard == "1080i"'
    clean standard=1080i50:bits=16:line=100:lines=5
    stream '.standard == null and .line_words == 5280'
}

test_tw6874_channel_id() {
    clean standard=720p50:bits=16:id=low:channel=2:lines=5
    stream '.channel_id == 2'
}

test_sd_on_a_wide_bus() {
    same_picture bits=16:sync=each
    same_picture bits=16:sync=split
    same_picture bits=16:sync=split:order=yc
}

test_step() {
    finds 1 video.sync.step 'same clock' "$HD" --fault yc-step
}

test_line_numbers_and_crc() {
    finds 1 video.line.number expected "$HD" --fault line-number
    finds 1 video.line.crc 'does not match' "$HD" --fault crc
    video standard=720p60:bits=16:lines=4
    check 0 v.sr
    passes video.line.number
    report '.rules[] | select(.id == "video.line.crc") | .reason | contains("8-bit")'
}

test_the_crcs_keep_a_damaged_line_from_reordering_the_wires() {
    video lines=24:picture=sea:standard=1080p30:line=259:phase=364:bits=20 --unnamed --start 24329ns --fault yc-step:at=237037ns
    check 1 v.sr
    fires_alone video.sync.step
}

run_tests "$@"
