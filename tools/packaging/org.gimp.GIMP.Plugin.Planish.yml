# The extension for GIMP 3's Flatpak. `sdk` must be the one that GIMP was built with, which
# `flatpak info org.gimp.GIMP` prints.
id: org.gimp.GIMP.Plugin.Planish
branch: '3'
runtime: org.gimp.GIMP
runtime-version: stable
sdk: org.gnome.Sdk//50
build-extension: true
separate-locales: false
build-options:
  prefix: /app/extensions/Planish
  libdir: /app/extensions/Planish/lib
  prepend-pkg-config-path: /app/extensions/Planish/lib/pkgconfig
modules:
  # These three are linked in, so that nothing of ours is on GIMP's library path.
  - name: highway
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=Release
      - -DCMAKE_INSTALL_LIBDIR:PATH=lib
      - -DCMAKE_POSITION_INDEPENDENT_CODE=ON
      - -DBUILD_TESTING=OFF
      - -DHWY_ENABLE_CONTRIB=OFF
      - -DHWY_ENABLE_EXAMPLES=OFF
      - -DHWY_ENABLE_TESTS=OFF
    cleanup: ['*']
    sources:
      - type: git
        url: https://github.com/google/highway.git
        tag: 1.2.0

  - name: libjpeg-turbo
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=Release
      - -DCMAKE_INSTALL_LIBDIR:PATH=lib
      - -DCMAKE_POLICY_VERSION_MINIMUM=3.5
      - -DCMAKE_POSITION_INDEPENDENT_CODE=ON
      - -DENABLE_SHARED=OFF
    cleanup: ['*']
    sources:
      - type: git
        url: https://github.com/libjpeg-turbo/libjpeg-turbo.git
        tag: 2.1.5

  - name: stb
    buildsystem: simple
    build-commands:
      - install -D -m 644 -t $FLATPAK_DEST/include/stb stb_image.h
      - >-
        printf '%s\n' 'Name: stb' 'Description: stb_image' 'Version: 0'
        "Cflags: -I$FLATPAK_DEST/include/stb" >$FLATPAK_DEST/lib/pkgconfig/stb.pc
    cleanup: ['*']
    sources:
      - type: git
        url: https://github.com/nothings/stb.git
        commit: 7e989db555e3acba73db2dc162856ff6dcb9b7b9

  - name: planish
    buildsystem: meson
    config-opts:
      - --buildtype=release
      - -Dgimp3=enabled
      - -Dtests=disabled
      - -Dgimp_plugin_dir=plug-ins
      - -Dgegl_module_dir=gegl
    sources:
      - type: git
        path: ../..
        branch: main
