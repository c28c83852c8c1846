# SPDX-License-Identifier: GPL-2.0-only

FUZZ_SOURCE := tools/testing/fuzz
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_FLAGS := -std=gnu11 -O1 -g -Wall -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
FUZZ_CTL := $(patsubst %,$(FUZZ_BUILD)/ctl/%.o,$(addprefix panel/,chip keynames panel) \
	$(addprefix helpers/,devtree dts file number status utf8 words) \
	$(addprefix commands/map/,answers assign check choose dts guess layout mapper overlay reply \
		state))

fuzz: ## fuzz the parsers briefly (FUZZ_SECONDS=600 for longer, ONLY=target)
	@BUILD="$(BUILD)" FUZZ_SECONDS="$(FUZZ_SECONDS)" $(FUZZ_SOURCE)/run.sh $(ONLY)

$(FUZZ_BUILD)/ctl/%.o: $(CTL_SOURCE)/%.c $(CTL_HEADERS) | $(CTL_BUILD)/keynames.inc
	@mkdir -p $(@D)
	clang $(FUZZ_FLAGS) $(CTL_CPPFLAGS) -c -o $@ $<

$(FUZZ_BUILD)/answers $(FUZZ_BUILD)/wirings: $(FUZZ_BUILD)/%: $(FUZZ_SOURCE)/%.c \
		$(FUZZ_SOURCE)/entry.c $(FUZZ_SOURCE)/fuzz.h $(FUZZ_CTL) $(CTL_TEXT) $(CTL_PROTOCOL)
	clang $(FUZZ_FLAGS) $(CTL_CPPFLAGS) -o $@ $(filter-out %.h,$^)

FUZZ_DRIVERS := $(wildcard drivers/display/text/*.[ch])

$(addprefix $(FUZZ_BUILD)/,font parse text): $(FUZZ_BUILD)/%: $(FUZZ_SOURCE)/%.c \
		$(FUZZ_SOURCE)/entry.c $(wildcard $(FUZZ_SOURCE)/*.h) $(FUZZ_DRIVERS)
	mkdir -p $@.include/kunit $@.include/linux
	cd $@.include && touch kunit/visibility.h linux/bitops.h linux/bits.h linux/ctype.h \
		linux/export.h linux/kstrtox.h
	clang $(FUZZ_FLAGS) -funsigned-char -include $(FUZZ_SOURCE)/kernel.h -I$@.include -Idrivers \
		-I$(CTL_SOURCE) -o $@ $(filter-out %.h,$^)

.PHONY: fuzz
