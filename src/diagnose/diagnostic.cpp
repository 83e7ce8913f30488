#include <augur/diagnostic.hpp>

#include <cstdio>
#include <cstdlib>
#include <utility>

namespace augur {
namespace {

template <class Error>
[[noreturn]] void raise(Error error) {
#ifdef __cpp_exceptions
  throw std::move(error);
#else
  static_cast<void>(std::fprintf(stderr, "augur: %s\n", error.what()));
  std::abort();
#endif
}

}  // namespace

std::string diagnostic::message() const {
  std::string out;
  for (const remark& each : remarks_) {
    const bool is_error = out.empty();
    const std::string number = std::to_string(each.line);
    out.append(is_error ? "" : "\n").append(source_name_).append(source_name_.empty() ? "" : ":");
    if (each.line != 0) out.append(number).append(":").append(std::to_string(each.column)).append(":");
    out.append(out.empty() ? "" : " ").append(is_error ? "error: " : "note: ").append(each.text);
    if (each.line == 0) continue;
    out.append("\n ").append(number).append(" | ").append(each.excerpt);
    out.append("\n ").append(number.size(), ' ').append(" | ").append(each.caret, ' ').append("^");
  }
  return out;
}

parse_error::parse_error(diagnostic error) : std::runtime_error(error.message()), error_(std::move(error)) {}

void detail::raise_parse_error(const diagnostic& error) { raise(parse_error{error}); }

void detail::raise_grammar_error(const std::string& message) { raise(grammar_error{message}); }

}  // namespace augur
