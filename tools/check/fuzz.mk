# make fuzz         runs libFuzzer on each reader, under ASan and UBSan; installs what it lacks
# make fuzz-NAME    the same for one: dimacs, sexp, grammar, config or checkpoint
#
# FUZZ_SECONDS is the time for each, and FUZZ_FLAGS goes to libFuzzer. A corpus grows in
# build/fuzz/corpus/NAME, and an input that fails is saved as build/fuzz/NAME-crash-... Once it is
# fixed, put it in tests/fuzz/inputs/NAME, which `make test` replays.

FUZZ_SECONDS ?= 600
FUZZ := $(BUILD)/fuzz
FUZZERS := dimacs sexp grammar config checkpoint
FUZZ_CFLAGS := -O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all

# The readers are instrumented. Whatever else they call comes from the ordinary library.
FUZZ_SOURCES := $(wildcard src/base/*.c src/formula/*.c src/dimacs/*.c src/generate/*.c src/lang/*.c \
  src/config/*.c) src/discover/checkpoint.c src/discover/state.c src/gp/population.c

FUZZ_SEEDS_sexp := library
FUZZ_SEEDS_grammar := grammar
FUZZ_SEEDS_config := configs
FUZZ_WORDS_sexp := library/*.sexp src/lang/primitives.def
FUZZ_WORDS_grammar := grammar/*.grammar $(FUZZ_WORDS_sexp)
FUZZ_WORDS_config := configs/*.yaml src/config/keys.c src/generate/generator.c
FUZZ_WORDS_checkpoint := $(FUZZ_WORDS_sexp)

.PHONY: fuzz fuzz-packages $(FUZZERS:%=fuzz-%)
fuzz: $(FUZZERS:%=fuzz-%)

fuzz-packages:
	@sh tools/build/packages.sh install build fuzz

# A second make sees the flags of the packages that were just installed. The limit on one
# allocation allows for liblzma, which reserves the dictionary that a header asks for, untouched.
$(FUZZERS:%=fuzz-%): fuzz-%: fuzz-packages
	@$(MAKE) $(FUZZ)/$* $(FUZZ)/$*.dict
	@mkdir -p $(FUZZ)/corpus/$*
	G_SLICE=always-malloc G_DEBUG=fatal-criticals UBSAN_OPTIONS=print_stacktrace=1 $(FUZZ)/$* \
	  -max_total_time=$(FUZZ_SECONDS) -timeout=25 -malloc_limit_mb=4200 -max_len=8192 -dict=$(FUZZ)/$*.dict \
	  -artifact_prefix=$(FUZZ)/$*- -entropic_scale_per_exec_time=1 -print_final_stats=1 $(FUZZ_FLAGS) \
	  $(FUZZ)/corpus/$* tests/fuzz/inputs/$* $(FUZZ_SEEDS_$*)

$(FUZZ)/%.o: %.c
	@mkdir -p $(@D)
	@echo "CC $< (for fuzzing)"
	@clang $(call flags_for,$<) $(FUZZ_CFLAGS) $(FUZZ_COVERAGE) -MMD -MP -c -o $@ $<

# Tracing each comparison of an edit distance would take most of the time, and teach nothing.
FUZZ_COVERAGE := -fsanitize=fuzzer-no-link
$(FUZZ)/src/base/suggest.o: FUZZ_COVERAGE :=

$(FUZZERS:%=$(FUZZ)/%): $(FUZZ)/%: $(FUZZ)/tests/fuzz/%.o $(FUZZ)/tests/fuzz/fuzz.o \
  $(FUZZ_SOURCES:%.c=$(FUZZ)/%.o) $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@clang $(FUZZ_CFLAGS) -fsanitize=fuzzer -Wl,--defsym=LLVMFuzzerTestOneInput=fuzz_$* -o $@ $^ $(LIBS)

# Most of a dictionary is the words of the sources, less their comments, so it follows the language.
$(FUZZ)/%.dict: tests/fuzz/signs.dict $(BUILD)/libflipsmith.a
	@mkdir -p $(@D)
	@sed -E 's/(;|#|\/\/).*//; s/"[^"]* [^"]*"//g' /dev/null $(FUZZ_WORDS_$*) | \
	  grep -oE '<?[A-Za-z][A-Za-z0-9_+-]{1,30}>?' | sort -u | sed 's/.*/"&"/' | cat $< - > $@

-include $(wildcard $(FUZZ)/*/*/*.d)
