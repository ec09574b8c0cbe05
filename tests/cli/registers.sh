#!/bin/bash
# Register names, transactions, recognition, the reg.* rules, and --chip, --config and --set.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

i2c() { vdscope synth -o "${2:-c.sr}" --i2c "script=$1"; }
spi() { vdscope synth -o c.sr --spi "script=$1"; }

# accesses ARGUMENT...: the reg events, as w202=1 or r255=200.
accesses() {
    vdscope decode --format jsonl --only reg c.sr "$@" |
        jq -rs 'map("\(if .read then "r" else "w" end)\(.reg)=\(.value)") | join(" ")'
}

# field NAME: its value and origin in the report.
# shellcheck disable=SC2016
field() {
    jq -r --arg name "$1" '[.captures[0].chips[0] | .wholes[], .registers[].fields[] | select(.name == $name)][0] |
        "\(.value) \(.origin)"' report.json
}

test_an_access_is_named_and_explained() {
    i2c 'w28 ca 02; w28 0b 68; w28 20, r28 81'
    run 0 decode --only reg --chip tw2867 c.sr
    has out 'TW2867@28  write  0xCA CHMD = 0x02'
    has out 'CHMD1=2 (four channels)'
    has out 'HACTIVE=616 pixels'
    has out 'CH3: no video'
    run 0 --chip tw2867 c.sr
    has out 'TW2867 at 0x28, VIDSTAT: CH3: no video'
    i2c 'w44 b9, r44 ff'
    run 0 decode --only reg c.sr
    has out INT1STATUS
    lacks out CH1:
}

test_the_index_advances_and_outlasts_a_stop() {
    i2c 'w28 ca 01 00; w28 fe; r28 00; r28 c8'
    same "$(accesses --chip tw2867)" 'w202=1 w203=0 r254=0 r255=200'
}

test_a_refused_byte_and_a_read_without_index_are_no_accesses() {
    i2c 'r28 55; w28 ca 01 02!; w29! ca 02'
    same "$(accesses --chip tw2867)" 'w202=1'
}

test_ainc_holds_the_index() {
    i2c 'w44 10 01 02; w44 03 90; w44 10 03 04'
    same "$(accesses)" 'w16=1 w17=2 w3=144 w16=3 w16=4'
}

test_a_two_byte_index_reaches_the_high_buffers() {
    i2c 'w68 00 44 80; w68 12 00, r68 01 02'
    same "$(accesses --chip tw6874)" 'w68=128 r4608=1 r4609=2'
    run 0 decode --only reg --chip tw6874 c.sr
    has out 'ANC_ACCESS[4]+1'
}

test_spi_words_hold_the_higher_register_first() {
    spi '08 00 32 21; 18 00 02 01 04 03; 80 fe 00=74 00=b1'
    same "$(accesses --chip tw6874)" 'w2049=50 w2048=33 w2049=2 w2048=1 w2051=4 w2050=3 r255=116 r254=177'
    spi 'r0fe b1 74'
    check 0 c.sr
    report '.chips[0] | .name == "tw6874" and .recognised == "id" and .address == null'
    check 0 --chip tw6874 c.sr
    passes reg.transaction
}

test_spi_may_write_the_neighbour_of_a_register() {
    spi 'w044 80 00; w046 80 00'
    check 0 --chip tw6874 c.sr
    quiet
}

test_malformed_transfers() {
    i2c 'w68 ff, r68 74'
    check 0 --chip tw6874 c.sr
    fires reg.transaction 'has two'
    spi '60 44 00 80; 00 44 00 80; 00 44 00 80'
    check '0|1' --chip tw6874 c.sr
    fires reg.transaction 'bits 14 and 13'
}

test_four_chips_have_their_own_state() {
    i2c 'w28 ca 00; w29 ca 01; w2a ca 02; w2b 43 80'
    check 0 --chip tw2867 --chip tw2815@0x2b c.sr
    report '[.chips[] | [.address, .name, .registers[0].value]] | sort ==
        [[40, "tw2867", 0], [41, "tw2867", 1], [42, "tw2867", 2], [43, "tw2815", 128]]'
}

test_a_soft_reset_forgets_the_state() {
    i2c 'w68 00 44 80; w68 00 3b 01; w68 00 44, r68 00'
    check 0 --chip tw6874 c.sr
    same "$(field VP1OE)" '0 read'
}

test_the_id_names_the_chip_and_earlier_accesses() {
    i2c 'w28 ca 03; w28 ff, r28 e8'
    same "$(accesses)" 'w202=3 r255=232'
    check 1 c.sr
    report '.buses[0].summary | endswith("TW2965 at 0x28 (from its ID register)")'
    fires_alone reg.value CHMD1
}

test_three_chips_are_not_guessed_between() {
    i2c 'w28 59 20; w28 59, r28 20'
    check 0 c.sr
    fires reg.chip 'TW2815, TW2867 or TW2965'
    report '.chips == [] and (.findings[0].hint | contains("--chip tw2965"))'
    run 0 decode --only reg c.sr
    has err '--chip tw2965'
}

test_a_chip_guessed_from_its_address_gives_no_errors() {
    i2c 'w44 0e 00'
    check 0 c.sr
    fires reg.constraint HSCALE
    check 1 --chip tw9906 c.sr
    check 0 --chip none c.sr
    report '.chips == []'
}

test_other_parts_at_the_same_addresses_are_left_alone() {
    i2c 'w68 00, r68 30 35 23; w68 00 30 35; w44 00, r44 12; w44 01 00'
    check 0 c.sr
    report '.chips == []'
    quiet
}

test_a_clean_set_up_passes() {
    i2c 'w28 ff, r28 c8; w28 07 12; w28 0a 0a d0; w28 ca 00; w28 ca, r28 00'
    check 0 --chip tw2867 c.sr
    quiet
    passes reg.{chip,device_id,transaction,read_only,reserved,unknown,value,readback,constraint}
}

test_stray_writes_are_gathered() {
    i2c 'w28 00 01; w28 10 01; w28 00 02; w28 80 c0; w68 07 00 01 02'
    check 0 --chip tw2867 --chip tw6874 c.sr
    fires reg.read_only '2 registers written though read-only: 0x00'
    fires reg.reserved '0x80 SRST = 0xC0 (bits 0xC0)'
    fires reg.unknown '0x700, 0x701'
    report '[.findings[] | select(.rule == "reg.read_only") | .count] == [3]'
}

test_chips_of_a_kind_share_their_findings() {
    i2c 'w28 00 01; w29 00 01; w28 07 13; w28 0b d0; w29 07 13; w29 0b d0'
    check 1 --chip tw2867 c.sr
    fires reg.read_only 'TW2867 at 0x28, 0x29: 1 register'
    fires reg.constraint 'TW2867 at 0x28, 0x29: CH1'
    report '[.findings[] | select(.severity != "info") | .count] == [2, 2]'
}

test_readback() {
    i2c 'w28 01 05; w28 01, r28 04'
    check 1 --chip tw2867 c.sr
    fires_alone reg.readback 'reads 0x04, but was set to 0x05'
    i2c 'w28 0d 08; w28 0d, r28 00; w28 01 00; w28 01, r28 03'
    check 0 --chip tw2815 c.sr
    passes reg.readback
}

test_a_wrong_id_is_the_only_finding() {
    i2c 'w28 ff, r28 e8; w28 ca 03'
    check 1 --chip tw2867 c.sr
    fires_alone reg.device_id 'as on a TW2965'
}

test_relations_wait_for_both_halves() {
    i2c 'w28 07 13; w28 0b 00'
    check 0 --chip tw2867 c.sr
    passes reg.constraint
    i2c 'w28 07 13; w28 0b d0'
    check 1 --chip tw2867 c.sr
    fires_alone reg.constraint 'HACTIVE 976'
}

test_half_a_value_is_only_doubted() {
    i2c 'w28 09 80'
    check 0 --chip tw2965 c.sr
    fires reg.constraint 'VACTIVE_HI[1] assumed from reset'
}

test_relations_are_judged_once_the_outputs_have_run() {
    vdscope synth -o c.sr --audio rate=8k:clocks=64 --i2c 'script=w28 07 13; w28 0b d0; +150ms w28 0b 00'
    check 1 --chip tw2867 c.sr
    fires reg.constraint HACTIVE
    vdscope synth -o c.sr --audio rate=8k:clocks=64 --i2c 'script=w28 07 13; w28 0b d0; +20ms w28 0b 00'
    check '0|1' --chip tw2867 c.sr
    passes reg.constraint
}

test_cascaded_chips_must_agree() {
    i2c 'w28 09 80; w29 09 80'
    local both=(--chip tw2815@0x28 --chip tw2815@0x29 --set CHIP_STAGE=0 --set RM_SAMRATE=0)
    check 0 "${both[@]}" c.sr
    quiet
    check 0 "${both[@]}" --set 0x29:RM_SAMRATE=1 c.sr
    fires reg.constraint 'compare the TW2815 at 0x28'
}

test_config_and_set_come_before_the_capture() {
    i2c 'w28 ff, r28 c8; w28 01 05' before.sr
    echo 'i2cset -y 1 0x28 0x02 0x70' >more.sh
    i2c 'w28 01, r28 06'
    check 1 --config before.sr --config more.sh --set 'hactive[2]=360' --set 'CHMD1=two channels' --set 0x03=0x11 c.sr
    fires reg.readback 'by before.sr'
    same "$(field 'HACTIVE[2]'), $(field CHMD1), $(field CHMD2)" '360 written, 1 written, 0 assumed'
    report '[.chips[0].registers[] | select(.reg == 2 or .reg == 3) | .source] == ["more.sh", "--set"]'
    same "$(accesses --config before.sr)" 'r1=6'
}

test_what_a_config_could_not_read_is_reported() {
    # shellcheck disable=SC2016
    printf '%s\n' 'i2cset -y 1 0x28 0x02 0x70' 'i2cset -y 1 0x28 0x03 $(cat value)' >set.sh
    i2c 'w28 01 00'
    check 0 --chip tw2867 --config set.sh c.sr
    fires reg.config 'set.sh'
    sed -i 2d set.sh
    check 0 --chip tw2867 --config set.sh c.sr
    passes reg.config
}

test_bad_options_are_refused() {
    i2c 'w28 01 00'
    vdscope synth -o sound.sr --audio ''
    refuses tw2867 c.sr --chip tw2876
    refuses 0x44 c.sr --chip tw9906@0x88
    refuses '0x44, 0x45' c.sr --chip tw9906@0x28
    refuses 'same address' c.sr --chip tw2867 --chip tw2965
    refuses 'missing.yaml' c.sr --chip missing.yaml
    refuses '--chip' c.sr --set CHMD1=1
    refuses 'no field' c.sr --chip tw2867 --set CHMD9=1
    refuses '2-bit' c.sr --chip tw2867 --set CHMD1=4
    refuses 'FIELD=VALUE' c.sr --chip tw2867 --set CHMD1
    refuses 'missing.sh' c.sr --config missing.sh
    refuses 'no I2C or SPI traffic' c.sr --config sound.sr
}

test_a_chip_file_of_ones_own() {
    # The example of the manual.
    # shellcheck disable=SC2016
    sed -n '/^```yaml/,/^```/p' "$SRCDIR/docs/chip-files.md" | sed '1d;/^```/,$d' >mine.yaml
    i2c 'w40 07 03'
    check '0|1' --chip mine.yaml c.sr
    fires reg.constraint 'HACTIVE is 976'
    sed -i 's/bits: 7-2/bits: 7-3/' mine.yaml
    refuses "mine.yaml:$(grep -n 'bits: 7-3' mine.yaml | cut -d: -f1): " c.sr --chip mine.yaml
}

run_tests "$@"
