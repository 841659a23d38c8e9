# make install         copies the programs, manual and examples to $(DESTDIR)$(PREFIX)
# make uninstall       removes them
# make dist            writes the source tarball, build/flipsmith-VERSION.tar.gz
# make deb             writes the Debian package, build/flipsmith_VERSION_ARCH.deb
# make check-install   tries the installed files and the package
# make check-release   the same, and builds and installs from the tarball and from a clone

PREFIX ?= /usr/local
# Not every shell expands the ~ of PREFIX=~/.local.
override PREFIX := $(patsubst ~/%,$(HOME)/%,$(PREFIX))
# What starts a binary of another processor, such as qemu-aarch64. The man page is made by running it.
EMULATOR ?=

VERSION = $(shell sed -n 's/^.define [A-Z_]*VERSION "\([0-9.]*\)"$$/\1/p' src/api/flipsmith.h)
# The time of the last commit, which a tarball gives to all its files.
SOURCE_DATE_EPOCH ?= $(shell [ -e .git ] && git log -1 --format=%ct 2>/dev/null || date -r Makefile +%s)
RELEASE_SCRIPT = SOURCE_DATE_EPOCH=$(SOURCE_DATE_EPOCH) sh tools/release

# The MPI binary goes along if it has been built, or is being built.
WITH_MPI := $(wildcard $(BUILD)/flipsmith-mpi)$(filter mpi,$(MAKECMDGOALS))
PROGRAMS := $(BUILD)/flipsmith $(if $(WITH_MPI),$(BUILD)/flipsmith-mpi)

# Users' scripts name the Slurm script by this path, so a copy is installed there too.
SLURM_JOB := tools/cluster/slurm-job.sh
SLURM_JOB_COPY := share/flipsmith/tools/slurm-job.sh

# Both keep their paths in the source tree, so the manual's links and commands hold as they stand.
EXAMPLES := $(wildcard configs/*.yaml grammar/*.grammar library/*.sexp $(SLURM_JOB))
MANUAL := README.md LICENSE $(wildcard docs/*/*.md docs/*/*.svg)

TO := $(DESTDIR)$(PREFIX)
COMPLETION := share/bash-completion/completions/flipsmith

# $(call install_files,FILES,FOLDER)
install_files = for file in $(1); do \
  install -D -m "$$([ -x $$file ] && echo 755 || echo 644)" $$file "$(TO)/$(2)/$$file" || exit; done

.PHONY: install uninstall dist deb check-install check-release
install: $(PROGRAMS)
	@rm -f $(BUILD)/flipsmith.1
	@$(RELEASE_SCRIPT)/man-page.sh "$(PREFIX)/share/flipsmith" "$(PREFIX)/share/doc/flipsmith" \
	  $(EMULATOR) $(BUILD)/flipsmith > $(BUILD)/flipsmith.1
	@install -D -t "$(TO)/bin" $(PROGRAMS)
	@install -D -m 644 -t "$(TO)/share/man/man1" $(BUILD)/flipsmith.1
	@$(if $(WITH_MPI),ln -sf flipsmith.1 "$(TO)/share/man/man1/flipsmith-mpi.1")
	@install -D -m 644 tools/release/completion.bash "$(TO)/$(COMPLETION)"
	@$(call install_files,$(EXAMPLES),share/flipsmith)
	@install $(SLURM_JOB) "$(TO)/$(SLURM_JOB_COPY)"
	@$(call install_files,$(MANUAL),share/doc/flipsmith)
	@echo "Installed $(notdir $(PROGRAMS)) in $(TO)/bin, and the examples in $(TO)/share/flipsmith."

# Files of the user's own stay, and so do the folders that hold them.
uninstall:
	@cd "$(TO)" && rm -f bin/flipsmith bin/flipsmith-mpi share/man/man1/flipsmith.1 \
	  share/man/man1/flipsmith-mpi.1 $(COMPLETION) $(EXAMPLES:%=share/flipsmith/%) \
	  $(SLURM_JOB_COPY) $(MANUAL:%=share/doc/flipsmith/%)
	@for folder in "$(TO)/share/flipsmith" "$(TO)/share/doc/flipsmith"; do \
	  [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done
	@echo "Removed flipsmith from $(TO)."

dist:
	@mkdir -p $(BUILD)
	@$(RELEASE_SCRIPT)/dist.sh $(BUILD)/flipsmith-$(VERSION).tar.gz

# The package is compiled on its own, with Debian's flags. Naming another DEB_BUILD takes what is
# already built there.
DEB_BUILD ?= $(BUILD)/deb/build
deb_flags = $(foreach name,CPPFLAGS CFLAGS LDFLAGS, \
  $(name)="$$(DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --get $(name))")
deb:
	@$(NEED) install build deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) $(JOBS) install BUILD=$(DEB_BUILD) WITH_MPI="$(WITH_MPI)" $(deb_flags) \
	  PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/flipsmith >/dev/null
	@$(RELEASE_SCRIPT)/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

check-install check-release:
	@$(NEED) install build deb $@
	@$(MAKE) $(JOBS) $(PROGRAMS)
	@MAKE="$(MAKE) $(JOBS)" tools/check/install $(BUILD) $(VERSION) \
	  prefix $(if $(filter check-release,$@),hardened_deb lintian tarball clone,deb)
