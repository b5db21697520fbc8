// SPDX-License-Identifier: LGPL-3.0-or-later

// Stages in which each pixel depends only on the same pixel of the inputs.
#pragma once

#include <utility>

#include "filters/graph/stage.h"
#include "filters/image/colour.h"
#include "filters/image/pointwise.h"

namespace planish {

namespace detail {

// Not a lambda, so that a formula without captures adds no undefined byte to the cache key.
template <class Formula, std::size_t... kIndex>
struct PointwiseKernel {
  View operator()(const std::vector<View>& inputs, Rect area, Runner& runner) const {
    return pointwise(area, runner, formula, inputs[kIndex]...);
  }

  [[no_unique_address]] Formula formula;
};

template <class Formula, std::size_t... kIndex>
MultiKernel pointwise_kernel(Formula formula, std::index_sequence<kIndex...> /*indices*/) {
  return PointwiseKernel<Formula, kIndex...>{formula};
}

}  // namespace detail

/// pointwise(), as a stage: `formula` takes a float from each stage. All stages are on one grid.
template <class Formula, class... Stages>
Stage mapped(Formula formula, const Stages&... stages) {
  return combine({StageInput{stages}...}, std::max({stages.channels()...}),
                 detail::pointwise_kernel(formula, std::index_sequence_for<Stages...>()));
}

/// convert(), as a stage.
Stage converted(const Stage& colours, const ColourMatrix& matrix);

/// luma(), as a stage.
Stage luma_of(const Stage& colours);

/// `count` channels from `first` on.
Stage channels_of(const Stage& stage, int first, int count);

/// A stage of one channel, repeated in each of `channels`.
Stage as_grey(const Stage& stage, int channels);

/// `whole` minus `part`, around mid grey: a view of what a filter removed.
Stage difference_on_grey(const Stage& whole, const Stage& part);

}  // namespace planish
