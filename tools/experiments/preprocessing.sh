#!/bin/sh
# Measures what each kind of preprocessing does for local search, in solved runs and mean flips, as
# the rows of a Markdown table. Run it from the root of the source tree, after make.
#
#   tools/experiments/preprocessing.sh FOLDER          generates five families there, and measures them
#   tools/experiments/preprocessing.sh FOLDER FILE...  measures these formulas instead
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"

if [ $# -eq 0 ]; then
  echo "Usage: tools/experiments/preprocessing.sh FOLDER [FILE...]" >&2
  exit 2
fi
folder=$1
shift
mkdir -p "$folder"

# The variables and clauses that are searched, of a file or of the first in a folder.
size_left() {
  "$flipsmith" solve --preprocess "$2" --cutoff 1 "$(find "$1" -type f | sort | head -n 1)" |
    sed -n 's/^c .* \([0-9]*\) variables, \([0-9]*\) clauses.*/\1, \2/p; s/^c .* solves .*/0, 0/p' |
    tail -n 1
}

# Usage: measure PATH RUNS
measure() {
  name=$(basename "$1" | sed 's/\.cnf.*//')
  for kind in none units full; do
    size=$(size_left "$1" $kind)
    # Without a unit clause, units makes the runs of none.
    if [ $kind = units ] && [ "$size" = "$(size_left "$1" none)" ]; then continue; fi
    "$flipsmith" replay -H walksat -H adaptnovelty+ -H saps --preprocess $kind --runs "$2" \
      --cutoff 500k --format csv --quiet "$1" >"$folder/replay.csv"
    awk -F , -v row="| $name | $kind | $size |" '
      NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
      $column["solved"] == 0 { row = row " 0 |"; next }
      { row = row sprintf(" %d (%.1f) |", $column["solved"], $column["mean_flips"] / 1000) }
      END { print row }' "$folder/replay.csv"
    name=
  done
}

family() {
  path=$folder/$1
  shift
  "$flipsmith" generate "$@" --count 8 --quiet --out "$path"
  measure "$path" 4
}

echo '| formulas | kind | variables, clauses | walksat | adaptnovelty+ | saps |'
echo '|---|---|--:|--:|--:|--:|'
if [ $# -eq 0 ]; then
  family ksat200 ksat --variables 200 --satisfiable
  family flat125 coloring --vertices 125 --edges 301
  family rb25 rb --variables 25 --forced
  family quasigroup18 quasigroup --order 18
  family waerden3-9 waerden -j 3 -k 9 --variables 76
fi
for file; do
  measure "$file" 16
done
