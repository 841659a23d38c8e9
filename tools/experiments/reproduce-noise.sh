#!/bin/sh
# Draws the curves of McAllester, Selman and Kautz 1997 (their Figures 1 to 7) for all six
# strategies, on random 3-SAT of 400 variables, bw_large.a and g125.18.
# Slow: about 10 minutes of one core.
#
#   tools/experiments/reproduce-noise.sh [SATLIB_FOLDER [SCALE]]
#
# The last two formulas are left out unless they are in the folder (default ../shared/satlib). SCALE
# (default 1) multiplies the runs; at 8 those on random 3-SAT are the paper's.
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"
out=build/reproduce-noise
satlib=${1:-${SATLIB:-../shared/satlib}}
scale=${2:-1}

# Prints each strategy's peak and the invariant's choice. Usage: curves NAME PATH RUNS FLIPS
curves() {
  printf '\n%s/%s.svg:\n' "$out" "$1"
  "$flipsmith" tune --no-confirm -H walksat-g -H walksat-b -H walksat -H walksat-tabu -H novelty -H rnovelty "$2" \
    --runs "$3" --cutoff "$4" --verify --verify-runs "$3" --verify-cutoff "$4" --format csv --quiet \
    --plot "$out/$1.svg" >"$out/$1.csv"
  echo '| strategy | best value | solved, % | mean_unsat | ratio over its minimum | chosen value | solved, % |'
  echo '|---|--:|--:|--:|--:|--:|--:|'
  awk -F , '
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
    {
      name = $at["heuristic"]
      sub(/:.*/, "", name)
      ratio = $at["mean_sd_ratio"]
      if (!(name in peak)) { names[++count] = name; peak[name] = -1; least[name] = 1e300 }
      if (ratio != "" && ratio < least[name]) least[name] = ratio
      if ($at["solved_percent"] > peak[name]) {
        peak[name] = $at["solved_percent"]
        peak_ratio[name] = ratio
        best[name] = sprintf("%s | %.1f | %.1f", $at["value"], peak[name], $at["mean_unsat"])
      }
      if ($at["chosen"] == "true") chosen[name] = sprintf("%s | %.1f", $at["value"], $at["solved_percent"])
    }
    END {
      for (i = 1; i <= count; i++) {
        name = names[i]
        if (peak[name] == 0) printf "| `%s` | none | 0.0 | | | %s |\n", name, chosen[name]
        else printf "| `%s` | %s | %.2f | %s |\n", name, best[name], peak_ratio[name] / least[name], chosen[name]
      }
    }' "$out/$1.csv"
}

formulas=$out/ksat400-1700-x$scale
"$flipsmith" generate ksat --variables 400 --clauses 1700 --count $((2000 * scale)) --out "$formulas"
curves random "$formulas" 1 10k
while read -r name runs flips; do
  path=$(find_in_satlib "$satlib" "$name")
  if [ -n "$path" ]; then
    curves "$name" "$path" $((runs * scale)) "$flips" </dev/null
  else
    echo "Left out $name: it is not under $satlib." >&2
  fi
done <<'END'
bw_large.a 300 10k
g125.18 50 20k
END
