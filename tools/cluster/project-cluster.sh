#!/bin/sh
# Prints the projection of docs/using/cluster.md, on two idle cores.
# Usage: project-cluster.sh BUILD_FOLDER [SEED]
set -eu

simulated=$(cd "$1" && pwd)/tools/cluster/flipsmith-simulated
seed=${2:-1}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The samples are those of five minutes on 64 cores. The start is cut short, and the rounds are one
# batch of children and the trials before it, of two generations each.
cat >config.yaml <<END
budget: {time: 1h, candidates: 100}
stages: [{generate: {variables: 100, clauses: 430, count: 500, seed: 1001}, runs: 2}]
probe: {runs: 4, heuristics: [rnovelty+], planned_effort: 19200}
population: {size: 2, tags: [], heuristics: [starter-lasting, starter-weighted]}
tuning: {generations: 2}
validation: {enabled: false}
END

# simulate FOLDER CORES [OPTION...]
simulate() {
  folder=$1 cores=$2
  shift 2
  CORES=$cores "$simulated" discover config.yaml --out "$folder" --seed "$seed" "$@" \
    >"$folder.log" 2>&1 || { cat "$folder.log" >&2 && exit 1; }
  sed -n 's/^costs://p' "$folder.log" >"$folder.costs"
}

# size SECTION KEY gives the option that sets it as 64 cores would.
size() {
  printf '%s' "--set=$1.$2=$(sed -n "/^$1:/,/^\$/s/^  $2: //p" sized/config.yaml)"
}

simulate sized 64 --set budget.candidates=2
sizes="$(size breeding batch) $(size racing first_runs) $(size tuning runs)"

# Side by side, so that whatever slows the machine slows both.
# shellcheck disable=SC2086
simulate alone 1 $sizes &
simulate cluster 64
wait $!
cmp alone/log.csv cluster/log.csv

# Work that grows with the cores leaves each thread's time as it is, and multiplies that of rank 0.
awk '
  NR == 1 { seconds = $1; rank0 = $2 + $3; longest = $4; sent = $6; received = $7 }
  NR == 2 { alone = $1 }
  END {
    print "| cores | efficiency | speed-up | rank 0 |\n|--:|--:|--:|--:|"
    for (cores = 64; cores <= 1024; cores *= 4) {
      time = seconds + (cores / 64 - 1) * rank0
      printf "| %d | %.0f%% | %.0f | %.0f%% |\n", cores, 100 * alone / 64 / time,
        cores * alone / 64 / time, 100 * cores / 64 * rank0 / time
    }
    printf "\n%.1f s on one core. On 64, the longest work units take %.0f%% of the time;\n", alone,
      100 * longest / seconds
    printf "rank 0 sends %.1f MB and receives %.1f MB.\n", sent / 1e6, received / 1e6
  }' cluster.costs alone.costs
