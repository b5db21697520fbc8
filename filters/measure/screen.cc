// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/screen.h"

#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/pyramid.h"
#include "filters/measure/dither.h"
#include "filters/networks/screen_correction.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

constexpr int kSide = PowerSpectrum::kSide;

// Longer periods lie too near the spectrum's centre, and are sought in a halved copy.
constexpr float kLongestAtFullSize = 11;

// The prominence below which a peak is ignored altogether.
constexpr float kFaintestPeak = 3;

constexpr Screen kIrregular = {.period = 3, .irregularity = 1};

constexpr float kFinestHoneycomb = 3;
constexpr float kCoarsestHoneycomb = 28;

std::vector<View> lumas_of(const std::vector<Sample>& samples, Runner& runner) {
  std::vector<View> lumas;
  for (const Sample& sample : samples) {
    const Rect area = sample.colour.rect();
    lumas.push_back(pointwise(
        area, runner, [](float value) { return saturate(value); },
        mean_of_channels(sample.colour, area, runner)));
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

// The edges of large dots in a design make waves that are twice as fine as their rows.
bool is_harmonic(const Peak& peak, const Spectra& spectra) {
  constexpr float kLeastProminence = 8;
  const Peak below = spectra.peak_near({peak.frequency.x / 2, peak.frequency.y / 2});
  return below.prominence >= kLeastProminence && below.amplitude > peak.amplitude / 2;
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
    const bool fits = prominence >= kLeastProminence &&
                      square_prominence <= kMostAtRightAngles * prominence &&
                      std::min(second.prominence, third.prominence) >= kLeastOfEach &&
                      first.amplitude <= kLargestAmplitude &&
                      first.amplitude >= screen_amplitude / 2 && !is_harmonic(first, spectra) &&
                      !is_harmonic(second, spectra) && !is_harmonic(third, spectra);
    // Any that fits comes before all that do not, and harmonics are weaker than their fundamentals.
    const float strength =
        (fits ? 1 : 0) + std::cbrt(first.amplitude * second.amplitude * third.amplitude);
    if (strength <= strongest) continue;
    strongest = strength;
    screen.is_embossed = fits ? 1 : 0;
    screen.honeycomb = {first.frequency, second.frequency};
  }
}

// A screen that covers little of a page is lost in the mean spectrum, but not in its own sample's.
Screen screen_in_any_sample(const std::vector<View>& lumas, Runner& runner) {
  constexpr float kLeastProminence = 30;
  std::vector<Screen> found(lumas.size());
  runner.for_each(static_cast<int>(lumas.size()), [&](int n) {
    const Spectra own({lumas[n]}, runner);
    if (const std::optional<Peak> peak = find_screen(own, kLeastProminence)) {
      found[n].period = peak->frequency.period();
    } else if (has_dithered_spectrum(own.at_full_size())) {
      found[n] = kIrregular;
    }
  });
  std::erase_if(found, [](const Screen& screen) { return screen.period == 0; });
  std::sort(found.begin(), found.end(),
            [](const Screen& a, const Screen& b) { return a.period < b.period; });
  return found.empty() ? Screen() : found[found.size() / 2];
}

// How much of the picture the network takes for an irregular screen.
float screened_share(Sampler& sampler) {
  constexpr int kPieces = 12;
  constexpr int kPieceSide = 96;
  return sampler.mean_of(kPieces, kPieceSide, [&](const View& piece) {
    return screen_correction(piece, 1, piece.rect(), piece.rect(), sampler.runner())
        .select(piece.channels());
  });
}

// Scaling a scan down turns its screen into grain, with a few fine and faint peaks. Some photos
// have those too, so the network must agree. It cannot judge alone, as it takes noise for such
// grain.
bool has_faint_screen(const Spectra& spectra, Sampler& sampler) {
  constexpr float kLeastOfEach = 5;
  constexpr float kLeastOfBest = 10;
  constexpr float kLeastAmplitude = 0.002F;
  // Striped cloth has more.
  constexpr float kMostAmplitude = 0.01F;
  constexpr float kCoarsest = 5;
  // A camera's sensor leaves peaks there.
  constexpr float kNearNyquist = 0.49F;
  constexpr float kLeastShare = 0.5F;
  std::vector<Peak> peaks;
  std::ranges::copy_if(spectra.peaks(), std::back_inserter(peaks), [](const Peak& peak) {
    const auto [x, y] = peak.frequency;
    return peak.prominence >= kLeastOfEach && peak.amplitude >= kLeastAmplitude &&
           peak.frequency.period() < kCoarsest && std::max(std::abs(x), std::abs(y)) < kNearNyquist;
  });
  if (peaks.empty() || peaks.front().amplitude > kMostAmplitude ||
      std::ranges::max(peaks, {}, &Peak::prominence).prominence < kLeastOfBest)
    return false;
  // Furrows and stripes run one way.
  const auto crosses_first = [first = peaks.front().frequency](const Peak& peak) {
    constexpr float kLeastSine = 0.6F;
    const Frequency own = peak.frequency;
    return std::abs(own.x * first.y - own.y * first.x) * own.period() * first.period() > kLeastSine;
  };
  return std::ranges::any_of(peaks, crosses_first) && screened_share(sampler) >= kLeastShare;
}

// For a picture whose mean spectrum shows no clear screen.
Screen hidden_screen(const std::vector<Sample>& samples, const std::vector<View>& lumas,
                     const Spectra& spectra, Sampler& sampler) {
  if (has_dithered_palette(samples)) return kIrregular;
  const Screen screen = screen_in_any_sample(lumas, sampler.runner());
  return screen.period == 0 && has_faint_screen(spectra, sampler) ? kIrregular : screen;
}

bool is_black_and_white(const View& luma) {
  for (int y = luma.rect().y; y < luma.rect().bottom(); ++y) {
    const float* row = luma.row(0, y);
    if (std::any_of(row, row + luma.rect().width,
                    [](float value) { return value > 0.01F && value < 0.99F; }))
      return false;
  }
  return true;
}

Screen measure_screen(Sampler& sampler) {
  constexpr float kLeastProminence = 15;
  const std::vector<Sample> samples = sampler.take(16, 2 * kSide);
  const std::vector<View> lumas = lumas_of(samples, sampler.runner());
  const Spectra spectra(lumas, sampler.runner());
  const std::optional<Peak> peak = find_screen(spectra, kLeastProminence);
  Screen screen = peak ? Screen{.period = peak->frequency.period()}
                       : hidden_screen(samples, lumas, spectra, sampler);
  // Where there surely is a screen, its worn and blurred parts should go too. A weak peak may be
  // cloth.
  constexpr float kSureProminence = 25;
  constexpr float kOfRealPrint = 0.85F;
  if (peak && peak->prominence >= kSureProminence) screen.irregularity = kOfRealPrint;
  // A threshold breaks so fine a screen up into clumps.
  if (screen.period > 0 && screen.period < kIrregular.period &&
      std::ranges::all_of(lumas, is_black_and_white))
    screen.irregularity = 1;
  find_honeycomb(spectra, peak ? peak->amplitude : 0, screen);
  return screen;
}

Screen bounded(Screen screen) {
  screen.irregularity = saturate(screen.irregularity);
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
  if (screen.irregularity >= 1) return message("Dithering, or printed dots with no clear spacing.");
  return message("Printed dots {0} pixels apart: {1} lines per inch, if the scan has {2} ppi.",
                 {to_rough_text(screen.period), to_rough_text(pixels_per_inch / screen.period),
                  to_rough_text(pixels_per_inch)});
}

}  // namespace

constinit const Estimator<Screen> kScreenEstimator = {.kind = "screen",
                                                      .measure = measure_screen,
                                                      .bounded = bounded,
                                                      .optional = 1,
                                                      .describe = describe};

}  // namespace planish
