// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/recipe.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/renderer.h"
#include "plugin/procedures/presets.h"

namespace planish {
namespace {

// Some settings are refused only when the filter's graph is built.
void try_on_one_pixel(const Step& step) {
  if (step.filter->takes_mask) {
    throw Error(message("“{0}” needs a mask, and a batch has none.", {step.filter->name}));
  }
  const GeglRectangle extent = {0, 0, 1, 1};
  const Babl* format = babl_format("R'G'B' u8");
  const Owned<GeglBuffer> pixel(gegl_buffer_new(&extent, format));
  Renderer renderer(*step.filter);
  renderer.configure(step.settings, format, extent);
  renderer.block_size({pixel.get()});
}

}  // namespace

std::vector<Step> parse_steps(std::string_view text, std::string_view first_settings) {
  const std::vector<std::string> words = split_words(text);
  std::vector<Step> steps;
  auto word = words.begin();
  do {
    const Filter& filter = find_filter(word != words.end() ? *word++ : "");
    std::string settings(steps.empty() ? first_settings : "");
    for (; word != words.end() && word->find('=') != std::string::npos; ++word) {
      settings += ' ' + *word;
    }
    try_on_one_pixel(steps.emplace_back(Step{&filter, Settings::parse(filter.controls, settings)}));
  } while (word != words.end());
  return steps;
}

Recipe Recipe::parse(std::string_view text, std::string_view first_settings) {
  constexpr std::string_view kPresetPrefix = "preset:";
  const std::vector<std::string> words = split_words(text);
  Recipe recipe = {.is_automatic = !words.empty() && canonical_name(words.front()) == kAutomatic};
  const bool is_preset = text.starts_with(kPresetPrefix);
  if (!recipe.is_automatic && !is_preset) return {.steps = parse_steps(text, first_settings)};

  std::string rest;
  if (is_preset) {
    const std::string_view line = text.substr(0, text.find('\n'));
    const std::string name(line.substr(kPresetPrefix.size()));
    recipe.steps = steps_of(load_preset(name));
    if (recipe.steps.empty()) throw Error(message("Every step of “{0}” is switched off.", {name}));
    rest = text.substr(line.size());
  } else {
    for (std::size_t n = 1; n < words.size(); ++n) rest += words[n] + ' ';
  }
  const std::vector<std::string> more = split_words(rest);
  if (!split_words(first_settings).empty() ||
      (!more.empty() && more.front().find('=') != std::string::npos)) {
    throw Error(message("Settings belong to a filter, and not to “auto” or a preset."));
  }
  if (!more.empty()) std::ranges::copy(parse_steps(rest, ""), std::back_inserter(recipe.steps));
  return recipe;
}

Suggestion Recipe::for_picture(GeglBuffer* picture) const {
  Suggestion chosen = is_automatic ? suggest_for(picture) : Suggestion();
  chosen.steps.insert(chosen.steps.end(), steps.begin(), steps.end());
  return chosen;
}

}  // namespace planish
