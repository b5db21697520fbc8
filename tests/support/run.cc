// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/support/run.h"

#include <hwy/targets.h>

#include <limits>
#include <thread>

namespace planish::test {
namespace {

class MemoryStore final : public Store {
 public:
  MemoryStore(Rect bounds, int channels)
      : pixels_(bounds, channels, std::numeric_limits<float>::quiet_NaN()) {}

  void write(const View& pixels, Runner& /*runner*/) override { pixels_.paste(pixels); }

  View read(Rect area, Runner& /*runner*/) override {
    Image copy(area, pixels_.channels());
    copy.paste(pixels_);
    return copy;
  }

 private:
  Image pixels_;
};

}  // namespace

void ThreadRunner::spread(int max_threads, const std::function<void()>& worker) {
  std::vector<std::thread> others;
  for (int i = 1; i < std::min(threads_, max_threads); ++i) others.emplace_back(worker);
  worker();
  for (std::thread& thread : others) thread.join();
}

Canvas MemoryHost::canvas() const {
  return {.bounds = pixels.rect(),
          .colours = pixels.channels() < 3 ? 1 : 3,
          .has_alpha = pixels.channels() % 2 == 0};
}

View MemoryHost::read_input(Rect area, Runner& /*runner*/) {
  if (!pixels.rect().contains(area)) throw std::logic_error("read outside the input");
  touched = touched | area;
  pixels_read += area.pixels();
  return pixels.window(area);
}

View MemoryHost::read_mask(Rect area, Runner& /*runner*/) {
  return mask.rect().empty() ? Image(area, 1, 1.0F) : mask.window(area);
}

std::unique_ptr<Store> MemoryHost::make_store(Rect bounds, int channels) {
  ++stores_made;
  return std::make_unique<MemoryStore>(bounds, channels);
}

Rig::Rig(const Filter& filter, const Settings& settings, const View& input, int threads)
    : host(input), runner(threads), job(filter, host, host.canvas()) {
  job.configure(settings);
}

View run(const Filter& filter, const Settings& settings, const View& input) {
  return Rig(filter, settings, input).render();
}

View run(std::string_view filter, std::string_view settings, const View& input) {
  const Filter& found = find_filter(filter);
  return run(found, Settings::parse(found.controls, settings), input);
}

View run(const std::function<Stage(GraphBuilder&)>& build, const View& input) {
  MemoryHost host(input);
  ThreadRunner runner(2);
  Input source(host, host.canvas(), Light::kPerceptual);
  GraphBuilder graph(host, host.canvas(), source);
  const Stage result = build(graph);
  return result.read(result.bounds(), runner);
}

void for_each_target(const std::function<void(const char*)>& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    check(hwy::TargetName(target));
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace planish::test
