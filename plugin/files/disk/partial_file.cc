// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/disk/partial_file.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>

#include <cerrno>

#ifdef G_OS_UNIX
#include <sys/file.h>
#include <unistd.h>
#endif

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"

namespace planish {
namespace {

constexpr std::string_view kPrefix = ".planish-";
constexpr std::string_view kLock = ".lock";

Error cannot_write(const std::string& path, std::string_view cause = g_strerror(errno)) {
  return Error(message("“{0}” cannot be written: {1}", {printable(path), cause}));
}

// Windows needs no lock, as it removes no file that is open.
bool try_to_lock([[maybe_unused]] int file) {
#ifdef G_OS_UNIX
  return flock(file, LOCK_EX | LOCK_NB) == 0;
#else
  return true;
#endif
}

// Sets errno if it fails.
bool flush(const std::string& path, int access) {
  const int file = g_open(path.c_str(), access, 0);
  if (file == -1) return false;
  const int cause = g_fsync(file) == 0 ? 0 : errno;
  g_close(file, nullptr);
  errno = cause;
  return cause == 0;
}

// Sets errno if it fails.
bool store(const std::string& path, std::string_view bytes) {
  FILE* file = g_fopen(path.c_str(), "wb");
  if (file == nullptr) return false;
  const int cause = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() ? 0 : errno;
  if (std::fclose(file) != 0) return false;
  errno = cause;
  return cause == 0;
}

}  // namespace

PartialFile::PartialFile(const std::string& result) : result_(result) {
  const std::string stem =
      path_in(folder_of(result), std::string(kPrefix) + take_string(g_uuid_string_random()));
  lock_path_ = stem + std::string(kLock);
  path_ = stem + "." + extension_of(result);
  lock_ = g_open(lock_path_.c_str(), O_RDWR | O_CREAT | O_EXCL, 0666);
  if (lock_ == -1) throw cannot_write(result);
  // Where a file system has no locks, nothing is ever taken for abandoned either.
  try_to_lock(lock_);
}

PartialFile::~PartialFile() {
  g_remove(path_.c_str());
  g_close(lock_, nullptr);
  g_remove(lock_path_.c_str());
}

void PartialFile::remove_abandoned(const std::string& folder) {
  const std::set<std::string> names = names_in(folder);
  for (const std::string& name : names) {
    if (!name.starts_with(kPrefix) || !name.ends_with(kLock)) continue;
    const int lock = g_open(path_in(folder, name).c_str(), O_RDWR, 0);
    if (lock == -1) continue;
    const bool is_free = try_to_lock(lock);
    g_close(lock, nullptr);
    if (!is_free || g_remove(path_in(folder, name).c_str()) != 0) continue;
    const std::string stem = name.substr(0, name.size() - kLock.size() + 1);
    for (auto own = names.lower_bound(stem); own != names.end() && own->starts_with(stem); ++own) {
      g_remove(path_in(folder, *own).c_str());
    }
  }
}

void PartialFile::write(std::string_view bytes) const {
  if (!store(path_, bytes)) throw cannot_write(result_);
}

void PartialFile::check_room() const {
  // More than a block of any file system. A second file cannot harm the first.
  const std::string block(std::size_t{1} << 17, '\xAA');
  const std::string probe = path_ + ".room";
  const int cause = store(probe, block) ? 0 : errno;
  g_remove(probe.c_str());
  if (cause != 0) throw cannot_write(result_, g_strerror(cause));
}

void PartialFile::copy_dates_of(const std::string& original) const {
  const Owned<GFile> from(g_file_new_for_path(original.c_str()));
  const Owned<GFile> to(g_file_new_for_path(path_.c_str()));
  GError* error = nullptr;
  const Owned<GFileInfo> dates(g_file_query_info(
      from.get(), G_FILE_ATTRIBUTE_TIME_MODIFIED "," G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC,
      G_FILE_QUERY_INFO_NONE, nullptr, &error));
  if (!dates || g_file_set_attributes_from_info(to.get(), dates.get(), G_FILE_QUERY_INFO_NONE,
                                                nullptr, &error) == FALSE) {
    throw cannot_write(result_, take_message(error));
  }
}

bool PartialFile::publish(bool replaces) const {
  if (!flush(path_, O_RDWR)) throw cannot_write(result_);
  bool is_linked = false;
#ifdef G_OS_UNIX
  // Unlike a new name, a link never replaces anything. Some file systems have none.
  is_linked = !replaces && link(path_.c_str(), result_.c_str()) == 0;
#endif
  if (!is_linked) {
    if (!replaces && g_file_test(result_.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE) return false;
    if (g_rename(path_.c_str(), result_.c_str()) != 0) throw cannot_write(result_);
  }
  // So that the name outlasts a power cut, on the systems that can promise that.
  flush(folder_of(result_), O_RDONLY);
  return true;
}

}  // namespace planish
