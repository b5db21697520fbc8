// What the two automatic denoisers share: their controls, and the steps before and after.
#pragma once

#include "filters/graph/filter.h"
#include "filters/measure/noise_map.h"

namespace planish {

/// These apply under `when`.
Parameter luma_amount_parameter(std::vector<Condition> when);
Parameter chroma_amount_parameter(std::vector<Condition> when);
Parameter noise_level_parameter(std::vector<Condition> when);
Parameter hot_pixels_parameter(std::vector<Condition> when);

struct Denoiser {
  /// Tells its results from another's in the cache.
  const char* name;
  /// How far around `area` it reads `noisy` and `noise`, in pixels.
  int reach;
  /// Takes and returns opponent colours.
  View (*run)(const View& noisy, const NoiseMap& noise, Rect area, Runner& runner);
};

/// Runs `denoiser` for the noise that the settings give, or else for what is measured in each
/// place. Amounts above 1 make it assume more noise. Below 1 it assumes the same and part of the
/// input is mixed back, which leaves an even, natural grain.
Stage reduce_noise(Scene& scene, const Settings& settings, const Denoiser& denoiser);

}  // namespace planish
