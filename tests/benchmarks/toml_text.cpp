#include "benchmarks/toml.hpp"

namespace benchmarks {
namespace {

class writer {
 public:
  explicit writer(std::mt19937& dice) : dice_(dice) {}

  std::string text;

  void line() {
    const std::size_t kind = below(20);
    if (kind == 0) {
      text += "\n[";
      key();
      text += ']';
    } else if (kind == 1) {
      text += "\n[[";
      key();
      text += "]]";
    } else if (kind == 2) {
      text += "# ";
      prose(10);
    } else {
      keyval(0);
      if (below(10) == 0) text += "  # ", prose(5);
    }
    text += '\n';
  }

 private:
  std::size_t below(std::size_t bound) { return dice_() % bound; }

  void pick(std::initializer_list<std::string_view> texts) { text += texts.begin()[below(texts.size())]; }

  void run_of(std::string_view letters, std::size_t count) {
    for (; count > 0; --count) text += letters[below(letters.size())];
  }

  void word() { run_of("abcdefghijklmnopqrstuvwxyz", 2 + below(8)); }
  void digits(std::size_t count) { run_of("0123456789", count); }

  void prose(std::size_t most_words) {
    word();
    for (std::size_t left = below(most_words); left > 0; --left) {
      text += below(40) == 0 ? " café " : " ";
      word();
    }
  }

  void key() {
    if (below(20) == 0) {
      text += '"', prose(2), text += '"';
    } else {
      word();
      if (below(3) == 0) pick({"_", "-"}), word();
    }
    if (below(6) == 0) text += '.', key();
  }

  void keyval(int depth) {
    key();
    text += " = ";
    value(depth);
  }

  void integer() {
    pick({"", "", "", "-", "+"});
    run_of("123456789", 1);
    digits(below(5));
    if (below(8) == 0) text += '_', digits(3);
  }

  void time() { digits(2), text += ':', digits(2), text += ':', digits(2), pick({"", "", ".125"}); }

  void date_time() {
    if (below(6) == 0) return time();
    digits(4), text += '-', digits(2), text += '-', digits(2);
    if (below(3) != 0) pick({"T", "T", " "}), time(), pick({"Z", "", "-07:00"});
  }

  void string() {
    switch (below(10)) {
      case 0:
        text += "\"\"\"\n", prose(10), pick({"\n", " \\\n  ", " \"\" "}), prose(10), text += R"(""")";
        break;
      case 1: text += "'''", prose(8), pick({"\n", "'"}), prose(8), text += "'''"; break;
      case 2: text += '\'', prose(4), text += '\''; break;
      case 3: text += '"', prose(4), pick({"\\n", "\\\"", "\\u00e9"}), prose(3), text += '"'; break;
      default: text += '"', prose(5), text += '"';
    }
  }

  void array(int depth) {
    const bool is_tall = below(4) == 0;
    text += '[';
    for (std::size_t left = below(6); left > 0; --left) {
      if (is_tall) text += "\n  ";
      value(depth + 1);
      if (left > 1 || is_tall) text += is_tall ? "," : ", ";
    }
    text += is_tall ? "\n]" : "]";
  }

  void inline_table(int depth) {
    text += "{ ";
    for (std::size_t left = 1 + below(3); left > 0; --left) keyval(depth + 1), text += left > 1 ? ", " : " }";
  }

  void value(int depth) {
    switch (below(depth < 2 ? 14 : 11)) {
      case 0:
      case 1: return integer();
      case 2: return integer(), text += '.', digits(1 + below(6)), pick({"", "", "e-3", "E+10"});
      case 3: return pick({"0xDEAD_beef", "0o755", "0b1101", "inf", "-nan", "0", "5e22"});
      case 4: return pick({"true", "false"});
      case 5: return date_time();
      case 11:
      case 12: return array(depth);
      case 13: return inline_table(depth);
      default: return string();
    }
  }

  std::mt19937& dice_;
};

}  // namespace

std::string random_toml(std::mt19937& dice, std::size_t bytes) {
  writer made{dice};
  while (made.text.size() < bytes) made.line();
  return std::move(made.text);
}

}  // namespace benchmarks
