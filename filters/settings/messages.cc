// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/messages.h"

#include <atomic>
#include <new>

#include "filters/image/runner.h"

namespace planish {
namespace {

std::atomic<Translator> current_translator = nullptr;

}  // namespace

void set_translator(Translator translator) {
  current_translator = translator;
}

const char* translate(const char* english) {
  const Translator translator = current_translator;
  return translator != nullptr && *english != '\0' ? translator(english) : english;
}

std::string message(const char* english, std::initializer_list<std::string_view> values) {
  const std::string_view pattern = translate(english);
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const bool is_slot = pattern[i] == '{' && i + 2 < pattern.size() && pattern[i + 2] == '}';
    const std::size_t slot = is_slot ? pattern[i + 1] - '0' : values.size();
    if (slot < values.size()) {
      text += values.begin()[slot];
      i += 2;
    } else {
      text += pattern[i];
    }
  }
  return text;
}

std::string describe_current_exception() {
  try {
    throw;
  } catch (const Cancelled&) {
    return message("Cancelled.");
  } catch (const std::bad_alloc&) {
    return message("There is not enough memory.");
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return message("An unknown error occurred.");
  }
}

}  // namespace planish
