#!/bin/sh
# Adds the parts of the search one by one, runs each search with five seeds at equal effort, and
# prints a Markdown table of the winners' flips on instances that no run has seen.
# Usage: ablation.sh [EFFORT]    in seconds of one reference core for each run (default 10)
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"

effort=${1:-10}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

"$flipsmith" generate ksat --variables 100 --clauses 430 --count 500 --satisfiable --seed 9001 \
  --out "$folder/unseen" --quiet

# Each row undoes one line of this, which leaves the paper's search with our fitness.
cat >"$folder/handicaps" <<'END'
composition of the paper's primitives|
+ the richer language and its hand-made heuristics|grammar=class-l population.tags=class-l library.tags=class-l
+ mutation and crossover|operators.subtree=0 operators.crossover=0 operators.constant=0 operators.add_term=0 operators.drop_term=0 operators.hoist=0
+ racing|racing.enabled=false
+ tuning of constants|tuning.share=0
+ failure penalty, size pressure and pruning|fitness.failure_penalty=1 fitness.size_pressure=0 pruning.enabled=false
+ the starters|population.tags=hand-made library.tags=hand-made
END

# Prints the flips and the CPU seconds of one run of the given row.
run() {
  # Earlier lines come last, so that they win where two set the same key.
  settings=$(tail -n +"$(($1 + 1))" "$folder/handicaps" | tac | cut -d '|' -f 2 | sed 's/[^ ]\{1,\}/--set &/g')
  # shellcheck disable=SC2086 # The settings are split on purpose.
  seconds=$( ("$flipsmith" discover configs/quick.yaml --objective flips \
    --set budget.candidates=none \
    --set budget.effort="$effort" $settings --seed "$2" --out "$folder/$1-$2" --quiet >/dev/null &&
    times) | awk -F '[ms ]' 'NR == 2 { print 60 * $1 + $2 }')
  "$flipsmith" replay -H "$folder/$1-$2" --runs 8 --cutoff 500k --format json "$folder/unseen" |
    sed -n 's/.*"mean_flips" *: *\([0-9.]*\).*/\1'" $seconds/p"
}

echo '| search | median flips | best to worst | mean CPU s |'
echo '|---|--:|--:|--:|'
for row in $(seq "$(wc -l <"$folder/handicaps")"); do
  name=$(sed -n "${row}s/|.*//p" "$folder/handicaps")
  for seed in 1 2 3 4 5; do run "$row" "$seed"; done | sort -n | awk -v name="$name" '
    { flips[NR] = $1; seconds += $2 }
    END {
      if (NR != 5) exit 1
      printf "| %s | %.0f | %.0f to %.0f | %.0f |\n", name, flips[3], flips[1], flips[5], seconds / 5
    }'
done
