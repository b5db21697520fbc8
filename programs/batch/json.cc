// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/json.h"

#include <glib.h>

#include "plugin/common/gobject_ptr.h"

namespace planish::batch {
namespace {

// A byte that is not UTF-8 becomes a lone surrogate, from which Python, for one, gets it back.
std::string quoted(const std::string& text) {
  constexpr unsigned kSurrogates = 0xDC00;
  std::string json = "\"";
  const char* valid_end = text.c_str();
  for (const char* at = text.c_str(); *at != '\0'; ++at) {
    if (at >= valid_end) g_utf8_validate(at, -1, &valid_end);
    const unsigned byte = static_cast<unsigned char>(*at);
    if (at >= valid_end || byte < ' ') {
      json += take_string(g_strdup_printf("\\u%04x", byte < ' ' ? byte : kSurrogates + byte));
      continue;
    }
    if (byte == '"' || byte == '\\') json += '\\';
    json += *at;
  }
  return json + '"';
}

std::string quoted_or_null(const std::string& text) {
  return text.empty() ? "null" : quoted(text);
}

}  // namespace

std::string to_json(const FileReport& report) {
  constexpr const char* kStatuses[] = {"written", "planned", "skipped", "failed", "remark"};
  const bool has_output = report.status != FileReport::Status::kFailed;
  std::string dropped;
  for (const std::string& part : report.dropped)
    dropped += (dropped.empty() ? "" : ", ") + quoted(part);
  std::string chosen;
  for (const auto& [finding, steps] : report.choices) {
    chosen += (chosen.empty() ? R"({"finding": )" : R"(, {"finding": )") + quoted(finding) +
              R"(, "steps": )" + quoted(steps) + "}";
  }
  return R"({"status": )" + quoted(kStatuses[static_cast<int>(report.status)]) + R"(, "input": )" +
         quoted(report.input) + R"(, "output": )" +
         quoted_or_null(has_output ? report.output : "") + R"(, "message": )" +
         quoted_or_null(report.detail) + R"(, "dropped": [)" + dropped +
         (chosen.empty() ? "" : R"(], "chosen": [)" + chosen) + "]}";
}

std::string to_json(const BatchSummary& summary, bool is_finished) {
  return R"({"status": "summary", "written": )" + std::to_string(summary.written) +
         R"(, "skipped": )" + std::to_string(summary.skipped) + R"(, "failed": )" +
         std::to_string(summary.failures.size()) + R"(, "dry_run": )" +
         (summary.is_dry_run ? "true" : "false") + R"(, "finished": )" +
         (is_finished ? "true" : "false") + "}";
}

}  // namespace planish::batch
