// SPDX-License-Identifier: LGPL-3.0-or-later

// libtiff on bytes in memory, with its complaints kept rather than printed.
#pragma once

#include <tiffio.h>

#include <memory>
#include <string>
#include <string_view>

namespace planish {

class Libtiff {
 public:
  /// Reads the directory of `file` at this position. Throws Error.
  Libtiff(std::string_view file, std::uint64_t directory_at);

  /// Writes a file with the byte order and the size of positions that `header` has.
  explicit Libtiff(std::string_view header);

  Libtiff(const Libtiff&) = delete;
  Libtiff& operator=(const Libtiff&) = delete;

  TIFF* get() const { return tiff_.get(); }

  /// Its default, or else `absent`, if the file does not state it.
  template <class Value>
  Value field(std::uint32_t tag, Value absent = {}) const {
    TIFFGetFieldDefaulted(get(), tag, &absent);
    return absent;
  }

  /// Throws an Error with libtiff's reason, unless `has_worked`.
  void check(bool has_worked) const;

  /// Whether it has complained since the directory was read, and carried on.
  bool has_complained() const { return !complaint_.empty(); }

  /// Ends the writing.
  std::string take_file();

 private:
  void open(const std::string& mode);

  std::string written_;
  std::string_view bytes_;
  std::uint64_t at_ = 0;
  std::string complaint_;
  // Last, as closing it may still write.
  std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

}  // namespace planish
