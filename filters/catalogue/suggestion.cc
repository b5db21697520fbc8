// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/suggestion.h"

#include "filters/catalogue/catalogue.h"
#include "filters/measure/noise.h"
#include "filters/measure/screen.h"
#include "filters/restoring/dustiness.h"
#include "filters/restoring/jpeg_repair.h"

namespace planish {
namespace {

// The thresholds lie between what real damaged pictures show and what clean ones do; see
// docs/results.md. The first two are in levels of 255.
constexpr float kVisibleNoise = 0.85F;
constexpr float kLeastArtefacts = 2;
constexpr float kLeastDust = 0.06F;

struct Trouble {
  const char* filter;
  /// To start a heading, and within one.
  const char* first;
  const char* later;
};

constexpr Trouble kDots = {"descreen", N_("Printed dots or moiré"), nullptr};
constexpr Trouble kPaper = {"descreen", N_("Embossed photo paper"), nullptr};
constexpr Trouble kDust = {"remove-specks", N_("Dust or specks"), N_("dust or specks")};
constexpr Trouble kJpeg = {"repair-jpeg", N_("JPEG artefacts"), N_("JPEG artefacts")};
constexpr Trouble kSlightNoise = {"denoise-nonlocal", N_("Slight noise"), N_("slight noise")};
constexpr Trouble kNoise = {"denoise-nonlocal", N_("Moderate noise"), N_("moderate noise")};
constexpr Trouble kStrongNoise = {"denoise-nonlocal", N_("Strong noise"), N_("strong noise")};

// Each is mistaken for the other, and Best Quality removes much of both, so one step will do.
const Trouble* noise_or_jpeg(Sampler& sampler) {
  constexpr float kJpegOverNoise = 0.85F;
  const NoiseProfile noise = kNoiseEstimator.measure(sampler).profile;
  const float level = noise_level(noise);
  const float artefacts = 255 * measure_jpeg_artefacts(sampler);
  if (artefacts >= std::max(kLeastArtefacts, kJpegOverNoise * level)) return &kJpeg;
  // The eye does not see what a blur of one pixel removes.
  if (noise_level(noise, 1) < kVisibleNoise) return nullptr;
  return level < kModerateLevel ? &kSlightNoise : level < kStrongLevel ? &kNoise : &kStrongNoise;
}

// Each must go before the next, which would blur it beyond recognition.
std::vector<const Trouble*> troubles_of(Sampler& sampler) {
  const Screen screen = kScreenEstimator.measure(sampler);
  // A weak peak may be cloth. Dots hide everything else, and are taken for all of it.
  if (screen.is_embossed == 0 && screen.period > 0 && screen.irregularity > 0) return {&kDots};
  std::vector<const Trouble*> troubles;
  if (screen.is_embossed > 0) troubles.push_back(&kPaper);
  if (measure_dustiness(sampler) >= kLeastDust) troubles.push_back(&kDust);
  if (const Trouble* last = noise_or_jpeg(sampler)) troubles.push_back(last);
  return troubles;
}

std::string heading_for(const std::vector<const Trouble*>& troubles) {
  if (troubles.empty()) return message("Nothing to clean up");
  const char* first = translate(troubles.front()->first);
  if (troubles.size() == 1) return first;
  const char* last = translate(troubles.back()->later);
  if (troubles.size() == 2) return message("{0}, and {1}", {first, last});
  return message("{0}, {1}, and {2}", {first, translate(troubles[1]->later), last});
}

}  // namespace

Suggestion suggest(Sampler& sampler) {
  const std::vector<const Trouble*> troubles = troubles_of(sampler);
  Suggestion suggestion = {heading_for(troubles)};
  for (const Trouble* trouble : troubles) {
    const Filter& filter = find_filter(trouble->filter);
    suggestion.steps.push_back({&filter, Settings(filter.controls)});
  }
  return suggestion;
}

}  // namespace planish
