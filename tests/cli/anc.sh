#!/bin/bash
# Ancillary packets: SMPTE 291 itself, and the payloads that are decoded.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

EVERYTHING=vpid+timecode+afd+cdp+608+op47+private+8-bit

# lines KEYS [OPTION...]: the top of a frame on 10-bit wires, as a.sr.
lines() { vdscope synth -o a.sr --video "bits=10:lines=24:$1" "${@:2}"; }

# flow KEYS [OPTION...]: the packets of several frames, as an ST 2110-40 flow in a.pcap.
flow() { vdscope synth -o a.pcap --to st2110-40 --video "bits=10:picture=black:frames=4:$1" "${@:2}"; }

# fields KEYS [OPTION...]: two whole fields of standard definition over ST 2022-6, in a.pcap.
fields() { vdscope synth -o a.pcap --video "bits=10:line=500:lines=800:$1" "${@:2}"; }

# events KIND FILTER CAPTURE
events() { vdscope decode --format jsonl --only "$1" "$3" | jq -rs "$2"; }

test_every_kind_passes_in_sd_and_hd() {
    for keys in standard=625i standard=525i standard=720p50:bits=20 standard=1080i59.94:line=560; do
        lines "anc=$EVERYTHING:$keys"
        check 0 a.sr
        quiet
        passes anc.parity anc.checksum anc.length anc.placement anc.sequence anc.vpid anc.afd anc.timecode.value \
            anc.op47.format
        report '[.buses[0].anc[].did] - [97] | sort == [4, 65, 65, 67, 96, 192]'
    done
}

test_without_packets_the_rules_are_skipped() {
    lines standard=625i
    check 0 a.sr
    status skipped anc.parity anc.checksum anc.vpid anc.edh.crc sdi_audio.ecc rtp.sequence
}

test_the_event_has_the_packet_and_its_place() {
    lines standard=1080i50:bits=20:anc=vpid
    same "$(events anc '.[] | [.line, .did, .sdid, .data, .checksum_ok, .space, .component] | tojson' a.sr)" \
        '[10,65,1,[133,5,32,1],true,"hanc","Y"]'
    same "$(events data '.[].text' a.sr)" '1080i, 25 frames a second, 1.5 Gbit/s, 4:2:2, 10 bits, 16:9'
}

test_each_fault_in_a_packet_fires_its_rule_alone() {
    while read -r fault exit rule text; do
        lines "anc=$EVERYTHING:line=624" --fault "$fault:line=9"
        check "$exit" a.sr
        fires "$rule" "$text"
        report '.findings | length == 1 and .[0].count == 1'
    done <<'END'
anc-parity 1 anc.parity wrong parity in its DID
anc-checksum 1 anc.checksum payload ID (VPID) packet on line 9
anc-length 1 anc.length has 9 user words, expected 8
anc-placement 0 anc.placement belongs in the vertical space
anc-sequence 1 anc.sequence has block number 12, expected 11
vpid 1 anc.vpid 625i at 25 frames a second, but its payload ID says SD, 30
afd 0 anc.afd reserved code 5
cdp-checksum 1 anc.cdp.format sum to 0xFE
op47-checksum 1 anc.op47.format sum to 0xFE
END
}

test_each_fault_from_frame_to_frame_fires_its_rule_alone() {
    flow "anc=$EVERYTHING"
    check 0 a.pcap
    quiet
    passes anc.cdp.format anc.timecode.continuity anc.cdp.sequence anc.op47.sequence
    while read -r fault exit rule text; do
        flow "anc=$EVERYTHING" --fault "$fault:frame=2"
        check "$exit" a.pcap
        fires "$rule" "$text"
        report '.findings | length == 1'
    done <<'END'
timecode-digit 1 anc.timecode.value VITC1 reads 10:00:00:0C
timecode-jump 0 anc.timecode.continuity VITC1 jumps from 10:00:00:01 to 10:00:00:12
cdp-counter 0 anc.cdp.sequence counter 4, expected 3
op47-counter 0 anc.op47.sequence counter 6, expected 5
END
}

test_a_spoilt_packet_is_not_also_a_gap() {
    flow anc=timecode+cdp --fault anc-checksum:frame=2
    check 1 a.pcap
    report '[.findings[].rule] == ["anc.checksum"]'
}

test_drop_frame_time_code_runs_over_the_minute() {
    flow standard=525i:anc=timecode:timecode=10005928
    check 0 a.pcap
    quiet
    same "$(events data '[.[] | select(.key == "VITC1").text] | join(" ")' a.pcap)" \
        '10:00:59;28 10:00:59;29 10:01:00;02 10:01:00;03'
}

test_captions_and_subtitles_become_text() {
    for kind in cdp:cea708=1 608 op47; do
        flow "frames=12:subtitle=Good day!:anc=$kind"
        events data '.[] | select(.service == "caption") | "\(.key) \(.text)"' a.pcap
    done >texts
    same "$(paste -sd, texts)" '708-1 Good day!,CC1 Good day!,CC1 Good day!,888 Good day!'
}

test_a_payload_id_with_the_wrong_fractional_rate_is_a_warning() {
    lines standard=720p59.94:bits=20:anc=vpid --fault vpid:line=1:steps=1
    check 0 a.sr
    fires anc.vpid '720p at 59.94 frames a second'
}

test_edh_sums_both_systems() {
    for standard in 625i 525i; do
        fields "standard=$standard:picture=noise:anc=edh+audio+timecode"
        check 0 a.pcap
        quiet
        passes anc.edh.crc anc.edh.flags
    done
}

test_edh_finds_a_changed_bit_and_a_flag() {
    fields anc=edh --fault edh-crc:line=100
    check 1 a.pcap
    fires anc.edh.crc 'on line 318 has the active-picture CRC'
    report '.findings | length == 1'
    fields anc=edh --fault edh-flag:line=100
    check 0 a.pcap
    fires anc.edh.flags 'a device before its sender found a transmission error'
}

test_an_8_bit_packet_is_verified_on_an_8_bit_bus() {
    lines bits=8:anc=8-bit
    check 0 a.sr
    passes anc.parity anc.checksum anc.narrow
    same "$(events anc '.[] | [.did, .sdid, .data] | tojson' a.sr)" '[4,16,[65,66,131,68]]'
    lines bits=8:anc=8-bit --fault anc-checksum:line=1
    check 1 a.sr
    fires_alone anc.checksum
}

test_10_bit_packets_on_a_narrow_bus_are_no_fault() {
    for keys in bits=8 standard=1080i50:bits=16; do
        lines "anc=audio+vpid+timecode+cdp+afd+op47+private:groups=1+2+3+4:$keys"
        check 0 a.sr
        quiet
        fires anc.narrow
        status skipped anc.checksum sdi_audio.parity
    done
}

test_video_faults_are_not_blamed_on_the_packets() {
    for fault in lost-clock:word=30 lost-line no-sav no-eav; do
        lines standard=1080i50:bits=20:lines=50:anc=audio+private --fault "$fault:line=15"
        check 1 a.sr
        report 'all(.findings[]; .rule | startswith("video."))'
    done
}

test_synth_names_the_kinds_it_knows() {
    refuses 'join any of vpid, timecode' synth -o a.sr --video anc=nothing
    refuses 'EDH needs 525i or 625i' synth -o a.sr --video standard=720p50:anc=edh
}

run_tests "$@"
