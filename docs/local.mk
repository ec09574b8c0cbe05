EXTRA_DIST += CONTRIBUTING.md
EXTRA_DIST += docs/architecture.md
EXTRA_DIST += docs/audio.md
EXTRA_DIST += docs/chip-files.md
EXTRA_DIST += docs/chips.md
EXTRA_DIST += docs/compliance.md
EXTRA_DIST += docs/coverage.md
EXTRA_DIST += docs/cross-checks.md
EXTRA_DIST += docs/export.md
EXTRA_DIST += docs/formats.md
EXTRA_DIST += docs/i2c.md
EXTRA_DIST += docs/install.md
EXTRA_DIST += docs/interface.md
EXTRA_DIST += docs/live.md
EXTRA_DIST += docs/network.md
EXTRA_DIST += docs/performance.md
EXTRA_DIST += docs/robustness.md
EXTRA_DIST += docs/rules.md
EXTRA_DIST += docs/sdi.md
EXTRA_DIST += docs/side-pins.md
EXTRA_DIST += docs/symptoms.md
EXTRA_DIST += docs/synth.md
EXTRA_DIST += docs/vbi.md
EXTRA_DIST += docs/video.md
EXTRA_DIST += docs/view.md
EXTRA_DIST += docs/images/make-images
EXTRA_DIST += docs/images/overview.png
EXTRA_DIST += docs/images/screenshot.py
EXTRA_DIST += docs/images/views.png

.PHONY: rules-reference
rules-reference: vdscope$(EXEEXT) ; ./vdscope rules --markdown >rules.md && mv rules.md $(srcdir)/docs/rules.md
