#!/usr/bin/env bash
# run.sh BUILD [ROW...]: what `make bench` runs. See docs/performance.md.
set -euo pipefail
export LC_ALL=C.UTF-8

BUILD=$(realpath "$1")
SRCDIR=$(realpath "$(dirname "$0")/../..")
REAL_I2C=${BENCH_I2C:+$(realpath "$BENCH_I2C")}
ROWS=(video quad raw i2c real i2s board network text decode small view length)
# shellcheck source=measure.sh
. "$SRCDIR/tests/bench/measure.sh"

ONE_CHANNEL=(--video picture=noise --samplerate 100M --jitter 1ns)
FOUR_CHANNELS=(--video picture=noise:streams=4:id=sync --samplerate 400M --jitter 200ps)
STEREO=(--audio rate=48k:clocks=64:bits=24:stride=32 --samplerate 24M)
HD=(--video standard=1080i59.94:bits=10:picture=noise:anc=audio+timecode+vpid)
I2C=i2c:scl=SCLK:sda=SDAT
I2S=i2s:sck=ACLKR:ws=ASYNR:sd=ADATR
PARALLEL=parallel:clk=CLKPO$(for bit in {0..7}; do printf ':d%d=VD%d' "$bit" "$bit"; done)

# A driver that identifies a TW2867, then adjusts the picture and polls the status, 400 times a second.
POLLING='w28 ff, r28 c8; w28 01 10; w28 02 64; w28 00, r28 68; +1.5ms w28 10, r28 68'
polling() { made "$1" --i2c "rate=200k:repeat=$2:script=$POLLING" --samplerate 24M; }

# video_row NAME TIME SLICE OPTION...
video_row() {
    made "$1.sr" "${@:4}" --time "$2"
    made "$1-slice.sr" "${@:4}" --time "$3"
    checked 0 "$1.sr"
    beside_peer 1000 "$1-slice.sr" "$PARALLEL"
    beside_inflate "$1.sr" 60
}

row_video() {
    heading 'BT.656 .sr, one channel: 2 s at 100 MHz'
    video_row video 2s 10ms "${ONE_CHANNEL[@]}"
}

row_quad() {
    heading 'BT.656 .sr, four channels: 0.5 s at 400 MHz'
    video_row quad 500ms 2.5ms "${FOUR_CHANNELS[@]}"
}

# raw_row NAME RATE OPTION...
raw_row() {
    made "$1.raw" "${@:3}"
    checked 0 -I "binary:numchannels=9:samplerate=$2" "$1.raw"
    beside_limit cat 20 cat "$1.raw"
}

row_raw() {
    heading 'BT.656 raw samples, one channel: 1 s at 100 MHz'
    raw_row video 100M "${ONE_CHANNEL[@]}" --time 1s
    heading 'BT.656 raw samples, four channels: 0.25 s at 400 MHz'
    raw_row quad 400M "${FOUR_CHANNELS[@]}" --time 250ms
}

row_i2c() {
    heading 'I2C .sr with register names: 12,000 rounds of polling at 24 MHz'
    polling i2c.sr 12000
    polling i2c-slice.sr 1200
    checked 0 i2c.sr
    beside_peer 20 i2c-slice.sr "$I2C"
    beside_inflate i2c.sr
}

row_real() {
    heading "I2C .sr, a real capture: ${REAL_I2C##*/}"
    if [[ ! $REAL_I2C ]]; then
        echo '  none was given: set BENCH_I2C to a session with the channels SCL and SDA'
        return
    fi
    checked '0|1' "$REAL_I2C"
    beside_peer 20 "$REAL_I2C" i2c:scl=SCL:sda=SDA
    beside_inflate "$REAL_I2C"
}

row_i2s() {
    heading 'I2S .sr, 48 kHz stereo: 10 s at 24 MHz'
    made i2s.sr "${STEREO[@]}" --time 10s
    made i2s-slice.sr "${STEREO[@]}" --time 200ms
    checked 0 i2s.sr
    beside_peer 100 i2s-slice.sr "$I2S"
    beside_inflate i2s.sr
}

row_board() {
    heading 'A board, with two video channels, audio, I2C and a stray clock: 1 s at 200 MHz'
    made board.sr --board tw2867:picture=noise --pin clock=27M --samplerate 200M --time 1s
    checked 0 board.sr
    beside_inflate board.sr
}

row_network() {
    heading 'ST 2022-6, 1080i59.94 with audio: 1 s'
    made hd.pcap "${HD[@]}" --time 1s
    timed 0 "$VDSCOPE" check hd.pcap
    own=$seconds
    figure 'check, against real time' "1 / $own" times 'at least' 6
    memory
    beside_limit 'reading the packets' '' "$TOOLS/limit" packets hd.pcap
}

text_rate() {
    timed 0 "$VDSCOPE" check "$2"
    own=$seconds
    figure "$1" "$(bytes_in "$2") / $own / 1e6" MB/s 'at least' 200
}

# repeated COUNT LINE...
repeated() { awk 'BEGIN { for (i = 0; i < ARGV[1]; i++) for (j = 2; j < ARGC; j++) printf ARGV[j] "\n", 1 + i / 1e3 }' "$@"; }

make_texts() {
    made text.sr "${ONE_CHANNEL[@]}" --time 60ms
    made text.bin --video picture=noise --time 600ms
    [[ text.trace -nt text.sr && text.trace -nt text.bin ]] && return
    vdscope export --to vcd -o text.vcd text.sr
    vdscope export --to vcd --until 10ms -o text-slice.vcd text.sr
    od -An -v -tx1 text.bin >text.hex
    awk 'BEGIN { print "Time [s],VD0,VD1,VD2,VD3,VD4,VD5,VD6,VD7,CLKPO" }
         NR > 60000 { exit }
         { for (i = 1; i <= NF; i++) {
               bits = ""
               for (bit = 1; bit < 256; bit *= 2) bits = bits "," int($i / bit) % 2
               for (clock = 0; clock < 2; clock++) printf "%.9f%s,%d\n", (++edge) / 54e6, bits, clock } }' \
        < <(od -An -v -tu1 text.bin) >text.csv
    repeated 400000 'v4l2-ctl-812 [001] .... %.6f: i2c_write: i2c-1 #0 a=028 f=0000 l=2 [01-10]' \
        'v4l2-ctl-812 [001] .... %.6f: i2c_result: i2c-1 n=1 ret=1' >text.trace
}

row_text() {
    heading 'Text, read and checked'
    make_texts
    text_rate 'CSV of BT.656' text.csv
    text_rate 'hex dump of BT.656' text.hex
    text_rate 'ftrace log of I2C' text.trace
    text_rate 'VCD of BT.656' text.vcd
    memory
    has_peer || return 0
    timed 0 sigrok-cli -I vcd -i text-slice.vcd -O null
    figure 'sigrok-cli -I vcd, which only reads' "$(bytes_in text-slice.vcd) / $seconds / 1e6" MB/s
    figure 'ratio to the peer' "$(bytes_in text.vcd) / $own / ($(bytes_in text-slice.vcd) / $seconds)" times
}

# event_rate NAME TARGET FILE: the rate of the whole command, and of the time that it takes beyond `check`.
event_rate() {
    local events
    events=$(vdscope decode --format jsonl "$3" | wc -l)
    timed 0 "$VDSCOPE" check "$3"
    own=$seconds
    timed 0 "$VDSCOPE" decode --format jsonl "$3"
    figure "$1" "$events / $seconds / 1e6" 'M events/s' "${2:+at least}" "$2"
    figure '  share of the rate of check' "100 * $own / $seconds" %
}

# The target needs few samples an event, or the row would time the decoding of wires.
row_decode() {
    heading 'decode --format jsonl'
    made frames.sr --audio rate=48k:clocks=16:bits=8 --samplerate 3072k --time 20s
    made messages.sr --i2c "rate=100k:repeat=60000:script=${POLLING/+1.5ms/}" --samplerate 1M
    vdscope export --to pcap -o messages.pcap messages.sr
    event_rate 'audio frames' 3 frames.sr
    event_rate 'I2C and registers, from a pcap file' 3 messages.pcap
    event_rate 'I2C and registers, from the wires' '' messages.sr
}

# small_row NAME FILE DECODER...
small_row() {
    local decoders=("${@:3}")
    timed 0 "$VDSCOPE" check "$2"
    own=$seconds
    figure "$1" "$own * 1e3" ms
    has_peer || return 0
    peer_timed -i "$2" "${decoders[@]/#/--protocol-decoders=}"
    figure 'ratio to sigrok-cli' "$seconds / $own" times 'at least' 3
}

row_small() {
    heading 'A small capture, from start to exit'
    polling small.sr 2
    small_row '14 I2C messages to a TW2867' small.sr "$I2C"
    small_row 'captures/board.sr' "$SRCDIR/captures/board.sr" "$I2C" "$PARALLEL" # its I2S decoder fails on long frames
}

row_view() {
    heading 'view, on a billion samples: a board for 10 s at 100 MHz'
    made billion.sr --board tw2867:streams=1:picture=noise --samplerate 100M --time 10s
    local result first during median slowest
    result=$("$TOOLS/typist" $'3 G 4 + - L 0 5 , , r 6 7 2 1 t 5s\r 4 5 , 3 g 1' "$VDSCOPE" view billion.sr)
    read -r first during median slowest megabytes <<<"$result"
    figure 'first screen' "$first" ms under 200
    figure 'slowest key during the analysis' "$during" ms under 100
    figure 'median key after it' "$median" ms
    figure 'slowest key after it' "$slowest" ms under 100
    figure 'peak memory' "$megabytes" MB under 256
}

# growth NAME STATUS SHORT LONG
growth() {
    heading "Ten times the length: $1"
    timed "$2" "$VDSCOPE" check "$3"
    local short_seconds=$seconds short_megabytes=$megabytes
    timed "$2" "$VDSCOPE" check "$4"
    figure 'time grows' "$seconds / $short_seconds" times under 11
    figure 'memory grows' "$megabytes / $short_megabytes" times under 1.1
    memory
}

row_length() {
    local faults=(--fault sync-bit:at=0s:count=all --fault reserved:at=0s:count=all --fault blanking:at=0s:count=all)
    made video-tenth.sr "${ONE_CHANNEL[@]}" --time 200ms
    made video.sr "${ONE_CHANNEL[@]}" --time 2s
    growth 'BT.656 .sr' 0 video-tenth.sr video.sr
    made faulty-tenth.sr "${ONE_CHANNEL[@]}" "${faults[@]}" --time 200ms
    made faulty.sr "${ONE_CHANNEL[@]}" "${faults[@]}" --time 2s
    growth 'the same with faults on every line' 1 faulty-tenth.sr faulty.sr
    made hd-tenth.pcap "${HD[@]}" --time 100ms
    made hd.pcap "${HD[@]}" --time 1s
    growth 'ST 2022-6' 0 hd-tenth.pcap hd.pcap
}

shift
for row; do
    [[ $(type -t "row_$row") ]] && continue
    echo "bench: there is no row '$row'; the rows are ${ROWS[*]}" >&2
    exit 2
done
(($#)) && ROWS=("$@")
mkdir -p "$BUILD/bench-inputs"
cd "$BUILD/bench-inputs"
echo "$(vdscope --version | head -n 1), on $(nproc) cores of $(lscpu | sed -n 's/^Model name: *//p' | head -n 1)"
for row in "${ROWS[@]}"; do
    "row_$row"
done
printf '\nThat took %d s.\n' "$SECONDS"
