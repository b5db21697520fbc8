#include "plugin/gegl/block_store.h"

#include "plugin/common/buffers.h"

namespace planish {

void BlockStore::configure(const Settings& settings, const Babl* source_format,
                           const GeglRectangle& extent) {
  if (renderer_.configure(settings, source_format, extent)) forget_blocks();
}

Rect BlockStore::required(Rect area) {
  const Rect inside = area & renderer_.bounds();
  if (inside.empty() || renderer_.is_identity() || has_given_up_) return inside;
  if (!blocks_) return renderer_.required(inside.grown(block_size_for(kEverywhere)));
  return renderer_.required(unfinished(inside));
}

Rect BlockStore::unfinished(Rect area) const {
  Rect missing;
  for (const Rect block : blocks_->missing(renderer_.to_core(area))) missing = missing | block;
  return renderer_.from_core(missing);
}

Rect BlockStore::input_changed(Rect area) {
  const Rect stale = renderer_.input_changed(has_given_up_ ? renderer_.bounds() : area);
  if (stale == renderer_.bounds()) forget_blocks();
  if (blocks_ && !stale.empty()) blocks_->spoil(renderer_.to_core(stale));
  return stale;
}

void BlockStore::reset() {
  renderer_.reset();
  forget_blocks();
}

void BlockStore::forget_blocks() {
  blocks_.reset();
  has_delivered_ = false;
  has_given_up_ = false;
}

void BlockStore::copy_out(const Sources& sources, Rect area, GeglBuffer* output) {
  if (!blocks_) {
    const int size = renderer_.block_size(sources);
    const GeglRectangle extent = to_gegl(renderer_.bounds());
    // Writing over the old result is much quicker than getting fresh pages for the new one.
    if (!pixels_ || gegl_buffer_get_format(pixels_.get()) != renderer_.output_format() ||
        to_rect(*gegl_buffer_get_extent(pixels_.get())) != renderer_.bounds()) {
      pixels_.reset(gegl_buffer_new(&extent, renderer_.output_format()));
    }
    blocks_.emplace(renderer_.to_core(renderer_.bounds()), size);
  }
  const Rect inside = area & renderer_.bounds();
  if (inside.empty()) return;
  const Rect request = unfinished(inside);
  for (const Rect block : blocks_->missing(renderer_.to_core(inside))) {
    renderer_.render_block(sources, renderer_.from_core(block), request, pixels_.get());
    blocks_->finish(block);
  }
  const GeglRectangle rect = to_gegl(inside);
  gegl_buffer_copy(pixels_.get(), &rect, GEGL_ABYSS_NONE, output, &rect);
  has_delivered_ = true;
}

}  // namespace planish
