// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/batch_run.h"

#include "plugin/batch/direct_jpeg.h"
#include "plugin/batch/direct_tiff.h"
#include "plugin/batch/image_files.h"
#include "plugin/batch/through_gimp.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/inspection.h"

namespace planish {
namespace {

using enum FileReport::Status;

void check_can_save(const std::string& extension) {
  if (can_save(extension)) return;
  throw Error(
      message("This GIMP has no encoder for .{0} files. Choose another format.", {extension}));
}

// Only inside a catch block.
void fail(FileReport& report) {
  report.status = kFailed;
  report.detail = describe_current_exception();
  report.dropped.clear();
  std::ranges::replace(report.detail, '\n', ' ');
}

// A result that is skipped counts as done, and its original may be deleted on the strength of that.
void check_earlier_result(const std::string& result) {
  try {
    read_picture_file(result);
  } catch (const Error& error) {
    throw Error(
        message("“{0}” already exists, but is incomplete. {1} Delete it, or choose to overwrite.",
                {printable(result), error.what()}));
  }
}

bool is_running(const std::future<void>& work, std::chrono::milliseconds patience = {}) {
  return work.valid() && work.wait_for(patience) == std::future_status::timeout;
}

}  // namespace

Plan::Plan(const Batch& batch)
    : recipe(Recipe::parse(batch.filter, batch.settings)),
      options(BatchOptions::parse(batch.options)),
      output(batch.output),
      overwrite(batch.overwrite) {
  if (output.empty()) throw Error(message("Choose a folder for the results."));
  if (!options.extension.empty()) check_can_save(options.extension);
}

BatchRun::BatchRun(const Plan& plan, const BatchWatcher& watcher)
    : plan_(plan), watcher_(watcher), results_(plan.output, plan.options.extension) {
  summary_.is_dry_run = plan.options.dry_run;
  if (!plan.options.dry_run) make_folder(absolute(plan.output));
}

void BatchRun::add(const std::string& input) {
  Listing listing;
  try {
    listing = list_inputs(input, plan_.output, plan_.options);
  } catch (const Error&) {
    FileReport report = {.input = input};
    fail(report);
    return tell(report);
  }
  for (const InputFile& file : listing.files) {
    if (results_.add_input(file.path)) files_.push_back(file);
  }
  for (const FileReport& report : listing.left_out) tell(report);
  if (listing.others == 0) return;
  tell({.status = kRemark,
        .input = input,
        .detail = message("Files in “{0}” that are not pictures: {1}.",
                          {printable(input), std::to_string(listing.others)})});
}

BatchSummary BatchRun::run() {
  try {
    for (const FileReport& claimed : claim_results()) {
      Task& task = tasks_.emplace_back();
      task.report = claimed;
      try {
        show_progress(tasks_.front());
        if (claimed.detail.empty()) start(task);
      } catch (const std::exception&) {
        fail(task.report);
      }
      while (!tasks_.empty() && !is_running(tasks_.front().work)) report_first();
    }
    while (!tasks_.empty()) report_first();
  } catch (const Cancelled&) {
    is_stopping_ = true;
    // What was finished in the meantime is there, and must be told of.
    for (Task& task : tasks_) {
      if (task.work.valid()) task.work.wait();
      if (task.report.status == kWritten) tell(task.report);
    }
  }
  return summary_;
}

// A report for each file, with either its result or the reason why it has none. Pictures choose
// first, so that no sidecar or other stray file takes their names.
std::vector<FileReport> BatchRun::claim_results() {
  std::vector<FileReport> reports(files_.size());
  for (const bool is_for_pictures : {true, false}) {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      const auto& [path, relative] = files_[i];
      const std::string extension = extension_of(path);
      if ((is_writable(extension) || is_read_only(extension)) != is_for_pictures) continue;
      reports[i] = {.input = path,
                    .detail = reason_to_refuse(extension, plan_.options),
                    .number = static_cast<int>(i + 1),
                    .total = static_cast<int>(files_.size())};
      try {
        if (reports[i].detail.empty()) reports[i].output = results_.claim(path, relative);
      } catch (const Error&) {
        fail(reports[i]);
      }
    }
  }
  return reports;
}

void BatchRun::start(Task& task) {
  const BatchOptions& options = plan_.options;
  FileReport& report = task.report;
  const std::string folder = folder_of(report.output);
  if (!options.dry_run && is_folder(folder) && prepared_folders_.insert(folder).second) {
    PartialFile::remove_abandoned(folder);
  }
  if (!plan_.overwrite && is_file(report.output)) {
    check_earlier_result(report.output);
    report.status = kSkipped;
    return;
  }

  Conversion conversion(report.input, plan_.recipe, options);
  const std::string extension = extension_of(report.output);
  check_can_save(extension);
  if (options.extension.empty() && (is_heif(extension) || extension == "jxl") &&
      !saves_metadata(extension) && announces_metadata(conversion.input.bytes)) {
    throw Error(message(
        "This GIMP would lose the image's metadata in a .{0} file. Choose a format.", {extension}));
  }
  const std::optional<DirectJpeg> direct =
      is_jpeg(extension) ? DirectJpeg::recognise(conversion) : std::nullopt;
  const bool stays_tiff = conversion.input.format == Format::kTiff && is_tiff(extension);
  conversion.check_fits(extension, /*can_keep_gain_map=*/direct || stays_tiff);
  if (options.dry_run) {
    if (plan_.recipe.is_automatic) {
      with_picture_of(report.input, [&](DrawableRef picture) {
        conversion.choose_steps(pixels_of(picture).get());
      });
    }
    report.status = kPlanned;
    report.choices = conversion.choices;
    return;
  }

  if (!direct) {
    while (tasks_.size() > 1) report_first();
    return write(conversion, report, [&](const PartialFile& result) {
      (stays_tiff ? convert_tiff : convert_through_gimp)(conversion, result, [&](double done) {
        task.done = done;
        show_progress(task);
      });
    });
  }
  task.memory = direct->bytes_needed();
  while (tasks_.size() > 1 && is_overloaded()) report_first();
  const auto convert = [this, &task, direct](Conversion&& own) {
    write(own, task.report, [&](const PartialFile& result) {
      direct->convert(own, result, [&](double done) {
        if (is_stopping_) throw Cancelled();
        task.done = done;
      });
    });
  };
  // If no thread can be had, report_first() does the work.
  task.work =
      std::async(std::launch::async | std::launch::deferred, convert, std::move(conversion));
}

void BatchRun::write(Conversion& conversion, FileReport& report, const Convert& convert) const {
  make_folder(folder_of(report.output));
  const PartialFile partial(report.output);
  convert(partial);
  if (plan_.options.keep_dates) partial.copy_dates_of(report.input);
  if (!partial.publish(plan_.overwrite)) {
    report.status = kSkipped;
    report.detail = message(
        "A file with the result's name appeared in the meantime, perhaps from another batch.");
    return;
  }
  report.status = kWritten;
  report.dropped = conversion.losses.list();
  report.choices = conversion.choices;
  report.detail = conversion.warnings;
}

// By the user's own limits in GIMP: the threads, and the size of the tile cache.
bool BatchRun::is_overloaded() const {
  constexpr int kMostAtOnce = 4;
  gint threads = 1;
  guint64 budget = 0;
  g_object_get(gegl_config(), "threads", &threads, "tile-cache-size", &budget, nullptr);
  std::uint64_t memory = 0;
  for (const Task& task : tasks_) memory += task.memory;
  return std::ssize(tasks_) > std::min(threads, kMostAtOnce) || memory > budget;
}

// GIMP's loaders and exporters put their own text there, so ours is set every time.
void BatchRun::show_progress(const Task& task) const {
  const FileReport named = {.status = kWritten,
                            .input = task.report.input,
                            .number = task.report.number,
                            .total = task.report.total};
  double done = named.number - 1;
  for (const Task& each : tasks_) done += each.done;
  if (watcher_.progress) watcher_.progress(done, named.total);
  gimp_progress_set_text(named.line().c_str());
  gimp_progress_update(done / named.total);
}

void BatchRun::report_first() {
  Task& task = tasks_.front();
  while (is_running(task.work, std::chrono::milliseconds(200))) show_progress(task);
  try {
    if (task.work.valid()) task.work.get();
  } catch (const std::exception&) {
    fail(task.report);
  }
  const FileReport report = std::move(task.report);
  tasks_.pop_front();
  tell(report);
}

void BatchRun::tell(const FileReport& report) {
  summary_.add(report);
  if (watcher_.report) watcher_.report(report);
}

}  // namespace planish
