#!/bin/sh
# Checks `flipsmith count` against picosat, and repeats the figures of Bailleux's paper.
#
#   tools/experiments/reproduce-count.sh [FORMULAS]    formulas for each point (default 20; the paper has 300-500)
set -eu
cd "$(dirname "$0")/../.."
export LC_ALL=C
out=build/reproduce-count

make -s build/flipsmith build/tools/experiments/count_figures >&2
mkdir -p "$out"

if command -v picosat > /dev/null; then
  echo '24 variables, 72 clauses, 1M trajectories:'
  build/flipsmith generate ksat --variables 24 --clauses 72 --count 15 --satisfiable --quiet \
    --out "$out/24"
  build/flipsmith count "$out/24" --trajectories 1M --format csv > "$out/24.csv"
  sed 1d "$out/24.csv" | while IFS=, read -r file estimate _ bound _; do
    echo "$(picosat --all -n "$file" | sed -n 's/^s SOLUTIONS //p') ${estimate:-0} $bound"
  done | awk '{ error = 100 * ($2 / $1 - 1); print (error < 0 ? -error : error), $0 }' | sort -g | awk '
    BEGIN { printf "%8s %10s %12s %8s\n", "picosat", "estimate", "lower_bound", "error_%" }
    { printf "%8d %10.1f %12.1f %8.2f\n", $2, $3, $4, errors[NR] = $1 }
    END { printf "median error: %.2f%%\n", errors[(NR + 1) / 2] }'
else
  echo 'Skipping the comparison with picosat, which is not installed.' >&2
fi

build/tools/experiments/count_figures "$out" "${1:-20}"
