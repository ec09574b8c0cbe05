# Live captures, from libsigrok's demo driver alone.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

demo=(--driver demo --samplerate 10m)

test_limits_channels_and_saving() {
    check 3 "${demo[@]}" --time 20ms --channels D0=SCL,D1=SDA,D4-D6 --device-config pattern=incremental --save live.sr
    report '.samples == 200000 and .samplerate == 10000000 and [.channels[].name] == ["SCL", "SDA", "D4", "D5", "D6"]'
    report '.sha256 == $hash' --arg hash "$(sha256sum <live.sr | cut -c -64)"
    quiet
    cp report.json live.json
    check 3 live.sr
    same "$(jq -c '.captures[0] | .samples, .channels' report.json)" "$(jq -c '.captures[0] | .samples, .channels' live.json)"
    same "$(unzip -p live.sr logic-1-1 | head -c 4 | od -An -tx1)" ' 00 01 02 03'
    run 0 decode --driver demo:logic_channels=20 --samplerate 10m --samples 1k
}

test_trigger() {
    check 3 "${demo[@]}" --samples 1000 --device-config pattern=incremental:captureratio=0 --trigger D5=1,D2=r --save live.sr
    same "$(unzip -p live.sr logic-1-1 | head -c 1 | od -An -tx1)" ' 24'
}

# waiting_for PID CONDITION...
waiting_for() { until "${@:2}"; do kill -0 "$1" || return; sleep 0.02; done; }
has_saved_some() { [[ -n $(find . -name '.vdscope-*' -size +1) ]]; }

test_ctrl_c_leaves_a_report_and_a_file() {
    needs sigrok-cli
    local status=0
    "$VDSCOPE" check --format json "${demo[@]}" --device-config pattern=random --continuous --save live.sr >report.json &
    waiting_for $! has_saved_some
    kill -INT $!
    wait $! || status=$?
    same "$status" 3
    sigrok-cli -i live.sr --show >shown
    report '.samples > 0 and .samples >= $saved' --argjson saved "$(sed -n 's/^Logic sample count: //p' shown)"
}

has_ended() { ! grep -qsx libsigrok /proc/"$1"/task/*/comm; }

# The file is a pipe that is not read until the device has sent all its samples, which are more than can wait.
test_an_overrun_is_reported_and_ends_the_file() {
    mkfifo pipe
    "$VDSCOPE" info --driver demo:logic_channels=64 --device-config pattern=random --samplerate 1g \
        --samples 5m --save pipe >out 2>err &
    exec 3<pipe
    head -c 1000 <&3 >live.sr
    waiting_for $! has_ended $!
    cat <&3 >>live.sr
    wait $!
    has err 'samples lost'
    has err 'where samples were first lost'
    check 3 live.sr
    report '.samples > 0 and .samples < 5000000'
}

test_scan() {
    run 0 info --scan --driver demo
    has out '--driver demo'
    has out D7
}

test_mistakes() {
    refuses 'one of --time' check "${demo[@]}"
    refuses 'one of --time' check "${demo[@]}" --time 1s --continuous
    refuses '"soon"' check "${demo[@]}" --time soon
    refuses 'D0 D1' check "${demo[@]}" --time 1s --channels CLK
    refuses '"D0=x"' check "${demo[@]}" --time 1s --trigger D0=x
    refuses 'not among --channels' check "${demo[@]}" --time 1s --channels D1 --trigger D0=r
    refuses 'no setting' check "${demo[@]}" --time 1s --device-config colour=red
    refuses 'cannot write' check "${demo[@]}" --time 1s --save missing/live.sr
    refuses 'not both' check "${demo[@]}" --time 1s other.sr
    refuses 'need --driver' check --time 1s other.sr
}

run_tests "$@"
