# For tests that read our output back with another program.
# shellcheck shell=bash

# needs TOOL...: ends the test, saying so, if one is not installed.
needs() {
    local tool
    for tool; do
        command -v "$tool" >/dev/null && continue
        echo "# SKIP ${FUNCNAME[1]}: $tool is not installed"
        exit 0
    done
}
