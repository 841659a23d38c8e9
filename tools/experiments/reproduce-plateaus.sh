#!/bin/sh
# Repeats the experiments of Sutton, Howe and Whitley: the escapes from plateaus (their Table 2), and
# the run lengths with and without directed plateau search (Figures 6, 7, 9 and 10, Table 3).
#
#   tools/experiments/reproduce-plateaus.sh [UF100 [SCALE]]
#
# UF100 is SATLIB's uf100-430; without it, 200 formulas of that family are generated. SCALE
# (default 1) multiplies the samples and the runs.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
flipsmith=$root/build/flipsmith
out=$root/build/reproduce-plateaus
uf100=${1:-$out/ksat100-430}
scale=${2:-1}

make -s -C "$root" build/flipsmith >&2
mkdir -p "$out"
if [ $# -eq 0 ]; then
  "$flipsmith" generate ksat --variables 100 --clauses 430 --count 200 --satisfiable --out "$uf100"
fi
"$flipsmith" generate ksat --variables 80 --clauses 1000 --count 10 --seed 2009 --out "$out/ksat80-1000"

# figure NAME COMMAND ARGUMENT...
figure() {
  plot=$out/$1.svg
  shift
  printf '\n%s:\n' "$plot"
  "$flipsmith" "$@" --plot "$plot"
}

figure escapes plateau "$uf100" --levels 5,4,3,2,1 --samples $((10 * scale))
figure gwsat replay "$uf100" -H gwsat:0.3 -H gwsat-dps:0.3,5 --target 5,3,1,0 --cutoff 10k \
  --runs $((3 * scale))
figure convergence replay "$uf100" -H gwsat:0.3 -H gwsat-dps:0.3,5 --cutoff 1k \
  --runs $((3 * scale)) --plot-kind convergence
figure walksat replay "$uf100" -H walksat -H walksat-dps --target 10,5,0 --cutoff 10k \
  --runs $((3 * scale))
figure overconstrained replay "$out/ksat80-1000" -H gwsat:0.3 -H gwsat-dps:0.3,10 \
  --target best+5,best+3,best+1,best --cutoff 10k --runs $((100 * scale))
