#pragma once

#include <cstddef>
#include <new>
#include <optional>
#include <utility>

namespace augur::detail {

/// How the engine keeps a value for the typed code, in an `std::optional`: while a left-recursive match
/// grows, or until the choice after a shared beginning is made.
struct value_kind {
  std::size_t size;
  std::size_t alignment;
  void (*open)(void* slot);
  void (*close)(void* slot);
  void (*move)(void* from, void* to);
};

template <class T>
struct slot_of_type {
  using slot = std::optional<T>;

  static void open(void* place) { ::new (place) slot; }
  static void close(void* place) { static_cast<slot*>(place)->~slot(); }
  static void move(void* from, void* to) {
    static_cast<slot*>(to)->emplace(std::move(**static_cast<slot*>(from)));
  }

  static constexpr value_kind kind{sizeof(slot), alignof(slot), &open, &close, &move};
};

}  // namespace augur::detail
