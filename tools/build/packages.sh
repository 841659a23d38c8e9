#!/bin/sh
# Finds the Debian packages that are missing, and names or installs them.
# Usage: packages.sh check|install GROUP...    where a GROUP is one of the cases below
set -eu

action=$1
shift
missing=

can_run() { command -v "$1" >/dev/null 2>&1; }
need_program() { can_run "$1" || missing="$missing $2"; }
need_library() { pkg-config --exists "$1" 2>/dev/null || missing="$missing $2"; }
need_header() { echo "#include <$1>" | ${CC:-cc} -E - >/dev/null 2>&1 || missing="$missing $2"; }
need_cplusplus() { echo '#include <cstdint>' | ${CC:-cc} -x c++ -E - >/dev/null 2>&1 || missing="$missing $1"; }
need_module() { python3 -c "import $1" >/dev/null 2>&1 || missing="$missing $2"; }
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
    need_cplusplus g++ # For CaDiCaL, and the file that wraps it.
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
  deb)
    need_program dpkg-shlibdeps dpkg-dev
    ;;
  python)
    need_program python3 python3
    ;;
  test-python)
    need_program pytest python3-pytest
    ;;
  check-install)
    need_program groff groff-base
    need_module ensurepip python3-venv
    ;;
  check-report)
    need_program python3 python3
    need_program chromium chromium
    ;;
  check-release)
    need_program groff groff-base
    need_module ensurepip python3-venv
    need_program lintian lintian
    need_program git git
    ;;
  aarch64)
    need_program aarch64-linux-gnu-g++ g++-aarch64-linux-gnu
    need_program qemu-aarch64 qemu-user
    ;;
  ci)
    need_program make make
    need_program gcc gcc
    need_program clang clang
    need_program ld.lld lld
    need_program clang-format clang-format
    need_program clang-tidy clang-tidy
    need_program shellcheck shellcheck
    need_program python3 python3
    need_program mypy mypy
    ;;
  *)
    echo "packages.sh: unknown group '$group'" >&2
    exit 2
    ;;
  esac
done
[ -n "$missing" ] || exit 0

explain() {
  printf '%s\n' "$1" "  ${sudo:+sudo }apt-get update && ${sudo:+sudo }apt-get install$missing" >&2
  exit 1
}

sudo=
if [ "$(id -u)" != 0 ]; then
  can_run sudo || explain 'Some packages are missing. On Debian or Ubuntu, have root install them:'
  sudo=sudo
fi
if [ "$action" != install ] || ! can_run apt-get; then
  explain 'Some packages are missing. On Debian or Ubuntu, install them with:'
fi

echo "Installing missing packages with ${sudo:+sudo }apt-get:$missing"
# Ask for the password once, and give up at once without it.
$sudo true || explain 'Without sudo they cannot be installed. The command is:'
# One unreachable source fails the update, yet the others may have all that is needed.
$sudo apt-get update -qq || true
# A machine that has just started may still be upgrading itself, and hold the lock.
# shellcheck disable=SC2086 # The list is split on purpose.
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
  -o DPkg::Lock::Timeout=300 $missing </dev/null || explain 'That failed. To try by hand:'
