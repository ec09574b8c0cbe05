#!/usr/bin/env bash
# What all commands share: usage, exit statuses, --bus, and the output of check, decode, info and rules.
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

make_i2c() { vdscope synth -o i2c.sr --i2c 'script=w50 01 02; w50 01, r50 aa bb; w50 03' "$@"; }

# on_terminal COMMAND: what it writes to a terminal.
on_terminal() { TERM=xterm script -qc "$1" /dev/null </dev/null; }

test_every_command_has_help_with_examples() {
    run 0 --help
    mapfile -t names < <(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' out)
    same "${#names[@]}" 9
    for name in "${names[@]}"; do
        run 0 "$name" --help
        has out "  vdscope $name "
    done
}

test_bad_usage_gets_one_line() {
    make_i2c
    refuses "'chekc' is neither a command nor a file" chekc i2c.sr
    refuses "--colour" check --colour i2c.sr
    refuses "absent.sr" absent.sr
    refuses "name one capture" decode i2c.sr i2c.sr
    refuses "the kinds are" decode --only i3c i2c.sr
    refuses "missing closing parenthesis" decode --match '(' i2c.sr
    refuses "the formats are" check --format pdf i2c.sr
    refuses "no rule 'nope'" rules nope
    : >empty.sr
    refuses "empty.sr: the file is empty" empty.sr
}

test_a_wrong_bus_option_says_what_is_right() {
    make_i2c
    refuses "no channel 'CLOCK'; the channels are SCLK SDAT" i2c.sr --bus i2c:scl=CLOCK
    refuses "its keys are scl sda" i2c.sr --bus i2c:clk=SCLK
    refuses "the types are" i2c.sr --bus uart
    refuses "named twice" i2c.sr --bus i2c:scl=SCLK:sda=SCLK
    refuses "from 0 to 3" i2c.sr --bus spi:mode=4
}

test_a_named_bus_must_be_there() {
    make_i2c
    check 0 i2c.sr --bus i2c:scl=SCLK
    passes capture.bus_missing capture.overrun capture.truncated capture.unreadable capture.assumed
    check 0 i2c.sr --bus audio:bits=16
    fires capture.bus_missing audio:bits=16
}

test_the_option_that_info_shows_finds_the_bus_again() {
    vdscope synth -o all.sr --video lines=8:line=100:picture=noise --audio frames=8 --i2c 'rate=400k:script=w50 01; w50 02' --shuffle --unnamed
    check 0 all.sr
    mapfile -t options < <(jq -r '.captures[0].buses[] | "--bus=" + .option' report.json)
    same "${#options[@]}" 3
    found=$(jq -cS '[.captures[0].buses[].signals] | sort' report.json)
    check 0 all.sr "${options[@]}"
    same "$(jq -cS '[.captures[0].buses[].signals] | sort' report.json)" "$found"
    run 0 info all.sr
    has out "${options[0]/=/ }"
}

test_without_a_bus_each_channel_is_described() {
    vdscope synth -o none.sr --time 10ms --samplerate 10M --pin name=CLK:clock=1M --pin name=RST:level=1 \
        --pin name=IRQ:edges=1ms,2ms
    run 3 none.sr
    has out "CLK  toggles at"
    has out "RST  always high"
    has out "IRQ  2 changes"
    has out INCONCLUSIVE
}

test_the_worst_capture_decides_the_status() {
    make_i2c
    vdscope synth -o bad.sr --video lines=12 --fault lost-clock
    vdscope synth -o none.sr --time 1ms --samplerate 1M --pin name=A
    run 3 i2c.sr none.sr
    run 1 i2c.sr none.sr bad.sr
    run 2 bad.sr absent.sr
}

test_events_of_all_buses_come_in_time_order() {
    vdscope synth -o all.sr --video streams=2:id=sync:lines=40 --audio '' --i2c 'rate=400k:repeat=9:script=w50 01 02'
    run 0 decode --format jsonl all.sr
    same "$(jq -sc 'map(.sample) | . == sort' out)" true
    same "$(jq -sc 'map(.kind) | unique' out)" '["audio","i2c","line"]'
}

test_match_selects_the_same_events_in_each_format() {
    make_i2c
    run 0 decode --match 'AA BB' i2c.sr
    same "$(wc -l <out)" 1
    run 0 decode --match 'AA BB' --format jsonl i2c.sr
    same "$(jq -c '[.address, .read, .data]' out)" '[80,true,[170,187]]'
    run 0 decode --match 'AA BB' --format csv i2c.sr
    same "$(python3 -c 'import csv; print([(r["bus"], r["kind"]) for r in csv.DictReader(open("out"))])')" "[('i2c0', 'i2c')]"
}

test_colour_is_for_terminals_that_want_it() {
    make_i2c
    run 0 i2c.sr
    lacks out $'\033'
    NO_COLOR='' on_terminal "$VDSCOPE i2c.sr" >out
    has out $'\033[1;32mPASS'
    NO_COLOR=1 on_terminal "$VDSCOPE i2c.sr" >out
    has out PASS
    lacks out $'\033'
}

test_names_cannot_steer_the_terminal() {
    make_i2c
    mv i2c.sr $'a\033[2J\xff.sr'
    run 0 a*.sr
    has out 'a\x1b[2J'
    check 0 a*.sr
    report '.file == "a\u001b[2J\ufffd.sr"'
}

test_a_full_disk_is_an_error() {
    make_i2c
    for command in check decode info; do
        status=0
        vdscope "$command" i2c.sr >/dev/full 2>err || status=$?
        same "$status" 2
        has err "No space left"
    done
}

test_every_rule_explains_itself() {
    run 0 rules
    mapfile -t ids < <(cut -d' ' -f1 out)
    same "$(printf '%s\n' "${ids[@]}" | uniq -d)" ""
    run 0 rules "${ids[@]}"
    same "$(grep -c '^  usual causes  *[^ ]' out)" "${#ids[@]}"
    same "$(grep -c '^  source  *[^ ]' out)" "${#ids[@]}"
}

run_tests "$@"
