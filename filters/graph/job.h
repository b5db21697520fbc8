// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <optional>

#include "filters/graph/filter.h"
#include "filters/image/memory.h"

namespace planish {

/// One filter on one canvas. It measures and builds the graph when first needed, and keeps what it
/// can across changes of settings and of the input's pixels. Not thread-safe. `filter` and `host`
/// must outlive it. Any call may throw Error, std::bad_alloc or Cancelled, and leaves it usable.
///
/// A pixel's value depends on the input and the settings alone: not on the areas asked for, their
/// order or the number of threads. The one exception is a survey, which is kept through a little
/// painting, since every pixel depends on it.
class Job {
 public:
  Job(const Filter& filter, Host& host, const Canvas& canvas);

  const Canvas& canvas() const { return canvas_; }

  /// Takes settings for the filter's controls, and returns whether the result may differ from
  /// before.
  bool configure(const Settings& settings);

  /// Says whether each pixel will be asked for once, with these settings only. That changes no
  /// pixel, but less is stored. It is not so at first, and taking it back may widen fetch_reach().
  void set_single_pass(bool is_single_pass);

  /// Whether the result is the input, bit for bit.
  bool is_identity() const;

  /// Whether render() returns alpha: the input has it, or these settings draw it.
  bool output_has_alpha() const;

  /// How far around an area render() reads the input; everywhere until the image is measured.
  int fetch_reach();

  /// Forgets what depended on `area` of the input, and returns the part of the result that did.
  Rect input_changed(Rect area);

  /// The measurement that was given, or else the input's, as the `measurement` parameter takes it.
  /// A pointer overrules a given one. Empty if these settings need none.
  std::string measurement(Runner& runner);

  /// What the filter finds in the input, in words; empty if it has nothing to say.
  std::string remark(float pixels_per_inch, Runner& runner);

  /// Lets `look` sample the input, for something other than this filter.
  void look_at_input(const std::function<void(Sampler&)>& look, Runner& runner);

  /// The size of the blocks, anchored at the origin, that render() is most efficient on.
  int block_size(Runner& runner);

  /// The colours of `area`, then alpha if the output has it. If `area` is one block of a larger
  /// `request`, the input may be read within reach of all of that.
  View render(Rect area, Runner& runner, Rect request = {});

 private:
  // Where the graph gets its measurement from.
  enum class Measuring {
    kNotUsed,
    // The `measurement` parameter.
    kGiven,
    // The input, which is sampled before the graph is built.
    kBeforehand,
    // Nowhere: the graph measures each place itself.
    kLocally,
  };

  Measuring measuring() const;
  bool uses_survey() const;
  bool awaits_sampling() const;
  void sample(Runner& runner);
  bool survey_outlasts(Rect painted);
  const Stage& graph();

  MemoryRecycling recycling_;
  const Filter& filter_;
  Canvas canvas_;
  Input input_;
  GraphBuilder builder_;
  Settings settings_;
  std::string measured_;
  std::vector<Rect> sampled_;
  std::string finding_;
  std::vector<float> survey_;
  std::vector<Rect> surveyed_;
  // How many of their pixels have been painted since.
  std::int64_t repainted_ = 0;
  std::optional<Stage> graph_;
};

}  // namespace planish
