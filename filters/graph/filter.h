#pragma once

#include "filters/graph/measurer.h"
#include "filters/graph/scene.h"
#include "filters/settings/settings.h"

namespace planish {

/// Everything there is to know about a filter. Hosts, dialogs, docs and tests are driven by this.
struct Filter {
  /// "denoise" becomes the operation planish:denoise and the procedure planish-denoise.
  const char* name;
  const char* title;
  const char* description;
  Controls controls;

  /// Builds the graph from resolved settings. The result has the input's channels, and one more if
  /// `draws_alpha`. It throws Error for settings that it cannot serve, and reads no pixel.
  Stage (*build)(Scene& scene, const Settings& settings);

  /// Runs before `build` whenever the `measurement` parameter applies and is empty, unless it is
  /// only for requests.
  const Measurer* measurer = nullptr;

  /// Narrows that down, where the parameter's conditions cannot say when.
  bool (*needs_measurement)(const Settings& settings) = nullptr;

  /// Whether these settings return the input, which hosts then pass on bit for bit.
  bool (*changes_nothing)(const Settings& settings) = nullptr;

  Light light = Light::kPerceptual;

  /// Takes a second picture, through Scene::mask().
  bool takes_mask = false;

  /// The filter, with the same parameters, that a procedure runs instead on the user's selection.
  const Filter* masked_variant = nullptr;

  /// Whether these settings make parts of the picture transparent.
  bool (*draws_alpha)(const Settings& settings) = nullptr;
};

/// The usual `changes_nothing`.
inline bool has_no_strength(const Settings& settings) {
  return settings.real(kStrength) == 0;
}

}  // namespace planish
