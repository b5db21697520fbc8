// SPDX-License-Identifier: LGPL-3.0-or-later

// One page of a TIFF file, read and written by libtiff. GIMP's loader inverts some, tints others,
// and takes a scanner's infrared for alpha.
#pragma once

#include "plugin/files/codecs/raster.h"
#include "plugin/files/codecs/tiff_samples.h"
#include "plugin/files/structure/tiff_pages.h"

namespace planish {

class TiffImage {
 public:
  /// Throws an Error that names what cannot be read.
  TiffImage(std::string_view file, const TiffPage& page);

  /// A file of only this page, with `picture` as it is now, and the further channels as they were.
  /// The picture may have gained alpha, or changed from CMYK to RGB.
  std::string encoded() const;

  /// Those that are neither colour nor alpha, such as infrared.
  std::size_t further_channels() const { return further_.per_pixel; }

  /// As it is stored, whatever its orientation. A palette's colours have been looked up.
  Raster picture;
  /// In pixels per inch; 0 if it is not stated.
  double resolution[2] = {};
  /// The codec complained, but went on.
  bool is_doubtful = false;

 private:
  void describe(const Libtiff& page);
  void look_up_palette(const Libtiff& page);
  // Between the stored form and the picture's, either way.
  void flip_samples(Raster& raster) const;

  std::string header_;
  std::uint16_t photometric_ = 0;
  std::uint16_t sample_format_ = 0;
  std::uint16_t compression_ = 0;
  Raster::Type stored_type_ = {};
  TiffSamples further_;
  // What each further channel is, and how many of them come before alpha.
  std::vector<std::uint16_t> further_kinds_;
  std::size_t alpha_place_ = 0;
};

}  // namespace planish
