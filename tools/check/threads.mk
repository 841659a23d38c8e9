# make check-threads  runs the threaded commands, and several contexts of the library, under ThreadSanitizer

.PHONY: check-threads
check-threads:
	@$(NEED) install build test
	@$(MAKE) $(BUILD)/threads/watched $(BUILD)/threads/watched-contexts BUILD=$(BUILD)/threads KERNEL_CFLAGS= \
	  CFLAGS='-O1 -g1 -fsanitize=thread'
	@FLIPSMITH=$(BUILD)/threads/watched tools/check/threads

$(BUILD)/watched: $(BUILD)/tools/check/visible_threads.o $(BUILD)/src/cli/main.o $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -ldl

$(BUILD)/watched-contexts: $(BUILD)/tools/check/visible_threads.o $(BUILD)/tests/api/test_contexts.o \
  $(BUILD)/tests/support/support.o $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(call pkg_config,--libs check) -ldl
