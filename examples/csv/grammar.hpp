#pragma once

#include <augur/parser.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace csv {

using row = std::vector<std::string>;
using table = std::vector<row>;

/// Reads fields divided by `separator`. Blank lines and a first line such as `sep=;` give no row.
augur::parser<table> make_parser(char separator);

/// Reads a line such as `sep=;`, by which a file tells a spreadsheet its separator.
augur::parser<char> make_declaration_parser();

/// A row without its text: `1,5;"a;b"` has the marks `,;"`.
struct row_outline {
  std::size_t offset = 0;
  std::string marks;
};

/// Takes each of `separators` for one, to show where they stand outside quotes. It accepts any text.
augur::parser<std::vector<row_outline>> make_outline_parser(const std::string& separators);

}  // namespace csv
