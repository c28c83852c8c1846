# SPDX-License-Identifier: GPL-2.0-only

# Both packages are built from the checkout that contains this external tree.
GN16XX_CHECKOUT := $(abspath $(BR2_EXTERNAL_GN16XX_PATH)/../../..)
GN16XX_CHECKOUT_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' \
	$(GN16XX_CHECKOUT)/dkms.conf)
# Do not copy what was built in the checkout for another machine.
GN16XX_CHECKOUT_EXCLUSIONS := --exclude=/build --exclude='*.o' --exclude='*.ko'

include $(sort $(wildcard $(BR2_EXTERNAL_GN16XX_PATH)/package/*/*.mk))
