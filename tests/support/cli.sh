# Sourced by the command-line tests. A test is a function named test_*; `run_tests`, last in the file, runs each in a
# subshell and a fresh folder, and stops it at the first command that fails. Arguments of the script pick tests by name.
# shellcheck shell=bash

SRCDIR=${SRCDIR:-$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)}
VDSCOPE=${VDSCOPE:-$SRCDIR/build/vdscope}
export LC_ALL=C.UTF-8

vdscope() { "$VDSCOPE" "$@"; }

die() {
    printf '%s\n' "$@" >&2
    exit 1
}

# run STATUS ARGUMENT...: runs vdscope into the files `out` and `err`. STATUS may be a choice, as in 0|1.
run() {
    local wanted=$1 status=0
    shift
    vdscope "$@" >out 2>err || status=$?
    [[ $status =~ ^($wanted)$ ]] || die "vdscope $*: exit $status, wanted $wanted" "$(head -c 3000 out err)"
}

# check STATUS ARGUMENT...: the same for a JSON report, which the assertions below then look at.
check() {
    local wanted=$1
    shift
    run "$wanted" check --format json "$@"
    cp out report.json
}

# report FILTER [JQ-OPTION...]: the jq filter is true of the first capture.
report() {
    jq -e ".captures[0] | $1" "${@:2}" <report.json >/dev/null ||
        die "not true: $*" "$(jq -c '.captures[0] | .buses[], .findings[]' report.json | head -c 4000)"
}

# fires RULE [TEXT]: the rule has a finding whose message holds the text.
# shellcheck disable=SC2016
fires() { report 'any(.findings[]; .rule == $rule and (.message | contains($text)))' --arg rule "$1" --arg text "${2-}"; }

# fires_alone RULE [TEXT]: and no other rule gives an error.
# shellcheck disable=SC2016
fires_alone() {
    fires "$@"
    report 'all(.findings[]; .rule == $rule or .severity != "error")' --arg rule "$1"
}

# status STATUS RULE...: each rule is pass, fail, undecided or skipped.
# shellcheck disable=SC2016
status() { report '($ARGS.positional - [.rules[] | select(.status == $status) | .id]) == []' --arg status "$1" --args "${@:2}"; }

passes() { status pass "$@"; }

# No errors and no warnings.
quiet() { report 'all(.findings[]; .severity == "info")'; }

# has FILE TEXT, lacks FILE TEXT
has() { grep -qF -- "$2" "$1" || die "$1 lacks: $2" "$(head -c 3000 "$1")"; }
lacks() { ! grep -qF -- "$2" "$1" || die "$1 has: $2"; }

# same GOT WANTED
same() { [[ $1 == "$2" ]] || die "got:    $1" "wanted: $2"; }

# refuses TEXT ARGUMENT...: exit 2, with one line that holds the text.
refuses() {
    run 2 "${@:2}"
    has err "$1"
    same "$(wc -l <err)" 1
}

run_tests() {
    local name failed=0 names=("$@")
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    ((${#names[@]})) || mapfile -t names < <(compgen -A function test_)
    for name in "${names[@]}"; do
        mkdir "$scratch/$name"
        # Not the condition of an `if`, where bash would ignore -e.
        (
            set -eu -o pipefail
            cd "$scratch/$name"
            "$name"
        )
        # shellcheck disable=SC2181
        if (($? == 0)); then
            echo "ok - $name"
        else
            echo "not ok - $name"
            failed=1
        fi
    done
    exit "$failed"
}
