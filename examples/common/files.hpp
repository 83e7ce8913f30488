#pragma once

// What the examples that read files have in common.

#include "common/platform.hpp"

#include <augur/source.hpp>

#include <cstdlib>
#include <iostream>
#include <string>

namespace examples {

inline void report(const augur::diagnostic& error) {
  const bool has_colour = is_terminal(stderr) && std::getenv("NO_COLOR") == nullptr;
  std::cerr << (has_colour ? error.coloured_message() : error.message()) + '\n';
}

/// Prints the errors, if there are any.
template <class T>
bool succeeded(const augur::result<T>& outcome) {
  for (const augur::diagnostic& error : outcome.errors()) report(error);
  return static_cast<bool>(outcome);
}

/// The path `-` is standard input.
inline augur::result<augur::source> load(const std::string& path,
                                         augur::encoding stored = augur::encoding::unicode) {
  return path == "-" ? augur::source::from_stream(std::cin, "<stdin>", stored)
                     : augur::source::from_file(path_of(path), stored);
}

/// The exit status: 0 only if `all_good` and all output was written.
inline int finish(bool all_good) {
  if (!std::cout.flush()) std::cerr << "error: cannot write the output\n";
  return all_good && std::cout ? 0 : 1;
}

}  // namespace examples
