#!/bin/sh
# Writes the source tarball. The same sources and SOURCE_DATE_EPOCH give the same bytes.
# Usage: dist.sh FOLDER/NAME.tar.gz
set -eu
export LC_ALL=C
name=$(basename "$1" .tar.gz)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Without git, as in an unpacked tarball, this follows .gitignore by hand.
if ! { [ -e .git ] && git ls-files -z >"$scratch/files" 2>/dev/null; }; then
  find . \( -path ./.git -o -path ./build -o -name __pycache__ -o -path './runs/*' \
    ! -path './runs/champion-*' ! -path './runs/class*-seed*' \) -prune -o ! -type d -printf '%P\0' \
    >"$scratch/files"
fi
sort -z -o "$scratch/files" "$scratch/files"
tar --create --file "$scratch/tar" --format=gnu --transform "s|^|$name/|S" --hard-dereference \
  --mtime "@$SOURCE_DATE_EPOCH" --owner=0 --group=0 --numeric-owner --mode=u+rw,go=rX,a-s \
  --null --files-from "$scratch/files"
gzip -9n <"$scratch/tar" >"$1"
echo "$1"
