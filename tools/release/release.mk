# make install         copies the programs, library, manual and examples to $(DESTDIR)$(PREFIX)
# make uninstall       removes them
# make dist            writes the source tarball, build/flipsmith-VERSION.tar.gz
# make deb             writes the Debian package, build/flipsmith_VERSION_ARCH.deb
# make wheel           writes the Python package, build/flipsmith-VERSION-py3-none-PLATFORM.whl
# make check-install   tries the installed files and the packages
# make check-release   the same, and builds and installs from the tarball and from a clone

PREFIX ?= /usr/local
# Not every shell expands the ~ of PREFIX=~/.local.
override PREFIX := $(patsubst ~/%,$(HOME)/%,$(PREFIX))
# Under PREFIX.
LIB ?= lib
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

LIBRARY_FILE = libflipsmith.so.$(VERSION)
# Outside /usr the loader may not look, so programs that are built by pkg-config are told where to.
RUN_PATH := $(if $(filter /usr,$(PREFIX)),, -Wl,-rpath,$${libdir})

# $(call install_files,FILES,FOLDER)
install_files = for file in $(1); do \
  install -D -m "$$([ -x $$file ] && echo 755 || echo 644)" $$file "$(TO)/$(2)/$$file" || exit; done

.PHONY: install uninstall dist deb wheel check-install check-release
install: $(PROGRAMS) $(BUILD)/libflipsmith.so
	@rm -f $(BUILD)/flipsmith.1
	@$(RELEASE_SCRIPT)/man-page.sh "$(PREFIX)/share/flipsmith" "$(PREFIX)/share/doc/flipsmith" \
	  $(EMULATOR) $(BUILD)/flipsmith > $(BUILD)/flipsmith.1
	@install -D -t "$(TO)/bin" $(PROGRAMS)
	@install -D -m 644 -t "$(TO)/include" src/api/flipsmith.h
	@install -D -m 644 $(BUILD)/libflipsmith.so "$(TO)/$(LIB)/$(LIBRARY_FILE)"
	@ln -sf $(LIBRARY_FILE) "$(TO)/$(LIB)/$(SONAME)"
	@ln -sf $(SONAME) "$(TO)/$(LIB)/libflipsmith.so"
	@printf '%s\n' "prefix=$$(echo "$(PREFIX)" | sed 's/ /\\ /g')" 'libdir=$${prefix}/$(LIB)' '' \
	  'Name: flipsmith' 'Description: Local search for SAT and MaxSAT' 'Version: $(VERSION)' \
	  'Cflags: -I$${prefix}/include' 'Libs: -L$${libdir}$(RUN_PATH) -lflipsmith' | \
	  install -D -m 644 /dev/stdin "$(TO)/$(LIB)/pkgconfig/flipsmith.pc"
	@install -D -m 644 -t "$(TO)/share/man/man1" $(BUILD)/flipsmith.1
	@$(if $(WITH_MPI),ln -sf flipsmith.1 "$(TO)/share/man/man1/flipsmith-mpi.1")
	@install -D -m 644 tools/release/completion.bash "$(TO)/$(COMPLETION)"
	@$(call install_files,$(EXAMPLES),share/flipsmith)
	@install $(SLURM_JOB) "$(TO)/$(SLURM_JOB_COPY)"
	@$(call install_files,$(MANUAL),share/doc/flipsmith)
	@echo "Installed $(notdir $(PROGRAMS)) in $(TO)/bin, the library in $(TO)/$(LIB)," \
	  "and the examples in $(TO)/share/flipsmith."

# Files of the user's own stay, and so do the folders that hold them.
uninstall:
	@cd "$(TO)" && rm -f bin/flipsmith bin/flipsmith-mpi share/man/man1/flipsmith.1 \
	  share/man/man1/flipsmith-mpi.1 $(COMPLETION) $(EXAMPLES:%=share/flipsmith/%) \
	  include/flipsmith.h $(addprefix $(LIB)/,$(LIBRARY_FILE) $(SONAME) libflipsmith.so pkgconfig/flipsmith.pc) \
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
	  PREFIX=/usr LIB=lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) DESTDIR=$(BUILD)/deb/debian/flipsmith >/dev/null
	@$(RELEASE_SCRIPT)/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

wheel: $(BUILD)/libflipsmith.so
	@$(NEED) check python
	+@BUILD=$(BUILD) python3 -B tools/release/python_package.py $(BUILD)

check-install check-release:
	@$(NEED) install build deb python $@
	@$(MAKE) $(JOBS) $(PROGRAMS) $(BUILD)/libflipsmith.so
	@MAKE="$(MAKE) $(JOBS)" tools/check/install $(BUILD) $(VERSION) \
	  prefix wheel $(if $(filter check-release,$@),hardened_deb lintian tarball clone pip_git sdist,deb)
