# SPDX-License-Identifier: GPL-2.0-only

# Run the tests in test_$(1).py, or those of them that ONLY names.
test_board = GN16XX_BUILD_ROOT=$(BUILD) tools/testing/tally.py tools/testing/qemu \
	$(foreach name,$(or $(ONLY),test_),'test_$(1).*$(name)')

test-pi: ## boot an emulated Raspberry Pi 3 with the drivers, and decode its GPIO writes
	@$(call test_board,pi)

test-imx6: need-python ## press the keys of a TM1638 on an emulated i.MX6 board
	@$(call test_board,imx6)

test-orangepi: need-python ## run 'gn16xxctl enable' on an emulated Orange Pi PC with U-Boot
	@$(call test_board,orangepi)

.PHONY: test-pi test-imx6 test-orangepi
