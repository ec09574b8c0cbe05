# Profiles, waivers, --fail-on and --ignore.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"

# A board whose driver also asks for a chip at 0x50, twice, which is not there.
board() { vdscope synth -o "${1:-board.sr}" --board "tw2867:script=w50!; w50!${2-}" --time 6ms; }
nack() { vdscope synth -o board.sr --i2c 'script=w28 ca 01; w50!; w50!'; }
profile() { printf '%s\n' 'format: 1' "$@" >board.yaml; }
with_profile() { check "$1" --profile board.yaml board.sr "${@:2}"; }

test_fail_on_and_ignore() {
    nack
    check 0 board.sr
    check 1 --fail-on warning board.sr
    check 0 --fail-on warning --ignore i2c board.sr
    report 'any(.findings[]; .rule == "i2c.nack" and .waived and .waiver == "--ignore i2c")'
    report '.options == ["--ignore", "i2c", "--fail-on", "warning"]'
    refuses "no rule 'i2c.nak'" check --ignore i2c.nak board.sr
    refuses "not 'often'" check --fail-on often board.sr
}

test_overrides_and_waivers() {
    nack
    profile 'severity: {i2c.nack: error}'
    with_profile 1
    report 'any(.findings[]; .severity == "error" and .default_severity == "warning")'
    profile 'severity: {i2c.nack: error}' 'waivers: [{rule: i2c.nack, match: "0x5[01]", reason: not fitted}]'
    with_profile 0
    passes profile.waiver
    report 'any(.rules[]; .id == "i2c.nack" and .status == "fail" and .waived)'
    run 0 check --profile board.yaml board.sr
    has out 'waived error'
    has out 'waiver: not fitted'
    profile 'fail_on: warning' 'waivers: [{rule: i2c.nack, at_most: 1, reason: once is a retry}]'
    with_profile 1
    profile 'fail_on: warning' 'waivers: [{rule: i2c.nack, match: "0x68", reason: another chip}]'
    with_profile 1
    fires profile.waiver 'another chip'
    with_profile 0 --fail-on error
}

test_expectations_that_hold() {
    board
    profile 'expect:' '  buses:' '    video0: {streams: [{standard: 625i, channel_id: 0}, {channel_id: 1}]}' \
        '    audio0: {rate: 16 kHz, slots: 4}' '    i2c0: {clock_rate: 100k to 400k}' '  fields: {CHMD1: two channels, "0x28:AFMD": 1}' \
        '  rules: [video.line.length, config.video.mux]'
    with_profile 0
    passes profile.bus profile.field profile.rule
}

test_expectations_that_do_not() {
    board
    profile 'expect:' '  buses:' '    video0: {streams: 4}' '    audio0: {rate: 8k, slot: 4}' '    spi0: {}' \
        '  fields: {CHMD1: 2, NONSENSE: 1}' '  rules: [video.line.crc, i2c.nack]'
    with_profile 1
    fires profile.bus 'video0.streams counts 2, but the profile expects 4'
    fires profile.bus 'but the profile expects 8k'
    fires profile.bus "audio0 has no 'slot'"
    fires profile.bus spi0
    fires profile.field 'CHMD1 = 1 (two channels) was written to register 0xCA'
    fires profile.field NONSENSE
    fires profile.rule 'video.line.crc must pass, but is skipped'
    fires profile.rule 'i2c.nack must pass, but gave a warning'
    report 'any(.findings[]; .source == "board.yaml, line 4")'
}

test_a_written_profile_holds_other_boards() {
    board good.sr
    mkdir policy
    run 0 info --write-profile policy/board.yaml good.sr
    check 0 --profile policy/board.yaml good.sr
    passes profile.bus profile.field profile.rule
    board other.sr :streams=1:rate=8k
    check 1 --profile policy/board.yaml other.sr
    fires profile.bus 'video0.streams counts 1'
    fires profile.bus audio0.rate
    fires profile.field CHMD1
}

test_files_are_found_beside_the_profile() {
    nack
    mkdir policy
    echo 'i2cset -y 0 0x28 0xd2 0x01' >policy/setup.sh
    profile 'chips: tw2867@0x28' 'configs: setup.sh' 'expect: {fields: {R_MULTCH: 1}}'
    mv board.yaml policy
    check 0 --profile policy/board.yaml board.sr
    passes profile.field
    refuses 'is an input' check --profile policy/board.yaml --format json -o policy/setup.sh board.sr
    run 0 decode --profile policy/board.yaml board.sr
    has out CHMD
}

test_mistakes_are_refused_with_their_line() {
    nack
    bad() { profile "$2" && refuses "board.yaml:2: " check --profile board.yaml board.sr && has err "$1"; }
    bad waver 'waver: []'
    bad reason 'waivers: [{rule: i2c.nack}]'
    bad i2c.nak 'waivers: [{rule: i2c.nak, reason: typo}]'
    bad parenthesis 'waivers: [{rule: i2c.nack, match: "(", reason: typo}]'
    bad fatal 'severity: {i2c.nack: fatal}'
    echo 'format: 2' >board.yaml
    refuses 'format 1, not 2' check --profile board.yaml board.sr
}

run_tests "$@"
