################################################################################
#
# gn16xxctl
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

GN16XXCTL_VERSION = $(GN16XX_CHECKOUT_VERSION)
GN16XXCTL_SITE = $(GN16XX_CHECKOUT)
GN16XXCTL_SITE_METHOD = local
GN16XXCTL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(GN16XX_CHECKOUT_EXCLUSIONS)
GN16XXCTL_LICENSE = GPL-2.0
GN16XXCTL_LICENSE_FILES = LICENSE
GN16XXCTL_DEPENDENCIES = \
	host-pkgconf \
	dtc \
	$(if $(BR2_PACKAGE_LIBGPIOD),libgpiod,libgpiod2)

define GN16XXCTL_BUILD_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) tools
endef

define GN16XXCTL_INSTALL_TARGET_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) DESTDIR=$(TARGET_DIR) PREFIX=/usr \
		install-tools
endef

$(eval $(generic-package))
