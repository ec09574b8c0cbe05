# The VCD reader, on the output of Icarus Verilog and on small files.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/exports.sh"

# run.vcd: the words of words.bin and one I2C write on an open-drain bus, among hundreds of other signals.
simulate() {
    make_words
    each_word 1 'printf "%02x\n", $_' >words.hex
    cat >bench.v <<END
\`timescale 1ns / 1ps
module filler(input clk);
    reg [15:0] count = 0;
    reg [7:0] spare;
    initial repeat (20) @(posedge clk) count <= count + \$random;
endmodule

module receiver(input clk, input [7:0] din);
    reg [7:0] stage1, stage2;
    always @(posedge clk) {stage2, stage1} <= {stage1, din};
endmodule

module bench;
    filler crowd[0:149](clk);
    receiver dut(clk, port);
    reg [7:0] memory[0:$(($(wc -l <words.hex) - 1))];
    reg [7:0] port;
    reg clk = 0, scl = 1'bz, sda = 1'bz;
    real gain = 0.5;
    integer i, k;
    wire [26:0] bits = {7'h28, 2'b00, 8'hca, 1'b0, 8'h01, 1'b0};

    initial begin
        \$dumpfile("run.vcd");
        \$dumpvars;
        \$readmemh("words.hex", memory);
        for (i = 0; i < $(wc -l <words.hex); i = i + 1) begin
            port = memory[i];
            #18.518 clk = 1;
            #18.519 clk = 0;
        end
        \$finish;
    end

    initial begin
        #5000 sda = 0;
        for (k = 26; k >= -1; k = k - 1) begin
            #1250 scl = 0;
            #400 sda = k >= 0 && bits[k] ? 1'bz : 0;
            #1200 scl = 1'bz;
        end
        #1250 sda = 1'bz;
    end
endmodule
END
    iverilog -o bench bench.v
    vvp -n bench >/dev/null
}

test_icarus_with_hundreds_of_signals() {
    simulate
    same "$(picture run.vcd)" "$wanted"
    has err 'did not fit into 64 wires'
    gives 'w28 ca 01' run.vcd
    check 0 run.vcd
    report '[.buses[].type] | sort == ["i2c", "video"]'
    passes video.clock.rate

    check 0 run.vcd --bus video:clk=bench.dut.clk:data=dut.stage2
    report '.buses[] | select(.type == "video") | .signals | .clk == "bench.dut.clk" and .data[7] == "dut.stage2[7]"'
    run 0 info run.vcd -I 'vcd:signals=\.s(cl|da)$'
    has out '2 channels'
    refuses 'no signal' info run.vcd -I vcd:signals=nothing
}

header() { printf '$timescale %s $end\n$var wire 1 ! a $end\n$var wire 4 long_code b [0:3] $end\n$enddefinitions $end\n' "$1"; }

test_timescales_and_ranges() {
    { header '100 fs'; printf '#0 0! b0 long_code\n#20000 1! b1 long_code\n#40000\n'; } >fine.vcd
    check 3 fine.vcd
    report '.samplerate == 1e12 and .samples == 4001'
    run 0 info fine.vcd
    grep -qE 'b\[3\] +1 change' out
    grep -qE 'b\[0\] +always low' out
    { header 1s; printf '#0 0!\n#5\n'; } >unscaled.vcd
    check 3 unscaled.vcd
    report '.samplerate == null'
}

test_bad_lines_are_reported() {
    { header 1ns; printf '#10\n$comment 1? #0\n$end\n1?\n#5\nb12 long_code\n#20\nb1'; } >bad.vcd
    run 0 info bad.vcd
    has err 'line 8: no $var declares'
    has err 'line 9: time runs backwards'
    has err 'line 10: not a binary value'
    has err 'ends at line 12'
}

test_a_pause_in_the_dump_is_not_decoded_across() {
    make_words ''
    { printf '$timescale 1ps $end $var reg 1 c clk $end $var reg 8 d vd [7:0] $end $enddefinitions $end\n'
        each_word 1 'printf "#%d 0c b%b d\n#%d 1c\n", $n * 37037, $_, $n * 37037 + 18518 if $n < 4000 or $n > 4100;
            print q($dumpoff xc bx d $end), "\n" if $n == 4000; printf "#%d %s\n", $n * 37037, q($dumpon 0c $end) if $n == 4100'; } >paused.vcd
    check 0 paused.vcd
    passes video.line.length video.clock.dropout
}

test_limits() {
    seq 300 | sed 's/.*/$scope module m& $end/' >deep.vcd
    refuses 'line 257: scopes are nested deeper than the limit of 256' check deep.vcd
    echo '$var wire 4000000000 ! huge $end' >wide.vcd
    refuses 'wider than the limit' check wide.vcd
    header 1ns | sed -n 1,2p >cut.vcd
    refuses 'before $enddefinitions' check cut.vcd
}

run_tests "$@"
