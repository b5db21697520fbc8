// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <optional>

#include "plugin/common/gobject_ptr.h"
#include "plugin/common/renderer.h"
#include "plugin/gegl/sweep.h"

namespace planish {

/// An operation's finished blocks.
///
/// GIMP asks for pixels in pieces as small as 128x64, each of which would repeat a whole halo, and
/// GEGL's own cache computes a request again if any part of it is missing. So whole blocks are
/// computed once, into a private buffer, and requests are copied out of that. For as long as
/// a new operation's requests are a Sweep, blocks that it has passed make room for the next ones.
class BlockStore {
 public:
  explicit BlockStore(const Filter& filter) : renderer_(filter) {}

  /// Forgets every block if anything differs from the last call.
  void configure(const Settings& settings, const Babl* source_format, const GeglRectangle& extent);

  const Renderer& renderer() const { return renderer_; }

  /// The input that copy_out() would read for `area`: nothing, if its blocks are finished.
  Rect required(Rect area);

  /// Returns the part of the result that is no longer valid.
  Rect input_changed(Rect area);

  void reset();

  void copy_out(const Sources& sources, Rect area, GeglBuffer* output);

  /// Whether copy_out() has given any pixel of this result.
  bool has_delivered() const { return has_delivered_; }

  /// After a failure, no more of this result is made: later blocks might succeed, and leave a
  /// patchwork. Any change of the settings or the input starts all of it again.
  void give_up() { has_given_up_ = true; }
  bool has_given_up() const { return has_given_up_; }

 private:
  void forget_blocks();
  void end_sweep();
  void drop_spent_blocks();

  /// The bounding box of the missing blocks that `area` touches.
  Rect unfinished(Rect area) const;

  Renderer renderer_;
  // Both appear with the first block, as the block size can depend on a measurement.
  std::optional<Blocks> blocks_;
  Owned<GeglBuffer> pixels_;
  std::optional<Sweep> sweep_;
  bool is_new_ = true;
  bool has_delivered_ = false;
  bool has_given_up_ = false;
};

}  // namespace planish
