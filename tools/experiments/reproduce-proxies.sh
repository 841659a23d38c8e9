#!/bin/sh
# Compares discovery by proxies with plain fitness, over five seeds at equal and at half the effort.
# The winners run on generated instances that no discovery has seen.
# Slow: about 12 minutes of one core.
#
#   tools/experiments/reproduce-proxies.sh [FAMILY [EFFORT [SEEDS]]]
#
# FAMILY is 3sat (250 variables), flat or 5sat. For the last two, it tries only the tuning of
# constants by the proxy. EFFORT is that of a whole run (default 8).
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"
family=${1:-3sat}
effort=${2:-8}
seeds=${3:-5}

# Each is a search and the divisor of its effort.
searches='plain:1 tuning:1'
case $family in
3sat)
  kind='ksat --variables 250 --clauses 1065 --count 300'
  searches='plain:1 proxy:1 train:1 plain:2 proxy:2'
  ;;
flat) kind='coloring --vertices 125 --edges 301 --count 100' ;;
5sat) kind='ksat -k 5 --variables 60 --count 200' ;;
*) echo "$0: FAMILY is 3sat, flat or 5sat, not '$family'" >&2 && exit 2 ;;
esac
out=build/reproduce-proxies/$family
rm -rf "$out"

# Prints this column of the CSV on standard input, whose fields hold no commas.
column() {
  awk -F , -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) at = i; next }
    { print $at }'
}

# Generates a set and keeps what probSAT solves, as a complete solver would take far longer.
make_set() {
  # shellcheck disable=SC2086 # The options are split on purpose.
  "$flipsmith" generate $kind --seed "$2" --out "$out/$1" --quiet
  [ "$family" != flat ] || return 0
  "$flipsmith" replay -H probsat --runs 1 --cutoff 1e6 --per-instance --format csv --threads 1 \
    "$out/$1" >"$out/$1.csv"
  column instance <"$out/$1.csv" >"$out/names"
  column solved <"$out/$1.csv" | paste - "$out/names" | while read -r solved name; do
    [ "$solved" = 1 ] || rm "$name"
  done
}

flips_of() {
  "$flipsmith" replay -H "$1" --runs 4 --cutoff 500k --format csv --threads 1 "$out/unseen" |
    column mean_flips
}

# Prints the CPU seconds of one discovery and its winner's mean flips.
# Usage: run SEARCH EFFORT SEED
run() {
  folder=$out/$1-$2-$3
  search=$1
  set -- --train "$out/train" --objective flips --set ladder=false --set budget.effort="$2" \
    --set validation.rivals= --seed "$3"
  case $search in
  plain) set -- "$@" --set tuning.metrics= ;;
  tuning) set -- "$@" --set 'tuning.metrics={mean_unsat: 2, mobility: 1.5, sd_unsat: 1}' ;;
  proxy) set -- configs/proxy.yaml "$@" ;;
  esac
  seconds=$( ("$flipsmith" discover "$@" --out "$folder" --threads 1 >"$folder.log" 2>&1 && times) |
    awk -F '[ms ]' 'NR == 2 { print 60 * $1 + $2 }')
  [ -n "$seconds" ] || { cat "$folder.log" >&2 && exit 1; }
  echo "$seconds $(flips_of "$folder")"
}

make_set train 2511
make_set unseen 2512
echo "Mean flips on $(find "$out/unseen" -name '*.cnf' | wc -l) unseen instances:"
for name in paws saps; do echo "$name $(flips_of $name)"; done
echo
echo '| search | effort | mean CPU s | flips by seed | geometric mean |'
echo '|---|--:|--:|---|--:|'
for entry in $searches; do
  share=$(awk "BEGIN { print $effort / ${entry#*:} }")
  for seed in $(seq "$seeds"); do run "${entry%:*}" "$share" "$seed"; done >"$out/rows"
  awk -v name="${entry%:*}" -v effort="$share" '
    { seconds += $1; logs += log($2); all = all sprintf("%s%.0f", NR > 1 ? ", " : "", $2) }
    END { printf "| %s | %s | %.0f | %s | %.0f |\n", name, effort, seconds / NR, all, exp(logs / NR) }
  ' "$out/rows"
done
