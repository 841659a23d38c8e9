# make bench [PEERS=DIR] [SATLIB=DIR] [BENCH='rates --repeats 3']    BENCH=--help lists the options
# make test-bench    tests the benchmark's parsing and statistics; it needs no peer and times nothing

SATLIB ?= ../shared/satlib

.PHONY: bench test-bench
bench: $(BUILD)/flipsmith $(BUILD)/tools/bench/flipsmith-clocked $(BUILD)/tools/bench/peak_memory
	@python3 -B tools/bench --build "$(BUILD)" --peers "$(PEERS)" --satlib "$(SATLIB)" --cc "$(CC)" \
	  $(BENCH)

$(BUILD)/tools/bench/flipsmith-clocked: $(BUILD)/tools/bench/search_clock.o $(BUILD)/src/cli/main.o \
  $(BUILD)/libflipsmith.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=search_run -o $@ $^ $(LIBS)

$(BUILD)/tools/bench/peak_memory: %: %.o
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

test-bench: $(BUILD)/flipsmith
	@BUILD="$(BUILD)" CC="$(CC)" python3 -B -m unittest discover --quiet --start-directory tools/bench
