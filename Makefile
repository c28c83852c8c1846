# SPDX-License-Identifier: GPL-2.0-only

BUILD ?= $(CURDIR)/build

# Build systems such as Yocto name the kernel in KERNEL_SRC, so these targets accept that in
# place of KDIR. The other targets must not: for the tests, KERNEL_SRC is the unconfigured
# source from which they build User Mode Linux.
ifeq ($(origin KDIR),undefined)
KDIR := /lib/modules/$(shell uname -r)/build
ifneq ($(KERNEL_SRC),)
modules modules_install overlays: KDIR := $(KERNEL_SRC)
endif
endif

modules: ## build the drivers for the kernel in KDIR or KERNEL_SRC (also ARCH, CROSS_COMPILE)
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules

# kbuild would take a relative INSTALL_MOD_PATH as relative to the kernel's folder.
modules_install: ## install the built drivers without DKMS (also INSTALL_MOD_PATH)
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules_install \
		$(if $(INSTALL_MOD_PATH),INSTALL_MOD_PATH=$(abspath $(INSTALL_MOD_PATH)))

check: ## run all that CI runs: the linters, and every test target but soak and coverage
	@tools/testing/check.sh test lint bench fuzz test-tools test-enable test-demo \
		test-bindings test-builds test-service test-boot test-install test-pi test-imx6 \
		test-orangepi test-smp test-graft

clean: ## remove what was built here; cached kernels stay
	rm -rf $(BUILD)
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name Module.symvers -o -name modules.order \) -delete

help: ## list these targets
	@sed -n 's/^\([a-z0-9_-]*\):.* ## \(.*\)/\1\t\2/p' $(MAKEFILE_LIST) | expand -t 16

.PHONY: modules modules_install check clean help

include $(wildcard dt-bindings/rules.mk tools/*/rules.mk tools/testing/*/rules.mk)
