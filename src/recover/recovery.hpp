#pragma once

// One parse's use of `recover`. A failure unwinds the typed code to the innermost `recover`, which explains
// it, and skips to where the parse can go on. If it finds no such place, the next one out tries.

#include "diagnose/explain.hpp"
#include "recover/resync.hpp"

namespace augur::detail {

class recovery final : public recovery_hooks {
 public:
  explicit recovery(parse_session& s) : s_(s) {}

  std::uint32_t reconsider(state_id decision, const char* at, std::uint32_t verdict) override;
  const char* resume(const recovery_point& point, const char* begin, const char* end) override;

  /// All the errors, given whether the parse has ended in one.
  std::vector<diagnostic> errors(bool has_failed) &&;

 private:
  void note_error();
  const char* skip(resync_request asked);
  void go_on(const recovery_point& point, const char* begin, const char* at);
  [[nodiscard]] bool is_worn_out() const;
  tokeniser& tokens();

  parse_session& s_;
  std::optional<tokeniser> tokens_;
  std::vector<diagnostic> errors_;
  std::optional<failure_report> unwinding_;
  open_brackets brackets_;
  const char* quiet_at_ = nullptr;  // an error here would follow the last one with nothing matched in between
  const char* resumed_at_ = nullptr;
  std::vector<const recovery_point*>
      resumed_here_;  // these must skip something next time, or a loop never ends
  std::size_t effort_ = 0;
};

}  // namespace augur::detail
