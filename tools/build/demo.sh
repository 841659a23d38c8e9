#!/bin/sh
# A quick discovery with its report, its export, and a replay beside every hand-made heuristic on
# instances that it has never seen.
# Usage: demo.sh BINARY FOLDER    The folder is replaced.
set -eu
export LC_ALL=C

flipsmith=$1
folder=$2

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}

# From replay's CSV, whose first rows are the winner and the baseline, to lines of microseconds for
# each model found, flips, failed runs and name. The same runs were made in three rounds of $2
# rows, and the median counts. A name may hold commas, so columns count from the right.
summarize() {
  awk -F , -v rows="$2" '
    function field(name) { return $(NF - behind[name]) }
    NR == 1 { for (i = 1; i <= NF; i++) behind[$i] = NF - i; next }
    field("solved") > 0 {
      row = (NR - 2) % rows
      time = 1e6 * field("seconds") / field("solved")
      if (!(row in sum) || time < least[row]) least[row] = time
      if (time > most[row]) most[row] = time
      sum[row] += time
      name = row == 0 ? "the winner" : row == 1 ? "the tuned baseline" : $1
      rest[row] = sprintf("%.0f %.1f %s", field("mean_flips"), field("fail_percent"), name)
    }
    END { for (row in sum) printf "%.1f %s\n", sum[row] - least[row] - most[row], rest[row] }
  ' "$1" | sort -n
}

# The fastest few and the winner, and whether that is the fastest by more than the noise. These short
# timings alone could be luck, so the run's own verdict, $1, must agree.
conclude() {
  awk -v verdict="$1" '
    BEGIN { printf "%-20s %22s %11s %10s\n", "heuristic", "CPU microseconds/model", "mean flips", "failed, %" }
    { name = $0; sub(/^[^ ]+ [^ ]+ [^ ]+ /, "", name); is_winner = name == "the winner" }
    NR <= 8 || is_winner { printf "%-20s %22s %11s %10s\n", name, $1, $2, $3 }
    is_winner { own = $1 }
    !is_winner && rival == "" { rival = name; best = $1 }
    END {
      if (own == "") print "\nThe winner solved nothing here."
      else if (own < 0.9 * best && verdict == "better") printf "\nThe winner took less time than every hand-made heuristic: %.2f of that of %s.\n", own / best, rival
      else printf "\nThe winner is not clearly the fastest: it took %.2f of the time of %s.\n", own / best, rival
    }'
}

rm -rf "$folder"
show "$flipsmith" discover configs/quick.yaml --out "$folder/run"
show "$flipsmith" export "$folder/run"
show "$flipsmith" generate ksat --variables 100 --clauses 430 --count 200 --satisfiable \
  --seed 271828 --out "$folder/fresh"

set -- -H "$folder/run" -H "$folder/run/baseline.sexp"
for name in $("$flipsmith" show --format csv | sed -n '/,\([a-z -]* \)\{0,1\}hand-made[ ,]/s/,.*//p'); do
  set -- "$@" -H "$name"
done
printf '\nReplaying the winner, the baseline and %s hand-made heuristics on those instances.\n\n' \
  $(($# / 2 - 2))
"$flipsmith" replay "$@" "$@" "$@" "$folder/fresh" --runs 8 --cutoff 10k --format csv \
  >"$folder/replay.csv"
verdict=$(sed -n 's/.*"verdict" *: *"\([a-z ]*\)".*/\1/p' "$folder/run/result.json")
summarize "$folder/replay.csv" $(($# / 2)) | conclude "$verdict"
printf 'Open %s in a browser for the report of the run.\n' "$folder/run/report.html"
