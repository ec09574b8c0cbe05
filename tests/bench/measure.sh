# Sourced by run.sh: makes inputs, times commands and prints figures.
# shellcheck shell=bash

TOOLS=$BUILD/tests/bench
VDSCOPE=$BUILD/vdscope
PATIENCE=${BENCH_SECONDS:-1.5}

vdscope() { "$VDSCOPE" "$@"; }

calculate() { awk "BEGIN { printf \"%.10g\", $1 }"; }

# made FILE OPTION...: synth makes the file, unless it is there from the same options.
made() {
    [[ -f $1 && -f $1.options && $(<"$1.options") == "${*:2}" ]] && return
    rm -f "$1.options"
    vdscope synth -o "$@"
    echo "${*:2}" >"$1.options"
}

# timed STATUS COMMAND...: sets `seconds` to the best of several runs, and `megabytes` to the peak memory.
timed() {
    local result status
    result=$("$TOOLS/stopwatch" "$PATIENCE" "${@:2}")
    read -r seconds megabytes status <<<"$result"
    [[ $status =~ ^($1)$ ]] && return
    echo "bench: exit status $status from ${*:2}" >&2
    exit 1
}

samples_in() { vdscope check --format json "$@" | jq '.captures[0].samples' || true; }

bytes_in() { stat -L -c %s "$1"; }

heading() { printf '\n%s\n' "$1"; }

# figure NAME VALUE UNIT [at least|under TARGET]
figure() {
    awk -v name="$1" -v value="$(calculate "$2")" -v unit="$3" -v bound="${4-}" -v target="${5-}" 'BEGIN {
        printf "  %-40s %8." (value >= 100 ? 0 : value >= 10 ? 1 : 2) "f %s", name, value, unit
        met = bound == "under" ? value + 0 < target + 0 : value + 0 >= target + 0
        if (bound)
            printf "%" (12 - length(unit)) "s %-16s %s", "", bound " " target, met ? "ok" : "MISSED"
        print ""
    }'
}

memory() { figure 'peak memory' "$megabytes" MB under 64; }

# checked STATUS ARGUMENT...: times `check`, and sets `own` to its time and `rate` to its samples a second.
checked() {
    timed "$1" "$VDSCOPE" check "${@:2}"
    own=$seconds
    rate=$(calculate "$(samples_in "${@:2}") / $own")
    figure check "$rate / 1e6" MS/s
    memory
}

has_peer() {
    command -v sigrok-cli >/dev/null && return
    echo '  sigrok-cli is not installed, so there is no peer'
    return 1
}

# Its Python interpreter may abort while shutting down, after all the work.
# shellcheck disable=SC2016
peer_timed() { timed '0|134' sh -c 'sigrok-cli "$@"; exit' sh "$@" 2>/dev/null; }

# beside_peer TARGET FILE DECODER: sigrok-cli's rate on a file, without the time that it takes to start.
beside_peer() {
    has_peer || return 0
    timed 0 sigrok-cli -P "$3" --show
    local start=$seconds peer
    peer_timed -i "$2" -P "$3"
    peer=$(calculate "$(samples_in "$2") / ($seconds - $start)")
    figure "sigrok-cli -P ${3%%:*}" "$peer / 1e6" MS/s
    figure 'ratio to the peer' "$rate / $peer" times 'at least' "$1"
}

# beside_limit NAME TARGET COMMAND...: the share of that command's rate which `check` reached. TARGET may be empty.
beside_limit() {
    timed 0 "${@:3}"
    figure "share of the rate of $1" "100 * $seconds / $own" % "${2:+at least}" "$2"
}

beside_inflate() { beside_limit 'inflate alone' "${2-}" "$TOOLS/limit" inflate "$1"; }
