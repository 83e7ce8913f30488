#pragma once

// The engine's data for one place in an expression.

#include <augur/detail/byte_run.hpp>
#include <augur/detail/host.hpp>
#include <augur/detail/ids.hpp>
#include <augur/detail/range_set.hpp>

namespace augur::detail {

struct linked_lexeme;
struct linked_query;
struct recovery_point;

/// In a decision's or a lookahead's table: one byte does not settle it.
inline constexpr std::uint8_t unsettled = 0xFF;

struct linked_alternative {
  run_function run;
  const void* parser;
  const site* sites;
};

using loop_runs = std::array<byte_run, 2>;

/// Each kind has a function that makes it, and accessors that assert the kind.
class site {
 public:
  site() = default;

  /// `table` has the alternative that each symbol settles on. `start` is where prediction begins otherwise.
  static site of_decision(const std::uint8_t* table, state_id place, std::uint32_t start,
                          const loop_runs* plain_rounds) {
    return {kind::decision, table, plain_rounds, index_of(place), start};
  }
  [[nodiscard]] std::uint32_t start() const { return as(kind::decision, kind::call).start_; }
  [[nodiscard]] bool is_loop() const { return as(kind::decision).data_ != nullptr; }
  /// Of a loop: the bytes that are each a whole round. Calls count only if their values `are_dropped`.
  [[nodiscard]] const byte_run* plain_rounds(bool are_dropped) const {
    return &(*data<loop_runs>(kind::decision))[are_dropped ? 0 : 1];
  }
  /// Whether all other bytes are known to end the loop. Here its table tells that as quickly as a flag would.
  [[nodiscard]] static bool ends_with_run() { return false; }

  /// The decision among the callee's `alternatives`, and where it comes back to; `none` in tail position.
  static site of_call(const site& callee, const linked_alternative* alternatives, state_id return_place) {
    return {kind::call, callee.table_, alternatives, index_of(return_place), callee.start_};
  }
  [[nodiscard]] const linked_alternative* alternatives() const {
    return data<linked_alternative>(kind::call);
  }
  [[nodiscard]] state_id return_place() const { return state_id{as(kind::call).number_}; }

  /// What the call adds to the depth that `max_depth` limits.
  [[nodiscard]] std::uint32_t depth() const { return as(kind::call).depth_; }
  [[nodiscard]] site without_depth() const {
    site made = as(kind::call);
    made.depth_ = 0;
    return made;
  }

  /// `table` has the members that are one byte long.
  static site of_set(const std::uint8_t* table, const range_set& members) {
    return {kind::set, table, &members};
  }
  [[nodiscard]] const range_set& members() const { return *data<range_set>(kind::set); }
  [[nodiscard]] bool takes(std::size_t symbol) const { return table()[symbol] != 0; }

  /// `table` has the answers that a symbol settles; for a layout, the symbols at which it may not be empty.
  static site of_query(const std::uint8_t* table, const linked_query& asked, state_id place) {
    return {kind::query, table, &asked, index_of(place)};
  }
  [[nodiscard]] const linked_query& asked() const { return *data<linked_query>(kind::query); }

  /// If the lexeme is the one-byte `symbol`, `table` has the bytes after it that may start layout or a longer
  /// operator. Else `symbol` is `none`.
  static site of_lexeme(const std::uint8_t* table, const linked_lexeme& lexeme, std::uint32_t symbol) {
    return {kind::lexeme, table, &lexeme, symbol};
  }
  [[nodiscard]] const linked_lexeme& lexeme() const { return *data<linked_lexeme>(kind::lexeme); }
  [[nodiscard]] std::uint32_t symbol() const { return as(kind::lexeme).number_; }

  static site of_block(const site* first, std::uint32_t stride) {
    return {kind::block, nullptr, first, stride};
  }
  [[nodiscard]] const site* block() const { return data<site>(kind::block); }
  [[nodiscard]] std::uint32_t stride() const { return as(kind::block).number_; }

  /// `after` is where the parse goes on.
  static site of_recovery(const recovery_point& point, state_id after) {
    return {kind::recovery, nullptr, &point, index_of(after)};
  }
  [[nodiscard]] const recovery_point& recovery() const { return *data<recovery_point>(kind::recovery); }

  /// In the ATN.
  [[nodiscard]] state_id place() const {
    return state_id{as(kind::decision, kind::query, kind::recovery).number_};
  }

  /// By symbol.
  [[nodiscard]] const std::uint8_t* table() const {
    AUGUR_ASSERT(table_ != nullptr);
    return table_;
  }
  [[nodiscard]] std::uint8_t settled_by(std::size_t symbol) const { return table()[symbol]; }

  [[nodiscard]] bool is_linked() const { return kind_ != static_cast<std::uint32_t>(kind::unused); }

 private:
  enum class kind : std::uint8_t { unused, decision, call, set, query, lexeme, block, recovery };

  site(kind made, const std::uint8_t* table, const void* data, std::uint32_t number = 0,
       std::uint32_t start = 0)
      : table_(table),
        data_(data),
        number_(number),
        start_(start & 0x0FFFFFFFU),
        kind_(static_cast<std::uint32_t>(made) & 7U) {}

  template <class... Kinds>
  [[nodiscard]] const site& as(Kinds... kinds) const {
    AUGUR_ASSERT(((kind_ == static_cast<std::uint32_t>(kinds)) || ...));
    return *this;
  }

  template <class T>
  [[nodiscard]] const T* data(kind wanted) const {
    return static_cast<const T*>(as(wanted).data_);
  }

  const std::uint8_t* table_ = nullptr;
  const void* data_ = nullptr;
  std::uint32_t number_ = 0;
  std::uint32_t start_ : 28 = 0;
  std::uint32_t kind_ : 3 = 0;
  std::uint32_t depth_ : 1 = 1;
};

struct linked_form;

/// An expression's first site. The type carries the user's state to the functions that need it, and the
/// `Form` in which the grammar runs. The static forms have sites of their own, which read the same.
template <class State, class Form = linked_form>
struct sites {
  const site* first;

  sites operator+(std::size_t offset) const { return {first + offset}; }
  const site& operator*() const { return *first; }
  const site* operator->() const { return first; }
  [[nodiscard]] sites block() const { return {first->block()}; }
};

}  // namespace augur::detail
