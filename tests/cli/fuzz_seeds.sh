# A seed that is refused teaches the fuzzer nothing, so each must stay good input as the formats change.
# shellcheck shell=bash
. "$(dirname "$0")/../support/cli.sh"

test_every_seed_is_read() {
    VDSCOPE=$VDSCOPE "$SRCDIR/tests/fuzz/make-seeds" seeds
    "$(dirname "$VDSCOPE")/tests/fuzz/replay" seeds 2>log || die "$(tail -40 log)"
    same "$(grep -c '^status' log)" "$(find seeds -type f | wc -l)"
    ! grep -B1 -E '^status (2|3 seeds/(words|wires|network|registers))' log
}

run_tests "$@"
