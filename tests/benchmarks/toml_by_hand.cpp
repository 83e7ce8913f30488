#include "benchmarks/toml.hpp"

namespace benchmarks {
namespace {

bool is_digit(int c) { return c >= '0' && c <= '9'; }
bool is_hex(int c) { return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'); }
bool is_octal(int c) { return c >= '0' && c <= '7'; }
bool is_binary(int c) { return c == '0' || c == '1'; }
bool is_bare(int c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '-' || c == '_';
}

class recogniser {
 public:
  explicit recogniser(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {}

  bool document() {
    do {
      blanks();
      if (peek() == '[' ? !table() : starts_key() && !keyval()) return false;
      blanks();
      if (!comment()) return false;
    } while (line_end());
    return at_ == end_;
  }

 private:
  [[nodiscard]] int peek(std::ptrdiff_t ahead = 0) const {
    return end_ - at_ > ahead ? static_cast<unsigned char>(at_[ahead]) : -1;
  }
  [[nodiscard]] bool starts_key() const { return is_bare(peek()) || peek() == '"' || peek() == '\''; }

  bool take(int c) { return peek() == c && ++at_ != nullptr; }

  bool take(std::string_view text) {
    if (!std::string_view{at_, end_}.starts_with(text)) return false;
    at_ += text.size();
    return true;
  }

  template <auto Is>
  bool exactly(int count) {
    for (; count > 0 && Is(peek()); --count) ++at_;
    return count == 0;
  }

  void blanks() {
    while (peek() == ' ' || peek() == '\t') ++at_;
  }

  bool line_end() { return take('\n') || take("\r\n"); }

  bool wide_character() {
    const int lead = peek();
    const int length = lead >= 0xF5 ? 0 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 0;
    const int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (length == 0 || peek(1) < least || peek(1) > most) return false;
    for (int i = 2; i < length; ++i) {
      if (peek(i) < 0x80 || peek(i) > 0xBF) return false;
    }
    at_ += length;
    return true;
  }

  bool comment() {
    if (!take('#')) return true;
    for (;;) {
      const int c = peek();
      if ((c >= ' ' && c < 0x80) || c == '\t') {
        ++at_;
      } else if (c < 0x80 || !wide_character()) {
        return c < 0x80;
      }
    }
  }

  bool escape(bool is_multiline) {
    if (take('u')) return exactly<is_hex>(4);
    if (take('U')) return exactly<is_hex>(8);
    if (peek() > 0 && std::string_view{"\"\\bfnrt"}.find(*at_) != std::string_view::npos) return take(peek());
    blanks();
    return is_multiline && line_end();
  }

  /// After the opening quotes.
  bool string_body(int quote, bool is_multiline) {
    for (;;) {
      const int c = peek();
      if (c == quote) {
        int quotes = 0;
        while (quotes < (is_multiline ? 5 : 1) && take(quote)) ++quotes;
        if (!is_multiline || quotes >= 3) return true;
      } else if (c == '\\' && quote == '"') {
        ++at_;
        if (!escape(is_multiline)) return false;
      } else if ((c >= ' ' && c < 0x7F) || c == '\t') {
        ++at_;
      } else if (c >= 0x80 ? !wide_character() : !is_multiline || !line_end()) {
        return false;
      }
    }
  }

  bool key() {
    do {
      blanks();
      const int first = peek();
      if (!starts_key()) return false;
      ++at_;
      if (!is_bare(first) && !string_body(first, false)) return false;
      while (is_bare(first) && is_bare(peek())) ++at_;
      blanks();
    } while (take('.'));
    return true;
  }

  bool table() {
    if (take("[[")) return key() && take("]]");
    return take('[') && key() && take(']');
  }

  bool keyval() {
    if (!key() || !take('=')) return false;
    blanks();
    return value();
  }

  template <auto Is>
  bool digits() {
    do {
      if (!Is(peek())) return false;
      while (Is(peek())) ++at_;
    } while (take('_'));
    return true;
  }

  bool number() {
    if (peek() == '0') {
      if (take("0x")) return digits<is_hex>();
      if (take("0o")) return digits<is_octal>();
      if (take("0b")) return digits<is_binary>();
    }
    if (!take('-')) take('+');
    if (!is_digit(peek())) return take("inf") || take("nan");
    if (!take('0') && !digits<is_digit>()) return false;
    if (take('.') && !digits<is_digit>()) return false;
    if (!take('e') && !take('E')) return true;
    if (!take('-')) take('+');
    return digits<is_digit>();
  }

  bool two() { return exactly<is_digit>(2); }

  bool time() {
    if (!two() || !take(':') || !two() || !take(':') || !two()) return false;
    if (!take('.')) return true;
    if (!is_digit(peek())) return false;
    while (is_digit(peek())) ++at_;
    return true;
  }

  bool date_time() {
    if (!exactly<is_digit>(4) || !take('-') || !two() || !take('-') || !two()) return false;
    if (!take('T') && !take('t') && !(is_digit(peek(1)) && take(' '))) return true;
    if (!time()) return false;
    if (take('+') || take('-')) return two() && take(':') && two();
    if (!take('Z')) take('z');
    return true;
  }

  bool gap() {
    do {
      blanks();
      if (!comment()) return false;
    } while (line_end());
    return true;
  }

  bool array() {
    do {
      if (!gap()) return false;
      if (peek() == ']') break;
      if (!value() || !gap()) return false;
    } while (take(','));
    return take(']');
  }

  bool inline_table() {
    blanks();
    if (take('}')) return true;
    do {
      if (!keyval()) return false;
      blanks();
    } while (take(','));
    return take('}');
  }

  bool value() {
    switch (const int c = peek()) {
      case '"':
      case '\'': {
        const bool is_multiline = peek(1) == c && peek(2) == c;
        at_ += is_multiline ? 3 : 1;
        return string_body(c, is_multiline);
      }
      case 't': return take("true");
      case 'f': return take("false");
      case '[': return take('[') && array();
      case '{': return take('{') && inline_table();
      default:
        if (!is_digit(c) || !is_digit(peek(1))) return number();
        if (peek(2) == ':') return time();
        return is_digit(peek(2)) && is_digit(peek(3)) && peek(4) == '-' ? date_time() : number();
    }
  }

  const char* at_;
  const char* end_;
};

}  // namespace

bool is_toml(std::string_view text) { return recogniser{text}.document(); }

}  // namespace benchmarks
