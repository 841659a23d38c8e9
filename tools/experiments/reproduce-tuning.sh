#!/bin/sh
# Holds the values that tune picks for Walksat, Novelty+ and R-Novelty against a full sweep, on
# SATLIB's uf100-430, uf250-1065 and bw_large.a.
# Slow: about 5 minutes of one core.
#
#   tools/experiments/reproduce-tuning.sh [SATLIB_FOLDER [SEED]]
#
# The cost is set against a small sweep, cut off at 100,000 flips. As the best value of that is partly
# luck, the values within 1.5 times its mean flips and the chosen one then get ten times the runs,
# with another seed and a cutoff of 500,000.
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"
out=build/reproduce-tuning
satlib=${1:-${SATLIB:-../shared/satlib}}
seed=${2:-1}

# Usage: judge SET PATH HEURISTIC RUNS
judge() {
  sweep=$out/$1-$3
  "$flipsmith" tune --no-confirm -H "$3" "$2" --seed "$seed" --verify --verify-runs "$4" --verify-cutoff 100k \
    --format csv >"$sweep.csv" 2>"$sweep.log" || { cat "$sweep.log" >&2 && exit 1; }
  chosen=$(awk -F , '$6 == "true" { print $9 }' "$sweep.csv")
  cost=$(sed -n 's/.*tuning took \([0-9.]*\)%.*/\1/p' "$sweep.log")
  awk -F , 'NR > 1 { flips[$9] = $8; if (NR == 2 || $8 < least) least = $8 }
    END { for (name in flips) if (flips[name] <= 1.5 * least) print name }' "$sweep.csv" |
    { cat && echo "$chosen"; } | sort -u | sed 's/^/-H/' |
    xargs "$flipsmith" replay "$2" --seed $((seed + 1000)) --runs $((10 * $4)) --preprocess none \
      --format csv --quiet |
    tee "$sweep-best.csv" |
    awk -F , -v set="$1" -v chosen="$chosen" -v cost="$cost" '
      NR == 1 { for (i = 1; i <= NF; i++) if ($i == "mean_flips") at = i; next }
      NR == 2 || $at < least { least = $at; best = $1 }
      $1 == chosen { flips = $at }
      END {
        if (flips == "") exit 1
        sub(/.*:/, "", best)
        printf "| %s | `%s` | %.0f | %s | %.0f | %.2f | %s |\n", set, chosen, flips, best, least, flips / least, cost
      }'
}

mkdir -p "$out"
echo '| set | chosen | mean flips | best value | mean flips | ratio | cost, % |'
echo '|---|---|--:|--:|--:|--:|--:|'
while read -r set runs; do
  path=$(find_in_satlib "$satlib" "$set")
  if [ -z "$path" ]; then
    echo "reproduce-tuning.sh: there is no $set under $satlib" >&2
    exit 77
  fi
  for heuristic in walksat novelty+ rnovelty; do
    judge "$set" "$path" "$heuristic" "$runs" </dev/null
  done
done <<'END'
uf100-430 1
uf250-1065 1
bw_large.a 100
END
