// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/reports/report.h"

#include <algorithm>

#include "filters/settings/messages.h"
#include "plugin/files/disk/paths.h"

namespace planish {

using enum FileReport::Status;

namespace {

std::string in_brackets(const std::vector<Choosing>& choices) {
  std::string text;
  for (const auto& [finding, steps] : choices) {
    text.append(" (").append(finding).append(steps.empty() ? "" : ": ").append(steps).append(")");
  }
  return text;
}

}  // namespace

std::string FileReport::text() const {
  const std::string name = printable(input) + in_brackets(choices);
  const std::string words = printable(detail);
  if (status == kRemark) return printable(detail);
  if (status == kFailed) return message("{0} failed: {1}", {name, words});
  if (status == kPlanned) return message("{0} would become {1}", {name, printable(output)});
  if (status == kSkipped) {
    return detail.empty() ? message("{0} skipped: its result already exists.", {name})
                          : message("{0} skipped: {1}", {name, words});
  }
  std::string parts;
  for (const std::string& part : dropped) parts += (parts.empty() ? "" : "; ") + printable(part);
  if (parts.empty()) return detail.empty() ? name : name + ": " + words;
  return message("{0} was written without {1}.", {name, parts}) + (words.empty() ? "" : " ") +
         words;
}

std::string FileReport::line() const {
  if (number == 0) return text();
  return '[' + std::to_string(number) + '/' + std::to_string(total) + "] " + text();
}

void BatchSummary::add(const FileReport& report) {
  if (report.status == kFailed) return failures.push_back(report.text());
  written += report.status == kWritten || report.status == kPlanned ? 1 : 0;
  if (report.status == kWritten) results.push_back(report.output);
  skipped += report.status == kSkipped ? 1 : 0;
  if (report.status == kPlanned || !report.detail.empty() || !report.dropped.empty() ||
      !report.choices.empty()) {
    notes.push_back(report.text());
  }
}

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

}  // namespace planish
