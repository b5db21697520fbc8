#pragma once

#include <atomic>
#include <deque>

#include "plugin/common/buffers.h"
#include "plugin/common/chain.h"
#include "plugin/procedures/drawable.h"

namespace planish {

/// What filters would make of a drawable, from the same renderer and the same whole layer as the
/// result itself. It has its own copy of the pixels, so any one thread may use it: GIMP's
/// connection must not be used from two.
class PreviewChain {
 public:
  /// Work throws Cancelled while `cancelled` is set, which must outlive this.
  PreviewChain(DrawableRef drawable, const std::atomic<bool>& cancelled);

  Rect bounds() const { return to_rect(*gegl_buffer_get_extent(original_.get())); }
  GeglBuffer* original() const { return original_.get(); }

  /// Where render() has not been since configure(), it has an earlier result or the original.
  GeglBuffer* result() const { return links_.back().output.get(); }

  /// There is at least one step. Returns whether the result may differ from before.
  bool configure(const std::vector<Step>& steps);

  /// What the first step finds, in words; empty if it looks for nothing.
  std::string remark();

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
  void keep_unselected(Rect area);

  const std::atomic<bool>& cancelled_;
  Owned<GeglBuffer> original_;
  Owned<GeglBuffer> selection_;
  double pixels_per_inch_ = 72;
  std::deque<Link> links_;
};

}  // namespace planish
