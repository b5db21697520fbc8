// Whole-image facts that a filter needs before it can build its graph.
#pragma once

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
  Sampler(Input& input, const Canvas& canvas, Runner& runner)
      : input_(input), canvas_(canvas), runner_(runner) {}

  Rect bounds() const { return canvas_.bounds; }
  int colours() const { return canvas_.colours; }
  Runner& runner() const { return runner_; }

  /// About `count` squares of `side`, spread evenly; all of a picture that is no larger than that.
  /// Colours are 0 where the weight is. A mostly transparent picture is searched more densely.
  std::vector<Sample> take(int count, int side);

  const std::vector<Rect>& visited() const { return visited_; }

 private:
  Input& input_;
  Canvas canvas_;
  Runner& runner_;
  std::vector<Rect> visited_;
};

struct Measurer {
  /// Starts the text form, so that one filter's measurement is not taken for another's.
  const char* kind;
  std::size_t count;
  /// Returns `count` + `optional` finite values. Their users must cope with any such values.
  std::vector<float> (*measure)(Sampler& sampler);
  /// How many more values follow, which the text leaves out if they are all zero.
  std::size_t optional = 0;
  /// The filter measures each place by itself, unless it is given a measurement. So this only runs
  /// when somebody asks for one.
  bool only_on_request = false;

  /// One word, such as "texture,2.5,0.031", with four significant digits.
  std::string format(const std::vector<float>& values) const;

  /// Throws Error.
  std::vector<float> parse(std::string_view text) const;
};

}  // namespace planish
