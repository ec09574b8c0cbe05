# Sourced after cli.sh. Real output with every bus type, every kind of event and every optional key that we know of.
# shellcheck shell=bash

make_captures() {
    mkdir in
    vdscope synth -o in/board.sr --board tw2867:lines=8 --fault reg-value --pin name=LED:edges=1ms
    vdscope synth -o in/spi.sr --board tw6874:control=spi:lines=8:audio=0
    vdscope synth -o in/sdi.bin --video standard=720p50:bits=20:lines=200:anc=audio+vpid+timecode
    vdscope synth -o in/vbi.bin --video line=620:lines=40:vbi=teletext+vps+wss
    vdscope synth -o in/2022.pcap --video standard=525i:bits=10:lines=40:anc=audio --fault rtp-reorder
    vdscope synth -o in/2110.pcap --to st2110-40 --video standard=525i:frames=3:anc=cdp
    vdscope synth -o in/601.sr --video line=302:lines=42:codes=none:pins=HSYNC+VSYNC+FIELD+DVALID
    vdscope synth -o in/slow.sr --video lines=8 --samplerate 40M
    vdscope synth -o in/idle.sr --pin name=A:clock=1M --time 1ms
    echo 'i2cset -y 1 0x44 0x02 0x40' >in/setup.sh
    vdscope synth -o pins.sr --video lines=8:streams=2:id=sync --fault lost-clock --audio frames=8
    printf '%s\n' 'format: 1' 'severity: {video.line.length: warning}' 'waivers: [{rule: video, reason: Known.}]' >profile.yaml
}

# Writes report.json, events.jsonl and regs.json.
make_specimens() {
    make_captures
    run 2 check --evidence -o batch.json in missing.sr
    run 0 check -o policy.json --chip tw2867 --profile profile.yaml pins.sr
    vdscope merge --format json batch.json policy.json >report.json

    # Two events of each kind and shape are enough, and much quicker to validate.
    local capture
    for capture in in/*; do
        [[ $capture == in/idle.sr || $capture == in/slow.sr ]] || vdscope decode --format jsonl "$capture"
    done | jq -sc 'group_by([.kind, .bus, map(type)])[] | first, last' >events.jsonl

    {
        vdscope regs --format json --chip tw2815 --match 'HACTIVE|AIGAIN|SW_RESET'
        vdscope regs --format json in/board.sr
        vdscope regs --format json in/setup.sh --diff reset
    } >regs.json
}
