# What may follow on a vdscope command line. All of it is asked of the program, so it cannot go stale.
# `make` puts these functions into the completion of each shell, so they must suit both bash and zsh.
# shellcheck shell=sh

# Of the "  name  description" rows on standard input, those under a heading.
_vdscope_section() {
    awk -v heading="$1:" '!NF { inside = 0 } inside; $0 == heading { inside = 1 }'
}

# Turns rows into "word<TAB>description".
_vdscope_rows() {
    awk 'NF { word = $1; $1 = ""; print word "\t" substr($0, 2) }'
}

# _vdscope_options PROGRAM COMMAND: "--long<TAB>description<TAB>-s<TAB>ARGUMENT" for each option.
_vdscope_options() {
    "$1" "$2" --help | awk '/^  -/ {
        short = $1 ~ /,$/ ? substr($1, 1, 2) : ""
        sub(/^  (-., )?/, "")
        long = argument = $1
        sub(/=.*/, "", long)
        sub(/^[^=]*=?/, "", argument)
        $1 = ""
        print long "\t" substr($0, 2) "\t" short "\t" argument
    }'
}

# The choices in a description such as "The mildest severity: error (the default), warning or info".
_vdscope_choices() {
    cut -f2 | sed -e 's/.*: //' -e 's/ ([^)]*)//g' -e 's/;.*//' -e 's/, which.*//' -e 's/ or /,/g' | tr -s ', ' '\n'
}

# _vdscope_values PROGRAM COMMAND ROW: the values of the option in a row of _vdscope_options.
_vdscope_values() {
    case "$2 $(printf '%s\n' "$3" | cut -f1,4 | tr '\t' =)" in
    'export --to='*) "$1" export --help | _vdscope_section Formats | _vdscope_rows ;;
    *--to=* | *--format=* | *--fail-on=* | *--only=* | *--picture=*) printf '%s\n' "$3" | _vdscope_choices ;;
    *--bus=*) printf '%s\n' video audio i2c spi ;;
    *--board=*) "$1" regs | grep '^[^ ]' | _vdscope_rows ;;
    *--chip=*) "$1" regs | grep '^[^ ]' | _vdscope_rows && echo '<chip files>' ;;
    *--fault=*) "$1" synth --list-faults | _vdscope_rows ;;
    *--input-format=*) "$1" info --formats | sed -e '/^$/,$d' -e '/^ /d' -e '/^foreign /d' | _vdscope_rows ;;
    *=RULE*) "$1" rules | _vdscope_rows ;;
    *=FILE* | *=PATH | *=OTHER*) echo '<files>' ;;
    esac
}

# _vdscope_words PROGRAM FIRST PREVIOUS CURRENT: a "word<TAB>description" for each word that may stand at CURRENT, and
# a last line of <files> or <chip files> if those may too. FIRST is the first argument, or empty if that is CURRENT.
_vdscope_words() (
    known=$("$1" --help | _vdscope_section Commands | _vdscope_rows)
    command=$(printf '%s\n' "$known" | cut -f1 | grep -Fx -e "$2" || echo check)
    option=$(_vdscope_options "$1" "$command" | PREVIOUS=$3 awk -F '\t' \
        '$4 != "" && ($1 == ENVIRON["PREVIOUS"] || ($3 != "" && $3 == ENVIRON["PREVIOUS"]))')
    if [ -n "$option" ]; then
        _vdscope_values "$1" "$command" "$option"
    elif [ "${4#-}" != "$4" ]; then
        _vdscope_options "$1" "$command" | cut -f1,2
        [ -n "$2" ] || printf '%s\t%s\n' --version 'Show the version'
    elif [ "$command" = rules ]; then
        "$1" rules | _vdscope_rows
    elif [ "$command" != synth ]; then
        case $2 in '' | help) printf '%s\n' "$known" ;; esac
        [ "$2" = help ] || echo '<files>'
    fi
) 2>/dev/null
