// Parameters that several filters have. Each is bound to the field of `Options` that it names.
#pragma once

#include "filters/graph/declaration.h"
#include "filters/measure/noise.h"
#include "filters/smoothing/smoother.h"

namespace planish {

/// Returns the condition that it is on.
template <class Options>
When add_automatic(FilterDeclaration<Options>& filter, const char* tooltip) {
  filter.add_toggle(&Options::automatic, kAuto, N_("Automatic"), tooltip);
  return filter.when(&Options::automatic, {true});
}

/// For a filter that is its paper's while `auto` is off.
inline constexpr const char* kAutomaticOrPaper =
    N_("Choose the settings by measuring the image. Turn this off to run the paper's filter with "
       "its own parameters.");

template <class Options>
void add_strength(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  filter.add_number(&Options::strength, kStrength, N_("Strength"),
                    N_("How much to remove: 1 is the normal amount, and 0 changes nothing"),
                    {.range = {0, 8}, .slider = {0, 3}}, when);
  filter.changes_nothing = [](const Options& options) { return options.strength == 0; };
}

template <class Options>
void add_smoother(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  filter.add_choice(&Options::smoother, "smoother", N_("Smoother"),
                    N_("The filter that separates shapes from detail"),
                    {{Smoother::kDenoise, "denoise", N_("Denoise")},
                     {Smoother::kRemoveTexture, "remove-texture", N_("Remove Texture")},
                     {Smoother::kSmooth, "smooth", N_("Smooth")}},
                    when);
}

/// For TextureFactors.
template <class Options>
void add_texture_factors(FilterDeclaration<Options>& filter, const When& automatic) {
  filter.add_number(&Options::size, "size", N_("Texture size"),
                    N_("How coarse the texture to remove is, relative to what was measured"),
                    {.range = {0.25, 16}, .slider = {0.25, 4}, .gamma = 2}, {automatic});
  filter.add_number(&Options::contrast, "contrast", N_("Texture contrast"),
                    N_("How strong the texture to remove is, relative to what was measured"),
                    {.range = {0.1, 16}, .slider = {0.25, 4}, .gamma = 2}, {automatic});
}

/// For NoiseReduction.
template <class Options>
void add_noise_amounts(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  const Scale scale = {.range = {0, 8}, .slider = {0, 3}};
  filter.add_number(&Options::luma_amount, "brightness-amount", N_("Brightness noise"),
                    N_("How much grain to remove, relative to what was measured"), scale, when);
  filter.add_number(
      &Options::chroma_amount, "colour-amount", N_("Colour noise"),
      N_("How much of the coloured specks and blotches to remove, relative to what was measured"),
      scale, when);
}

/// For the rest of NoiseReduction.
template <class Options>
void add_noise_overrides(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  filter.add_measurement(&Options::given, kNoiseEstimator, when);
  filter.add_number(&Options::noise_level, "noise-level", N_("Noise level"),
                    N_("Assume this much noise everywhere, in levels of 255, instead of measuring "
                       "it. At 0 it is measured."),
                    {.range = {0, 100}, .slider = {0, 50}, .gamma = 2, .digits = 1}, when);
  filter.add_toggle(&Options::hot_pixels, "hot-pixels", N_("Remove hot pixels"),
                    N_("Remove the single bright or dead pixels of long exposures. Stars stay, "
                       "unless they are as sharp as one pixel."),
                    when);
}

}  // namespace planish
