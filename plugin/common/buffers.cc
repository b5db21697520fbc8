// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/common/buffers.h"

#include "filters/image/memory.h"
#include "filters/kernels/interleave.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// Whole GEGL tiles, so that threads do not contend for one and GEGL need not clear it first, and
// few enough to stay in cache.
void for_each_piece(Rect area, Runner& runner, const std::function<void(Rect)>& task) {
  constexpr int kSide = 128;
  runner.for_each_exact_tile(area.cells(kSide).scaled(kSide), kSide, kSide,
                             [&](Rect piece) { task(piece & area); });
}

// babl's quick conversions are for a space's own curve, which serves wherever it is sRGB's.
bool has_srgb_curve(const Babl* space) {
  const Babl* red = nullptr;
  const Babl* green = nullptr;
  const Babl* blue = nullptr;
  babl_space_get(space, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr,
                 &red, &green, &blue);
  return red == babl_trc("sRGB") && green == red && blue == red;
}

// One buffer to a channel: planes go in and out without conversion.
class BufferStore final : public Store {
 public:
  BufferStore(Rect bounds, int channels) {
    const GeglRectangle extent = to_gegl(bounds);
    for (int channel = 0; channel < channels; ++channel) {
      planes_.emplace_back(gegl_buffer_new(&extent, format_));
    }
  }

  void write(const View& pixels, Runner& runner) override {
    for_each_piece(pixels.rect(), runner, [&](Rect piece) {
      const GeglRectangle rect = to_gegl(piece);
      for (int channel = 0; channel < pixels.channels(); ++channel) {
        gegl_buffer_set(planes_[channel].get(), &rect, 0, format_,
                        pixels.at(channel, piece.x, piece.y), row_bytes(pixels));
      }
    });
  }

  View read(Rect area, Runner& runner) override {
    Image pixels(area, static_cast<int>(planes_.size()));
    for_each_piece(area, runner, [&](Rect piece) {
      const GeglRectangle rect = to_gegl(piece);
      for (int channel = 0; channel < pixels.channels(); ++channel) {
        gegl_buffer_get(planes_[channel].get(), &rect, 1, format_,
                        pixels.at(channel, piece.x, piece.y), row_bytes(pixels), GEGL_ABYSS_NONE);
      }
    });
    return pixels;
  }

 private:
  static int row_bytes(const View& pixels) { return pixels.stride() * sizeof(float); }

  const Babl* format_ = babl_format("Y float");
  std::vector<Owned<GeglBuffer>> planes_;
};

}  // namespace

int colour_count(const Babl* format) {
  const bool grey = (babl_get_model_flags(format) & BABL_MODEL_FLAG_GRAY) != 0;
  return grey && babl_format_is_palette(format) == 0 ? 1 : 3;
}

bool is_integer(const Babl* format) {
  const Babl* type = babl_format_get_type(format, 0);
  return type == babl_type("u8") || type == babl_type("u16") || type == babl_type("u32");
}

Light light_to_read(const Babl* source, Light wanted) {
  const int flags = babl_get_model_flags(source);
  if ((flags & BABL_MODEL_FLAG_LINEAR) != 0) return Light::kLinear;
  const bool srgb =
      (flags & BABL_MODEL_FLAG_PERCEPTUAL) != 0 ||
      ((flags & BABL_MODEL_FLAG_NONLINEAR) != 0 && has_srgb_curve(babl_format_get_space(source)));
  return srgb ? Light::kPerceptual : wanted;
}

bool has_perceptual_curve(const Babl* source) {
  const Babl* space = babl_format_get_space(source);
  if ((babl_get_model_flags(source) & BABL_MODEL_FLAG_NONLINEAR) == 0 ||
      babl_space_is_cmyk(space) != 0 || has_srgb_curve(space)) {
    return false;
  }
  // Gammas from about 1.7 to 2.7 pass. A linear profile's "curve" does not.
  const double mid_grey = 0.18;
  double stored = 0;
  babl_process(babl_fish(babl_format_with_space("Y double", space),
                         babl_format_with_space("Y' double", space)),
               &mid_grey, &stored, 1);
  return stored > 0.36 && stored < 0.53;
}

const Babl* working_format(const Babl* source, Light light, bool has_alpha, bool keeps_curve) {
  const Babl* space = babl_format_get_space(source);
  if (babl_space_is_cmyk(space) != 0) space = babl_space("sRGB");
  const std::string curve = light == Light::kLinear                ? ""
                            : keeps_curve || has_srgb_curve(space) ? "'"
                                                                   : "~";
  const std::string model =
      colour_count(source) == 1 ? "Y" + curve : "R" + curve + "G" + curve + "B" + curve;
  return babl_format_with_space((model + (has_alpha ? "A" : "") + " float").c_str(), space);
}

Image read_pixels(GeglBuffer* buffer, const Babl* format, Rect area, Runner& runner) {
  Image pixels(area, babl_format_get_n_components(format));
  for_each_piece(area, runner, [&](Rect piece) {
    const GeglRectangle rect = to_gegl(piece);
    const std::shared_ptr<float> packed = allocate_floats(piece.pixels() * pixels.channels());
    gegl_buffer_get(buffer, &rect, 1, format, packed.get(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    unpack(packed.get(), piece, pixels);
  });
  return pixels;
}

void write_pixels(const View& pixels, const Babl* format, GeglBuffer* buffer, Runner& runner) {
  for_each_piece(pixels.rect(), runner, [&](Rect piece) {
    const GeglRectangle rect = to_gegl(piece);
    const std::shared_ptr<float> packed = allocate_floats(piece.pixels() * pixels.channels());
    pack(pixels, piece, packed.get());
    gegl_buffer_set(buffer, &rect, 0, format, packed.get(), GEGL_AUTO_ROWSTRIDE);
  });
}

std::unique_ptr<Store> make_buffer_store(Rect bounds, int channels) {
  return std::make_unique<BufferStore>(bounds, channels);
}

}  // namespace planish
