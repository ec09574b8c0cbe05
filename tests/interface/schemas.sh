#!/usr/bin/env bash
# The JSON Schemas in docs/schema/ against real output and the stored version 1 files.
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
# shellcheck source=specimens.sh
. "$SRCDIR/tests/interface/specimens.sh"

V1=$SRCDIR/tests/interface/v1

# Debian's jsonschema is for Debian's Python, which need not be the first in PATH.
valid() { "${PYTHON:-/usr/bin/python3}" "$SRCDIR/tests/interface/validate.py" "$SRCDIR/docs/schema/$1.schema.json" "${@:2}"; }

# described SCHEMA PATH: the names that the schema has a branch for.
described() { jq -c "[$2.allOf[].if.properties[].const] | sort" "$SRCDIR/docs/schema/$1.schema.json"; }

# choices: those in the message that refused a value.
choices() { sed 's/.* are //' err | jq -Rc 'split(" ") | sort'; }

test_real_output_of_every_bus_type_and_event_kind() {
    make_specimens
    # Rules are most of a report, and all alike.
    jq '.captures[].rules |= unique_by(keys, .status)' report.json >short.json
    valid report short.json
    valid event events.jsonl

    run 2 check --bus x pins.sr
    same "$(jq -c '[.captures[].buses[].type] | unique' report.json)" "$(choices)"
    same "$(described report ".\"\$defs\".bus")" "$(choices)"
    run 2 decode --only x pins.sr
    same "$(jq -sc 'map(.kind) | unique' events.jsonl)" "$(choices)"
    same "$(described event '')" "$(choices)"
    same "$(jq -c '[.captures[].verdict] | unique' report.json)" '["error","fail","inconclusive","pass"]'
}

test_profiles_and_chip_files() {
    vdscope info --write-profile written.yaml "$SRCDIR/captures/board.sr" >out
    valid profile written.yaml "$V1/profile.yaml"
    valid chip "$V1/chip.yaml" "$SRCDIR"/analyzer/chips/*.yaml
}

test_stored_report_is_valid_and_spoilt_ones_are_not() {
    valid report "$V1/report.json"
    jq '.captures[0] | .verdict = "fine" | .buses[1].streams[0].width = "720" | del(.findings[0].count) | .buses[0].novel = 1
        | .rules = [] | {schema: 1, captures: [.]}' "$V1/report.json" >spoilt.json
    ! valid report spoilt.json 2>err || die "a spoilt report is valid"
    has err "'fine' is not one of"
    has err "streams[0].width: '720' is not of type"
    has err "'count' is a required property"
    has err "the key 'novel' is not described"
}

run_tests "$@"
