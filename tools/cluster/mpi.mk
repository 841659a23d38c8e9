# make mpi              builds build/flipsmith-mpi; installs nothing, but names missing packages
# make check-mpi        runs it on several ranks of this machine, and the Slurm script on mocks
# make project-cluster  projects the efficiency on a cluster, as in docs/using/cluster.md

MPI_LINK := src/cluster/mpi/link.c

# Ranks compare a digest of all the source that a message or a run depends on.
DIGESTED := $(sort $(foreach folder,base formula lang engine/* engine/*/* cluster cluster/mpi, \
  $(wildcard src/$(folder)/*.[ch] src/$(folder)/*.def)))
MPI_CFLAGS ?= $(patsubst -I%,-isystem %,$(call pkg_config,--cflags ompi-c))
MPI_LIBS ?= $(call pkg_config,--libs ompi-c)
FLAGS_$(MPI_LINK) = $(MPI_CFLAGS) -DSOURCE_DIGEST='"$(firstword $(shell cat $(DIGESTED) | cksum))"'

.PHONY: mpi mpi-packages check-mpi project-cluster
mpi: mpi-packages $(BUILD)/flipsmith-mpi

# Whoever names the libraries has an MPI that Debian does not know of.
mpi-packages:
	@CC="$(CC) $(CPPFLAGS)" sh tools/build/packages.sh check build \
	  $(if $(filter file,$(origin MPI_LIBS)),mpi)

$(BUILD)/$(MPI_LINK:.c=.o): $(DIGESTED) | mpi-packages

# An object before the archive takes the place of link_none.o.
$(BUILD)/flipsmith-mpi: $(BUILD)/$(MPI_LINK:.c=.o) $(BUILD)/src/cli/main.o $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(MPI_LIBS)

$(BUILD)/tools/cluster/flipsmith-simulated: $(BUILD)/tools/cluster/simulated_cluster.o $(BUILD)/src/cli/main.o \
  $(BUILD)/libflipsmith.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=round_run -o $@ $^ $(LIBS)

check-mpi: mpi $(BUILD)/flipsmith
	@$(MAKE) types/$(MPI_LINK) tidy/$(MPI_LINK) TOOL_SOURCES=$(MPI_LINK)
	@tools/check/mpi $(BUILD)

project-cluster: $(BUILD)/tools/cluster/flipsmith-simulated
	@sh tools/cluster/project-cluster.sh $(BUILD)
