// SPDX-License-Identifier: LGPL-3.0-or-later

// Telling computations apart, so that a stored result is reused exactly when it still holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>

namespace planish {

/// A 64-bit hash (FNV-1a) of all that a result depends on. It is only valid within one process.
class CacheKey {
 public:
  /// Adds the bytes of `value`.
  template <class Value>
  CacheKey& add(Value value) {
    static_assert(std::is_trivially_copy_constructible_v<Value>);
#if __has_builtin(__builtin_clear_padding)
    // Elsewhere, stray padding could at worst cause a result to be computed again.
    __builtin_clear_padding(&value);
#endif
    const auto* bytes = reinterpret_cast<const unsigned char*>(&value);
    for (std::size_t i = 0; i < sizeof(Value); ++i) hash_ = (hash_ ^ bytes[i]) * 0x100000001b3;
    return *this;
  }

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the comparison with 0 for one of pointers.
  friend auto operator<=>(CacheKey, CacheKey) = default;

 private:
  std::uint64_t hash_ = 0xcbf29ce484222325;
};

template <class Signature>
class KeyedFunction;

/// A function with a key that is made from the function itself: which code it is, and the values
/// that it has captured. So no value can be left out of a key.
///
/// It takes a plain function, or a lambda that captures numbers and structs of them by copy. It
/// rejects references, pointers and containers, as the key would not see what they lead to.
template <class Result, class... Arguments>
class KeyedFunction<Result(Arguments...)> {
 public:
  template <class Function>
  KeyedFunction(Function function) : function_(function) {
    static_assert(std::is_trivially_destructible_v<Function> &&
                      (std::is_pointer_v<Function> || alignof(Function) <= alignof(float)),
                  "capture only floats, ints, enums and structs of them, and by copy");
    // There is one of these for each type of function, and every lambda has its own type.
    static char type_marker;
    key_.add(&type_marker);
    if constexpr (!std::is_empty_v<Function>) key_.add(function);
  }

  CacheKey key() const { return key_; }
  Result operator()(Arguments... arguments) const { return function_(arguments...); }

 private:
  std::function<Result(Arguments...)> function_;
  CacheKey key_;
};

}  // namespace planish
