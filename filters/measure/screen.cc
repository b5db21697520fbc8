#include "filters/measure/screen.h"

#include <cmath>

#include <limits>
#include <optional>
#include <span>
#include <utility>
#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/pyramid.h"
#include "filters/measure/quantiles.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

constexpr int kSide = PowerSpectrum::kSide;

// Longer periods lie too near the spectrum's centre, and are sought in a halved copy.
constexpr float kLongestAtFullSize = 11;

// The prominence below which a peak is ignored altogether.
constexpr float kFaintestPeak = 3;

constexpr float kFinestHoneycomb = 3;
constexpr float kCoarsestHoneycomb = 28;

std::vector<View> lumas_of(Sampler& sampler) {
  std::vector<View> lumas;
  for (const Sample& sample : sampler.take(16, 2 * kSide)) {
    const Rect area = sample.colour.rect();
    lumas.push_back(pointwise(
        area, sampler.runner(), [](float value) { return saturate(value); },
        mean_of_channels(sample.colour, area, sampler.runner())));
  }
  return lumas;
}

// The spectra of the same samples at full size and at half.
class Spectra {
 public:
  Spectra(const std::vector<View>& lumas, Runner& runner)
      : full_(quarters_of(lumas), runner),
        half_(halves_of(lumas, runner), runner),
        peaks_(full_.peaks(kFaintestPeak, kFinestScreen, kLongestAtFullSize * 1.05F)) {
    for (const Peak& peak :
         half_.peaks(kFaintestPeak, kLongestAtFullSize / 2, kCoarsestScreen / 2)) {
      peaks_.push_back(from_half(peak));
    }
    std::stable_sort(peaks_.begin(), peaks_.end(),
                     [](const Peak& a, const Peak& b) { return a.amplitude > b.amplitude; });
  }

  const PowerSpectrum& at_full_size() const { return full_; }

  // Strongest first.
  std::span<const Peak> peaks() const { return peaks_; }

  Peak peak_near(Frequency guess) const {
    if (guess.period() <= kLongestAtFullSize) return full_.peak_near(guess);
    return from_half(half_.peak_near({2 * guess.x, 2 * guess.y}));
  }

 private:
  static std::vector<View> quarters_of(const std::vector<View>& lumas) {
    std::vector<View> pieces;
    for (const View& luma : lumas) {
      for (const Rect piece : split(luma.rect(), kSide, kSide))
        pieces.push_back(luma.window(piece));
    }
    return pieces;
  }

  static std::vector<View> halves_of(const std::vector<View>& lumas, Runner& runner) {
    std::vector<View> pieces;
    pieces.reserve(lumas.size());
    for (const View& luma : lumas) pieces.push_back(halve(luma, luma.rect().cells(2), runner));
    return pieces;
  }

  static Peak from_half(Peak peak) {
    peak.frequency = {peak.frequency.x / 2, peak.frequency.y / 2};
    return peak;
  }

  PowerSpectrum full_;
  PowerSpectrum half_;
  std::vector<Peak> peaks_;
};

// Lines of type, bricks and JPEG's blocks repeat too, along the picture's own axes.
bool is_screen_on_axis(const Peak& peak, const Spectra& spectra, float least_prominence) {
  constexpr float kSharper = 4;
  constexpr float kLeastAmplitude = 0.02F;
  // No page of type has this much in one wave.
  constexpr float kAmplitudeOfLineScreen = 0.2F;
  if (peak.prominence < kSharper * least_prominence || peak.amplitude < kLeastAmplitude)
    return false;
  const bool has_dots = spectra.peak_near(peak.frequency.turned(90)).amplitude > peak.amplitude / 2;
  return has_dots || peak.amplitude > kAmplitudeOfLineScreen ||
         peak.frequency.period() < kLongestAtFullSize;
}

// The strongest peak that is a screen's.
std::optional<Peak> find_screen(const Spectra& spectra, float least_prominence) {
  constexpr float kLeastAmplitude = 0.003F;
  constexpr float kSlopeOfAxis = 0.07F;
  bool has_passed_axis = false;
  for (const Peak& peak : spectra.peaks()) {
    const float period = peak.frequency.period();
    if (std::min(std::abs(peak.frequency.x), std::abs(peak.frequency.y)) * period > kSlopeOfAxis) {
      if (peak.prominence >= least_prominence && peak.amplitude >= kLeastAmplitude) return peak;
    } else if (!std::exchange(has_passed_axis, true)) {
      // Weaker peaks on the axes would only be this one's harmonics.
      if (is_screen_on_axis(peak, spectra, least_prominence)) return peak;
    }
  }
  return std::nullopt;
}

// Three waves 60° apart. The inks of a colour print have those too, but each of theirs has a
// partner at right angles.
// A strong screen has them by chance among its harmonics, far below its `screen_amplitude`.
void find_honeycomb(const Spectra& spectra, float screen_amplitude, Screen& screen) {
  constexpr std::size_t kCandidates = 12;
  // Geometric means of three prominences.
  constexpr float kLeastProminence = 5;
  constexpr float kMostAtRightAngles = 0.4F;
  constexpr float kLeastOfEach = 1.8F;
  constexpr float kLargestAmplitude = 0.08F;

  float strongest = 0;
  for (const Peak& first : spectra.peaks().first(std::min(spectra.peaks().size(), kCandidates))) {
    const float period = first.frequency.period();
    if (period < kFinestHoneycomb || period > kCoarsestHoneycomb) continue;
    const auto at = [&](float degrees) {
      return spectra.peak_near(first.frequency.turned(degrees));
    };
    const Peak second = at(60);
    const Peak third = spectra.peak_near(
        {second.frequency.x - first.frequency.x, second.frequency.y - first.frequency.y});
    const float prominence = std::cbrt(first.prominence * second.prominence * third.prominence);
    const float square_prominence =
        std::cbrt(at(30).prominence * at(90).prominence * at(150).prominence);
    const bool fits =
        prominence >= kLeastProminence && square_prominence <= kMostAtRightAngles * prominence &&
        std::min(second.prominence, third.prominence) >= kLeastOfEach &&
        first.amplitude <= kLargestAmplitude && first.amplitude >= screen_amplitude / 2;
    // Any that fits comes before all that do not, and harmonics are weaker than their fundamentals.
    const float strength =
        (fits ? 1 : 0) + std::cbrt(first.amplitude * second.amplitude * third.amplitude);
    if (strength <= strongest) continue;
    strongest = strength;
    screen.is_embossed = fits ? 1 : 0;
    screen.honeycomb = {first.frequency, second.frequency};
  }
}

// Error diffusion and inkjets have no period, but put their noise into the finest detail. There
// the spectrum rises, while that of a photo, or of a photo's noise, falls or stays level.
bool is_dithered(const PowerSpectrum& spectrum) {
  constexpr float kRing = 0.06F;
  constexpr float kLeastRise = 1.6F;
  constexpr float kLeastDeviation = 0.04F;
  float least = std::numeric_limits<float>::infinity();
  for (int ring = 1; ring < 10; ++ring) {
    const float power = spectrum.median_power(ring * kRing, (ring + 1) * kRing);
    if (power > std::max(kLeastRise * least, square(kLeastDeviation))) return true;
    least = std::min(least, power);
  }
  return false;
}

// A screen that covers little of a page is lost in the mean spectrum, but not in its own sample's.
float period_in_any_sample(const std::vector<View>& lumas, Runner& runner) {
  constexpr float kLeastProminence = 30;
  constexpr float kPeriodOfDither = 3;
  std::vector<float> periods(lumas.size());
  runner.for_each(static_cast<int>(lumas.size()), [&](int n) {
    const Spectra own({lumas[n]}, runner);
    if (const std::optional<Peak> peak = find_screen(own, kLeastProminence)) {
      periods[n] = peak->frequency.period();
    } else if (is_dithered(own.at_full_size())) {
      periods[n] = kPeriodOfDither;
    }
  });
  std::erase(periods, 0);
  return quantile(periods, 0.5F);
}

Screen measure_screen(Sampler& sampler) {
  constexpr float kLeastProminence = 15;
  const std::vector<View> lumas = lumas_of(sampler);
  const Spectra spectra(lumas, sampler.runner());
  const std::optional<Peak> peak = find_screen(spectra, kLeastProminence);
  Screen screen = {.period = peak ? peak->frequency.period()
                                  : period_in_any_sample(lumas, sampler.runner())};
  find_honeycomb(spectra, peak ? peak->amplitude : 0, screen);
  return screen;
}

Screen bounded(Screen screen) {
  screen.period = screen.period > 0 ? std::clamp(screen.period, kFinestScreen, kCoarsestScreen) : 0;
  const auto is_usable = [](Frequency frequency) {
    return frequency.period() >= kFinestScreen && frequency.period() <= kCoarsestScreen;
  };
  if (!is_usable(screen.honeycomb.first) || !is_usable(screen.honeycomb.second)) {
    constexpr Frequency kUsual = {0.1F, 0};
    screen.honeycomb = {kUsual, kUsual.turned(60)};
  }
  return screen;
}

std::string describe(const Screen& screen, float pixels_per_inch) {
  if (screen.is_embossed > 0) {
    return message("Embossed photo paper, with rows of bumps {0} pixels apart.",
                   {to_rough_text(screen.honeycomb.first.period())});
  }
  if (screen.period == 0)
    return message("No printed dots were found. Choose a pattern to remove one anyway.");
  return message("Printed dots {0} pixels apart: {1} lines per inch, if the scan has {2} ppi.",
                 {to_rough_text(screen.period), to_rough_text(pixels_per_inch / screen.period),
                  to_rough_text(pixels_per_inch)});
}

}  // namespace

constinit const Estimator<Screen> kScreenEstimator = {
    .kind = "screen", .measure = measure_screen, .bounded = bounded, .describe = describe};

}  // namespace planish
