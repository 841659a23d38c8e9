# shellcheck shell=sh
# To be sourced by an experiment.
export LC_ALL=C
# shellcheck disable=SC2034 # The experiments use it.
flipsmith=${FLIPSMITH:-build/flipsmith}

# Prints the path of a set or a formula of SATLIB, or nothing. Usage: find_in_satlib FOLDER NAME
find_in_satlib() {
  [ ! -d "$1" ] ||
    find "$1/" -name "$2" -o -name "$2.cnf" -o -name "$2.cnf.*" -o -name "$2.tar.gz" | head -n 1
}
