// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/common/renderer.h"

#include "plugin/common/buffers.h"

namespace planish {
namespace {

void apply_memory_limit() {
  const char* megabytes = g_getenv("PLANISH_MEMORY_LIMIT");
  const double bytes = megabytes != nullptr ? g_ascii_strtod(megabytes, nullptr) * 1e6 : 0;
  set_memory_limit(
      bytes > 0 && bytes < static_cast<double>(G_MAXSSIZE) ? static_cast<std::size_t>(bytes) : 0);
}

// GEGL calls only one rectangle infinite, but moving or half-cropping it leaves it as boundless.
bool is_endless(const GeglRectangle& extent) {
  return extent.width >= kEverywhere || extent.height >= kEverywhere;
}

}  // namespace

Renderer::Renderer(const Filter& filter) : filter_(filter) {
  apply_memory_limit();
}

bool Renderer::configure(const Settings& settings, const Babl* source_format,
                         const GeglRectangle& extent) {
  const bool endless = is_endless(extent);
  const Canvas canvas = {
      .bounds = endless ? Canvas::kEndless : Rect{0, 0, extent.width, extent.height},
      .colours = colour_count(source_format),
      .has_alpha = babl_format_has_alpha(source_format) != 0,
      .is_integer = is_integer(source_format)};
  buffer_light_ = light_to_read(source_format, filter_.light);
  keeps_curve_ = has_perceptual_curve(source_format) && filter_.keeps_curve(settings.resolved());
  const Babl* format = working_format(source_format, buffer_light_, canvas.has_alpha, keeps_curve_);
  const int x = endless ? 0 : extent.x;
  const int y = endless ? 0 : extent.y;

  const bool new_input = !job_ || job_->canvas() != canvas || format != input_format_ ||
                         x != origin_x_ || y != origin_y_;
  if (new_input) job_.emplace(filter_, static_cast<Host&>(*this), canvas);
  input_format_ = format;
  origin_x_ = x;
  origin_y_ = y;
  return job_->configure(settings) || new_input;
}

const Babl* Renderer::output_format() const {
  return working_format(input_format_, buffer_light_, job_->output_has_alpha(), keeps_curve_);
}

Rect Renderer::required(Rect area) {
  const Rect inside = to_core(area & bounds());
  if (inside.empty()) return {};
  const int reach = job_->fetch_reach();
  return from_core(inside.grown(reach) & job_->canvas().bounds);
}

Rect Renderer::input_changed(Rect area) {
  const Rect inside = area & bounds();
  return inside.empty() ? Rect{} : from_core(job_->input_changed(to_core(inside)));
}

void Renderer::reset() {
  job_->input_changed(job_->canvas().bounds);
}

std::string Renderer::measurement(const Sources& sources) {
  sources_ = sources;
  return job_->measurement(runner_);
}

std::string Renderer::remark(const Sources& sources, float pixels_per_inch) {
  sources_ = sources;
  return job_->remark(pixels_per_inch, runner_);
}

void Renderer::look_at_input(const Sources& sources, const std::function<void(Sampler&)>& look) {
  sources_ = sources;
  job_->look_at_input(look, runner_);
}

int Renderer::block_size(const Sources& sources) {
  sources_ = sources;
  return job_->block_size(runner_);
}

void Renderer::render(const Sources& sources, Rect area, GeglBuffer* output,
                      const std::function<void(double)>& progress) {
  const Rect wanted = to_core(area & bounds());
  const std::vector<Rect> blocks = Blocks(wanted, block_size(sources)).missing(wanted);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    render_block(sources, from_core(blocks[i]), area, output);
    if (progress) progress(static_cast<double>(i + 1) / static_cast<double>(blocks.size()));
  }
}

void Renderer::render_block(const Sources& sources, Rect block, Rect request, GeglBuffer* output) {
  sources_ = sources;
  if (is_identity()) {
    const GeglRectangle rect = to_gegl(block);
    return gegl_buffer_copy(sources.input, &rect, GEGL_ABYSS_NONE, output, &rect);
  }
  runner_.with_spin_pool([&] {
    const View result = job_->render(to_core(block), runner_, to_core(request));
    write_pixels(
        convert_light(result, filter_.light, buffer_light_, runner_).moved(origin_x_, origin_y_),
        output_format(), output, runner_);
  });
}

View Renderer::read_input(Rect area, Runner& runner) {
  const Image pixels = read_pixels(sources_.input, input_format_, from_core(area), runner);
  return convert_light(pixels, buffer_light_, filter_.light, runner).moved(-origin_x_, -origin_y_);
}

View Renderer::read_mask(Rect area, Runner& runner) {
  if (sources_.mask == nullptr) return Image(area, 1, 1.0F);
  // Coverage is the grey level as stored, which is how GIMP reads a mask; transparent is 0.
  const Babl* stored = gegl_buffer_get_format(sources_.mask);
  const bool linear = (babl_get_model_flags(stored) & BABL_MODEL_FLAG_LINEAR) != 0;
  const Babl* format = babl_format_with_space(linear ? "YaA float" : "Y'aA float", stored);
  return read_pixels(sources_.mask, format, from_core(area), runner)
      .select(0)
      .moved(-origin_x_, -origin_y_);
}

std::unique_ptr<Store> Renderer::make_store(Rect bounds, int channels) {
  return make_buffer_store(bounds, channels);
}

}  // namespace planish
