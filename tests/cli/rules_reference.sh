# docs/rules.md is what the rule table gives.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"

test_reference_is_current() {
    run 0 rules --markdown
    same "$(grep -c '^### ' out)" "$(vdscope rules | wc -l)"
    diff "$SRCDIR/docs/rules.md" out || die 'run: make rules-reference'
}

run_tests "$@"
