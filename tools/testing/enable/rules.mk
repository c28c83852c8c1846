# SPDX-License-Identifier: GPL-2.0-only

test-enable: need-python overlays tools-for-tests ## run enable on Debian's device trees (TREES=all)
	@GN16XX_BUILD_ROOT="$(BUILD)" GN16XX_TREES="$(TREES)" \
		tools/testing/tally.py tools/testing/enable $(ONLY)

.PHONY: test-enable
