#!/bin/bash
# `export --to wav`.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# bus KEYS [OPTION...]: writes a.sr
bus() { vdscope synth -o a.sr --audio "$@"; }

# number FILE OFFSET BYTES: a little-endian number in a WAV header.
number() { od -An -j"$2" -N"$3" -tu"$3" "$1" | tr -d ' '; }

test_wav_holds_the_decoded_samples() {
    bus slots=4:rate=44.1k:clocks=64
    run 0 export --to wav -o a.wav a.sr
    same "$(number a.wav 22 2) $(number a.wav 24 4) $(number a.wav 34 2)" '4 44100 16'
    same "$(od -An -j44 -td2 -w8 -v a.wav | awk '{$1 = $1} 1')" \
        "$(vdscope decode --format jsonl a.sr | jq -r '.slots | join(" ")')"
    vdscope export --to wav -o - a.sr | cmp - a.wav
}

test_wav_keeps_time_across_a_lost_frame() {
    bus bits=24
    run 0 export --to wav -o a.wav a.sr
    bus bits=24 --fault audio-slip
    run 0 export --to wav -o b.wav --rate 8000 a.sr
    same "$(number b.wav 24 4) $(number b.wav 34 2) $(wc -c <b.wav)" "8000 24 $(wc -c <a.wav)"
}

test_wav_of_an_sdi_audio_group() {
    vdscope synth -o a.pcap --video standard=720p50:bits=20:picture=black:anc=audio:groups=2:lines=100
    refuses 'try --group 2' export --to wav -o a.wav a.pcap
    run 0 export --to wav --group 2 -o a.wav a.pcap
    same "$(number a.wav 22 2) $(number a.wav 24 4) $(number a.wav 34 2)" '4 48000 24'
    same "$(($(number a.wav 40 4) / 12))" "$(vdscope decode --only sdi_audio a.pcap | wc -l)"
}

test_wav_needs_audio() {
    vdscope synth -o a.sr --i2c ''
    refuses 'no audio' export --to wav -o a.wav a.sr
    refuses '--group' export --to wav --group 9 -o a.wav a.sr
    [[ ! -e a.wav ]]
}

run_tests "$@"
