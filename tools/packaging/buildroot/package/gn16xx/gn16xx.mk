################################################################################
#
# gn16xx
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

GN16XX_VERSION = $(GN16XX_CHECKOUT_VERSION)
GN16XX_SITE = $(GN16XX_CHECKOUT)
GN16XX_SITE_METHOD = local
GN16XX_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(GN16XX_CHECKOUT_EXCLUSIONS)
GN16XX_LICENSE = GPL-2.0
GN16XX_LICENSE_FILES = LICENSE
GN16XX_MODULE_SUBDIRS = drivers

define GN16XX_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_INPUT)
	$(call KCONFIG_ENABLE_OPT,CONFIG_NEW_LEDS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_CLASS)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
