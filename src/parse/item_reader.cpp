// Reads a stream item by item. The typed code parses each as it would any prefix, and pulls more of the
// stream wherever it needs a byte that has not come.

#include "diagnose/explain.hpp"
#include "diagnose/reporter.hpp"
#include "input/text_bytes.hpp"
#include "input/window.hpp"
#include "parse/engine.hpp"
#include "walk/cut_steps.hpp"

namespace augur::detail {

class item_reader {
 public:
  item_reader(std::shared_ptr<engine> assembled, std::unique_ptr<byte_source> bytes, void* state,
              stream_options how)
      : engine_(std::move(assembled)),
        linked_(engine_->linkage_for(scan_mode::prefix, linkage_kind::streamed)),
        state_(state),
        how_(std::move(how)),
        shows_whole_line_(bytes->may_read_ahead()),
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
    text_map shown{input_.text(), how_.name, input_.text().data(), {.offset = input_.offset()}};
    typed_run typed{engine_->lookahead, linked_, input_.text(), shown, state_, &input_};
    is_over_ = true;  // if the user's function throws
    running_ = &typed;
    const char* const end = input_.text().empty() ? nullptr : typed.run(out);
    running_ = nullptr;
    // An item that was cut short may still have matched.
    if (end == nullptr || end == shown.seen
        || (typed.parse != nullptr && (is_cut(*typed.parse) || typed.parse->text.overlong_count() != 0)))
      return refuse_item(typed.full(), shown, end);
    is_over_ = false;
    return {used_ = static_cast<std::size_t>(end - shown.seen)};
  }

  void abandon_item() {
    if (running_ != nullptr) running_->full().spent.exceed(overrun::work);
  }

  [[nodiscard]] std::size_t position() const { return input_.offset() + used_; }

 private:
  [[nodiscard]] bool is_cut(const session& s) const {
    return s.text.was_starved() && (input_.is_full() || input_.has_failed());
  }

  AUGUR_NOINLINE outcome refuse_item(parse_session& s, text_map& shown, const char* end) {
    shown.start = input_.position();
    shown.ends_at_error = !shows_whole_line_;
    const bool has_met_end =
        s.text.was_starved();  // otherwise the text only seems to end, and the error is final
    shown.may_go_on = !shows_whole_line_ && !has_met_end;
    const std::uint64_t overlong = s.text.overlong_count();
    const bool is_short = is_cut(s) || input_.text().empty();
    diagnostic error = overlong != 0 ? overlong_item(shown, overlong)
                       : is_short    ? shortage(shown)
                                     : failure(s, shown, end);
    error.is_incomplete = error.is_incomplete && has_met_end;
    must_resume_ = !how_.resume_after.empty() && !(is_short && input_.has_failed());
    is_over_ = !must_resume_;
    used_ = error.offset - std::min(error.offset, shown.start.offset);
    return {0, {std::move(error)}};
  }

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

  diagnostic failure(parse_session& s, text_map& shown, const char* end) {
    const char* const known =
        end != nullptr ? end : std::max({s.text.reach, s.text.parsed, s.hot.failed_at}, std::less{});
    await_line_end(static_cast<std::size_t>(known - s.text.begin));
    shown.original = input_.text();
    s.use_feed(nullptr);
    s.end_text_at(s.text.begin + shown.original.size());
    if (s.spent.is_exceeded()) return limit_error(s, shown);
    if (end != nullptr)
      return reporter::make(error_kind::syntax, shown, s.text.begin,
                            "no item starts here, except an empty one");
    return examine(s, {}).error;
  }

  /// A message shows the rest of the line, which must not depend on where a chunk ended.
  void await_line_end(std::size_t from) {
    constexpr std::size_t most_shown = 512;
    if (!shows_whole_line_) return await_character(from);
    for (std::size_t at = from; at < from + most_shown && input_.await(at + 1) && input_.text()[at] != '\n'
                                && input_.text()[at] != '\r';)
      ++at;
  }

  /// Half of one would look ill-formed.
  void await_character(std::size_t at) {
    const std::string_view text = input_.text();
    at = std::min(at, text.size());
    for (std::size_t begin = at - std::min<std::size_t>(at, longest_character - 1);
         begin <= at && begin < text.size(); ++begin) {
      const auto is_cut = [&] {
        return is_cut_character(input_.text().data() + begin, input_.text().data() + input_.text().size());
      };
      while (is_cut() && input_.await(input_.text().size() + 1)) continue;
    }
  }

  void pass_resumption() {
    while (input_.await(1) && !input_.starts_with(how_.resume_after)) input_.pass(1);
    input_.pass(std::min(how_.resume_after.size(), input_.text().size()));
  }

  std::shared_ptr<engine> engine_;
  const linkage& linked_;
  void* state_;
  stream_options how_;
  bool shows_whole_line_;
  typed_run* running_ = nullptr;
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

void abandon_item(item_reader& reader) { reader.abandon_item(); }

std::size_t position_of(const item_reader& reader) { return reader.position(); }

}  // namespace augur::detail
