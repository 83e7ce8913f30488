#pragma once

#include "predict/session.hpp"

#include <augur/diagnostic.hpp>

namespace augur::detail {

/// Writes diagnostics.
class reporter {
 public:
  /// Why the parse in `s` failed. The session is of no further use.
  static diagnostic report(session& s, scan_mode mode);

  static diagnostic make(error_kind kind, std::string_view text, std::size_t offset, std::string cause);

  /// An error about a source as a whole.
  static diagnostic placeless(error_kind kind, std::string cause);

  static void name(diagnostic& made, std::string_view source_name);

 private:
  static void remark(diagnostic& made, std::string_view text, std::size_t offset, std::string words);
  static diagnostic explain(session& s, scan_mode mode, std::string_view text);
};

}  // namespace augur::detail
