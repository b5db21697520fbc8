// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/libtiff.h"

#include <cstdio>

#include "filters/settings/messages.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

// No exception may pass through libtiff, from this or from the callbacks below.
int keep_complaint(TIFF* /*tiff*/, void* data, const char* /*module*/, const char* format,
                   va_list values) {
  char text[256];
  std::vsnprintf(text, sizeof(text), format, values);
  try {
    *static_cast<std::string*>(data) = text;
    return 1;
  } catch (const std::bad_alloc&) {
    return 0;
  }
}

}  // namespace

Libtiff::Libtiff(std::string_view file, std::uint64_t directory_at) : bytes_(file) {
  open("rh");
  check(TIFFSetSubDirectory(get(), directory_at) != 0);
  // Of tags that it does not know, mostly.
  complaint_.clear();
}

Libtiff::Libtiff(std::string_view header) {
  open(std::string(header.starts_with('I') ? "wl" : "wb") +
       (contains(header.substr(0, 4), "+") ? "8" : ""));
}

void Libtiff::open(const std::string& mode) {
  const auto read = [](thandle_t data, void* to, tmsize_t size) -> tmsize_t {
    Libtiff& self = *static_cast<Libtiff*>(data);
    const std::string_view part = Bytes(self.bytes_).text(self.at_, size);
    self.at_ += part.size();
    return static_cast<tmsize_t>(part.copy(static_cast<char*>(to), part.size()));
  };
  const auto write = [](thandle_t data, void* from, tmsize_t size) -> tmsize_t {
    Libtiff& self = *static_cast<Libtiff*>(data);
    try {
      if (self.written_.size() < self.at_) self.written_.resize(self.at_);
      self.bytes_ = self.written_.replace(self.at_, size, static_cast<const char*>(from), size);
    } catch (const std::exception&) {
      return -1;
    }
    self.at_ += size;
    return size;
  };
  const auto seek = [](thandle_t data, toff_t offset, int from) -> toff_t {
    Libtiff& self = *static_cast<Libtiff*>(data);
    return self.at_ = offset + (from == SEEK_CUR   ? self.at_
                                : from == SEEK_END ? self.bytes_.size()
                                                   : 0);
  };
  const auto size = [](thandle_t data) -> toff_t {
    return static_cast<Libtiff*>(data)->bytes_.size();
  };

  const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(
      TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
  if (!options) throw std::bad_alloc();
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_complaint, &complaint_);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep_complaint, &complaint_);
  tiff_.reset(TIFFClientOpenExt(
      "TIFF", mode.c_str(), this, read, write, seek, [](thandle_t) { return 0; }, size, nullptr,
      nullptr, options.get()));
  check(tiff_ != nullptr);
}

void Libtiff::check(bool has_worked) const {
  if (!has_worked) throw Error(message("It cannot be read: {0}", {complaint_}));
}

std::string Libtiff::take_file() {
  if (TIFFFlush(get()) == 0) throw Error(message("It is too large for its format."));
  tiff_.reset();
  return std::move(written_);
}

}  // namespace planish
