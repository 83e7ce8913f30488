#include "parse/engine.hpp"
#include "recover/recovery.hpp"

#include <augur/detail/static/static_run.hpp>

namespace augur::detail {

struct static_run::opened {
  opened(detail::engine& assembled, static_run& run)
      : shown{{run.begin, run.end}},
        s{assembled.lookahead,
          assembled.linkage_for(run.source_.mode),
          run,
          {run.begin, run.stack_entry_, nullptr},
          shown} {}

  text_map shown;
  parse_session s;
};

void static_run::find_stack_floor() {
  stack_floor = machine_stack::usual_floor(stack_entry_, source_.limits);
  if (stack_floor == 0) open();
}

bool static_run::lower_stack_floor() {
  if (opened_ != nullptr || std::exchange(knows_floor_, true)) return false;
  stack_floor = machine_stack::lowest_floor(stack_entry_, source_.limits);
  return stack_position() >= stack_floor;
}

void static_run::open() {
  if (opened_ != nullptr) return;
  opened_ = new opened{*source_.assembled(), *this};
  shown = &opened_->shown;
}

void static_run::close() { delete opened_; }

const site& static_run::linked(site_id id) {
  open();
  return *opened_->s.linked.site_at(id);
}

const site& static_run::linked(state_id decision) {
  open();
  return opened_->s.linked.decision(decision);
}

site static_run::linked_layout(lexicon_id id) {
  open();
  const program& grammar = opened_->s.grammar;
  const linked_query& layout = opened_->s.queries[grammar.same_query[grammar.net.lexicons[id].layout]];
  return site::of_query(layout.settled, layout, none);
}

bool static_run::is_exceeded() const { return opened_->s.spent.is_exceeded(); }

void static_run::explain(const input& given, outcome& failure) {
  open();
  opened_->shown.name = given.name;
  failure = {0, recovery{opened_->s}.errors(true), given.owner};
}

}  // namespace augur::detail
