#!/usr/bin/env bash
# Prints the program's interface, one sorted line for each name that a script may rely on. `make freeze` adds them to frozen.txt.
set -euo pipefail
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
# shellcheck source=specimens.sh
. "$SRCDIR/tests/interface/specimens.sh"
# shellcheck source=../../ui/completion/words.sh
. "$SRCDIR/ui/completion/words.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
make_specimens

# label WORD: the first word of each line, behind the label.
label() { awk -v label="$1" '{ print label, $1 }'; }

# offered ARGUMENT...: the choices with which a wrong value is refused.
offered() {
    run 2 "$@"
    sed -E 's/.* (are|one of) //; s/, not .*//' err | tr ' |' '\n'
}

commands() {
    local command
    for command in $(vdscope --help | _vdscope_section Commands | cut -d' ' -f3); do
        echo "command $command"
        _vdscope_options "$VDSCOPE" "$command" |
            awk -F '\t' -v command="$command" '{
                print "option", command, $1 ($4 == "" ? "" : "=")
                if ($3 != "") print "short", command, $3, $1
            }'
    done
}

choices() {
    local type key
    offered check --format x pins.sr | label report-format
    offered decode --format x pins.sr | label event-format
    offered decode --only x pins.sr | label event-kind
    vdscope export --help | _vdscope_section Formats | label export-format
    vdscope info --formats | awk '!NF { done = 1 } /^[^ ]/ { format = $1 }
        !done && format != "foreign" { print "input-format", format (/^ / ? $1 : "") }'
    vdscope regs | grep '^[^ ]' | label chip
    vdscope rules | label rule
    vdscope synth --list-faults | label fault
    for type in $(offered check --bus x pins.sr); do
        for key in $(offered check --bus "$type:x=x" pins.sr); do
            echo "bus $type:$key"
            offered check --bus "$type:$key=x" pins.sr >values
            ! grep -q 'one of' err || sed "s/^/bus $type:$key=/" values
        done
    done
}

# shellcheck disable=SC2016
json_keys() {
    local keys='def keys_under($name):
        paths | select(last | strings) | $name + (map(if type == "string" then "." + . else "[]" end) | add);'
    jq -r "$keys"'(.captures[].buses[] | keys_under("bus-key \(.type) ")), (.captures[].buses = [] | keys_under("report-key "))' report.json
    jq -r "$keys"'del(.fields[]?) | keys_under("event-key \(.kind) ")' events.jsonl
    jq -r "$keys"'keys_under("regs-key ")' regs.json
    vdscope decode --format csv in/setup.sh | awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) print "csv-column", i, $i }'
}

{
    commands
    choices
    json_keys
} | LC_ALL=C sort -u
