# SPDX-License-Identifier: GPL-2.0-only

test-builds: ## build the drivers for several kernels, and gn16xxctl with several toolchains
	@GN16XX_BUILD_ROOT=$(BUILD) tools/testing/tally.py tools/testing/builds $(ONLY)

.PHONY: test-builds
