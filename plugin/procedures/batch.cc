#include "plugin/procedures/batch.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <cerrno>
#include <map>
#include <set>

#include "filters/catalogue.h"
#include "plugin/procedures/batch_inputs.h"
#include "plugin/procedures/drawable.h"
#include "plugin/procedures/image_files.h"
#include "plugin/procedures/truncation.h"

namespace planish {
namespace {

std::string path_in(const std::string& folder, const std::string& name) {
  return take_string(g_build_filename(folder.c_str(), name.c_str(), nullptr));
}

// GIMP's working folder need not be ours, and it would take a name such as "a:b.png" for a URI.
std::string absolute(const std::string& path) {
  return take_string(g_canonicalize_filename(path.c_str(), nullptr));
}

// The same for every name and link by which a file is known; empty if there is no such file.
std::string identity_of(const std::string& path) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  const Owned<GFileInfo> info(g_file_query_info(file.get(), G_FILE_ATTRIBUTE_ID_FILE,
                                                G_FILE_QUERY_INFO_NONE, nullptr, nullptr));
  const char* id =
      info ? g_file_info_get_attribute_string(info.get(), G_FILE_ATTRIBUTE_ID_FILE) : nullptr;
  return id != nullptr ? id : "";
}

// A result under a hidden name, so that its own name never holds half a file. The name follows from
// the input's, so that resuming replaces what an interrupted run left behind.
class PartialFile {
 public:
  PartialFile(const std::string& folder, const std::string& input) {
    const std::string digest =
        take_string(g_compute_checksum_for_string(G_CHECKSUM_SHA1, input.c_str(), -1));
    path_ = path_in(folder, ".planish-" + digest + "." + extension_of(input));
  }
  ~PartialFile() { g_remove(path_.c_str()); }
  PartialFile(const PartialFile&) = delete;
  PartialFile& operator=(const PartialFile&) = delete;

  const std::string& path() const { return path_; }

  void publish(const std::string& name) const {
    const int file = g_open(path_.c_str(), O_RDWR, 0);
    const bool stored = file != -1 && g_fsync(file) == 0;
    if (file != -1) g_close(file, nullptr);
    if (!stored || g_rename(path_.c_str(), name.c_str()) != 0) {
      throw Error(message("“{0}” cannot be written: {1}", {printable(name), g_strerror(errno)}));
    }
  }

 private:
  std::string path_;
};

ImageRef load_whole(const std::string& path) {
  const std::string extension = extension_of(path);
  if ((is_jpeg(extension) || extension == "png") && is_cut_short(path)) {
    throw Error(message("Its end is missing, as after an interrupted copy."));
  }
  try {
    return load_image(absolute(path));
  } catch (const Error& error) {
    throw Error(message("GIMP cannot open it: {0}", {error.what()}));
  }
}

class LoadedImage {
 public:
  explicit LoadedImage(const std::string& path) : image_(load_whole(path)) {
    gimp_image_undo_disable(image_);
  }
  ~LoadedImage() { gimp_image_delete(image_); }
  LoadedImage(const LoadedImage&) = delete;
  LoadedImage& operator=(const LoadedImage&) = delete;

  ImageRef get() const { return image_; }

 private:
  ImageRef image_;
};

void collect_drawables(const std::vector<LayerRef>& layers, std::vector<DrawableRef>& drawables) {
  for (const LayerRef layer : layers) {
    if (gimp_item_is_group(as_item(layer)) != FALSE) {
      collect_drawables(children_of(layer), drawables);
    } else {
      drawables.push_back(as_drawable(layer));
    }
  }
}

bool keeps_layers(const std::string& extension) {
  return extension == "xcf" || extension == "psd" || extension == "ora";
}

// Some settings are refused only when the filter's graph is built, and would be for every file.
void try_on_one_pixel(const Filter& filter, const Settings& settings) {
  if (filter.takes_mask)
    throw Error(message("“{0}” needs a mask, and a batch has none.", {filter.name}));
  const GeglRectangle extent = {0, 0, 1, 1};
  const Babl* format = babl_format("R'G'B' u8");
  const Owned<GeglBuffer> pixel(gegl_buffer_new(&extent, format));
  Renderer renderer(filter);
  renderer.configure(settings, format, extent);
  renderer.block_size({pixel.get()});
}

// Takes files from their folders to the output folder, and knows which names are taken.
class Conveyor {
 public:
  explicit Conveyor(const Batch& batch)
      : output_(absolute(batch.output)),
        overwrite_(batch.overwrite),
        filter_(find_filter(batch.filter)),
        settings_(Settings::parse(filter_.controls, batch.settings)) {
    if (batch.output.empty()) throw Error(message("Choose a folder for the results."));
    try_on_one_pixel(filter_, settings_);
  }

  void make_output_folder() const {
    if (g_mkdir_with_parents(output_.c_str(), 0777) != 0) {
      throw Error(
          message("The folder “{0}” cannot be made: {1}", {printable(output_), g_strerror(errno)}));
    }
  }

  /// Returns false for a file that is already among the inputs.
  bool add_input(const std::string& path) {
    const std::string identity = identity_of(path);
    if (!identity.empty()) identities_.insert(identity);
    return paths_.insert(absolute(path)).second;
  }

  /// Returns false if the file was skipped.
  bool process(const std::string& input, const Progress& progress) {
    const std::string name = take_string(g_path_get_basename(input.c_str()));
    const std::string result = path_in(output_, name);
    if (identities_.contains(identity_of(result))) {
      throw Error(message("Its result would replace an input. Choose another folder."));
    }
    if (const auto [first, fresh] = sources_.emplace(name, input); !fresh) {
      throw Error(message("Its result would have the same name as that of “{0}”.",
                          {printable(first->second)}));
    }
    if (!overwrite_ && g_file_test(result.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE) {
      return false;
    }

    const LoadedImage image(input);
    if (is_indexed(image.get())) gimp_image_convert_rgb(image.get());
    gimp_selection_none(image.get());
    std::vector<DrawableRef> drawables;
    collect_drawables(top_layers(image.get()), drawables);
    if (drawables.size() > 1 && !keeps_layers(extension_of(input))) {
      throw Error(message("It has several pages or frames, which its result would not keep."));
    }
    apply_filter(filter_, settings_, drawables, progress);

    const PartialFile partial(output_, input);
    save_image(image.get(), partial.path());
    partial.publish(result);
    return true;
  }

 private:
  std::string output_;
  bool overwrite_;
  const Filter& filter_;
  Settings settings_;
  std::set<std::string> paths_;
  std::set<std::string> identities_;
  // The input that each result's name belongs to.
  std::map<std::string, std::string> sources_;
};

std::string failure_of(const std::string& input) {
  std::string cause = describe_current_exception();
  std::replace(cause.begin(), cause.end(), '\n', ' ');
  return message("{0} failed: {1}", {printable(input), cause});
}

}  // namespace

std::string BatchSummary::counts() const {
  return message(
      "Written: {0}. Skipped: {1}. Failed: {2}.",
      {std::to_string(written), std::to_string(skipped), std::to_string(failures.size())});
}

std::string BatchSummary::text() const {
  constexpr std::size_t kListed = 10;
  std::string lines = counts();
  for (std::size_t i = 0; i < std::min(failures.size(), kListed); ++i) lines += "\n" + failures[i];
  return failures.size() > kListed ? lines + "\n…" : lines;
}

void check_batch(const Batch& batch) {
  const Conveyor conveyor(batch);
  list_inputs(batch.input);
  conveyor.make_output_folder();
}

BatchSummary run_batch(const Batch& batch, const std::vector<std::string>& inputs,
                       const BatchLog& log) {
  Conveyor conveyor(batch);
  conveyor.make_output_folder();
  report_errors_ourselves();

  BatchSummary summary;
  const auto note_failure = [&](const std::string& input) {
    return summary.failures.emplace_back(failure_of(input));
  };

  std::vector<std::string> files;
  for (const std::string& input : inputs) {
    try {
      for (const std::string& file : list_inputs(input)) {
        if (conveyor.add_input(file)) files.push_back(file);
      }
    } catch (const Error&) {
      log(note_failure(input));
    }
  }

  gimp_progress_init(translate(kBatchTitle));
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string position = take_string(g_strdup_printf("[%zu/%zu] ", i + 1, files.size()));
    const std::string name = printable(files[i]);
    // GIMP's loaders and exporters put their own text there.
    const auto progress = [&](double done) {
      gimp_progress_set_text((position + name).c_str());
      gimp_progress_update(done);
    };
    try {
      const bool written = conveyor.process(files[i], part_of(progress, i, files.size()));
      ++(written ? summary.written : summary.skipped);
      log(position + (written ? name : message("{0} skipped: it has a result.", {name})));
    } catch (const std::exception&) {
      log(position + note_failure(files[i]));
    }
  }
  return summary;
}

std::string run_batch_procedure(const Batch& batch, bool scripted) {
  check_batch(batch);
  const BatchSummary summary = run_batch(batch, {batch.input}, [](const std::string&) {});
  if (!scripted) {
    gimp_message(summary.text().c_str());
  } else if (!summary.failures.empty()) {
    throw Error(summary.text());
  }
  return summary.text();
}

}  // namespace planish
