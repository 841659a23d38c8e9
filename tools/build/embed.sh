#!/bin/sh
# embed.sh SOLVER FILE... prints a C source that holds the template of exported solvers and the
# other files, as declared in src/base/builtin.h.
set -eu

echo '#include "base/builtin.h"'
number=0
for file; do
  echo "static const unsigned char file_${number}[] = {"
  od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
  echo '0};'
  number=$((number + 1))
done

echo 'const char *const builtin_solver = (const char *)file_0;'
shift
echo 'const BuiltinFile builtin_files[] = {'
number=1
for file; do
  echo "  {\"$file\", (const char *)file_$number},"
  number=$((number + 1))
done
echo '  {0, 0}};'
