// SPDX-License-Identifier: LGPL-3.0-or-later

// Text for people. The core marks and formats it; the host supplies the translation.
#pragma once

#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

#include "filters/settings/number_text.h"

/// Marks a string for the message catalogue; it is translated where it is shown.
#ifndef N_
#define N_(text) (text)
#endif

namespace planish {

using Translator = const char* (*)(const char* english);

void set_translator(Translator translator);

const char* translate(const char* english);

/// Translates `english` and replaces {0}, {1} and so on by `values`, which are taken as plain text.
std::string message(const char* english, std::initializer_list<std::string_view> values = {});

/// A failure whose translated text names the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What to tell the user about the exception being handled. Call it only inside a catch block.
std::string describe_current_exception();

}  // namespace planish
