// SPDX-License-Identifier: LGPL-3.0-or-later

// Parameters that several filters have. Each is bound to the field of `Options` that it names.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/declaration.h"
#include "filters/measure/noise.h"
#include "filters/smoothing/smoother.h"
#include "filters/stages/pointwise.h"

namespace planish {

/// Returns the condition that it is on.
template <class Options>
When add_automatic(FilterDeclaration<Options>& filter, const char* tooltip) {
  filter.add_toggle(&Options::automatic, kAuto, N_("Automatic"), tooltip);
  filter.for_experts();
  return filter.when(&Options::automatic, {true});
}

/// For a filter that is its paper's while `auto` is off.
inline constexpr const char* kAutomaticOrPaper =
    N_("Choose the settings by measuring the image. Turn this off to use the filter as its "
       "research paper describes it, and set the parameters yourself.");

template <class Options>
void add_strength(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  filter.add_number(&Options::strength, kStrength, N_("Strength"),
                    N_("How much to remove: 1 is the normal amount, and 0 changes nothing"),
                    {.range = {0, 8}, .slider = {0, 3}}, when);
  filter.changes_nothing = [](const Options& options) { return options.strength == 0; };
}

template <class Options>
void add_smoother(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  filter.add_choice(&Options::smoother, "smoother", N_("Smoothing method"),
                    N_("The filter that separates shapes from detail. In order, the choices use "
                       "Denoise, Remove Texture and Smooth."),
                    {{Smoother::kDenoise, "denoise", N_("Quickest")},
                     {Smoother::kRemoveTexture, "remove-texture", N_("Ignore strong texture")},
                     {Smoother::kSmooth, "smooth", N_("Keep thin lines")}},
                    when);
  filter.for_experts();
}

/// For Proportion: the condition on a size that `size-pixels` replaces.
template <class Options>
When in_proportion(const FilterDeclaration<Options>& filter) {
  return filter.when(&Options::size_unit, {SizeUnit::kImage});
}

/// For Proportion. `replaced` names the main size, and `label` is that of its twin in pixels.
template <class Options>
void add_size_unit(FilterDeclaration<Options>& filter, const char* replaced,
                   const char* label = nullptr, const std::vector<When>& when = {}) {
  filter.add_choice(&Options::size_unit, "size-unit", N_("Sizes"),
                    N_("Relative sizes give the same look when the image is scaled. Sizes in "
                       "pixels give the same look when it is cropped."),
                    {{SizeUnit::kImage, "image", N_("Relative to the image")},
                     {SizeUnit::kPixels, "pixels", N_("In pixels")}});
  filter.show_after(replaced);
  if constexpr (requires { &Options::size_pixels; }) {
    std::vector<When> in_pixels = when;
    in_pixels.push_back(filter.when(&Options::size_unit, {SizeUnit::kPixels}));
    filter.add_number(
        &Options::size_pixels, "size-pixels", label,
        N_("The size in pixels, whatever the size of the image"),
        {.range = {1, 2000}, .slider = {1, 400}, .gamma = 2, .digits = 1, .unit = Unit::kPixels},
        in_pixels);
    filter.show_after(replaced);
  }
}

enum class RemovalView { kResult, kRemoved };

template <class Options>
void add_removal_view(FilterDeclaration<Options>& filter) {
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("The result, or what was removed, on a grey background"),
                    {{RemovalView::kResult, "result", N_("Result")},
                     {RemovalView::kRemoved, "removed", N_("What is removed")}});
  filter.for_looking();
  filter.changes_nothing = [](const Options& options) {
    return options.strength == 0 && options.show == RemovalView::kResult;
  };
}

inline Stage shown_as(RemovalView view, const Stage& input, const Stage& result) {
  return view == RemovalView::kRemoved ? difference_on_grey(input, result) : result;
}

/// For Place.
template <class Options>
void add_place(FilterDeclaration<Options>& filter, std::array<const char*, 2> names,
               std::array<const char*, 2> labels, const char* tooltip) {
  filter.add_number(&Options::x, names[0], labels[0], tooltip,
                    {.range = {0, 1}, .digits = 3, .unit = Unit::kAcross});
  filter.add_number(&Options::y, names[1], labels[1], tooltip,
                    {.range = {0, 1}, .digits = 3, .unit = Unit::kDown});
}

/// For TextureFactors.
template <class Options>
void add_texture_factors(FilterDeclaration<Options>& filter, const When& automatic) {
  filter.add_number(&Options::size, "size", N_("Texture size"),
                    N_("Higher values remove coarser texture, and small shapes with it. 1 matches "
                       "the measured texture."),
                    {.range = {0.25, 16}, .slider = {0.25, 4}, .gamma = 2}, {automatic});
  filter.add_number(&Options::contrast, "contrast", N_("Texture contrast"),
                    N_("Higher values remove stronger texture, and faint edges with it. 1 matches "
                       "the measured texture."),
                    {.range = {0.1, 16}, .slider = {0.25, 4}, .gamma = 2}, {automatic});
}

/// For NoiseReduction.
template <class Options>
void add_noise_amounts(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  const Scale scale = {.range = {0, 8}, .slider = {0, 3}};
  filter.add_number(
      &Options::luma_amount, "brightness-amount", N_("Brightness noise"),
      N_("How much luminance noise, or grain, to remove. 1 matches the measured noise."), scale,
      when);
  filter.add_number(&Options::chroma_amount, "colour-amount", N_("Colour noise"),
                    N_("How much chroma noise, or coloured speckles and blotches, to remove. 1 "
                       "matches the measured noise."),
                    scale, when);
}

/// For the rest of NoiseReduction.
template <class Options>
void add_noise_overrides(FilterDeclaration<Options>& filter, const std::vector<When>& when = {}) {
  filter.add_measurement(&Options::given, kNoiseEstimator, when);
  filter.add_survey(&Options::evidence, gather_noise_evidence,
                    [](const Options& options) { return options.noise_level == 0; });
  filter.add_number(&Options::noise_level, "noise-level", N_("Noise level"),
                    N_("Set the noise's standard deviation yourself, on a scale of 0 to 255, for "
                       "the whole image. At 0 it is measured."),
                    {.range = {0, 100}, .slider = {0, 50}, .gamma = 2, .digits = 1}, when);
  filter.for_experts();
  filter.add_toggle(&Options::hot_pixels, "hot-pixels", N_("Remove hot pixels"),
                    N_("Remove the single bright or dead pixels of long exposures. Stars stay, "
                       "unless they are as sharp as one pixel."),
                    when);
}

}  // namespace planish
