# Sourced after cli.sh by the tests of `view`, which press keys in tmux and look at the screen.
# shellcheck shell=bash

screen() { tmux -u -f /dev/null -S "$PWD/socket" "$@"; }

# start_shell COMMAND: runs it in a window of ${COLUMNS_WANTED:-80} by 24, which stays open after it.
start_shell() {
    trap 'screen kill-server 2>/dev/null' EXIT
    screen new-session -d -x "${COLUMNS_WANTED:-80}" -y 24 \
        "export TERM=tmux-256color; unset NO_COLOR COLORTERM; $1; echo \"ended with \$?\"; sleep 60"
}

# view ARGUMENT...: opens the view, and waits for the verdict.
view() {
    start_shell "${VIEW_ENV-} $VDSCOPE view $*"
    shows_pattern '^ (PASS|FAIL|INCONCLUSIVE|ERROR) '
}

press() { screen send-keys -- "$@"; }

# answer KEY TEXT: replaces what the prompt of that key offers.
answer() { press "$1" C-u && screen send-keys -l -- "$2" && press Enter; }

# mouse BUTTON COLUMN ROW, all from 0; the wheel is buttons 64 and 65. Press and release come at once, as from a tap.
mouse() {
    local event=$'\033'"[<$1;$(($2 + 1));$(($3 + 1))"
    local bytes=${event}M
    (($1 >= 64)) || bytes+=${event}m
    screen send-keys -l -- "$bytes"
}

# eventually COMMAND...: it succeeds on the file `shown` within some seconds.
eventually() {
    for _ in $(seq 1000); do
        screen capture-pane -p >shown
        "$@" && return
        sleep 0.02
    done
    die "never: $*" "$(cat shown)"
}

shows() { eventually grep -qF -- "$1" shown; }
shows_pattern() { eventually grep -qE -- "$1" shown; }
hides() { eventually is_absent "$1"; }
is_absent() { ! grep -qF -- "$1" shown; }

# looks_like <SCREEN: the top of the screen is exactly this.
looks_like() {
    cat >wanted
    eventually top_is_wanted
}
top_is_wanted() { head -n "$(wc -l <wanted)" shown | cmp -s - wanted; }
