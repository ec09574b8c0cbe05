# One line a file and its header.
EXTRA_DIST += docs/synth.md
