# Results do not depend on threads, blocks or the instruction set. CI runs this under ThreadSanitizer too.
# shellcheck shell=bash disable=SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/screen.sh"
. "$(dirname "$0")/../support/tools.sh"

# Three chunks of samples, with every kind of wire and a fault on each bus.
make_board() {
    vdscope synth -o board.sr --board tw2867:picture=noise --pin clock=3M --samplerate 200M --jitter 500ps --time 22ms \
        --fault lost-clock --fault audio-slip --fault reg-read-only
}

# results ARGUMENT...: the report and every event, less what describes the file.
results() {
    check 1 "$@"
    jq '.captures[0] | del(.file, .size, .sha256)' report.json
    vdscope decode --format jsonl "$@"
}

# agrees ARGUMENT...: the results are those in the file `wanted`.
agrees() {
    results "$@" >got
    cmp -s got wanted || die "other results with ${VDSCOPE_CPU-} $*" "$(diff got wanted | head -c 3000)"
}

# recut BYTES: board.sr in chunks of that size, which become the blocks. With 0 it is one member, as in version 1.
recut() {
    rm -rf parts recut.sr
    unzip -q board.sr version metadata -d parts
    unzip -p board.sr 'logic-1-*' >parts/logic-1
    (($1 == 0)) || (cd parts && split -b "$1" -a 3 --numeric-suffixes=1 logic-1 part && rm logic-1 &&
        for part in part*; do mv "$part" "logic-1-$((10#${part#part}))"; done)
    zip -q -1 -j recut.sr parts/*
}

test_any_number_of_threads_and_any_instruction_set() {
    make_board
    results --threads 1 board.sr >wanted
    fires video.line.length
    agrees --threads 2 board.sr
    VDSCOPE_CPU=avx2 agrees --threads 7 board.sr
    VDSCOPE_CPU=plain agrees board.sr
}

test_any_blocks() {
    needs zip unzip
    make_board
    results board.sr >wanted
    for bytes in 600001 0; do
        recut "$bytes"
        agrees --threads 3 recut.sr
    done
}

# Long enough for a thread to read ahead. A pipe has none.
test_raw_samples_from_a_file_or_a_pipe() {
    local format=(-I binary:numchannels=9:samplerate=100M)
    vdscope synth -o words.raw --video picture=noise --samplerate 100M --time 45ms --fault lost-clock:at=40ms
    results "${format[@]}" --threads 2 words.raw >wanted
    fires video.line.length
    agrees "${format[@]}" --threads 1 words.raw
    same "$(vdscope decode "${format[@]}" --format jsonl - < <(cat words.raw))" "$(grep '^{"kind"' wanted)"
}

test_packets_on_any_thread_and_instruction_set() {
    vdscope synth -o hd.pcap --video standard=720p50:bits=10:frames=3:picture=noise:anc=audio --fault crc
    results --threads 1 hd.pcap >wanted
    fires video.line.crc
    agrees --threads 2 hd.pcap
    VDSCOPE_CPU=plain agrees --threads 2 hd.pcap
}

test_a_batch_with_any_number_of_jobs() {
    mkdir batch
    vdscope synth -o batch/a.sr --board tw2815:lines=20 --fault reg-reserved
    vdscope synth -o batch/b.sr --board tw6874:lines=20:control=spi
    vdscope synth -o batch/c.bin --video standard=525i:frames=2:vbi=cc
    cp batch/c.bin batch/d.bin
    vdscope export --to vcd -o batch/e.vcd batch/a.sr
    check '0|1' -j 1 batch
    mv report.json wanted
    same "$(jq '[.captures[] | select(.verdict != "error")] | length' wanted)" 5
    check '0|1' -j 5 batch
    cmp report.json wanted
}

test_a_live_capture_gives_what_its_file_does() {
    check 3 --driver demo --samplerate 10m --time 50ms --device-config pattern=incremental --save live.sr
    local live
    live=$(jq -c '.captures[0] | .samples, .channels, .rules' report.json)
    check 3 live.sr
    same "$(jq -c '.captures[0] | .samples, .channels, .rules' report.json)" "$live"
}

test_view_takes_keys_while_it_analyses() {
    needs tmux
    make_board
    start_shell "TSAN_OPTIONS='${TSAN_OPTIONS-}' G_SLICE=always-malloc $VDSCOPE view --threads 3 board.sr"
    shows '1 Summary'
    press 3 G 4 + 5 6 7 1
    shows_pattern '^ FAIL '
    press ']' 4 5 2
    shows video.line.length
    press Q
    shows 'ended with 0'
}

run_tests "$@"
