// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/job.h"

#include <utility>

namespace planish {
namespace {

// The host's pixels may change between calls, and an idle effect should hold no window of them.
class ForgetOnExit {
 public:
  explicit ForgetOnExit(Input& input) : input_(input) {}
  ~ForgetOnExit() { input_.forget(); }

 private:
  Input& input_;
};

// Calls `look` with a Sampler, and returns the places that it visited.
template <class Look>
std::vector<Rect> look_at(Input& input, const Canvas& canvas, Place place, Runner& runner,
                          Look look) {
  const ForgetOnExit forget(input);
  Sampler sampler(input, canvas, runner, place);
  runner.with_spin_pool([&] { look(sampler); });
  return sampler.visited();
}

}  // namespace

Job::Job(const Filter& filter, Host& host, const Canvas& canvas)
    : filter_(filter),
      canvas_(canvas),
      input_(host, canvas, filter.light),
      builder_(host, canvas, input_),
      settings_(filter.controls) {
  // No request can cover an endless input and a sample of it, so it is measured as if empty.
  if (filter.measurer != nullptr && canvas.endless()) {
    Runner runner;
    Sampler nothing(input_, Canvas{.bounds = {}, .colours = canvas.colours}, runner);
    measured_ = filter.measurer->format(filter.measurer->measure(nothing));
  }
}

bool Job::configure(const Settings& settings) {
  Settings resolved = settings.resolved();
  if (resolved == settings_) return false;
  if (resolved.place() != settings_.place() && !canvas_.endless()) measured_.clear();
  settings_ = std::move(resolved);
  graph_.reset();
  return true;
}

void Job::set_single_pass(bool is_single_pass) {
  if (is_single_pass == builder_.is_single_pass()) return;
  builder_.set_single_pass(is_single_pass);
  // At once, as without a graph any stroke would make everything stale.
  if (std::exchange(graph_, std::nullopt)) graph();
}

bool Job::is_identity() const {
  return filter_.changes_nothing != nullptr && filter_.changes_nothing(settings_);
}

bool Job::output_has_alpha() const {
  return canvas_.has_alpha || (filter_.draws_alpha != nullptr && filter_.draws_alpha(settings_));
}

int Job::fetch_reach() {
  if (is_identity()) return 0;
  return awaits_sampling() ? kEverywhere : graph().reach().fetch;
}

Rect Job::input_changed(Rect area) {
  builder_.input_changed(area);
  finding_.clear();
  if (std::any_of(sampled_.begin(), sampled_.end(),
                  [&](Rect sample) { return !(sample & area).empty(); })) {
    measured_.clear();
    sampled_.clear();
    if (measuring() == Measuring::kBeforehand) graph_.reset();
  }
  if (!survey_.empty() && !survey_outlasts(area)) {
    survey_.clear();
    if (uses_survey()) graph_.reset();
  }
  if (is_identity()) return area & canvas_.bounds;
  return graph_ ? builder_.influenced(area, graph_->reach()) & canvas_.bounds : canvas_.bounds;
}

std::string Job::measurement(Runner& runner) {
  if (measuring() == Measuring::kNotUsed) return "";
  if (measuring() == Measuring::kGiven) return settings_.text(kMeasurement);
  if (measured_.empty()) {
    // Going through the text makes a script that passes it back get the very same pixels.
    sampled_ = look_at(input_, canvas_, settings_.place(), runner, [&](Sampler& sampler) {
      measured_ = filter_.measurer->format(filter_.measurer->measure(sampler));
    });
  }
  return measured_;
}

std::string Job::remark(float pixels_per_inch, Runner& runner) {
  if (filter_.finding != nullptr) {
    if (finding_.empty())
      look_at_input([&](Sampler& sampler) { finding_ = filter_.finding(sampler); }, runner);
    return finding_;
  }
  if (filter_.measurer == nullptr || !filter_.measurer->describe) return "";
  const std::string text = measurement(runner);
  return text.empty() ? ""
                      : filter_.measurer->describe(filter_.measurer->parse(text), pixels_per_inch);
}

void Job::look_at_input(const std::function<void(Sampler&)>& look, Runner& runner) {
  look_at(input_, canvas_, {}, runner, look);
}

int Job::block_size(Runner& runner) {
  if (is_identity()) return block_size_for(0);
  sample(runner);
  return block_size_for(graph().reach().halo);
}

View Job::render(Rect area, Runner& runner, Rect request) {
  const ForgetOnExit forget(input_);
  if (is_identity()) return input_.original(area, runner);
  sample(runner);
  builder_.set_request(request | area);
  View result;
  runner.with_spin_pool([&] { result = input_.restore(graph().read(area, runner), runner); });
  return result;
}

Job::Measuring Job::measuring() const {
  if (filter_.measurer == nullptr || !settings_.applies(filter_.controls[kMeasurement]) ||
      (filter_.needs_measurement != nullptr && !filter_.needs_measurement(settings_))) {
    return Measuring::kNotUsed;
  }
  // Pointing asks for this picture to be measured at that place.
  if (!settings_.text(kMeasurement).empty() && !settings_.place().is_set()) {
    return Measuring::kGiven;
  }
  return filter_.measurer->only_on_request ? Measuring::kLocally : Measuring::kBeforehand;
}

// No request can cover an endless input and samples of it.
bool Job::uses_survey() const {
  return filter_.survey != nullptr && !canvas_.endless() && measuring() == Measuring::kLocally &&
         filter_.needs_survey(settings_);
}

bool Job::awaits_sampling() const {
  return (measuring() == Measuring::kBeforehand && measured_.empty()) ||
         (uses_survey() && survey_.empty());
}

void Job::sample(Runner& runner) {
  if (measuring() == Measuring::kBeforehand) measurement(runner);
  if (!awaits_sampling()) return;
  surveyed_ = look_at(input_, canvas_, {}, runner,
                      [&](Sampler& sampler) { survey_ = filter_.survey(sampler); });
  repainted_ = 0;
}

// It is made again once a twentieth of its samples is new, or sooner if that costs little more than
// the stroke does anyway.
bool Job::survey_outlasts(Rect painted) {
  constexpr int kPartsToOneNew = 20;
  std::int64_t all = 0;
  for (const Rect sample : surveyed_) {
    all += sample.pixels();
    repainted_ += (sample & painted).pixels();
  }
  const Rect stale = graph_ ? builder_.influenced(painted, graph_->reach()) : canvas_.bounds;
  const bool is_cheap = 2 * (stale & canvas_.bounds).pixels() >= canvas_.bounds.pixels();
  return repainted_ == 0 || (!is_cheap && kPartsToOneNew * repainted_ < all);
}

const Stage& Job::graph() {
  if (graph_) return *graph_;
  std::vector<float> values;
  if (measuring() == Measuring::kBeforehand) values = filter_.measurer->parse(measured_);
  if (measuring() == Measuring::kGiven)
    values = filter_.measurer->parse(settings_.text(kMeasurement));
  const std::vector<float> survey = uses_survey() ? survey_ : std::vector<float>();
  const Stage result =
      builder_.rebuild([&] { return filter_.build(builder_, settings_, values, survey); });
  if (canvas_.endless() && result.reach().fetch >= kEverywhere) {
    throw Error(message("This filter needs the whole picture, so crop an infinite input first."));
  }
  return graph_.emplace(result);
}

}  // namespace planish
