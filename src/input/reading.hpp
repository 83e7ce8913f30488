#pragma once

// Gets bytes from files and from `std::istream`s, and never takes an input error for the end.

#include <iosfwd>
#include <string>

namespace augur::detail {

struct contents {
  std::string bytes;
  std::string fault{};  // why they could not be read, if so
};

contents read_file(const std::string& path);
contents read_stream(std::istream& stream);

}  // namespace augur::detail
