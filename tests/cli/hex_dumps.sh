# Dumps of words as text: the same words give the same picture in each layout.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/exports.sh"

test_dumps_of_bytes() {
    make_words
    { printf '// vd\n/* two\nlines */ @0010\n'; each_word 1 'printf "%02x\n", $_'; } >readmemh
    each_word 1 'printf "%08b\n", $_' >readmemb
    each_word 1 'printf "%d\n", $_' >decimal
    { echo 'const uint8_t words[] = { /* Cb, Y */'; each_word 1 'printf "0x%x,%s", $_, $n % 12 == 11 ? "\n" : " "'; echo '};'; } >array
    perl -0777 -ne 'printf "%08x\n", $_ for unpack "V*", $_' words.bin >little
    perl -0777 -ne 'printf "%08X\n", $_ for unpack "N*", $_' words.bin >big
    perl -0777 -ne 'printf "%04x\n", $_ for unpack "n*", $_' words.bin >big16
    perl -0777 -ne 'print unpack("H*", $_), "\n" for unpack "(a30)*", $_' words.bin >plain
    perl -0777 -ne 'printf "%08x: %-39s  %s\n", 16 * $n++, join(" ", unpack "(H4)*", $_), tr/ -~/./cr for unpack "(a16)*", $_' words.bin >xxd
    perl -0777 -ne 'printf "%08x  %-48s  |%s|\n", 16 * $n++, join(" ", unpack "(H2)*", $_), tr/ -~/./cr for unpack "(a16)*", $_' words.bin >hexdump
    od words.bin >od-octal
    od -x words.bin >od-x
    od -Ax -tx1z words.bin >od-bytes
    od -Ad -tx4 words.bin >od-words
    for file in readmemh readmemb decimal array little big big16 plain xxd hexdump od-*; do
        same "$file $(picture "$file")" "$file $wanted"
        lacks err warning
    done
}

test_dumps_of_ten_bit_words() {
    make_words bits=10
    each_word 2 'printf "%03x\n", $_' >short
    each_word 2 'printf "%08x\n", $_' >padded
    each_word 2 'printf "%02x %02x\n", $_ >> 8, $_ & 255' >bytes
    od -tx2 words.bin >od-x
    for file in short padded bytes od-x; do
        same "$file $(picture "$file")" "$file $wanted"
    done
}

test_a_bad_word_is_not_blamed_on_the_bus() {
    make_words
    each_word 1 'printf $n == 4000 ? "oops\n" : "%02x\n", $_' >words.hex
    check 0 words.hex
    report 'any(.findings[]; .message | contains("line 4001"))'
}

run_tests "$@"
