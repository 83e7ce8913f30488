#pragma once

// Automatic repair. A scout walks a private copy of the text ahead of the typed code, and patches it wherever
// it fails. So the typed code sees only valid text, and the user's functions still run once.

#include "recover/patch.hpp"

namespace augur::detail {

class repair final : public walker_ahead {
 public:
  /// Null unless the text must be copied: it has an error, or only running the actions can tell.
  static std::unique_ptr<repair> make(cache& lookahead, const linkage& linked, text_map& shown, void* state);

  /// Makes `shown` describe the copy.
  repair(const program& grammar, cache& lookahead, const linkage& linked, text_map& shown, void* state);

  void run_ahead(parse_session& typed, const char* at) override;

  [[nodiscard]] std::string_view text() const { return {shown_.seen, scout_.end}; }
  [[nodiscard]] std::shared_ptr<const void> buffer() const { return buffer_; }
  [[nodiscard]] std::vector<diagnostic>& errors() { return errors_; }

 private:
  /// Where nothing reads the state. False if it gives up.
  bool mend_all();
  walker::halt walk_on();
  void walk_to_failure_again();
  bool mend();
  std::optional<patch> patch_within(std::ptrdiff_t bytes, const failure_report& found, const char* floor);
  bool is_last_patch(const patch& change);
  bool apply(const patch& change);
  bool splice(const patch& change);

  const linkage& linked_;
  text_map& shown_;
  std::size_t capacity_;
  std::shared_ptr<char[]> buffer_;
  session scout_;
  tokeniser tokens_{scout_};
  std::optional<walker> behind_;  // no patch can change a step that this one has made
  std::optional<walker> ahead_;
  std::vector<diagnostic> errors_;
  const char* patched_until_;
  bool may_probe_ = true;
  bool is_whole_ = false;  // a walk with the last patch has come to the end
};

}  // namespace augur::detail
