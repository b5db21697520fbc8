// SPDX-License-Identifier: LGPL-3.0-or-later

// The report for scripts: one object to a line. docs/batch.md has the fields.
#pragma once

#include "plugin/files/reports/report.h"

namespace planish::batch {

std::string to_json(const FileReport& report);
std::string to_json(const BatchSummary& summary, bool is_finished);

}  // namespace planish::batch
