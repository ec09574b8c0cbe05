#!/bin/bash
# synth against the standards' own numbers and sigrok's decoders, without vdscope's.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

# words FILE BYTES FIRST COUNT: in hexadecimal, on one line.
words() { od -An -v -tx"$2" -j $(($2 * $3)) -N $(($2 * $4)) "$1" | xargs; }

# sigrok FILE DECODER ANNOTATIONS: on one line.
sigrok() { sigrok-cli -i "$1" -P "$2" -A "${2%%:*}=$3" | cut -d' ' -f2- | paste -sd'|'; }

test_sync_codes_follow_bt656() {
    local line eav sav
    while read -r line eav sav; do
        run 0 synth -o a.bin --video "standard=525i:line=$line:phase=0:lines=1"
        same "$(words a.bin 1 0 6)" "ff 00 00 $eav 80 10"
        same "$(words a.bin 1 272 4)" "ff 00 00 $sav"
        same "$(words a.bin 1 1716 3)" "ff 00 00"
    done <<<$'3 f1 ec\n4 b6 ab\n20 9d 80\n264 b6 ab\n266 f1 ec\n283 da c7'
}

test_bars_have_the_levels_of_bt601() {
    run 0 synth -o a.bin --video line=100:phase=0:lines=1
    same "$(words a.bin 1 288 4)" "80 eb 80 eb"
    same "$(words a.bin 1 $((288 + 5 * 180)) 4)" "64 41 d4 41"
}

test_ids_and_code_variants() {
    run 0 synth -o a.bin --video streams=2:id=both:channel=2,3:line=30,400:phase=0:lines=1
    same "$(words a.bin 1 0 12)" "ff ff 00 00 00 00 92 d3 82 83 12 13"
    local codes fourth
    for codes in codes=loss/1d codes=task-b/1d codes=swapped/80 id=low:channel=2/9e; do
        fourth=${codes#*/}
        run 0 synth -o a.bin --video "${codes%/*}:line=30:phase=0:lines=1"
        same "$(words a.bin 1 3 1)" "$fourth"
    done
}

# The CRCs are those of a real 720p frame.
test_hd_line_numbers_and_crcs() {
    run 0 synth -o a.bin --video standard=720p59.94:bits=10:line=2:phase=0:lines=1
    same "$(words a.bin 2 6 10)" "02d8 02d8 0208 0208 0200 0200 0102 02a6 016b 01e5"
    run 0 synth -o a.bin --video standard=720p59.94:bits=10:order=yc:line=750:phase=0:lines=1
    same "$(words a.bin 2 8 5) $(words a.bin 2 14 1)" "01b8 01b8 0214 0214 01a3 02b1"
}

test_hd_line_lengths() {
    local format
    for format in 720p24/4125 720p25/3960 720p50/1980 1080i59.94/2200 1080psf25/2640 1080p23.98/2750 1080p60/2200; do
        run 0 synth -o a.bin --video "standard=${format%/*}:bits=16:phase=0:lines=1"
        same "$(words a.bin 2 "${format#*/}" 4)" "ffff 0000 0000 b6b6"
    done
}

# The parallel decoder of libsigrokdecode 0.5.3 aborts as it exits, after its output.
test_sigrok_latches_the_same_words() {
    run 0 synth -o a.sr --video edge=falling:line=30:phase=4:lines=1 --time 2us --jitter 1ns --skew 2ns --shuffle
    sigrok-cli -i a.sr -A parallel=items \
        -P parallel:clock_edge=falling:clk=CLKPO:d0=VD0:d1=VD1:d2=VD2:d3=VD3:d4=VD4:d5=VD5:d6=VD6:d7=VD7 >items 2>&1 || true
    cut -d' ' -f2 items | paste -sd' ' >out
    has out "ff 00 00 9d 80 10"
}

test_sigrok_reads_i2c() {
    run 0 synth -o a.sr --i2c 'script=w28 ff ~20us, r28 c8 01; w29!'
    same "$(sigrok a.sr i2c:scl=SCLK:sda=SDAT address-read:address-write:data-read:data-write:nack:stop)" \
        "Write|Address write: 28|Data write: FF|Read|Address read: 28|Data read: C8|Data read: 01|NACK|Stop|Write|Address write: 29|NACK|Stop"
}

test_sigrok_reads_spi_in_every_mode() {
    local mode
    for mode in 0 1 2 3; do
        run 0 synth -o a.sr --spi "mode=$mode:script=9f 00=c2; r0fe b1 74 01 02"
        same "$(sigrok a.sr "spi:clk=SCL:mosi=MOSI:miso=MISO:cs=CSB:cpol=$((mode / 2)):cpha=$((mode % 2))" miso-transfer)" \
            "00 C2|90 FE 74 B1 02 01"
    done
}

test_sigrok_reads_i2s() {
    run 0 synth -o a.sr --audio clocks=32:frames=2:tone=4000,0:level=0:dc=0,-0.5
    sigrok a.sr i2s:sck=ACLKR:ws=ASYNR:sd=ADATR left:right >out
    has out "Left channel: 00000000|Right channel: 0000c000|Left channel: 00007fff|Right channel: 0000c000"
}

# G.711's codes for silence and for negative full scale.
test_companding() {
    run 0 synth -o a.sr --audio clocks=16:frames=2:coding=ulaw:tone=0:dc=0,-1
    sigrok a.sr i2s:sck=ACLKR:ws=ASYNR:sd=ADATR left:right >out
    has out "Left channel: 000000ff|Right channel: 00000000"
    run 0 synth -o a.sr --audio clocks=16:frames=2:coding=alaw:tone=0:dc=0,-1
    sigrok a.sr i2s:sck=ACLKR:ws=ASYNR:sd=ADATR left:right >out
    has out "Left channel: 000000d5|Right channel: 0000002a"
}

test_the_seed_decides_every_byte() {
    local options=(--video picture=noise:lines=3 --jitter 1ns --skew 2ns --shuffle)
    run 0 synth -o a.sr "${options[@]}" --seed 1
    run 0 synth -o - "${options[@]}" --seed 1
    cmp a.sr out
    run 0 synth -o - "${options[@]}" --seed 2
    ! cmp -s a.sr out || die "another seed gave the same file"
}

test_a_late_start_only_cuts() {
    run 0 synth -o whole.raw --i2c '' --samplerate 1M
    run 0 synth -o late.raw --i2c '' --samplerate 1M --start 100us
    tail -c +101 whole.raw | cmp - late.raw
}

test_it_says_where_a_fault_is() {
    run 0 synth -v -o a.bin --video phase=0 --fault no-eav:line=11:count=2
    has err "no-eav at sample 17280, 2 times"
    same "$(words a.bin 1 17280 4)" "80 10 80 10"
}

test_every_fault_names_a_rule_that_exists() {
    vdscope rules | cut -d' ' -f1 | sort >rule-ids
    run 0 synth --list-faults
    same "$(awk '{print $2}' out | sort -u | comm -23 - rule-ids | xargs)" ""
}

test_mistakes_are_refused() {
    refuses "needs -o" synth --video ''
    refuses "nothing to make" synth -o a.sr
    refuses "unknown key 'colour'" synth -o a.sr --video colour=red
    refuses "standard=1080i24 is not" synth -o a.sr --video standard=1080i24
    refuses "do not fit" synth -o a.sr --audio slots=16:bits=32
    refuses "cannot read 'xyz'" synth -o a.sr --i2c 'script=w28 xyz'
    refuses "in pairs" synth -o a.sr --spi 'script=w034 01'
    refuses "already a wire called SCL" synth -o a.sr --i2c scl=SCL --spi ''
    refuses "unknown fault" synth -o a.sr --video '' --fault gremlin
    refuses "can have this fault" synth -o a.sr --video '' --fault crc
    refuses "no wire VD9" synth -o a.sr --video '' --fault stuck:wire=VD9
    refuses "the chips are" synth -o a.sr --board tw1
    refuses "one video bus" synth -o a.bin --audio ''
    refuses "not a quantity" synth -o a.sr --video '' --time soon
    same "$(echo a.*)" "a.*"
}

test_a_failure_spares_the_old_file() {
    echo old >a.sr
    refuses "ends before there is a place" synth -o a.sr --video lines=5 --fault no-sav:line=300
    same "$(cat a.sr)" old
    refuses "No space left" synth -o /dev/full --video ''
    refuses "/dev/full" synth -o /dev/full --to samples --video ''
}

test_the_samples_are_what_their_script_makes() {
    local file
    COMPRESSION=1 VDSCOPE=$VDSCOPE "$SRCDIR/captures/make-samples" .
    for file in *.sr; do
        same "$(vdscope decode --format jsonl "$file" | cksum)" "$(vdscope decode --format jsonl "$SRCDIR/captures/$file" | cksum)"
    done
    (($(cat "$SRCDIR"/captures/*.sr | wc -c) < 2000000))
}

run_tests "$@"
