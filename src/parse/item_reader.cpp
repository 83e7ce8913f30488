// Reads a stream item by item. A scout walks each item first, and pulls just the bytes that it depends on;
// then the typed code parses what has been pulled, as it would any prefix.

#include "diagnose/explain.hpp"
#include "diagnose/reporter.hpp"
#include "input/text_bytes.hpp"
#include "input/window.hpp"
#include "parse/engine.hpp"

namespace augur::detail {
namespace {

class item_scout final : public walker_ahead {
 public:
  item_scout(engine& assembled, const linkage& linked, window& input, void* state)
      : scout_(linked.source(assembled.lookahead), input.text(), state, session_kind::scout, &input),
        walk_(scout_, linked, start_point(assembled.grammar, scan_mode::prefix, scout_.text.begin)) {}

  void run_ahead(parse_session& typed, const char* /*at*/) override {
    typed.has_walker_ahead = walk_.run(nullptr, scout_.grammar.shape.reads_state) == walker::halt::acted;
    if (typed.end != scout_.end) typed.end_text_at(scout_.end);
  }

  [[nodiscard]] const session& view() const { return scout_; }

 private:
  session scout_;
  walker walk_;
};

}  // namespace

class item_reader {
 public:
  item_reader(std::shared_ptr<engine> assembled, std::unique_ptr<byte_source> bytes, void* state,
              stream_options how)
      : engine_(std::move(assembled)),
        linked_(engine_->linkage_for(scan_mode::prefix)),
        state_(state),
        how_(std::move(how)),
        input_(
            how_.is_text ? std::make_unique<text_bytes>(std::move(bytes), encoding_fault_) : std::move(bytes),
            how_.max_item_bytes) {}

  bool has_item() {
    if (is_over_) return false;
    input_.pass(std::exchange(used_, 0));
    if (std::exchange(must_resume_, false)) pass_resumption();
    while (input_.await(1) && how_.skip.find(input_.text().front()) != std::string::npos) input_.pass(1);
    return !input_.text().empty() || input_.has_failed();
  }

  outcome read_item(void* out) {
    text_map shown{input_.text(), how_.name, input_.text().data(), input_.position()};
    item_scout scout{*engine_, linked_, input_, state_};
    parse_session s{engine_->lookahead, linked_, input_.text(), shown, state_};
    s.ahead = &scout;
    is_over_ = true;  // if the user's function throws
    const char* const end = input_.text().empty() ? nullptr : run_typed(s, out);
    // An item that was cut short may still have matched.
    const std::uint64_t overlong = scout.view().text.overlong_count();
    const bool is_cut = scout.view().text.was_starved() && (input_.is_full() || input_.has_failed());
    if (end != nullptr && end != s.text.begin && !is_cut && overlong == 0
        && !scout.view().spent.is_exceeded()) {
      is_over_ = false;
      return {used_ = static_cast<std::size_t>(end - s.text.begin)};
    }
    const bool is_short = is_cut || input_.text().empty();
    diagnostic error = overlong != 0 ? overlong_item(shown, overlong)
                       : is_short    ? shortage(shown)
                                     : failure(s, scout.view(), shown, end);
    must_resume_ = !how_.resume_after.empty() && !(is_short && input_.has_failed());
    is_over_ = !must_resume_;
    used_ = error.offset - std::min(error.offset, shown.start.offset);
    return {0, {std::move(error)}};
  }

  [[nodiscard]] std::size_t position() const { return input_.position().offset + used_; }

 private:
  diagnostic overlong_item(text_map& shown, std::uint64_t count) {
    await_line_end(0);
    shown.original = input_.text();
    return reporter::make(error_kind::limit, shown, shown.seen,
                          std::to_string(count) + " bytes expected in this item, and max_item_bytes allows "
                              + std::to_string(input_.most_bytes()));
  }

  diagnostic shortage(text_map& shown) const {
    shown.original = input_.text();
    if (!encoding_fault_.empty())
      return reporter::make(error_kind::encoding, shown, shown.seen + shown.original.size(), encoding_fault_);
    if (input_.has_failed())
      return reporter::placeless(error_kind::unreadable, how_.name,
                                 "cannot read it: an input error occurred");
    return reporter::make(
        error_kind::limit, shown, shown.seen,
        input_.most_bytes() < how_.max_item_bytes
            ? "this item is longer than the " + std::to_string(input_.most_bytes())
                  + " bytes that there is memory for"
            : "this item is longer than max_item_bytes, which is " + std::to_string(how_.max_item_bytes));
  }

  diagnostic failure(parse_session& s, const session& scout, text_map& shown, const char* end) {
    const auto known = static_cast<std::size_t>(
        std::max({scout.text.reach, scout.text.parsed, s.rejection ? s.failed_at : s.text.begin})
        - s.text.begin);
    await_line_end(known);
    shown.original = input_.text();
    s.end_text_at(s.text.begin + shown.original.size());
    if (s.spent.is_exceeded() || scout.spent.is_exceeded())
      return limit_error(s.spent.is_exceeded() ? s : scout, shown);
    if (end != nullptr)
      return reporter::make(error_kind::syntax, shown, s.text.begin,
                            "no item starts here, except an empty one");
    return examine(s, {}).error;
  }

  /// A message shows the rest of the line, which must not depend on where a chunk ended.
  void await_line_end(std::size_t from) {
    constexpr std::size_t most_shown = 512;
    for (std::size_t at = from; at < from + most_shown && input_.await(at + 1) && input_.text()[at] != '\n'
                                && input_.text()[at] != '\r';)
      ++at;
  }

  void pass_resumption() {
    while (input_.await(1) && !input_.starts_with(how_.resume_after)) input_.pass(1);
    input_.pass(std::min(how_.resume_after.size(), input_.text().size()));
  }

  std::shared_ptr<engine> engine_;
  const linkage& linked_;
  void* state_;
  stream_options how_;
  std::string encoding_fault_;
  window input_;
  std::size_t used_ = 0;  // by the last item, whose views point into those bytes
  bool must_resume_ = false;
  bool is_over_ = false;
};

std::shared_ptr<item_reader> make_item_reader(std::shared_ptr<engine> assembled,
                                              std::unique_ptr<byte_source> bytes, void* state,
                                              stream_options how) {
  return std::make_shared<item_reader>(std::move(assembled), std::move(bytes), state, std::move(how));
}

bool has_item(item_reader& reader) { return reader.has_item(); }

outcome read_item(item_reader& reader, void* out) { return reader.read_item(out); }

std::size_t position_of(const item_reader& reader) { return reader.position(); }

}  // namespace augur::detail
