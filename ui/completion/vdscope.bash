# Completion of vdscope for bash. It does not need the bash-completion package, which only loads it.
# shellcheck shell=bash

# @WORDS@

_vdscope() {
    local program=${1/#\~\//$HOME/} current=$2 previous=$3 first=${COMP_WORDS[1]} word kept=
    ((COMP_CWORD > 1)) || first=
    # bash splits --option=value into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current != = ]] || current=
    [[ $previous != --only || $current != *,* ]] || kept=${current%,*},

    COMPREPLY=()
    while IFS=$'\t' read -r word _; do
        case $word in
        '<files>')
            compopt -o filenames 2>/dev/null
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
            ;;
        '<chip files>')
            compopt -o filenames 2>/dev/null
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -X '!*.y*ml' -o plusdirs -- "$current")
            ;;
        *) [[ $kept$word != "$current"* ]] || COMPREPLY+=("$kept$word") ;;
        esac
    done < <(_vdscope_words "$program" "$first" "$previous" "$current")
}

complete -F _vdscope vdscope
