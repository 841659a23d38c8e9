#!/bin/sh
# Runs ruff: the one on the PATH, or else one that micromamba installs. Debian 12 does not have it.
# Usage: ruff.sh FOLDER ARGUMENT...    FOLDER takes the installation and ruff's cache.
set -eu
mkdir -p "$1"
folder=$(cd "$1" && pwd)
shift
export RUFF_CACHE_DIR="$folder/cache"
PATH=$PATH:$folder/env/bin

if ! command -v ruff >/dev/null; then
  advice='Put ruff on the PATH, for example with "pipx install ruff".'
  command -v micromamba >/dev/null ||
    { echo "There is no ruff, and no micromamba to install it with. $advice" >&2 && exit 1; }
  echo "Installing ruff from conda-forge with micromamba, in $folder/env"
  rm -rf "$folder/env"
  micromamba create --yes --quiet --root-prefix "$folder/root" --prefix "$folder/env" \
    --override-channels --channel conda-forge ruff </dev/null ||
    { echo "That failed. $advice" >&2 && exit 1; }
  rm -rf "$folder/root" # The package cache, which is many times the size of ruff.
fi
exec ruff "$@"
