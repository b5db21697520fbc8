# SPDX-License-Identifier: LGPL-3.0-or-later

# What the scripts in this folder share. Sourcing it sets $source_dir and $build_dir.
# shellcheck shell=bash

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

system_name() {
  local ID=local VERSION_ID=
  # shellcheck source=/dev/null
  if [[ -r /etc/os-release ]]; then . /etc/os-release; fi
  echo "$ID${VERSION_ID:+-$VERSION_ID}"
}

# One for each system, as a checkout is also built inside the Debian 13 root.
build_dir=$source_dir/build-$(system_name)

# shellcheck disable=SC2034
roots=${PLANISH_ROOTS:-/var/cache/planish}

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

project_version() {
  sed -n "s/^  version: '\(.*\)',\$/\1/p" "$source_dir/meson.build"
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  else
    command -v sudo >/dev/null || fail "this needs root, and there is no sudo: $*"
    sudo "$@"
  fi
}

is_installed() {
  [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here, so you must provide the equivalents of: $*"
    return
  fi
  local package missing=()
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing: ${missing[*]}"
  as_root apt-get update -qq || echo "Some package lists could not be updated." >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
    -o Dpkg::Use-Pty=0 "${missing[@]}" >/dev/null
}

# Debian 12 and Ubuntu 24.04 are the last releases with GIMP 2.10.
libgimp_package() {
  case $(apt-cache policy gimp 2>/dev/null | grep -o -m 1 ': [23]\.') in
    *2.) echo libgimp2.0-dev ;;
    *3.) echo libgimp-3.0-dev ;;
    *) if [[ $(system_name) =~ ^(debian-12|ubuntu-2[24].04)$ ]]; then
      echo libgimp2.0-dev
    else
      echo libgimp-3.0-dev
    fi ;;
  esac
}

build_packages() {
  echo g++ meson pkgconf gettext libhwy-dev libgegl-dev gegl gimp "$(libgimp_package)" \
    libjpeg-dev libtiff-dev libstb-dev python3-markdown
}

test_packages() {
  echo libgtest-dev libgmock-dev python3-pytest python3-numpy python3-pil python3-tifffile \
    libimage-exiftool-perl locales parallel procps xvfb xdotool openbox fonts-dejavu-core
}

training_packages() {
  echo git python3-torch python3-opencv python3-pil libopenblas0-serial fonts-urw-base35 \
    fonts-dejavu-core fonts-droid-fallback
}

# Takes options for meson. Configuring again finds what has been installed since.
configure() {
  local again=()
  if [[ -f $build_dir/build.ninja ]]; then again=(--reconfigure); fi
  meson setup "${again[@]}" --prefix=/usr "$@" "$build_dir" "$source_dir"
}
