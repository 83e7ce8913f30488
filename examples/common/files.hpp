#pragma once

// What the examples that read files have in common.

#include <augur/source.hpp>

#include <iostream>
#include <string>

namespace examples {

/// Prints the error, if there is one.
template <class T>
bool succeeded(const augur::result<T>& outcome) {
  if (!outcome) std::cerr << outcome.error().message() << '\n';
  return static_cast<bool>(outcome);
}

/// The path `-` is standard input.
inline augur::result<augur::source> load(const std::string& path,
                                         augur::encoding stored = augur::encoding::unicode) {
  return path == "-" ? augur::source::from_stream(std::cin, "<stdin>", stored)
                     : augur::source::from_file(path, stored);
}

/// The exit status: 0 only if `all_good` and all output was written.
inline int finish(bool all_good) {
  if (!std::cout.flush()) std::cerr << "error: cannot write the output\n";
  return all_good && std::cout ? 0 : 1;
}

}  // namespace examples
