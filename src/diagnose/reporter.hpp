#pragma once

#include "run/text_map.hpp"

#include <augur/diagnostic.hpp>

namespace augur::detail {

/// Makes diagnostics. Positions are in the text that the parse saw.
class reporter {
 public:
  static diagnostic make(error_kind kind, const text_map& text, const char* at, std::string cause);

  /// An error about a source as a whole.
  static diagnostic placeless(error_kind kind, std::string_view source_name, std::string cause);

  static void add_note(diagnostic& made, const text_map& text, const char* at, std::string words);

  /// Makes the message point elsewhere. The fields stay.
  static void point_at(diagnostic& made, const text_map& text, const char* at);

  /// Likewise, the fields stay.
  static void take_message(diagnostic& made, diagnostic other) { made.remarks_ = std::move(other.remarks_); }

  /// Another error in the same place.
  static diagnostic reworded(diagnostic made, error_kind kind, std::string cause);
};

}  // namespace augur::detail
