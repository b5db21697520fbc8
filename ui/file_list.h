// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <atomic>
#include <future>

#include "plugin/batch/batch.h"
#include "plugin/batch/inputs.h"
#include "ui/list_view.h"

namespace planish {

/// The files that a batch would take, under their count.
class FileList {
 public:
  FileList();
  ~FileList() { is_outdated_ = true; }
  FileList(const FileList&) = delete;
  FileList& operator=(const FileList&) = delete;

  GtkWidget* widget() const { return column_; }

  /// To be called now and then. It lists the files once `batch` has stopped changing.
  void watch(const Batch& batch);

  /// Empty if there is none.
  std::string selected_path() const;

 private:
  // What decides the list.
  struct Question {
    std::string input;
    std::string output;
    std::string options;

    friend bool operator==(const Question&, const Question&) = default;
  };

  struct Answer {
    std::vector<InputFile> files;
    std::string problem;
  };

  // On another thread. Throws Cancelled once the question is out of date.
  Answer find(const Question& question) const;
  void show(Answer answer);

  GtkWidget* column_ = new_column();
  GtkWidget* count_ = new_line();
  ListView list_;
  Question last_seen_;
  Question asked_;
  std::vector<InputFile> files_;
  std::atomic<bool> is_outdated_ = false;
  // Last, so that the search ends before the rest goes.
  std::future<Answer> coming_;
};

}  // namespace planish
