#!/bin/sh
# A discovery under Slurm. Shortly before the time limit it saves its work and goes back into the
# queue, until the run's budget is spent.
#
#   sbatch --nodes=16 --time=4:00:00 slurm-job.sh RUN_FOLDER CONFIG.yaml [OPTION...]
#
# All that follows the folder goes to `discover`. FLIPSMITH_MPI names the binary if it is not on the
# PATH, and SLURM_MPI_TYPE the plugin if that is not pmix.
#
#SBATCH --job-name=flipsmith
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=USR1@120
set -u

if [ $# -lt 2 ] || [ -z "${SLURM_JOB_ID:-}" ]; then
  echo 'Usage: sbatch [OPTION...] slurm-job.sh RUN_FOLDER CONFIG.yaml [OPTION...]' >&2
  exit 2
fi
folder=$1
shift

# The log grows with each saved round. The checkpoint would not do, as it also holds the time spent.
progress() { [ ! -f "$folder/log.csv" ] || cksum <"$folder/log.csv"; }

# The warning goes to the ranks alone. SIGTERM comes here too, from scancel or a preemption, and
# then Slurm decides what becomes of the job. The trap lets the ranks save first.
ended=
trap 'ended=yes' TERM

before=$(progress)
srun --mpi="${SLURM_MPI_TYPE:-pmix}" --cpu-bind=none --kill-on-bad-exit \
  "${FLIPSMITH_MPI:-flipsmith-mpi}" discover --resume --out "$folder" "$@"
status=$?

# Only 130 says that the run was interrupted and saved. Otherwise it is complete, or has an error, a
# crash or a lack of memory that would come again.
if [ "$status" -ne 130 ] || [ -n "$ended" ]; then
  exit "$status"
fi
if [ "$(progress)" = "$before" ]; then
  echo "$folder: this job saved nothing new, so it is not requeued; give it more time" >&2
  exit "$status"
fi
scontrol requeue "$SLURM_JOB_ID"
