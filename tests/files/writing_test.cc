// SPDX-License-Identifier: LGPL-3.0-or-later

// Results and reports, while others are at work on the same folder.
#include <gtest/gtest.h>

#include <filesystem>

#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/partial_file.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/messages/job_folder.h"

namespace planish::test {
namespace {

using namespace std::string_literals;
using Names = std::set<std::string>;

class Folder : public testing::Test {
 protected:
  ~Folder() override { std::filesystem::remove_all(folder); }

  const std::string folder = take_string(g_dir_make_tmp(nullptr, nullptr));
  const std::string result = path_in(folder, "a.jpg");
};

TEST_F(Folder, OfTwoWritersOnlyTheFirstPublishesUnlessToldToReplace) {
  {
    const PartialFile first(result);
    const PartialFile second(result);
    first.write("first");
    second.write("second");
    EXPECT_TRUE(first.publish(/*replaces=*/false));
    EXPECT_FALSE(second.publish(/*replaces=*/false));
    EXPECT_EQ(read_file(result), "first");
    EXPECT_TRUE(second.publish(/*replaces=*/true));
  }
  EXPECT_EQ(read_file(result), "second");
  EXPECT_EQ(names_in(folder), Names{"a.jpg"});
}

TEST_F(Folder, OnlyWhatNobodyIsWritingIsClearedAway) {
  const PartialFile live(result);
  live.write("half");
  write_file(path_in(folder, ".planish-notes.txt"), "");
  const Names kept = names_in(folder);
  for (const char* name : {".planish-1.lock", ".planish-1.png"})
    write_file(path_in(folder, name), "");
  PartialFile::remove_abandoned(folder);
  EXPECT_EQ(names_in(folder), kept);
}

TEST_F(Folder, NewsArrivesOnceAndOnlyWhenWhole) {
  JobFolder job(folder);
  job.tell(FileReport{.input = "line\nbreak \xFF", .dropped = {"", "video"}, .number = 3});
  const std::string whole = read_file(path_in(folder, "news"));
  write_file(path_in(folder, "news"), whole.substr(0, whole.size() - 1));
  EXPECT_TRUE(job.take_news().empty());
  write_file(path_in(folder, "news"), whole);
  const FileReport report = std::get<FileReport>(job.take_news().at(0));
  EXPECT_EQ(report.input, "line\nbreak \xFF");
  EXPECT_EQ(report.dropped, (std::vector{""s, "video"s}));
  EXPECT_TRUE(job.take_news().empty());
}

}  // namespace
}  // namespace planish::test
