# Sourced by the tests of input formats: small captures, and their events in a form that can be compared.
# shellcheck shell=bash

# messages ARGUMENT...: the I2C messages on one line, as in "w28 ca 01; r28 c8; w29!". Notices are left in `err`.
messages() {
    run 0 decode --format jsonl --only i2c "$@"
    jq -rs 'def hex: [(. / 16 | floor), . % 16] | map("0123456789abcdef"[.:. + 1]) | add;
        map([(if .read then "r" else "w" end) + (.address | hex) + (if .ack then "" else "!" end), (.data[] | hex)]
            | join(" ")) | join("; ")' out
}

# gives MESSAGES ARGUMENT...: and nothing was skipped or cut.
gives() {
    same "$(messages "${@:2}")" "$1"
    lacks err warning
}

# picture ARGUMENT...: a checksum of the active video.
picture() {
    run 0 export --to raw -o picture.raw "$@"
    [[ -s picture.raw ]] || die "no picture in $*"
    cksum <picture.raw
}

# make_words [KEYS]: words.bin with a few lines of noisy video, and their checksum in $wanted.
make_words() {
    vdscope synth -o words.bin --to words --video "line=30:lines=5:picture=noise${1:+:$1}"
    # shellcheck disable=SC2034
    wanted=$(picture words.bin)
}

# each_word BYTES PERL: runs the code on each word of words.bin, with the word in $_ and its number in $n.
each_word() {
    perl -0777 -ne 'my $n = 0; for (unpack(('"$1"' == 1 ? "C" : "v") . "*", $_)) { '"$2"'; $n++ }' words.bin
}
