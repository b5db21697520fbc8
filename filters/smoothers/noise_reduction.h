// What the two automatic denoisers share: their controls, and the steps before and after.
#pragma once

#include "filters/graph/filter.h"
#include "filters/measure/noise_profile.h"

namespace planish {

/// Separate amounts for brightness and colour, which apply under `when`.
Parameter luma_amount_parameter(std::vector<Condition> when);
Parameter chroma_amount_parameter(std::vector<Condition> when);

/// Takes and returns opponent colours.
using Denoiser = Stage (*)(const Stage& noisy, const NoiseProfile& noise);

/// Runs `denoiser` for the measured noise. Amounts above 1 make it assume more noise. Below 1 it
/// assumes the same and part of the input is mixed back, which leaves an even, natural grain.
Stage reduce_noise(Scene& scene, const Settings& settings, Denoiser denoiser);

/// NoiseProfile::gain() for each pixel of `luma`.
Image noise_gains(const View& luma, const NoiseProfile& noise, Rect area, Runner& runner);

}  // namespace planish
