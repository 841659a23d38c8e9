#!/bin/sh
# Prints flipsmith(1). Commands and options come from the program's --help, and the environment and
# the exit codes from the tables of docs/reference/commands.md, so the page cannot drift from either.
# Usage: man-page.sh DATA_FOLDER DOC_FOLDER COMMAND...    where COMMAND... starts flipsmith
set -eu
export LC_ALL=C
data=$1
docs=$2
shift 2

# Keeps text from being read as roff.
escape() { sed 's/\\/\\e/g; s/-/\\-/g; s/'\''/\\(aq/g; s/^\./\\\&./'; }

# Lays out one command's help: its usage, its paragraphs, its indented examples, and its options.
command_section() {
  escape | awk '
    function mode(next_mode) {
      if (now == next_mode) return
      if (now == "example") print ".fi\n.RE"
      if (next_mode == "example") print ".PP\n.RS\n.nf"
      if (next_mode == "text") print ".PP"
      now = next_mode
    }
    NR == 1 { next }
    NR == 2 { sub(/^ +/, ""); print "\\fB" $0 "\\fR"; next }
    /^$/ { mode(""); next }
    /Options:$/ { options = 1; next }
    options {
      sub(/^ +/, "")
      gap = match($0, /  +/)
      term = substr($0, 1, gap - 1)
      sub(/=/, " \\fI", term)
      print ".TP\n\\fB" term "\\fR\n" substr($0, gap + RLENGTH)
      next
    }
    { mode(sub(/^  /, "") ? "example" : "text"); print }'
}

# The rows of the table with this first heading, as a list.
table() {
  rows=$(sed -n "/^| $1 |/,/^\$/p" docs/reference/commands.md | sed '1,2d; s/\[\([^]]*\)\]([^)]*)/\1/g')
  [ -n "$rows" ] || { echo "docs/reference/commands.md: no table begins with '$1'" >&2 && exit 1; }
  printf '%s\n' "$rows" | tr -d '`' | escape |
    awk -F ' *[|] *' 'NF { print ".TP\n\\fB" $2 "\\fR\n" $3 }'
}

version=$("$@" --version)
overview=$("$@" --help)
commands=$(printf '%s\n' "$overview" | sed -n 's/^  \([a-z][a-z-]*\)  */\1 /p')

cat <<END
.TH FLIPSMITH 1 "$(date -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}" +%F)" "${version% (*}"
.nh
.ad l
.SH NAME
flipsmith \\- discover local-search heuristics for SAT
.SH SYNOPSIS
\\fBflipsmith\\fR \\fICOMMAND\\fR [\\fIOPTION\\fR...] [\\fIARGUMENT\\fR...]
.br
\\fBmpirun \\-n\\fR \\fIN\\fR \\fBflipsmith\\-mpi\\fR \\fICOMMAND\\fR [\\fIOPTION\\fR...] [\\fIARGUMENT\\fR...]
.br
\\fBflipsmith \\-\\-help\\fR | \\fB\\-\\-version\\fR
.SH DESCRIPTION
Given satisfiable CNF instances of one kind, flipsmith breeds a rule for choosing the next variable
to flip, measures it against hand-made ones, and exports it as an s-expression or as a solver in C.
Local search is incomplete: it cannot prove a formula unsatisfiable.
.PP
A \\fIHEURISTIC\\fR is a library name with optional arguments (walksat, novelty+:0.5,0.01), a .sexp
file, a run folder, or an expression in parentheses.
A \\fIPATH\\fR is a CNF file, a folder or an archive.
Counts may be written 500000, 500k or 5e5, and times 90s, 10m or 2h.
.SH COMMANDS
END
printf '%s\n' "$commands" | escape | sed 's/^\([^ ]*\) /.TP 12\n.B \1\n/'
for name in $(printf '%s\n' "$commands" | cut -d ' ' -f 1); do
  help=$("$@" "$name" --help)
  echo ".SS flipsmith $name"
  printf '%s\n' "$help" | command_section
done
echo '.SH EXIT STATUS'
table code
echo '.SH ENVIRONMENT'
table 'environment variable'
cat <<END
.SH FILES
.TP
$(printf '%s\n' "$data" | escape)
Example configs, and copies of the built-in grammars and heuristics to start your own from.
.TP
$(printf '%s\n' "$docs" | escape)
The manual. Begin with docs/using/tutorial.md.
.SH EXAMPLES
Breed a heuristic, compare it with SAPS on other instances, and write it as a solver in C:
.PP
.RS
.nf
flipsmith discover \\-\\-train instances/ \\-\\-time 10m \\-\\-out run
flipsmith replay \\-H saps \\-H run other\\-instances/
flipsmith export \\-\\-format c run > solver.c
.fi
.RE
END
