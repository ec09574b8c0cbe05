# export --to pcap, i2cset, sr and vcd, read back with other programs and with vdscope.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

bus() { vdscope synth -o bus.sr --samplerate 4M --i2c "script=${1:-w28 ca 01; w28 ff, r28 c8; w50!; +5ms w69 01 07 aa bb}"; }
messages() { vdscope decode --format jsonl --only i2c "$1" | jq -c '[.address, .read, .data]'; }

test_pcap() {
    bus 'w28 ca 01; w28 ff, r28 c8; w1a5 07'
    run 0 export --to pcap -o bus.pcap bus.sr
    same "$(messages bus.pcap)" "$(messages bus.sr)"
    refuses 'No space' export --to pcap -o /dev/full bus.sr
    needs tshark
    same "$(tshark -r bus.pcap -c 3 -T fields -E separator=, -e i2c.addr -e i2c.flags -e data.data 2>/dev/null | xargs)" \
        '0x28,0x00000000,50ca01 0x28,0x00000000,50ff 0x28,0x00000001,51c8'
}

test_script_replays_only_the_writes() {
    bus
    mv bus.sr $'bus\ntouch oops\n.sr'
    run 0 export --to i2cset --adapter 3 -o replay.sh bus*.sr
    same "$(bash -c 'i2cset() { echo set "$@"; }; i2ctransfer() { echo transfer "$@"; }; . ./replay.sh')" \
        $'set -y 3 0x28 0xca 0x01\ntransfer -y 3 w4@0x69 0x01 0x07 0xaa 0xbb'
    [[ ! -e oops ]]
    has replay.sh 'sleep 0.00'
    same "$(messages replay.sh)" $'[40,false,[202,1]]\n[105,false,[1,7,170,187]]'
}

test_cuts_hold_the_same_samples() {
    needs sigrok-cli
    bus
    sigrok-cli -i bus.sr -O binary >all && head -c 2400 all | tail -c 2000 >wanted
    run 0 export --to sr --from 100us --until 2400 -o cut.sr bus.sr
    cmp <(sigrok-cli -i cut.sr -O binary) wanted
    run 0 export --to vcd --from 100us --until 2400 -o cut.vcd bus.sr
    sigrok-cli -I vcd:downsample=25 -i cut.vcd -o again.sr
    cmp <(sigrok-cli -i again.sr -O binary) wanted
}

test_a_dump_is_judged_no_more_finely_than_its_source() {
    vdscope synth -o bus.sr --samplerate 3M --i2c 'rate=400k:script=w28 ca 01'
    run 0 export --to vcd -o bus.vcd bus.sr
    check 0 bus.sr
    local statuses
    statuses=$(jq -c '[.captures[0].timing[].status]' report.json)
    [[ $statuses == *undecided* ]]
    check 0 bus.vcd
    report '[.timing[].status] == $statuses' --argjson statuses "$statuses"
}

test_a_cut_of_transitions_starts_with_the_levels_before_it() {
    bus
    vdscope export --to vcd -o bus.vcd bus.sr
    for format in sr vcd; do
        run 0 export --to "$format" --from 3ms -o "cut.$format" bus.vcd
        same "$(messages "cut.$format")" '[105,false,[1,7,170,187]]'
    done
}

test_a_cut_around_a_finding_shows_it_again() {
    vdscope synth -o video.sr --video lines=200 --fault lost-clock:line=150
    run 0 export --to sr --around video.line.length -o cut.sr video.sr
    check 1 cut.sr
    fires_alone video.line.length '1727 words'
    report '.samples / .samplerate == 0.002'
    run 0 export --to vcd --around 1 --margin 300us -o cut.vcd video.sr
    check 1 cut.vcd
    fires_alone video.line.length
    refuses 'no such finding' export --to sr --around i2c -o none.sr video.sr
}

test_mistakes() {
    bus
    refuses 'ends before' export --to sr --from 9s -o none.sr bus.sr
    refuses 'must lie after' export --to sr --from 2ms --until 1ms -o none.sr bus.sr
    refuses 'is an input' export --to sr -o bus.sr bus.sr
    refuses 'no picture lines' export --to png -o none.png bus.sr
    vdscope export --to i2cset -o replay.sh bus.sr
    refuses 'no samples' export --to vcd -o none.vcd replay.sh
    [[ -z $(find . -name 'none*' -o -name '.vdscope*') ]]
}

run_tests "$@"
