#!/bin/sh
# Runs the given Check programs, JOBS at a time, and ends with the line "N passed, N failed".
# Usage: run-tests.sh JOBS PROGRAM...
set -u

# Prints the verdict on one program, and adds a line "PASSED FAILED" to the tally.
run_one() {
  start=$(date +%s)
  output=$(CK_VERBOSITY=normal "$1" 2>&1)
  status=$?
  read -r checks failures errors <<END
$(echo "$output" | sed -n 's/^[0-9]*%: Checks: \([0-9]*\), Failures: \([0-9]*\), Errors: /\1 \2 /p')
END
  bad=$((${failures:-0} + ${errors:-0}))
  good=$((${checks:-0} - bad))
  if [ "$status" = 0 ] && [ "$good" -gt 0 ]; then
    echo "ok      $1 ($checks in $(($(date +%s) - start)) s)"
  else
    # A program that crashed outside its tests, or ran none, is one failure.
    bad=$((bad > 0 ? bad : 1))
    printf 'FAILED  %s\n%s\n' "$1" "$output"
  fi
  echo "$good $bad" >>"$tally"
}

if [ "$1" = --one ]; then
  tally=$2
  run_one "$3"
  exit
fi

jobs=$1
shift
tally=$(mktemp) || exit
trap 'rm -f "$tally"' EXIT
trap 'exit 130' INT TERM
printf '%s\n' "$@" | xargs -r -n 1 -P "$jobs" sh "$0" --one "$tally"
# A program without a line in the tally has failed too.
awk -v programs=$# '{ passed += $1; failed += $2 }
  END { failed += programs - NR; print passed + 0 " passed, " failed " failed"; exit failed > 0 }' "$tally"
