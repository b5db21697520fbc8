// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/preview_chain.h"

#include "filters/image/pointwise.h"

namespace planish {
namespace {

constexpr int kKeptBlock = 512;

Owned<GeglBuffer> copy_of(GeglBuffer* buffer, const Babl* format) {
  Owned<GeglBuffer> copy(gegl_buffer_new(gegl_buffer_get_extent(buffer), format));
  gegl_buffer_copy(buffer, nullptr, GEGL_ABYSS_NONE, copy.get(), nullptr);
  return copy;
}

}  // namespace

PreviewChain::PreviewChain(DrawableRef drawable, const std::atomic<bool>& cancelled,
                           Waiting waiting)
    : cancelled_(cancelled), waiting_(std::move(waiting)), selection_(copy_selection(drawable)) {
  const Owned<GeglBuffer> pixels(gimp_drawable_get_buffer(drawable));
  original_ = copy_of(pixels.get(), gegl_buffer_get_format(pixels.get()));
  double vertical = 0;
  gimp_image_get_resolution(image_of(drawable), &pixels_per_inch_, &vertical);
}

bool PreviewChain::configure(const PreviewRequest& request) {
  const std::vector<Step>& steps = request.steps;
  std::size_t kept = 0;
  while (kept < std::min(links_.size(), steps.size()) && &links_[kept].filter == steps[kept].filter)
    ++kept;
  const bool is_rearranged = kept != links_.size() || tints_mask_ != request.tints_mask;
  tints_mask_ = request.tints_mask;
  while (links_.size() > kept) links_.pop_back();
  for (std::size_t n = kept; n < steps.size(); ++n)
    links_.emplace_back(*steps[n].filter).renderer.runner().cancel_when(cancelled_);

  bool is_stale = false;
  for (std::size_t n = 0; n < steps.size(); ++n) {
    Link& link = links_[n];
    const bool has_new_input = is_stale;
    is_stale |= link.renderer.configure(steps[n].settings, gegl_buffer_get_format(input_of(n)),
                                        to_gegl(bounds()));
    if (has_new_input) link.renderer.reset();
    if (!link.output || gegl_buffer_get_format(link.output.get()) != format_for(link)) {
      link.output = copy_of(original_.get(), format_for(link));
      is_stale = true;
    }
    if (is_stale || &link == &links_.back()) link.rendered.emplace(bounds(), kKeptBlock);
  }
  return is_stale || is_rearranged;
}

std::string PreviewChain::remark(const Step& step) {
  const auto remark_of = [&](Link& link) {
    return link.renderer.remark({original()}, static_cast<float>(pixels_per_inch_));
  };
  if (&links_.front().filter == step.filter) return remark_of(links_.front());
  if (!examiner_ || &examiner_->filter != step.filter)
    examiner_.emplace(*step.filter).renderer.runner().cancel_when(cancelled_);
  examiner_->renderer.configure(step.settings, gegl_buffer_get_format(original()),
                                to_gegl(bounds()));
  return remark_of(*examiner_);
}

int PreviewChain::block_size() {
  if (links_.empty()) return 8 * kKeptBlock;
  return links_.back().renderer.block_size(sources_for(links_.size() - 1, {0, 0, 1, 1}));
}

void PreviewChain::render(Rect area) {
  if (links_.empty()) return;
  Link& last = links_.back();
  last.renderer.render(sources_for(links_.size() - 1, area), area, last.output.get());
  if (tints_mask_) tint(area);
  if (selection_ && !last.filter.takes_mask) keep_unselected(area);
}

// As in render_chain(), only the last result is rounded.
const Babl* PreviewChain::format_for(const Link& link) const {
  const Babl* made = link.renderer.output_format();
  const Babl* own = gegl_buffer_get_format(original());
  if (&link != &links_.back()) return made;
  if (tints_mask_) return babl_format("R'G'B'A u8");
  return babl_format_has_alpha(made) == babl_format_has_alpha(own) ? own : made;
}

GeglBuffer* PreviewChain::input_of(std::size_t link) const {
  return link == 0 ? original_.get() : links_[link - 1].output.get();
}

Sources PreviewChain::sources_for(std::size_t link, Rect area) {
  constexpr std::size_t kFew = 9;
  if (link > 0) {
    Link& before = links_[link - 1];
    const std::vector<Rect> blocks = before.rendered->missing(links_[link].renderer.required(area));
    for (std::size_t n = 0; n < blocks.size(); ++n) {
      const Sources sources = sources_for(link - 1, blocks[n]);
      if (blocks.size() > kFew) waiting_(link - 1, static_cast<double>(n) / blocks.size());
      before.renderer.render(sources, blocks[n], before.output.get());
      before.rendered->finish(blocks[n]);
    }
  }
  return {input_of(link), links_[link].filter.takes_mask ? selection_.get() : nullptr};
}

// In green, which no skin and few backdrops are.
void PreviewChain::tint(Rect area) {
  constexpr float kTint[] = {0, 1, 0.3F};
  constexpr float kOpacity = 0.5F;
  const Babl* format = babl_format("R'G'B'A float");
  Runner& runner = links_.back().renderer.runner();
  const Image mask = read_pixels(result(), format, area, runner);
  Image picture = read_pixels(input_of(links_.size() - 1), format, area, runner);
  for (int c = 0; c < 3; ++c) {
    const auto over = [tint = kTint[c]](float value, float share) {
      return mix(value, tint, kOpacity * share);
    };
    picture.paste(pointwise(area, runner, over, picture.select(c), mask.select(0)), c);
  }
  write_pixels(picture, format, result(), runner);
}

// As GIMP merges a result: in linear light, with colours weighted by their alpha.
void PreviewChain::keep_unselected(Rect area) {
  Renderer& renderer = links_.back().renderer;
  const Babl* format = babl_format_with_space("RaGaBaA float", renderer.output_format());
  Runner& runner = renderer.runner();
  const auto through = [](float before, float after, float share) {
    return share <= 0 ? before : share >= 1 ? after : mix(before, after, share);
  };
  const Image mixed =
      pointwise(area, runner, through, read_pixels(original(), format, area, runner),
                read_pixels(result(), format, area, runner),
                read_pixels(selection_.get(), babl_format("Y float"), area, runner));
  write_pixels(mixed, format, result(), runner);
}

}  // namespace planish
