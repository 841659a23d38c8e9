# make check-threads  runs the threaded commands under ThreadSanitizer

.PHONY: check-threads
check-threads:
	@$(MAKE) $(BUILD)/threads/watched BUILD=$(BUILD)/threads KERNEL_CFLAGS= \
	  CFLAGS='-O1 -g1 -fsanitize=thread'
	@FLIPSMITH=$(BUILD)/threads/watched tools/check/threads

$(BUILD)/watched: $(BUILD)/tools/check/visible_threads.o $(BUILD)/src/cli/main.o $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -ldl
