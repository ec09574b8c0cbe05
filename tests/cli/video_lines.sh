#!/bin/bash
# The rules on lines, fields and their words: each fault gives one finding.
# shellcheck source=tests/support/video.sh
. "$(dirname "$0")/../support/video.sh"

test_line_length() {
    finds 1 video.line.length '1727 words, expected 1728' "$SD" --fault lost-clock
    finds 1 video.line.length '3302 words, expected 3300' "$HD" --fault extra-clock
}

test_a_lost_clock_turns_the_multiplex() {
    for id in sync blanking none; do
        words v.bin "streams=4:id=$id:standard=525i,625i,625i,525i:$SD"
        for at in 25000 60000; do
            { head -c "$at" v.bin; tail -c +$((at + 2)) v.bin; } >short.bin
            check 1 short.bin
            fires video.line.length 'loses 1 clock'
            report '[.findings[].count] == [1]'
        done
    done
}

test_active_width() {
    finds 1 video.active.width 'active words, expected 1440' "$SD" --fault active-width
}

test_unknown_raster() {
    words v.bin line=100:lines=5:phase=0
    for ((line = 0; line < 5; line++)); do
        head -c 100 v.bin
        head -c 1728 v.bin | tail -c +201
    done >odd.bin
    check 0 odd.bin
    fires video.raster '1628 words'
}

test_a_new_format_is_one_warning() {
    words first.bin line=100:lines=70:phase=0
    for change in width=704:'720 to 704 pixels' standard=525i:'1728 to 1716 words' streams=2:'2 streams'; do
        words second.bin "line=170:lines=20:${change%%:*}"
        { head -c $((70 * 1728)) first.bin; tail -c +33 second.bin; } >both.bin
        check 0 both.bin
        fires video.format.change "${change#*:}"
        report '.findings | length == 1'
    done
}

test_field_lines() {
    finds 1 video.field.lines '312 lines, expected 313' "$FIELD" --fault lost-line:line=400
}

test_field_sequence() {
    finds 1 video.field.sequence 'F is 1' "$SD" --fault f-bit
    finds 1 video.field.sequence 'V is 1 for only 1 line' "$SD" --fault v-bit
}

test_unusual_vertical_blanking() {
    finds 0 video.field.blanking '280 lines' "$FIELD:top=26:height=280"
}

test_reserved_values() {
    finds 1 video.data.reserved 0xFF "$SD" --fault reserved
    finds 1 video.data.reserved 0x00 "$SD" --fault reserved:value=0
    video "$SD:valid=360:fill=zero"
    check 0 v.sr
    passes video.data.reserved
}

test_blanking_levels() {
    finds 0 video.data.blanking 'horizontal blanking' "$SD" --fault blanking
}

test_swapped_luma_and_chroma() {
    finds 0 video.data.order 'Y Cb Y Cr' "$SD" --fault swap-yc
}

run_tests "$@"
