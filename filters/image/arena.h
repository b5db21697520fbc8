// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <cstddef>
#include <list>
#include <mutex>
#include <vector>

namespace planish {

/// Hands out pieces of large slabs, always the first that fits. Buffers of any size so come to lie
/// on the same pages, which are mapped already and often still in the cache. Thread-safe.
class Arena {
 public:
  /// Pieces are aligned to this, and their sizes must be multiples of it.
  static constexpr std::size_t kUnit = 64;

  /// A piece that is larger than `slab_bytes` gets a slab of its own size.
  explicit Arena(std::size_t slab_bytes) : slab_bytes_(slab_bytes) {}

  /// Throws std::bad_alloc.
  std::byte* take(std::size_t bytes);

  void give_back(std::byte* piece, std::size_t bytes) noexcept;

  /// From now on, empty slabs beyond this many bytes go back to the system. It starts at 0.
  void keep_spare(std::size_t bytes) noexcept;

  /// The bytes of the pieces that are taken, and of all slabs.
  std::size_t in_use() const;
  std::size_t reserved() const;

 private:
  class Slab {
   public:
    explicit Slab(std::size_t bytes);
    ~Slab();
    Slab(const Slab&) = delete;
    Slab& operator=(const Slab&) = delete;

    std::size_t size() const { return size_; }
    bool is_empty() const { return pieces_ == 0; }
    bool holds(const std::byte* piece) const;

    /// Null if no gap is large enough.
    std::byte* take(std::size_t bytes);
    void give_back(std::byte* piece, std::size_t bytes) noexcept;

   private:
    struct Gap {
      std::byte* begin;
      std::byte* end;
    };

    std::size_t size_;
    // In order, and never touching.
    std::vector<Gap> gaps_;
    std::byte* memory_;
    std::size_t pieces_ = 0;
  };

  void release_beyond(std::size_t spare) noexcept;

  mutable std::mutex mutex_;
  std::list<Slab> slabs_;
  std::size_t slab_bytes_;
  std::size_t spare_bytes_ = 0;
  std::size_t in_use_ = 0;
};

}  // namespace planish
