#!/bin/bash
# Audio embedded in SDI: SMPTE ST 299 and ST 272.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

HD=standard=720p59.94
SD=standard=525i

# embed KEYS [OPTION...]: some milliseconds of audio over ST 2022-6, in a.pcap.
embed() { vdscope synth -o a.pcap --video "bits=10:picture=black:anc=audio:lines=500:$1" "${@:2}"; }

samples() { vdscope decode --format jsonl --only sdi_audio "${1:-a.pcap}" | jq -c '[.group, .samples]'; }

# tones_hold GROUP STEP [CAPTURE]: each channel is its sine from the first sample on, to within a step of its words.
# shellcheck disable=SC2016
tones_hold() {
    samples "${3-}" | jq -se --argjson group "$1" --argjson step "$2" '
        [.[] | select(.[0] == $group)[1]] | length > 20 and
        all(to_entries[] | .key as $n | .value | to_entries[] |
            (((400 + 250 * (4 * ($group - 1) + .key)) * $n / 48000 * 6.283185307179586 | sin) * 4194304 - .value);
            fabs <= $step)' >/dev/null || die "group $1 is not the tones that went in"
}

test_hd_audio_is_what_went_in() {
    embed "$HD:groups=1+2+3+4"
    check 0 a.pcap
    quiet
    passes sdi_audio.{ecc,parity,sequence,active,status.block,status.crc,line,phase}
    report '[.buses[0].sdi_audio[] | [.group, .standard, .rate, .bits]] == [range(1; 5) | [., "ST 299", 48000, 24]]'
    report 'all(.buses[0].sdi_audio[].channels[]; .active and (.peak_dbfs + 6 | fabs) < 0.2 and .status.rate == 48000)'
    tones_hold 1 1
    tones_hold 4 1
}

test_sd_audio_is_what_went_in() {
    embed "$SD:groups=2+3"
    check 0 a.pcap
    quiet
    passes sdi_audio.{parity,sequence,status.block,status.crc,line}
    report '[.buses[0].sdi_audio[] | [.group, .standard, .bits]] == [[2, "ST 272", 20], [3, "ST 272", 20]]'
    tones_hold 3 16
}

test_extended_packets_give_24_bits() {
    embed "$SD:audio-bits=24:groups=1+2+3+4"
    check 0 a.pcap
    quiet
    report 'all(.buses[0].sdi_audio[]; .bits == 24)'
    tones_hold 1 1
    tones_hold 4 1
}

test_wires_give_the_same_samples() {
    for keys in standard=1080i50:phase=5000 phase=1726:audio-bits=24; do
        vdscope synth -o a.sr --video "bits=20:anc=audio:$keys"
        check 0 a.sr
        quiet
        tones_hold 1 1 a.sr
    done
}

test_rate_and_channels_come_from_the_control_packet() {
    for standard in "$HD" "$SD"; do
        embed "$standard:audio-rate=32k:audio-channels=2"
        check 0 a.pcap
        quiet
        report '.buses[0].sdi_audio[0] | .rate == 32000 and [.channels[].active] == [true, true, false, false]'
    done
    run 0 check a.pcap
    has out 'audio group 1: 32 kHz, 20 bits; peaks -6.0 dBFS, -6.0 dBFS, off, off'
}

test_one_wrong_bit_is_corrected_and_still_an_error() {
    embed "$HD:lines=60"
    samples >clean
    for word in 3 4 5 10 29; do
        embed "$HD:lines=60" --fault "sdi-bit:word=$word"
        check 1 a.pcap
        fires sdi_audio.ecc "now corrected: bit 2 of word $word"
        report 'all(.findings[]; .rule | test("ecc|anc.checksum|anc.parity"))'
        samples | cmp - clean
    done
}

test_two_wrong_bits_are_detected() {
    embed "$HD:lines=60" --fault sdi-bit:words=2
    check 1 a.pcap
    fires sdi_audio.ecc 'more wrong bits than can be corrected'
    report '[.findings[].rule] - ["anc.checksum"] == ["sdi_audio.ecc"]'
}

test_each_fault_fires_its_rule_alone() {
    while read -r standard fault exit rule text; do
        embed "$standard" --fault "$fault"
        check "$exit" a.pcap
        fires "$rule" "$text"
        report '.findings | length == 1'
    done <<END
$HD sdi-parity 1 sdi_audio.parity channel 1
$SD sdi-parity 1 sdi_audio.parity channel 1
$HD sdi-gap 1 sdi_audio.sequence 1 packet is missing
$SD sdi-gap 1 sdi_audio.sequence 1 packet is missing
$HD sdi-line:line=1 1 sdi_audio.line on line 8 follows
$SD sdi-line:line=1 1 sdi_audio.line on line 11 follows
$HD sdi-phase 0 sdi_audio.phase where 48 kHz gives 1545
$HD sdi-inactive:line=1 0 sdi_audio.active channel 1 of group 1
$HD sdi-status-block:line=100 0 sdi_audio.status.block 191 samples
$SD sdi-status-crc 1 sdi_audio.status.crc group 1
END
}

test_the_cadence_holds_over_five_frames() {
    embed "$SD:lines=3300"
    check 0 a.pcap
    quiet
    report '.rules[] | select(.id == "sdi_audio.cadence") | .checked >= 5'
    embed standard=1080i59.94:lines=1200:groups=1+2+3+4
    check 0 a.pcap
    quiet
    passes sdi_audio.cadence sdi_audio.phase
}

test_audio_that_runs_fast_breaks_the_cadence() {
    embed "$SD:lines=1100" --fault sdi-cadence:line=1
    check 1 a.pcap
    fires_alone sdi_audio.cadence '48 kHz at 29.97 frames a second gives 1601.6'
    embed "$SD:lines=1100:audio-control=0" --fault sdi-cadence:line=1
    check 0 a.pcap
    fires sdi_audio.cadence
}

run_tests "$@"
