// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/support/cases.h"

#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "tests/support/run.h"

namespace planish {

// In example_filter.cc.
Filter sharpen_filter();

}  // namespace planish

namespace planish::test {
namespace {

// Zeros, once the bytes run out.
class Bytes {
 public:
  Bytes(const std::uint8_t* bytes, std::size_t count) : next_(bytes), end_(bytes + count) {}

  int next() { return next_ == end_ ? 0 : *next_++; }
  int below(std::size_t limit) { return next() % static_cast<int>(limit); }

  float any_float() {
    std::uint32_t bits = 0;
    for (int i = 0; i < 4; ++i) bits = bits << 8 | next();
    return std::bit_cast<float>(bits);
  }

 private:
  const std::uint8_t* next_;
  const std::uint8_t* end_;
};

double arbitrary_number(const Parameter& parameter, Bytes& bytes) {
  const Range range = parameter.accepted_range();
  if (!parameter.is_number()) return bytes.below(static_cast<std::size_t>(range.high) + 1);
  const int kind = bytes.below(8);
  if (kind == 0) return parameter.initial;
  if (kind <= 2) return kind == 1 ? range.low : range.high;
  const Range span = kind == 3 ? range : parameter.slider_range();
  const double value = std::lerp(span.low, span.high, std::pow(bytes.next() / 255.0, 3));
  return parameter.kind == Kind::kInteger ? std::round(value) : value;
}

Settings arbitrary_settings(const Filter& filter, Bytes& bytes) {
  Settings settings(filter.controls);
  for (const Parameter& parameter : filter.controls.parameters()) {
    const bool skipped = parameter.name == std::string_view(kPreset) && bytes.below(4) != 1;
    if (parameter.kind != Kind::kText && !skipped)
      settings.set(parameter.name, arbitrary_number(parameter, bytes));
  }
  if (filter.measurer != nullptr && bytes.below(4) == 1) {
    constexpr float kValues[] = {0, 1e-30F, 0.01F, 0.3F, 1, 40, 1e6F, -1, -1e6F};
    std::vector<float> values(filter.measurer->count + filter.measurer->optional);
    for (float& value : values) value = kValues[bytes.below(std::size(kValues))];
    settings.set(kMeasurement, filter.measurer->format(values));
  }
  return settings;
}

Image arbitrary_picture(Bytes& bytes) {
  constexpr float kGains[] = {1, 1, 1, 0, -1, 1e-38F, 1e-6F, 300, 9999, 1e17F};
  const int width = 1 + bytes.below(48);
  const int height = 1 + bytes.below(36);
  const int channels = 1 + bytes.below(4);
  const float gain = kGains[bytes.below(std::size(kGains))];
  const float noise = bytes.next() / 255.0F;
  Random random(bytes.next());
  const Image art = artwork(width, height);
  Image picture = paint(width, height, channels, [&](int c, int x, int y) {
    return gain * (*art.at(c % 3, x, y) + noise * noise * random.uniform(-1, 1));
  });
  for (int spoilt = bytes.below(8); spoilt > 0; --spoilt) {
    const int channel = bytes.below(channels);
    const int x = bytes.below(width);
    const int y = bytes.below(height);
    *picture.at(channel, x, y) =
        bytes.below(4) == 0 ? std::numeric_limits<float>::infinity() : bytes.any_float();
  }
  return picture;
}

bool has_new_nonfinite(const View& input, const View& result) {
  for (int y = 0; y < input.rect().height; ++y) {
    for (int x = 0; x < input.rect().width; ++x) {
      const Rect pixel = {x, y, 1, 1};
      if (all_finite(input.window(pixel)) && !all_finite(result.window(pixel))) return true;
    }
  }
  return false;
}

// Values that are each in range are refused only in the combination that the manual names.
bool is_due(const Error& refusal, const Filter& filter, const Settings& settings) {
  if (&filter != &find_filter("smooth")) return false;
  const Settings used = settings.resolved();
  const auto number = [&](const char* name) { return std::get<double>(used.get(name)); };
  const double overlap = number("patch") / std::min(number("step"), number("patch"));
  const double work = number("iterations") * std::pow(number("search") * overlap, 2);
  return work > 100 * 10 * 15 * 15 && std::strstr(refusal.what(), "as much work") != nullptr;
}

}  // namespace

std::vector<const Filter*> released_filters() {
  std::vector<const Filter*> filters = catalogue();
  filters.push_back(&layer_structure());
  return filters;
}

std::vector<const Filter*> tested_filters() {
  static const Filter example = sharpen_filter();
  std::vector<const Filter*> filters = released_filters();
  filters.push_back(&example);
  return filters;
}

std::string test_name(const Filter& filter) {
  std::string name = filter.name;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

Image with_work_for(const Filter& filter, const View& picture) {
  const auto add_work = traits_of(filter).add_work;
  return add_work != nullptr ? add_work(picture) : copy_of(picture);
}

Settings enabling(const Filter& filter, const Parameter& parameter) {
  Settings settings(filter.controls);
  for (const Condition& when : parameter.when) {
    if (std::count(when.numbers.begin(), when.numbers.end(), settings.integer(when.parameter)) ==
        0) {
      settings.set(when.parameter, static_cast<double>(when.numbers.front()));
    }
  }
  return settings;
}

std::vector<Settings> main_variants(const Filter& filter) {
  std::vector<Settings> variants = {Settings(filter.controls)};
  for (const Parameter& parameter : filter.controls.parameters()) {
    if (parameter.is_number() || parameter.kind == Kind::kText ||
        parameter.name == std::string_view(kPreset) ||
        parameter.name == std::string_view(kAdjustStyle))
      continue;
    for (int number = 0; number <= parameter.accepted_range().high; ++number) {
      if (number == parameter.initial) continue;
      variants.emplace_back(enabling(filter, parameter))
          .set(parameter.name, static_cast<double>(number));
    }
  }
  return variants;
}

std::vector<Settings> preset_variants(const Filter& filter) {
  std::vector<Settings> variants;
  for (const Preset& preset : filter.controls.presets()) {
    variants.push_back(Settings::parse(filter.controls, std::string("preset=") + preset.name));
  }
  return variants;
}

std::vector<Settings> extreme_variants(const Filter& filter) {
  std::vector<Settings> variants;
  for (const Parameter& parameter : filter.controls.parameters()) {
    if (!parameter.is_number()) continue;
    for (const double end : {parameter.range.low, parameter.range.high}) {
      variants.emplace_back(enabling(filter, parameter)).set(parameter.name, end);
    }
  }
  for (const Settings& preset : preset_variants(filter)) variants.push_back(preset);
  return variants;
}

std::string check_arbitrary_case(const std::uint8_t* data, std::size_t count) {
  Bytes bytes(data, count);
  const std::vector<const Filter*> filters = released_filters();
  const Filter& filter = *filters[bytes.below(filters.size())];
  const Settings settings = arbitrary_settings(filter, bytes);
  const Image picture = arbitrary_picture(bytes);
  const Rect all = picture.rect();
  const int left = bytes.below(all.width);
  const int top = bytes.below(all.height);
  const Rect part = Rect{left, top, 1 + bytes.below(32), 1 + bytes.below(32)} & all;

  const std::string label = std::string(filter.name) + " " + settings.to_string() + " on " +
                            std::to_string(all.width) + "x" + std::to_string(all.height) + ": ";
  try {
    const View whole = Rig(filter, settings, picture, 1).render();
    if (has_new_nonfinite(picture, whole)) return label + "a new NaN or infinity";
    if (!same_bits(Rig(filter, settings, picture, 1).render(part), whole.window(part))) {
      return label + "a part differs from the whole";
    }
  } catch (const Error& error) {
    if (!is_due(error, filter, settings)) return label + "refused with: " + error.what();
  }
  return "";
}

}  // namespace planish::test
