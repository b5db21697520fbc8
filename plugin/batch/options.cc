// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/options.h"

#include "filters/settings/binding.h"

namespace planish {
namespace {

enum class Format { kSame, kJpeg, kPng, kTiff, kWebp, kAvif, kHeic, kJpegXl, kExr, kXcf };

struct Options : BatchOptions {
  Format format = Format::kSame;
};

const Binding<Options>& binding() {
  static const Binding<Options> declared = [] {
    Binding<Options> batch;
    batch.add_toggle(&Options::subfolders, "subfolders", N_("Include subfolders"),
                     N_("The results go into subfolders of the same names"));
    batch.add_choice(&Options::format, "format", N_("Format"), N_("The file format of the results"),
                     {{Format::kSame, "same", N_("Same as each image")},
                      {Format::kJpeg, "jpg", "JPEG"},
                      {Format::kPng, "png", "PNG"},
                      {Format::kTiff, "tif", "TIFF"},
                      {Format::kWebp, "webp", "WebP"},
                      {Format::kAvif, "avif", "AVIF"},
                      {Format::kHeic, "heic", "HEIC"},
                      {Format::kJpegXl, "jxl", "JPEG XL"},
                      {Format::kExr, "exr", "OpenEXR"},
                      {Format::kXcf, "xcf", "XCF"}});
    batch.add_number(&Options::quality, "quality", N_("Quality (0 for best)"),
                     N_("For JPEG, WebP, AVIF and HEIC: lower values make smaller files. At 0, as "
                        "little as possible is lost."),
                     {.range = {0, 100}});
    batch.add_toggle(&Options::keep_dates, "keep-dates", N_("Keep file dates"),
                     N_("Give each result the date of its original"));
    batch.add_toggle(&Options::dry_run, "dry-run", N_("Dry run"),
                     N_("Only say what would be done, and write nothing"));
    batch.add_toggle(&Options::drop_hdr, "drop-hdr", N_("Drop HDR"),
                     N_("Write ordinary pictures, without their gain maps or what is brighter than "
                        "white. If this is off, a file that would lose those is refused."));
    return batch;
  }();
  return declared;
}

}  // namespace

const Controls& batch_controls() {
  static const Controls controls = binding().controls();
  return controls;
}

BatchOptions BatchOptions::parse(std::string_view text) {
  // The choices are named by their usual extensions, and formats have other names too.
  std::string usual;
  for (auto [name, value] : split_assignments(text)) {
    if (name == "quality" && value.ends_with('%')) value.pop_back();
    if (name == "format" && value.starts_with('.')) value.erase(0, 1);
    if (name == "format" && canonical_name(value) == "jpeg") value = "jpg";
    if (name == "format" && canonical_name(value) == "tiff") value = "tif";
    usual.append(name).append("=").append(value).append(" ");
  }
  const Settings settings = Settings::parse(batch_controls(), usual);
  Options options = binding().read(settings);
  if (options.format != Format::kSame) {
    options.extension = batch_controls()["format"].format(settings.get("format"));
  }
  return options;
}

}  // namespace planish
