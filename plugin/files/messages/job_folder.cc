// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/messages/job_folder.h"

#include <glib.h>

#include <filesystem>
#include <fstream>

#include "filters/settings/messages.h"
#include "plugin/files/disk/paths.h"

namespace planish {
namespace {

constexpr const char* kRequest = "request";
constexpr const char* kNews = "news";
constexpr const char* kStop = "stop";

// GLib's names are UTF-8 wherever the encoding matters.
std::filesystem::path native(const std::string& folder, const char* file) {
  const std::string path = path_in(folder, file);
  return std::u8string(path.begin(), path.end());
}

FileReport report_from(const std::vector<std::string>& fields) {
  FileReport report = {.status = static_cast<FileReport::Status>(std::stoi(fields.at(1))),
                       .input = fields.at(4),
                       .output = fields.at(5),
                       .detail = fields.at(6),
                       .number = std::stoi(fields.at(2)),
                       .total = std::stoi(fields.at(3))};
  std::size_t at = 8;
  for (int left = std::stoi(fields.at(7)); left > 0; --left, at += 2) {
    report.choices.push_back({fields.at(at), fields.at(at + 1)});
  }
  for (; at < fields.size(); ++at) report.dropped.push_back(fields[at]);
  return report;
}

}  // namespace

void JobFolder::write_request(const JobRequest& request) const {
  Record record = {request.working_folder, request.output,   request.overwrite ? "yes" : "",
                   request.options,        request.settings, request.filter};
  record.insert(record.end(), request.inputs.begin(), request.inputs.end());
  append(kRequest, record);
}

JobRequest JobFolder::read_request() const {
  std::size_t at = 0;
  const Record fields = read(kRequest, at).at(0);
  JobRequest request = {fields.at(0), fields.at(1), !fields.at(2).empty(),
                        fields.at(3), fields.at(4), fields.at(5)};
  request.inputs.assign(fields.begin() + 6, fields.end());
  return request;
}

void JobFolder::tell(const JobNews& news) const {
  if (const auto* end = std::get_if<JobEnd>(&news)) return append(kNews, {"end", end->error});
  if (const auto* progress = std::get_if<JobProgress>(&news)) {
    return append(kNews,
                  {"progress", to_text(progress->files_done), std::to_string(progress->total)});
  }
  const auto& file = std::get<FileReport>(news);
  Record record = {"file",
                   std::to_string(static_cast<int>(file.status)),
                   std::to_string(file.number),
                   std::to_string(file.total),
                   file.input,
                   file.output,
                   file.detail,
                   std::to_string(file.choices.size())};
  for (const auto& [finding, steps] : file.choices) record.insert(record.end(), {finding, steps});
  record.insert(record.end(), file.dropped.begin(), file.dropped.end());
  append(kNews, record);
}

std::vector<JobNews> JobFolder::take_news() {
  std::vector<JobNews> news;
  for (const Record& fields : read(kNews, news_taken_)) {
    if (fields.at(0) == "end") {
      news.emplace_back(JobEnd{fields.at(1)});
    } else if (fields.at(0) == "progress") {
      news.emplace_back(
          JobProgress{read_number(fields.at(1)).value_or(0), std::stoi(fields.at(2))});
    } else {
      news.emplace_back(report_from(fields));
    }
  }
  return news;
}

void JobFolder::ask_to_stop() const {
  append(kStop, {});
}

bool JobFolder::must_stop() const {
  return std::filesystem::exists(native(path_, kStop));
}

// A record is the number of its fields and then those, each ended by a null byte.
void JobFolder::append(const char* file, const Record& record) const {
  std::ofstream stream(native(path_, file), std::ios::binary | std::ios::app);
  stream << std::to_string(record.size()) << '\0';
  for (const std::string& field : record) stream << field.c_str() << '\0';
  if (!stream.flush()) {
    throw Error(message("“{0}” cannot be written: {1}",
                        {printable(path_in(path_, file)), g_strerror(errno)}));
  }
}

std::vector<JobFolder::Record> JobFolder::read(const char* file, std::size_t& at) const {
  std::ifstream stream(native(path_, file), std::ios::binary);
  stream.seekg(static_cast<std::streamoff>(at));
  const auto take = [&](std::string& field) { return std::getline(stream, field, '\0').good(); };
  std::vector<Record> records;
  for (std::string count; take(count); at = stream.tellg()) {
    Record record(std::stoul(count));
    for (std::string& field : record) {
      if (!take(field)) return records;
    }
    records.push_back(std::move(record));
  }
  return records;
}

}  // namespace planish
