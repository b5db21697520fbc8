# SPDX-License-Identifier: LGPL-3.0-or-later

# What the packaging scripts share. Sourcing it makes $work, which goes when the script ends.
# shellcheck shell=bash

# shellcheck source=tools/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

umask 022
dist=${PLANISH_DIST:-$source_dir/dist}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Gathers a build as $bundle, a folder in $work. Takes the build's folder and the end of the
# bundle's name, such as windows-x86_64.
stage() {
  bundle=$work/planish-$(project_version)-$2
  "$source_dir/tools/packaging/gather" "$1" "$bundle"
}

# For a library that is linked in. Takes its name, then the files with its terms.
add_licence() {
  cat "${@:2}" >"$bundle/COPYING.$1"
}

# Takes a folder and a command, which is given each of our binaries there as its last argument.
for_each_binary() {
  local binary
  while IFS= read -r -d '' binary; do
    "${@:2}" "$binary"
  done < <(find "$1" -type f \( -name planish -o -name 'planish-batch*' -o -name planish-score \
    -o -name planish.so -o -name planish.dylib -o -name planish.dll -o -name planish.exe \) -print0)
}

# Packs $bundle into $dist. Takes the archive's extension, then a command, which is given the
# archive and the folder.
pack() {
  local name=${bundle##*/}
  (cd "$work" && "${@:2}" "$name.$1" "$name")
  mkdir -p "$dist"
  mv "$work/$name.$1" "$dist/"
  echo "Wrote $dist/$name.$1"
}
