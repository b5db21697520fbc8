# SPDX-License-Identifier: LGPL-3.0-or-later

# Building libraries for another system from Debian's sources.
# shellcheck shell=bash

# shellcheck source=tools/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

cache=${XDG_CACHE_HOME:-$HOME/.cache}/planish/$(system_name)

# Unpacks a source package's upstream archive as $cache/sources/NAME: Debian's patches are for Linux.
# It keeps package lists of its own, so that the system's need no source entries.
fetch_source() {
  local name=$1 apt=$cache/apt address suite
  [[ ! -d $cache/sources/$name ]] || return 0
  install_packages xz-utils bzip2
  # shellcheck disable=SC2016
  read -r address suite < <(apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Label: Debian' \
    'Created-By: Packages' 'Component: main') || fail "apt knows no Debian archive; run apt-get update"
  mkdir -p "$apt/lists/partial" "$apt/parts" "$cache/sources"
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $address $suite main" \
    >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/parts"
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt" -o "APT::Sandbox::User=$(id -un)")
  apt-get "${options[@]}" update
  rm -rf "$apt/download"
  mkdir -p "$apt/download/unpacked"
  (cd "$apt/download" && apt-get "${options[@]}" source --download-only --tar-only "$name")
  tar --extract --strip-components 1 --no-same-owner --directory "$apt/download/unpacked" \
    --file "$(find "$apt/download" -name '*.orig.tar.*' ! -name '*.asc')"
  mv "$apt/download/unpacked" "$cache/sources/$name"
}

# Installs a library in $cache/TARGET/prefix, unless that has been done. COMMAND runs in an empty
# folder, with $source and $prefix set.
#
# Usage: build_once TARGET SOURCE_PACKAGE COMMAND [ARGUMENT]...
build_once() {
  local name=$2 prefix=$cache/$1/prefix source=$cache/sources/$2 folder=$cache/$1/$2
  shift 2
  [[ ! -f $folder.done ]] || return 0
  echo "Building $name, with its log in $folder.log"
  fetch_source "$name"
  rm -rf "$folder"
  mkdir -p "$folder"
  (cd "$folder" && "$@") >"$folder.log" 2>&1
  rm -rf "$folder"
  touch "$folder.done"
}

with_cmake() {
  cmake -S "$source" -B . -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$prefix" \
    -DCMAKE_INSTALL_LIBDIR:PATH=lib -DCMAKE_FIND_ROOT_PATH="$prefix" "$@"
  ninja install
}

# What the core and its tests need, as static libraries. Takes a target, then options for CMake.
build_core_libraries() {
  install_packages cmake meson pkgconf
  build_once "$1" highway with_cmake "${@:2}" -DBUILD_TESTING=OFF \
    -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
  build_once "$1" googletest with_cmake "${@:2}"
}

# Takes a target, a build folder, and then options for meson.
configure_for() {
  local paths=$cache/$1/paths.ini again=()
  if [[ -f $2/build.ninja ]]; then again=(--reconfigure); fi
  printf '%s\n' '[constants]' "libraries = '$cache/$1/prefix'" \
    '[properties]' "pkg_config_libdir = libraries / 'lib/pkgconfig'" >"$paths"
  meson setup "${again[@]}" --cross-file "$paths" --cross-file "$source_dir/tools/cross/$1.ini" \
    "${@:2}"
}
