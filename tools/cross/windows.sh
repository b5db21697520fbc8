# SPDX-License-Identifier: LGPL-3.0-or-later

# Building for Windows. The libraries are only linked and tested against: GIMP brings its own.
# shellcheck shell=bash

# shellcheck source=tools/cross/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

triplet=x86_64-w64-mingw32ucrt
windows_prefix=$cache/windows/prefix
windows_build=$source_dir/build-windows
export WINEPREFIX=$cache/windows/wine WINEDEBUG=-all WINEPATH=$windows_prefix/bin

# Takes the script's arguments. Debian 12's MinGW has no Universal C Runtime.
move_to_debian_13() {
  [[ $(system_name) != debian-13 ]] || return 0
  exec "$source_dir/tools/in-debian" 13 "$(realpath --relative-to "$source_dir" "$0")" "$@"
}

with_meson() {
  configure_for windows . "$source" --prefix "$prefix" --libdir lib --wrap-mode nodownload \
    -Ddebug=false -Doptimization=2 "$@"
  meson install
}

# Takes the folder that has the configure script, then options for it.
with_autotools() {
  "$source/$1/configure" --host x86_64-w64-mingw32 --prefix "$prefix" --disable-static "${@:2}" \
    CC="$triplet-gcc" CXX="$triplet-g++" AR="$triplet-ar" RC="$triplet-windres" \
    WINDRES="$triplet-windres" --build "$(gcc -dumpmachine)"
  make -j "$(nproc)" install
}

# Debian's source lacks the files for a DLL.
build_zlib() {
  CHOST=$triplet "$source/configure" --static --prefix "$prefix" --uname=other
  make install
}

# Alone, though its makefile waits for a header from the rest of gettext.
build_libintl() {
  touch config.h
  mkdir intl
  cd intl || return
  with_autotools gettext-runtime/intl
}

# With autotools, for the name that GIMP's copy has. libtool must be told that a DLL can take in the
# static zlib.
build_libtiff() {
  autoreconf --install "$source"
  with_autotools . --disable-{cxx,tools,tests,contrib,docs,jpeg,old-jpeg} \
    CPPFLAGS="-I$prefix/include" LDFLAGS="-L$prefix/lib" lt_cv_deplibs_check_method=pass_all
}

build_libffi() {
  autoreconf --install "$source"
  with_autotools . --disable-docs --disable-multi-os-directory
}

# Its build has no options to leave these out: graphs in JSON, its own tests, and two more copies
# of each operation for newer processors.
build_gegl() {
  sed -i -E "/^subdir\('(examples|tests|perf|po|docs)'\)/d
    /^json_glib = dependency\('json/{N;N;s/.*/json_glib = dependency('gio-2.0')/}" "$source/meson.build"
  sed -i -E "/'json\.c'|^subdir\('json'\)/d" "$source"/operations/{,core/}meson.build
  sed -i "s/^if host_cpu_family == 'x86_64'/if false/" "$source"/operations/*/meson.build
  with_meson -Doptimization=1 -Dauto_features=disabled -Ddocs=false -Dintrospection=false
}

# Takes a library of Debian's, and prints a module definition for the same library on Windows, where
# libNAME.so.N is libNAME-N.dll.
exports_of() {
  local name
  name=$(objdump --private-headers "$1" | awk '$1 == "SONAME" { print $2 }')
  printf 'LIBRARY "%s"\nEXPORTS\n' "${name/.so./-}.dll"
  nm --dynamic --defined-only --without-symbol-versions "$1" |
    awk '$2 == "T" { print $3 } $2 ~ /^[BDR]$/ { print $3, "DATA" }'
}

# Takes a package's name, its libraries and its headers' folders in /usr/include, and describes it
# to pkg-config.
describe_package() {
  local word libraries='' folders=''
  for word in $2; do libraries+=" -l$word"; done
  for word in $3; do folders+=" -I/usr/include/$word"; done
  cat >"$windows_prefix/lib/pkgconfig/$1.pc" <<END
prefix=$windows_prefix
libdir=\${prefix}/lib
gimplibdir=\${libdir}/gimp/3.0

Name: $1
Description: Debian's headers, for the DLLs that GIMP brings
Version: $(pkg-config --modversion "$1")
Requires: gio-2.0 gegl-0.4
Libs: -L\${libdir}$libraries
Cflags:$folders
END
}

# Building libgimp would take GTK and some thirty more libraries. But their headers are the same on
# every system, and all that linking needs besides is the names of their symbols.
borrow_gimp_libraries() {
  local gimp='gimpui-3.0 gimpwidgets-3.0 gimp-3.0 gimpcolor-3.0 gimpbase-3.0' name
  local gtk='gtk-3 gdk-3 gdk_pixbuf-2.0 pangocairo-1.0 pango-1.0 cairo'
  local gtk_headers='gtk-3.0 gdk-pixbuf-2.0 pango-1.0 harfbuzz cairo atk-1.0'
  for name in $gimp $gtk; do
    local stem=$windows_prefix/lib/lib$name
    [[ ! -f $stem.dll.a ]] || continue
    exports_of "$(gcc -print-file-name="lib$name.so")" >"$stem.def"
    (cd "$windows_prefix/lib" && "$triplet-dlltool" --input-def "$stem.def" --output-lib "$stem.dll.a")
  done
  # /usr/include itself has Linux's C library.
  ln -sfn /usr/include/gexiv2 "$windows_prefix/include/gexiv2"
  describe_package gtk+-3.0 "$gtk" "$gtk_headers"
  describe_package gimp-3.0 "$gimp" "gimp-3.0 $gtk_headers"
  describe_package gimpui-3.0 "$gimp" "gimp-3.0 $gtk_headers"
  describe_package stb '' stb
}

build_windows_libraries() {
  install_packages g++ g++-mingw-w64-ucrt64 wine wine64 make autoconf automake libtool libltdl-dev \
    gettext libglib2.0-dev nasm python3-markdown libgimp-3.0-dev libstb-dev
  local cmake=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64
    "-DCMAKE_C_COMPILER=$triplet-gcc" "-DCMAKE_CXX_COMPILER=$triplet-g++"
    "-DCMAKE_RC_COMPILER=$triplet-windres")
  build_core_libraries windows "${cmake[@]}"
  build_once windows zlib build_zlib
  build_once windows pcre2 with_cmake "${cmake[@]}" -DBUILD_{SHARED_LIBS=ON,STATIC_LIBS=OFF} \
    -DPCRE2_BUILD_{PCRE2GREP,TESTS}=OFF
  build_once windows libpng1.6 with_cmake "${cmake[@]}" -DPNG_{STATIC,TESTS,TOOLS}=OFF
  build_once windows libjpeg-turbo with_cmake "${cmake[@]}" \
    -D{ENABLE_SHARED,WITH_TURBOJPEG}=OFF -DREQUIRE_SIMD=ON
  build_once windows tiff build_libtiff
  build_once windows libffi build_libffi
  build_once windows gettext build_libintl
  build_once windows glib2.0 with_meson -Doptimization=1 -Dtests=false \
    -D{introspection,nls,glib_debug,sysprof}=disabled
  build_once windows babl with_meson -Dwith-{docs,lcms}=false -Denable-{gir,vapi}=false
  build_once windows gegl build_gegl
  borrow_gimp_libraries
  # babl needs these.
  for library in libgcc_s_seh-1.dll libwinpthread-1.dll; do
    ln -sf "$("$triplet-gcc" -print-file-name=$library)" "$windows_prefix/bin"
  done
}

configure_for_windows() {
  build_windows_libraries
  configure_for windows "$windows_build" "$source_dir" -Dwerror=true -D{gegl,gimp3,tests}=enabled
}
