// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/exporting.h"

#include "plugin/batch/gimp_tags.h"
#include "plugin/batch/image_files.h"
#include "plugin/batch/loading.h"
#include "plugin/batch/profiles.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/files/metadata/png_metadata.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

// A result, as whoever opens it will find it.
struct Written {
  PictureFile file;
  OwnedImage image;
};

// The file's own, if GIMP's library reads those of its format, or else what the loader found.
Tags tags_of(const PictureFile& file, ImageRef image) {
  const bool is_read = file.format != Format::kHeif && file.format != Format::kJpegXl;
  return (is_read ? Tags::of_file(absolute(file.path)) : std::nullopt)
      .value_or(Tags::of_image(image));
}

class Export {
 public:
  Export(ImageRef image, Conversion& conversion, const PartialFile& result)
      : image_(image), conversion_(conversion), result_(result) {}

  void run(const Original& original) {
    Tags held = Tags::of_image(image_);
    Tags owned = tags_of(input_, image_);
    if (!copies_segments()) {
      const Orientation orientation = owned.orientation();
      owned.update_for(image_, orientation, losses_);
      if (held.update_for(image_, orientation, losses_)) held.give_to(image_);
    }
    // Some exporters flatten the image itself.
    const bool is_transparent = !draws_alpha(conversion_.recipe.steps) && has_transparency(image_);
    const Written written = save_with_its_colours();
    const ImageRef reopened = written.image->get();
    if (is_transparent && !keeps_layers(extension_) && !has_transparency(reopened))
      losses_.add(message("its transparency"));
    original.inventory.name_missing_from(Inventory(reopened), losses_);
    check_depth(original, depth_of(reopened, written.file.contents));
    if (!copies_segments()) name_lost_metadata(owned, written);
  }

 private:
  bool copies_segments() const { return input_.format == Format::kJpeg && is_jpeg(extension_); }

  void give_up_profile() {
    // In floats, sRGB's primaries can stand for any colour.
    const bool is_unbounded = extension_ == "exr" || extension_ == "pfm";
    if (is_unbounded && gimp_image_get_precision(image_) != GIMP_PRECISION_FLOAT_LINEAR) {
      check_gimp(gimp_image_convert_precision(image_, GIMP_PRECISION_FLOAT_LINEAR));
    }
    if (!is_unbounded && !is_in_srgb(image_))
      losses_.add(message("the colour profile, as its colours were converted to sRGB"));
    convert_to_srgb(image_);
  }

  // In 8-bit levels. A lossy format smooths fine colour away, which moves its mean in linear light.
  double tolerance() const {
    const int quality = conversion_.options.quality;
    const bool is_lossy =
        is_jpeg(extension_) || is_heif(extension_) || (extension_ == "webp" && quality > 0);
    return is_lossy ? 20 + (quality > 0 ? (100 - quality) / 2.5 : 0) : 2.5;
  }

  Written save_with_its_colours() {
    // So few bits of linear light would leave steps in the shadows.
    const bool is_shallow = is_jpeg(extension_) || is_heif(extension_) || extension_ == "webp";
    // GIMP 2.10 writes a PSD's values in sRGB's curve, even beside a linear profile.
    if (is_shallow || extension_ == "psd") convert_to_curve(image_);
    if (has_profile(image_) && !saves_profile(extension_)) give_up_profile();
    while (true) {
      const Look meant(image_);
      Written written = save();
      const ImageRef reopened = written.image->get();
      // A preference can make an exporter leave the profile out.
      const bool has_lost_profile =
          !has_profile(reopened) && !is_in_srgb(image_) && !copies_chunks();
      if (!has_lost_profile && meant.mean_difference(Look(reopened)) <= tolerance()) return written;
      if (!has_profile(image_) || copies_chunks()) {
        throw Error(message("GIMP wrote a picture that looks different. Choose another format."));
      }
      give_up_profile();
    }
  }

  bool copies_chunks() const { return input_.format == Format::kPng && extension_ == "png"; }

  Written save() const {
    bool is_saved = false;
    try {
      save_image(image_, result_.path(), conversion_.options.quality);
      is_saved = true;
      // GIMP would load one that is cut short.
      if (extension_ == "xcf") result_.check_room();
      if (copies_chunks() || copies_segments())
        result_.write(with_own_metadata(read_picture_file(result_.path())));
      Written written = {PictureFile(result_.path())};
      Findings ignored;
      written.image = open_picture(written.file, ignored);
      return written;
    } catch (const Error& error) {
      result_.check_room();
      if (!is_saved) throw;
      throw Error(message("GIMP wrote an incomplete file. {0}", {error.what()}));
    }
  }

  std::string with_own_metadata(const std::string& file) const {
    if (copies_chunks()) return with_chunks_of(PngParts(input_.bytes), PngParts(file));
    const JpegParts exported(file);
    return exported.with_metadata(
        metadata_for(JpegParts(input_.bytes), decode_jpeg(file).pixels, losses_, &exported));
  }

  void check_depth(const Original& original, Depth written) const {
    if (original.has_highlights && !written.is_float && has_highlights(image_)) {
      if (!conversion_.options.drop_hdr) {
        throw Error(
            message("It is brighter than white, which this format cannot hold. Choose OpenEXR, add "
                    "Tone Map, or choose Drop HDR (--drop-hdr)."));
      }
      losses_.add(message("what was brighter than white"));
    }
    if (written.bits < original.depth.bits || (original.depth.is_float && !written.is_float)) {
      losses_.add(message("its full bit depth, now {0} bits", {std::to_string(written.bits)}));
    }
  }

  std::vector<std::string> lost_png_texts(const Written& written) const {
    std::vector<std::string> lost =
        lost_keywords(PngParts(input_.bytes), PngParts(written.file.bytes));
    // GIMP holds one text as the image's comment.
    if (!parasite_bytes(written.image->get(), "gimp-comment").empty()) std::erase(lost, "Comment");
    for (std::string& keyword : lost) keyword.insert(0, "PNG.");
    return lost;
  }

  void name_lost_metadata(const Tags& owned, const Written& written) const {
    const JpegParts jpeg(input_.bytes);
    name_lost_chunks(PngParts(input_.bytes), PngParts(written.file.bytes), losses_);
    name_private_segments(jpeg, losses_);
    std::vector<std::string> lost = lost_png_texts(written);
    const bool has_lost_comment = input_.format != Format::kPng && own_comment_ &&
                                  parasite_bytes(written.image->get(), "gimp-comment").empty();
    if (!saves_metadata(extension_)) {
      if (owned.has_any_to_keep() || !lost.empty() || has_lost_comment ||
          announces_metadata(input_.bytes)) {
        losses_.add(Part::kMetadata);
      }
      return;
    }
    const std::string_view own_part(input_.bytes.data(), input_.bytes.size() - jpeg.trailer.size());
    if (!owned.has("Xmp.") && has_xmp_properties(own_part)) losses_.add(Part::kXmp);
    if (!owned.has("Exif.") && input_.contents.has_exif) losses_.add(Part::kMetadata);
    if (has_lost_comment) lost.emplace_back("Comment");
    const Tags kept = tags_of(written.file, written.image->get());
    std::ranges::move(owned.missing_from(kept), std::back_inserter(lost));
    std::string list;
    for (const std::string& name : lost) list += (list.empty() ? "" : ", ") + name;
    if (!lost.empty()) losses_.add(message("the tags {0}", {list}));
  }

  const ImageRef image_;
  Conversion& conversion_;
  const PartialFile& result_;
  const PictureFile& input_ = conversion_.input;
  Losses& losses_ = conversion_.losses;
  const std::string extension_ = extension_of(result_.path());
  // GIMP gives some images a comment of its own.
  const bool own_comment_ = [this] {
    const std::string comment = parasite_bytes(image_, "gimp-comment").c_str();
    return !comment.empty() && comment != take_string(gimp_get_default_comment());
  }();
};

}  // namespace

void export_image(ImageRef image, const Original& original, Conversion& conversion,
                  const PartialFile& result) {
  Export(image, conversion, result).run(original);
}

}  // namespace planish
