# Input that is absurdly large, or claims to be, is streamed or refused. The program runs under a cap on its memory,
# and under one on its time that only a hang can reach.
# shellcheck shell=bash disable=SC2016,SC2317
. "$(dirname "$0")/../support/cli.sh"

MEMORY_KIB=400000
HANG_SECONDS=120
# A sanitizer reserves terabytes of address space.
grep -qaE '__(asan|tsan|msan)_init' "$VDSCOPE" && MEMORY_KIB=unlimited

vdscope() { (ulimit -v "$MEMORY_KIB" && MALLOC_ARENA_MAX=1 exec timeout -s KILL "$HANG_SECONDS" "$VDSCOPE" "$@"); }

# endless START TEXT: the start, and then a gigabyte of the text over and over. The reader may leave early.
endless() { perl -e 'my ($start, $text) = @ARGV; s/\\n/\n/g for $start, $text; print $start;
    print $text x (2**20 / length $text) for 1 .. 1024' -- "$@" || true; }

bytes() { perl -e 'my $template = shift; print pack $template, map { /^0x/ ? hex : $_ } @ARGV' -- "$@"; }

# session COPIES SIZE: a .sr file whose directory lists one packed chunk of 4 MiB so many times, each as of that size.
session() {
    perl -MIO::Compress::RawDeflate=rawdeflate -MCompress::Zlib=crc32 -e 'my ($copies, $claim) = @ARGV;
        my ($zip, $list, $count) = ("", "", 0);
        sub add { my ($data, $size, @names) = @_; rawdeflate \$data => \my $packed;
            my $facts = pack "v3 V4", 20, 0, 8, 0, crc32($data), length $packed, 0xFFFFFFFF;
            my $extra = pack "v2 Q<", 1, 8, $size // length $data;
            $count++, $list .= pack("V v a* v5 V2", 0x02014B50, 45, $facts, length, 12, 0, 0, 0, 0, length $zip) . $_ . $extra
                for @names;
            $zip .= pack("V a* v2", 0x04034B50, $facts, length $names[0], 12) . $names[0] . $extra . $packed }
        add "2", undef, "version";
        add "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=A\n", undef, "metadata";
        add "\0" x 2**22, $claim, map "logic-1-$_", 1 .. $copies;
        print $zip, $list, pack("V Q< v2 V2 Q<4", 0x06064B50, 44, 45, 45, 0, 0, $count, $count, length $list, length $zip),
            pack("V2 Q< V", 0x07064B50, 0, length($zip . $list), 1), pack("V v4 V2 v", 0x06054B50, 0, 0, (0xFFFF) x 2, (0xFFFFFFFF) x 2, 0)' "$@"
}

test_an_archive_of_terabytes() {
    session 1 $((1 << 22)) >honest.sr
    check 3 honest.sr
    report '.samples == 4194304'
    session 300000 $((1 << 22)) >copies.sr
    refuses overlap check copies.sr
    session 1 $((1 << 42)) >claim.sr
    refuses damaged check claim.sr
}

test_more_than_fits_in_memory_is_streamed() {
    head -c 16M /dev/zero | gzip >piece.gz
    for _ in {1..32}; do cat piece.gz; done >zeros.gz
    check 3 -I binary:numchannels=64 zeros.gz
    report '.samples == 67108864'
}

test_absurd_counts_in_headers() {
    bytes 'a8 V3 d<2 Q< d<' '<SALEAE>' 0 0 0 0 1 0xFFFFFFFFFFFFFFF 0.5 >digital_0.bin
    check 3 digital_0.bin
    fires capture.truncated
    bytes 'V v2 V4 V4' 0xA1B2C3D4 2 4 0 0 0xFFFFFFFF 1 0 0 0xFFFFFFF0 0xFFFFFFF0 >packet.pcap
    refuses 'packet 1' check packet.pcap
    bytes 'V3 v2 Q< V' 0x0A0D0D0A 0xFFFFFFF0 0x1A2B3C4D 1 0 0 0 >block.pcapng
    refuses pcap check block.pcapng
    echo '$var wire 4000000000 ! wide $end $enddefinitions $end #0 b1 !' >wide.vcd
    refuses wide.vcd check wide.vcd
    printf '%s\n' 'Sample in Buffer,Sample in Window,TRIGGER,p[2000000:0]' 0,0,0,1 >wide.csv
    refuses wide.csv check wide.csv
    printf '%s\n' 'Time [s],A' 0,0 1e300,1 2e300,0 >long.csv
    run '2|3' check long.csv
    has <(cat out err) line
    printf '%s\n' '000000 ff 00 00 80 10 80 10 80 10 80 10 80 10 80 10 80' '*' 'ffffffffff0 ff' >star.txt
    check 3 -I hex star.txt
    fires capture.unreadable 'the address jumps'
    echo 'i2ctransfer -y 1 w4000000000@0x28 0=' >long.sh
    refuses 'line 1' check long.sh
    refuses numchannels check -I binary:numchannels=4000000000 long.sh
}

test_idle_time_costs_nothing() {
    echo '$timescale 1ns $end $var wire 1 ! a $end $enddefinitions $end #0 0! #8000000000000000 1!' >idle.vcd
    check 3 idle.vcd
    run 0 export --to vcd -o again.vcd idle.vcd
    refuses '4 TiB' export --to sr -o idle.sr idle.vcd
}

test_a_gigabyte_on_one_line() {
    local format
    endless '' x | refuses 'not recognised' check -
    for format in csv hex i2cset ftrace i2cdump beagle saleae-i2c saleae-table saleae-results sigrok-i2c 'log:pattern=(?<data>x)'; do
        endless '' 1 | refuses 'standard input' check -I "$format" -
    done
    endless '$var wire 1 ! ' x | refuses 'standard input' check -I vcd -
    endless '$var wire 1 ! a $end $enddefinitions $end #0 b' 1 | refuses 'standard input' check -
    endless '<session name="' x | refuses 'a tag is longer' check -I stp -
    endless 'i2cset -y 1 0x28 1 2 ' '1 \\n' | refuses 'continues a command' check -
}

test_a_gigabyte_of_settings() {
    echo 'i2cset -y 1 0x28 1 2' >init.sh
    endless 'name: ' x | refuses /dev/stdin check --profile /dev/stdin init.sh
    endless 'name: ' x | refuses /dev/stdin check --chip /dev/stdin init.sh
    endless '{"schema": "' x | refuses 'too large' merge -
}

test_yaml_that_multiplies_or_nests() {
    local i option
    echo 'i2cset -y 1 0x28 1 2' >init.sh
    { echo 'format: 1'$'\n''a0: &a0 [x, x]'; for i in {1..60}; do echo "a$i: &a$i [*a$((i - 1)), *a$((i - 1))]"; done; } >aliases.yaml
    echo 'name: &loop [*loop]' >loop.yaml
    perl -e 'print "name: ", "[" x 200000' >deep.yaml
    for option in --profile --chip; do
        refuses 'aliases multiply' check "$option" aliases.yaml init.sh
        refuses loop.yaml check "$option" loop.yaml init.sh
        refuses deep.yaml check "$option" deep.yaml init.sh
    done
    perl -e 'print "[" x 200000' >deep.json
    refuses deep.json merge deep.json
}

test_a_pattern_that_backtracks() {
    local pattern='(?<data>(\w|\w\w|.|..)+)\d{40}'
    vdscope synth -o bus.sr --i2c 'script=w29 01 02 03 04 05 06 07 08 09 0a; w29!'
    perl -e 'print "a" x 200, "\n"' >log.txt
    echo "\$var wire 1 ! $(<log.txt) \$end \$enddefinitions \$end #0 0!" >name.vcd
    printf 'format: 1\nwaivers: [{rule: i2c.nack, reason: none, match: %s}]\n' "'${pattern%\\d*}[~@]'" >board.yaml
    refuses backtracks decode --match "$pattern" bus.sr
    refuses backtracks regs --chip tw2867 --match "$pattern"
    refuses backtracks check -I "log:pattern=$pattern:address=0x28" log.txt
    refuses backtracks check -I "vcd:signals=$pattern" name.vcd
    refuses backtracks check --profile board.yaml bus.sr
}

test_a_pattern_that_backtracks_a_little_everywhere() {
    perl -e 'print "a" x 4000000, "\n"' >log.txt
    refuses backtracks check -I 'log:pattern=(?<data>(a|aa){1,14})[bc]:address=0x28' log.txt
    perl -e 'print "-" x $_, "é=ca 01\n" for 250 .. 260, 100000' >log.txt
    run 0 decode --only i2c -I 'log:pattern=é=(?<data>.+):address=0x28' log.txt
    same "$(wc -l <out)" 12
    refuses '(?|' check -I 'log:pattern=(?J)(?<reg>a)(?<data>b)|(?<reg>c)' log.txt
}

test_a_closed_pipe() {
    local status=0
    endless '' 'i2cset -y 1 0x28 1 2\n' | { vdscope decode - 2>err || echo $? >status; } | head -1 >out
    same "$(<status) $(<err)" '141 '
    # Some callers have the signal ignored.
    trap '' PIPE
    endless '' 'i2cset -y 1 0x28 1 2\n' 2>/dev/null | { vdscope decode - 2>err || echo $? >status; } | head -1 >out
    same "$(<status)" 2
    has err 'cannot write'
}

# interrupt SIGNAL ARGUMENT...: sends it once the program, which waits for more input, has begun to write in kept/.
interrupt() {
    local signal=$1 status=0 tries
    shift
    env --default-signal "$VDSCOPE" "$@" <feed >out 2>err &
    exec 3>feed
    head -c 100000 /dev/zero >&3
    for ((tries = 0; tries < HANG_SECONDS * 50; tries++)); do
        compgen -G 'kept/.vdscope-*' >/dev/null && break
        sleep 0.02
    done
    kill -"$signal" $!
    wait $! 2>/dev/null || status=$?
    exec 3>&-
    same "$(kill -l "$status")" "$signal"
}

test_a_signal_leaves_no_half_file() {
    mkdir kept
    mkfifo feed
    echo old >kept/report.html
    interrupt TERM check -I binary -o kept/report.html -o kept/new.json -
    interrupt INT export -I binary --to sr -o kept/cut.sr -
    interrupt HUP export -I binary --to vcd -o kept/cut.vcd -
    same "$(ls -A kept) $(<kept/report.html)" 'report.html old'
}

run_tests "$@"
