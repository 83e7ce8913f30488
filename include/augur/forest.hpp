#pragma once

// All the parses of a text, shared and packed. Include this header to get them; other parses pay nothing.

#include <augur/detail/forest_data.hpp>
#include <augur/tree.hpp>

#include <compare>
#include <functional>

namespace augur {

/// What `parse_all` keeps, and how large that may be.
struct forest_options {
  /// Whether to drop the derivations that the precedence of a left-recursive rule decides against.
  bool precedence = false;
  /// The memory that making the forest may take. Past it the result is a `limit` error.
  std::size_t max_bytes = std::size_t{1} << 30U;
};

class forest_reading;

namespace detail {
struct reading_source;
}  // namespace detail

/// A rule over a span, with all the ways in which it matches there. It keeps its forest alive.
class forest_node {
 public:
  /// A placeholder, to be assigned to before it is read.
  forest_node() = default;

  /// The rule's name.
  [[nodiscard]] std::string_view name() const { return detail::match_of(*forest_, item_).name; }

  /// Where it matched, less trailing layout.
  [[nodiscard]] source_span span() const {
    const detail::forest_match found = detail::match_of(*forest_, item_);
    return {found.begin, found.begin + found.text.size()};
  }

  /// The text of `span`.
  [[nodiscard]] std::string_view text() const { return detail::match_of(*forest_, item_).text; }

  /// A lazy forward view of `forest_reading`: one for each way through the rule's own choices and loops.
  [[nodiscard]] detail::derivation_view<detail::reading_source> readings() const;

  /// Whether both are the same node of the same forest.
  friend bool operator==(const forest_node&, const forest_node&) = default;

  /// An order, so that a node can be the key of a map.
  friend std::strong_ordering operator<=>(const forest_node& a, const forest_node& b) {
    return a.forest_ == b.forest_ ? a.item_ <=> b.item_
                                  : std::compare_three_way{}(a.forest_.get(), b.forest_.get());
  }

 private:
  friend struct detail::forest_access;

  forest_node(detail::shared_forest forest, detail::item_id item) : forest_(std::move(forest)), item_(item) {}

  detail::shared_forest forest_;
  detail::item_id item_{};
};

/// One way in which a rule matches its span.
class forest_reading {
 public:
  /// The node that it is a reading of.
  [[nodiscard]] forest_node node() const { return node_; }

  /// Which of the rule's alternatives it takes, from 0.
  [[nodiscard]] std::size_t alternative() const { return alternative_; }

  /// The rules that it calls, in the order of the text.
  [[nodiscard]] const std::vector<forest_node>& children() const& AUGUR_LIFETIME_BOUND { return children_; }
  [[nodiscard]] std::vector<forest_node> children() && { return std::move(children_); }

 private:
  friend struct detail::forest_access;

  forest_node node_;
  std::size_t alternative_ = 0;
  std::vector<forest_node> children_;
};

template <class T>
class forest;

namespace detail {

struct forest_access {
  static std::vector<forest_node> nodes(const shared_forest& data, const std::vector<item_id>& matches) {
    std::vector<forest_node> all;
    all.reserve(matches.size());
    for (const item_id each : matches) all.push_back({data, each});
    return all;
  }

  static forest_reading reading(const shared_forest& data, item_id match, const match_reading& found) {
    forest_reading made;
    made.node_ = {data, match};
    made.alternative_ = found.alternative;
    made.children_ = nodes(data, found.children);
    return made;
  }

  static parse_tree tree(std::shared_ptr<const tree_data> data) { return parse_tree{std::move(data)}; }

  template <class T, class State>
  static result<forest<T>> parse(const parser<T, State>& p, const input& text, const void* state,
                                 state_copier copy_state, const forest_options& how) {
    return result_access::make<forest<T>>([&](std::optional<forest<T>>* out) {
      shared_forest made;
      outcome ended = detail::build_forest(
          parser_access::engine_of(p),
          {text, state, copy_state, parser_access::repairs(p), how.precedence, how.max_bytes}, made);
      if (made != nullptr) out->emplace(forest<T>{std::move(made)});
      return ended;
    });
  }
};

struct reading_source {
  shared_forest data;
  item_id match{};

  [[nodiscard]] shared_derivation first() const { return first_reading(*data, match); }
  [[nodiscard]] forest_reading read(const derivation& taken) const {
    return forest_access::reading(data, match, reading_of(taken));
  }
};

struct tree_source {
  shared_forest data;

  [[nodiscard]] shared_derivation first() const { return first_derivation(*data); }
  [[nodiscard]] parse_tree read(const derivation& taken) const {
    return forest_access::tree(tree_of(*data, taken));
  }
};

template <class T>
struct value_source {
  shared_forest data;

  [[nodiscard]] shared_derivation first() const { return first_derivation(*data); }
  [[nodiscard]] result<T> read(const derivation& taken) const {
    return result_access::make<T>([&](void* out) { return run_derivation(*data, taken, out); });
  }
};

}  // namespace detail

inline detail::derivation_view<detail::reading_source> forest_node::readings() const {
  return detail::derivation_view<detail::reading_source>{{forest_, item_}};
}

/// Every derivation of one text. It never changes, so threads may share it, and copies share its nodes.
template <class T = void>
class forest {
 public:
  /// A move copies, so that no forest is ever without its nodes.
  forest(const forest&) = default;
  forest& operator=(const forest&) = default;
  ~forest() = default;

  /// How many derivations there are. It is exact up to 2^53, and infinity only if there is a cycle.
  [[nodiscard]] double count() const { return detail::count_derivations(*data_); }

  /// Whether there is more than one.
  [[nodiscard]] bool is_ambiguous() const { return detail::has_ambiguity(*data_); }

  /// Whether a match of a rule can hold a match of that rule over the same text.
  [[nodiscard]] bool is_cyclic() const { return detail::has_cycle(*data_); }

  /// A lazy forward view of `parse_tree`: each derivation once, without those that go round a cycle.
  [[nodiscard]] detail::derivation_view<detail::tree_source> trees() const {
    return detail::derivation_view<detail::tree_source>{{data_}};
  }

  /// The same as `result<T>`. Reading an element runs the user's functions, on a copy of the state.
  [[nodiscard]] detail::derivation_view<detail::value_source<T>> values() const {
    return detail::derivation_view<detail::value_source<T>>{{data_}};
  }

  /// The nodes that the start expression calls in any derivation, in the order of the text.
  [[nodiscard]] std::vector<forest_node> roots() const {
    return detail::forest_access::nodes(data_, detail::outermost_matches(*data_));
  }

  /// The forest without the readings for which `keeps` is false, nor what needed them. It may be empty.
  /// Throws `parse_error`, of kind `limit`, if there are too many readings to ask about or to keep.
  template <std::predicate<const forest_reading&> Keeps>
  [[nodiscard]] forest filter(Keeps keeps) const {
    const detail::reading_judge judge = [](void* erased, const detail::shared_forest& data,
                                           detail::item_id match, const detail::match_reading& found) {
      const forest_reading reading = detail::forest_access::reading(data, match, found);
      return static_cast<bool>(std::invoke(*static_cast<Keeps*>(erased), reading));
    };
    return forest{detail::filter_forest(data_, judge, static_cast<void*>(std::addressof(keeps)))};
  }

  /// Graphviz DOT, in which the nodes with several readings stand out.
  [[nodiscard]] std::string to_dot() const { return detail::draw_forest(*data_); }

 private:
  friend struct detail::forest_access;

  explicit forest(detail::shared_forest data) : data_(std::move(data)) {}

  detail::shared_forest data_;
};

/// Every derivation of the whole of `text`, which must be under 4 GiB. No action or `map` runs while the
/// forest is made. A text that has none is handed to `parse`, for its errors. The forest keeps a `source`
/// alive, and a copy of a temporary container.
template <class T, class State>
result<forest<T>> parse_all(const parser<T, State>& p, const detail::kept_input& text,
                            const forest_options& how = {}) {
  static_assert(std::is_void_v<State>, "augur: parser<T, State> needs parse_all(p, text, state)");
  return detail::forest_access::parse(p, text, nullptr, nullptr, how);
}

/// The same with a state, of which the forest keeps a copy.
template <class T, class State>
result<forest<T>> parse_all(const parser<T, State>& p, const detail::kept_input& text,
                            const std::type_identity_t<State>& state, const forest_options& how = {}) {
  static_assert(std::is_copy_constructible_v<State>,
                "augur: parse_all needs a State that can be copied, as each derivation runs on its own");
  detail::state_copier copy_state = nullptr;
  if constexpr (std::is_copy_constructible_v<State>) {
    copy_state = [](const void* from) -> std::shared_ptr<void> {
      return std::make_shared<State>(*static_cast<const State*>(from));
    };
  }
  return detail::forest_access::parse(p, text, std::addressof(state), copy_state, how);
}

}  // namespace augur
