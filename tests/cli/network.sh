#!/bin/bash
# pcap and pcapng files: ST 2022-6, ST 2110-40 and I2C.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# The end of one frame and the start of the next.
HD=standard=720p59.94:bits=10:picture=noise:anc=audio+vpid:line=680:lines=160
SD=bits=10:picture=black:anc=audio:line=600:lines=700
DATA=bits=10:picture=black:anc=timecode+cdp+private:frames=3

# What a capture holds, without the times.
content() { vdscope decode --format jsonl --only anc,sdi_audio "$1" | sed 's/"sample":[^,]*,//; s/"time":[^,]*,//'; }

# shellcheck disable=SC2001
bytes() { printf '%b' "$(sed 's/ *\([0-9a-f][0-9a-f]\)/\\x\1/g' <<<"$*")"; }

PCAP_START='d4c3b2a1 02000400 00000000 00000000 ffff0000'

test_every_raster_comes_through_the_end_of_a_frame() {
    while read -r standard last name; do
        vdscope synth -o a.pcap --video "standard=$standard:bits=10:anc=audio+vpid:line=$((last - 60)):lines=110"
        check 0 a.pcap
        quiet
        passes rtp.{sequence,repeat,order,payload,frame,unsupported,flow} video.line.length anc.vpid
        report ".buses[0].streams[0].standard == \"$name\""
    done <<'END'
525i 525 525i
625i 625 625i
720p24 750 720p
720p50 750 720p
1080i59.94 1125 1080i
1080psf24 1125 1080i
1080p25 1125 1080p
1080p60 1125 1080p
END
}

test_the_wrapping_makes_no_difference() {
    vdscope synth -o plain.pcap --video "$HD"
    content plain.pcap >wanted
    [[ -s wanted ]]
    for keys in vlan=100 ip=6 link=cooked link=cooked2:ip=6 link=raw padding=4 file=pcapng:vlan=7 sequence=65400; do
        vdscope synth -o a.pcap --to "st2022-6:$keys" --video "$HD"
        check 0 a.pcap
        quiet
        content a.pcap | cmp - wanted
    done
    gzip -1 <plain.pcap | content - | cmp - wanted
}

test_the_report_describes_the_flow() {
    vdscope synth -o a.pcap --to st2110-40:ip=6:vlan=12:padding=3 --video "$DATA"
    check 0 a.pcap
    quiet
    report '.buses[0].flow | .payload == "ST 2110-40" and .source == "[2001:db8::1]:5000" and .vlan == 12 and
        .destination == "[ff0e::1]:5000" and .lost == 0'
}

test_each_flow_is_a_bus() {
    vdscope synth -o a.pcap --video "$HD" --video standard=625i:bits=10 --fault rtp-loss
    vdscope synth -o data.pcap --to st2110-40:vlan=2 --video "$DATA"
    tail -c +25 data.pcap >>a.pcap
    check 1 a.pcap
    report '[.buses[].flow | [.payload, .lost]] | sort == [["ST 2022-6", 0], ["ST 2022-6", 1], ["ST 2110-40", 0]]'
    report '.findings | length == 1'
}

test_lost_packets_are_not_blamed_on_the_sender() {
    # Each of the five ways in which packets and words line up; then the end of a frame, and the start of one.
    for loss in 1ms:1 1ms:2 1ms:3 1ms:4 1ms:5 1.575ms:2 1.58ms:1 1.5ms:60; do
        packets=${loss#*:}
        vdscope synth -o a.pcap --video "$HD" --fault "rtp-loss:at=${loss%:*}:packets=$packets"
        check 1 a.pcap
        report "[.findings[].rule] == [\"rtp.sequence\"] and
            (.buses[0] | .flow.lost == $packets and .streams[0].lines > 155 - $packets / 2)"
    done
}

test_lost_data_packets_are_no_gap_in_what_they_carry() {
    vdscope synth -o a.pcap --to st2110-40 --video "$DATA" --fault rtp-loss:at=40ms:packets=30
    check 1 a.pcap
    fires rtp.sequence '30 packets are missing'
    report '.findings | length == 1'
}

test_repeated_and_late_packets_do_no_damage() {
    vdscope synth -o plain.pcap --video "$HD"
    content plain.pcap >wanted
    while read -r fault rule text; do
        vdscope synth -o a.pcap --video "$HD" --fault "$fault"
        check 0 a.pcap
        fires "$rule" "$text"
        report '.findings | length == 1 and .[0].count == 1'
        content a.pcap | cmp - wanted
    done <<'END'
rtp-repeat rtp.repeat comes twice
rtp-reorder rtp.order comes 1 place late
rtp-reorder:places=100 rtp.order comes 100 places late
END
}

test_a_capture_joined_to_itself_is_repeats() {
    vdscope synth -o one.pcap --to st2110-40 --video "$DATA"
    cat one.pcap <(tail -c +25 one.pcap) >a.pcap
    check 0 a.pcap
    report '.buses[0].flow | .repeated * 2 == .packets'
}

test_each_payload_fault_fires_its_rule_alone() {
    while read -r target video fault exit rule text; do
        vdscope synth -o a.pcap --to "$target" --video "$video" --fault "$fault"
        check "$exit" a.pcap
        fires "$rule" "$text"
        report '.findings | length == 1'
    done <<END
st2022-6 $HD rtp-payload 1 rtp.payload 1376 media bytes
st2022-6 $HD rtp-marker:at=0 1 rtp.frame has no marker
st2022-6 $SD rtp-format:at=0 1 rtp.frame has 982 packets; the format in its header has 819
st2022-6 $HD rtp-level-b 0 rtp.unsupported 3G level B
st2110-40 $DATA rtp-payload 1 rtp.payload but its header says
END
}

test_a_file_cut_short_gives_what_it_has() {
    for keys in file=pcap file=pcapng; do
        vdscope synth -o whole.pcap --to "st2022-6:$keys" --video "$HD"
        head -c 400000 whole.pcap >a.pcap
        check 0 a.pcap
        report '[.findings[].rule] == ["capture.truncated"]'
        passes video.line.crc
    done
}

test_a_short_snapshot_length_is_named() {
    vdscope synth -o a.pcap --to st2022-6:snaplen=200 --video "$HD"
    run 3 check a.pcap
    has out 'larger snapshot length'
}

test_other_traffic_proves_nothing() {
    bytes "$PCAP_START 65000000 00000000 00000000 20000000 20000000" \
        "45000020 00000000 40110000 c0000201 c0000202 00350035 000c0000 01020304" >a.pcap
    check 3 a.pcap
    report '.network == {datagrams: 1, other_datagrams: 1}'
    fires rtp.flow 'has 1 UDP datagram, but no'
}

test_damaged_files_are_refused() {
    bytes d4c3b2a1 0200 >a.pcap
    refuses 'not a readable pcap file' check a.pcap
    bytes "$PCAP_START bd000000" >a.pcap
    refuses 'link type 189' check a.pcap
    bytes "$PCAP_START 01000000 00000000 00000000 ffffff7f ffffff7f 00" >a.pcap
    refuses 'packet 1: ' check a.pcap
}

test_i2c_messages() {
    bytes "$PCAP_START d1000000" \
        "05000000 00000000 08000000 08000000 01 00000000 50 ca02" \
        "05000000 0a000000 05000000 05000000 81 00000001" \
        "05000000 e8030000 07000000 07000000 01 00000001 51 c8" >a.pcap
    run 0 decode --format jsonl --only i2c a.pcap
    same "$(jq -c '[.time, .address, .read, .data]' out | xargs)" '[0,40,false,[202,2]] [0.001,40,true,[200]]'
}

run_tests "$@"
