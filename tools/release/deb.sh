#!/bin/sh
# Packs a tree that `make install PREFIX=/usr` filled as flipsmith_VERSION_ARCH.deb. If it holds the
# MPI binary, that becomes a package of its own, so that the other needs no MPI.
# Usage: deb.sh WORK_FOLDER VERSION OUT_FOLDER    The tree is WORK_FOLDER/debian/flipsmith.
set -eu
export LC_ALL=C
umask 022
version=$2
out=$(cd "$3" && pwd)
licence=$PWD/LICENSE
maintainer="${DEBFULLNAME:-The flipsmith authors}${DEBEMAIL:+ <$DEBEMAIL>}"
architecture=$(dpkg --print-architecture)
cd "$1"

# CaDiCaL is linked statically, so each package names it and carries its licence.
cadical=$(dpkg-query -W -f '${source:Package} (= ${source:Version})' libcadical-dev)

write_docs() {
  mkdir -p "$1"
  {
    cat "$licence"
    printf '\nThe program includes CaDiCaL:\n\n'
    cat /usr/share/doc/libcadical-dev/copyright
  } >"$1/copyright"
  gzip -9n >"$1/changelog.gz" <<END
flipsmith ($version) unstable; urgency=medium

  * Release $version.

 -- ${DEBFULLNAME:-The flipsmith authors} <${DEBEMAIL:-}>  $(date -u -R -d "@$SOURCE_DATE_EPOCH")
END
}

# pack NAME FURTHER_DEPENDS, with the last fields of its control file on standard input
pack() {
  root=debian/$1
  write_docs "$root/usr/share/doc/$1"
  mkdir -p "$root/usr/share/lintian/overrides"
  printf '%s\n' "# Debian 12's dpkg knows this field, and its lintian does not." \
    "$1: unknown-field Static-Built-Using" >>"$root/usr/share/lintian/overrides/$1"
  binaries=$(find "$root/usr" -type f \( -path '*/usr/bin/*' -o -name 'lib*.so.*' \))
  mkdir -p "$root/DEBIAN"
  echo "$binaries" | xargs strip --strip-unneeded --remove-section=.comment --remove-section=.note
  libraries=$(echo "$binaries" | xargs dpkg-shlibdeps --warnings=0 -O)
  (cd "$root" && find usr -type f | sort | xargs md5sum) >"$root/DEBIAN/md5sums"
  cat >"$root/DEBIAN/control" <<END
Package: $1
Source: flipsmith
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk --apparent-size "$root/usr" | cut -f 1)
Depends: ${libraries#shlibs:Depends=}$2
Static-Built-Using: $cadical
Section: science
Priority: optional
END
  cat >>"$root/DEBIAN/control"
  chmod -R u+rwX,go=rX,a-s "$root"
  dpkg-deb --root-owner-group --build "$root" "$out/$1_${version}_$architecture.deb" >/dev/null
  echo "$out/$1_${version}_$architecture.deb"
}

# dpkg-shlibdeps insists on a source package.
echo 'Source: flipsmith' >debian/control
main=debian/flipsmith/usr
rm "$main/share/doc/flipsmith/LICENSE"
ln -s copyright "$main/share/doc/flipsmith/LICENSE"
gzip -9n "$main/share/man/man1/flipsmith.1"

# What the packages of programs that use the library are to depend on.
mkdir -p debian/flipsmith/DEBIAN "$main/share/lintian/overrides"
soname=$(objdump -p "$main"/lib/*/libflipsmith.so | awk '$1 == "SONAME" { print $2 }')
echo "libflipsmith ${soname##*.} flipsmith (>= $version)" >debian/flipsmith/DEBIAN/shlibs
echo 'activate-noawait ldconfig' >debian/flipsmith/DEBIAN/triggers
cat >"$main/share/lintian/overrides/flipsmith" <<END
# One package holds the program, the library and its header.
flipsmith: package-name-doesnt-match-sonames
flipsmith: link-to-shared-library-in-wrong-package
END

if [ -e "$main/bin/flipsmith-mpi" ]; then
  mpi=debian/flipsmith-mpi/usr
  mkdir -p "$mpi/bin" "$mpi/share/man/man1"
  mv "$main/bin/flipsmith-mpi" "$mpi/bin/"
  rm "$main/share/man/man1/flipsmith-mpi.1"
  ln -s flipsmith.1.gz "$mpi/share/man/man1/flipsmith-mpi.1.gz"
  pack flipsmith-mpi ", openmpi-bin, flipsmith (= $version)" <<END
Description: discovers local-search heuristics for SAT, on a cluster
 This is flipsmith built with Open MPI. It spreads the evaluation of heuristics
 over the ranks of a job, and gives the same results as one process.
END
fi
pack flipsmith '' <<END
Suggests: gcc | c-compiler, flipsmith-mpi
Description: discovers local-search heuristics for SAT
 Given satisfiable CNF instances of one kind, flipsmith breeds a rule for
 choosing the next variable to flip, measures it against hand-made ones such as
 Walksat and SAPS, and exports it as an s-expression or as a solver in C.
 .
 The package holds the program, and the library libflipsmith with its header.
END
