// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/faces.h"

#include <map>

namespace planish {
namespace {

// From a face's middle, in its widths: to its hairline and neck, and to where it has faded out.
constexpr float kNear = 0.85F;
constexpr float kFar = 1.1F;

}  // namespace

std::vector<Faces> by_size(const Skin& skin, Rect picture) {
  constexpr int kMostOctaves = 2;
  std::map<int, std::vector<SkinPatch>, std::greater<>> octaves = {{0, {}}};
  for (const SkinPatch& patch : skin.patches) {
    if (patch.face.width < 1) continue;
    const float octave = std::round(std::log2(patch.face.width) - std::log2(skin.main.width));
    octaves[std::clamp(static_cast<int>(octave), -kMostOctaves, kMostOctaves)].push_back(patch);
  }
  std::vector<Faces> groups;
  for (const auto& [octave, patches] : octaves) {
    groups.push_back({{octave == 0 ? skin.main : patches.front().face}, picture});
    std::ranges::copy(patches, groups.back().patches.begin());
  }
  if (octaves.begin()->first != 0) {
    const Faces usual = groups[std::distance(octaves.begin(), octaves.find(0))];
    groups.insert(groups.begin(), usual);
  }
  return groups;
}

Rect extent_of(const SkinPatch& patch, Rect picture) {
  if (patch.face.width == 0) return {};
  return patch.place.pixel_in(picture).grown(static_cast<int>(kFar * patch.face.width) + 1);
}

Image presence_of(const SkinPatch& patch, Rect picture, int level, Rect area) {
  const Rect middle = patch.place.pixel_in(picture);
  const auto in_widths = [&](int index, int from) {
    return static_cast<float>(index * (1 << level) - from) / patch.face.width;
  };
  Image presence(area, 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float down = square(in_widths(y, middle.y));
    float* row = presence.row(0, y);
    for (int i = 0; i < area.width; ++i)
      row[i] = 1 - smooth_step(square(kNear), square(kFar),
                               square(in_widths(area.x + i, middle.x)) + down);
  }
  return presence;
}

Stage by_face(const Faces& faces, const Grid& grid, float (*value)(const Face& face),
              float elsewhere) {
  std::array<float, Skin::kMostPatches> own = {};
  std::ranges::transform(faces.patches, own.begin(), value, &SkinPatch::face);
  const auto compute = [faces, own, elsewhere, level = grid.level](
                           const std::vector<Stage>& /*inputs*/, Rect area, Runner& runner) {
    Image values(area, 1, elsewhere);
    for (std::size_t n = 0; n < own.size(); ++n) {
      const SkinPatch& patch = faces.patches[n];
      const Rect part = extent_of(patch, faces.picture).cells(1 << level) & area;
      if (part.empty()) continue;
      const auto towards_own = [own = own[n]](float usual, float presence) {
        return mix(usual, own, presence);
      };
      values.paste(pointwise(part, runner, towards_own, values,
                             presence_of(patch, faces.picture, level, part)));
    }
    return values;
  };
  return {grid, 1, {}, compute};
}

Stage around_faces(const Faces& faces, const Stage& own, const Stage& elsewhere) {
  return {own.grid(),
          own.channels(),
          {{own}, {elsewhere}},
          [faces](const std::vector<Stage>& inputs, Rect area, Runner& runner) {
            Image result = stacked({inputs[1].read(area, runner)}, area);
            for (const SkinPatch& patch : faces.patches) {
              const Rect part = extent_of(patch, faces.picture) & area;
              if (part.empty()) continue;
              result.paste(pointwise(
                  part, runner, [](auto... values) { return mix(values...); }, result,
                  inputs[0].read(part, runner), presence_of(patch, faces.picture, 0, part)));
            }
            return result;
          }};
}

}  // namespace planish
