# shellcheck shell=sh
# To be sourced: keeps Open MPI on this machine, over shared memory and loopback, and lets it run
# as root and with more ranks than cores.
export OMPI_MCA_plm=isolated OMPI_MCA_ras=^slurm OMPI_MCA_if_base_do_not_resolve=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_osc=sm HWLOC_COMPONENTS=-gl
export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_tcp_if_include=lo
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_rmaps_base_oversubscribe=1
# Containers often forbid one process to read another's memory.
export OMPI_MCA_btl_vader_single_copy_mechanism=none
