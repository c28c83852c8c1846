# SPDX-License-Identifier: GPL-2.0-only

test-pi: ## boot an emulated Raspberry Pi 3 with the drivers, and decode its GPIO writes
	@GN16XX_BUILD_ROOT=$(BUILD) tools/testing/tally.py tools/testing/pi $(ONLY)

.PHONY: test-pi
