#!/usr/bin/env bash
# The docs are true: their commands run and print what they show, and their links and rule ids exist.
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

pages=("$SRCDIR"/README.md "$SRCDIR"/CONTRIBUTING.md "$SRCDIR"/docs/*.md)

# A finding or an inconclusive capture is fine in an example; trouble is not.
run_example() {
    local status=0
    PATH=$PWD/bin:$PATH bash -o pipefail -c "${1//\/tmp\//scratch/}" >out 2>&1 </dev/null || status=$?
    [[ $status == [013] ]] || die "$1: exit $status" "$(head -c 2000 out)"
}

# shellcheck disable=SC2016
test_the_examples_run_and_print_what_is_shown() {
    mkdir bin scratch
    ln -s "$VDSCOPE" bin/vdscope
    ln -s "$SRCDIR/captures" "$SRCDIR/docs" .
    count=0
    while IFS= read -r line; do
        if [[ $line == '$ '* ]]; then
            run_example "${line#$ }"
            count=$((count + 1))
        elif [[ -n $line && $line != *... ]]; then
            has out "${line//\/tmp\//scratch/}"
        fi
    done < <(sed -sn '/^```console/,/^```$/{/^```/!p}' "${pages[@]}")
    ((count >= 50)) || die "only $count examples were found"
}

test_links_lead_somewhere() {
    for page in "${pages[@]}"; do
        while read -r target; do
            [[ -e $(dirname "$page")/$target ]] || die "$page links to $target"
        done < <(grep -oP '\]\(\K(?!https?:)[^)#]+' "$page")
    done
}

test_every_page_is_in_the_readme() {
    for page in "$SRCDIR"/docs/*.md; do
        has "$SRCDIR/README.md" "(docs/$(basename "$page"))"
    done
}

test_the_guides_name_only_rules_that_exist() {
    # shellcheck disable=SC2016
    mapfile -t ids < <(grep -ohP '`\K(anc|audio|capture|config|i2c|reg|rtp|sdi_audio|spi|vbi|video)\.[a-z_.]+(?=\*?`)' \
        "$SRCDIR"/docs/{symptoms,coverage}.md | sort -u)
    ((${#ids[@]} > 20)) || die "only ${#ids[@]} ids were found"
    run 0 rules "${ids[@]}"
}

run_tests "$@"
