# SPDX-License-Identifier: GPL-2.0-only

demo: need-python ## a shell with simulated displays; without a terminal, a short tour
	@GN16XX_BUILD_ROOT="$(BUILD)" tools/demo/run.py

# gn16xxctl's rules are read after these.
.SECONDEXPANSION:
$(BUILD)/demo/draw: tools/demo/draw.c $$(filter $$(CTL_BUILD)/panel/% $$(CTL_BUILD)/helpers/%, \
		$$(CTL_OBJECTS)) $$(CTL_TEXT) $$(CTL_PROTOCOL)
	@mkdir -p $(@D)
	@$(CTL_COMPILE) $(LDFLAGS) -o $@ $^ -lfdt

$(BUILD)/demo/meter.dtbo: tools/demo/meter-overlay.dts $(wildcard dt-bindings/overlays/*.dtsi)
	@mkdir -p $(@D)
	@dt-bindings/compile.sh $< $@

.PHONY: demo
