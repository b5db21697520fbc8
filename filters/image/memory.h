// SPDX-License-Identifier: LGPL-3.0-or-later

// Working memory. A fresh page costs about as much as a simple filter spends on its pixels, so
// buffers come from arenas that keep their pages from one block to the next.
#pragma once

#include <cstddef>

#include <memory>

namespace planish {

/// Uninitialised floats, aligned for the widest vector. Throws std::bad_alloc.
std::shared_ptr<float> allocate_floats(std::size_t count);

/// The same for other plain values, which it leaves uninitialised.
template <class Value>
std::shared_ptr<Value[]> allocate_values(std::size_t count) {
  static_assert(std::is_trivial_v<Value>);
  const std::shared_ptr<float> memory = allocate_floats(count * sizeof(Value) / sizeof(float) + 1);
  return {memory, reinterpret_cast<Value*>(memory.get())};
}

/// Makes allocate_floats() fail once more than `bytes` would be in use; 0 lifts the limit.
void set_memory_limit(std::size_t bytes);

/// While one of these exists, a bounded amount of freed memory is kept for reuse.
class MemoryRecycling {
 public:
  MemoryRecycling();
  ~MemoryRecycling();
  MemoryRecycling(const MemoryRecycling&) = delete;
  MemoryRecycling& operator=(const MemoryRecycling&) = delete;
};

}  // namespace planish
