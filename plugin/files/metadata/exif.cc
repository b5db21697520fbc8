// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/exif.h"

#include "plugin/files/structure/tiff.h"

namespace planish {
namespace {

// Reads what was there at first, so that no change depends on an earlier one.
class ExifEditor {
 public:
  explicit ExifEditor(std::string& exif) : exif_(exif), before_(exif) {}

  const Tiff& tiff() const { return tiff_; }

  void set(const TiffDirectory& directory, TiffTag tag, std::uint64_t index, std::uint64_t value) {
    const TiffEntry* entry = directory.find(tag);
    if (entry == nullptr || index >= entry->count) return;
    overwrite(entry->values_at + index * entry->value_size,
              encoded(value, entry->value_size, bytes_.order()));
  }

  // With their types, as a width may be short and its height long.
  void exchange(const TiffDirectory& directory, TiffTag one, TiffTag other) {
    constexpr int kAfterTag = 10;
    const TiffEntry* a = directory.find(one);
    const TiffEntry* b = directory.find(other);
    if (a == nullptr || b == nullptr) return;
    overwrite(a->at + 2, bytes_.text(b->at + 2, kAfterTag));
    overwrite(b->at + 2, bytes_.text(a->at + 2, kAfterTag));
  }

  void clear(std::uint64_t at, std::uint64_t count) {
    if (at + count <= exif_.size()) std::fill_n(exif_.data() + at, count, '\0');
  }

 private:
  void overwrite(std::uint64_t at, std::string_view bytes) {
    if (at + bytes.size() <= exif_.size()) bytes.copy(exif_.data() + at, bytes.size());
  }

  std::string& exif_;
  const std::string before_;
  Bytes bytes_{before_};
  Tiff tiff_{bytes_};
};

// A centre, which may be followed by a diameter, or by a width and a height.
void turn_subject(ExifEditor& editor, const TiffDirectory& directory, TiffTag tag,
                  Orientation orientation, int width, int height) {
  const TiffEntry* entry = directory.find(tag);
  if (entry == nullptr || entry->count < 2) return;
  const auto value = [&](int index) { return editor.tiff().value(directory, tag, index); };
  const Orientation::Box centre = orientation.turned(
      {static_cast<double>(value(0)), static_cast<double>(value(1))}, width, height);
  editor.set(directory, tag, 0, static_cast<std::uint64_t>(std::max(centre.x, 0.0)));
  editor.set(directory, tag, 1, static_cast<std::uint64_t>(std::max(centre.y, 0.0)));
  if (entry->count != 4 || !orientation.transposes()) return;
  editor.set(directory, tag, 2, value(3));
  editor.set(directory, tag, 3, value(2));
}

}  // namespace

Orientation exif_orientation(std::string_view exif) {
  Bytes bytes(exif);
  const Tiff tiff(bytes);
  const std::uint64_t number =
      tiff.pages().empty() ? 0 : tiff.value(tiff.pages()[0], TiffTag::kOrientation);
  return {number <= 8 ? static_cast<int>(number) : 0};
}

void turn_exif(std::string& exif, Orientation orientation, int width, int height) {
  using enum TiffTag;
  ExifEditor editor(exif);
  const Tiff& tiff = editor.tiff();
  if (orientation.is_upright() || tiff.pages().empty()) return;
  const TiffDirectory& picture = tiff.pages()[0];
  const TiffDirectory photo = tiff.child(picture, kExifDirectory);

  for (const TiffDirectory& page : tiff.pages()) editor.set(page, kOrientation, 0, 1);
  for (const TiffTag tag : {kSubjectArea, kSubjectLocation}) {
    turn_subject(editor, photo, tag, orientation, width, height);
  }
  if (!orientation.transposes()) return;
  for (const TiffDirectory& page : tiff.pages()) {
    editor.exchange(page, kWidth, kHeight);
    editor.exchange(page, kXResolution, kYResolution);
  }
  editor.exchange(photo, kPixelWidth, kPixelHeight);
  editor.exchange(photo, kFocalPlaneXResolution, kFocalPlaneYResolution);
  editor.exchange(tiff.child(photo, kInteroperabilityDirectory), kRelatedWidth, kRelatedHeight);
}

void drop_uncompressed_thumbnail(std::string& exif) {
  using enum TiffTag;
  ExifEditor editor(exif);
  const Tiff& tiff = editor.tiff();
  if (tiff.pages().size() < 2) return;
  const TiffDirectory& thumbnail = tiff.pages()[1];
  const TiffEntry* strips = thumbnail.find(kStripOffsets);
  if (strips == nullptr) return;
  constexpr std::uint64_t kMostStrips = 256;
  for (std::uint64_t n = 0; n < std::min(strips->count, kMostStrips); ++n) {
    editor.clear(tiff.value(thumbnail, kStripOffsets, n), tiff.value(thumbnail, kStripSizes, n));
  }
  editor.clear(tiff.pages()[0].link_at, 4);
}

}  // namespace planish
