#compdef vdscope
# Completion of vdscope for zsh.

# @WORDS@

local first previous=$words[CURRENT-1]
local -a rows
((CURRENT > 2)) && first=$words[2]
if [[ $PREFIX == --*=* ]]; then
    previous=${PREFIX%%=*}
    compset -P 1 '*='
fi
[[ $previous == --only ]] && compset -P '*,'

rows=(${(f)"$(_vdscope_words ${~${(Q)words[1]}} "$first" "$previous" "$PREFIX")"})
case $rows[-1] in
'<files>') _files ;;
'<chip files>') _files -g '*.y(a|)ml' ;;
esac
rows=(${${rows:#\<*}/$'\t'/:})
_describe 'vdscope argument' rows
((compstate[nmatches]))
