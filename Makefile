# make                 builds build/flipsmith and libflipsmith.so; installs nothing, but names the packages that are missing
# make test            runs the tests, after installing the Debian packages that are missing
# make demo            discovers, exports and replays, likewise
# make calibrate       prints the prices of src/engine/run/cost_terms.def, as fitted to this machine
# make help            lists these targets, and those of tools/*/*.mk
#
# .ci/run runs every check, with the targets at the end of this file.

BUILD ?= build
CFLAGS ?= -O2 -g
MAKEFLAGS += --no-print-directory

# The first `make test` starts before pkg-config or any library is installed.
pkg_config = $(shell pkg-config $(1) 2>/dev/null)
PACKAGES := glib-2.0 gio-2.0 json-glib-1.0 yaml-0.1 libarchive

# One set of objects serves the program and the shared library. With their symbols hidden, the code
# is that of a position-independent executable.
SHARED_FLAGS := -fPIC -fvisibility=hidden
# Fused multiply-add rounds differently, and a seed must give the same result on every machine.
BASE_FLAGS := -std=c11 -D_GNU_SOURCE -ffp-contract=off $(SHARED_FLAGS) -Isrc -Wall -Wextra \
  $(patsubst -I%,-isystem %,$(call pkg_config,--cflags $(PACKAGES)))
LIBS := $(call pkg_config,--libs $(PACKAGES)) -lcadical -lstdc++ -lm -pthread

# Only these files may use wider instructions; the engine picks among them at run time.
ifneq ($(filter x86_64-%,$(shell $(CC) -dumpmachine)),)
FLAGS_src/engine/kernel/kernel_avx2.c := -mavx2 -mbmi -mpopcnt
FLAGS_src/engine/kernel/kernel_avx512.c := $(FLAGS_src/engine/kernel/kernel_avx2.c) -mbmi2 -mavx512f -mavx512bw \
  -mavx512dq -mavx512vl -mavx512vpopcntdq
endif
KERNEL_CFLAGS ?= -O3
# The one file of C++ wraps CaDiCaL. The C compiler's driver builds it too, so CC chooses for both.
CPLUSPLUS_FLAGS := -std=c++17 -fno-exceptions -fno-rtti $(SHARED_FLAGS) -Isrc -Wall -Wextra
flags_for = $(if $(filter %.cpp,$(1)),$(CPLUSPLUS_FLAGS),$(BASE_FLAGS)) $(FLAGS_$(1)) \
  $(if $(filter tests/%,$(1)),-Itests) $(CPPFLAGS)

SOURCES := $(sort $(wildcard src/*/*.c src/*/*.cpp src/engine/*/*.c))
OBJECTS := $(patsubst %,$(BUILD)/%.o,$(basename $(SOURCES))) $(BUILD)/builtin.o
BUILTIN := $(sort $(wildcard library/*.sexp grammar/*.grammar))
TEST_SOURCES := $(sort $(wildcard tests/*/test_*.c))
SUPPORT_SOURCES := $(filter-out $(TEST_SOURCES),$(sort $(wildcard tests/*/*.c)))
TESTS := $(TEST_SOURCES:%.c=$(BUILD)/%)

NEED = CC="$(CC) $(CPPFLAGS)" sh tools/build/packages.sh

# The second stage of `test` and `demo` uses every core, unless -j says otherwise.
CORES = $(shell nproc 2>/dev/null || echo 2)
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))
TEST_JOBS = $(or $(patsubst -j%,%,$(lastword $(filter -j%,$(MAKEFLAGS)))),$(CORES))

.PHONY: all test test-programs demo calibrate help clean packages
.PHONY: format check-format check-types check-tidy
.DELETE_ON_ERROR:
all: $(BUILD)/flipsmith $(BUILD)/libflipsmith.so

packages:
	@$(NEED) check build

$(BUILD)/flipsmith: $(BUILD)/src/cli/main.o $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/libflipsmith.a: $(filter-out %/main.o,$(OBJECTS))
	@rm -f $@
	@$(AR) rcs $@ $^

# The number changes only if a program that was built with an older flipsmith.h could break. The
# library is never unloaded, as a thread of CaDiCaL's may outlive the call that started it.
SONAME := libflipsmith.so.0
$(BUILD)/libflipsmith.so: $(filter-out $(BUILD)/src/cli/%,$(OBJECTS)) src/api/symbols.map
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),-z,nodelete \
	  -Wl,--version-script=src/api/symbols.map -o $@ $(filter %.o,$^) $(LIBS)

$(BUILD)/%.o: %.c Makefile | packages
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(call flags_for,$<) $(CFLAGS) $(if $(filter src/engine/kernel/kernel_%,$<),$(KERNEL_CFLAGS)) \
	  -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.cpp Makefile | packages
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(call flags_for,$<) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/solver.c.in: tools/build/join-headers.sh src/export/solver/solver.c.in $(shell find src -name '*.h' -o -name '*.def')
	@mkdir -p $(@D)
	@sh $< src/export/solver/solver.c.in > $@

$(BUILD)/builtin.c: tools/build/embed.sh $(BUILD)/solver.c.in $(BUILTIN) $(wildcard library grammar)
	@sh $< $(BUILD)/solver.c.in $(BUILTIN) > $@

$(BUILD)/builtin.o: $(BUILD)/builtin.c Makefile | packages
	@$(CC) $(BASE_FLAGS) $(CFLAGS) -c -o $@ $<

$(TESTS): %: %.o $(SUPPORT_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libflipsmith.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(call pkg_config,--libs check)

test-programs: $(TESTS) $(BUILD)/flipsmith

# A second make sees the flags of the packages that were just installed.
test:
	@$(NEED) install build test
	@$(MAKE) $(JOBS) test-programs
	@FLIPSMITH=$(BUILD)/flipsmith sh tools/check/run-tests.sh $(TEST_JOBS) $(TESTS)

demo:
	@$(NEED) install build
	@$(MAKE) $(JOBS) $(BUILD)/flipsmith
	@sh tools/build/demo.sh $(BUILD)/flipsmith $(BUILD)/demo

calibrate: $(BUILD)/tools/bench/calibrate
	@$<

$(BUILD)/tools/bench/calibrate: %: %.o $(BUILD)/libflipsmith.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

help:
	@sed -n 's/^# make/make/p' Makefile tools/*/*.mk | awk -F '  +' '{ printf "%-21s %s\n", $$1, $$2 }'

clean:
	rm -rf $(BUILD)

FORMATTED = $(shell find src tests tools -name '*.[ch]' -o -name '*.[ch]pp')
TOOL_SOURCES := $(wildcard tools/*/*.c)
TYPE_CHECKS := $(addprefix types/,$(SOURCES) $(TOOL_SOURCES))
TIDY_CHECKS := $(addprefix tidy/,$(SOURCES) $(TOOL_SOURCES) $(TEST_SOURCES) $(SUPPORT_SOURCES))
.PHONY: $(TYPE_CHECKS) $(TIDY_CHECKS)

format:
	@clang-format -i $(FORMATTED)

check-format:
	@clang-format --dry-run --Werror $(FORMATTED)

check-types: $(TYPE_CHECKS)
$(TYPE_CHECKS): types/%:
	@gcc $(call flags_for,$*) -Wconversion -Werror -fsyntax-only $*
	@clang $(call flags_for,$*) -Wconversion -Werror -fsyntax-only $*

# The analyzer's steps for one function. Where loops make its paths endless it uses them all, though
# it has reached nearly every block early on. Its own default is 225000.
TIDY_STEPS ?= 30000
check-tidy: $(TIDY_CHECKS)
$(TIDY_CHECKS): tidy/%:
	@clang-tidy --quiet $* -- $(call flags_for,$*) -fno-caret-diagnostics \
	  -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS)

include $(wildcard tools/*/*.mk)
-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/src/*/*/*.d)
