// SPDX-License-Identifier: LGPL-3.0-or-later

// Reading numbers from a file that may be cut short, or may lie about its own sizes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

namespace planish {

enum class ByteOrder { kBig, kLittle };

/// No read fails: past the end, numbers are 0 and text is cut. What was missed shows in wanted().
class Bytes {
 public:
  /// Beyond any file, and so low that sums of a few such numbers cannot overflow.
  static constexpr std::uint64_t kFar = std::uint64_t{1} << 56;

  explicit Bytes(std::string_view all, ByteOrder order = ByteOrder::kBig)
      : all_(all), order_(order) {}

  std::string_view all() const { return all_; }
  std::uint64_t size() const { return all_.size(); }

  /// The size that would have served every read.
  std::uint64_t wanted() const { return wanted_; }
  bool ran_out() const { return wanted_ > size(); }
  void want(std::uint64_t end) { wanted_ = std::max(wanted_, end); }

  std::string_view text(std::uint64_t at, std::uint64_t count) {
    want(at + count);
    return at < size() ? all_.substr(at, std::min(count, size() - at)) : std::string_view();
  }

  /// Unsigned, and at most kFar.
  std::uint64_t number(std::uint64_t at, int count) {
    const std::string_view digits = text(at, count);
    if (std::ssize(digits) < count) return 0;
    std::uint64_t value = 0;
    for (int n = 0; n < count; ++n) {
      const char digit = digits[order_ == ByteOrder::kBig ? n : count - 1 - n];
      value = value << 8 | static_cast<unsigned char>(digit);
    }
    return std::min(value, kFar);
  }

  /// Where `marker` next ends, from `at` on; just past the end if it never does.
  std::uint64_t after(std::string_view marker, std::uint64_t at) {
    const std::size_t found = at <= size() ? all_.find(marker, at) : std::string_view::npos;
    const std::uint64_t end = found != std::string_view::npos ? found + marker.size() : size() + 1;
    want(end);
    return end;
  }

  ByteOrder order() const { return order_; }
  void set_order(ByteOrder order) { order_ = order; }

 private:
  std::string_view all_;
  ByteOrder order_;
  std::uint64_t wanted_ = 0;
};

/// At most Bytes::kFar.
inline std::uint64_t product(std::uint64_t a, std::uint64_t b) {
  return b == 0 || a < Bytes::kFar / b ? a * b : Bytes::kFar;
}

/// The reverse of Bytes::number().
inline std::string encoded(std::uint64_t value, int count, ByteOrder order = ByteOrder::kBig) {
  std::string digits;
  for (int n = 0; n < count; ++n) digits += static_cast<char>(value >> 8 * n);
  if (order == ByteOrder::kBig) std::ranges::reverse(digits);
  return digits;
}

inline bool is_among(std::uint64_t number, std::initializer_list<std::uint64_t> list) {
  return std::ranges::count(list, number) != 0;
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace planish
