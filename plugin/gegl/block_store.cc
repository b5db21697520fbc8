// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gegl/block_store.h"

#include <utility>

#include "plugin/common/buffers.h"

namespace planish {

void BlockStore::configure(const Settings& settings, const Babl* source_format,
                           const GeglRectangle& extent) {
  if (renderer_.configure(settings, source_format, extent)) forget_blocks();
}

Rect BlockStore::required(Rect area) {
  const Rect inside = area & renderer_.bounds();
  if (inside.empty() || renderer_.is_identity() || has_given_up_) return inside;
  // Before the reach is told, which may widen then.
  if (sweep_ && !sweep_->goes_on_with(renderer_.to_core(inside))) end_sweep();
  if (!blocks_) return renderer_.required(inside.grown(block_size_for(kEverywhere)));
  return renderer_.required(unfinished(inside));
}

Rect BlockStore::unfinished(Rect area) const {
  Rect missing;
  for (const Rect block : blocks_->missing(renderer_.to_core(area))) missing = missing | block;
  return renderer_.from_core(missing);
}

Rect BlockStore::input_changed(Rect area) {
  end_sweep();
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
  end_sweep();
  blocks_.reset();
  has_delivered_ = false;
  has_given_up_ = false;
}

void BlockStore::end_sweep() {
  if (sweep_) renderer_.set_single_pass(false);
  sweep_.reset();
}

void BlockStore::drop_spent_blocks() {
  for (const Rect block : sweep_->take_spent_blocks()) {
    blocks_->forget(block);
    const GeglRectangle rect = to_gegl(renderer_.from_core(block));
    gegl_buffer_clear(pixels_.get(), &rect);
  }
}

void BlockStore::copy_out(const Sources& sources, Rect area, GeglBuffer* output) {
  const Rect inside = area & renderer_.bounds();
  if (inside.empty()) return;
  if (std::exchange(is_new_, false) && Sweep::starts_with(inside, renderer_.bounds())) {
    sweep_.emplace();
    renderer_.set_single_pass(true);
  }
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
  const Rect request = unfinished(inside);
  const bool sweeps = sweep_ && sweep_->goes_on_with(renderer_.to_core(inside));
  for (const Rect block : blocks_->missing(renderer_.to_core(inside))) {
    renderer_.render_block(sources, renderer_.from_core(block), request, pixels_.get());
    blocks_->finish(block);
    if (!sweeps) continue;
    sweep_->add_block(block);
    // Not sooner: GEGL gives its memory back to the system whenever it has no tile left in it.
    drop_spent_blocks();
  }
  const GeglRectangle rect = to_gegl(inside);
  gegl_buffer_copy(pixels_.get(), &rect, GEGL_ABYSS_NONE, output, &rect);
  has_delivered_ = true;
  if (sweeps) sweep_->add_answered(renderer_.to_core(inside));
}

}  // namespace planish
