// SPDX-License-Identifier: LGPL-3.0-or-later

// Whole-image facts that a filter needs before it can build its graph.
#pragma once

#include <array>
#include <bit>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "filters/graph/input.h"

namespace planish {

/// A piece of the picture, with the weights of Input::weights().
struct Sample {
  View colour;
  View weight;

  bool shows_all_of(Rect area) const;
};

/// Hands out pieces of the input and remembers which, so that painting elsewhere does not make a
/// measurement stale.
class Sampler {
 public:
  Sampler(Input& input, const Canvas& canvas, Runner& runner, Place place = {})
      : input_(input), canvas_(canvas), runner_(runner), place_(place) {}

  Rect bounds() const { return canvas_.bounds; }
  int colours() const { return canvas_.colours; }
  Runner& runner() const { return runner_; }

  /// Where the user points, for a filter that has a Place among its parameters.
  Place place() const { return place_; }

  /// About `count` squares of `side`, spread evenly; all of a picture that is no larger than that.
  /// Colours are 0 where the weight is. A mostly transparent picture is searched more densely.
  std::vector<Sample> take(int count, int side);

  /// The same for the part of `area` that is in the picture, whether it is visible or not.
  Sample take(Rect area);

  /// The mean of all that `measure` makes of those squares, by their weights; 0 if nothing shows.
  /// It gets each as a picture of its own, at the origin.
  float mean_of(int count, int side, const std::function<View(const View& picture)>& measure);

  const std::vector<Rect>& visited() const { return visited_; }

 private:
  Input& input_;
  Canvas canvas_;
  Runner& runner_;
  Place place_;
  std::vector<Rect> visited_;
};

/// A struct of floats, or of arrays of them, as a list in the order of its fields.
template <class Value>
std::vector<float> to_floats(const Value& value) {
  const auto floats = std::bit_cast<std::array<float, sizeof(Value) / sizeof(float)>>(value);
  return {floats.begin(), floats.end()};
}

/// The reverse of to_floats().
template <class Value>
Value from_floats(const std::vector<float>& values) {
  std::array<float, sizeof(Value) / sizeof(float)> floats{};
  assert(values.size() == floats.size());
  std::copy_n(values.begin(), floats.size(), floats.begin());
  return std::bit_cast<Value>(floats);
}

/// How to measure a `Value`, which is a struct of floats. Scripts store its fields in their order.
template <class Value>
struct Estimator {
  /// Starts the text form, so that one filter's measurement is not taken for another's.
  const char* kind;
  /// Returns finite values, even for a picture that has no visible pixel.
  Value (*measure)(Sampler& sampler);
  /// Brings a Value into the range that the filter can use. One from a script may hold anything
  /// within ±10⁶.
  Value (*bounded)(Value value) = [](Value value) { return value; };
  /// How many of the last floats the text leaves out while they are all zero.
  std::size_t optional = 0;
  /// If set, says what was found, for a dialog.
  std::string (*describe)(const Value& value, float pixels_per_inch) = nullptr;
};

/// An Estimator without its type, for the hosts.
struct Measurer {
  const char* kind;
  /// The text has `count` values, and up to `optional` more. Those that it lacks are 0.
  std::size_t count;
  std::size_t optional;
  /// Returns all of them.
  std::function<std::vector<float>(Sampler& sampler)> measure;
  /// The filter measures each place by itself, unless it is given a measurement. So `measure` only
  /// runs when somebody asks for its result.
  bool only_on_request;
  /// May be null.
  std::function<std::string(const std::vector<float>& values, float pixels_per_inch)> describe;

  /// One word, such as "texture,2.5,0.031", with four significant digits.
  std::string format(const std::vector<float>& values) const;

  /// The reverse of format(), with all `count` + `optional` values. Throws Error.
  std::vector<float> parse(std::string_view text) const;
};

}  // namespace planish
