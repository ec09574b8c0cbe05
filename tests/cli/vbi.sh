#!/bin/bash
# Sliced and raw VBI, the text that it carries, and the rules on it.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

PAL=line=620:lines=36
NTSC=standard=525i:line=520:lines=34

# video KEYS [OPTION...]
video() { vdscope synth --to words -o c.bin --video "$@"; }

# events KIND FILTER [CAPTURE...]: the filter's result for each event, with commas between.
events() {
    local kind=$1 filter=$2
    shift 2
    (($#)) || set -- c.bin
    vdscope decode --format jsonl --only "$kind" "$@" | jq -rs "map($filter) | join(\", \")"
}

test_every_service_in_both_layouts() {
    local layout
    for layout in 0 1; do
        video "$PAL:vbi=teletext+teletext-a+teletext-c+teletext-d+vps+vitc+cc+wss:vbi-form=$layout"
        same "$(events vbi '"\(.line) \(.name) \(.data | length)"')" \
            '7 teletext B 44, 10 teletext A 39, 12 teletext C 35, 13 teletext D 35, 16 VPS 16, 19 VITC 10, 22 closed caption 2, 23 WSS 2'
        same "$(events data .text)" 'vdscope, network 0xDC1, programme of 12-24 20:15, stereo, 10:00:00:00, 16:9 anamorphic'
        same "$(events anc .did)" ''
        check 0 c.bin
        quiet
        passes anc.parity anc.checksum vbi.{count,fill,error_flag,content}
        video "$NTSC:vbi=teletext+gemstar-1x+gemstar-2x+wss+cc:vbi-form=$layout"
        same "$(events vbi '"\(.service) \(.layout)"')" \
            "teletext $layout, gemstar $layout, gemstar $layout, wss $layout, cc $layout"
        same "$(events data .text)" 'vdscope, 16:9, copy never'
    done
}

test_other_ids_ten_bits_and_the_second_field() {
    video standard=525i:line=260:lines=34:bits=10:vbi=xds:vbi-did=3:vbi-sdid=9
    same "$(events vbi '"\(.line) \(.field) \(.data)"')" '284 2 [1,133]'
}

test_a_wide_bus_has_the_packets_with_the_luma() {
    vdscope synth -o c.sr --video "$PAL:bits=20:vbi=teletext+wss"
    same "$(events vbi .name c.sr)" 'teletext B, WSS'
    check 0 c.sr
    quiet
}

test_a_write_gets_a_field_to_take_effect() {
    local set_up='script=w44 52 b1; w44 6f 91; w44 a5 80; w44 57 40'
    vdscope synth -o c.sr --video "$PAL:vbi=teletext:start=1ms" --i2c "rate=400k:$set_up"
    check '0|1' --chip tw9906 c.sr
    passes config.vbi.{output,layout,id}
    status skipped config.vbi.service
    vdscope synth -o c.sr --video "$PAL:vbi=teletext:start=21ms" --i2c "rate=400k:$set_up"
    check 1 --chip tw9906 c.sr
    fires config.vbi.service 'LCTL7_ODD = 4 (closed captions and EDS) was written to register 0x57 at'
}

test_each_fault_is_one_finding() {
    local layout fault
    for layout in 0 1; do
        for fault in parity:anc.parity checksum:anc.checksum count:vbi.count fill:vbi.fill flag:vbi.error_flag content:vbi.content; do
            video "$PAL:vbi=teletext+wss:vbi-form=$layout" --fault "vbi-${fault%:*}:line=7"
            check '0|1' c.bin
            fires "${fault#*:}" 'teletext B packet of line 7'
            report '[.findings[] | select(.severity != "info") | .count] == [1]'
        done
    done
}

test_raw_samples_are_sliced() {
    local form
    for form in raw swapped luma; do
        video "$PAL:vbi=teletext+teletext-a+teletext-c+teletext-d+vps+cc+wss:vbi-form=$form"
        same "$(events vbi .name)" 'teletext B, teletext A, teletext C, teletext D, VPS, closed caption, WSS'
        video "$NTSC:vbi=teletext+teletext-c+teletext-d+cc:vbi-form=$form"
        same "$(events vbi .name)" 'teletext B (525 lines), teletext C, teletext D, closed caption'
    done
    same "$(events vbi 'select(.service == "cc") | "\(.source) \(.data)"')" 'raw [148,37]'
}

test_pictures_are_not_taken_for_data() {
    local picture
    for picture in noise bars card ramp; do
        video "$NTSC:picture=$picture"
        same "$(events vbi .name)" ''
    done
}

test_packets_from_the_ram_may_be_read_in_pieces() {
    vdscope synth -o c.sr --i2c 'script=w44 df, r44 00 00 ff ff 91 a2 41 02; r44 54 94 25 83 04 00 ff ff 91 41 41 15 00 c8 45 0e 00'
    same "$(events vbi '"\(.source) \(.line) \(.layout) \(.data)"' c.sr)" 'ram 21 1 [148,37], ram 21 0 [200,69]'
    check 1 c.sr
    fires_alone anc.checksum 'from the VBI RAM: the checksum is 0x0E, expected 0x0D'
}

test_packets_against_the_registers() {
    local good=(--chip tw9906 --set ANCEN=1 --set PdnSVBI=1 --set ANCMODE=1 --set DID=0x11 --set SDID=0x22 --set LCTL7=0x10)
    video "$PAL:vbi=teletext"
    check '0|1' c.bin --chip tw9906
    status skipped config.vbi.{output,layout,id,service}
    check '0|1' c.bin "${good[@]}"
    passes config.vbi.{output,layout,id,service,missing}
    local wrong
    for wrong in output:ANCEN=0 output:PdnSVBI=0 layout:ANCMODE=0 id:DID=5 id:SDID=5 service:LCTL7_ODD=4; do
        check 1 c.bin "${good[@]}" --set "${wrong#*:}"
        wrong=${wrong/=/ = }
        fires "config.vbi.${wrong%:*}" "but ${wrong#*:}"
    done
    check '0|1' c.bin "${good[@]}" --set FILLDATA=0
    fires vbi.fill 'FILLDATA is 0x00'
}

test_a_selected_line_that_stays_empty() {
    video line=620:lines=660:vbi=teletext
    check '0|1' c.bin --chip tw9906 --set ANCEN=1 --set PdnSVBI=1 --set LCTL7=0x10 --set LCTL23=0x50
    fires config.vbi.missing 'line 23 of field 1'
}

test_captions_and_xds_become_text() {
    video standard=525i:line=520:frames=5:vbi=cc+xds:vbi-text=HI\ YOU
    same "$(events data '"\(.key): \(.text)"')" 'CC1: HI, rating: TV-PG, violence, CC1: HI YOU'
    run 0 export --to srt -o c.srt -I bin:samplerate=27M c.bin
    same "$(cat c.srt)" $'1\n00:00:00,068 --> 00:00:02,068\nHI YOU'
    refuses 'no captions on CC3' export --to srt --channel CC3 -o none.srt -I bin:samplerate=27M c.bin
    [[ ! -e none.srt ]]
}

test_teletext_subtitles_are_exported_as_text() {
    video "$PAL:vbi=teletext+teletext@8+teletext@9:vbi-text=<b>#1"
    run 0 export --to srt -o c.srt -I bin:samplerate=27M c.bin
    same "$(tail -n +3 c.srt)" $'<\u2060b>£1\nvdscope'
}

run_tests "$@"
