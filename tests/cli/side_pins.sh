#!/bin/bash
# video.pins.* and config.pins.*: side pins against the sync codes, and against each chip's registers.
# shellcheck source=tests/support/config.sh
. "$(dirname "$0")/../support/config.sh"

# A whole vertical blanking, with picture lines on both sides.
FIELD=line=302:lines=44
ALL=pins=HS+VS+FLD+ACTIVE

# shellcheck disable=SC2016
carries() { report '[.buses[].side_pins[]? | "\(.carries) \(.active)"] | sort | join(", ") == $all' --arg all "$1"; }

test_named_pins_follow_the_codes() {
    vdscope synth -o made.sr --video "$FIELD:pins=-HS+VS+-FLD+ACTIVE"
    check 0 made.sr
    quiet
    passes video.pins.hs video.pins.vs video.pins.field video.pins.active
    carries 'active high, field low, hs low, vs high'
    report '[.buses[].type] == ["video"]'
}

test_a_wrong_line_names_its_pin() {
    for pair in HS:hs VS:vs FLD:field ACTIVE:active; do
        vdscope synth -o made.sr --video "line=30:lines=14:$ALL" --fault "side-pin:pin=${pair%:*}:line=39"
        check 1 made.sr
        fires_alone "video.pins.${pair#*:}" "${pair%:*} "
    done
}

test_a_wrong_line_in_the_blanking() {
    vdscope synth -o made.sr --video "$FIELD:$ALL" --fault side-pin:pin=FLD:line=325
    check 1 made.sr
    fires_alone video.pins.field 'changes 3 times'
}

test_dead_pins() {
    vdscope synth -o made.sr --video "$FIELD" --pin name=HSYNC --pin name=VSYNC --pin name=FIELD --pin name=DVALID
    check 1 made.sr
    fires video.pins.hs 'stays low'
    fires video.pins.vs 'changes 0 times'
    fires video.pins.field 'changes 0 times'
    fires video.pins.active 'stays low'
}

test_a_level_alone_proves_nothing() {
    video pins=VS+FLD+NOVID
    check 0 made.sr
    status skipped video.pins.vs video.pins.field video.pins.novid
}

test_scaling_and_lost_clocks_are_not_the_pins_fault() {
    video "$ALL:valid=360:vscale=2:skip=data"
    check 0 made.sr
    passes video.pins.hs video.pins.active
    video "$ALL" --fault lost-clock:line=38
    check 1 made.sr
    fires_alone video.line.length
}

test_no_video() {
    vdscope synth -o made.sr --video lines=40:codes=loss:pins=NOVID
    check 0 made.sr
    passes video.pins.novid
    vdscope synth -o made.sr --video lines=40:codes=loss --pin name=NOVID
    check 0 made.sr
    warns video.pins.novid 'NOVID stays low'
}

test_unnamed_pins_by_behaviour_and_by_option() {
    video pins=HS+ACTIVE --unnamed --shuffle
    check 0 made.sr
    carries 'active high, hs high'
    report '[.buses[].type] == ["video"]'
    vdscope synth -o made.sr --video "$FIELD:pins=X=VS+Y=FLD"
    check 0 made.sr --bus video:vs=X:field=Y
    passes video.pins.vs video.pins.field
}

test_a_pin_of_one_channel_in_a_multiplex() {
    video streams=2:id=sync:standard=625i,525i:pins=MPP1=ACTIVE
    check 0 made.sr
    report '.buses[0].side_pins == [{name: "MPP1", carries: "active", stream: 0, active: "high"}]'
}

test_pins_alone_are_no_bus() {
    vdscope synth -o made.sr --pin name=HSYNC:clock=15625 --pin name=DVALID:clock=15625 --pin name=CLK:clock=27M \
        --pin name=VSYNC:edges=200us,400us --pin name=IRQ:edges=300us --time 1ms
    check 3 made.sr
    report '.buses == []'
}

# mpp CHIP STATUS INDEX=VALUE...: made.sr as channel 1, against a set-up.
mpp() {
    setup 28 "${@:3}"
    against "$2" "$1"
}

test_tw2867_and_tw2965() {
    video pins=MPP1=-HS
    for chip in tw2867 tw2965; do
        mpp "$chip" '0|1' fa=40 c8=00 cb=00 62=01
        passes config.pins.output config.pins.signal config.pins.polarity video.pins.hs
        mpp "$chip" 1 fa=40 c8=01 cb=00 62=01
        fires config.pins.signal 'MPP_MODE1 = 1'
        hints 'write 0x00 to register 0xC8'
        mpp "$chip" 1 fa=40 c8=00 cb=10 62=01
        fires config.pins.polarity 'POLMPP1 = 1'
        mpp "$chip" 1 fa=00 62=01
        fires config.pins.output 'OE = 0'
    done
}

test_tw2815() {
    video pins=MPP1=-HS
    mpp tw2815 '0|1' 43=c0 4e=00 3e=00 3a=20
    passes config.pins.signal config.pins.polarity
    check '0|1' made.sr --chip tw2815 --bus video:port=1 --set OE=1 --set MPP_MODE1=0 --set HSWIDTH=20
    warns config.pins.pulse 'HSWIDTH = 20'
    vdscope synth -o made.sr --video line=30:lines=12:width=800:pins=MPP1=-HS
    check '0|1' made.sr --chip tw2815 --bus video:port=1 --set OE=1 --set MPP_MODE1=0 --set HSWIDTH=31
    passes config.pins.pulse
}

test_tw9906() {
    vdscope synth -o made.sr --video "$FIELD:pins=HSYNC+-VSYNC+FIELD+DVALID"
    setup 44 03=80 05=09 1b=00
    against '0|1' tw9906
    passes config.pins.{signal,polarity} video.pins.{hs,vs,field,active}
    setup 44 03=80 05=09 1b=08
    against 1 tw9906
    fires config.pins.polarity 'FLP = 1'
    setup 44 03=80 05=08
    against 1 tw9906
    fires config.pins.signal 'HSSL = 0'
    status pass video.pins.hs
}

run_tests "$@"
