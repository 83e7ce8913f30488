#include "run/skims.hpp"

#include "run/parse_session.hpp"

namespace augur::detail {

void skim_history::note_ambiguous(const linked_skim& rule, std::size_t offset) {
  constexpr std::size_t most_pauses = 16;
  std::erase_if(pauses_, [&](const pause& each) { return each.until <= offset; });
  if (pauses_.size() == most_pauses) return note_stuck(offset);
  pauses_.push_back({&rule, 2 * offset + 1});
}

const char* run_skim(const void* rule, context& c, const site* /*unused*/, const char* at, void* out) {
  const auto& linked = *static_cast<const linked_skim*>(rule);
  if (out != nullptr) return run_callee(c, linked.as_written, at, out);
  parse_session& s = session_of(c);
  const auto offset_of = [&](const char* place) { return static_cast<std::size_t>(place - s.text.begin); };
  if (s.growth.forced.empty() && s.hooks == nullptr && !s.meter.is_on
      && s.choices.may_be_bypassed(s.grammar, at) && s.skims.allows(linked, offset_of(at))) {
    const skimmed_text found = skim(s, linked.start, at, c.top);
    if (found.is_sure()) return found.end;
    if (s.spent.is_exceeded()) return c.fail(at);
    if (found.is == skimmed_text::kind::ambiguous) {
      s.skims.note_ambiguous(linked, offset_of(found.end));
    } else {
      s.skims.note_stuck(offset_of(found.end));
    }
  }
  return run_callee(c, linked.as_written, at, out);
}

}  // namespace augur::detail
