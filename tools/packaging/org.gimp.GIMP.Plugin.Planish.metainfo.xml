<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Planish</id>
  <extends>org.gimp.GIMP</extends>
  <name>Planish</name>
  <summary>Remove noise and texture while keeping edges</summary>
  <description>
    <p>
      Planish adds edge-preserving filters to GIMP. They remove noise, texture, printers' dots and
      JPEG artefacts, enhance detail, map tones, draw cartoons and sketches, and split a layer into
      structure and texture. They can also run on a folder of images.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>LGPL-3.0-or-later</project_license>
  <translation type="gettext">planish</translation>
  <provides>
    <binary>planish-batch</binary>
  </provides>
  <releases>
    <release version="1.2.0" date="2026-12-21"/>
    <release version="1.1.0" date="2026-12-20"/>
    <release version="1.0.0" date="2026-12-19"/>
  </releases>
</component>
