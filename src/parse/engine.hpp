#pragma once

#include "run/parse_session.hpp"

#include <augur/parser.hpp>

namespace augur::detail {

class unfolding;

/// All that a parser and its copies share.
class engine {
 public:
  /// Made at first use, as most parsers need few of these.
  template <class T>
  class lazy {
   public:
    const T& get(auto make) {
      const T* const known = ready_.load(std::memory_order_acquire);
      return known != nullptr ? *known : make_once(make);
    }

   private:
    AUGUR_NOINLINE const T& make_once(auto make) {
      std::call_once(once_, [&] { made_ = make(); });
      ready_.store(made_.get(), std::memory_order_release);
      return *made_;
    }

    std::atomic<const T*> ready_ = nullptr;  // asking `once_` takes as long as a short parse
    std::once_flag once_;
    std::shared_ptr<const T> made_;
  };

  engine(automaton assembled, collection collected, const options& limits, const tuning& paths);

  const linkage& linkage_for(scan_mode mode, linkage_kind kind = linkage_kind::plain) {
    return linkages_.at(static_cast<std::size_t>(mode))
        .at(static_cast<std::size_t>(kind))
        .get([this, mode, kind] { return std::make_shared<const linkage>(grammar, mode, kind); });
  }

  const program grammar;
  cache lookahead;
  std::vector<std::string_view> rule_names;   // by `rule_id`
  std::array<lazy<unfolding>, 3> unfoldings;  // for forests

 private:
  std::array<std::array<lazy<linkage>, 5>, 2> linkages_;
};

text_map map_of(const input& given);

/// As the other `run_engine`. `shown` is `map_of` the input, and receives the repairs.
outcome run_engine(engine& assembled, const request& asked, text_map& shown, void* out);

}  // namespace augur::detail
