# Exports of Vivado's ILA and of SignalTap: the same words give the same picture in each.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/exports.sh"

test_vivado_in_every_radix() {
    make_words
    local radix header='Sample in Buffer,Sample in Window,TRIGGER,top/state[1:0],top/vd[7:0]'
    for radix in 'HEX %02x $_' 'BINARY %08b $_' 'OCTAL %03o $_' 'UNSIGNED %d $_' 'SIGNED %d $_-($_&128)*2'; do
        read -r name format value <<<"$radix"
        each_word 1 "printf qq(%d,%d,0,IDLE,$format\n), \$n, \$n, $value" >body
        { echo "$header"; echo "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,$name"; cat body; } >waveform.csv
        same "$name $(picture waveform.csv)" "$name $wanted"
        sed 2d waveform.csv >bare.csv
        same "$name $(picture bare.csv)" "$name $wanted"
    done
    perl -MIO::Compress::Zip=zip -e 'zip "waveform.csv" => "capture"'
    same "$(picture capture)" "$wanted"
}

test_vivado_windows_are_not_joined() {
    make_words
    { echo 'Sample in Buffer,Sample in Window,TRIGGER,vd[7:0]'
        for _ in 1 2; do each_word 1 'printf "%d,%d,0,%02x\n", $n, $n, $_'; done; } >windows.csv
    check 0 windows.csv
    passes video.line.length
}

test_vivado_cut_within_a_value() {
    make_words
    { echo 'Sample in Buffer,Sample in Window,TRIGGER,vd[7:0]'
        each_word 1 'printf "%d,%d,0,%02x\n", $n, $n, $_ if $n < 6000'; printf 6000,6000,0,0; } >cut.csv
    check 0 cut.csv
    fires capture.truncated 'line 6002'
    report '.samples == 6000'
}

test_a_multiplex_is_chosen_among_busy_probes() {
    make_words streams=2:id=sync
    { printf 'Sample in Buffer,Sample in Window,TRIGGER'; printf ',probe%d[7:0]' {0..12}; echo
        each_word 1 'srand 1 if !$n; printf "%d,%d,0" . ",%02x" x 13 . "\n", $n, $n, (map { rand 256 } 1 .. 12), $_'; } >busy.csv
    same "$(picture busy.csv)" "$wanted"
}

test_counters_do_not_pass_for_video() {
    make_words
    { printf 'Sample in Buffer,Sample in Window,TRIGGER'; printf ',probe%d[7:0]' {0..12}; echo
        each_word 1 'printf "%d,%d,0" . ",%02x" x 13 . "\n", $n, $n, (map { $n * (2 * $_ + 1) >> 4 & 255 } 4 .. 15), $_ if $n < 4000'; } >busy.csv
    run 0 info busy.csv
    has out 'probe12[0]'
}

test_part_of_a_wide_probe() {
    make_words
    { echo 'Sample in Buffer,Sample in Window,TRIGGER,probe0[127:0]'
        each_word 1 'printf "%d,%d,0,%010x%02x%020x\n", $n, $n, 0, $_, $n'; } >wide.csv
    same "$(picture wide.csv --bus 'video:data=probe0[87:80]')" "$wanted"
}

test_signaltap() {
    make_words
    local bits='VD[7], VD[6], VD[5], VD[4], VD[3], VD[2], VD[1], VD[0]'
    { printf 'Groups:\nVD[7..0] =, %s,  hex\n\nData:\ntime unit: s, VD[7..0], %s, \n0, XX, X, X, X, X, X, X, X, X, \n' "$bits" "$bits"
        each_word 1 'printf "%d, %02X, %s, \n", $n + 1, $_, join ", ", split //, sprintf "%08b", $_'; } >tap.csv
    same "$(picture tap.csv)" "$wanted"
    check 0 tap.csv
    report '(.buses | length) == 1 and .samplerate == null'

    { printf '<session><instance entity_name="sld_signaltap"><signal_set><signal_vec><data_input_vec>'
        printf '<wire name="VD[%d]"/>' 0 1 2 3 4 5 6 7
        printf '</data_input_vec></signal_vec><trigger><log><data>00000000</data></log><log><data>'
        each_word 1 'print scalar reverse sprintf "%08b", $_'
        printf '</data></log></trigger></signal_set></instance></session>'; } >tap.stp
    same "$(picture tap.stp)" "$wanted"
    has err 'the last of its 2 logs'
    head -c -2001 tap.stp >cut.stp
    check 0 cut.stp
    fires capture.truncated
    sed 's/<log>.*<.log>//' tap.stp >empty.stp
    refuses 'no samples' check empty.stp
}

run_tests "$@"
