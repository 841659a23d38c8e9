#!/bin/sh
# Repeats the two discoveries of Fukunaga 2002, CLASS and CLASS-L, and replays their winners beside
# the paper's.
# Slow: about 40 minutes of one core.
#
#   tools/experiments/reproduce-class.sh [UF100 [OPTION...]]
#
# UF100 is SATLIB's uf100-430; without it, 1,000 formulas of that family are generated. The options
# go to discover, such as --seed 2. A run that was interrupted goes on where it stopped.
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"
out=build/reproduce-class
uf100=${1:-$out/ksat100-430}

if [ $# -eq 0 ]; then
  "$flipsmith" generate ksat --variables 100 --clauses 430 --count 1000 --satisfiable --out "$uf100"
else
  shift
  # A wrong path should not show only after both runs.
  "$flipsmith" replay -H walksat --runs 1 --cutoff 1 --quiet "$uf100" >/dev/null
fi
runs=$out/runs-$(echo "$*" | cksum | cut -d ' ' -f 1)
for name in class class-l; do
  "$flipsmith" discover "configs/$name.yaml" --out "$runs/$name" --resume "$@"
done
"$flipsmith" replay -H ch1 -H "$runs/class" -H clh1 -H "$runs/class-l" --runs 16 "$uf100"
