#include "plugin/batch/metadata.h"

#include <gexiv2/gexiv2.h>

#include <mutex>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// Exiv2's XMP parser is not safe for threads.
std::unique_lock<std::mutex> lock_exiv2() {
  static std::mutex mutex;
  return std::unique_lock(mutex);
}

Owned<GExiv2Metadata> open_metadata(const std::string& path, GError** error = nullptr) {
  Owned<GExiv2Metadata> metadata(gexiv2_metadata_new());
  if (gexiv2_metadata_open_path(metadata.get(), path.c_str(), error) == FALSE) metadata.reset();
  return metadata;
}

bool has_tag(GExiv2Metadata* metadata, const char* tag) {
  return gexiv2_metadata_try_has_tag(metadata, tag, nullptr) != FALSE;
}

long number_in(GExiv2Metadata* metadata, const char* tag) {
  return gexiv2_metadata_try_get_tag_long(metadata, tag, nullptr);
}

std::vector<std::string> attachment_tags(GExiv2Metadata* metadata) {
  constexpr std::string_view kSigns[] = {".MicroVideo", ".MotionPhoto", "Container.Directory",
                                         "Xmp.hdrgm."};
  const std::unique_ptr<gchar*, decltype(&g_strfreev)> all(gexiv2_metadata_get_xmp_tags(metadata),
                                                           g_strfreev);
  std::vector<std::string> tags;
  for (gchar** tag = all.get(); tag != nullptr && *tag != nullptr; ++tag) {
    const auto is_in_tag = [name = std::string_view(*tag)](std::string_view sign) {
      return name.find(sign) != std::string_view::npos;
    };
    if (std::ranges::any_of(kSigns, is_in_tag)) tags.emplace_back(*tag);
  }
  return tags;
}

void clear_attachment_tags(GExiv2Metadata* metadata) {
  for (const std::string& tag : attachment_tags(metadata)) {
    gexiv2_metadata_try_clear_tag(metadata, tag.c_str(), nullptr);
  }
}

}  // namespace

FileTags FileTags::of(const std::string& path) {
  const auto lock = lock_exiv2();
  const Owned<GExiv2Metadata> owner = open_metadata(path);
  GExiv2Metadata* metadata = owner.get();
  if (metadata == nullptr) return {};

  const int orientation = gexiv2_metadata_try_get_orientation(metadata, nullptr);
  FileTags tags = {.orientation = orientation >= 1 && orientation <= 8 ? orientation : 1,
                   .has_attachment = !attachment_tags(metadata).empty(),
                   .has_thumbnail = has_tag(metadata, "Exif.Thumbnail.JPEGInterchangeFormat")};
  // Exiv2's names for the second page and the next two.
  for (const char* tag : {"Exif.Thumbnail.NewSubfileType", "Exif.Image2.NewSubfileType",
                          "Exif.Image3.NewSubfileType"}) {
    if (has_tag(metadata, tag) && number_in(metadata, tag) % 2 == 1) ++tags.reduced_pages;
  }
  return tags;
}

void forget_attachment(ImageRef image) {
  const auto lock = lock_exiv2();
  const Owned<GimpMetadata> metadata(gimp_image_get_metadata(image));
  if (!metadata) return;
  clear_attachment_tags(GEXIV2_METADATA(metadata.get()));
  gimp_image_set_metadata(image, metadata.get());
}

void update_jpeg_tags(const std::string& path, int width, int height) {
  const auto lock = lock_exiv2();
  GError* error = nullptr;
  const Owned<GExiv2Metadata> metadata = open_metadata(path, &error);
  if (!metadata) throw Error(take_message(error));

  clear_attachment_tags(metadata.get());
  gexiv2_metadata_try_erase_exif_thumbnail(metadata.get(), nullptr);
  const std::pair<const char*, int> numbers[] = {
      {"Exif.Image.Orientation", 1},         {"Xmp.tiff.Orientation", 1},
      {"Exif.Image.ImageWidth", width},      {"Exif.Image.ImageLength", height},
      {"Exif.Photo.PixelXDimension", width}, {"Exif.Photo.PixelYDimension", height},
      {"Xmp.exif.PixelXDimension", width},   {"Xmp.exif.PixelYDimension", height}};
  for (const auto& [tag, number] : numbers) {
    if (!has_tag(metadata.get(), tag)) continue;
    gexiv2_metadata_try_set_tag_string(metadata.get(), tag, std::to_string(number).c_str(),
                                       nullptr);
  }
  if (gexiv2_metadata_save_file(metadata.get(), path.c_str(), &error) == FALSE) {
    throw Error(take_message(error));
  }
}

}  // namespace planish
