#!/usr/bin/env bash
# What has been released stays: names may be added, but none removed or renamed, and old files keep opening.
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

HERE=$SRCDIR/tests/interface

test_no_name_is_removed_or_renamed() {
    bash "$HERE/list.sh" >now
    LC_ALL=C comm -23 "$HERE/frozen.txt" now >gone
    [[ ! -s gone ]] || die "These are in tests/interface/frozen.txt, and users' scripts rely on them:" "$(cat gone)"
}

test_exit_statuses() {
    vdscope synth -o pass.bin --video lines=8
    vdscope synth -o fail.bin --video lines=20 --fault lost-clock
    vdscope synth -o idle.sr --pin name=A:clock=1M --time 1ms
    run 0 check pass.bin
    run 1 check fail.bin
    run 2 check missing.sr
    run 2 check --no-such-option pass.bin
    run 3 check idle.sr
    run 1 fail.bin

    run 2 check pass.bin idle.sr fail.bin missing.sr
    run 1 check pass.bin idle.sr fail.bin
    run 3 check pass.bin idle.sr

    run 0 decode fail.bin
    run 0 info fail.bin
    run 0 export --to vcd -o cut.vcd idle.sr
    run 2 decode missing.sr
}

test_version_1_report_opens() {
    run 2 merge --verdict -o again.json -o junit.xml -o page.html "$HERE/v1/report.json"
    same "$(jq -Sc . again.json)" "$(jq -Sc . "$HERE/v1/report.json")"
    for file in out junit.xml page.html; do
        has "$file" 'a line has 1727 words, expected 1728'
        has "$file" 'The table is written whole.'
        has "$file" 'missing.sr'
    done
    has page.html 'data:image/png;base64,'
    has page.html 'SCL low time'
}

test_version_1_chip_file_opens() {
    printf 'i2cset -y 0 0x40 %s\n' '0x07 0x03' '0x0b 0x00' '0x21 0x03' >setup.sh
    check 1 --chip "$HERE/v1/chip.yaml" setup.sh
    fires reg.constraint 'HACTIVE is 768'
    fires reg.value MODE2
    report '.chips[0] | .title == "Keeper" and any(.wholes[]; .name == "HACTIVE" and .meaning == "768 pixels")'

    vdscope synth -o pins.sr --video lines=8:line=30
    check 1 --chip "$HERE/v1/chip.yaml" --set HACTIVE=704 pins.sr
    fires config.video.width 704
}

test_version_1_profile_opens() {
    vdscope synth -o good.sr --board tw2867:lines=30 --fault reg-read-only
    check 0 --profile "$HERE/v1/profile.yaml" good.sr
    passes profile.bus profile.field profile.rule profile.waiver
    report '.fail_on == "warning" and .findings[0].waived and .findings[0].severity == "error"'

    vdscope synth -o other.sr --board tw2867:lines=30:rate=8k
    check 1 --profile "$HERE/v1/profile.yaml" other.sr
    fires profile.bus audio0.rate
}

run_tests "$@"
