#!/bin/sh
# Makes `configure` in a checkout. A release tarball already has it.
set -eu
cd "$(dirname "$0")"
for tool in autoreconf:autoconf automake:automake pkg-config:pkg-config; do
    command -v "${tool%:*}" >/dev/null || missing="${missing-} ${tool#*:}"
done
if [ -n "${missing-}" ]; then
    echo "autogen.sh: tools are missing. On Debian: apt-get install$missing" >&2
    exit 1
fi
exec autoreconf --install
