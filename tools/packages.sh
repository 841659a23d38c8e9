#!/bin/sh
# Finds the Debian packages that are missing, and names or installs them.
# Usage: packages.sh check|install GROUP...    where a GROUP is build, test, mpi, fuzz or ci
set -eu

action=$1
shift
missing=

need_program() { command -v "$1" >/dev/null 2>&1 || missing="$missing $2"; }
need_library() { pkg-config --exists "$1" 2>/dev/null || missing="$missing $2"; }
need_header() { echo "#include <$1>" | ${CC:-cc} -E - >/dev/null 2>&1 || missing="$missing $2"; }
need_compiler_file() { [ -e "$(${CC:-cc} -print-file-name="$1")" ] || missing="$missing $2"; }
need_fuzzer() {
  echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' |
    clang -x c -fsanitize=fuzzer,address -o /dev/null - >/dev/null 2>&1 || missing="$missing $1"
}

for group; do
  case $group in
  build)
    need_program pkg-config pkg-config
    need_header stdio.h libc6-dev
    need_library gio-2.0 libglib2.0-dev
    need_library json-glib-1.0 libjson-glib-dev
    need_library yaml-0.1 libyaml-dev
    need_library libarchive libarchive-dev
    need_header ccadical.h libcadical-dev
    need_compiler_file libstdc++.so g++ # CaDiCaL needs the C++ runtime.
    ;;
  test)
    need_library check check
    ;;
  mpi)
    need_library ompi-c libopenmpi-dev
    need_program mpirun openmpi-bin
    ;;
  fuzz)
    need_program clang clang
    need_fuzzer libclang-rt-dev # It brings the runtime of the distribution's own clang.
    ;;
  ci)
    need_program make make
    need_program gcc gcc
    need_program clang clang
    need_program clang-format clang-format
    need_program clang-tidy clang-tidy
    need_program shellcheck shellcheck
    ;;
  *)
    echo "packages.sh: unknown group '$group'" >&2
    exit 2
    ;;
  esac
done
[ -n "$missing" ] || exit 0

sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
if [ "$action" != install ] || ! command -v apt-get >/dev/null 2>&1 ||
  ! command -v "${sudo:-true}" >/dev/null 2>&1; then
  echo "Some packages are missing. On Debian or Ubuntu, install them with:" >&2
  echo "  ${sudo:+sudo }apt-get install$missing" >&2
  exit 1
fi

echo "Installing missing packages with ${sudo:+sudo }apt-get:$missing"
# One unreachable source fails the update, yet the others may have all that is needed.
$sudo apt-get update -qq || true
# shellcheck disable=SC2086 # The list is split on purpose.
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
