#!/bin/sh
# Repeats Table 1 of Fukunaga 2002, and prints it in Markdown with the paper's figures in brackets.
# Usage: reproduce-table1.sh [SATLIB_FOLDER [RUNS]]
# Single instances get the paper's 100 runs, and each instance of a set gets RUNS (default 16).
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"

satlib=${1:-${SATLIB:-../shared/satlib}}
set_runs=${2:-16}

if [ ! -d "$satlib" ]; then
  echo "Table 1 needs SATLIB's sets, and there is no folder $satlib. Name one with SATLIB=DIR." >&2
  exit 77
fi

# Reads replay's CSV. The paper's first three columns count a failed run at the cutoff, and the
# others average the successful runs. Fields are counted from the right, past any comma in a name.
print_row() {
  awk -F , -v set="$1" -v figures="$2" '
    NR == 1 {
      for (i = 1; i <= NF; i++) from_right[$i] = NF - i
      split(figures, paper, " ")
      printf "| %s |", set
      next
    }
    {
      flips = $(NF - from_right[NR <= 4 ? "mean_flips" : "mean_flips_solved"])
      printf " %s (%s)<br>%.1f%% (%s%%) |", flips == "" ? "n/a" : sprintf("%.0f", flips),
        paper[2 * NR - 2], $(NF - from_right["fail_percent"]), paper[2 * NR - 3]
    }
    END { print ""; exit NR != 7 }'
}

echo '| set | Walksat | Novelty | Novelty+ | R-Novelty | CLH1 | CH1 |'
echo '|---|--:|--:|--:|--:|--:|--:|'
while read -r set figures; do
  path=$(find_in_satlib "$satlib" "$set")
  if [ -z "$path" ]; then
    echo "reproduce-table1.sh: there is no $set under $satlib" >&2
    exit 1
  fi
  case $set in *-*) runs=$set_runs ;; *) runs=100 ;; esac
  "$flipsmith" replay -H walksat:0.5 -H novelty:0.5 -H novelty+:0.5,0.01 -H rnovelty:0.68 -H clh1 \
    -H ch1 --runs "$runs" --cutoff 500k --preprocess none --format csv --quiet "$path" \
    </dev/null | print_row "$set" "$figures"
done <<'END'
uf100-430 0 3655 0 3801 0 2298 0 1258 0 1124 0 2112
uf150-645 0.3 14331 0.15 9573 0.03 8331 0 5102 0 4317 0.09 8176
uf200-860 2.9 41377 2.5 31794 2.3 28529 2.03 19946 1.67 14533 2.08 19162
uf250-1065 1.6 41049 2.1 32864 2.2 31560 2.82 23849 1.47 16541 0.96 23578
medium 0 1167 0 392 0 537 0 332 0 316 0 510
huge 0 20211 0 11382 0 12419 0 12167 0 6454 0 10901
logistics.c 42 332822 2 135382 1 163622 7 152218 0 81306 83 221030
bw_large.a 0 20336 0 9695 0 10788 0 10151 0 6656 0 10126
bw_large.b 58 377348 48 343078 53 373001 79 245243 24 186508 72 223377
ais6 0 1377 92 460007 0 12031 0 7279 0 1413 0 1001
ais8 0 36499 99 495003 8 169626 16 139036 0 43050 0 24952
ais10 37 317323 100 n/a 84 451222 73 259861 60 216420 34 203710
flat125-301 1.5 74517 3.2 91004 0.8 37408 18.21 125946 4.63 71125 0.94 60219
END
