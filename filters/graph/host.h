// SPDX-License-Identifier: LGPL-3.0-or-later

// What the core asks of the program it runs in.
#pragma once

#include <memory>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The shape of the input.
struct Canvas {
  /// The bounds of an input that has none, such as an uncropped pattern.
  static constexpr Rect kEndless = {-(1 << 29), -(1 << 29), 1 << 30, 1 << 30};

  /// Starts at (0, 0), unless endless.
  Rect bounds;
  /// 1 or 3.
  int colours = 3;
  bool has_alpha = false;
  /// Stored as integers, so that no value is NaN or out of range.
  bool is_integer = false;

  bool endless() const { return bounds == kEndless; }

  /// For sizes that are in proportion to the picture.
  int long_side() const { return endless() ? 1024 : std::max(bounds.width, bounds.height); }

  friend bool operator==(const Canvas&, const Canvas&) = default;
};

/// Picture-sized storage, which the host may swap to disk.
class Store {
 public:
  virtual ~Store() = default;

  /// Stores `pixels` at their own position, which is within the store's bounds.
  virtual void write(const View& pixels, Runner& runner) = 0;

  /// Exactly `area`, all of which has been written. Later writes do not change what it returns.
  virtual View read(Rect area, Runner& runner) = 0;
};

/// The source of a Job's pixels. It is called on the thread that called the Job, and may throw.
class Host {
 public:
  virtual ~Host() = default;

  /// The colours, then alpha if the canvas has it; not premultiplied. `area` is within the bounds.
  virtual View read_input(Rect area, Runner& runner) = 0;

  /// One channel, for filters that take a mask.
  virtual View read_mask(Rect area, Runner& runner) = 0;

  /// Its contents are undefined until they are written.
  virtual std::unique_ptr<Store> make_store(Rect bounds, int channels) = 0;
};

}  // namespace planish
