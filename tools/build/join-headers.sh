#!/bin/sh
# Prints a file with the headers of src/ in place of its #include lines, and theirs in turn.
# What a header includes under an #if is left out: an exported solver must do without it.
set -eu

awk '
  function join(path, is_header,    line, status, depth, quoted, opening, in_code) {
    while ((status = (getline line < path)) > 0) {
      if (is_header)
        depth += (line ~ /^#if/) - (line ~ /^#endif/)
      if (line == "#pragma once") {
        joined[path] = 1
      } else if (line ~ /^#include "/) {
        split(line, quoted, "\"")
        if (depth == 0 && !(("src/" quoted[2]) in joined))
          join("src/" quoted[2], 1)
      } else if (in_code || !is_header) {
        print line
      } else if (line ~ /^\/\// && !(path in joined)) {
        # The comment that opens a header waits until the headers that it includes have passed.
        opening = opening "\n" line
      } else if (line != "") {
        print opening "\n\n" line
        in_code = 1
      }
    }
    if (status < 0) {
      print "cannot read " path > "/dev/stderr"
      exit 1
    }
    close(path)
  }
  BEGIN { join(ARGV[1], 0) }' "$1"
