// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/command_line.h"

#include <getopt.h>
#include <glib.h>

#include <algorithm>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"

namespace planish::batch {
namespace {

// What getopt_long() returns for a word that is no option, and for options without a letter.
enum Code { kOperand = 1, kKeepDates = 256, kDropHdr, kOverwrite, kJson, kVersion };

constexpr const char* kLetters = "-:o:s:t:f:q:rnh";
constexpr option kOptions[] = {{"output", required_argument, nullptr, 'o'},
                               {"settings", required_argument, nullptr, 's'},
                               {"then", required_argument, nullptr, 't'},
                               {"format", required_argument, nullptr, 'f'},
                               {"quality", required_argument, nullptr, 'q'},
                               {"subfolders", no_argument, nullptr, 'r'},
                               {"recursive", no_argument, nullptr, 'r'},
                               {"dry-run", no_argument, nullptr, 'n'},
                               {"keep-dates", no_argument, nullptr, kKeepDates},
                               {"drop-hdr", no_argument, nullptr, kDropHdr},
                               {"overwrite", no_argument, nullptr, kOverwrite},
                               {"json", no_argument, nullptr, kJson},
                               {"help", no_argument, nullptr, 'h'},
                               {"version", no_argument, nullptr, kVersion},
                               {}};

bool exists(const std::string& path) {
  return is_file(path) || is_folder(path);
}

// Shells leave the tilde alone after an equals sign, and in a quoted pattern.
std::string with_home(const std::string& path) {
  const bool is_at_home = (path == "~" || path.starts_with("~/")) && !exists(path);
  return is_at_home ? g_get_home_dir() + path.substr(1) : path;
}

// For "-o=folder", as other programs take it.
std::string value_of(const char* word, const char* value) {
  return value == word + 2 && *value == '=' ? value + 1 : value;
}

void add_operand(const std::string& word, std::vector<std::string>& operands) {
  const bool is_setting = word.find('=') != std::string::npos &&
                          word.find_first_of("/\\*?") == std::string::npos && !exists(word);
  if (is_setting && !operands.empty()) {
    throw Error("there is no file '" + printable(word) + "'; settings go after --settings");
  }
  operands.push_back(word);
}

}  // namespace

CommandLine CommandLine::parse(int count, char** words) {
  CommandLine line;
  JobRequest& request = line.request;
  std::vector<std::string> operands;
  std::string later_steps;
  opterr = 0;
  for (int code = 0; (code = getopt_long(count, words, kLetters, kOptions, nullptr)) != -1;) {
    const std::string value = optarg != nullptr ? value_of(words[optind - 1], optarg) : "";
    switch (code) {
      case kOperand:
        add_operand(value, operands);
        break;
      case 'o':
        request.output = with_home(value);
        break;
      case 's':
        request.settings += " " + value;
        break;
      case 't':
        later_steps += "\n" + value;
        break;
      case 'f':
        request.options += " format=" + value;
        break;
      case 'q':
        request.options += " quality=" + value;
        break;
      case 'r':
        request.options += " subfolders=true";
        break;
      case 'n':
        request.options += " dry-run=true";
        line.is_dry_run = true;
        break;
      case kKeepDates:
        request.options += " keep-dates=true";
        break;
      case kDropHdr:
        request.options += " drop-hdr=true";
        break;
      case kOverwrite:
        request.overwrite = true;
        break;
      case kJson:
        line.wants_json = true;
        break;
      case 'h':
        line.action = Action::kHelp;
        break;
      case kVersion:
        line.action = Action::kVersion;
        break;
      case ':':
        throw Error(printable(words[optind - 1]) + " needs a value");
      default:
        const bool is_letter = optopt > 0 && optopt < kKeepDates &&
                               !std::string_view(words[optind - 1]).starts_with("--");
        const std::string option =
            is_letter ? std::string{'-', static_cast<char>(optopt)} : words[optind - 1];
        throw Error("there is no option " + printable(option) + "; see --help");
    }
  }
  operands.insert(operands.end(), words + optind, words + count);
  if (!operands.empty()) request.filter = operands.front();
  if (line.action != Action::kRun) return line;

  if (request.output.empty()) throw Error("--output must name a folder; see --help");
  if (operands.size() < 2) throw Error("name a filter and at least one input; see --help");
  request.filter += later_steps;
  std::transform(operands.begin() + 1, operands.end(), std::back_inserter(request.inputs),
                 with_home);
  request.working_folder = take_string(g_get_current_dir());
  return line;
}

}  // namespace planish::batch
