// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/direct_tiff.h"

#include "plugin/batch/images.h"
#include "plugin/batch/through_gimp.h"
#include "plugin/files/codecs/tiff_image.h"
#include "plugin/files/inspection/tiff_reader.h"
#include "plugin/files/metadata/tiff_copy.h"

namespace planish {
namespace {

using Role = TiffPage::Role;

struct Picture {
  const TiffPage* page;
  std::vector<const TiffPage*> small_copies = {};
};

// A small copy is of the picture before it, or else of the first.
std::vector<Picture> pictures_among(const std::vector<TiffPage>& pages) {
  std::vector<Picture> pictures;
  std::vector<const TiffPage*> early;
  for (const TiffPage& page : pages) {
    if (page.role == Role::kPicture) pictures.push_back({&page, std::exchange(early, {})});
    if (page.role == Role::kSmallCopy)
      (pictures.empty() ? early : pictures.back().small_copies).push_back(&page);
  }
  return pictures;
}

std::string with_pixels_of(ImageRef image, TiffImage& page) {
  read_back(image, page.picture);
  return page.encoded();
}

void filter_picture(const Picture& picture, Conversion& conversion, NewPages& results,
                    const Progress& progress) {
  const std::string& file = conversion.input.bytes;
  TiffImage page(file, *picture.page);
  if (page.is_doubtful) conversion.doubt_pixels();
  const OwnedImage owner = image_from(page.picture);
  const ImageRef image = owner->get();
  page.picture.bytes = {};
  // Filters see it upright, but it is stored as it was, to match its other channels and pages.
  const Orientation orientation = picture.page->orientation;
  turn(image, orientation);
  const DrawableRef layer = pixel_layers(image).at(0);
  const std::vector<Step> steps = conversion.choose_steps(pixels_of(layer).get());
  if (std::ranges::all_of(steps, changes_nothing)) return;
  filter_layer(layer, steps, progress);
  turn(image, orientation.undone());

  if (conversion.input.contents.has_gain_map) conversion.warn_of_gain_map(steps);
  if (page.picture.model == Raster::Model::kCmyk) conversion.losses.add(Part::kInks);
  results[picture.page->directory.at] = with_pixels_of(image, page);
  for (const TiffPage* each : picture.small_copies) {
    try {
      TiffImage small(file, *each);
      results[each->directory.at] = with_pixels_of(
          scaled_copy(image, small.picture.width, small.picture.height)->get(), small);
    } catch (const Error& error) {
      conversion.warn(message("Its thumbnail is not filtered. {0}", {error.what()}));
    }
  }
}

// Whether it is one picture on its side, with nothing beside it that must lie the same way.
bool is_plain_and_turned(const Contents& contents, const Tiff& tiff, const Picture& first) {
  const std::uint64_t samples = tiff.value(first.page->directory, TiffTag::kSamplesPerPixel);
  return !contents.orientation.is_upright() && contents.pages == 1 &&
         contents.unloaded.list().empty() && contents.colours == Contents::Colours::kKnown &&
         (samples <= 1 || samples == 3);
}

}  // namespace

void convert_tiff(Conversion& conversion, const PartialFile& result, const Progress& progress) {
  const std::string& file = conversion.input.bytes;
  Bytes bytes(file);
  const Tiff tiff(bytes);
  const std::vector<TiffPage> pages = tiff_pages(tiff);
  const std::vector<Picture> pictures = pictures_among(pages);
  // Many programs ignore a TIFF's orientation, so its result is upright, as in other formats.
  if (is_plain_and_turned(conversion.input.contents, tiff, pictures.at(0))) {
    return convert_through_gimp(conversion, result, progress);
  }
  NewPages results;
  for (std::size_t n = 0; n < pictures.size(); ++n) {
    filter_picture(pictures[n], conversion, results, part_of(progress, n, pictures.size()));
  }
  if (std::ranges::count(pages, Role::kPerhapsInfrared, &TiffPage::role) > 0) {
    conversion.warn(message("Its grey page was taken for infrared, and is not filtered."));
  }
  if (results.empty()) return result.write(file);
  name_stray_bytes(file, conversion.losses);
  result.write(with_new_pages(file, results, conversion.losses));
}

}  // namespace planish
