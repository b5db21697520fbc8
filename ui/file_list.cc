// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/file_list.h"

#include <utility>

#include "filters/image/runner.h"
#include "plugin/files/disk/paths.h"

namespace planish {

FileList::FileList() : list_(/*least_height=*/80) {
  append(column_, count_);
  append(column_, list_.widget(), true);
  show({});
}

void FileList::watch(const Batch& batch) {
  const Question question = {batch.input, batch.output, batch.options};
  const bool is_steady = std::exchange(last_seen_, question) == question;
  if (coming_.valid()) {
    // Half of a path may name a whole disk.
    if (question != asked_) is_outdated_ = true;
    if (coming_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    if (!is_outdated_) show(coming_.get());
    coming_ = {};
  }
  if (!is_steady || (question == asked_ && !is_outdated_)) return;
  asked_ = question;
  is_outdated_ = false;
  coming_ = std::async(std::launch::async, [this, question] { return find(question); });
}

std::string FileList::selected_path() const {
  return list_.selected() >= 0 ? files_.at(list_.selected()).path : "";
}

FileList::Answer FileList::find(const Question& question) const {
  Answer answer;
  if (question.input.empty()) return answer;
  for (const std::string& input : split_inputs(question.input)) {
    try {
      const Listing listing =
          list_inputs(input, question.output, BatchOptions::parse(question.options), [this] {
            if (is_outdated_) throw Cancelled();
          });
      answer.files.insert(answer.files.end(), listing.files.begin(), listing.files.end());
    } catch (const Error& error) {
      answer.problem = error.what();
    }
  }
  return answer;
}

void FileList::show(Answer answer) {
  const auto kept = std::ranges::find(answer.files, selected_path(), &InputFile::path);
  const int selected = answer.files.empty()         ? -1
                       : kept != answer.files.end() ? kept - answer.files.begin()
                                                    : 0;
  files_ = std::move(answer.files);
  std::vector<ListView::Row> rows;
  rows.reserve(files_.size());
  for (const InputFile& file : files_) rows.push_back({printable(file.relative)});
  list_.show(rows, selected);

  const std::string count = files_.empty() && !answer.problem.empty()
                                ? answer.problem
                                : message("Images to filter: {0}", {std::to_string(files_.size())});
  gtk_label_set_text(GTK_LABEL(count_), count.c_str());
  gtk_widget_set_tooltip_text(count_, answer.problem.c_str());
}

}  // namespace planish
