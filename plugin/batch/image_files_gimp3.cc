// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/image_files.h"

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"

namespace planish {
namespace {

// The formats whose exporters drop the profile and metadata unless each is asked for.
const char* exporter_for(const std::string& extension) {
  if (is_jpeg(extension)) return "file-jpeg-export";
  if (is_tiff(extension)) return "file-tiff-export";
  if (extension == "png") return "file-png-export";
  if (extension == "webp") return "file-webp-export";
  if (extension == "psd") return "file-psd-export";
  if (extension == "jxl") return "file-jpegxl-export";
  if (extension == "heic" || extension == "heif") return "file-heif-export";
  if (extension == "avif") return "file-heif-av1-export";
  return nullptr;
}

GParamSpec* find_option(GimpProcedureConfig* config, const char* name) {
  return g_object_class_find_property(G_OBJECT_GET_CLASS(config), name);
}

template <class Type>
void set_if_offered(GimpProcedureConfig* config, const char* name, Type value) {
  if (find_option(config, name) != nullptr) g_object_set(config, name, value, nullptr);
}

void keep_everything(GimpProcedureConfig* config, ImageRef image) {
  for (const char* name : {"include-exif", "include-iptc", "include-xmp", "include-color-profile",
                           "save-transparent", "lossless"}) {
    set_if_offered(config, name, TRUE);
  }
  // Otherwise GIMP adds a comment of its own.
  set_if_offered(config, "include-comment",
                 gboolean{!parasite_bytes(image, "gimp-comment").empty()});
  // In a TIFF, other programs take it for a second page.
  set_if_offered(config, "include-thumbnail", FALSE);

  GParamSpec* depth = find_option(config, "save-bit-depth");
  if (G_IS_PARAM_SPEC_INT(depth) && gimp_image_get_precision(image) >= GIMP_PRECISION_U16_LINEAR) {
    g_object_set(config, depth->name, G_PARAM_SPEC_INT(depth)->maximum, nullptr);
  }
}

}  // namespace

ImageRef load_image(const std::string& path) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  const ImageRef image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, file.get());
  if (image == nullptr) throw Error(last_gimp_error());
  return image;
}

bool loader_turns(Format /*format*/) {
  return false;
}

bool can_save(const std::string& extension) {
  const char* name = exporter_for(extension);
  return name == nullptr || gimp_pdb_procedure_exists(gimp_get_pdb(), name) != FALSE;
}

bool saves_metadata(const std::string& extension) {
  return exporter_for(extension) != nullptr || extension == "xcf";
}

bool saves_profile(const std::string& extension) {
  return saves_metadata(extension);
}

void save_image(ImageRef image, const std::string& path, int quality) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  const std::string extension = extension_of(path);
  const char* name = exporter_for(extension);
  GimpProcedure* exporter =
      name != nullptr ? gimp_pdb_lookup_procedure(gimp_get_pdb(), name) : nullptr;
  if (exporter == nullptr) {
    if (gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, file.get(), nullptr) != FALSE) return;
    throw Error(last_gimp_error());
  }

  const Owned<GimpProcedureConfig> config(gimp_procedure_create_config(exporter));
  g_object_set(config.get(), "run-mode", GIMP_RUN_NONINTERACTIVE, "image", image, "file",
               file.get(), nullptr);
  keep_everything(config.get(), image);
  if (is_jpeg(extension)) {
    const JpegSettings jpeg(quality, original_jpeg_quality(image));
    set_if_offered(config.get(), "quality", jpeg.quality / 100.0);
    set_if_offered(config.get(), "sub-sampling",
                   jpeg.halves_colour ? "sub-sampling-2x2" : "sub-sampling-1x1");
  }
  if (quality > 0 && (extension == "webp" || is_heif(extension))) {
    set_if_offered(config.get(), "lossless", FALSE);
    if (is_heif(extension)) {
      set_if_offered(config.get(), "quality", quality);
    } else {
      set_if_offered(config.get(), "quality", static_cast<double>(quality));
    }
  }
  if (is_tiff(extension)) set_if_offered(config.get(), "compression", "adobe_deflate");
  if (extension == "png") set_if_offered(config.get(), "compression", 6);

  GimpValueArray* results = gimp_procedure_run_config(exporter, config.get());
  const bool saved = GIMP_VALUES_GET_ENUM(results, 0) == GIMP_PDB_SUCCESS;
  gimp_value_array_unref(results);
  if (!saved) throw Error(last_gimp_error());
}

}  // namespace planish
