#include "inspect/observer.hpp"

#include "recover/recovery.hpp"

namespace augur::detail {

observer::observer(const inspection& subject, const input& text)
    : subject_(subject),
      shown_(map_of(text)),
      state_(subject.make_state()),
      scout_(subject.linked.source(subject.assembled->lookahead), shown_.original, state_.get(),
             session_kind::observer),
      walk_(scout_, subject.linked, start_point(subject.grammar, scan_mode::whole, scout_.text.begin)) {
  walk_.skips_rounds = false;
}

walker::halt observer::walk_on() {
  for (;;) {
    const walker::halt stopped = step();
    if (stopped != walker::halt::no && (stopped != walker::halt::acted || subject_.grammar.shape.reads_state))
      return stopped;
  }
}

void observer::run_ahead(parse_session& typed, const char* /*at*/) {
  typed.hot.has_walker_ahead = walk_on() == walker::halt::acted;
}

outcome observer::parse() {
  typed_run typed{subject_.assembled->lookahead, subject_.linked, shown_.original, shown_, state_.get()};
  parse_session& s = typed.full();
  recovery hooks{s};
  s.hooks = subject_.grammar.net.recoveries.empty() ? nullptr : &hooks;
  s.ahead = this;
  const bool has_failed = typed.run(nullptr) == nullptr;
  return {has_failed ? 0 : shown_.original.size(), std::move(hooks).errors(has_failed)};
}

bool observer::check() {
  return subject_.grammar.shape.reads_state ? parse().errors.empty() : walk_on() == walker::halt::finished;
}

}  // namespace augur::detail
