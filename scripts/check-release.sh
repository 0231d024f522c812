#!/usr/bin/env bash
# Builds the release for this Debian machine, and installs and runs its package and its wheel.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
as_root=()
((EUID == 0)) || as_root=(sudo)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH PRIZETOUR_PROGRAM

PGO=off PYTHON=/usr/bin/python3 "$root/scripts/release.sh" dist "linux/$(go env GOARCH)"
(cd dist && sha256sum --check --quiet SHA256SUMS)
cp "$root/samples/rich-100.vrp" .
mkdir unpacked
tar -xzf dist/*.tar.gz -C unpacked --strip-components=1
unpacked/cptp solve rich-100.vrp | grep -x 'Status  *optimal'

/usr/bin/python3 -m venv venv
venv/bin/pip install --quiet --no-index dist/*.whl
venv/bin/python -c 'import prizetour; assert prizetour.solve("rich-100.vrp").status == "optimal"'
venv/bin/python -m prizetour version
# The tests need libraries that the package does not, so they run in the system's Python.
PYTHONPATH=$(echo venv/lib/*/site-packages) /usr/bin/python3 -B -m pytest --quiet -p no:cacheprovider "$root/python/tests"

if dpkg-query -W prizetour >/dev/null 2>&1; then
  echo "$0: prizetour is installed here, and this check would remove it" >&2
  exit 1
fi
trap '"${as_root[@]}" dpkg --purge prizetour >/dev/null; rm -rf "$scratch"' EXIT
# Small images are set up to leave manual pages out.
"${as_root[@]}" dpkg --path-include='/usr/share/*' --install dist/*.deb >/dev/null
/usr/bin/cptp solve /usr/share/doc/prizetour/samples/rich-100.vrp | grep -x 'Status  *optimal'
zcat /usr/share/man/man1/cptp-solve.1.gz | grep -F '.B \-\-capacity Q'
bash -c 'source /usr/share/bash-completion/completions/cptp && complete -p cptp'
