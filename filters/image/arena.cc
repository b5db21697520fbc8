// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/arena.h"

#include <algorithm>
#include <functional>
#include <new>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace planish {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::align_val_t alignment_for(std::size_t bytes) {
  return std::align_val_t{bytes >= kHugePage ? kHugePage : Arena::kUnit};
}

}  // namespace

Arena::Slab::Slab(std::size_t bytes)
    : size_(bytes),
      gaps_(1),
      memory_(static_cast<std::byte*>(::operator new(bytes, alignment_for(bytes)))) {
  gaps_.front() = {memory_, memory_ + bytes};
#ifdef MADV_HUGEPAGE
  // Only advice: one page fault then does the work of 512.
  if (bytes >= kHugePage) madvise(memory_, bytes, MADV_HUGEPAGE);
#endif
}

Arena::Slab::~Slab() {
  ::operator delete(memory_, alignment_for(size_));
}

bool Arena::Slab::holds(const std::byte* piece) const {
  return !std::less()(piece, memory_) && std::less()(piece, memory_ + size_);
}

std::byte* Arena::Slab::take(std::size_t bytes) {
  // There is at most one gap more than there are pieces, so giving back never has to allocate.
  if (gaps_.capacity() < pieces_ + 2) gaps_.reserve(2 * pieces_ + 2);
  const auto gap = std::find_if(gaps_.begin(), gaps_.end(), [bytes](Gap each) {
    return static_cast<std::size_t>(each.end - each.begin) >= bytes;
  });
  if (gap == gaps_.end()) return nullptr;
  std::byte* piece = gap->begin;
  gap->begin += bytes;
  if (gap->begin == gap->end) gaps_.erase(gap);
  ++pieces_;
  return piece;
}

void Arena::Slab::give_back(std::byte* piece, std::size_t bytes) noexcept {
  Gap freed = {piece, piece + bytes};
  auto next =
      std::find_if(gaps_.begin(), gaps_.end(), [piece](Gap each) { return each.end >= piece; });
  while (next != gaps_.end() && next->begin <= freed.end) {
    freed = {std::min(freed.begin, next->begin), std::max(freed.end, next->end)};
    next = gaps_.erase(next);
  }
  gaps_.insert(next, freed);
  --pieces_;
}

std::byte* Arena::take(std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  std::byte* piece = nullptr;
  for (auto slab = slabs_.begin(); slab != slabs_.end() && piece == nullptr; ++slab) {
    piece = slab->take(bytes);
  }
  if (piece == nullptr) {
    // The empty ones were too small.
    release_beyond(0);
    piece = slabs_.emplace_back(std::max(bytes, slab_bytes_)).take(bytes);
  }
  in_use_ += bytes;
  return piece;
}

void Arena::give_back(std::byte* piece, std::size_t bytes) noexcept {
  const std::lock_guard lock(mutex_);
  Slab& slab = *std::find_if(slabs_.begin(), slabs_.end(),
                             [piece](const Slab& each) { return each.holds(piece); });
  slab.give_back(piece, bytes);
  in_use_ -= bytes;
  if (slab.is_empty()) release_beyond(spare_bytes_);
}

void Arena::keep_spare(std::size_t bytes) noexcept {
  const std::lock_guard lock(mutex_);
  spare_bytes_ = bytes;
  release_beyond(bytes);
}

std::size_t Arena::in_use() const {
  const std::lock_guard lock(mutex_);
  return in_use_;
}

std::size_t Arena::reserved() const {
  const std::lock_guard lock(mutex_);
  std::size_t bytes = 0;
  for (const Slab& slab : slabs_) bytes += slab.size();
  return bytes;
}

void Arena::release_beyond(std::size_t spare) noexcept {
  slabs_.remove_if([&spare](const Slab& slab) {
    if (!slab.is_empty()) return false;
    if (slab.size() > spare) return true;
    spare -= slab.size();
    return false;
  });
}

}  // namespace planish
