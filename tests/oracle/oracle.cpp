// Find the first derivation, then run its functions. An action changes what predicates say, so
// after each one the rest of the derivation is sought afresh; what came before is never undone.
#include "oracle.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "backtrack.hpp"

namespace oracle {
namespace {

constexpr std::size_t step_budget = 100'000;

bool yields_text(op kind) {
  return kind != op::lit && kind != op::nocase && kind != op::lex_lit && kind != op::layout;
}

class evaluator {
 public:
  evaluator(std::string_view text, parse_state& state) : text_{text}, state_{&state} {}

  /// Runs the steps up to the first action, and gives that one if there is any.
  const step* run_to_action(const std::vector<step>& steps) {
    for (const step& s : steps) {
      run(s);
      if (s.matched->source.kind == op::act) {
        return &s;
      }
    }
    return nullptr;
  }

  [[nodiscard]] outcome accept(std::size_t end) const {
    return {true, end, groups_.back().value, calls_, state_->number};
  }

 private:
  struct group {
    std::size_t begin = 0;
    std::string value{};
  };

  void run(const step& s) {
    const term& t = *s.matched;
    if (t.kind == primitive::open) {
      groups_.push_back({s.begin});
    } else if (t.kind == primitive::apply) {
      groups_.back().value = apply(t.source, groups_.back());
    } else if (t.kind == primitive::close) {
      const std::string value = std::move(groups_.back().value);
      groups_.pop_back();
      groups_.back().value += value;
    } else if (yields_text(t.source.kind)) {
      groups_.back().value += text_.substr(s.begin, s.end - s.begin);
    }
    if (s.end > s.begin && t.source.kind != op::layout) {
      content_end_ = s.end;
    }
  }

  std::string apply(const node& function, const group& g) {
    const std::size_t end = std::max(g.begin, content_end_);
    switch (function.kind) {
      case op::map: return run_map(function.id, g.value, calls_);
      case op::act: return run_act(function.id, *state_, g.value, calls_);
      case op::text: return std::string{text_.substr(g.begin, end - g.begin)};
      case op::located: return show_span(g.begin, end) + g.value;
      default: return "";
    }
  }

  std::string_view text_;
  parse_state* state_;
  std::vector<group> groups_{group{}};
  call_log calls_;
  std::size_t content_end_ = 0;  // where trailing layout begins
};

outcome parse(const core_grammar& grammar, std::string_view text, extent wanted) {
  search_context context{&grammar, step_budget};
  evaluator values{text, context.state};
  backtracker search{context, text, context.prepend(grammar.start, nullptr), 0};
  while (const auto end = search.next(wanted)) {
    const step* action = values.run_to_action(search.derivation());
    if (action == nullptr) {
      return values.accept(*end);
    }
    search = backtracker{context, text, action->rest, action->end};
  }
  // After a guess, the offset depends on how early the parser commits itself.
  return context.guessed ? outcome{} : outcome{.error_offset = search.furthest_failure()};
}

}  // namespace

std::optional<outcome> expected_outcome(const core_grammar& grammar, std::string_view text, extent wanted) {
  try {
    return parse(grammar, text, wanted);
  } catch (const out_of_steps&) {
    return std::nullopt;
  }
}

std::optional<bool> is_ambiguous(const core_grammar& grammar, std::string_view text) {
  try {
    search_context context{&grammar, step_budget};
    backtracker search{context, text, context.prepend(grammar.start, nullptr), 0};
    const bool has_first = search.next(extent::whole).has_value();
    return has_first && search.next(extent::whole).has_value();
  } catch (const out_of_steps&) {
    return std::nullopt;
  }
}

}  // namespace oracle
