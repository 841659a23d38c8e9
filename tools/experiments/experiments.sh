#!/bin/sh
# Lists or runs the scripts tools/experiments/reproduce-NAME.sh. The first paragraph of each describes it. One
# with a line "# Slow: ..." runs only by name, and one that exits with 77 lacks an input.
# Usage: experiments.sh list|run NAME...
set -u
action=$1
shift

failed=
for name; do
  script=tools/experiments/reproduce-$name.sh
  if [ "$action" = list ]; then
    echo "make reproduce-$name"
    sed -n '2,$ { /^# [A-Z(a-z0-9]/!q; /^# \(Usage\|Slow\):/q; s/^#/   /p; }' "$script"
    sed -n 's/^# Slow:/    Runs only by name:/p' "$script"
  elif ! grep -q '^# Slow:' "$script"; then
    printf '\n== %s\n' "$name"
    sh "$script"
    case $? in
    0) ;;
    77) echo 'Skipped.' ;;
    *) failed="$failed $name" ;;
    esac
  fi
done
[ -z "$failed" ] || { echo "Failed:$failed" >&2 && exit 1; }
