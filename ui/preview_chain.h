// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <atomic>
#include <deque>

#include "plugin/common/buffers.h"
#include "plugin/common/chain.h"
#include "plugin/procedures/drawable.h"

namespace planish {

struct PreviewRequest {
  /// May be empty.
  std::vector<Step> steps;
  /// The step whose finding is wanted, if there is one of that index.
  std::size_t remarked = 0;
  /// The last step gives a mask, which is to be tinted over that step's input.
  bool tints_mask = false;

  friend bool operator==(const PreviewRequest&, const PreviewRequest&) = default;
};

/// What filters would make of a drawable, from the same renderer and the same whole layer as the
/// result itself. It has its own copy of the pixels, so any one thread may use it: GIMP's
/// connection must not be used from two.
class PreviewChain {
 public:
  /// Hears how far a step has got that a later one waits for.
  using Waiting = std::function<void(std::size_t step, double done)>;

  /// Work throws Cancelled while `cancelled` is set, which must outlive this.
  PreviewChain(DrawableRef drawable, const std::atomic<bool>& cancelled, Waiting waiting);

  Rect bounds() const { return to_rect(*gegl_buffer_get_extent(original_.get())); }
  GeglBuffer* original() const { return original_.get(); }

  /// Where render() has not been since configure(), it has an earlier result or the original.
  GeglBuffer* result() const { return input_of(links_.size()); }

  /// Returns whether the result may differ from before.
  bool configure(const PreviewRequest& request);

  /// What `step` finds in the original, in words; empty if it looks for nothing.
  std::string remark(const Step& step);

  /// The size of the areas that render() is most efficient on.
  int block_size();

  /// The result as far as it is selected, and otherwise the original.
  void render(Rect area);

 private:
  struct Link {
    explicit Link(const Filter& own) : filter(own), renderer(own) {}

    const Filter& filter;
    Renderer renderer;
    Owned<GeglBuffer> output;
    // Not kept for the last link.
    std::optional<Blocks> rendered;
  };

  GeglBuffer* input_of(std::size_t link) const;
  // Renders as much of the earlier links as `area` of this one needs.
  Sources sources_for(std::size_t link, Rect area);
  const Babl* format_for(const Link& link) const;
  void tint(Rect area);
  void keep_unselected(Rect area);

  const std::atomic<bool>& cancelled_;
  Waiting waiting_;
  Owned<GeglBuffer> original_;
  Owned<GeglBuffer> selection_;
  double pixels_per_inch_ = 72;
  std::deque<Link> links_;
  bool tints_mask_ = false;
  // For the remark on a step that is not the first.
  std::optional<Link> examiner_;
};

}  // namespace planish
