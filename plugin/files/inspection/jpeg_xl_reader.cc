// SPDX-License-Identifier: LGPL-3.0-or-later

// JPEG XL: its container, and the headers at the start of its codestream.
#include <tuple>
#include <utility>

#include "plugin/files/disk/extensions.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/structure/boxes.h"

namespace planish {
namespace {

using Number = std::uint64_t;

// The lowest bit comes first. Past the end, all are 0.
class Bits {
 public:
  explicit Bits(std::string_view all) : bytes_(all) {}

  Number take(int count) {
    Number value = 0;
    for (int n = 0; n < count; ++n, ++at_) value |= (bytes_.number(at_ / 8, 1) >> at_ % 8 & 1) << n;
    return value;
  }

  bool flag() { return take(1) == 1; }
  void skip(Number count) { at_ += count; }

  // Two bits choose an offset, and how many bits to add to it.
  Number coded(std::array<std::pair<Number, int>, 4> choices) {
    const auto [offset, count] = choices[take(2)];
    return offset + take(count);
  }

  Number enumerator() { return coded({{{0, 0}, {1, 0}, {2, 4}, {18, 6}}}); }

 private:
  Bytes bytes_;
  Number at_ = 0;
};

std::pair<Number, Number> read_size(Bits& bits) {
  constexpr std::pair<Number, Number> kRatios[] = {{1, 1},  {12, 10}, {4, 3}, {3, 2},
                                                   {16, 9}, {5, 4},   {2, 1}};
  const bool is_small = bits.flag();
  const auto side = [&] {
    return is_small ? 8 * (1 + bits.take(5)) : bits.coded({{{1, 9}, {1, 13}, {1, 18}, {1, 30}}});
  };
  const Number height = side();
  const Number ratio = bits.take(3);
  return {ratio == 0 ? side() : height * kRatios[ratio - 1].first / kRatios[ratio - 1].second,
          height};
}

void skip_preview(Bits& bits) {
  const bool is_in_eights = bits.flag();
  const auto side = [&] {
    return is_in_eights ? bits.coded({{{16, 0}, {32, 0}, {1, 5}, {33, 9}}})
                        : bits.coded({{{1, 6}, {65, 8}, {321, 10}, {1345, 12}}});
  };
  side();
  if (bits.take(3) == 0) side();
}

// The bits of a sample, and whether it is a float.
std::pair<int, bool> read_depth(Bits& bits) {
  if (!bits.flag()) return {bits.coded({{{8, 0}, {10, 0}, {12, 0}, {1, 6}}}), false};
  const Number count = bits.coded({{{32, 0}, {16, 0}, {24, 0}, {1, 6}}});
  bits.skip(4);
  return {count, true};
}

void read_extra_channels(Bits& bits, Contents& contents) {
  enum Kind : Number { kAlpha, kDepth, kSpot, kSelection, kBlack, kMosaic };
  bool has_alpha = false;
  for (Number left = bits.coded({{{0, 0}, {1, 0}, {2, 4}, {1, 12}}}); left > 0; --left) {
    Number kind = kAlpha;
    if (!bits.flag()) {
      kind = bits.enumerator();
      read_depth(bits);
      // Its reduction, its name, and what belongs to its kind.
      bits.coded({{{0, 0}, {3, 0}, {4, 0}, {1, 3}}});
      bits.skip(8 * bits.coded({{{0, 0}, {0, 4}, {16, 5}, {48, 10}}}));
      bits.skip(kind == kAlpha ? 1 : kind == kSpot ? 64 : 0);
      if (kind == kMosaic) bits.coded({{{1, 0}, {0, 2}, {3, 4}, {19, 8}}});
    }
    if (kind == kBlack) contents.colours = Contents::Colours::kUnknown;
    if (kind != kAlpha || std::exchange(has_alpha, true)) {
      contents.unloaded.add(kind == kDepth ? Part::kDepthMap : Part::kChannels);
    }
  }
}

void read_colours(Bits& bits, Contents& contents) {
  constexpr Number kGrey = 1;
  constexpr Number kXyb = 2;
  constexpr Number kCustom = 2;
  // Whether the pixels are coded in XYB, which the decoder undoes.
  bits.skip(1);
  if (bits.flag()) return;
  contents.has_profile = bits.flag();
  const Number model = bits.enumerator();
  if (contents.has_profile || model == kXyb) return;
  const auto skip_points = [&](int count) {
    if (bits.enumerator() != kCustom) return;
    for (int n = 0; n < 2 * count; ++n) bits.coded({{{0, 19}, {0, 19}, {0, 20}, {0, 21}}});
  };
  skip_points(1);
  if (model != kGrey) skip_points(3);
  // The decoder makes a profile of any other curve.
  if (!bits.flag() && is_among(bits.enumerator(), {16, 18}))
    contents.colours = Contents::Colours::kHdrCurve;
}

void read_codestream(std::string_view stream, Contents& contents) {
  Bits bits(stream);
  bits.skip(16);
  std::tie(contents.width, contents.height) = read_size(bits);
  contents.bits = 8;
  if (bits.flag()) return;
  if (bits.flag()) {
    if (Orientation{static_cast<int>(1 + bits.take(3))}.transposes())
      std::swap(contents.width, contents.height);
    if (bits.flag()) read_size(bits);
    if (bits.flag()) skip_preview(bits);
    if (bits.flag()) refuse_frames();
  }
  std::tie(contents.bits, contents.is_float) = read_depth(bits);
  // Whether 16 bits are enough to decode it.
  bits.skip(1);
  read_extra_channels(bits, contents);
  read_colours(bits, contents);
}

}  // namespace

void read_jpeg_xl(std::string_view file, Contents& contents) {
  constexpr std::size_t kEnough = 1 << 20;
  contents.is_turned_by_loader = true;
  if (file.starts_with("\xFF\x0A")) return read_codestream(file, contents);
  std::string stream;
  for (const auto& [stated, value] : boxes_in(file)) {
    // A compressed box starts with the type that it stands for.
    const std::string_view type = stated == "brob" ? value.substr(0, 4) : stated;
    if (type == "jxlc" || type == "jxlp") {
      if (stream.size() < kEnough) stream += Bytes(value).text(type == "jxlp" ? 4 : 0, kEnough);
    } else if (type == "jhgm") {
      contents.has_gain_map = true;
      contents.unloaded.add(Part::kGainMap);
    } else if (type == "Exif") {
      contents.has_exif = true;
    } else if (type.empty()) {
      contents.unloaded.add_trailer(value);
    } else if (!is_one_of(type, {"JXL ", "ftyp", "jxll", "jxli", "jbrd", "xml "})) {
      contents.unloaded.add_unknown(type);
    }
  }
  read_codestream(stream, contents);
}

}  // namespace planish
