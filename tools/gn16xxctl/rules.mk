# SPDX-License-Identifier: GPL-2.0-only

PREFIX ?= /usr/local

# A CC or PKG_CONFIG from the user or from a build system wins over CROSS_COMPILE.
ifneq ($(CROSS_COMPILE),)
ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(shell command -v $(lastword $(CROSS_COMPILE))pkg-config || echo pkg-config)
else
PKG_CONFIG ?= pkg-config
endif

CTL_SOURCE := tools/gn16xxctl
CTL_BUILD ?= $(BUILD)/gn16xxctl
CTL_VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' dkms.conf | tr -d '"')
CTL_CPPFLAGS = -D_GNU_SOURCE '-DVERSION="$(CTL_VERSION)"' -Idrivers -I$(CTL_SOURCE) -I$(CTL_BUILD) \
	-idirafter $(CTL_SOURCE)/compat
CTL_CFLAGS := -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-unused-parameter \
	-Wno-missing-field-initializers
CTL_FILES := $(sort $(shell find $(CTL_SOURCE) -name '[!.]*.[ch]'))
CTL_HEADERS := $(filter %.h,$(CTL_FILES)) $(wildcard drivers/protocol/*.h)
CTL_OBJECTS := $(patsubst $(CTL_SOURCE)/%.c,$(CTL_BUILD)/%.o, \
	$(filter-out $(CTL_SOURCE)/backends/gpio-v%,$(filter %.c,$(CTL_FILES))))
# The drivers' rules of text, and the kernel's headers that helpers/kernel.h stands in for
CTL_TEXT := $(patsubst drivers/display/%.c,$(CTL_BUILD)/%.o, \
	$(filter-out %/parse.c,$(wildcard drivers/display/text/*.c)))
CTL_STUBS := $(patsubst %,$(CTL_BUILD)/%.h,kunit/visibility linux/bitops linux/bits linux/export)
# The drivers' table of chips, and the chips' commands
CTL_PROTOCOL := $(patsubst drivers/%.c,$(CTL_BUILD)/%.o, \
	$(filter-out %.mod.c,$(wildcard drivers/protocol/*.c)))
CTL_OBJECTS += $(CTL_TEXT) $(CTL_PROTOCOL)
CTL_COMPILE = $(CC) $(CTL_CPPFLAGS) $(CPPFLAGS) $(CTL_CFLAGS) $(or $(CFLAGS),-O2 -g)

GPIOD_MAJOR = $(firstword $(subst ., ,$(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)))

tools: $(CTL_BUILD)/gn16xxctl ## build gn16xxctl, with libfdt and libgpiod 1.6 or 2 (also CROSS_COMPILE)

$(CTL_BUILD)/gn16xxctl: $(CTL_OBJECTS) $(wildcard $(CTL_SOURCE)/backends/gpio*)
	@[ -n "$(GPIOD_MAJOR)" ] || { echo "error: gn16xxctl needs libgpiod:" \
		"sudo apt install libgpiod-dev pkg-config" >&2; exit 1; }
	@echo "  LD      $(@F)"
	@$(CTL_COMPILE) $(LDFLAGS) -o $@ $(CTL_OBJECTS) \
		$(CTL_SOURCE)/backends/gpio-v$(GPIOD_MAJOR).c $$($(PKG_CONFIG) --cflags --libs libgpiod) \
		-lfdt

$(CTL_BUILD)/%.o: $(CTL_SOURCE)/%.c | $(CTL_BUILD)/keynames.inc
	@mkdir -p $(@D)
	@echo "  CC      $*.o"
	@$(CTL_COMPILE) -MMD -MP -c -o $@ $<

$(CTL_TEXT): $(CTL_BUILD)/%.o: drivers/display/%.c
	@mkdir -p $(@D)
	@echo "  CC      $*.o"
	@$(CTL_COMPILE) -funsigned-char -include helpers/kernel.h -MMD -MP -c -o $@ $<

$(CTL_PROTOCOL): $(CTL_BUILD)/%.o: drivers/%.c
	@mkdir -p $(@D)
	@echo "  CC      $*.o"
	@$(CTL_COMPILE) -funsigned-char -include helpers/kernel.h -MMD -MP -c -o $@ $<

$(CTL_STUBS):
	@mkdir -p $(@D)
	@touch $@

$(CTL_BUILD)/keynames.inc $(CTL_TEXT) $(CTL_PROTOCOL): | $(CTL_STUBS)
$(CTL_BUILD)/command-line.o: dkms.conf
$(CTL_OBJECTS): $(CTL_SOURCE)/rules.mk $(CTL_BUILD)/compiler
-include $(CTL_OBJECTS:.o=.d)

# Every object waits for this file, so a missing libfdt is reported here, once.
# This file changes when CC does, so that objects for another machine are never reused.
$(CTL_BUILD)/compiler: FORCE
	@mkdir -p $(@D)
	@echo '$(CC)' | cmp -s - $@ || echo '$(CC)' >$@

$(CTL_BUILD)/keynames.inc: $(CTL_BUILD)/compiler
	@mkdir -p $(@D)
	@echo '#include <libfdt.h>' | $(CC) $(CPPFLAGS) $(CFLAGS) -E - >/dev/null || \
		{ echo "error: gn16xxctl needs libfdt: sudo apt install libfdt-dev" >&2; exit 1; }
	@echo '#include <linux/input-event-codes.h>' | $(CC) $(CPPFLAGS) -E -dD - >$@.all
	@sed -nE '/ KEY_(RESERVED|MAX) /d; s/^#define ((KEY|BTN)_\w+) [0-9].*/KEY(\1),/p' $@.all >$@

CTL_PROGRAM = $(DESTDIR)$(PREFIX)/bin/gn16xxctl
CTL_MANUAL = $(DESTDIR)$(PREFIX)/share/man/man1/gn16xxctl.1
CTL_COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/gn16xxctl

install-tools: tools
	install -D -m 755 $(CTL_BUILD)/gn16xxctl "$(CTL_PROGRAM)"
	install -D -m 644 $(CTL_SOURCE)/gn16xxctl.1 "$(CTL_MANUAL)"
	install -D -m 644 $(CTL_SOURCE)/completion.bash "$(CTL_COMPLETION)"

uninstall-tools:
	rm -f "$(CTL_PROGRAM)" "$(CTL_MANUAL)" "$(CTL_COMPLETION)"

.PHONY: FORCE tools install-tools uninstall-tools
