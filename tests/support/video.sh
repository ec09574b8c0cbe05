# Sourced by the video tests, in place of cli.sh.
# shellcheck shell=bash disable=SC2034
# shellcheck source=tests/support/cli.sh
. "$(dirname "${BASH_SOURCE[0]}")/cli.sh"

SD=line=100:lines=12
HD=standard=720p60:bits=20:line=100:lines=8
FIELD=sampling=cif:line=300:lines=340

# video KEYS [OPTION...]: makes v.sr.
video() { vdscope synth --to sr:compression=1 -o v.sr --video "$@"; }

# clean KEYS [OPTION...]: it passes, as one bus.
clean() {
    video "$@"
    check 0 v.sr
    quiet
    report '.buses | length == 1'
}

stream() { report ".buses[0].streams[0] | $1"; }

# same_picture KEYS [OPTION...]: exports what a plain capture of the same lines does.
same_picture() {
    local lines=line=100:lines=12:picture=ramp
    video "$lines"
    run 0 export --to raw -o plain.raw v.sr
    clean "$lines:$1" "${@:2}"
    run 0 export --to raw -o other.raw v.sr
    cmp plain.raw other.raw
}

# finds STATUS RULE TEXT KEYS [OPTION...]: that is the only finding.
finds() {
    video "${@:4}"
    check "$1" v.sr
    fires "$2" "$3"
    report '.findings | length == 1'
}

# words FILE KEYS: a dump of the bus, one byte a clock.
words() { vdscope synth --to words -o "$1" --video "$2"; }
