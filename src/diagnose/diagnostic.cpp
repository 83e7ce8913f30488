#include "diagnose/raise.hpp"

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

std::string diagnostic::message() const { return render(false); }

std::string diagnostic::coloured_message() const { return render(true); }

std::string diagnostic::render(bool has_colour) const {
  const auto painted = [&](std::string_view code, const std::string& text) {
    return has_colour && !text.empty() ? "\x1B[" + std::string{code} + 'm' + text + "\x1B[0m" : text;
  };
  std::string out;
  for (const remark& each : remarks_) {
    const bool is_error = out.empty();
    const std::string_view colour = is_error ? "1;31" : "1;36";
    const std::string number = std::to_string(each.line);
    std::string place = source_name_.empty() ? "" : source_name_ + ':';
    if (each.line != 0) place.append(number).append(":").append(std::to_string(each.column)).append(":");
    out.append(is_error ? "" : "\n").append(painted("1", place)).append(place.empty() ? "" : " ");
    out.append(painted(colour, is_error ? "error:" : "note:")).append(" ").append(each.text);
    if (each.line == 0) continue;
    out.append("\n ").append(number).append(" | ").append(each.excerpt);
    out.append("\n ")
        .append(number.size(), ' ')
        .append(" | ")
        .append(each.caret, ' ')
        .append(painted(colour, "^"));
  }
  return out;
}

parse_error::parse_error(diagnostic error) : std::runtime_error(error.message()), error_(std::move(error)) {}

void detail::raise_parse_error(const diagnostic& error) { raise(parse_error{error}); }

void detail::raise_grammar_error(const std::string& message) { raise(grammar_error{message}); }

}  // namespace augur
