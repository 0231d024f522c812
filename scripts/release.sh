#!/usr/bin/env bash
# Builds a release into an empty folder: archives, Debian packages, wheels and checksums.
#
#   scripts/release.sh FOLDER [OS/ARCH...]
#
# It needs Go, zip, dpkg-deb, and a Python with setuptools and wheel, which $PYTHON may name.
# PGO=off leaves out the profile, which saves about a minute for each platform.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:?name the folder for the release}"
out=$(cd "$1" && pwd)
shift
if [[ -n $(ls -A "$out") ]]; then
  echo "$0: $out is not empty" >&2
  exit 1
fi
(($#)) || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

declare -A wheel_tags=(
  [linux/amd64]=manylinux2014_x86_64 [linux/arm64]=manylinux2014_aarch64
  [darwin/amd64]=macosx_12_0_x86_64 [darwin/arm64]=macosx_12_0_arm64 [windows/amd64]=win_amd64
)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$root"
umask 022
export CGO_ENABLED=0
unset PYTHONDONTWRITEBYTECODE # which makes setuptools warn
version=$(sed -n 's/^const release = "\(.*\)"$/\1/p' cmd/cptp/version.go)

# notices prints the licences of all that is linked into the program.
notices() {
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/cptp | sort -u |
    while read -r module folder; do
      printf '\n==== %s\n\n' "$module"
      find "$folder" -maxdepth 1 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' \) -exec cat {} +
    done
  printf '\n==== Go\n\n'
  cat "$(go env GOROOT)/LICENSE"
}

make_archive() {
  local folder=$scratch/$name
  mkdir "$folder"
  cp -r "$program" README.md CHANGELOG.md LICENSE "$scratch/NOTICES" docs samples "$folder"
  if [[ $os == windows ]]; then
    (cd "$scratch" && zip -qr "$out/$name.zip" "$name")
  else
    tar -C "$scratch" --owner=0 --group=0 -czf "$out/$name.tar.gz" "$name"
  fi
}

make_deb() {
  local tree=$scratch/deb-$arch
  local share=$tree/usr/share
  install -D "$program" "$tree/usr/bin/cptp"
  mkdir -p "$tree/DEBIAN" "$share"/{doc/prizetour,bash-completion/completions,zsh/vendor-completions,fish/vendor_completions.d}
  cp -r README.md CHANGELOG.md docs samples "$share/doc/prizetour"
  cat LICENSE "$scratch/NOTICES" >"$share/doc/prizetour/copyright"
  scripts/man-pages.sh "$scratch/cptp" "$share/man/man1"
  "$scratch/cptp" completion bash >"$share/bash-completion/completions/cptp"
  "$scratch/cptp" completion zsh >"$share/zsh/vendor-completions/_cptp"
  "$scratch/cptp" completion fish >"$share/fish/vendor_completions.d/cptp.fish"
  cat >"$tree/DEBIAN/control" <<END
Package: prizetour
Version: $version
Architecture: $arch
Maintainer: The prizetour authors
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Section: math
Priority: optional
Description: exact solver for profitable tours and vehicle routing
 The program cptp finds best tours and routes, and proves that they are.
END
  dpkg-deb --root-owner-group -Zgzip --build "$tree" "$out/prizetour_${version}_$arch.deb" >/dev/null
}

make_wheel() {
  local source=$scratch/wheel-$os-$arch
  mkdir -p "$source/prizetour"
  cp python/pyproject.toml LICENSE "$scratch/NOTICES" "$source"
  cp python/prizetour/*.py python/prizetour/py.typed "$program" "$source/prizetour"
  (cd "$source" && "${PYTHON:-python3}" -W ignore -c 'import setuptools; setuptools.setup()' --quiet \
    bdist_wheel --plat-name "${wheel_tags[$platform]}" --dist-dir "$out")
}

go build -buildvcs=auto -trimpath -o "$scratch/cptp" ./cmd/cptp
notices >"$scratch/NOTICES"
for platform; do
  : "${wheel_tags[$platform]:?is not one of ${!wheel_tags[*]}}"
  os=${platform%/*} arch=${platform#*/}
  name=prizetour_${version}_${os}_$arch
  program=$scratch/$os-$arch/cptp$(GOOS=$os go env GOEXE)
  GOOS=$os GOARCH=$arch go build -buildvcs=auto -trimpath -ldflags=-s -pgo="${PGO:-cmd/cptp/release.pgo}" -o "$program" ./cmd/cptp
  make_archive
  make_wheel
  if [[ $os == linux ]]; then
    make_deb
  fi
done
cd "$out"
sha256sum -- * | tee "$scratch/sums"
cp "$scratch/sums" SHA256SUMS
