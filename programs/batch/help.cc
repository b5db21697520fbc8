// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/help.h"

#include <sstream>

#include "filters/catalogue/catalogue.h"
#include "filters/settings/reference.h"

namespace planish::batch {
namespace {

constexpr const char* kOptions = R"(Usage: planish-batch [OPTION]... --output FOLDER FILTER INPUT...

Applies a filter to each INPUT: an image, a folder of images, or a quoted
pattern such as 'shoot/*.jpg'. Results keep their names, and no original is
changed.

  -o, --output FOLDER   where to write the results; made if it is missing
  -s, --settings TEXT   the filter's settings, such as 'strength=1.5'
  -t, --then TEXT       a filter to apply next, with its settings, such as
                        'enhance-detail fine=0.5'; may be repeated
  -r, --subfolders      include subfolders, and mirror them in the output
  -f, --format NAME     write jpg, png, tif, webp, avif, heic, jxl, exr or xcf
  -q, --quality NUMBER  1 to 100, for smaller JPEG, WebP, AVIF and HEIC files
      --keep-dates      give each result the date of its original
      --drop-hdr        write an ordinary picture rather than refuse an HDR one
      --overwrite       replace existing results instead of skipping them
  -n, --dry-run         say what would be done, and write nothing
      --json            report each file as a line of JSON
  -h, --help [FILTER]   show this text, or a filter's settings
      --version         show the version
      --                what follows are names, even if they start with a dash

Filters:
  auto                  Choose the steps for each image, and say which
  preset:NAME           The steps that were saved in Planish's window
)";

constexpr const char* kExamples = R"(
Examples:
  planish-batch -o clean auto photos
  planish-batch -r -f jpg -q 85 -o web 'denoise-nonlocal strength=0.8' shoot

PLANISH_GIMP names the GIMP program to run, if not gimp-console.
Exit status: 0 if all went well, 1 if a file failed, 2 if the job could not run,
130 if it was interrupted.
)";

// Lines of at most 79 bytes, but for longer words.
std::string wrapped(const std::string& text, std::size_t indent) {
  constexpr std::size_t kWidth = 79;
  std::string lines;
  std::string line;
  std::istringstream words(text);
  for (std::string word; words >> word; line += (line.empty() ? "" : " ") + word) {
    if (line.empty() || indent + line.size() + word.size() < kWidth) continue;
    lines += std::string(indent, ' ') + std::exchange(line, "") + '\n';
  }
  return lines + std::string(indent, ' ') + line + '\n';
}

}  // namespace

std::string usage() {
  constexpr std::size_t kColumn = 24;
  std::string text = kOptions;
  for (const Filter* filter : catalogue()) {
    if (filter->takes_mask) continue;
    std::string name = "  " + std::string(filter->name);
    name.resize(std::max(name.size() + 1, kColumn), ' ');
    text += name + translate(filter->title) + '\n';
  }
  return text + kExamples;
}

std::string help_on(std::string_view filter_name) {
  const Filter& filter = find_filter(filter_name);
  std::string text = wrapped(filter.name + std::string(": ") + translate(filter.description), 0) +
                     "\nSettings, with their defaults:\n";
  for (const Parameter& parameter : filter.controls.parameters()) {
    const std::string when = conditions(filter.controls, parameter);
    text +=
        wrapped(std::string(parameter.name) + "=" + parameter.format(parameter.initial_value()) +
                    " (" + accepted_values(parameter) +
                    (when.empty() ? "" : "; only with " + when) + ")",
                2) +
        wrapped(translate(parameter.tooltip), 6);
  }
  return text;
}

}  // namespace planish::batch
