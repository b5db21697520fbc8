// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/files.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <mutex>

#include "filters/image/pointwise.h"
#include "filters/settings/messages.h"
#include "plugin/common/buffers.h"
#include "plugin/common/gegl_runner.h"

namespace planish::score {
namespace {

// gegl:load would draw its error message as the picture, so the loader is chosen here.
const char* loader_for(const Path& file) {
  const std::string extension = take_string(g_ascii_strdown(file.extension().string().c_str(), -1));
  const char* loader = nullptr;
  // For an extension that it does not know, GEGL warns and names a fallback.
  const std::string warning =
      first_warning_of([&] { loader = gegl_operation_handlers_get_loader(extension.c_str()); });
  return warning.empty() ? loader : nullptr;
}

Error unreadable(const Path& file, std::string_view reason) {
  return Error(message("Cannot read “{0}”: {1}", {file.string(), reason}));
}

// On a damaged file libjpeg prints its reason and ends the program, without naming the file.
class LastWords {
 public:
  explicit LastWords(const Error& error) {
    text_ = error.what();
    [[maybe_unused]] static const int registered = std::atexit([] {
      if (!text_.empty()) std::cerr << "planish-score: " << text_ << '\n';
    });
  }
  ~LastWords() { text_.clear(); }

 private:
  static inline std::string text_;
};

class WarningTrap {
 public:
  WarningTrap() : previous_(g_log_set_default_handler(record, this)) {}
  ~WarningTrap() { g_log_set_default_handler(previous_, nullptr); }

  const std::string& first() const { return first_; }

 private:
  static void record(const gchar* /*domain*/, GLogLevelFlags level, const gchar* text,
                     gpointer data) {
    if ((level & (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL)) == 0) return;
    WarningTrap& trap = *static_cast<WarningTrap*>(data);
    const std::lock_guard lock(trap.mutex_);
    if (trap.first_.empty()) trap.first_ = text;
  }

  std::mutex mutex_;
  std::string first_;
  GLogFunc previous_;
};

const Babl* stored_format(int colours, const Babl* space) {
  return babl_format_with_space(colours == 1 ? "Y' float" : "R'G'B' float", space);
}

}  // namespace

std::vector<Path> images_in(const Path& folder) {
  std::error_code failure;
  std::vector<Path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder, failure)) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (!hidden && loader_for(entry.path()) != nullptr) files.push_back(entry.path());
  }
  if (failure) throw unreadable(folder, failure.message());
  if (files.empty()) throw Error(message("There are no images in “{0}”.", {folder.string()}));
  std::sort(files.begin(), files.end());
  return files;
}

Owned<GeglBuffer> load(const Path& file) {
  if (!std::ifstream(file)) throw unreadable(file, g_strerror(errno));
  const char* loader = loader_for(file);
  if (loader == nullptr) throw unreadable(file, message("GEGL has no loader for its extension."));

  const Error damaged =
      unreadable(file, message("It is damaged, or of a kind that GEGL cannot load."));
  const LastWords last_words(damaged);
  Owned<GeglBuffer> pixels;
  const std::string warning = first_warning_of([&] {
    const Owned<GeglNode> graph(gegl_node_new());
    pixels = render(gegl_node_new_child(graph.get(), "operation", loader, "path",
                                        file.string().c_str(), nullptr));
  });
  if (!pixels || !warning.empty()) throw Error(damaged);
  return pixels;
}

Image stored_values(GeglBuffer* buffer) {
  GeglRunner runner;
  const Babl* source = gegl_buffer_get_format(buffer);
  const Babl* space =
      babl_format_get_space(working_format(source, Light::kPerceptual, false, false));
  const Rect area = to_rect(*gegl_buffer_get_extent(buffer));
  return pointwise(
      area, runner, [](float value) { return saturate(value); },
      read_pixels(buffer, stored_format(colour_count(source), space), area, runner));
}

Image on_white(GeglBuffer* buffer) {
  GeglRunner runner;
  const Image colour = stored_values(buffer);
  return pointwise(
      colour.rect(), runner, [](float value, float alpha) { return mix(value, 1, 1 - alpha); },
      colour, read_pixels(buffer, babl_format("YA float"), colour.rect(), runner).select(1));
}

void save_png(const View& picture, const Path& file) {
  constexpr int kBits = 8;
  const auto unwritable = [&](std::string_view reason) {
    return Error(message("Cannot write “{0}”: {1}", {file.string(), reason}));
  };
  std::error_code failure;
  std::filesystem::create_directories(file.parent_path(), failure);
  if (failure) throw unwritable(failure.message());

  GeglRunner runner;
  const Babl* format = stored_format(picture.channels(), nullptr);
  const GeglRectangle extent = to_gegl(picture.rect());
  const Owned<GeglBuffer> pixels(gegl_buffer_new(&extent, format));
  write_pixels(picture, format, pixels.get(), runner);

  const std::string warning = first_warning_of([&] {
    const Owned<GeglNode> graph(gegl_node_new());
    GeglNode* source = gegl_node_new_child(graph.get(), "operation", "gegl:buffer-source", "buffer",
                                           pixels.get(), nullptr);
    GeglNode* saver = gegl_node_new_child(graph.get(), "operation", "gegl:png-save", "path",
                                          file.string().c_str(), "bitdepth", kBits, nullptr);
    gegl_node_link(source, saver);
    gegl_node_process(saver);
  });
  if (!warning.empty()) throw unwritable(warning);
}

Owned<GeglBuffer> render(GeglNode* node, const GeglRectangle* limit) {
  GeglRectangle extent = gegl_node_get_bounding_box(node);
  if (limit != nullptr) extent = to_gegl(to_rect(extent) & to_rect(*limit));
  if (to_rect(extent).empty()) return nullptr;
  // Only a node that does its own work knows its format; a meta operation does not.
  const Owned<GeglNode> graph(gegl_node_new());
  GeglNode* last = gegl_node_new_child(graph.get(), "operation", "gegl:nop", nullptr);
  gegl_node_link(node, last);
  gegl_node_get_bounding_box(last);
  const Babl* format = gegl_operation_get_format(gegl_node_get_gegl_operation(last), "output");
  Owned<GeglBuffer> pixels(gegl_buffer_new(&extent, format));
  gegl_node_blit_buffer(last, pixels.get(), &extent, 0, GEGL_ABYSS_NONE);
  return pixels;
}

std::string first_warning_of(const std::function<void()>& action) {
  const WarningTrap trap;
  action();
  return trap.first();
}

}  // namespace planish::score
