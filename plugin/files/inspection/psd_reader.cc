// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/inspection/psd_reader.h"

#include "filters/settings/messages.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/metadata/photoshop.h"

namespace planish {
namespace {

using Mode = PsdParts::Mode;

enum class Kind { kNoLoss, kSource, kAdjustment, kStyle, kUnknown };

Kind kind_of(const PsdLayer::Block& block) {
  const std::string_view key = block.key;
  const std::uint64_t value = Bytes(block.contents).number(0, 1);
  // Names, numbers, labels, locks and groups; and settings that act only with another block.
  if (is_one_of(key, {"luni", "lnsr", "lyid", "lyvr", "lclr", "lspf", "lsct", "lsdk", "shmd",
                      "cust", "fxrp", "clbl", "infx", "tsly", "lmgm", "vmgm", "sn2P", "CgEd"}) ||
      (key == "knko" && value == 0) || (key == "iOpa" && value == UINT8_MAX) ||
      (key == "brst" && block.contents.empty())) {
    return Kind::kNoLoss;
  }
  // Text and smart objects, whose layers also hold the pixels that they make.
  if (is_one_of(key, {"TySh", "tySh", "SoLd", "SoLE", "PlLd", "plLd"})) return Kind::kSource;
  if (is_one_of(key, {"brit", "levl", "curv", "expA", "vibA", "hue ", "hue2", "blnc", "blwh",
                      "phfl", "mixr", "clrL", "nvrt", "post", "thrs", "grdm", "selc", "SoCo",
                      "GdFl", "PtFl", "vmsk", "vsms", "vscg", "vstk", "vogk"})) {
    return Kind::kAdjustment;
  }
  return is_one_of(key, {"lrFX", "lfx2", "lfxs", "lmfx"}) ? Kind::kStyle : Kind::kUnknown;
}

void name_settings(const PsdLayer& layer, Losses& losses) {
  const std::string name = printable(layer.name);
  const auto add_setting = [&](std::string_view key) {
    losses.add(
        message("the setting “{1}” of the layer “{0}”", {name, printable(std::string(key))}));
  };
  if (layer.is_clipped) add_setting("Clipping Mask");
  if (layer.has_blend_ranges) add_setting("Blend If");
  for (const PsdLayer::Block& block : layer.blocks) {
    const Kind kind = kind_of(block);
    if (kind == Kind::kSource)
      losses.add(message("the text, link or path of the layer “{0}”, now plain pixels", {name}));
    if (kind == Kind::kAdjustment)
      losses.add(message("the editable adjustment, fill or shape “{0}”", {name}));
    if (kind == Kind::kStyle) losses.add(message("the editable style of the layer “{0}”", {name}));
    if (kind == Kind::kUnknown) add_setting(block.key);
  }
}

// Each channel's entry ends in its kind.
bool has_spot_colours(const PsdParts& psd) {
  constexpr std::uint64_t kChannelDisplay = 1077;
  constexpr std::size_t kEntry = 13;
  const std::string_view entries = psd.resource(kChannelDisplay);
  for (std::size_t at = 4 + kEntry - 1; at < entries.size(); at += kEntry) {
    if (entries[at] == 2) return true;
  }
  return false;
}

}  // namespace

PsdLook look_of(const PsdParts& psd) {
  const bool is_usual = psd.bits <= 16 && (psd.mode == Mode::kRgb || psd.mode == Mode::kGrey);
  PsdLook look = is_usual && !psd.layers.empty() ? PsdLook::kPlain : PsdLook::kDoubtful;
  for (const PsdLayer& layer : psd.layers) {
    // ImageMagick writes the normal mode's key backwards.
    if (layer.is_clipped || !is_one_of(layer.blend_mode, {"norm", "mron", "pass"}))
      look = PsdLook::kDoubtful;
    const auto is_foreign = [](const PsdLayer::Block& block) {
      return kind_of(block) > Kind::kSource;
    };
    if (layer.has_blend_ranges || std::ranges::any_of(layer.blocks, is_foreign))
      return PsdLook::kForeign;
  }
  return look;
}

void read_psd(std::string_view file, Contents& contents) {
  constexpr std::uint64_t kProfile = 1039;
  constexpr std::uint64_t kExif = 1058;
  const PsdParts psd(file);
  contents.bits = std::max(psd.bits, 8);
  contents.is_float = psd.bits == 32;
  contents.has_exif = !psd.resource(kExif).empty();
  if (psd.mode == Mode::kMultichannel) contents.colours = Contents::Colours::kUnknown;
  if (psd.mode == Mode::kCmyk || psd.mode == Mode::kDuotone || has_spot_colours(psd))
    contents.unloaded.add(Part::kInks);
  if (psd.mode == Mode::kLab) contents.unloaded.add(Part::kLab);
  if (psd.mode == Mode::kRgb || psd.mode == Mode::kGrey)
    contents.add_profile(psd.resource(kProfile));
  for (const PsdLayer& layer : psd.layers) name_settings(layer, contents.unloaded);
  name_resources(psd.resources, /*has_loaded_paths=*/true, contents.unloaded);
}

}  // namespace planish
