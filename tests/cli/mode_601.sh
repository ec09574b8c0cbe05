#!/bin/bash
# A bus whose timing is on pins gives the same lines and pictures as one with sync codes.
# shellcheck source=tests/support/config.sh
. "$(dirname "$0")/../support/config.sh"

PINS=codes=none:pins=HSYNC+VSYNC+FIELD+DVALID

# alike KEYS [OPTION...]
alike() {
    local name
    vdscope synth -o coded.sr --video "line=302:lines=42:$1" "${@:2}"
    vdscope synth -o plain.sr --video "line=302:lines=42:$1:$PINS" "${@:2}"
    for name in coded plain; do
        # Without codes, a line that the end cuts before its picture has no V, and the one before it no end.
        vdscope decode --format jsonl --only line "$name".sr | sed -n 1,41p >"$name".jsonl
        vdscope export --to raw -o "$name".raw "$name".sr
    done
    same "$(wc -l <coded.jsonl)" 41
    diff coded.jsonl plain.jsonl
    cmp coded.raw plain.raw
    check 0 plain.sr
    quiet
    report '.buses | length == 1 and (.[0].summary | contains("601 mode"))'
}

test_8_bits() { alike picture=ramp; }
test_10_bits_on_the_falling_edge() { alike bits=10:picture=noise:edge=falling; }
test_20_bits() { alike bits=20:order=yc; }
test_16_bits_cropped() { alike bits=16:width=704; }
test_no_clock_wire() { alike clk=none:picture=noise --samplerate 200M; }

test_invented_codes_prove_nothing() {
    video "$PINS"
    check 0 made.sr
    status skipped video.sync.protection video.pins.active
    passes video.line.length video.pins.hs
}

test_unnamed_wires_and_the_option_that_finds_them_again() {
    video "$PINS" --unnamed
    check 0 made.sr
    report '.buses[0] | .signals.active == "D12" and .signals.hs == "D9" and .streams[0].width == 720'
    check 0 made.sr --bus "$(jq -r '.captures[0].buses[0].option' report.json):field=D11"
    report '.buses[0].signals.field == "D11"'
}

test_faults_are_found_as_on_a_coded_bus() {
    video "$PINS" --fault lost-clock:line=38
    check 1 made.sr
    fires_alone video.line.length
    video "$PINS" --fault side-pin:pin=HSYNC:line=38
    check 1 made.sr
    fires_alone video.pins.hs
}

test_without_a_valid_pin_there_is_no_bus() {
    video codes=none:pins=HSYNC+VSYNC+FIELD
    check 3 made.sr
    report '.buses == []'
}

test_against_the_registers() {
    video codes=none:pins=DVALID+-FIELD
    setup 44 03=00 1b=08
    against '0|1' tw9906
    passes config.video.sync_codes
    same "$(vdscope decode --format jsonl --only line made.sr --chip tw9906 --config setup.sh | jq -sc 'map(.f) | unique')" '[0]'
    setup 44 03=80 1b=08
    against 1 tw9906
    fires config.video.sync_codes 'no sync codes'
}

run_tests "$@"
