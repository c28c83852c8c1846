# SPDX-License-Identifier: GPL-2.0-only

test-boot: ## check enable, disable and doctor on the files of each boot loader, in throw-away roots
	@BUILD="$(BUILD)" tools/testing/boot/run.sh $(ONLY)

.PHONY: test-boot
