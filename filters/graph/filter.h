// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <functional>
#include <memory>

#include "filters/graph/builder.h"
#include "filters/graph/measurer.h"
#include "filters/settings/settings.h"

namespace planish {

/// What a filter is for, most used first.
enum class Group { kCleanUp, kSmooth, kEnhance, kDraw };

/// What a filter says of itself, whatever its settings.
struct FilterInfo {
  /// "denoise" becomes the operation planish:denoise and the procedure planish-denoise.
  const char* name;
  /// In English; the hosts translate both.
  const char* title;
  const char* description;

  Group group = Group::kCleanUp;
  /// What the values of its input and its result stand for.
  Light light = Light::kPerceptual;

  /// It reads a second picture, through GraphBuilder::mask().
  bool takes_mask = false;

  /// If set, names the filter with the same parameters that a procedure runs instead when there is
  /// a selection, with that as its mask.
  const char* masked_variant = nullptr;

  /// If set, says what it finds in a picture, for the dialog of a filter that has no measurement.
  std::string (*finding)(Sampler& sampler) = nullptr;
};

/// A filter as the hosts, dialogs, docs and tests see it. FilterDeclaration makes one, and explains
/// the functions; those after `build` may be null. They take resolved settings.
struct Filter : FilterInfo {
  Controls controls;
  /// `measurement` and `survey` are empty if the settings use none.
  std::function<Stage(GraphBuilder&, const Settings&, const std::vector<float>& measurement,
                      const std::vector<float>& survey)>
      build;
  std::shared_ptr<const Measurer> measurer;
  std::function<bool(const Settings&)> needs_measurement;
  std::function<bool(const Settings&)> changes_nothing;
  std::function<bool(const Settings&)> draws_alpha;
  std::function<bool(const Settings&)> keeps_curve;
  std::function<std::vector<float>(Sampler&)> survey;
  std::function<bool(const Settings&)> needs_survey;
};

}  // namespace planish
