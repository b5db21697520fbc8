// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/exporting.h"

#include "plugin/batch/gimp_tags.h"
#include "plugin/batch/image_files.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/codecs/radiance.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/files/structure/bytes.h"
#include "plugin/procedures/drawable.h"

namespace planish {
namespace {

// Returns the file's bytes.
std::string save_whole(ImageRef image, const PartialFile& result, int quality) {
  const std::string extension = extension_of(result.path());
  std::string file;
  bool is_saved = false;
  try {
    save_image(image, result.path(), quality);
    is_saved = true;
    file = read_picture_file(result.path());
    // Only a decoder finds where these end.
    if (is_jpeg(extension)) decode_jpeg(file, 8);
    if (extension == "hdr") decode_radiance(file);
    if (extension == "jxl") const TemporaryImage loaded(load_image(result.path()));
  } catch (const Error& error) {
    result.check_room();
    if (!is_saved) throw;
    throw Error(message("GIMP wrote an incomplete file. {0}", {error.what()}));
  }
  // Nothing tells whether one of these is whole.
  if (extension == "xcf") result.check_room();
  return file;
}

void name_lost_tags(const std::vector<std::string>& names, Losses& losses) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
  if (!names.empty()) losses.add(message("the tags {0}", {list}));
}

std::vector<std::string> lost_png_keywords(ImageRef image, std::string_view before,
                                           std::string_view after) {
  std::vector<std::string> lost = png_keywords(before);
  const std::vector<std::string> kept = png_keywords(after);
  // GIMP holds one text as the image's comment, which every format with metadata keeps.
  const bool has_comment = !parasite_bytes(image, "gimp-comment").empty();
  std::erase_if(lost, [&](const std::string& keyword) {
    return std::ranges::count(kept, keyword) > 0 || (has_comment && keyword == "Comment");
  });
  for (std::string& keyword : lost) keyword.insert(0, "PNG.");
  return lost;
}

}  // namespace

void export_image(ImageRef image, Conversion& conversion, const PartialFile& result) {
  Losses& losses = conversion.losses;
  const std::string extension = extension_of(result.path());
  const JpegParts original(conversion.file);
  if (is_jpeg(extension) && original.has_end) {
    const std::string file = save_whole(image, result, conversion.quality);
    const JpegParts exported(file);
    return result.write(exported.with_metadata(
        metadata_for(original, decode_jpeg(file).pixels, losses, &exported)));
  }

  Tags held = Tags::of_image(image);
  Tags owned = Tags::of_file(absolute(conversion.input)).value_or(held);
  const std::string_view own_part(conversion.file.data(),
                                  conversion.file.size() - original.trailer.size());
  const bool has_unread_xmp = !owned.has_xmp() && has_xmp_properties(own_part);
  const Orientation orientation = owned.orientation();
  owned.update_for(image, orientation, losses);
  if (held.update_for(image, orientation, losses)) held.give_to(image);
  const std::string file = save_whole(image, result, conversion.quality);

  std::vector<std::string> lost = lost_png_keywords(image, conversion.file, file);
  if (!saves_metadata(extension)) {
    if (owned.has_any_to_keep() || !lost.empty() || announces_metadata(conversion.file)) {
      losses.add(Part::kMetadata);
    }
    return;
  }
  if (has_unread_xmp) losses.add(Part::kXmp);
  name_private_segments(original, losses);
  for (std::string& name : owned.missing_from(Tags::of_file(result.path()).value_or(held))) {
    lost.push_back(std::move(name));
  }
  name_lost_tags(lost, losses);
}

}  // namespace planish
