# The readers of I2C logs and scripts.
# shellcheck shell=bash disable=SC2016
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/exports.sh"

traffic='w28 ca 01; w28 ff; r28 c8; w29!'

test_script_follows_every_mode() {
    cat >init.sh <<'END'
#!/bin/sh
set -e
# i2cset -y 1 0x28 0x00 0x00
sudo /usr/sbin/i2cset -f -y 1 0x28 0xca 1 b  # one byte
i2cset -y 1 "40" 020 0x1234 w; sleep 0.1 && i2cset -y 1 0x28 0x30 1 2 i >/dev/null 2>&1 || exit 1
i2cset -y 1 0x28 0x40 7 8 s
echo "done; i2cset is over"
i2ctransfer -y 1 w4@0x6a 0x00 0x10+ \
    w2 0xff=
END
    gives 'w28 ca 01; w28 10 34 12; w28 30 01 02; w28 40 02 07 08; w6a 00 10 11 12; w6a ff ff' init.sh
}

test_script_reports_what_needs_a_shell_and_runs_nothing() {
    cat >init.sh <<'END'
i2cset -y 1 0x28 0x01 0x11
i2cset -y 1 $CHIP 0x02 0x22
for i in 1 2; do
    i2cset -y 1 0x28 0x03 0x33
done
put() { i2cset -y 1 0x28 0x04 0x44; }
put
i2cset -y -m 0x0f 1 0x28 0x05 0x55
i2cset -y 1 0x28 0x06 $(touch ran)
i2cset -y 1 0x88 0x07 0x77
cat <<EOF
i2cset -y 1 0x28 0x08 0x88
EOF
i2cset -y 1 0x28 0x09 0x99
END
    same "$(messages init.sh)" 'w28 01 11; w28 09 99'
    same "$(grep -o 'line [0-9]*' err | tr '\n' ,)" 'line 2,line 4,line 6,line 7,line 8,line 9,line 10,'
    [[ ! -e ran ]]
    sed -n 2p init.sh >only.sh
    refuses 'line 1: only a shell' check only.sh
}

test_terminal_session_has_replies_and_errors() {
    printf '%b\n' '\e[01;32mpi@board\e[00m:~ $ sudo i2cset –y 1 0x28 0xca 0x01' 'root@board:/tmp# i2cget -y 1 0x28 0xff' 0xc8 \
        '[root@board ~]# i2cset -y 1 0x29 0 0' 'Error: Write failed' 'pi@board:~ $ ' >session.txt
    gives "$traffic" session.txt
    printf '# i2cset -y 1 0x28 0xca 0x01\n' >root.txt
    gives 'w28 ca 01' root.txt
    has err 'taken for a prompt'
}

write_ftrace() {
    local event time=0
    echo '# tracer: nop'
    for event in 'i2c_write: i2c-1 #0 a=028 f=0000 l=2 [ca-01]' 'sched_switch: prev_comm=x' 'i2c_result: i2c-1 n=1 ret=1' \
        'i2c_write: i2c-1 #0 a=028 f=0000 l=1 [ff]' 'i2c_read: i2c-1 #1 a=028 f=0001 l=1' \
        'i2c_reply: i2c-1 #1 a=028 f=0001 l=1 [c8]' 'i2c_result: i2c-1 n=2 ret=2' \
        'i2c_write: i2c-1 #0 a=029 f=0000 l=0 []' 'i2c_result: i2c-1 n=1 ret=-121'; do
        printf '  probe-88 [000] ..... 14.%06d: %s\n' $((time += 100)) "$event"
    done
}

test_ftrace() {
    write_ftrace >trace.txt
    gives "$traffic" trace.txt
    same "$(jq -c -s 'map(.sample)' out)" '[0,300000,400000,700000]'
    check 0 trace.txt
    status skipped i2c.timing.scl_rate
}

test_ftrace_counts_emulated_smbus_once() {
    sed 's/^/ i2cset-9 [000] 1.5: /' >trace.txt <<'END'
smbus_write: i2c-1 a=028 f=0000 c=ca BYTE_DATA l=1 [01]
i2c_write: i2c-1 #0 a=028 f=0000 l=2 [ca-01]
i2c_result: i2c-1 n=1 ret=1
smbus_result: i2c-1 a=028 f=0000 c=ca BYTE_DATA wr res=0
smbus_read: i2c-1 a=028 f=0000 c=ff BYTE_DATA
smbus_reply: i2c-1 a=028 f=0000 c=ff BYTE_DATA l=1 [c8]
smbus_result: i2c-1 a=028 f=0000 c=ff BYTE_DATA rd res=0
smbus_write: i2c-1 a=029 f=0000 c=0 QUICK l=0 []
smbus_result: i2c-1 a=029 f=0000 c=0 QUICK wr res=-6
END
    gives "$traffic" trace.txt
}

test_text_as_people_save_it() {
    write_ftrace >clean
    { printf '\xef\xbb\xbf'; sed 's/$/\r/' clean; } >windows
    tr '\n' '\r' <clean >mac
    iconv -t UTF-16 clean >marked
    iconv -t UTF-16BE clean >unmarked
    { printf 'Pr\xfcfung\n\n$ cat trace\n'; cat clean; printf '$ '; } >pasted
    gzip -k windows
    for file in windows mac marked unmarked pasted windows.gz; do
        gives "$traffic" "$file"
    done
    same "$(vdscope decode --only i2c - <marked | wc -l)" 4
}

test_the_rest_of_a_message_behind_a_broken_row_is_left_out() {
    printf '%s\n' 'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK' '0.0100,1,0x28,"0xCA' 'and so on",Write,ACK' \
        0.0101,1,0x28,0x01,Write,ACK 0.0102,1,0x28,0x00,Write,ACK 0.0200,2,0x28,0x02,Write,ACK 0.0201,2,0x28,0x76,Write,ACK >export.csv
    same "$(messages export.csv)" 'w28 02 76'
    check 0 export.csv
    fires capture.unreadable 'line 2'
}

test_a_log_cut_short_gives_what_it_has() {
    write_ftrace | sed -n 1,5p | head -c -3 >trace.txt
    same "$(messages trace.txt)" 'w28 ca 01'
    check 0 trace.txt
    fires capture.truncated 'line 5'
}

test_i2cdump_takes_its_address_from_the_command_or_the_chip() {
    cat >dump.txt <<'END'
     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef
10:                                        11 XX 33                 ?X3
END
    gives 'w44 1d; r44 11; w44!; w44 1f; r44 33' dump.txt --chip tw9906
    gives 'w2b 1d; r2b 11; w2b!; w2b 1f; r2b 33' dump.txt --chip tw2867@0x2b
    messages dump.txt >/dev/null
    has err '0x28 was assumed'
    { echo 'root@board:~# i2cdump -y -r 0x1d-0x1f 1 0x29'; cat dump.txt; } >pasted.txt
    gives 'w29 1d; r29 11; w29!; w29 1f; r29 33' pasted.txt
    { echo '$ i2cset -y 1 0x29 2 3'; cat pasted.txt; } >both.txt
    gives 'w29 02 03; w29 1d; r29 11; w29!; w29 1f; r29 33' both.txt
}

test_sigrok_cli_annotations() {
    vdscope synth -o bus.sr --i2c 'script=w28 ca 01; w28 ff, r28 c8; w29!'
    sigrok-cli -i bus.sr -P i2c:scl=SCLK:sda=SDAT >plain.txt
    sigrok-cli -i bus.sr -P i2c:scl=SCLK:sda=SDAT:address_format=unshifted --protocol-decoder-samplenum >numbered.txt
    gives "$traffic" plain.txt
    gives "$traffic" numbered.txt
}

test_saleae_rows_of_bytes() {
    cat >export.csv <<'END'
Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
-0.00100,0,0x50,0xCA,Write,ACK
-0.00091,0,0x50,0x01,Write,ACK
0.00100,1,0x50,0xFF,Write,ACK
0.00120,2,0x51,0xC8,Read,NAK
0.00200,,0x52,,Write,NAK
END
    gives "$traffic" export.csv
    has err 'address_bits=7'
    gives 'w50 ca 01; w50 ff; r51 c8; w52!' export.csv -I saleae-i2c:address_bits=7
    sed -E 's/,[12],/,0,/; s/0x5[01]/40/; s/0x52/41/; s/,/;/g; s/\./,/' export.csv >no-ids.csv
    gives "$traffic" no-ids.csv

    sed 's/0xCA/??/' export.csv >spoilt.csv
    same "$(messages spoilt.csv)" 'w28 ff; r28 c8; w29!'
    has err 'line 2'
}

test_saleae_table() {
    cat >table.csv <<'END'
name,type,start_time,duration,"ack","address","read","data"
"I2C","start",2024-05-01T23:59:59.999990000+00:00,4e-08,,,,
"I2C","address",2024-05-02T00:00:00.000000000+00:00,1e-05,true,0x28,false,
"Async Serial","data",2024-05-02T00:00:00.000050000+00:00,1e-05,,,,0x55
"I2C","data",2024-05-02T00:00:00.000100000+00:00,1e-05,TRUE,,,0xFF
"I2C","start",2024-05-02T00:00:00.000200000+00:00,4e-08,,,,
"I2C","address",2024-05-02T00:00:00.000210000+00:00,1e-05,true,0x28,true,
"I2C","data",2024-05-02T00:00:00.000300000+00:00,1e-05,false,,,0xC8
"I2C","stop",2024-05-02T00:00:00.000400000+00:00,4e-08,,,,
END
    gives 'w28 ff; r28 c8' table.csv
    same "$(jq -c -s 'map([.sample, .stop])' out)" '[[0,false],[210000,true]]'
}

test_saleae_results() {
    cat >results.txt <<'END'
Time [s], Analyzer Name, Decoded Protocol Result
0.1000,I2C,Setup Write to [P (0x50)] + ACK
0.1001,I2C,'202' (0xCA) + ACK
0.1002,I2C,0b  0000  0001 + ACK
0.1003,Async Serial,0x55
0.2000,I2C,Setup Write to [0x50] + ACK
0.2001,I2C,255 + ACK
0.2002,I2C,Setup Read to [0x51] + ACK
0.2003,I2C,0xC8 + NAK
0.3000,I2C,Setup Write to [0x52] + NAK
END
    gives "$traffic" results.txt
}

test_beagle() {
    cat >beagle.csv <<'END'
# Total Phase Data Center(tm) v6.73
#
# Level,Index,m:s.ms.us,Dur,Len,Err,S/P,Addr,Record,Data
0,0,0:00.000.000,,,,,,Capture started,[05/01/24 10:00:00]
0,1,0:59.999.900,270.000 us,2 B,,SP,28,Write Transaction,CA 01
0,2,1:00.000.250,180.000 us,1 B,,S,28,Write Transaction,FF
0,3,1:00.000.450,180.000 us,1 B,,SP,28,Read Transaction,C8*
0,4,1:00.001.000,90.000 us,0 B,,SP,29*,Write Transaction,
END
    gives "$traffic" beagle.csv
    same "$(jq -c -s 'map(.sample)' out)" '[0,350000,550000,1100000]'
}

test_own_debug_prints() {
    cat >dmesg.txt <<'END'
[    3.100000] tw: W chip=0x50 reg=0xca val=0x01
[    3.100500] usb 1-1: new device
[    3.200000] tw: R chip=0x50 reg=0xff val=0xc8
END
    local pattern='\[ *(?<time>[\d.]+)\] tw: (?<dir>[RW]) chip=(?<address>\w+) reg=(?<reg>\w+) val=(?<data>\w+)'
    gives 'w28 ca 01; w28 ff; r28 c8' dmesg.txt -I "log:pattern=$pattern"
    gives 'w44 ca 01' dmesg.txt -I 'log:pattern=W .*reg=(?<reg>\w+) val=(?<value>\w+)' --chip tw9906
    gives 'w68 00 ca 01' dmesg.txt -I 'log:pattern=W .*reg=(?<reg>\w+) val=(?<data>\w+):address=0x68:index_bytes=2'
    refuses 'no line that matches' check dmesg.txt -I 'log:pattern=(?<address>none)(?<data>such)'
    refuses '(?<data>' check dmesg.txt -I 'log:pattern=tw'
}

test_logs_serve_as_config() {
    write_ftrace >trace.txt
    echo 'i2cset -y 1 0x28 0x01 0x10' >later.sh
    check 0 later.sh --chip tw2867@0x28 --config trace.txt
    report 'any(.chips[0].registers[]; .reg == 202 and .value == 1)'
}

test_many_bad_lines_are_counted() {
    { echo 'i2cset -y 1 0x28 1 2'; seq 500 | sed 's/^/i2cset -y 1 0x28 $/'; } >init.sh
    same "$(messages init.sh)" 'w28 01 02'
    has err '490 more lines'
}

run_tests "$@"
