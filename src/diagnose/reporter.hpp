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

  /// Another error in the same place.
  static diagnostic reworded(diagnostic made, error_kind kind, std::string cause);
};

}  // namespace augur::detail
