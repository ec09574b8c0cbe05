#!/usr/bin/env bash
# The manual page and the completions, as `make` builds them beside the program. Completion runs in real shells, in tmux.
# shellcheck source=../support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
# shellcheck source=../support/screen.sh
. "$SRCDIR/tests/support/screen.sh"
# shellcheck source=../../ui/completion/words.sh
. "$SRCDIR/ui/completion/words.sh"

BUILT=$(dirname "$VDSCOPE")

# words FIRST PREVIOUS CURRENT
words() { _vdscope_words "$VDSCOPE" "$@" | cut -f1 | grep -v '^<'; }

# Those that a line of --help or of the manual page starts with.
options() { sed -nE 's/^( {2}| {7})(-., )?(--[a-z0-9-]+).*/\3/p' | sort; }

test_manual_has_every_command_and_option() {
    local command shared
    mandoc -T lint -W error "$BUILT/docs/manual/vdscope.1"
    mandoc -T ascii "$BUILT/docs/manual/vdscope.1" | sed 's/.\x08//g' >page
    ! grep -E '@[A-Z]+@' page || die 'a mark was not filled in'
    for command in $(words '' vdscope ''); do
        has page "vdscope $command [OPTION...]"
        [[ $command =~ ^(rules|synth|merge)$ ]] && shared= || shared='/^OPTIONS FOR/,/^COMMANDS/p'
        sed -n -e "$shared" -e "/^   $command\$/,/^   [a-z]/p" page >section
        same "$(options <section)" "$(vdscope "$command" --help | options | grep -vx -e --help)"
    done
}

test_offered_values_are_those_that_the_program_takes() {
    local command option
    echo 'i2cset -y 1 0x44 0x02 0x40' >log.sh
    while read -r command option; do
        run 2 "$command" "$option" x log.sh
        same "$(words "$command" "$option" '' | sort)" "$(sed 's/.* are //' err | tr ' ' '\n' | sort)"
    done <<<$'check --format\ndecode -f\ndecode --only\ninfo --bus'
    same "$(words check --fail-on '' | xargs)" 'error warning info'
    same "$(words export --picture '' | xargs)" 'frame field raster'
    same "$(words regs --format '' | xargs)" 'text json'
    same "$(words synth --to '' | xargs)" 'sr words samples pcap'
}

# completes TYPED WANTED: a Tab behind `vdscope TYPED` gives `vdscope WANTED`.
completes() {
    press C-u && screen send-keys -l -- "vdscope $1" && press Tab
    shows "> vdscope $2"
}

completes_everything() {
    shows_pattern '^>'
    completes dec decode
    completes my 'my\ board.sr'
    completes --vers --version
    completes 'check --prof' 'check --profile'
    completes 'check --format ju' 'check --format junit'
    completes 'check --format=ht' 'check --format=html'
    completes 'check --config=my' 'check --config=my\ board.sr'
    completes 'a.sr -c tw99' 'a.sr -c tw9906'
    completes 'view --chip m' 'view --chip mine.yaml'
    completes 'info -I ftr' 'info -I ftrace'
    completes 'decode --only reg,sd' 'decode --only reg,sdi_audio'
    completes 'export --to y' 'export --to y4m'
    completes 'check --ignore video.wir' 'check --ignore video.wiring'
    completes 'rules i2c.nac' 'rules i2c.nack'
    completes 'synth --fault lost-c' 'synth --fault lost-clock'
    completes 'help mer' 'help merge'
}

test_bash_completes() {
    touch 'my board.sr' mine.yaml
    echo "PS1='> ' PATH='$BUILT':\$PATH; . '$BUILT/ui/completion/vdscope'" >rc
    start_shell "HOME=. bash --rcfile rc"
    completes_everything
}

test_zsh_completes() {
    touch 'my board.sr' mine.yaml
    # compinit would take seconds to read all of the system's completions.
    echo "PS1='> ' PATH='$BUILT':\$PATH; fpath=('$BUILT/ui/completion' \${(M)fpath:#*/Completion(|/Base|/Unix|/Zsh)})
        bindkey -e; autoload compinit; compinit -u -D" >.zshrc
    start_shell "ZDOTDIR=. zsh -d"
    completes_everything
}

run_tests "$@"
