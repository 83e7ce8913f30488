#include "support.hpp"

bool accepts(const parser<>& p, std::string_view text) {
  const std::vector<char> exact{text.begin(), text.end()};
  return static_cast<bool>(p.parse({exact.data(), exact.size()}));
}

std::size_t taken(const parser<>& p, std::string_view text) {
  const std::vector<char> exact{text.begin(), text.end()};
  const result<> outcome = p.parse_prefix({exact.data(), exact.size()});
  return outcome ? outcome.consumed() : no_match;
}

diagnostic error_of(const parser<>& p, std::string_view text) {
  const std::vector<char> exact{text.begin(), text.end()};
  const result<> outcome = p.parse({exact.data(), exact.size()});
  if (outcome) throw std::logic_error{"the text was accepted"};
  return outcome.error();
}

std::string first_line(const diagnostic& error) {
  const std::string message = error.message();
  return message.substr(0, message.find('\n'));
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}
