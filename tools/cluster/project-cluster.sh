#!/bin/sh
# Prints the tables of docs/using/cluster.md, in about four minutes of one core.
# Usage: project-cluster.sh BUILD_FOLDER
set -eu

simulated=$(cd "$1" && pwd)/tools/cluster/flipsmith-simulated
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Samples have the sizes that configs/uf100.yaml gives them, but the start is cut short.
cat >config.yaml <<END
stages: [{generate: {variables: 100, clauses: 430, count: 500, seed: 1001}, runs: 2}]
probe: {runs: 4, heuristics: [rnovelty+], planned_effort: 250}
population: {size: 8, tags: [starter]}
validation: {enabled: false}
END

# measure NAME OPTION...
measure() {
  name=$1
  shift
  for cores in 1 64 1024; do
    rm -rf run
    CORES=$cores "$simulated" discover config.yaml --out run "$@" >log 2>&1 ||
      { cat log >&2 && exit 1; }
    sed -n "s/^costs:/$name $cores/p" log >>costs
  done
}

measure defaults --set budget.rounds=14 --set tuning.generations=4
measure breeding.batch=500 --set budget.candidates=500 --set breeding.batch=500 --set tuning.share=0
measure tuning.runs=4096 --set budget.rounds=3 --set tuning.runs=4096

awk '
  { name = $1; cores = $2; seconds = $3; own = $4; network = $5; longest = $6; candidates = $7 }
  cores == 1 { alone = seconds; next }
  candidates > 0 {
    costs = costs sprintf("| %s | %d | %d | %.1f | %.3f | %.1f | %.1f |\n", name, candidates, cores,
      1000 * alone / candidates, 1000 * own / candidates, $8 / 1000 / candidates, $9 / 1000 / candidates)
  }
  {
    projection = projection sprintf("| %s | %.1f | %d | %.0f%% | %.0f%% | %.0f | %.0f%% |\n", name, alone,
      cores, 100 * alone / (alone + cores * (own + network)), 100 * alone / (cores * seconds),
      alone / seconds, 100 * longest / seconds)
  }
  END {
    print "| settings | candidates | cores | search, ms | rank 0, ms | sent, kB | received, kB |"
    print "|---|--:|--:|--:|--:|--:|--:|\n" costs
    print "| settings | seconds on one core | cores | by these costs | simulated | speed-up | longest units |"
    printf "|---|--:|--:|--:|--:|--:|--:|\n%s", projection
  }' costs
