#!/usr/bin/env bash
# The terminal interface, by pressing keys in tmux.
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
# shellcheck source=../support/screen.sh
. "$SRCDIR/tests/support/screen.sh"

make_faulty() { vdscope synth -o f.sr --video lines=40:line=20 --fault reserved:line=30:count=3; }
make_registers() {
    vdscope synth -o r.sr --i2c 'script=w28 ca 01; +1ms w28 9e 51; +1ms w28 ca 02; w50 11 22'
}

test_without_a_terminal_it_points_to_other_commands() {
    make_registers
    refuses 'vdscope check' view r.sr
}

test_from_a_finding_to_the_wire_in_two_keys() {
    make_faulty
    view f.sr
    shows "video.data.reserved"
    press ']' 4
    shows_pattern '^ data +FF .*╳FF'
    press 5
    shows_pattern 'x [0-9]+ .* 255 .*line (30 )?'
    press Q
    shows "ended with 0"
}

test_enter_drills_down_and_q_goes_back() {
    make_faulty
    view f.sr
    press Enter
    shows "◀ 1 of 3 ▶"
    press l l
    shows "◀ 3 of 3 ▶"
    press Enter
    shows "active_words"
    press Enter
    shows "a column"
    press q q
    shows "◀ 3 of 3 ▶"
    press '?'
    shows "Everywhere"
    press q q q
    shows "ended with 0"
}

test_the_waveform_and_its_marker() {
    vdscope synth -o p.sr --samplerate 1M --time 66us --pin name=A:edges=10us,30us --pin name=B:level=1:edges=20us
    view p.sr
    press 4
    answer t 10us
    press m
    answer t 30
    looks_like <<'EOF'
1 Summary 2 Findings 3 Events 4 Waveform 5 Picture 6 Registers 7 Audio 8 Data
 1 us         ▏0.00 ms            ▏0.02 ms            ▏0.04 ms
 a column               ▼                   ▼ +20 us (50 kHz)
 no bus       ──────────────────────────────────────────────────────────────────
 A          0           ┌───────────────────┐
              ──────────┘                   └───────────────────────────────────
 B          0 ────────────────────┐         ┊
                        ┊         └─────────────────────────────────────────────
EOF
    press + + +
    shows "125 ns"
}

test_search_filter_and_a_bad_pattern() {
    make_registers
    view r.sr --chip tw2867
    press 3
    answer / 'chmd1=2'
    shows_pattern 'CHMD1 +2'
    answer f '0x50'
    shows "filter: 0x50"
    hides CHMD
    answer f '(oops'
    shows "missing closing parenthesis"
    answer f ''
    answer / absent
    shows "no match"
}

test_registers_are_shown_as_they_were_at_the_cursor() {
    make_registers
    view r.sr
    press 6
    shows "No chip is known"
    answer c tw2876
    shows "tw2867"
    answer c tw2867
    shows "after 0 of 3 accesses"
    answer / '0xCA'
    shows_pattern 'CHMD1 +~0'
    press l
    shows_pattern 'CHMD1 +\*1'
    press l
    shows_pattern 'CHMD1 +\*2 +four channels'
}

test_buses_can_be_changed_on_a_pipe() {
    vdscope synth -o a.sr --audio slots=2
    sigrok-cli -i a.sr -O vcd >a.vcd
    start_shell "$VDSCOPE view - <a.vcd"
    shows "2 slots"
    answer b audio:slots=4:bits=8
    shows "4 slots of 8"
    press 7
    shows "slot 3"
}

test_streams_are_side_by_side_and_step_by_field() {
    vdscope synth -o q.sr --video streams=2:id=sync:lines=80:line=290
    view q.sr
    press 5 g
    shows_pattern 'video0.0 ID 0 625i 720x[0-9]+ F=0'
    shows "video0.1 ID 1"
    press .
    shows_pattern 'video0.0 ID 0 625i 720x[0-9]+ F=1'
    press r
    shows "864x"
}

test_the_mouse_picks_and_scrolls() {
    make_registers
    VIEW_ENV=TERM=xterm-256color view r.sr
    mouse 0 24 0
    shows "0x50"
    mouse 0 10 4
    shows_pattern 'address +80'
    mouse 64 10 4
    shows_pattern 'address +40'
}

test_it_survives_any_size() {
    vdscope synth -o all.sr --board tw2867 --fault lost-clock
    view all.sr
    for size in 1x1 3x2 20x4 200x3 10x60 250x70; do
        screen resize-window -x "${size%x*}" -y "${size#*x}"
        for key in ']' 1 2 3 4 5 r 6 7 8 '?'; do
            press "$key"
        done
    done
    screen resize-window -x 80 -y 24
    press 1
    shows Timeline
}

test_a_plain_terminal_gets_ascii_without_colour() {
    make_faulty
    VIEW_ENV='LC_ALL=C NO_COLOR=1' view f.sr
    for step in '1 Timeline' '4 a column' '5 RGB'; do
        press "${step%% *}"
        shows "${step#* }"
        screen capture-pane -e -p >raw
        same "$(LC_ALL=C grep -caP '[\x80-\xff]|\[[34][0-8][;m]' raw)" 0
    done
}

test_a_signal_leaves_the_terminal_as_it_was() {
    make_registers
    start_shell "stty -g >before; echo shell text; sh -c 'echo \$\$ >pid; exec $VDSCOPE view r.sr'; stty -g >after"
    shows Timeline
    kill -TERM "$(cat pid)"
    shows "ended with"
    shows "shell text"
    same "$(cat after)" "$(cat before)"
    same "$(screen display -p '#{alternate_on} #{mouse_any_flag} #{cursor_flag}')" "0 0 1"
}

test_control_characters_do_not_reach_the_terminal() {
    vdscope synth -o e.sr --samplerate 1M --time 1ms --pin $'name=A\033]2;X\a'
    view e.sr
    shows 'A\x1b]2;X\x07'
}

# An HD field takes longer to decode than the screen waits, so it is drawn before it has reached the cursor.
test_stepping_through_fields_faster_than_they_decode() {
    vdscope synth -o hd.pcap --video standard=1080p30:bits=10:frames=4:picture=noise
    view hd.pcap
    press 5 Down
    shows RGB
    for _ in $(seq 30); do press Down; done
    for key in . ',' . . ',' ','; do press "$key" && sleep 0.2; done
    press Q
    shows "ended with 0"
}

test_random_keys() {
    local keys=(1 2 3 4 5 6 7 8 h j k l H J K L g G ']' '[' ',' . r s z e m + - 0 a d n N Tab Enter PPage NPage)
    view "$SRCDIR/captures/demo.sr"
    RANDOM=1
    for _ in $(seq 300); do press "${keys[RANDOM % ${#keys[@]}]}"; done
    press Q
    shows "ended with 0"
}

test_a_live_capture_scrolls_and_pauses() {
    start_shell "$VDSCOPE view --driver demo --samplerate 100k --continuous --save live.sr"
    shows_pattern 'LIVE +[1-9][0-9]{2}\.'
    press Space
    shows PAUSED
    paused=$(grep PAUSED shown)
    press 4
    shows "a column"
    same "$(grep PAUSED shown)" "$paused"
    press Space
    shows LIVE
    press Q
    shows "ended with 0"
    check '0|3' live.sr
    report '.samples >= 10000'
}

run_tests "$@"
