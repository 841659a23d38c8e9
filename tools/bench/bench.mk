# make bench         measures flipsmith beside the solvers in PEERS=DIR; BENCH=--help lists the options
# make test-bench    tests the benchmark's parsing, statistics and methods; it needs no peer

SATLIB ?= ../shared/satlib
FIELD ?= ../shared/field
CIRCUITS ?= $(wildcard $(FIELD)/../reports/tseitin-forward*.cnf)

.PHONY: bench test-bench
bench: $(BUILD)/flipsmith $(BUILD)/tools/bench/flipsmith-clocked $(BUILD)/tools/bench/peak_memory
	@python3 -B tools/bench --build "$(BUILD)" --peers "$(PEERS)" --satlib "$(SATLIB)" --cc "$(CC)" \
	  --field "$(FIELD)" $(CIRCUITS:%=--circuit %) $(BENCH)

$(BUILD)/tools/bench/flipsmith-clocked: $(BUILD)/tools/bench/search_clock.o $(BUILD)/src/cli/main.o \
  $(BUILD)/libflipsmith.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=search_run -o $@ $^ $(LIBS)

$(BUILD)/tools/bench/peak_memory: %: %.o
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

test-bench: $(BUILD)/flipsmith $(BUILD)/tools/bench/peak_memory
	@BUILD="$(BUILD)" CC="$(CC)" python3 -B -m unittest discover --quiet --start-directory tools/bench
