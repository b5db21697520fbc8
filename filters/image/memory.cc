#include "filters/image/memory.h"

#include <hwy/base.h>

#include <list>
#include <map>
#include <mutex>
#include <new>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace planish {
namespace {

constexpr std::size_t kCacheLine = 64;
constexpr std::size_t kHugePage = std::size_t{2} << 20;

// Recycling would hide overruns and stale pointers from AddressSanitizer.
constexpr std::size_t kSpareLimit = HWY_IS_ASAN ? 0 : std::size_t{160} << 20;

// The allocator recycles smaller buffers itself.
constexpr std::size_t kSmallestSpare = std::size_t{32} << 10;

struct Buffer {
  void* data;
  std::size_t bytes;
};

std::align_val_t alignment_for(std::size_t bytes) {
  return std::align_val_t{bytes >= kHugePage ? kHugePage : kCacheLine};
}

Buffer allocate(std::size_t bytes) {
  // Clearing the spare part of a huge page is quicker than faulting in hundreds of small ones.
  if (bytes >= kHugePage / 2) bytes = (bytes + kHugePage - 1) / kHugePage * kHugePage;
  void* data = ::operator new(bytes, alignment_for(bytes));
#ifdef MADV_HUGEPAGE
  // Only advice: one page fault then does the work of 512.
  if (bytes >= kHugePage) madvise(data, bytes, MADV_HUGEPAGE);
#endif
  return {data, bytes};
}

void release(Buffer buffer) {
  ::operator delete(buffer.data, alignment_for(buffer.bytes));
}

class Pool {
 public:
  Buffer take(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    if (limit_ != 0 && in_use_ + bytes > limit_) throw std::bad_alloc();
    const Buffer buffer = reuse_or_allocate(bytes);
    in_use_ += buffer.bytes;
    return buffer;
  }

  void give_back(Buffer buffer) noexcept {
    const std::lock_guard lock(mutex_);
    in_use_ -= buffer.bytes;
    if (buffer.bytes < kSmallestSpare) return release(buffer);
    try {
      std::list<Buffer> spare = {buffer};
      by_size_.emplace_hint(by_size_.lower_bound(buffer.bytes), buffer.bytes, spare.begin());
      spares_.splice(spares_.begin(), spare);
      spare_bytes_ += buffer.bytes;
    } catch (const std::bad_alloc&) {
      release(buffer);
    }
    trim();
  }

  void add_users(int change) {
    const std::lock_guard lock(mutex_);
    users_ += change;
    trim();
  }

  void set_limit(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    limit_ = bytes;
  }

 private:
  using BySize = std::multimap<std::size_t, std::list<Buffer>::iterator>;

  Buffer reuse_or_allocate(std::size_t bytes) {
    if (bytes < kSmallestSpare) return allocate(bytes);
    const auto best = by_size_.lower_bound(bytes);
    return best == by_size_.end() || best->first / 2 > bytes ? allocate(bytes) : remove(best);
  }

  void trim() {
    while (spare_bytes_ > (users_ > 0 ? kSpareLimit : 0)) {
      release(remove(std::prev(by_size_.upper_bound(spares_.back().bytes))));
    }
  }

  Buffer remove(BySize::iterator entry) {
    const Buffer buffer = *entry->second;
    spares_.erase(entry->second);
    by_size_.erase(entry);
    spare_bytes_ -= buffer.bytes;
    return buffer;
  }

  std::mutex mutex_;
  // Both have the most recently freed first, which may still be in the cache.
  std::list<Buffer> spares_;
  BySize by_size_;
  std::size_t spare_bytes_ = 0;
  std::size_t in_use_ = 0;
  std::size_t limit_ = 0;
  int users_ = 0;
};

// Never destroyed: a host may free its operations after static destructors have run.
Pool& pool() {
  static Pool* const instance = new Pool;
  return *instance;
}

}  // namespace

std::shared_ptr<float> allocate_floats(std::size_t count) {
  const Buffer buffer = pool().take(count * sizeof(float));
  return {static_cast<float*>(buffer.data), [buffer](float*) { pool().give_back(buffer); }};
}

void set_memory_limit(std::size_t bytes) {
  pool().set_limit(bytes);
}

MemoryRecycling::MemoryRecycling() {
  pool().add_users(1);
}

MemoryRecycling::~MemoryRecycling() {
  pool().add_users(-1);
}

}  // namespace planish
