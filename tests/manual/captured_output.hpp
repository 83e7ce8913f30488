#pragma once

#include "catch.hpp"

#include <iostream>
#include <sstream>

/// Takes what is written to `std::cout`, until `text` is called.
class captured_output {
 public:
  captured_output() = default;
  captured_output(const captured_output&) = delete;
  captured_output& operator=(const captured_output&) = delete;
  ~captured_output() { std::cout.rdbuf(original_); }

  [[nodiscard]] std::string text() const {
    std::cout.rdbuf(original_);
    return buffer_.str();
  }

 private:
  std::stringbuf buffer_;
  std::streambuf* original_ = std::cout.rdbuf(&buffer_);
};
