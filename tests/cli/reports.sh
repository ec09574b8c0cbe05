# The JUnit and HTML reports, what they record, and how they are written.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

board() { vdscope synth -o board.sr --board 'tw2867:script=w50!' --time 6ms --fault lost-clock:at=5ms; }
xpath() { xmllint --xpath "$1" "${2:-out}"; }

# A name with markup, a control character, invalid UTF-8 and a character that XML forbids.
awful=$'<script>alert(1)<!--"&\033\xff\xef\xbf\xbf]]>.sr'

test_junit() {
    needs xmllint
    board
    : >empty.sr
    run 2 check --format junit --ignore i2c.nack board.sr empty.sr
    same "$(xpath 'string(//testcase[failure]/@name)')" video.line.length
    same "$(xpath 'string(//testcase[@name="i2c.nack"]/skipped/@message)')" 'waived: --ignore i2c.nack'
    same "$(xpath 'string(//testcase[error]/../@name)')" empty.sr
    same "$(xpath 'concat(/*/@tests, " ", /*/@failures, " ", /*/@errors, " ", /*/@skipped)')" \
        "$(xpath 'concat(count(//testcase), " 1 1 ", count(//skipped))')"
    run 1 check --format junit --fail-on warning board.sr
    same "$(xpath 'count(//testcase[@name="i2c.nack"]/failure)')" 1
}

test_provenance_and_same_bytes() {
    local hash
    board
    hash=$(sha256sum <board.sr | cut -c -64)
    run 1 check --chip tw2867 -o a.txt -o a.json -o a.xml -o a.html board.sr
    run 1 check --chip tw2867 -o b.txt -o b.json -o b.xml -o b.html --threads 1 board.sr
    for suffix in txt json xml html; do
        cmp "a.$suffix" "b.$suffix"
        has "a.$suffix" "$hash"
        has "a.$suffix" "$(wc -c <board.sr)"
        has "a.$suffix" "$(vdscope --version | cut -d ' ' -f 2)"
        has "a.$suffix" tw2867
    done
    check 1 - < <(cat board.sr)
    report '.sha256 == $hash' --arg hash "$hash"
}

test_waveform_is_the_capture_around_the_finding() {
    vdscope synth -o bus.sr --i2c 'script=w28 00 01; +2s w50!' --samplerate 10M
    check 0 --evidence bus.sr
    # The finding is at a START: SDA falls while SCL is high.
    report '.findings[0] | .sample as $at | .waveform | (.samples | index($at)) as $i
            | .wires == ["SCLK", "SDAT"] and .levels[$i - 1 : $i + 1] == [3, 1]'
}

test_names_stay_text() {
    needs xmllint
    vdscope synth -o "$awful" --i2c 'scl=<b>SCL:script=w50!'
    run 0 check -o report.xml -o report.html -o report.json -o report.txt "$awful"
    xmllint --noout report.xml
    jq -e . report.json >/dev/null
    for file in report.*; do
        iconv -f UTF-8 -t UTF-8 "$file" >/dev/null
        lacks "$file" $'\033'
    done
    lacks report.html '<script'
    lacks report.html '<b>SCL'
    has report.html '&lt;b&gt;SCL'
}

test_failed_writes() {
    vdscope synth -o bus.sr --i2c 'script=w28 00'
    cp bus.sr copy.sr
    refuses 'is an input' check --format html -o ./bus.sr bus.sr
    refuses 'does not tell' check -o report.doc bus.sr
    refuses 'No space' check --format html -o /dev/full bus.sr
    echo old >report.html
    (ulimit -f 1 && refuses 'cannot write' check -o report.html bus.sr)
    same "$(cat report.html) $(find . -name '.vdscope*')" 'old '
    cmp bus.sr copy.sr
}

run_tests "$@"
