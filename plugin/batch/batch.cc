#include "plugin/batch/batch.h"

#include <atomic>
#include <deque>
#include <future>
#include <map>
#include <set>

#include "plugin/batch/direct_jpeg.h"
#include "plugin/batch/inputs.h"
#include "plugin/batch/inspection.h"
#include "plugin/batch/through_gimp.h"
#include "plugin/files/formats.h"
#include "plugin/files/paths.h"

namespace planish {
namespace {

// Gives each input's result a path that is no input's and no other result's.
class ResultPaths {
 public:
  ResultPaths(const std::string& folder, std::string extension)
      : folder_(absolute(folder)), extension_(std::move(extension)) {}

  // Returns false for a file that is already among the inputs.
  bool add_input(const std::string& path) {
    const std::string identity = identity_of(path);
    if (!identity.empty()) identities_.insert(identity);
    return inputs_.insert(absolute(path)).second;
  }

  std::string claim(const InputFile& input) {
    std::string result = path_in(folder_, renamed(input.relative));
    if (identities_.contains(identity_of(result))) {
      throw Error(message("Its result would replace an input. Choose another folder."));
    }
    if (const auto [first, fresh] = owners_.emplace(result, input.path); !fresh) {
      throw Error(message("Its result would have the same name as that of “{0}”.",
                          {printable(first->second)}));
    }
    return result;
  }

 private:
  std::string renamed(const std::string& name) const {
    const std::string own = extension_of(name);
    if (extension_.empty() || own == extension_ || (is_jpeg(own) && is_jpeg(extension_)) ||
        (is_tiff(own) && is_tiff(extension_))) {
      return name;
    }
    return (own.empty() ? name : name.substr(0, name.rfind('.'))) + "." + extension_;
  }

  std::string folder_;
  std::string extension_;
  std::set<std::string> inputs_;
  std::set<std::string> identities_;
  // The input that each result belongs to.
  std::map<std::string, std::string> owners_;
};

void check_can_save(const std::string& extension) {
  if (can_save(extension)) return;
  throw Error(
      message("This GIMP has no encoder for .{0} files. Choose another format.", {extension}));
}

// A batch's arguments, read and checked.
struct Plan {
  explicit Plan(const Batch& batch)
      : steps(parse_steps(batch.filter, batch.settings)),
        options(BatchOptions::parse(batch.options)) {
    if (batch.output.empty()) throw Error(message("Choose a folder for the results."));
    if (!options.extension.empty()) check_can_save(options.extension);
  }

  std::vector<Step> steps;
  BatchOptions options;
};

std::string failure_of(const std::string& input) {
  std::string cause = describe_current_exception();
  std::replace(cause.begin(), cause.end(), '\n', ' ');
  return message("{0} failed: {1}", {printable(input), cause});
}

// One file, from its start until it has been reported.
struct Task {
  std::string input;
  std::string position;
  std::string note;
  bool is_skipped = false;
  std::uint64_t memory = 0;
  std::atomic<double> done = 0;
  // Last, so that a thread that is still at work ends before the rest goes.
  std::future<void> work;
};

// Takes the files in order, and reports on them in order. While one JPEG file is being filtered,
// another can be decoded or encoded.
class BatchRun {
 public:
  BatchRun(const Batch& batch, const BatchLog& log)
      : batch_(batch), plan_(batch), log_(log), results_(batch.output, plan_.options.extension) {
    summary_.is_dry_run = plan_.options.dry_run;
    if (!plan_.options.dry_run) make_folder(absolute(batch.output));
  }

  void add(const std::string& input) {
    try {
      const Listing listing = list_inputs(input, batch_.output, plan_.options);
      for (const InputFile& file : listing.files) {
        if (results_.add_input(file.path)) files_.push_back(file);
      }
      for (const std::string& line : listing.left_out) log_(summary_.notes.emplace_back(line));
      summary_.skipped += static_cast<int>(listing.left_out.size());
      if (listing.others == 0) return;
      log_(
          summary_.notes.emplace_back(message("Files in “{0}” that are not pictures: {1}.",
                                              {printable(input), std::to_string(listing.others)})));
    } catch (const Error&) {
      log_(summary_.failures.emplace_back(failure_of(input)));
    }
  }

  BatchSummary run() {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      Task& task = tasks_.emplace_back();
      task.input = files_[i].path;
      task.position = take_string(g_strdup_printf("[%zu/%zu] ", i + 1, files_.size()));
      try {
        start(files_[i], task);
      } catch (const std::exception&) {
        std::promise<void> failed;
        failed.set_exception(std::current_exception());
        task.work = failed.get_future();
      }
      while (!tasks_.empty() && !is_running(tasks_.front())) report_first();
    }
    while (!tasks_.empty()) report_first();
    return summary_;
  }

 private:
  void start(const InputFile& input, Task& task) {
    const BatchOptions& options = plan_.options;
    const std::string result = results_.claim(input);
    task.is_skipped =
        !batch_.overwrite && g_file_test(result.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE;
    if (task.is_skipped) return;

    std::string file = read_file(input.path);
    check_loads_whole(file);
    const FileTags tags = FileTags::of(input.path);
    const std::string extension = extension_of(result);
    check_can_save(extension);
    const bool loses_metadata = !saves_metadata(extension) && announces_metadata(file);
    if (loses_metadata && options.extension.empty() && (is_heif(extension) || extension == "jxl")) {
      throw Error(message("This GIMP would lose its metadata in a .{0} file. Choose a format.",
                          {extension}));
    }
    if (options.dry_run) {
      task.note = message("{0} would become {1}", {printable(input.path), printable(result)});
      return;
    }
    if (loses_metadata) {
      task.note = message("{0} was written without its metadata.", {printable(input.path)});
    } else if (tags.has_attachment) {
      task.note = message("{0} was written without the video or extra picture that it carries.",
                          {printable(input.path)});
    }

    const std::optional<DirectJpeg> direct =
        is_jpeg(extension) ? DirectJpeg::recognise(file, plan_.steps) : std::nullopt;
    if (!direct) {
      std::string().swap(file);
      while (tasks_.size() > 1) report_first();
      return write(input.path, result, [&](const std::string& path) {
        convert_through_gimp(input.path, tags, plan_.steps, options.quality, path,
                             [&](double done) { show_progress(task, done); });
      });
    }
    task.memory = direct->bytes_needed();
    while (tasks_.size() > 1 && is_overloaded()) report_first();
    // If no thread can be had, report_first() does the work.
    task.work = std::async(std::launch::async | std::launch::deferred,
                           [this, &task, direct, tags, result, file = std::move(file)] {
                             write(task.input, result, [&](const std::string& path) {
                               direct->convert(file, tags, plan_.steps, plan_.options.quality, path,
                                               [&](double done) { task.done = done; });
                             });
                           });
  }

  void write(const std::string& input, const std::string& result,
             const std::function<void(const std::string& path)>& convert) const {
    make_folder(folder_of(result));
    const PartialFile partial(input, result);
    convert(partial.path());
    if (plan_.options.keep_dates) partial.copy_dates_of(input);
    partial.publish();
  }

  // By the user's own limits in GIMP: the threads, and the size of the tile cache.
  bool is_overloaded() const {
    constexpr int kMostAtOnce = 4;
    gint threads = 1;
    guint64 budget = 0;
    g_object_get(gegl_config(), "threads", &threads, "tile-cache-size", &budget, nullptr);
    std::uint64_t memory = 0;
    for (const Task& task : tasks_) memory += task.memory;
    return std::ssize(tasks_) > std::min(threads, kMostAtOnce) || memory > budget;
  }

  static bool is_running(const Task& task, std::chrono::milliseconds patience = {}) {
    return task.work.valid() && task.work.wait_for(patience) == std::future_status::timeout;
  }

  // GIMP's loaders and exporters put their own text there, so ours is set every time.
  void show_progress(const Task& task, double done) const {
    gimp_progress_set_text((task.position + printable(task.input)).c_str());
    gimp_progress_update((static_cast<double>(reported_) + done) /
                         static_cast<double>(files_.size()));
  }

  void report_first() {
    Task& task = tasks_.front();
    while (is_running(task, std::chrono::milliseconds(200))) show_progress(task, task.done);
    try {
      if (task.work.valid()) task.work.get();
      ++(task.is_skipped ? summary_.skipped : summary_.written);
      const std::string name = printable(task.input);
      log_(task.position + (task.is_skipped     ? message("{0} skipped: it has a result.", {name})
                            : task.note.empty() ? name
                                                : summary_.notes.emplace_back(task.note)));
    } catch (const std::exception&) {
      log_(task.position + summary_.failures.emplace_back(failure_of(task.input)));
    }
    tasks_.pop_front();
    ++reported_;
  }

  const Batch& batch_;
  const Plan plan_;
  const BatchLog& log_;
  ResultPaths results_;
  std::vector<InputFile> files_;
  BatchSummary summary_;
  std::size_t reported_ = 0;
  std::deque<Task> tasks_;
};

}  // namespace

std::string BatchSummary::counts() const {
  const std::string numbers[] = {std::to_string(written), std::to_string(skipped),
                                 std::to_string(failures.size())};
  return message(is_dry_run ? N_("Dry run. To write: {0}. To skip: {1}. Would fail: {2}.")
                            : N_("Written: {0}. Skipped: {1}. Failed: {2}."),
                 {numbers[0], numbers[1], numbers[2]});
}

std::string BatchSummary::text() const {
  constexpr std::size_t kListed = 10;
  std::string text = counts();
  for (const std::vector<std::string>* lines : {&failures, &notes}) {
    for (std::size_t i = 0; i < std::min(lines->size(), kListed); ++i) text += "\n" + (*lines)[i];
    if (lines->size() > kListed) text += "\n…";
  }
  return text;
}

void check_batch(const Batch& batch) {
  const Plan plan(batch);
  // Of several, one that is wrong fails alone.
  if (split_inputs(batch.input).size() == 1) list_inputs(batch.input, batch.output, plan.options);
  if (!plan.options.dry_run) make_folder(absolute(batch.output));
}

BatchSummary run_batch(const Batch& batch, const std::vector<std::string>& inputs,
                       const BatchLog& log) {
  BatchRun run(batch, log);
  report_errors_ourselves();
  for (const std::string& input : inputs) run.add(input);
  gimp_progress_init(translate(kBatchTitle));
  return run.run();
}

std::string run_batch_procedure(const Batch& batch, void (*show)(const BatchSummary&)) {
  check_batch(batch);
  const BatchSummary summary =
      run_batch(batch, split_inputs(batch.input), [](const std::string&) {});
  if (show != nullptr) {
    show(summary);
  } else if (!summary.failures.empty()) {
    throw Error(summary.text());
  }
  return summary.text();
}

}  // namespace planish
