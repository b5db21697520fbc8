# SPDX-License-Identifier: LGPL-3.0-or-later

# Building on macOS, against the libraries in GIMP's app. Set $app first.
# shellcheck shell=bash disable=SC2154

# The oldest that GIMP runs on.
export MACOSX_DEPLOYMENT_TARGET=11.0

cache=${XDG_CACHE_HOME:-$HOME/Library/Caches}/planish/macos-$(uname -m)
prefix=$cache/prefix

# Takes a repository of GitHub's, and prints the tag or commit of it that the Flatpak is built with.
pinned_revision() {
  sed -n "\\,url: https://github.com/$1.git,{n;s/.*: //p;}" \
    "$source_dir/tools/packaging/org.gimp.GIMP.Plugin.Planish.yml"
}

# Takes a repository of GitHub's, and unpacks it in $cache/sources.
fetch() {
  local folder=$cache/sources/${1#*/}
  [[ ! -d $folder ]] || return 0
  rm -rf "$folder.partial"
  mkdir -p "$folder.partial"
  curl --fail --silent --show-error --location \
    "https://github.com/$1/archive/$(pinned_revision "$1").tar.gz" |
    tar -x -z --strip-components 1 -C "$folder.partial" -f -
  mv "$folder.partial" "$folder"
}

# Takes a repository, then options for CMake.
build_static_library() {
  local name=${1#*/}
  fetch "$1"
  shift
  cmake -S "$cache/sources/$name" -B "$cache/$name" -G Ninja -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR:PATH=lib \
    -DCMAKE_POLICY_VERSION_MINIMUM=3.5 "$@"
  cmake --build "$cache/$name" --target install
}

# What the app lacks. Homebrew's libraries are built for the newest macOS, so none is used.
build_macos_libraries() {
  build_static_library google/highway -DBUILD_TESTING=OFF -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
  build_static_library libjpeg-turbo/libjpeg-turbo -D{ENABLE_SHARED,WITH_TURBOJPEG}=OFF

  mkdir -p "$prefix/include" "$prefix/lib/pkgconfig"
  fetch nothings/stb
  cp "$cache/sources/stb/stb_image.h" "$prefix/include/"
  printf '%s\n' 'Name: stb' 'Description: stb_image' 'Version: 0' >"$prefix/lib/pkgconfig/stb.pc"

  # The app has this library, but neither its header nor the name that a linker looks for.
  cp -f "$(brew --prefix gettext)/include/libintl.h" "$prefix/include/"
  ln -sf "$app/Contents/lib/libintl.8.dylib" "$prefix/lib/libintl.dylib"

  # Nor need it have these. libtiff's headers are the same for each version 6 of the library.
  cp -f "$(brew --prefix libtiff)"/include/tiff{,conf,io,vers}.h "$prefix/include/"
  ln -sf "$app/Contents/lib/libtiff.6.dylib" "$prefix/lib/libtiff.dylib"
  printf '%s\n' 'Name: libtiff' "Description: GIMP's libtiff" 'Version: 4.5' "Libs: -L$prefix/lib -ltiff" \
    >"$prefix/lib/pkgconfig/libtiff-4.pc"
}

# Takes a new build folder.
configure_for_macos() {
  # The app's .pc files name the folders of the machine that built it.
  cat >"$cache/native.ini" <<END
[binaries]
pkg-config = ['pkg-config', '--define-prefix']

[built-in options]
cpp_args = ['-isystem', '$prefix/include']
cpp_link_args = ['-L$prefix/lib', '-Wl,-dead_strip_dylibs']
END
  # A second GLib, such as Homebrew's, would crash GIMP.
  PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig:$app/Contents/lib/pkgconfig \
    meson setup --native-file "$cache/native.ini" -D{gegl,gimp3}=enabled \
    -D{gimp2,tests}=disabled "$1" "$source_dir"
}

# Fails unless a binary needs nothing but macOS and the app.
check_libraries() {
  local library
  while read -r library; do
    case $library in
      /usr/lib/* | /System/*) continue ;;
      @rpath/*) [[ ! -e $app/Contents/lib/${library#@rpath/} ]] || continue ;;
    esac
    fail "${1##*/} needs $library, which is in neither macOS nor GIMP's app"
  done < <(otool -L "$1" | sed -n 's/^[[:space:]][[:space:]]*\(.*\) (compatibility.*/\1/p')
}

# Makes a binary independent of this machine. The installer makes the link, if it is needed.
relocate() {
  local folder
  strip -x "$1"
  otool -l "$1" | sed -n 's/^ *path \(.*\) (offset.*/\1/p' >"$work/rpaths"
  while read -r folder; do install_name_tool -delete_rpath "$folder" "$1"; done <"$work/rpaths"
  # A module uses the libraries of the program that loads it.
  if [[ $1 != *.dylib ]]; then
    install_name_tool -add_rpath @loader_path/gimp-libraries "$1"
    install_name_tool -add_rpath /Applications/GIMP.app/Contents/lib "$1"
  fi
  # Last, as every change spoils it. Apple's processors run nothing that is unsigned.
  codesign --force --sign - "$1"
}
