// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/image_files.h"

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/gimp2/raw_formats.h"

namespace planish {
namespace {

void check_name(const std::string& path) {
  if (g_utf8_validate(path.c_str(), -1, nullptr) == FALSE) {
    throw Error(
        message("GIMP 2.10 cannot use “{0}”, as the name is not UTF-8.", {printable(path)}));
  }
}

GimpParam number(int value) {
  return {GIMP_PDB_INT32, {.d_int32 = value}};
}

GimpParam real(double value) {
  return {GIMP_PDB_FLOAT, {.d_float = value}};
}

GimpParam text(const std::string& value) {
  return {GIMP_PDB_STRING, {.d_string = const_cast<gchar*>(value.c_str())}};
}

void run_exporter(const std::string& name, ImageRef image, const std::string& path,
                  const std::vector<GimpParam>& options) {
  std::vector<GimpParam> arguments = {number(GIMP_RUN_NONINTERACTIVE),
                                      {GIMP_PDB_IMAGE, {.d_image = image}},
                                      {GIMP_PDB_DRAWABLE, {.d_drawable = top_layers(image).at(0)}},
                                      text(path),
                                      text(path)};
  arguments.insert(arguments.end(), options.begin(), options.end());
  gint count = 0;
  GimpParam* results =
      gimp_run_procedure2(name.c_str(), &count, arguments.size(), arguments.data());
  const bool saved = results[0].data.d_status == GIMP_PDB_SUCCESS;
  gimp_destroy_params(results, count);
  if (!saved) throw Error(last_gimp_error());
}

std::string exporter_for(const std::string& extension) {
  if (is_jpeg(extension)) return "file-jpeg-save";
  if (is_tiff(extension)) return "file-tiff-save2";
  if (is_heif(extension)) return extension == "avif" ? "file-heif-av1-save" : "file-heif-save";
  if (extension == "png") return "file-png-save2";
  if (extension == "jxl") return "file-jpegxl-save";
  if (extension == "ora") return "file-openraster-save";
  if (is_one_of(extension, {"exr", "pgm", "pnm", "ppm", "qoi", "webp"})) {
    return "file-" + extension + "-save";
  }
  // This passes 0 for each of an exporter's options.
  return "gimp-file-save";
}

bool takes_uri(const std::string& extension) {
  return is_tiff(extension) || is_heif(extension) ||
         is_one_of(extension, {"jxl", "pgm", "pnm", "ppm"});
}

}  // namespace

ImageRef load_image(const std::string& path) {
  check_name(path);
  const ImageRef image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, path.c_str(), path.c_str());
  if (image == -1) throw Error(last_gimp_error());
  return image;
}

bool loader_turns(Format format) {
  const char* type = format == Format::kJpeg   ? "jpeg"
                     : format == Format::kPng  ? "png"
                     : format == Format::kWebp ? "webp"
                     : format == Format::kPsd  ? "x-psd"
                                               : nullptr;
  if (type == nullptr) return false;
  // The answer that the user has told GIMP to remember.
  const std::string name = std::string("gimp-metadata-exif-rotate(image/") + type + ")";
  const std::unique_ptr<GimpParasite, decltype(&gimp_parasite_free)> answer(
      gimp_get_parasite(name.c_str()), gimp_parasite_free);
  return !answer ||
         !std::string_view(static_cast<const char*>(answer->data), answer->size).starts_with("no");
}

bool can_save(const std::string& extension) {
  return gimp_procedural_db_proc_exists(exporter_for(extension).c_str()) != FALSE;
}

bool saves_metadata(const std::string& extension) {
  return is_jpeg(extension) || is_tiff(extension) ||
         is_one_of(extension, {"png", "psd", "webp", "xcf"});
}

bool saves_profile(const std::string& extension) {
  return saves_metadata(extension);
}

void save_image(ImageRef image, const std::string& path, int quality) {
  check_name(path);
  const GimpParam yes = number(TRUE);
  const GimpParam no = number(FALSE);
  const std::string extension = extension_of(path);
  const auto run = [&](const std::vector<GimpParam>& options) {
    const std::string uri = take_string(g_filename_to_uri(path.c_str(), nullptr, nullptr));
    run_exporter(exporter_for(extension), image, takes_uri(extension) ? uri : path, options);
  };

  // These exporters would drop alpha, and show the colour under it.
  if ((is_jpeg(extension) || is_one_of(extension, {"hdr", "pfm", "pgm", "pnm", "ppm"})) &&
      gimp_drawable_has_alpha(top_layers(image).at(0)) != FALSE) {
    gimp_image_flatten(image);
  }
  if (is_jpeg(extension)) {
    const std::string comment = parasite_bytes(image, "gimp-comment");
    const JpegSettings jpeg(quality, original_jpeg_quality(image));
    run({real(jpeg.quality / 100.0), /*smoothing=*/real(0), /*optimize=*/yes, /*progressive=*/yes,
         text(comment), /*subsmp=*/number(jpeg.halves_colour ? 0 : 2), /*baseline=*/yes,
         /*restart=*/no, /*dct=*/number(0)});
  } else if (is_tiff(extension)) {
    const GimpParam deflate = number(3);
    run({deflate, /*save_transp_pixels=*/yes});
  } else if (extension == "png") {
    run({/*interlace=*/no, /*compression=*/number(6), /*bkgd=*/no, /*gama=*/no,
         /*offs=*/no, /*phys=*/yes, /*time=*/no, /*comment=*/yes, /*svtrans=*/yes});
  } else if (extension == "webp") {
    run({/*preset=*/number(0), /*lossless=*/quality == 0 ? yes : no,
         real(quality == 0 ? 90 : quality), /*alpha_quality=*/real(100),
         /*animation=*/no, /*anim_loop=*/no, /*minimize_size=*/no, /*kf_distance=*/number(0),
         /*exif=*/yes, /*iptc=*/yes, /*xmp=*/yes, /*delay=*/number(0), /*force_delay=*/no});
  } else if (is_heif(extension)) {
    run({number(quality == 0 ? 100 : quality), /*lossless=*/no});
  } else if (is_one_of(extension, {"pgm", "pnm", "ppm"})) {
    run({/*raw=*/yes});
  } else if (extension == "pfm" || extension == "tga") {
    const Owned<GeglBuffer> pixels(gimp_drawable_get_buffer(top_layers(image).at(0)));
    write_file(path, extension == "pfm" ? to_pfm(pixels.get()) : to_tga(pixels.get()));
  } else {
    run({});
  }
}

}  // namespace planish
