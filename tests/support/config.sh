# Sourced by the tests of config.video.*, in place of cli.sh: small video captures, and set-ups to hold them against.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "${BASH_SOURCE[0]}")/cli.sh"

# video KEYS [OPTION...]: a capture of one bus, made.sr.
video() { vdscope synth -o made.sr --video "lines=12:line=30:$1" "${@:2}"; }

# setup ADDRESS INDEX=VALUE...: the script setup.sh, in hexadecimal. An index of three digits is sent in two bytes.
setup() {
    local write index
    for write in "${@:2}"; do
        index=${write%=*}
        if ((${#index} == 3)); then
            echo "i2ctransfer -y 1 w3@0x$1 0x0${index:0:1} 0x${index:1} 0x${write#*=}"
        else
            echo "i2cset -y 1 0x$1 0x$index 0x${write#*=}"
        fi
    done >setup.sh
}

# against STATUS CHIP [OPTION...]: checks made.sr as port 1, after setup.sh.
against() { check "$1" made.sr --chip "$2" --config setup.sh --bus video:port=1 "${@:3}"; }

# shellcheck disable=SC2016
hints() { report 'any(.findings[]; .hint | contains($text))' --arg text "$1"; }
# shellcheck disable=SC2016
warns() { report 'any(.findings[]; .rule == $rule and .severity == "warning" and (.message | contains($text)))' --arg rule "$1" --arg text "$2"; }

# Two channels with IDs in the sync code, on VD1 of a TW2867 or TW2965.
# shellcheck disable=SC2034
DUAL=(ca=01 9e=52 fa=45)
