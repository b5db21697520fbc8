// SPDX-License-Identifier: LGPL-3.0-or-later

// How a filter is declared; docs/architecture.md has an example.
#pragma once

#include <optional>

#include "filters/graph/filter.h"
#include "filters/settings/binding.h"

namespace planish {

/// `Options` is the struct that the filter runs with. Add a parameter for each of its fields, and
/// then call finish().
template <class Options>
class FilterDeclaration : public FilterInfo, public Binding<Options> {
 public:
  /// Returns a stage with the input's grid and colours, and one more channel if `draws_alpha`. It
  /// reads no pixel, and throws Error for options that it cannot serve.
  using Build = Stage (*)(GraphBuilder& graph, const Options& options);
  using Predicate = bool (*)(const Options& options);

  FilterDeclaration(const char* name, const char* title, const char* description, Build build)
      : FilterInfo{name, title, description}, build_(build) {}

  /// Whether the result is the input. Hosts then pass that on bit for bit, and build no graph.
  Predicate changes_nothing = nullptr;

  /// Whether the result makes parts of the picture transparent.
  Predicate draws_alpha = nullptr;

  /// Whether it is best given the values as they are stored, in any curve that is much like sRGB's.
  /// Unlike the others, this sees a measurement that was given.
  Predicate keeps_curve = nullptr;

  /// Whether the measurement is used, where the conditions on its parameter cannot say that.
  Predicate needs_measurement = nullptr;

  /// Adds the parameter `measurement`. While it applies, `field` gets the value that a script gave,
  /// or else what `estimator` finds in the input. A std::optional field stays empty instead: it is
  /// for a filter that measures each place by itself.
  template <class Field, class Owner, class Value>
  void add_measurement(Field Owner::*field, const Estimator<Value>& estimator,
                       const std::vector<When>& when = {}) {
    this->add(measurement_parameter(), when);
    Measurer measurer = {
        .kind = estimator.kind,
        .count = sizeof(Value) / sizeof(float) - estimator.optional,
        .optional = estimator.optional,
        .measure = [estimator](Sampler& sampler) { return to_floats(estimator.measure(sampler)); },
        .only_on_request = std::is_same_v<Field, std::optional<Value>>};
    if (estimator.describe != nullptr) {
      measurer.describe = [estimator](const std::vector<float>& values, float pixels_per_inch) {
        return estimator.describe(estimator.bounded(from_floats<Value>(values)), pixels_per_inch);
      };
    }
    measurer_ = std::make_shared<Measurer>(measurer);
    set_measurement_ = [field, estimator](Options& options, const std::vector<float>& values) {
      options.*field = estimator.bounded(from_floats<Value>(values));
    };
  }

  /// For a filter that measures each place by itself. While it does that and `is_needed`, `field`
  /// gets what `survey` finds in the whole input. Unlike a measurement it is never stored, so its
  /// meaning may change; and it must be steady enough to outlast a brush stroke.
  template <class Value, class Owner>
  void add_survey(Value Owner::*field, Value (*survey)(Sampler& sampler), Predicate is_needed) {
    survey_ = [survey](Sampler& sampler) { return to_floats(survey(sampler)); };
    needs_survey_ = is_needed;
    set_survey_ = [field](Options& options, const std::vector<float>& values) {
      options.*field = from_floats<Value>(values);
    };
  }

  Filter finish() const {
    const auto self = std::make_shared<const FilterDeclaration>(*this);
    const auto build = [self](GraphBuilder& graph, const Settings& settings,
                              const std::vector<float>& measurement,
                              const std::vector<float>& survey) {
      Options options = self->read(settings);
      if (!measurement.empty()) self->set_measurement_(options, measurement);
      if (!survey.empty()) self->set_survey_(options, survey);
      return self->build_(graph, options);
    };
    const auto on_settings = [self](Predicate holds) -> std::function<bool(const Settings&)> {
      if (holds == nullptr) return nullptr;
      return [self, holds](const Settings& settings) { return holds(self->read(settings)); };
    };
    const auto in_own_curve = [self](const Settings& settings) {
      Options options = self->read(settings);
      if (self->keeps_curve == nullptr ||
          (self->changes_nothing != nullptr && self->changes_nothing(options))) {
        return false;
      }
      if (self->measurer_ && !settings.text(kMeasurement).empty()) {
        self->set_measurement_(options, self->measurer_->parse(settings.text(kMeasurement)));
      }
      return self->keeps_curve(options);
    };
    return {{*this},
            this->controls(),
            build,
            measurer_,
            on_settings(needs_measurement),
            on_settings(changes_nothing),
            on_settings(draws_alpha),
            in_own_curve,
            survey_,
            on_settings(needs_survey_)};
  }

 private:
  Build build_;
  std::shared_ptr<const Measurer> measurer_;
  std::function<void(Options&, const std::vector<float>&)> set_measurement_;
  std::function<std::vector<float>(Sampler&)> survey_;
  Predicate needs_survey_ = nullptr;
  std::function<void(Options&, const std::vector<float>&)> set_survey_;
};

}  // namespace planish
