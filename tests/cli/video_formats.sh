#!/bin/bash
# Video formats and multiplexes, and what `decode` and `export` give of them.
# shellcheck source=tests/support/video.sh
. "$(dirname "$0")/../support/video.sh"

test_standards_and_widths() {
    clean standard=525i:line=100:lines=6
    stream '.standard == "525i" and .width == 720 and .line_words == 1716 and .channel_id == null'
    clean sampling=960h:line=100:lines=6
    stream '.standard == "625i" and .width == 960 and .line_words == 2304'
    clean sampling=square:standard=525i:line=100:lines=6
    stream '.width == 640 and .line_words == 1560'
    clean width=352:bits=10:line=100:lines=6
    stream '.width == 352 and .line_words == 1728 and .bits == 10'
}

test_multiplexes_are_in_the_order_of_their_ids() {
    for place in sync blanking both; do
        clean "streams=4:id=$place:channel=3,0,2,1:standard=525i,625i,625i,625i:lines=5"
        report '[.buses[0].streams[] | [.channel_id, .line_words]] == [[0, 1728], [1, 1728], [2, 1728], [3, 1716]]'
        stream ".channel_id_in == \"$place\""
    done
    clean streams=2:edge=both:lines=5
    report '.buses[0] | .edge == "both" and [.streams[].channel_id] == [null, null]'
}

test_two_channels_in_step_are_not_hd() {
    clean streams=2:phase=32,32:picture=bars,ramp:line=100:lines=6
    report '[.buses[0].streams[].line_words] == [1728, 1728]'
}

test_skipped_lines() {
    clean vscale=3:skip=sync:line=100:lines=30
    stream '.line_words == 1728'
    run 0 export --to raw -o v.raw v.sr
    same "$(stat -c %s v.raw)" $((10 * 1440))
    clean vscale=2:skip=sync:sampling=cif:streams=4:id=sync:line=100:lines=12
    stream '.line_words == 864'
}

test_progressive_sd() {
    clean standard=240p:sampling=cif:line=240:lines=300
    stream '.progressive and .standard == "525i"'
    passes video.field.lines
}

test_line_events() {
    video standard=525i:line=2:lines=5
    run 0 decode --format jsonl --only line v.sr
    same "$(jq -sc 'map(select(.whole) | [.number, .f, .v, .words, .active_words])[1:3]' out)" \
        '[[null,1,1,1716,1440],[4,0,1,1716,1440]]'
}

test_export_has_two_bytes_for_ten_bits() {
    video bits=10:picture=black:line=100:lines=4
    run 0 export --to raw -o v.raw v.sr
    same "$(od -An -tx1 -N4 v.raw)" ' 00 02 40 00'
    refuses 'stream 1' export --to raw --stream 1 -o none.raw v.sr
}

run_tests "$@"
