// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <gegl.h>

#include <functional>
#include <optional>

#include "filters/graph/job.h"
#include "plugin/common/gegl_runner.h"

namespace planish {

/// The buffers that a filter reads. They need be valid only within Renderer::required().
struct Sources {
  GeglBuffer* input = nullptr;
  /// For filters that take a mask; without one, the mask is white.
  GeglBuffer* mask = nullptr;
};

/// Runs a filter between GeglBuffers, for operations, procedures and previews alike. Rectangles are
/// in the buffers' coordinates. Calls may throw.
class Renderer final : private Host {
 public:
  explicit Renderer(const Filter& filter);

  /// Describes the input. Returns whether the result may differ from before.
  bool configure(const Settings& settings, const Babl* source_format, const GeglRectangle& extent);

  /// See Job::set_single_pass(). It lasts until the input's shape or format changes.
  void set_single_pass(bool is_single_pass) { job_->set_single_pass(is_single_pass); }

  const Babl* output_format() const;
  bool is_identity() const { return job_->is_identity(); }

  /// The input's extent; limited, if that is infinite.
  Rect bounds() const { return from_core(job_->canvas().bounds); }

  /// The input that rendering `area` reads.
  Rect required(Rect area);

  /// Forgets what depended on `area` of the input, and returns the part of the result that did.
  Rect input_changed(Rect area);

  /// Forgets everything that depended on the input's pixels.
  void reset();

  /// Measures the input if need be; see Job::measurement().
  std::string measurement(const Sources& sources);

  /// See Job::remark().
  std::string remark(const Sources& sources, float pixels_per_inch);

  /// See Job::look_at_input().
  void look_at_input(const Sources& sources, const std::function<void(Sampler&)>& look);

  /// Measures the input if need be, and returns the best size for blocks.
  int block_size(const Sources& sources);

  /// Writes `area` of the result to `output` block by block, reporting the share that is done.
  void render(const Sources& sources, Rect area, GeglBuffer* output,
              const std::function<void(double)>& progress = {});

  /// One of the blocks that make up `request`.
  void render_block(const Sources& sources, Rect block, Rect request, GeglBuffer* output);

  Rect to_core(Rect area) const { return area.moved(-origin_x_, -origin_y_); }
  Rect from_core(Rect area) const { return area.moved(origin_x_, origin_y_); }

  GeglRunner& runner() { return runner_; }

 private:
  View read_input(Rect area, Runner& runner) override;
  View read_mask(Rect area, Runner& runner) override;
  std::unique_ptr<Store> make_store(Rect bounds, int channels) override;

  const Filter& filter_;
  GeglRunner runner_;
  Sources sources_;
  const Babl* input_format_ = nullptr;
  Light buffer_light_ = Light::kPerceptual;
  bool keeps_curve_ = false;
  int origin_x_ = 0;
  int origin_y_ = 0;
  std::optional<Job> job_;
};

}  // namespace planish
