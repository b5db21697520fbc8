#include "ui/preview_chain.h"

#include "filters/image/pointwise.h"

namespace planish {
namespace {

Owned<GeglBuffer> copy_of(GeglBuffer* buffer, const Babl* format) {
  Owned<GeglBuffer> copy(gegl_buffer_new(gegl_buffer_get_extent(buffer), format));
  gegl_buffer_copy(buffer, nullptr, GEGL_ABYSS_NONE, copy.get(), nullptr);
  return copy;
}

}  // namespace

PreviewChain::PreviewChain(DrawableRef drawable, const std::atomic<bool>& cancelled)
    : cancelled_(cancelled), selection_(copy_selection(drawable)) {
  const Owned<GeglBuffer> pixels(gimp_drawable_get_buffer(drawable));
  original_ = copy_of(pixels.get(), gegl_buffer_get_format(pixels.get()));
  double vertical = 0;
  gimp_image_get_resolution(image_of(drawable), &pixels_per_inch_, &vertical);
}

bool PreviewChain::configure(const std::vector<Step>& steps) {
  constexpr int kKeptBlock = 512;
  std::size_t kept = 0;
  while (kept < std::min(links_.size(), steps.size()) && &links_[kept].filter == steps[kept].filter)
    ++kept;
  bool is_changed = kept != links_.size() || kept != steps.size();
  while (links_.size() > kept) links_.pop_back();

  for (std::size_t n = 0; n < steps.size(); ++n) {
    if (n == links_.size())
      links_.emplace_back(*steps[n].filter).renderer.runner().cancel_when(cancelled_);
    Link& link = links_[n];
    const Babl* stored = gegl_buffer_get_format(input_of(n));
    const bool has_new_input = is_changed && n > 0;
    is_changed |= link.renderer.configure(steps[n].settings, stored, to_gegl(bounds()));
    if (has_new_input) link.renderer.reset();
    if (is_changed) link.rendered.emplace(bounds(), kKeptBlock);

    const Babl* made = link.renderer.output_format();
    const Babl* own = gegl_buffer_get_format(original_.get());
    // As in render_chain(), only the last result is rounded.
    const bool is_rounded =
        n + 1 == steps.size() && babl_format_has_alpha(made) == babl_format_has_alpha(own);
    const Babl* format = is_rounded ? own : made;
    if (!link.output || gegl_buffer_get_format(link.output.get()) != format) {
      link.output = copy_of(original_.get(), format);
    }
  }
  return is_changed;
}

std::string PreviewChain::remark() {
  return links_.front().renderer.remark({original_.get()}, static_cast<float>(pixels_per_inch_));
}

int PreviewChain::block_size() {
  return links_.back().renderer.block_size(sources_for(links_.size() - 1, {0, 0, 1, 1}));
}

void PreviewChain::render(Rect area) {
  Link& last = links_.back();
  last.renderer.render(sources_for(links_.size() - 1, area), area, last.output.get());
  if (selection_ && !last.filter.takes_mask) keep_unselected(area);
}

GeglBuffer* PreviewChain::input_of(std::size_t link) const {
  return link == 0 ? original_.get() : links_[link - 1].output.get();
}

Sources PreviewChain::sources_for(std::size_t link, Rect area) {
  if (link > 0) {
    Link& before = links_[link - 1];
    for (const Rect block : before.rendered->missing(links_[link].renderer.required(area))) {
      before.renderer.render(sources_for(link - 1, block), block, before.output.get());
      before.rendered->finish(block);
    }
  }
  return {input_of(link), links_[link].filter.takes_mask ? selection_.get() : nullptr};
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
