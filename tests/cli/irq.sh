#!/bin/bash
# config.irq.*: the interrupt pin of each chip against its enable, its polarity and the access that clears it.
# shellcheck source=tests/support/config.sh
. "$(dirname "$0")/../support/config.sh"

# serviced SCRIPT LEVEL EDGES [NAME]: the script runs at 1 ms and at 3 ms, and takes 0.1 ms or less.
serviced() {
    vdscope synth -o made.sr --samplerate 8M --time 4ms --i2c "rate=400k:start=1ms:script=$1; +1.9ms $1" \
        --pin "name=${4:-IRQ}:level=$2:edges=$3"
}

PROMPT=0.5ms,1.1ms,2.5ms,3.1ms

# chip NAME SCRIPT ACTIVE-HIGH ENABLE OTHER-SETTING...: ACTIVE-HIGH is the setting for that, and ENABLE a field.
chip() {
    local options=(--chip "$1") setting
    for setting in "${@:5}"; do options+=(--set "$setting"); done
    serviced "$2" 0 "$PROMPT"
    check 0 made.sr "${options[@]}" --set "$3" --set "$4=1"
    passes config.irq.{enable,polarity,clear}
    check 1 made.sr "${options[@]}" --set "$3" --set "$4=0"
    fires_alone config.irq.enable 'IRQ becomes active'
    serviced "$2" 1 "$PROMPT"
    check 1 made.sr "${options[@]}" --set "$3" --set "$4=1"
    fires_alone config.irq.polarity "goes high when the interrupt is cleared, but ${3%=*}"
    hints 'would agree with the pin: write'
    status skipped config.irq.clear
}

test_tw2815() { chip tw2815 'w28 5a, r28 01' IRQPOL=1 IRQENA OE=1 AVDET_ENA=255; }
test_tw2867() { chip tw2867 'w28 fd, r28 01' IRQPOL=1 IRQENA OE=1; }
test_tw2965() { chip tw2965 'w28 fd, r28 01' IRQPOL=1 IRQENA OE=1; }
test_tw6874() { chip tw6874 'w68 08 21, r68 01' IRQ_POL=0 IRQ_EN IRQ_TRISTATE=0 ANCINT1=1; }
test_tw9906() { chip tw9906 'w44 b3 01' INTPOL=1 INT1MASK INT2MASK=0 INT3MASK=0; }

ON=(--chip tw2867 --set OE=1 --set IRQENA=1 --set IRQPOL=1)

test_an_interrupt_that_outlives_its_clearing() {
    serviced 'w28 fd, r28 01' 0 0.5ms
    check 0 made.sr "${ON[@]}"
    warns config.irq.clear 'still active'
}

test_an_interrupt_that_ends_by_itself() {
    serviced 'w28 00, r28 01' 0 "$PROMPT"
    check 0 made.sr "${ON[@]}"
    warns config.irq.clear 'no access'
}

test_pulses_need_no_clearing() {
    serviced 'w44 b3 01' 0 0.5ms,0.51ms INTREQ
    check 0 made.sr --chip tw9906 --set INTPOL=1 --set INTTYPE=1 --set INT1MASK=1
    passes config.irq.enable
    status skipped config.irq.clear
}

test_a_change_of_polarity_is_no_interrupt() {
    serviced 'w28 fb 10' 1 1.07ms
    check 0 made.sr --chip tw2867 --set OE=1 --set IRQENA=0
    status skipped config.irq.enable
}

test_unseen_registers_and_shared_lines_are_not_judged() {
    serviced 'w28 fd, r28 01' 1 "$PROMPT"
    check 0 made.sr --chip tw2867
    status skipped config.irq.{enable,polarity,clear}
    check 0 made.sr --chip tw2867@0x28 --chip tw2867@0x29 --set OE=1 --set IRQENA=1 --set IRQPOL=1
    status skipped config.irq.{enable,polarity,clear}
}

test_the_wire_can_be_named() {
    serviced 'w28 fd, r28 01' 0 "$PROMPT" GPIO7
    check 0 made.sr "${ON[@]}" --bus i2c:irq=GPIO7
    passes config.irq.clear
    report '[.buses[].type] == ["i2c"]'
}

run_tests "$@"
