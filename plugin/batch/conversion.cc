// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/conversion.h"

#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/structure/bytes.h"

namespace planish {

PictureFile::PictureFile(const std::string& path)
    : path(path),
      bytes(read_picture_file(path)),
      format(format_of(bytes, extension_of(path))),
      contents(contents_of(bytes, extension_of(path))) {}

void Findings::doubt_pixels() {
  warn(message("Its image data is irregular, so check the result for damage."));
}

void Findings::warn(const std::string& sentence) {
  if (!contains(warnings, sentence)) warnings.append(warnings.empty() ? "" : " ").append(sentence);
}

void Conversion::check_fits(const std::string& extension, bool can_keep_gain_map) const {
  const Contents& contents = input.contents;
  const bool stays_tiff = input.format == Format::kTiff && is_tiff(extension);
  // In these, the file's own description of its colours is copied.
  const bool keeps_description = stays_tiff ||
                                 (input.format == Format::kPng && extension == "png") ||
                                 (input.format == Format::kJpeg && is_jpeg(extension));
  if (contents.pages > 1 && !stays_tiff) refuse_frames();
  if (contents.colours == Contents::Colours::kHdrCurve && !keeps_description) {
    throw Error(
        message("It is an HDR picture in PQ or HLG. That is kept only from PNG to PNG, TIFF to "
                "TIFF and JPEG to JPEG."));
  }
  if (contents.colours == Contents::Colours::kUnknown && !keeps_description) {
    throw Error(message("Its colours are stored in a way that GIMP would misread."));
  }
  if (contents.has_gain_map && !can_keep_gain_map && !options.drop_hdr) {
    throw Error(message(
        "Its result would lose the HDR gain map. To accept that, choose Drop HDR (--drop-hdr)."));
  }
}

std::vector<Step> Conversion::choose_steps(GeglBuffer* picture) {
  const Suggestion chosen = recipe.for_picture(picture);
  if (recipe.is_automatic) choices.push_back({chosen.words, to_string(chosen.steps)});
  return chosen.steps;
}

void Conversion::warn_of_gain_map(const std::vector<Step>& steps) {
  if (std::ranges::all_of(steps,
                          [](const Step& step) { return step.filter->group == Group::kCleanUp; }))
    return;
  warn(
      message("Its HDR gain map is unchanged, so the original may show through on an HDR screen."));
}

}  // namespace planish
