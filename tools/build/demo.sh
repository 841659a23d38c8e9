#!/bin/sh
# A quick discovery with its report, its export, and a replay on instances that it has never seen.
# Usage: demo.sh BINARY FOLDER    The folder is replaced.
set -eu

flipsmith=$1
folder=$2

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}

rm -rf "$folder"
show "$flipsmith" discover configs/quick.yaml --out "$folder/run"
show "$flipsmith" export "$folder/run"
show "$flipsmith" generate ksat --variables 100 --clauses 430 --count 200 --satisfiable \
  --seed 271828 --out "$folder/fresh"
show "$flipsmith" replay -H "$folder/run" -H walksat -H novelty+ "$folder/fresh"
printf '\nOpen %s in a browser for the report of the run.\n' "$folder/run/report.html"
