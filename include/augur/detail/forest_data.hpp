#pragma once

// What the forest's classes see of the engine.

#include <augur/detail/range_v3.hpp>
#include <augur/detail/tree_data.hpp>

#include <ranges>

namespace augur::detail {

class derivation;
struct forest_data;

enum class item_id : std::uint32_t {};

using shared_forest = std::shared_ptr<const forest_data>;
using shared_derivation = std::shared_ptr<derivation>;
using state_copier = std::shared_ptr<void> (*)(const void* state);

struct forest_request {
  const input& given;
  const void* state;
  state_copier copy_state;
  bool repairs;
  bool precedence;
  std::size_t max_bytes;
};

struct forest_match {
  std::string_view name;
  std::size_t begin;
  std::string_view text;
};

struct match_reading {
  std::size_t alternative = 0;
  std::vector<item_id> children;
};

using reading_judge = bool (*)(void* judge, const shared_forest& forest, item_id match,
                               const match_reading& reading);

AUGUR_API outcome build_forest(const std::shared_ptr<engine>& assembled, const forest_request& asked,
                               shared_forest& made);
AUGUR_API shared_forest filter_forest(const shared_forest& forest, reading_judge keeps, void* judge);
AUGUR_API double count_derivations(const forest_data& forest);
AUGUR_API bool has_ambiguity(const forest_data& forest);
AUGUR_API bool has_cycle(const forest_data& forest);
AUGUR_API std::vector<item_id> outermost_matches(const forest_data& forest);
AUGUR_API forest_match match_of(const forest_data& forest, item_id match);
AUGUR_API std::string draw_forest(const forest_data& forest);

// Each gives null if there is none.
AUGUR_API shared_derivation first_derivation(const forest_data& forest);
AUGUR_API shared_derivation first_reading(const forest_data& forest, item_id match);
AUGUR_API shared_derivation next_derivation(shared_derivation last);

[[noreturn]] AUGUR_API void refuse_missing_derivation();

AUGUR_API match_reading reading_of(const derivation& taken);
AUGUR_API std::shared_ptr<const tree_data> tree_of(const forest_data& forest, const derivation& taken);
AUGUR_API outcome run_derivation(const forest_data& forest, const derivation& taken, void* out);

/// A lazy view of derivations. `Source` has `first()`, and `read(derivation)` for an element. An iterator
/// holds a copy of it, and so outlives the view.
template <class Source>
class derivation_view : public ::ranges::view_facade<derivation_view<Source>, ::ranges::finite> {
 public:
  derivation_view() = default;
  explicit derivation_view(Source source) : source_(std::move(source)) {}

 private:
  friend ::ranges::range_access;

  struct cursor {
    Source source;
    shared_derivation taken;
    std::size_t number = 0;

    [[nodiscard]] auto read() const {
      if (taken == nullptr) refuse_missing_derivation();
      return source.read(*taken);
    }
    [[nodiscard]] bool equal(const cursor& other) const {
      return taken == nullptr || other.taken == nullptr ? taken == other.taken : number == other.number;
    }
    [[nodiscard]] bool equal(::ranges::default_sentinel_t /*end*/) const { return taken == nullptr; }

    void next() {
      taken = detail::next_derivation(std::move(taken));
      ++number;
    }
  };

  [[nodiscard]] cursor begin_cursor() const { return {source_, source_.data ? source_.first() : nullptr}; }

  Source source_;
};

}  // namespace augur::detail

template <class Source>
inline constexpr bool std::ranges::enable_view<augur::detail::derivation_view<Source>> = true;
