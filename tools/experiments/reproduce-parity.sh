#!/bin/sh
# Repeats the experiments of Watanabe's slides, as docs/papers/parity.md reports them.
#
#   tools/experiments/reproduce-parity.sh [INSTANCES]    instances for each distance (default 50)
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"
cd "$(dirname "$0")/../.."
out=build/reproduce-parity
count=${1:-50}

[ -n "${FLIPSMITH:-}" ] || make -s build/flipsmith >&2
rm -rf "$out"
mkdir -p "$out"

# Only the notes, which sum up the curves.
model() {
  { "$flipsmith" model "$@" > /dev/null; } 2>&1
}

echo 'Percent decoded within 2pn steps, and the distance at which that falls to 50:'
for p in 0.27 0.28 0.29 0.30 0.31 0.32 0.33 0.34; do
  "$flipsmith" generate parity --variables 6000 --distance "$p" --count "$count" --quiet \
    --out "$out/instances"
  "$flipsmith" replay -H soft-greedy -H greedy -H decoder --runs 2 --quiet --format csv \
    --cutoff "$((${p#0.} * 120))" "$out/instances" | sed "1d; s/^/$p,/"
  rm -r "$out/instances"
done | awk -F, '
  { name = $2; share = 100 * $6 / $5; row[name] = row[name] sprintf(" %5.0f", share) }
  NR <= 3 { names[NR] = name }
  name == names[1] { head = head sprintf(" %5s", $1) }
  last[name] >= 50 && share < 50 {
    half[name] = sprintf("%.3f", $1 - 0.01 * (50 - share) / (last[name] - share))
  }
  { last[name] = share }
  END {
    printf "%-12s%s\n", "p", head
    for (i = 1; i <= 3; i++) printf "%-12s%s  %s\n", names[i], row[names[i]], half[names[i]]
  }'

for heuristic in soft-greedy greedy; do
  printf '\nThe threshold of the recurrence:\n'
  "$flipsmith" model parity -H "$heuristic" --threshold
done

for p in 0.27 0.35; do
  printf '\nSoftGreedy from p = %s:\n' "$p"
  model parity --distance "$p" --plot "$out/parity-$p.svg"
done

for degree in 6 8 9; do
  printf '\n(3,%s)-SAT, SoftGreedy:\n' "$degree"
  model regular --degree "$degree" --plot "$out/regular-$degree.svg"
  echo 'The same with flip-once, until no variable is left:'
  model regular --degree "$degree" --flip-once --steps 6000 --plot "$out/flip-once-$degree.svg"
  "$flipsmith" generate regular --variables 6000 --degree "$degree" --count 20 --quiet \
    --out "$out/d$degree"
done

printf '\nSteps to a solution:\n'
"$flipsmith" replay -H random-walk -H '(OrElse flip-once random-walk)' --runs 2 --quiet \
  -H '(soft-greedy 0 1 20 400 8e3 1.6e5 3.2e6)' "$out/d6" "$out/d8" "$out/d9"
printf '\nThe plots are in %s.\n' "$out"
