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

build_windows_libraries() {
  install_packages g++ g++-mingw-w64-ucrt64 wine wine64 make autoconf automake libtool libltdl-dev \
    gettext libglib2.0-dev python3-markdown
  local cmake=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64
    "-DCMAKE_C_COMPILER=$triplet-gcc" "-DCMAKE_CXX_COMPILER=$triplet-g++"
    "-DCMAKE_RC_COMPILER=$triplet-windres")
  build_core_libraries windows "${cmake[@]}"
  build_once windows zlib build_zlib
  build_once windows pcre2 with_cmake "${cmake[@]}" -DBUILD_{SHARED_LIBS=ON,STATIC_LIBS=OFF} \
    -DPCRE2_BUILD_{PCRE2GREP,TESTS}=OFF
  build_once windows libpng1.6 with_cmake "${cmake[@]}" -DPNG_{STATIC,TESTS,TOOLS}=OFF
  build_once windows libjpeg-turbo with_cmake "${cmake[@]}" \
    -D{ENABLE_STATIC,WITH_SIMD,WITH_TURBOJPEG}=OFF
  build_once windows libffi build_libffi
  build_once windows gettext build_libintl
  build_once windows glib2.0 with_meson -Doptimization=1 -Dtests=false \
    -D{introspection,nls,glib_debug,sysprof}=disabled
  build_once windows babl with_meson -Dwith-{docs,lcms}=false -Denable-{gir,vapi}=false
  build_once windows gegl build_gegl
  # babl needs these.
  for library in libgcc_s_seh-1.dll libwinpthread-1.dll; do
    ln -sf "$("$triplet-gcc" -print-file-name=$library)" "$windows_prefix/bin"
  done
}

configure_for_windows() {
  build_windows_libraries
  configure_for windows "$windows_build" "$source_dir" -Dwerror=true -D{gegl,tests}=enabled
}
