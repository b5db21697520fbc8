// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tools/benchmark/traffic.h"

#include <dlfcn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>

namespace planish::timing {
namespace {

std::atomic<bool> is_counting = false;
std::atomic<std::size_t> copied = 0;

template <class Source>
using Copy = void* (*)(void*, Source, std::size_t);

template <class Source>
void* counted(Copy<Source>& original, const char* name, void* to, Source from, std::size_t bytes) {
  if (original == nullptr) original = reinterpret_cast<Copy<Source>>(dlsym(RTLD_NEXT, name));
  if (is_counting) copied += bytes;
  return original(to, from, bytes);
}

double bytes_mapped() {
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_minflt * sysconf(_SC_PAGESIZE));
}

}  // namespace

// To the linker these have the C library's names, so every library in the process calls them.
void* counted_memcpy(void* to, const void* from, std::size_t bytes) asm("memcpy");
void* counted_memmove(void* to, const void* from, std::size_t bytes) asm("memmove");
void* counted_memset(void* to, int value, std::size_t bytes) asm("memset");

void* counted_memcpy(void* to, const void* from, std::size_t bytes) {
  return counted_memmove(to, from, bytes);
}

void* counted_memmove(void* to, const void* from, std::size_t bytes) {
  static Copy<const void*> original = nullptr;
  return counted(original, "memmove", to, from, bytes);
}

void* counted_memset(void* to, int value, std::size_t bytes) {
  static Copy<int> original = nullptr;
  return counted(original, "memset", to, value, bytes);
}

Traffic traffic_of(const std::function<void()>& work) {
  // A fault is then one small page.
  prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
  const double before = bytes_mapped();
  copied = 0;
  is_counting = true;
  work();
  is_counting = false;
  return {static_cast<double>(copied), bytes_mapped() - before};
}

}  // namespace planish::timing
