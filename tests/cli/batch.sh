# Batches, merge, and the recipe for GNU parallel.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

captures() {
    mkdir -p captures/night
    vdscope synth -o captures/b.sr --i2c 'script=w28 ca 01'
    vdscope synth -o 'captures/night/a 1.sr' --video line=30:lines=8 --fault lost-clock:line=33
    vdscope synth -o captures/C.sr --pin name=IRQ:edges=1us --time 10us
    head -c 200 captures/b.sr >captures/d.sr
    echo notes >captures/README.md
}

test_order_and_status() {
    captures
    check 2 -j 1 captures
    same "$(jq -c '[.captures[] | .file, .verdict]' out)" \
        '["captures/C.sr","inconclusive","captures/b.sr","pass","captures/d.sr","error","captures/night/a 1.sr","fail"]'
    run 2 check --format json -j 8 captures
    cmp out report.json
    run 2 check captures
    has out 'ERROR  4 captures: 1 passed, 1 failed, 1 inconclusive, 1 unreadable'
    grep -qE '^fail +captures/night/a 1.sr +1 +0 +0 +video.line.length$' out
    run 1 check captures/night captures/C.sr
    run 3 check captures/b.sr captures/C.sr
    mkdir empty
    refuses 'holds no capture' check empty
}

test_merge_gives_what_one_run_gives() {
    local file number=9 format
    captures
    mkdir results
    for file in captures/*.sr captures/night/*.sr; do
        run '0|1|2|3' check --evidence -o "results/$((number--)).json" "$file"
    done
    run 2 check -o one.txt -o one.json -o one.xml -o one.html captures
    run 0 merge -o all.txt -o all.json -o all.xml -o all.html results
    for format in txt json xml html; do cmp "one.$format" "all.$format"; done
    run 2 merge --verdict results
}

test_merge_refuses_what_is_no_report() {
    echo '{"schema": 2, "captures": []}' >newer.json
    echo '{"schema": 1, "captures": [7]}' >odd.json
    echo '{"schema": 1, "capt' >cut.json
    refuses 'schema 2' merge newer.json
    refuses 'capture 1 lacks' merge odd.json
    refuses 'cut.json: line' merge cut.json
    refuses 'is an input' merge -o odd.json odd.json
}

# The recipe of docs/compliance.md. ":" is this machine; the worker for one capture is killed the first time.
test_parallel_with_a_killed_worker() {
    needs parallel
    captures
    mkdir results bin
    mkfifo stalled
    echo 2/: >hosts
    cat >bin/vdscope <<END
#!/bin/bash
[[ \$* == *b.sr* && ! -e killed ]] && touch killed && exec timeout -s KILL 0.1 "$VDSCOPE" "\${@:1:\$#-1}" stalled
exec "$VDSCOPE" "\$@"
END
    chmod +x bin/vdscope
    find captures -name '*.sr' | sort >list
    recipe() {
        PATH=$PWD/bin:$PATH PARALLEL_HOME=$PWD PARALLEL_SHELL=/bin/sh parallel --will-cite --sshloginfile ./hosts --workdir "$PWD" --joblog jobs.log "$1" \
            'vdscope check --evidence -o results/{#}.json {} >/dev/null; test -s results/{#}.json' :::: list 2>/dev/null
    }
    recipe --resume && die 'the killed worker went unnoticed'
    same "$(find results -name '*.json' | wc -l)" 3
    recipe --resume-failed
    same "$(wc -l <jobs.log)" 6
    run 0 merge --format json results
    mv out merged.json
    run 2 check --evidence --format json captures
    cmp out merged.json
}

run_tests "$@"
