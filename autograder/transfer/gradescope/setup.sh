#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the image. Its own python3 is left as it is.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
venv=$(dirname "$source")/venv
wanted=$(cat "$source/python.txt")  # the one that the course is graded with, such as python3.12

# Makes the environment with the first Python that is new enough, if there is one.
make_venv() {
    for python in "$wanted" python3 python3.13 python3.12 python3.11; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null \
            && "$python" -m venv --clear "$venv"; then
            return 0
        fi
    done
    return 1
}

install_python() {
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    # Ubuntu 22.04 has Python 3.10, and only a pre-release of 3.11. This archive has the others.
    if grep -qs '^ID=ubuntu' /etc/os-release; then
        apt-get install -y software-properties-common gpg-agent \
            && add-apt-repository -y ppa:deadsnakes/ppa && apt-get update || true
    fi
    for python in "$wanted" python3.12 python3.11; do
        apt-get install -y "$python" "$python-venv" && return 0
    done
    return 1
}

umask 022
if ! make_venv && ! { install_python && make_venv; }; then
    echo "huffkit needs Python 3.11 or newer, and none could be installed." >&2
    echo "Choose a newer Ubuntu as the base image." >&2
    exit 1
fi

install=("$venv/bin/python" -m pip install --quiet --no-cache-dir -r "$source/requirements.txt")
if ! "${install[@]}" -c "$source/versions.txt"; then
    echo "The course's own versions of the libraries don't fit this image. Taking others." >&2
    "${install[@]}"
fi
packages=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
cp -R "$source/packages/." "$packages"
"$venv/bin/python" -m compileall -q "$packages/huffkit"
chmod -R a+rX "$packages/huffkit" "$packages/autograder"
"$venv/bin/python" -P -c 'import autograder.transfer.gradescope.run'
chmod go-rwx "$source"
echo "huffkit is ready, on $("$venv/bin/python" --version)."
