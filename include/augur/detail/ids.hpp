#pragma once

// The numbers by which the parts of a grammar refer to each other. Each kind has a type of its own.

#include <augur/detail/assert.hpp>
#include <augur/detail/lean_vector.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace augur::detail {

// In the grammar tree.
enum class node_id : std::uint32_t {};
enum class rule_id : std::uint32_t {};
enum class lexicon_id : std::uint32_t {};
enum class set_id : std::uint32_t {};
enum class text_id : std::uint32_t {};
enum class variable_id : std::uint32_t {};
enum class constant_id : std::uint32_t {};

// From the tree to the typed code.
enum class site_id : std::uint32_t {};
enum class host_id : std::uint32_t {};
enum class alternative_id : std::uint32_t {};
enum class lexeme_id : std::uint32_t {};

// In the ATN.
enum class state_id : std::uint32_t {};
enum class machine_id : std::uint32_t {};
enum class query_id : std::uint32_t {};
enum class corner_id : std::uint32_t {};

template <class T>
concept id_type = std::is_enum_v<T> && std::is_same_v<std::underlying_type_t<T>, std::uint32_t>;

template <class T>
concept id_or_number = id_type<T> || std::is_same_v<T, std::uint32_t>;

/// The absent id of any kind. As a number it is the highest.
struct none_type {
  template <id_or_number T>
  constexpr operator T() const {
    return T{0xFFFFFFFFU};
  }

  template <id_or_number T>
  friend constexpr bool operator==(T value, none_type /*none*/) {
    return value == T{0xFFFFFFFFU};
  }
};

inline constexpr none_type none{};

template <id_type Id>
constexpr std::uint32_t index_of(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <id_type Id>
constexpr Id id_at(std::size_t index) {
  return static_cast<Id>(index);
}

/// An expression's sites are consecutive.
constexpr site_id operator+(site_id first, std::size_t offset) {
  return id_at<site_id>(index_of(first) + offset);
}

/// The ids below a bound, for a `for` loop.
template <id_type Id>
struct id_range {
  struct iterator {
    std::size_t index;

    constexpr Id operator*() const { return static_cast<Id>(index); }
    constexpr void operator++() { ++index; }
    constexpr bool operator!=(const iterator& other) const { return index != other.index; }
  };

  std::size_t bound;

  [[nodiscard]] constexpr iterator begin() const { return {0}; }
  [[nodiscard]] constexpr iterator end() const { return {bound}; }
};

/// A vector that only one kind of id can index.
template <class Id, class T>
  requires std::is_enum_v<Id>
class id_vector {
 public:
  constexpr id_vector() = default;
  constexpr explicit id_vector(std::size_t size, const T& value = {}) : items_(size, value) {}

  constexpr T& operator[](Id id) {
    AUGUR_ASSERT(index_of(id) < size());
    return items_.items_[static_cast<std::uint32_t>(id)];
  }

  constexpr const T& operator[](Id id) const {
    AUGUR_ASSERT(index_of(id) < size());
    return items_.items_[static_cast<std::uint32_t>(id)];
  }

  constexpr Id add(T item) {
    items_.push_back(std::move(item));
    return id_at<Id>(items_.size() - 1);
  }

  constexpr void resize(std::size_t size, const T& value = {}) { items_.resize(size, value); }

  constexpr void reserve(std::size_t size) { items_.reserve(size); }

  [[nodiscard]] constexpr std::size_t size() const { return items_.size_; }
  [[nodiscard]] constexpr std::size_t capacity() const { return items_.capacity(); }
  [[nodiscard]] constexpr bool empty() const { return items_.empty(); }
  [[nodiscard]] constexpr id_range<Id> ids() const { return {items_.size()}; }
  [[nodiscard]] constexpr auto begin() const { return items_.begin(); }
  [[nodiscard]] constexpr auto end() const { return items_.end(); }

 private:
  lean_vector<T> items_;
};

}  // namespace augur::detail
