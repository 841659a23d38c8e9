#!/bin/sh
# Repeats section 4.2 of Fukunaga 2002: the metrics of four heuristics (its Table 2), and their
# correlations with success over 1,200 heuristics (its Figure 6), for whole runs and short ones.
#
#   tools/experiments/reproduce-metrics.sh [SATLIB_FOLDER [SCALE]]
#
# Without a folder (default ../shared/satlib), formulas like uf100-430 and uf50-218 are generated.
# SCALE (default 1) multiplies the training instances and the runs; at 20 the runs are the paper's.
set -eu
# shellcheck source=tools/experiments/common.sh
. "$(dirname "$0")/common.sh"
out=build/reproduce-metrics
satlib=${1:-${SATLIB:-../shared/satlib}}
[ $# -gt 0 ] || [ -d "$satlib" ] || satlib=
scale=${2:-1}

# Puts the first 100 formulas of a set in $out/NAME. Usage: gather NAME VARIABLES CLAUSES
gather() {
  rm -rf "${out:?}/$1"
  if [ -z "$satlib" ]; then
    "$flipsmith" generate ksat --variables "$2" --clauses "$3" --count 100 --satisfiable --out "$out/$1"
    return
  fi
  mkdir -p "$out/$1"
  find "$satlib/" \( -name "uf$2-0[1-9].cnf*" -o -name "uf$2-0[1-9][0-9].cnf*" \
    -o -name "uf$2-0100.cnf*" \) -exec cp {} "$out/$1" \;
  if [ -z "$(ls "$out/$1")" ]; then
    echo "reproduce-metrics.sh: there is no uf$2-01.cnf under $satlib" >&2
    exit 1
  fi
}
small=${satlib:+uf50-218} small=${small:-ksat50-215}
large=${satlib:+uf100-430} large=${large:-ksat100-430}
gather "$large" 100 430
gather "$small" 50 215

echo "Table 2 on $large, with the paper's figures in brackets:"
echo '| heuristic | solved | flips | depth | mobility | coverage |'
echo '|---|--:|--:|--:|--:|--:|'
while read -r name figures; do
  "$flipsmith" metrics -H "$name" --format csv --quiet "$out/$large" </dev/null |
    awk -F , -v figures="$figures" 'NR == 2 {
      split(figures, paper, " ")
      printf "| `%s` | %d (%s) | %.0f (%s) | %.2f (%s) | %.1f (%s) | %.6f (%s) |\n", $1, $4, paper[1],
        $5, paper[2], $6, paper[3], $7, paper[4], $8, paper[5]
    } END { exit NR != 2 }'
done <<'END'
walksat 902 2151 6.97 14.5 0.000482
rnovelty 987 1101 8.23 23.2 0.001183
clh1 989 1045 7.89 22.5 0.001249
ch1 958 1624 7.30 18.4 0.000789
END

# The paper's runs train on 2,000 formulas of 100 variables. Usage: breed NAME CONFIG CANDIDATES
runs=$out/scale-$scale
breed() {
  "$flipsmith" discover "configs/$2.yaml" --out "$runs/$1" --resume --set population.size=400 \
    --set "budget.candidates=$3" --set "stages.1.generate.count=$((25 * scale))" --quiet >/dev/null
}
breed random class 400
breed class class 5000
breed class-l class-l 6000

# Usage: study NAME OPTION...
study() {
  name=$1
  shift
  "$flipsmith" metrics --population "$runs/random" --population "$runs/class" \
    --population "$runs/class-l" "$out/$small" --runs $((5 * scale)) --format csv "$@" >"$out/$name.csv"
}
study whole --cutoff 1000 --plot "$out/whole.svg" --correlations "$out/correlations.csv"
study short --cutoff 100 --length 100 --seed 2

# Pearson's r of a study's metrics with the whole runs that were solved. The heuristics of the run
# SKIPPED are left out. Usage: correlate STUDY SKIPPED PAPER'S_FIGURE...
correlate() {
  awk -F , -v study="$1" -v skipped="/$2#" -v figures="$*" '
    BEGIN { count = split("coverage depth mobility mean_sd_ratio", shown, " ") }
    FNR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
    NR == FNR { solved[$1] = $at["solved"]; next }
    index($1, skipped) == 0 {
      heuristics++
      for (i = 1; i <= count; i++) {
        x = $at[shown[i]]; y = solved[$1]
        if (x !~ /^[0-9]/) continue
        n[i]++; sx[i] += x; sy[i] += y; xx[i] += x * x; xy[i] += x * y; yy[i] += y * y
      }
    }
    END {
      split(figures, paper, " ")
      printf "| %d | %s |", heuristics, study
      for (i = 1; i <= count; i++) {
        spread = sqrt((n[i] * xx[i] - sx[i] ^ 2) * (n[i] * yy[i] - sy[i] ^ 2))
        printf " %.2f%s |", (n[i] * xy[i] - sx[i] * sy[i]) / spread,
          paper[i + 2] ~ /[0-9]/ ? " (" paper[i + 2] ")" : ""
      }
      print ""
    }' "$out/whole.csv" "$out/$1.csv"
}

printf '\nCorrelations with the runs solved on %s; the figure and the rows are in %s:\n' "$small" "$out"
echo '| heuristics | runs | coverage | depth | mobility | mean_sd_ratio |'
echo '|--:|---|--:|--:|--:|--:|'
correlate whole none 0.89 -0.31 0.14
correlate whole random - 0.22 0.30
correlate short none
correlate short random
