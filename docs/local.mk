# One line a file and its header.
EXTRA_DIST += docs/synth.md
EXTRA_DIST += docs/cross-checks.md
EXTRA_DIST += docs/chip-files.md
EXTRA_DIST += docs/formats.md
EXTRA_DIST += docs/architecture.md docs/view.md
EXTRA_DIST += docs/chips.md
EXTRA_DIST += docs/vbi.md
EXTRA_DIST += docs/sdi.md docs/network.md
EXTRA_DIST += docs/i2c.md docs/audio.md
EXTRA_DIST += docs/rules.md docs/live.md docs/compliance.md docs/export.md
.PHONY: rules-reference
rules-reference: vdscope$(EXEEXT) ; ./vdscope rules --markdown >rules.md && mv rules.md $(srcdir)/docs/rules.md
EXTRA_DIST += CONTRIBUTING.md docs/symptoms.md docs/images/overview.png docs/images/views.png
EXTRA_DIST += docs/images/make-images docs/images/screenshot.py
EXTRA_DIST += docs/coverage.md
EXTRA_DIST += docs/video.md
EXTRA_DIST += docs/install.md docs/interface.md
EXTRA_DIST += docs/robustness.md
