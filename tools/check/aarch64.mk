# make check-aarch64   cross-builds, and holds the results under qemu to this machine's; needs SYSROOT=DIR

ARM := $(BUILD)/aarch64
ARM_ROOT = $(abspath $(SYSROOT))
ARM_RUN = qemu-aarch64 -L $(ARM_ROOT)
ARM_TEST := $(ARM)/tests/engine/test_runs

.PHONY: check-aarch64
check-aarch64:
	@test -d "$(SYSROOT)/usr/lib/aarch64-linux-gnu" || \
	  { echo 'Give SYSROOT=DIR, a tree with the arm64 libraries; see docs/contributing/testing.md.' >&2; exit 2; }
	@$(NEED) install build aarch64
	@$(MAKE) $(JOBS) all
	@PKG_CONFIG_SYSROOT_DIR=$(ARM_ROOT) PKG_CONFIG_PATH= \
	  PKG_CONFIG_LIBDIR=$(ARM_ROOT)/usr/lib/aarch64-linux-gnu/pkgconfig:$(ARM_ROOT)/usr/share/pkgconfig \
	  $(MAKE) $(JOBS) $(ARM)/flipsmith $(ARM_TEST) BUILD=$(ARM) AR=aarch64-linux-gnu-ar \
	  CC='aarch64-linux-gnu-gcc --sysroot=$(ARM_ROOT)'
	@$(ARM_RUN) $(ARM_TEST)
	@tools/check/same-results $(abspath $(BUILD)/flipsmith) '$(ARM_RUN) $(abspath $(ARM)/flipsmith)'
